//! A third opinion: minima and reducedness from the bare definitions, by listing vectors, for every small matrix
//! over GF(2) and GF(3). The arithmetic is this file's own.
//!
//! With m rows of degree at most d, the Popov form is a combination of the rows with coefficients of degree at
//! most (m - 1)d, by Cramer's rule. And rows that are not reduced show it in a combination whose terms have one
//! norm, so with coefficients of degree at most d + the spread of the weights. The list goes that far.

use serde_json::{Value, json};

use crate::algebra::tests::effort;
use crate::command;
use crate::control::Engine;
use crate::harness::campaign::trial::ask_with;
use crate::lattice::Form;
use crate::text::Settings;

/// Coefficients from degree 0 upward.
type Polynomial = [u8; 12];
type Vector = Vec<Polynomial>;
/// Weights and norms are counted in these parts of 1.
const PARTS: i64 = 6;

/// For up to three columns: zero, integer, one class, all classes, and two classes far apart.
const WEIGHTS: [[i64; 3]; 5] = [[0, 0, 0], [6, 0, 6], [-3, 3, -3], [-3, -2, 0], [7, -2, 1]];

/// The prime, the rows, the columns and the degree, of matrices that are all tried under all weights.
type Scope = (u8, usize, usize, usize);
const QUICK: [Scope; 5] = [(2, 2, 2, 1), (2, 2, 1, 2), (2, 3, 2, 0), (3, 2, 1, 1), (3, 2, 2, 0)];
const THOROUGH: [Scope; 7] =
    [(2, 2, 2, 2), (2, 3, 2, 1), (2, 2, 3, 1), (2, 3, 3, 0), (2, 3, 1, 2), (3, 2, 2, 1), (3, 2, 1, 2)];

struct Space {
    p: u8,
    weights: Vec<i64>,
}

fn degree(polynomial: &Polynomial) -> Option<i64> {
    polynomial.iter().rposition(|&coefficient| coefficient != 0).map(|degree| degree as i64)
}

impl Space {
    /// Every list of `count` polynomials of degree at most `degree`.
    fn all(&self, count: usize, degree: usize) -> impl Iterator<Item = Vector> {
        let p = usize::from(self.p);
        (0..p.pow((count * (degree + 1)) as u32)).map(move |mut digits| {
            let mut list = vec![Polynomial::default(); count];
            for coefficient in list.iter_mut().flat_map(|polynomial| &mut polynomial[..=degree]) {
                (*coefficient, digits) = ((digits % p) as u8, digits / p);
            }
            list
        })
    }

    fn add_product(&self, sum: &mut Polynomial, sign: u8, a: &Polynomial, b: &Polynomial) {
        for i in 0..degree(a).map_or(0, |degree| degree as usize + 1) {
            for j in 0..degree(b).map_or(0, |degree| degree as usize + 1) {
                sum[i + j] = (sum[i + j] + sign * a[i] * b[j]) % self.p;
            }
        }
    }

    fn combination(&self, coefficients: &Vector, rows: &[Vector]) -> Vector {
        let mut sum = vec![Polynomial::default(); self.weights.len()];
        for (coefficient, row) in coefficients.iter().zip(rows) {
            sum.iter_mut().zip(row).for_each(|(sum, entry)| self.add_product(sum, 1, coefficient, entry));
        }
        sum
    }

    fn norm(&self, vector: &Vector) -> Option<i64> {
        vector
            .iter()
            .zip(&self.weights)
            .filter_map(|(entry, weight)| Some(degree(entry)? * PARTS + weight))
            .max()
    }

    /// By Laplace's expansion.
    fn minor(&self, rows: &[&Vector], columns: &[usize]) -> Polynomial {
        let mut sum = Polynomial::default();
        sum[0] = rows.is_empty().into();
        for (place, &column) in columns.iter().enumerate() {
            let cofactor = self.minor(&rows[1..], &[&columns[..place], &columns[place + 1..]].concat());
            self.add_product(
                &mut sum,
                if place % 2 == 0 { 1 } else { self.p - 1 },
                &rows[0][column],
                &cofactor,
            );
        }
        sum
    }

    fn are_independent(&self, rows: &[&Vector]) -> bool {
        let width = self.weights.len();
        let sets = (0..1usize << width).filter(|set| set.count_ones() as usize == rows.len());
        sets.map(|set| (0..width).filter(|column| set >> column & 1 == 1).collect::<Vec<_>>())
            .any(|columns| degree(&self.minor(rows, &columns)).is_some())
    }

