//! Resultants, common factors and inverses in k(x)[y], by the subresultant sequence.

use super::bivariate::{Bivariate, Precision, exact_quotient};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::watch::checkpoint;

/// A member of the sequence of `f` and `g`, which is `cofactor * g` modulo `f`.
struct Member<F: Field> {
    value: Bivariate<F>,
    cofactor: Bivariate<F>,
}

impl<F: Field> Member<F> {
    /// The remainder by `other` of this times the power of its leading coefficient that avoids fractions.
    fn pseudo_remainder(mut self, other: &Self, field: &F) -> Self {
        let leading = other.value.leading();
        for shift in (0..=self.value.len() - other.value.len()).rev() {
            let top = self.value.coefficients().get(shift + other.value.len() - 1);
            let term = top.map_or(Bivariate::ZERO, |top| Bivariate::monomial(top.neg(field), shift));
            for (own, theirs) in [(&mut self.value, &other.value), (&mut self.cofactor, &other.cofactor)] {
                *own = own.scale(leading, field).add(&theirs.mul(&term, &Precision::Exact, field), field);
            }
        }
        self
    }
}

/// The last member that is not zero, and the resultant up to its sign.
fn sequence<F: Field>(f: &Bivariate<F>, g: Member<F>, field: &F) -> (Member<F>, Poly<F>) {
    let (mut a, mut b) = (Member { value: f.clone(), cofactor: Bivariate::ZERO }, g);
    let (mut leading, mut principal) = (Poly::one(field), Poly::one(field));
    while !b.value.is_zero() {
        checkpoint();
        let gap = a.value.len() - b.value.len();
        let divisor = leading.mul(&principal.pow(gap, field), field);
        leading = b.value.leading().clone();
        if gap > 0 {
            principal = exact_quotient(&leading.pow(gap, field), &principal.pow(gap - 1, field), field);
        }
        if b.value.len() == 1 {
            return (b, principal);
        }
        let Member { value, cofactor } = a.pseudo_remainder(&b, field);
        (a, b) = (
            b,
            Member { value: value.divided(&divisor, field), cofactor: cofactor.divided(&divisor, field) },
        );
    }
    (a, Poly::zero())
}

impl<F: Field> Bivariate<F> {
    /// The resultant in y, up to its sign, with a polynomial of no higher degree. Where that is zero, the
    /// error is the greatest common divisor.
    pub fn resultant(&self, other: &Self, field: &F) -> Result<Poly<F>, Self> {
        let (last, resultant) = sequence(self, Member { value: other.clone(), cofactor: Self::ZERO }, field);
        if resultant.is_zero() { Err(last.value.primitive(field)) } else { Ok(resultant) }
    }

    /// Numerator and denominator of the inverse modulo a coprime polynomial of higher degree.
    pub fn inverse_mod(&self, modulus: &Self, field: &F) -> (Self, Poly<F>) {
        let (last, _) = sequence(modulus, Member { value: self.clone(), cofactor: Self::one(field) }, field);
        assert_eq!(last.value.len(), 1, "the equation is irreducible");
        (last.cofactor, last.value.leading().clone())
    }
}
