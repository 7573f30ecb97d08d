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
        let (mut joint, is_extension) = (String::new(), field.generator_name().is_some());
        if self.len() + shift > 1 {
            joint = String::with_capacity(variable.len() + 2) + "*" + variable + "^";
        }
        for (index, coefficient) in self.0.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
            let (power, is_first) = (index + shift, index + 1 == self.len());
            if !is_first {
                out.push_str(" + ");
            }
            let start = out.len();
            let is_one = power > 0 && field.is_one(coefficient);
            if !is_one {
                field.write(coefficient, out);
            }
            let written = &out.as_bytes()[start..];
            let is_minus_one = written == b"-1";
            if power > 0 && is_extension && written.contains(&b' ') {
                out.insert(start, '(');
                out.push(')');
            } else if written.first() == Some(&b'-') && !is_first {
                out.replace_range(start - 2..=start, "- ");
            }
            if power > 0 {
                out.truncate(out.len() - usize::from(is_minus_one));
                out.push_str(
                    &joint[usize::from(is_one || is_minus_one)..joint.len() - usize::from(power == 1)],
                );
            }
            if power > 1 {
                out.push_str(itoa::Buffer::new().format(power));
            }
        }
    }

    pub(crate) fn to_text(&self, variable: &str, field: &F) -> String {
        const BYTES_PER_TERM: usize = 16;
        let terms = self.0.iter().filter(|c| !field.is_zero(c)).count();
        let mut text = String::with_capacity(BYTES_PER_TERM * terms);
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
