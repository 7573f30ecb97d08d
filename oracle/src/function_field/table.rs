//! Commutative algebras given by a multiplication table: orders, their quotients by a prime, and L(0).

use num_bigint::BigUint;

use super::fractions::{degree, product};
use super::power;
use crate::factor::frobenius_root;
use crate::{Element, Field, Matrix, Polynomial, Random, Ring};

/// For a basis w_0, ..., w_(n-1), row j of matrix i holds the coordinates of w_i * w_j.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Table<T: Ring>(pub Vec<Matrix<T>>);

impl<T: Ring> Table<T> {
    /// The matrix whose row j holds the coordinates of a * w_j.
    pub fn multiplication(&self, a: &[T]) -> Matrix<T> {
        Matrix::from_rows(self.field(), self.0.len(), self.0.iter().map(|by_w| combination(a, by_w)))
    }

    /// The matrix of the traces of the w_i * w_j.
    pub fn trace_form(&self) -> Matrix<T> {
        let zero = T::from_constant(self.field().zero());
        let trace = |by_w: &Matrix<T>| (0..self.0.len()).fold(zero.clone(), |sum, j| sum.plus(&by_w[(j, j)]));
        let traces = Matrix::from_rows(self.field(), 1, self.0.iter().map(|by_w| vec![trace(by_w)]));
        let rows = self.0.iter().map(|by_w| product(by_w, &traces).into_rows().concat());
        Matrix::from_rows(self.field(), self.0.len(), rows)
    }

    fn field(&self) -> &Field {
        self.0[0].field()
    }
}

/// An algebra over a perfect field, with w_0 = 1. An ideal is given by a basis over that field.
impl Table<Element> {
    /// The ideal of the nilpotent elements.
    ///
    /// It is the kernel of the trace form, unless the characteristic p is positive and at most the dimension n.
    /// Then it is the kernel of a -> a^q for a power q >= n of p, and (sum c_i w_i)^q = sum c_i^q w_i^q.
    pub fn radical(&self) -> Matrix<Element> {
        let (field, n) = (self.field(), self.0.len());
        let Some(p) = usize::try_from(field.characteristic()).ok().filter(|p| (1..=n).contains(p)) else {
            return self.trace_form().left_kernel();
        };
        let steps = (n - 1).ilog(p) + 1;
        let multiply = |a: &Vec<Element>, b: &Vec<Element>| combination(b, &self.multiplication(a));
        let raise = |w| power(w, &BigUint::from(p).pow(steps), self.one(), multiply);
        let kernel = Matrix::from_rows(field, n, self.0[0].rows().iter().map(raise)).left_kernel();
        kernel.map(|c| (0..steps).fold(c.clone(), |root, _| frobenius_root(&root)))
    }

    /// The maximal ideals.
    pub fn maximal_ideals(&self) -> Vec<Matrix<Element>> {
        self.split(self.radical(), &mut Random::new(0))
    }

    /// The maximal ideals above an ideal modulo which the algebra is a product of fields.
    ///
    /// The factors of the minimal polynomial of an element split the product. A quotient is a field when that
    /// polynomial is irreducible and has its dimension as its degree.
    fn split(&self, ideal: Matrix<Element>, random: &mut Random) -> Vec<Matrix<Element>> {
        let n = self.0.len();
        let codimension = n - ideal.row_count();
        if codimension == 1 {
            return vec![ideal];
        }
        let (powers, minimal) = self.random_element(&ideal, random);
        let above = |g: &Polynomial| {
            let value =
                combination(&(0..=codimension).map(|i| g.coefficient(i)).collect::<Vec<_>>(), &powers);
            let larger = ideal.stack(&self.multiplication(&value)).expect("the rows fit").reduced_echelon().0;
            if n - larger.row_count() == degree(g) { vec![larger] } else { self.split(larger, random) }
        };
        minimal.prime_factors().iter().flat_map(above).collect()
    }

    /// Whether an ideal is shown to be maximal, by an element that generates the quotient as a field. At least half
    /// of the elements of a field do.
    pub fn is_shown_maximal(&self, ideal: &Matrix<Element>) -> bool {
        const ATTEMPTS: usize = 100;
        let (codimension, mut random) = (self.0.len() - ideal.row_count(), Random::new(0));
        let mut minimal = (0..ATTEMPTS).map(|_| self.random_element(ideal, &mut random).1);
        codimension == 1 || minimal.find(|g| degree(g) == codimension).is_some_and(|g| g.is_irreducible())
    }

    /// The powers of a random element up to the codimension of an ideal, and its minimal polynomial modulo that.
    fn random_element(&self, ideal: &Matrix<Element>, random: &mut Random) -> (Matrix<Element>, Polynomial) {
        let (field, n) = (self.field(), self.0.len());
        let by_a = self.multiplication(&(0..n).map(|_| random.element(field)).collect::<Vec<_>>());
        let powers = std::iter::successors(Some(self.one()), |power| Some(combination(power, &by_a)));
        let powers = Matrix::from_rows(field, n, powers.take(n - ideal.row_count() + 1));
        let relations = ideal.stack(&powers).expect("the rows fit").left_kernel();
        let minimal = Polynomial::from_coefficients(field, relations.rows()[0][ideal.row_count()..].to_vec());
        (powers, minimal)
    }

    fn one(&self) -> Vec<Element> {
        self.0[0].rows()[0].clone()
    }
}

/// The vector coefficients * matrix.
pub(super) fn combination<T: Ring>(coefficients: &[T], matrix: &Matrix<T>) -> Vec<T> {
    matrix.combine_rows(coefficients).expect("there is a coefficient for each row")
}
