//! Random curves and divisors, biased towards deep singularities and small characteristics.
//!
//! An equation is text, and may be reducible or inseparable: both engines must then refuse it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::{Value, json};

use super::{Choices, Constants};
use crate::control::Result;
use crate::text::{CurveProblem, Input, Settings, Source};
use crate::value::Divisor;

/// The highest degree in y, for each size.
const DEGREES: [usize; 9] = [1, 2, 2, 3, 4, 4, 6, 8, 12];
/// Values of keys are in these parts of the prime's.
const UNIT: usize = 72;
/// The functions under whose zeros things happen.
pub(super) const PRIMES: [&str; 7] = ["x", "x", "(1/x)", "(x + 1)", "(1/x)", "(x^2 + x + 1)", "(x/(x + 1))"];

/// A problem for `riemann-roch`, of a size from 0 to `Variety::LARGEST`.
pub(crate) fn draw_curve(choices: &mut Choices, fields: &[Constants], size: usize) -> Value {
    let constants = choices.pick(fields);
    let size = size.min(constants.largest_size());
    let most = DEGREES[choices.up_to(size).max(choices.up_to(size))];
    let prime = *choices.pick(&PRIMES);
    let mut draw = Draw { choices, constants, prime };
    let mut problem = json!({"field": constants.text, "curve": draw.equation(most)});
    let places: Vec<String> = special_places(&problem, prime).into_iter().map(|(text, _)| text).collect();
    problem["divisor"] = draw.divisor(&places).into();
    problem
}

/// Something about a problem's divisor. That takes the code under test; where it fails, the comparator meets the same
/// failure.
pub(super) fn on_curve<T>(problem: &Value, find: &dyn Fn(&Divisor) -> Result<T>) -> Option<T> {
    let (source, settings) = (Source::new("the problem", problem.to_string()), Settings::default());
    let work =
        || find(&CurveProblem::read(Some(&Input::single(&source, &settings.limits)?), &settings)?.prepare()?);
    catch_unwind(AssertUnwindSafe(work)).ok()?.ok()
}

/// The places at infinity, and under the point where the generator put its singularity, each with its degree.
pub(super) fn special_places(problem: &Value, prime: &str) -> Vec<(String, usize)> {
    let places = on_curve(problem, &|zero| {
        let curve = zero.curve();
        let zeros = curve.function(prime)?.zeros()?.support().into_iter().map(|(place, _)| place);
        let places =
            zeros.chain(curve.infinite_places()).chain(curve.places_over(&curve.function("x - 1")?)?);
        Ok(places.map(|place| (place.to_string(), place.degree())).collect())
    });
    places.unwrap_or_default()
}

/// A polynomial that is small near a branch, with the earlier ones that it is built from.
#[derive(Clone)]
struct Key {
    text: String,
    degree: usize,
    /// The value of its terms; its own is higher.
    floor: usize,
    /// Their texts and values.
    ancestors: Vec<(String, usize)>,
}

pub(super) struct Draw<'a, 'c> {
    pub choices: &'a mut Choices<'c>,
    pub constants: &'a Constants,
    /// A function of x, under whose zeros things happen.
    pub prime: &'a str,
}

impl Draw<'_, '_> {
    /// Seldom zero.
    pub fn constant(&mut self) -> String {
        let number = *self.choices.pick(&["1", "(-1)", "1", "(-1)", "2", "3", "5"]);
        match &self.constants.generator {
            Some(generator) if self.choices.one_in(2) => format!("({generator} + {number})"),
            _ => number.into(),
        }
    }

    /// A few terms, of at most these degrees.
    pub fn sparse(&mut self, in_x: usize, in_y: usize) -> String {
        let count = 1 + self.choices.up_to(3);
        let term =
            |_| format!("{}*x^{}*y^{}", self.constant(), self.choices.up_to(in_x), self.choices.up_to(in_y));
        format!("({})", (0..count).map(term).collect::<Vec<_>>().join(" + "))
    }

    pub fn equation(&mut self, most: usize) -> String {
        let degree = most - self.choices.up_to(most / 3);
        let equation = match self.choices.up_to(9) {
            0..=1 => format!("y^{degree} + {} + {}", self.sparse(5, degree - 1), self.sparse(5, 0)),
            2 => format!(
                "{}*y^{degree} + {} + {}",
                self.sparse(2, 0),
                self.sparse(3, degree - 1),
                self.sparse(3, 0)
            ),
            3 => self.cyclic(degree),
            4 if degree > 1 => self.with_more_constants(degree),
            _ => self.singular(degree),
        };
        let others = ["y", "y", "y", "y", "y", "((x + 1)*y)", "(y + x)", "(x*y + 1)"];
        equation.replace('y', self.choices.pick::<&str>(&others))
    }

