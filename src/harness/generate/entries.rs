//! Random constants, polynomials and matrices, written as text.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::{Choices, Constants};
use crate::text::answer::Rows;

pub(crate) struct Entries<'c, 'b> {
    pub choices: &'c mut Choices<'b>,
    constants: &'c Constants,
    /// Coefficients are uniform, over QQ from -9 to 9, unless they are those where arithmetic has its edges.
    is_extreme: bool,
}

impl<'c, 'b> Entries<'c, 'b> {
    pub fn uniform(choices: &'c mut Choices<'b>, constants: &'c Constants) -> Self {
        Self { choices, constants, is_extreme: false }
    }

    /// Uniform or extreme. With few values, sums cancel by chance in a large field too.
    pub fn varied(choices: &'c mut Choices<'b>, constants: &'c Constants) -> Self {
        Self { is_extreme: choices.one_in(3), choices, constants }
    }

    /// An element of the prime field, which is `0` exactly when it is zero.
    fn coordinate(&mut self) -> String {
        const RATIONALS: [&str; 10] = ["0", "1", "0", "-1", "0", "1", "2", "1/2", "-2/3", "4294967297"];
        let p = &self.constants.characteristic;
        match (p.is_zero(), self.is_extreme, u64::try_from(p)) {
            (true, false, _) => self.choices.signed(9).to_string(),
            (true, true, _) => (*self.choices.pick(&RATIONALS)).into(),
            (false, true, _) => match self.choices.up_to(6) {
                0 | 2 | 4 => "0".into(),
                1 => "1".into(),
                3 => (p - 1u8).to_string(),
                5 => (p / 2u8).to_string(),
                _ => ((p + 1u8) / 2u8).to_string(),
            },
            (false, false, Ok(p)) => self.choices.word(p - 1).to_string(),
            (false, false, Err(_)) => {
                let words = (0..p.bit_len() / 64 + 2).map(|_| self.choices.word(u64::MAX));
                (words.fold(UBig::ZERO, |number, word| (number << 64) + word) % p).to_string()
            }
        }
    }

    pub fn constant(&mut self) -> String {
        let constants = self.constants;
        match &constants.generator {
            Some(name) => written(name, (0..constants.degree).map(|_| self.coordinate())),
            None => self.coordinate(),
        }
    }

    pub fn unit(&mut self) -> String {
        Some(self.constant()).filter(|constant| constant != "0").unwrap_or_else(|| "1".into())
    }

    /// A polynomial of degree below `length`.
    pub fn polynomial(&mut self, length: usize) -> String {
        written("t", (0..length).map(|_| self.constant()))
    }

    pub fn monic(&mut self, degree: usize) -> String {
        self.led_by("1".into(), degree)
    }

    pub fn of_degree(&mut self, degree: usize) -> String {
        let leading = self.unit();
        self.led_by(leading, degree)
    }

    fn led_by(&mut self, leading: String, degree: usize) -> String {
        written("t", (0..degree).map(|_| self.constant()).chain([leading]))
    }

    /// Zero, or a polynomial of some degree up to `degree`.
    pub fn ragged(&mut self, degree: usize) -> String {
        let length = self.choices.up_to(degree + 1);
        self.polynomial(length)
    }

    /// A quotient of polynomials of small degrees.
    pub fn fraction(&mut self, degree: usize) -> String {
        let below = self.choices.up_to(degree.min(2));
        format!("({})/({})", self.ragged(degree), self.monic(below))
    }

    pub fn matrix(
        &mut self,
        [rows, columns]: [usize; 2],
        entry: &mut dyn FnMut(&mut Self, usize, usize) -> String,
    ) -> Rows {
        (0..rows).map(|row| (0..columns).map(|column| entry(self, row, column)).collect()).collect()
    }

    /// A lower and an upper unit triangular matrix, with entries of degree at most `degree`.
    pub fn unimodular_factors(&mut self, size: usize, degree: usize) -> Vec<Rows> {
        let mut factor = |is_lower: bool| {
            self.matrix([size, size], &mut |entries, row, column| match (row == column, row > column) {
                (true, _) => "1".into(),
                (false, is_below) if is_below == is_lower => entries.polynomial(degree + 1),
                (false, _) => "0".into(),
            })
        };
        vec![factor(true), factor(false)]
    }
}

/// The polynomial with these coefficients, from degree 0 upward.
fn written(variable: &str, coefficients: impl Iterator<Item = String>) -> String {
    let mut text = String::new();
    for (power, coefficient) in coefficients.enumerate().filter(|(_, coefficient)| coefficient != "0") {
        let is_plain = coefficient.bytes().all(|byte| byte.is_ascii_digit());
        let (open, close) = if is_plain { ("", "") } else { ("(", ")") };
        text.extend([if text.is_empty() { "" } else { " + " }, open, &coefficient, close]);
        if power > 0 {
            text.extend(["*", variable, "^", itoa::Buffer::new().format(power)]);
        }
    }
    if text.is_empty() { "0".into() } else { text }
}
