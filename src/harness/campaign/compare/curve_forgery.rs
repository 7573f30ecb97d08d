//! Damage to the evidence about a curve. Much of it keeps the counts and the degrees right, to reach the later checks.

use polylat_oracle::curve_evidence::{
    Argument, Coordinates, CurveEvidence, FibreEvidence, Quotient, ReducedBasis,
};
use polylat_oracle::{BigRational, Field, Polynomial};

use crate::check::curve::Evidence;
use crate::control::Sort;
use crate::harness::generate::Choices;

pub(super) fn forge(mut evidence: Evidence, choices: &mut Choices) -> Evidence {
    let Evidence { field, curve, divisor, lists } = &mut evidence;
    let mut forger = Forger { choices, field };
    match forger.choices.up_to(9) {
        0..=1 => forger.curve(curve),
        2..=3 => forger.one_of(&mut curve.fibres, Forger::fibre),
        4..=5 => {
            // The quotients follow, or they alone would give the forgery away.
            let has_no_function = divisor.quotients == divisor.basis.functions;
            forger.basis(&mut divisor.basis);
            if has_no_function {
                divisor.quotients = divisor.basis.functions.clone();
            }
        }
        6 => forger.one_of(&mut divisor.terms, |forger, term| forger.one_of(term, Forger::argument)),
        7 => forger.one_of(&mut divisor.conductor, Forger::numbers),
        8 if !lists.is_empty() => {
            forger.one_of(lists, |forger, list| forger.one_of(list, Forger::coordinates))
        }
        _ => forger.one_of(&mut divisor.quotients, Forger::quotient),
    }
    evidence
}

struct Forger<'a, 'c> {
    choices: &'a mut Choices<'c>,
    field: &'a Field,
}

impl Forger<'_, '_> {
    /// Changes an item, or now and then drops it or repeats it.
    fn one_of<T: Clone>(&mut self, items: &mut Vec<T>, change: fn(&mut Self, &mut T)) {
        let Some(last) = items.len().checked_sub(1) else { return };
        let index = self.choices.up_to(last);
        match self.choices.up_to(9) {
            0 => drop(items.remove(index)),
            1 => items.push(items[index].clone()),
            _ => change(self, &mut items[index]),
        }
    }

    fn factor(&mut self) -> Polynomial {
        let coefficients: [&[i64]; 4] = [&[0, 1], &[1, 1], &[-1], &[1, 1, 1]];
        Polynomial::from_integers(self.field, self.choices.pick::<&[i64]>(&coefficients))
    }

    fn polynomial(&mut self, a: &mut Polynomial) {
        *a = match self.choices.up_to(6) {
            0 => Polynomial::zero(self.field),
            1..=3 => &*a * self.factor(),
            _ => &*a + self.factor(),
        };
    }

    fn quotient(&mut self, z: &mut Quotient) {
        match (self.choices.up_to(2), self.factor()) {
            (0, factor) => z.numerator.iter_mut().for_each(|a| *a = &*a * &factor),
            (1, _) => self.polynomial(&mut z.denominator),
            _ => self.one_of(&mut z.numerator, Self::polynomial),
        }
    }

    /// Moves a unit from one number to another, or adds one.
    fn numbers(&mut self, numbers: &mut Vec<i64>) {
        if self.choices.one_in(2) {
            self.one_of(numbers, |_, number| *number -= 1);
        }
        self.one_of(numbers, |forger, number| {
            *number = number.saturating_add(*forger.choices.pick(&[1, 1, -1, i64::MAX]))
        });
    }

    fn curve(&mut self, curve: &mut CurveEvidence) {
        match self.choices.up_to(6) {
            0 => self.polynomial(&mut curve.stretch),
            1 => self.one_of(&mut curve.inverse_derivatives, Self::quotient),
            2 => self.basis(&mut curve.basis),
            3 => self.quotient(&mut curve.constant.0),
            4 => self.polynomial(&mut curve.constant.1),
            _ => drop(curve.fibres.remove(self.choices.up_to(curve.fibres.len() - 1))),
        }
    }

    fn fibre(&mut self, fibre: &mut FibreEvidence) {
        match self.choices.up_to(5) {
            0 => fibre.prime.iter_mut().for_each(|prime| self.polynomial(prime)),
            1 => self.one_of(&mut fibre.order, Self::quotient),
            // A ring that may be smaller than the maximal order.
            2 => fibre.order.iter_mut().for_each(|w| w.denominator = Polynomial::one(self.field)),
            3 => self.one_of(&mut fibre.places, |forger, (uniformiser, _)| forger.quotient(uniformiser)),
            _ => self.one_of(&mut fibre.places, |forger, (_, e)| *e = *e + forger.choices.up_to(2) - 1),
        }
    }

    fn basis(&mut self, ReducedBasis { functions, minima }: &mut ReducedBasis) {
        let [i, j] = [(); 2].map(|()| self.choices.up_to(functions.len() - 1));
        let (factor, other) = (self.factor(), functions[j].clone());
        let degree = BigRational::from_integer(factor.degree().unwrap_or(0).into());
        let Quotient { numerator, denominator } = &mut functions[i];
        match self.choices.up_to(4) {
            // A lattice of the same volume, with true norms.
            0 => {
                numerator.iter_mut().for_each(|a| *a = &*a * &factor);
                functions[j].denominator = other.denominator * factor;
                minima[i] += &degree;
                minima[j] -= degree;
            }
            // The same lattice, and a norm that is true unless terms cancel.
            1 => {
                for (a, b) in numerator.iter_mut().zip(other.numerator) {
                    *a = &*a * &other.denominator + b * &*denominator;
                }
                *denominator = &*denominator * other.denominator;
                minima[i] = minima[i.max(j)].clone();
            }
            2 => minima[i] += BigRational::new(self.choices.signed(2).into(), 6.into()),
            3 => functions[i] = other,
            _ => return self.one_of(functions, Self::quotient),
        }
        let mut pairs: Vec<_> = minima.drain(..).zip(functions.drain(..)).collect();
        pairs.arrange_by(&|a, b| a.0.cmp(&b.0));
        (*minima, *functions) = pairs.into_iter().unzip();
    }

    fn argument(&mut self, argument: &mut Argument) {
        match self.choices.up_to(4) {
            0 => self.quotient(&mut argument.value),
            1 => argument.inverse.iter_mut().for_each(|inverse| self.quotient(inverse)),
            2 => argument.inverse = None,
            3 => drop(argument.valuations.pop_last()),
            _ => argument.valuations.values_mut().for_each(|valuations| self.numbers(valuations)),
        }
    }

    fn coordinates(&mut self, Coordinates { coordinates, pole }: &mut Coordinates) {
        match (pole, self.choices.up_to(2)) {
            (Some(pole), 0) => pole.place += 1,
            (Some(pole), 1) => self.numbers(&mut pole.valuations[0]),
            _ => self.quotient(coordinates),
        }
    }
}
