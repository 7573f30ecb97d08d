//! The nonzero fractional ideals of O_F and of O_F,inf, as Hermite bases.

use std::fmt::{self, Debug, Formatter};
use std::sync::Arc;

use num_bigint::{BigInt, Sign};

use super::fractions::{Fractions, degree, divided, gcd, product};
use super::hermite::{determinant_degree, hermite_form, scaled_inverse};
use super::order::{Order, Side};
use super::{Function, power};
use crate::{Error, Matrix, Polynomial, RationalFunction, Result};

/// A power of an ideal is refused when it may hold polynomials of a higher degree than this.
const LARGEST_DEGREE: usize = 1 << 20;

/// A nonzero fractional ideal of O_F or of O_F,inf. A [`Divisor`](crate::Divisor) is a pair of them.
#[derive(Clone, PartialEq, Eq)]
pub struct Ideal {
    pub(super) order: Arc<Order>,
    /// The ideal is spanned by scale * rows, both in the local variable.
    pub(super) scale: RationalFunction,
    /// A Hermite form with coprime entries, on the basis of the order.
    pub(super) rows: Matrix<Polynomial>,
}

impl Ideal {
    /// The ideal that is spanned by scale times a Hermite form.
    pub(super) fn new(order: &Arc<Order>, scale: &RationalFunction, rows: Matrix<Polynomial>) -> Ideal {
        let content = gcd(&rows[(0, 0)], rows.rows());
        let [above, below] = [scale.numerator(), scale.denominator()].map(|a| order.side.without_units(a));
        let scale = RationalFunction::quotient(above * &content, below);
        Ideal { order: order.clone(), scale, rows: divided(rows, &content) }
    }

    /// The order itself.
    pub(super) fn unit(order: &Arc<Order>) -> Ideal {
        Ideal::new(
            order,
            &RationalFunction::one(order.field()),
            Matrix::identity(order.field(), order.rank()),
        )
    }

    /// The ideal that some nonzero functions generate, of which there is at least one.
    pub(super) fn generated(order: &Arc<Order>, functions: &Fractions) -> Ideal {
        let Fractions { numerators, denominator } = order.coordinates(functions);
        let content = gcd(&Polynomial::zero(order.field()), numerators.rows());
        let generators = divided(numerators, &content).into_rows();
        let by_generator = |a: &Vec<Polynomial>| order.table.multiplication(a);
        // The ideal holds each generator that lies in R, and the norm of any other.
        let multiple = match generators.iter().find(|a| a[1..].iter().all(Polynomial::is_zero)) {
            Some(scalar) => scalar[0].clone(),
            None => {
                let norm = Matrix::<RationalFunction>::from(by_generator(&generators[0])).determinant();
                norm.expect("the matrix is square").numerator().clone()
            }
        };
        let multiples = generators.iter().flat_map(|a| by_generator(a).into_rows());
        let rows = hermite_form(&order.side.without_units(&multiple), order.rank(), 0, multiples);
        Ideal::new(order, &RationalFunction::quotient(content, denominator), rows)
    }

    /// The inverse of the different: the functions whose products with the order have their traces in R.
    pub(super) fn codifferent(order: &Arc<Order>) -> Ideal {
        let traces = order.table.trace_form().into_rows();
        Ideal::dual(order, &order.discriminant, degree(&order.discriminant), traces)
    }

    /// The vectors whose dot product with each form lies in R, where these are known to make an ideal. The forms
    /// span a module that holds multiple * R^n and has a determinant of this degree.
    fn dual(
        order: &Arc<Order>,
        multiple: &Polynomial,
        least: usize,
        forms: impl IntoIterator<Item = Vec<Polynomial>>,
    ) -> Ideal {
        let forms = hermite_form(multiple, order.rank(), least, forms);
        let vectors = scaled_inverse(multiple, &forms).transpose().into_rows();
        let scale = RationalFunction::quotient(Polynomial::one(order.field()), multiple.clone());
        let dual = Ideal::new(order, &scale, hermite_form(multiple, order.rank(), 0, vectors));
        assert_eq!(dual.norm_degree(), -(least as i64), "the dual has the inverse determinant");
        dual
    }

    /// Whether this is an ideal of O_F or of O_F,inf.
    pub fn side(&self) -> Side {
        self.order.side
    }

    /// A basis over R, which is triangular on the powers of y.
    pub fn basis(&self) -> Vec<Function> {
        Function::from_rows(&self.order.equation, &self.basis_rows())
    }

    /// Whether a function lies in the ideal. One of another curve is an error.
    pub fn contains(&self, z: &Function) -> Result<bool> {
        self.order.equation.check_same(&z.equation)?;
        Ok(self.outside(&z.row).is_empty())
    }