    /// A Kummer or an Artin-Schreier cover, which is wild if the characteristic divides the degree.
    fn cyclic(&mut self, degree: usize) -> String {
        let (prime, order) = (self.prime, 1 + self.choices.up_to(6));
        match self.choices.one_in(2) {
            true => format!("y^{degree} - {prime}^{order}*{}", self.sparse(3, 0)),
            false => format!("y^{degree} - y - {}/{prime}^{order}", self.sparse(3, 0)),
        }
    }

    /// The norm of a curve over the field of a root of z^m + z + c, or of z^m + c.
    fn with_more_constants(&mut self, degree: usize) -> String {
        let power = if degree.is_multiple_of(3) && self.choices.one_in(2) { 3 } else { 2 };
        let a = format!("(y^{} + {})", degree / power, self.sparse(3, degree / power - 1));
        let (b, middle) = (self.sparse(2, degree / power - 1), self.choices.up_to(1));
        format!("{a}^{power} + {middle}*{a}*{b}^{} + {}*{b}^{power}", power - 1, self.constant())
    }

    /// Branches that share their first terms, and a high power of the prime that joins them to one curve.
    fn singular(&mut self, degree: usize) -> String {
        let mut keys = vec![Key { text: "y".into(), degree: 1, floor: 0, ancestors: Vec::new() }];
        for _ in 0..=self.choices.up_to(4) {
            let parent = keys[keys.len() - 1 - self.choices.up_to(keys.len() - 1) / 2].clone();
            let power = (*self.choices.pick(&[2, 1, 2, 3])).min(degree / parent.degree);
            keys.push(self.next_key(&parent, power));
        }
        let (mut factors, mut left, mut floor) = (Vec::new(), degree, 0);
        for key in keys.iter().rev().chain(keys.iter().rev()) {
            if key.degree <= left && (factors.is_empty() || !self.choices.one_in(3)) {
                factors.push(key.text.as_str());
                (left, floor) = (left - key.degree, floor + key.floor);
            }
        }
        let (order, power) = (floor / UNIT + 1 + self.choices.up_to(3), (degree - left - 1).min(1));
        let (prime, constant) = (self.prime, self.constant());
        format!("{} + {prime}^{order}*(y^{power} + {constant}*{prime})", factors.join("*"))
    }

    /// The parent's power plus a monomial that is about as small.
    fn next_key(&mut self, parent: &Key, power: usize) -> Key {
        let (mut monomial, mut value) = (self.constant(), 0);
        for (text, own) in &parent.ancestors {
            if self.choices.one_in(2) {
                (monomial, value) = (format!("{monomial}*{text}"), value + own);
            }
        }
        let order = (power * parent.floor).saturating_sub(value).div_ceil(UNIT) + self.choices.up_to(2);
        let floor = value + order * UNIT;
        let mut text = format!("{}^{power} + {monomial}*{}^{order}", parent.text, self.prime);
        let mut ancestors = parent.ancestors.clone();
        if power > 1 {
            ancestors.push((parent.text.clone(), floor / power));
            if self.choices.one_in(3) {
                text +=
                    &format!(" + {}*{}^{}", parent.text, self.prime, (floor - floor / power).div_ceil(UNIT));
            }
        }
        Key { text: format!("({text})"), degree: parent.degree * power, floor, ancestors }
    }

    pub fn divisor(&mut self, places: &[String]) -> String {
        let terms: Vec<String> = (0..self.choices.up_to(4)).map(|_| self.term(places)).collect();
        if terms.is_empty() { "0".into() } else { terms.join(" + ") }
    }

    fn term(&mut self, places: &[String]) -> String {
        let (multiplier, small) = (self.choices.signed(6) + 1, self.choices.signed(1) + 1);
        match self.choices.up_to(11) {
            0..=6 if !places.is_empty() => format!("{multiplier}*{}", self.choices.pick(places)),
            7 => format!("{multiplier}*zeros(y + {}, {})", self.sparse(1, 1), self.prime),
            8 => {
                let name = *self.choices.pick(&["zeros", "poles", "div"]);
                format!("{small}*{name}(y + {})", self.sparse(1, 1))
            }
            9 => format!("{small}*zeros(x^2 + {}, {})", self.sparse(1, 0), self.sparse(1, 2)),
            10 => format!("{small}*Canonical"),
            _ => format!("{small}*poles(x)"),
        }
    }
}
