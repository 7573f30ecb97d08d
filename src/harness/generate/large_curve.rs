//! Random curves and divisors whose polynomials are past the cutoffs of products, divisions and reductions.

use dashu_base::BitTest;
use serde_json::{Value, json};

use super::curve::{Draw, PRIMES, on_curve, special_places};
use super::{Choices, Constants};

/// For each size: the highest degree in y, and the degree of the divisor's finite part over a small prime field.
const SIZES: [(usize, usize); 9] =
    [(2, 300), (3, 300), (4, 400), (5, 500), (7, 600), (8, 800), (10, 1000), (12, 1500), (14, 2500)];
/// So many equations are drawn in search of an irreducible one.
const ATTEMPTS: usize = 4;

/// A problem for `riemann-roch`, of a size from 0 to `Variety::LARGEST`.
pub(crate) fn draw_large_curve(choices: &mut Choices, fields: &[Constants], size: usize) -> Value {
    let constants = choices.pick(fields);
    let (most, height) = SIZES[size.min(constants.largest_size())];
    // Numbers grow in characteristic 0, where the cutoffs are low too. Large elements have no quick products.
    let height = match (constants.characteristic.bit_len(), constants.degree) {
        (0, degree) => height / 16 / degree,
        (..=64, 1) | (..=2, ..=8) => height,
        (bits, degree) => height / (2 + bits * degree / 64),
    };
    let prime = *choices.pick(&PRIMES);
    let mut draw = Draw { choices, constants, prime };
    let (mut problem, mut places) = (Value::Null, Vec::new());
    for _ in 0..ATTEMPTS {
        if places.is_empty() {
            problem = json!({"field": constants.text, "curve": equation(&mut draw, most, height)});
            places = special_places(&problem, prime);
        }
    }
    if places.is_empty() {
        return problem;
    }
    // A high multiple of one place alone puts one condition on a basis, which is where relation bases win.
    let count = *draw.choices.pick(&[1, 1, 2, 3]);
    let texts: Vec<String> = places.iter().map(|(text, _)| text.clone()).collect();
    let mut terms = Vec::from_iter((count > 1).then(|| draw.divisor(&texts)));
    for _ in 0..count {
        let (place, degree) = draw.choices.pick(&places);
        let multiplier = (height + draw.choices.up_to(height / 4)) / count / degree;
        terms.push(format!("{}{multiplier}*{place}", draw.choices.pick(&["", "-"])));
    }
    problem["divisor"] = terms.join(" + ").into();

    // A degree near the genus keeps the basis of L(D) short, and leaves its dimension to the reduction.
    let excess = on_curve(&problem, &|divisor| {
        let curve = divisor.curve();
        Ok((divisor.degree() - (curve.genus() * curve.constant_field_degree()) as i64)
            / curve.degree() as i64)
    });
    terms.push(format!("{}*poles(x)", draw.choices.up_to(3) as i64 - excess.unwrap_or(0)));
    problem["divisor"] = terms.join(" + ").into();
    problem
}

/// One of the small curves' families, a dense curve, or a cover of the line of a high genus.
fn equation(draw: &mut Draw, most: usize, height: usize) -> String {
    let degree = most - draw.choices.up_to(most / 4);
    match draw.choices.up_to(3) {
        0 => {
            let power = height / degree / 2 + draw.choices.up_to(9);
            format!("y^{degree} + x*y + x^{power} + {}", draw.sparse(power, 1))
        }
        1 => {
            let powers = (0..degree).flat_map(|j| (0..=degree - j).map(move |i| (i, j))).skip(1);
            let terms: Vec<String> =
                powers.map(|(i, j)| format!("{}*x^{i}*y^{j}", draw.constant())).collect();
            format!("y^{degree} + {}", terms.join(" + "))
        }
        _ => draw.equation(most),
    }
}