    /// The inverse: the functions that multiply the ideal into the order.
    pub fn inverse(&self) -> Ideal {
        let columns = |a: &Vec<Polynomial>| self.order.table.multiplication(a).transpose().into_rows();
        let forms = self.rows.rows()[1..].iter().flat_map(columns);
        let dual = Ideal::dual(&self.order, self.minimum(), determinant_degree(self.rows.rows()), forms);
        dual.scaled(&self.scale.inverse().expect("the ideal is not zero"))
    }

    /// A power. One that is too large to write out is an error.
    pub fn pow(&self, exponent: impl Into<BigInt>) -> Result<Ideal> {
        let (sign, exponent) = exponent.into().into_parts();
        if &exponent * (self.scale.height() + degree(self.minimum())) > LARGEST_DEGREE.into() {
            return Err(Error::TooLarge("the multiple of a divisor"));
        }
        let base = if sign == Sign::Minus { self.inverse() } else { self.clone() };
        Ok(power(&base, &exponent, Ideal::unit(&self.order), Ideal::times))
    }

    /// The product of two ideals of one order.
    pub(super) fn times(&self, other: &Ideal) -> Ideal {
        assert!(self.order == other.order, "the operands lie on different curves");
        let scale = &self.scale * &other.scale;
        if self.minimum().is_one() || other.minimum().is_one() {
            let rows = if self.minimum().is_one() { &other.rows } else { &self.rows };
            return Ideal { order: self.order.clone(), scale, rows: rows.clone() };
        }
        // The norm is multiplicative, so the determinant of the product is known.
        let least = determinant_degree(self.rows.rows()) + determinant_degree(other.rows.rows());
        let multiples = |a: &Vec<_>| product(&other.rows, &self.order.table.multiplication(a)).into_rows();
        let products = self.rows.rows().iter().flat_map(multiples);
        let rows = hermite_form(&(self.minimum() * other.minimum()), self.order.rank(), least, products);
        assert_eq!(determinant_degree(rows.rows()), least, "the norm is multiplicative");
        Ideal::new(&self.order, &scale, rows)
    }

    /// The sum of two ideals of one order.
    pub(super) fn plus(&self, other: &Ideal) -> Ideal {
        let ratio = self.scale.divide(&other.scale).expect("the ideal is not zero");
        let (a, b) = (self.rows.map(|a| a * ratio.numerator()), other.rows.map(|b| b * ratio.denominator()));
        let multiple = a[(0, 0)].gcd(&b[(0, 0)]);
        let rows =
            hermite_form(&multiple, self.order.rank(), 0, a.into_rows().into_iter().chain(b.into_rows()));
        let scale =
            other.scale.divide(&ratio.denominator().clone().into()).expect("a denominator is not zero");
        Ideal::new(&self.order, &scale, rows)
    }

    /// The product with a nonzero function of the local variable.
    pub(super) fn scaled(&self, factor: &RationalFunction) -> Ideal {
        Ideal::new(&self.order, &(&self.scale * factor), self.rows.clone())
    }

    /// The degree of the norm in the local variable: the sum of v_P(I) deg P.
    pub(super) fn norm_degree(&self) -> i64 {
        let scale = self.scale.degree().expect("the ideal is not zero");
        scale * self.order.rank() as i64 + determinant_degree(self.rows.rows()) as i64
    }

    /// The generator of the polynomials in the span of the rows.
    pub(super) fn minimum(&self) -> &Polynomial {
        &self.rows[(0, 0)]
    }

    /// The basis, on the powers of y and in the variable t.
    pub(super) fn basis_rows(&self) -> Fractions {
        self.side().rewrite(Fractions::from(self.rows.clone()).times(&self.order.basis).scale(&self.scale))
    }

    /// The coordinates of functions on the basis, in the variable t.
    pub(super) fn coordinates(&self, functions: &Fractions) -> Fractions {
        let inverse = Fractions::new(scaled_inverse(self.minimum(), &self.rows), self.minimum().clone());
        let unscale = self.scale.inverse().expect("the ideal is not zero");
        functions.times(&self.side().rewrite(self.order.inverse_basis.times(&inverse).scale(&unscale)))
    }

    /// The indices of the functions that do not lie in the ideal: those with a coordinate outside R.
    pub(super) fn outside(&self, functions: &Fractions) -> Vec<usize> {
        let coordinates = self.coordinates(functions);
        let outside = |&i: &usize| match self.side() {
            Side::Finite => {
                !coordinates.rows()[i].iter().all(|a| a.modulo(&coordinates.denominator).is_zero())
            }
            Side::Infinite => coordinates.degree_of_row(i) > Some(0),
        };
        (0..functions.rows().len()).filter(outside).collect()
    }
}

impl Debug for Ideal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ideal {:?}", self.side(), self.basis())
    }
}
