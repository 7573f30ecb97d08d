//! The algebra L(0) of the constants. It is a field exactly when the equation is irreducible, since the components
//! of a reducible curve give it idempotents. So irreducibility costs no factoring in two variables.

use super::Cycle;
use super::bivariate::Bivariate;
use super::element::Element;
use super::equation::Fault;
use super::function_field::FunctionField;
use super::span::{flattened, minimal_polynomial};
use crate::algebra::factor::factor;
use crate::algebra::field::{Field, Random, SeedableRng};
use crate::algebra::poly::Poly;
use crate::control::Result;
use crate::lattice::Form;

/// The full constant field.
pub(crate) struct Constants<F: Field> {
    pub generator: Element<F>,
    pub minimal_polynomial: Poly<F>,
}

impl<F: Field> FunctionField<F> {
    /// The curve of a polynomial, with that polynomial made primitive. `admit` may refuse one as too large.
    pub fn prepare(
        equation: &Bivariate<F>,
        names: [&str; 2],
        admit: &dyn Fn(&Bivariate<F>) -> Result<()>,
        field: &F,
    ) -> Result<(Self, Constants<F>, Bivariate<F>)> {
        let irreducible = |equation: &Bivariate<F>| {
            let curve = Self::new(equation, field)?;
            curve.constants().map(|constants| (curve, constants))
        };
        admit(equation)?;
        let equation = equation.primitive(field);
        let fault = match irreducible(&equation) {
            Ok((curve, constants)) => return Ok((curve, constants, equation)),
            Err(Fault::Inseparable) => {
                // Exchanging the variables is advice only if it leads to a curve.
                let exchanged = equation.transposed(field);
                admit(&exchanged)?;
                let content = exchanged.content(&Poly::zero(), field);
                let fault = match content.len() {
                    1 => irreducible(&exchanged).err(),
                    _ => Some(Fault::Reducible(Bivariate::monomial(content, 0))),
                };
                match fault {
                    Some(Fault::Reducible(factor)) => {
                        Fault::Reducible(factor.transposed(field).primitive(field))
                    }
                    _ => Fault::Inseparable,
                }
            }
            Err(fault) => fault,
        };
        Err(fault.to_error(names, field))
    }

    fn constants(&self) -> Result<Constants<F>, Fault<F>> {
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
