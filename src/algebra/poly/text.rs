//! Prints polynomials and fractions so that they paste into SageMath, Magma and PARI/GP.

use super::{Fraction, Poly};
use crate::algebra::field::Field;

impl<F: Field> Poly<F> {
    /// Appends the terms by falling degree.
    pub(crate) fn write(&self, variable: &str, out: &mut String, field: &F) {
        self.write_shifted(variable, 0, out, field);
    }

    /// Likewise for the product with the variable to the power `shift`.
    pub(crate) fn write_shifted(&self, variable: &str, shift: usize, out: &mut String, field: &F) {
        if self.is_zero() {
            out.push('0');
        }
        let mut scalar = String::new();
        for (power, coefficient) in self.0.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
            let power = power + shift;
            scalar.clear();
            field.write(coefficient, &mut scalar);
            let bracketed = power > 0 && field.generator_name().is_some() && scalar.contains(' ');
            let (negative, magnitude) = match scalar.strip_prefix('-') {
                Some(magnitude) if !bracketed => (true, magnitude),
                _ => (false, scalar.as_str()),
            };
            match (power + 1 == self.len() + shift, negative) {
                (true, false) => {}
                (true, true) => out.push('-'),
                (false, false) => out.push_str(" + "),
                (false, true) => out.push_str(" - "),
            }
            if power == 0 {
                out.push_str(magnitude);
                break;
            }
            if bracketed {
                out.extend(["(", magnitude, ")*"]);
            } else if magnitude != "1" {
                out.push_str(magnitude);
                out.push('*');
            }
            out.push_str(variable);
            if power > 1 {
                out.push('^');
                out.push_str(itoa::Buffer::new().format(power));
            }
        }
    }

    pub(crate) fn to_text(&self, variable: &str, field: &F) -> String {
        let mut text = String::new();
        self.write(variable, &mut text, field);
        text
    }
}

impl<F: Field> Fraction<F> {
    pub(crate) fn to_text(&self, variable: &str, field: &F) -> String {
        let numerator = self.numerator().to_text(variable, field);
        if self.is_polynomial() {
            return numerator;
        }
        let bracketed = |text: String| if text.contains([' ', '/']) { format!("({text})") } else { text };
        format!("{}/{}", bracketed(numerator), bracketed(self.denominator().to_text(variable, field)))
    }
}
