//! The Popov form over QQ and number fields, from its images modulo primes, with an exact proof.
//!
//! A candidate P is accepted when the rows A lie in its lattice and the primes so far, which all gave P's pivots
//! and degrees, have a product above every coefficient of A's minors. For then one of them does not divide the
//! leading coefficient of the gcd of the minors in the pivot columns; so that gcd has no higher degree than P's minor,
//! and the lattices are equal. A triangular A allows a shorter proof, in the other direction.

use std::collections::HashMap;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::{Form, Method, reduce_matrix};
use crate::algebra::field::lifting::Remainders;
use crate::algebra::field::primes::large_prime_fields;
use crate::algebra::field::{Field, Rationals, WordPrime};
use crate::algebra::matrix::{PolyMatrix, Triangular};
use crate::algebra::poly::Poly;
use crate::control::Sort;
use crate::control::watch::{Stage, advance};
use crate::lattice::certificate::triangular_proof;
use crate::lattice::divide::Divisor;
use crate::lattice::order::Order;

/// The Popov form over a field of characteristic zero. Columns beyond the order are carried along.
pub(super) fn popov<F: Field>(matrix: &PolyMatrix<F>, order: &Order, field: &F) -> PolyMatrix<F> {
    let (degree, whole) = (field.degree(), order.with_low_columns(matrix.width()));
    // Seen over QQ, each column is `degree` columns, and each row stands for its multiples by the generator's
    // powers. The rows of that form whose pivot is a first coordinate are the form over the field.
    let spread = Order {
        shifts: whole.shifts.iter().flat_map(|&shift| vec![shift; degree]).collect(),
        classes: whole.classes.iter().flat_map(|&class| vec![class; degree]).collect(),
    };
    let generator = field.generator().unwrap_or(field.one());
    let powers: Vec<_> = (0..degree).map(|power| field.pow(&generator, &power.into())).collect();
    let rows =
        matrix.rows().iter().flat_map(|row| powers.iter().map(|power| over_integers(row, power, field)));
    let form = rational_popov(&PolyMatrix::new(rows.collect(), spread.width()), &spread);

    let is_wanted = |pivot: usize| pivot.is_multiple_of(degree) && pivot / degree < order.width();
    let wanted = form.rows().iter().filter(|row| spread.pivot(row).is_some_and(is_wanted));
    let entry = |coordinates: &[Poly<Rationals>]| {
        let mut sum = Poly::zero();
        for (coordinate, power) in coordinates.iter().zip(&powers) {
            let image = coordinate.map(|c| field.rational(c).expect("the characteristic is zero"), field);
            sum.add_shifted(&image.scale(power, field), 0, field);
        }
        sum
    };
    PolyMatrix::new(wanted.map(|row| row.chunks(degree).map(entry).collect()).collect(), matrix.width())
}

/// The coordinates of `factor * row`, scaled to coprime integers.
fn over_integers<F: Field>(row: &[Poly<F>], factor: &F::Elem, field: &F) -> Vec<Poly<Rationals>> {
    let mut entries = Vec::new();
    for entry in row {
        let coordinates: Vec<_> =
            entry.scale(factor, field).coefficients().iter().map(|c| field.coordinates(c)).collect();
        let coordinate =
            |index: usize| Poly::new(coordinates.iter().map(|all| all[index].clone()).collect(), &Rationals);
        entries.extend((0..field.degree()).map(coordinate));
    }
    match Rationals.primitive_scale(entries.iter().flat_map(Poly::coefficients)) {
        Some(scale) => entries.iter().map(|entry| entry.scale(&scale, &Rationals)).collect(),
        None => entries,
    }
}

/// The images that share one list of pivot columns and degrees.
struct Images {
    /// The greatest length so far of each entry.
    lengths: Vec<usize>,
    remainders: Remainders,
    /// The size of the modulus at which to try a reconstruction next.
    next_attempt: usize,
}

/// The Popov form of a matrix with integer coefficients.
fn rational_popov(matrix: &PolyMatrix<Rationals>, order: &Order) -> PolyMatrix<Rationals> {
    let triangular = Triangular::new(matrix);
    let needed_bits = if triangular.is_some() { 0 } else { minor_bits(matrix) };
    let mut by_shape: HashMap<Vec<(usize, usize)>, Images> = HashMap::new();
    let _stage = Stage::begin("reducing modulo primes", needed_bits);
    for field in large_prime_fields() {
        advance("reducing modulo primes", field.p().ilog2() as usize);
        let image = matrix.map(|entry| entry.modulo(&field).expect("the coefficients are integers"));
        let form = reduce_matrix(&image, order, Form::Popov, Method::Auto, &field);
        let pivot = |row: &Vec<Poly<WordPrime>>| order.pivot(row).map(|column| (column, row[column].len()));
        let lengths: Vec<usize> = form.entries().map(Poly::len).collect();
        let images = by_shape
            .entry(form.rows().iter().filter_map(pivot).collect())
            .or_insert_with(|| Images::new(&lengths));
        if !images.push(&form, &field)
            || images.remainders.modulus().bit_len() <= images.next_attempt.max(needed_bits)
        {
            continue;
        }
        images.next_attempt = images.remainders.modulus().bit_len() * 5 / 4;
        let Some(candidate) = images.candidate(form.height(), form.width()) else { continue };
        let is_proved = match &triangular {
            Some(triangular) => triangular_proof(triangular, &candidate, order, &Rationals),
            None => Divisor::new(&candidate, order, &Rationals).first_outside(matrix).is_none(),
        };
        if is_proved {
            return candidate;
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

impl Images {
    fn new(lengths: &[usize]) -> Self {
        Self { lengths: lengths.to_vec(), remainders: Remainders::new(lengths.iter().sum()), next_attempt: 0 }
    }

    /// Takes in one more image. If an entry is longer than before, the earlier primes divided its leading
    /// coefficient: they are forgotten, and the answer is `false`.
    fn push(&mut self, form: &PolyMatrix<WordPrime>, field: &WordPrime) -> bool {
        let longest: Vec<usize> =
            form.entries().zip(&self.lengths).map(|(entry, length)| entry.len().max(*length)).collect();
        if longest != self.lengths {
            *self = Self::new(&longest);
            return false;
        }
        let padded = form
            .entries()
            .zip(longest)
            .flat_map(|(entry, length)| (0..length).map(|power| entry.coefficient(power, field)));
        self.remainders.push(field, &padded.collect::<Vec<_>>());
        true
    }

    fn candidate(&self, height: usize, width: usize) -> Option<PolyMatrix<Rationals>> {
        let mut numbers = self.remainders.rationals()?.into_iter();
        let entry =
            |i, j| Poly::new(numbers.by_ref().take(self.lengths[i * width + j]).collect(), &Rationals);
        Some(PolyMatrix::from_fn(height, width, entry))
    }
}

/// A bound on the bits of any coefficient of any minor: the product of the largest rows' sums of magnitudes.
fn minor_bits(matrix: &PolyMatrix<Rationals>) -> usize {
    let bits = |row: &Vec<Poly<Rationals>>| {
        row.iter().flat_map(Poly::coefficients).map(|c| c.numerator().unsigned_abs()).sum::<UBig>().bit_len()
    };
    let mut sizes: Vec<usize> = matrix.rows().iter().map(bits).collect();
    sizes.arrange();
    sizes.iter().rev().take(matrix.width()).sum()
}
