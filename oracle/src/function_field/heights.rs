//! Hermite bases, and the heights of ideals and divisors (Section 4).

use super::fractions::Fractions;
use super::hermite::hermite_form;
use super::model::{discriminant, equation_order, index_degree, transition_matrix};
use super::{Divisor, Function, Ideal, Side};
use crate::{Matrix, RationalFunction};

impl Ideal {
    /// I_1 and I_2 of Lemma 4.6 (`helpbigh`): the parts of I with the negative and with the positive exponents.
    pub fn parts(&self) -> (Ideal, Ideal) {
        let negative = self.plus(&Ideal::unit(&self.order));
        let positive = self.times(&negative.inverse());
        (negative, positive)
    }

    /// I* of equation `istern`: the ideal with -|a| in the place of each exponent a.
    pub fn star(&self) -> Ideal {
        let (negative, positive) = self.parts();
        negative.times(&positive.inverse())
    }

    /// The height h(I) of Definition 4.1 (`deffiofheight`): the size of the index of the equation order in I*.
    pub fn height(&self) -> usize {
        self.size(self.index_in_star(&equation_order(&self.order.equation, self.side())))
    }

    /// The absolute height H(I) of Definition 4.1: the size of the index of the maximal order in I*, plus that of
    /// the discriminant of f or f_inf.
    pub fn absolute_height(&self) -> usize {
        let discriminant = discriminant(&self.order.equation, self.side()).degree().expect("f is separable");
        self.size(self.index_in_star(&Ideal::unit(&self.order).basis())) + self.size(discriminant)
    }

    fn index_in_star(&self, order: &[Function]) -> i64 {
        index_degree(&self.order.equation, &self.star().basis(), order).expect("both are bases of F")
    }

    /// The size of an element of R with this degree: the degree in A, and minus the degree in A_inf.
    fn size(&self, degree: i64) -> usize {
        let size = if self.side() == Side::Finite { degree } else { -degree };
        size.try_into().expect("heights are not negative (Lemma 4.2)")
    }

    /// The Hermite basis of Definition 4.3: its transition matrix to the powers of theta or theta_inf, times a monic
    /// polynomial in t or a power of 1/t, is in Hermite normal form.
    pub fn hermite_basis(&self) -> Vec<Function> {
        let powers =
            Function::to_rows(&self.order.equation, &equation_order(&self.order.equation, self.side()));
        Function::from_rows(&self.order.equation, &self.hermite_matrix().times(&powers.expect("one curve")))
    }

    /// The elementary divisors d_1, ..., d_n: the diagonal of the transition matrix of the Hermite basis.
    pub fn elementary_divisors(&self) -> Vec<RationalFunction> {
        let matrix = self.hermite_matrix().to_matrix();
        (0..self.order.rank()).map(|i| matrix[(i, i)].clone()).collect()
    }

    fn hermite_matrix(&self) -> Fractions {
        let (equation, side) = (&self.order.equation, self.side());
        let matrix = transition_matrix(equation, &self.basis(), &equation_order(equation, side));
        let local = side.rewrite(Fractions::from_matrix(&matrix.expect("both are bases of F")));
        // The ideal is a module over the equation order, so it holds the multiples of its first vector by theta.
        let multiple = side.without_units(&local.rows()[0][0]);
        let rows = hermite_form(&multiple, self.order.rank(), 0, local.numerators.into_rows());
        side.rewrite(Fractions::new(rows, side.without_units(&local.denominator)))
    }
}

impl Divisor {
    /// The height h(D) of Definition 4.9: the degree of the sum of the |v_P(D)| P.
    pub fn height(&self) -> usize {
        (self.positive_part().degree() + (-self).positive_part().degree()) as usize
    }

    /// The matrix T of Section 4.2: the transition matrix from the Hermite basis of I to that of I_inf.
    pub fn transition_matrix(&self) -> Matrix {
        let (from, to) = (self.finite.hermite_basis(), self.infinite.hermite_basis());
        self.curve.transition_matrix(&from, &to).expect("both are bases of F")
    }

    /// The matrix T~ of Section 4.2: T with each column multiplied by its least common denominator.
    pub fn cleared_transition_matrix(&self) -> Matrix {
        self.transition_matrix().clear_denominators().0.into()
    }
}