    /// The i-th minimum is the least r such that i independent vectors have norms at most r.
    fn minima(&self, vectors: &[Vector], most: usize) -> Vec<i64> {
        let mut by_norm: Vec<_> =
            vectors.iter().filter_map(|vector| Some((self.norm(vector)?, vector))).collect();
        by_norm.sort();
        by_norm.dedup();
        let (mut chosen, mut minima) = (Vec::new(), Vec::new());
        for (norm, vector) in by_norm {
            if chosen.len() < most && self.are_independent(&[&chosen[..], &[vector]].concat()) {
                chosen.push(vector);
                minima.push(norm);
            }
        }
        minima
    }

    /// Whether a combination is as long as its longest term.
    fn keeps_length(&self, coefficients: &Vector, rows: &[Vector], sum: &Vector) -> bool {
        let terms =
            coefficients.iter().zip(rows).filter_map(|(a, row)| Some(degree(a)? * PARTS + self.norm(row)?));
        terms.max() == self.norm(sum)
    }
}

/// Reads a polynomial as polylat prints it.
fn read(entry: &Value) -> Polynomial {
    let mut polynomial = Polynomial::default();
    for term in entry.as_str().unwrap().split(" + ") {
        let (coefficient, power) = term.split_once('t').unwrap_or((term, "^0"));
        let power = power.trim_start_matches('^').parse().unwrap_or(1);
        polynomial[power] = coefficient.trim_end_matches('*').parse().unwrap_or(1);
    }
    polynomial
}

fn fractions(numbers: &[i64]) -> Value {
    let common =
        |number: i64| (1..=PARTS).rev().find(|factor| PARTS % factor == 0 && number % factor == 0).unwrap();
    let written = |&number: &i64| format!("{}/{}", number / common(number), PARTS / common(number));
    numbers.iter().map(|number| written(number).trim_end_matches("/1").to_owned()).collect()
}

fn compare(space: &Space, rows: &[Vector], all_coefficients: &[Vector]) {
    let vectors: Vec<Vector> = all_coefficients.iter().map(|a| space.combination(a, rows)).collect();
    let minima = space.minima(&vectors, rows.len().min(space.weights.len()));
    let is_reduced = all_coefficients.iter().zip(&vectors).all(|(a, sum)| space.keeps_length(a, rows, sum));
    let problem =
        json!({"field": format!("GF({})", space.p), "weights": fractions(&space.weights), "rows": rows});
    for mut settings in [Engine::Oracle, Engine::Optimised].map(Settings::on) {
        settings.flags.form = Some(Form::Popov);
        let popov = ask_with(&settings, &problem, &command::reduce).unwrap();
        let inspection = ask_with(&settings, &problem, &command::inspect).unwrap();
        assert_eq!(popov["minima"], fractions(&minima), "{problem}");
        assert_eq!(inspection["reduced"], is_reduced, "{problem}");

        // Independent vectors of the lattice that attain the minima are a reduced basis.
        let row = |row: &Value| row.as_array().unwrap().iter().map(read).collect();
        let basis: Vec<Vector> = popov["basis"].as_array().unwrap().iter().map(row).collect();
        assert!(basis.iter().all(|row| vectors.contains(row)), "{problem}");
        assert_eq!((basis.len(), &space.minima(&basis, basis.len())), (minima.len(), &minima), "{problem}");
    }
}

#[test]
fn both_engines_agree_with_the_enumeration_of_all_small_matrices() {
    let scopes = QUICK.iter().chain(THOROUGH.iter().filter(|_| effort() > 1));
    for (&(p, height, width, degree), weights) in
        scopes.flat_map(|scope| WEIGHTS.map(|weights| (scope, weights)))
    {
        let space = Space { p, weights: weights[..width].to_vec() };
        let spread = space.weights.iter().max().unwrap() - space.weights.iter().min().unwrap();
        let reach = ((height - 1) * degree).max(degree + (spread / PARTS) as usize);
        let all_coefficients: Vec<Vector> = space.all(height, reach).collect();
        for entries in space.all(height * width, degree) {
            compare(&space, &entries.chunks(width).map(Vec::from).collect::<Vec<_>>(), &all_coefficients);
        }
    }
}
