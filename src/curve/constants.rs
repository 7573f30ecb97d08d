//! The algebra L(0) of the constants. It is a field exactly when the equation is irreducible, since the components
//! of a reducible curve give it idempotents. So irreducibility costs no factoring in two variables.

use super::Cycle;
use super::bivariate::Bivariate;
use super::element::Element;
use super::equation::Fault;
use super::function_field::FunctionField;
use super::span::{flattened, minimal_polynomial};
use crate::factor::factor;
use crate::field::{Field, Random, SeedableRng};
use crate::lattice::Form;
use crate::poly::Poly;

/// The full constant field.
pub(super) struct Constants<F: Field> {
    pub generator: Element<F>,
    pub minimal_polynomial: Poly<F>,
}

impl<F: Field> FunctionField<F> {
    pub fn constants(&self) -> Result<Constants<F>, Fault<F>> {
        let (model, field) = (&self.model, &self.model.field);
        let (mut basis, norms) = self.reduce(&Cycle::default(), Form::Semi);
        basis.truncate(norms.iter().take_while(|norm| norm.is_zero()).count());
        let mut random = Random::seed_from_u64(0);
        // A basis element makes the plainest generator, but perhaps none of them is one.
        let mut plain = basis.iter();
        loop {
            let generator = plain.next().cloned().unwrap_or_else(|| {
                let mut term =
                    |element| model.mul(element, &Element::constant(field.random(&mut random), field));
                basis.iter().fold(Element::whole(Bivariate::ZERO, field), |sum, element| {
                    sum.add(&term(element), field)
                })
            });
            let mut powers = vec![Element::constant(field.one(), field)];
            while powers.len() <= basis.len() {
                powers.push(model.mul(&powers[powers.len() - 1], &generator));
            }
            let minimal_polynomial =
                minimal_polynomial(&flattened(&powers.iter().collect::<Vec<_>>(), field), field);
            let (least, _) = factor(&minimal_polynomial, field).swap_remove(0);
            if least.len() < minimal_polynomial.len() {
                return Err(Fault::Reducible(self.component(&least, &powers)));
            }
            if least.len() > basis.len() {
                return Ok(Constants { generator, minimal_polynomial });
            }
        }
    }

    /// The factor of the equation on whose curve a constant, given by its powers, is a root of `polynomial`.
    fn component(&self, polynomial: &Poly<F>, powers: &[Element<F>]) -> Bivariate<F> {
        let (model, field) = (&self.model, &self.model.field);
        let mut value = Element::whole(Bivariate::ZERO, field);
        for (c, power) in polynomial.coefficients().iter().zip(powers) {
            value = value.add(&model.mul(power, &Element::constant(c.clone(), field)), field);
        }
        model.factor_in_y(
            &model.equation.resultant(&value.numerator, field).expect_err("the value divides zero"),
        )
    }
}
