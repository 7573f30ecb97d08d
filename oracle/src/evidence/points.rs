//! Tests at random points of an extension of a finite field k.
//!
//! A polynomial of total degree D that is not 0 vanishes at a uniform point of a field E with a probability of at
//! most D/|E| (Schwartz and Zippel). The points are drawn after the matrices have been given.

use num_bigint::BigUint;

use super::constants::Constants;
use super::digits::{Arithmetic, Digits};
use super::extension::{Extension, Value};
use super::fractions::with_constants;
use super::{Fractions, Matrix, Result, SECURITY, require};

/// A point lowers the chance of an error by at least so many bits. Many points of a small field cost less than one
/// of a large field.
const LEAST_GAIN: u64 = 16;
/// Horner's rule takes about so many digits at a time.
const BLOCK: usize = 256;

type Values<A> = Vec<Vec<Value<A>>>;

impl Fractions {
    /// Tests that `left * right = product`, by Freivalds' method: a random row times each side.
    pub(super) fn test_product(&self, [left, right, product]: [&Matrix; 3]) -> Result<()> {
        let right = right.shaped(left.width(), right.width())?;
        let product = product.shaped(left.height(), right.width())?;
        let degree = self.product_degree([left, &right, &product]);
        let holds = with_constants!(self, k => k.has_product([left, &right, &product], degree))?;
        require(holds, "that a product is right")
    }

    /// Shows that the rank is at least `rank`. No point can raise a rank, so chance can only make this fail.
    pub(super) fn test_rank(&self, matrix: &Matrix, rank: usize) -> Result<()> {
        let degree = self.minor_degree(&[matrix], rank);
        require(
            with_constants!(self, k => k.has_rank(matrix, rank, degree))?,
            "that some rows are independent",
        )
    }

    /// Tests that the determinant of `left * matrix`, with the columns of `border` beside it, is a nonzero constant
    /// times t^exponent. All the entries are polynomials.
    pub(super) fn test_determinant(
        &self,
        left: Option<&Matrix>,
        [matrix, border]: [&Matrix; 2],
        exponent: u64,
    ) -> Result<()> {
        // A border with no rows may claim any width, and the sum must not wrap around.
        let size = matrix.width().saturating_add(border.width());
        let left = left.map(|left| left.shaped(size, matrix.height())).transpose()?;
        require(
            border.height() == size && (left.is_some() || matrix.height() == size),
            "that the shapes fit",
        )?;
        let factors = Vec::from_iter(left.iter().chain([matrix, border]));
        let degree = self.minor_degree(&factors, size).saturating_add(exponent);
        let holds =
            with_constants!(self, k => k.has_determinant(left.as_ref(), [matrix, border], exponent, degree))?;
        require(holds, "that a determinant has no other factor")
    }

    /// A bound on the degree of `row * (left * right - product)` times all denominators, in t and in the row.
    fn product_degree(&self, matrices: [&Matrix; 3]) -> u64 {
        1 + matrices.map(|matrix| self.degree_bound(matrix)).iter().sum::<u64>()
    }

    /// Likewise of a minor of this size in a product of matrices. It also bounds their denominators, even for size 0.
    fn minor_degree(&self, factors: &[&Matrix], size: usize) -> u64 {
        factors.iter().map(|matrix| self.degree_bound(matrix)).sum::<u64>().saturating_mul(size as u64 + 1)
    }
}

impl<A: Arithmetic> Constants<A> {
    /// A field, and how many of its points make a false identity of this degree unlikely enough.
    ///
    /// Points at which a denominator vanishes are drawn again. They are far less than half, so that costs one bit.
    fn sample(&self, degree: u64) -> Result<(Extension<'_, A>, u64)> {
        let (q, lost) = (self.field.order().expect("the field is finite"), BigUint::from(degree).bits() + 1);
        let gain = |s: u32| (q.pow(s).bits() - 1).saturating_sub(lost);
        let s = (0..).map(|i| 1 << i).find(|&s| gain(s) >= LEAST_GAIN).expect("the gain grows");
        Ok((Extension::new(self, s)?, SECURITY.div_ceil(gain(s))))
    }

    fn has_product(&self, matrices: [&Matrix; 3], degree: u64) -> Result<bool> {
        let ((field, rounds), [inner, outer]) =
            (self.sample(degree)?, [matrices[0].width(), matrices[1].width()]);
        for _ in 0..rounds {
            let (_, values) = at_random_point(&field, &matrices)?;
            let row = (0..matrices[0].height()).map(|_| field.random()).collect::<Result<Vec<_>>>()?;
            let left = field.combination(&field.combination(&row, &values[0], inner), &values[1], outer);
            if left != field.combination(&row, &values[2], outer) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has_rank(&self, matrix: &Matrix, rank: usize, degree: u64) -> Result<bool> {
        let (field, rounds) = self.sample(degree)?;
        for _ in 0..rounds {
            if field.eliminate(at_random_point(&field, &[matrix])?.1.remove(0), matrix.width()).0 >= rank {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The first point fixes the constant c, and the others test the identity det = c t^exponent.
    fn has_determinant(
        &self,
        left: Option<&Matrix>,
        [matrix, border]: [&Matrix; 2],
        exponent: u64,
        degree: u64,
    ) -> Result<bool> {
        let ((field, rounds), size) = (self.sample(degree)?, border.height());
        let mut first = None;
        for _ in 0..=rounds {
            let (point, values) =
                at_random_point(&field, &Vec::from_iter([matrix, border].into_iter().chain(left)))?;
            let row = |i: usize| match values.get(2) {
                Some(left) => [field.combination(&left[i], &values[0], matrix.width()), values[1][i].clone()],
                None => [values[0][i].clone(), values[1][i].clone()],
            };
            let (rank, determinant) = field.eliminate((0..size).map(|i| row(i).concat()).collect(), size);
            let power = field.pow(&point, &exponent.into());
            let (first_determinant, first_power) = first.get_or_insert((determinant.clone(), power.clone()));
            if rank < size || field.mul(&determinant, first_power) != field.mul(first_determinant, &power) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A point other than 0 at which no denominator vanishes, and the values of some matrices there.
fn at_random_point<A: Arithmetic>(
    field: &Extension<A>,
    matrices: &[&Matrix],
) -> Result<(Value<A>, Vec<Values<A>>)> {
    loop {
        let x = field.random()?;
        let point = Point::new(field, &x);
        let values = matrices.iter().map(|matrix| point.matrix(matrix)).collect::<Option<_>>();
        if let Some(values) = values.filter(|_| !Extension::<A>::is_zero(&x)) {
            return Ok((x, values));
        }
    }
}

/// The map t -> x.
struct Point<'f, A: Arithmetic> {
    field: &'f Extension<'f, A>,
    /// The number of digits in a block of coefficients.
    block: usize,
    /// The rows x^i a^j, one for each digit of a block.
    powers: Vec<A::Digit>,
    /// The multiples of the first power of x beyond a block.
    by_block: Vec<A::Digit>,
}

impl<'f, A: Arithmetic> Point<'f, A> {
    fn new(field: &'f Extension<'f, A>, x: &[A::Digit]) -> Self {
        let (count, by_x) = (BLOCK.div_ceil(field.k.degree()), field.multiples(x));
        let (mut powers, mut power) = (Vec::new(), field.one());
        for _ in 0..count {
            powers.extend(field.multiples_by_constants(power.clone()));
            power = field.times(&power, &by_x);
        }
        Self { field, block: count * field.k.degree(), powers, by_block: field.multiples(&power) }
    }

    fn polynomial(&self, polynomial: &Digits) -> Value<A> {
        A::open(polynomial).chunks(self.block).rev().fold(self.field.zero(), |higher, block| {
            let mut value = self.field.times(&higher, &self.by_block);
            self.field.k.digits.add_combination(&mut value, block, &self.powers);
            value
        })
    }

    /// `None` if a denominator vanishes. One inverse serves them all: on the way out each fraction takes up the
    /// denominators before it, and on the way back it loses them with its own.
    fn matrix(&self, matrix: &Matrix) -> Option<Values<A>> {
        let field = self.field;
        let (mut values, mut denominators, mut product) = (Vec::new(), Vec::new(), field.one());
        for (index, entry) in matrix.entries().enumerate() {
            values.push(self.polynomial(&entry.numerator));
            if let Some(below) = entry.denominator.as_ref().map(|denominator| self.polynomial(denominator)) {
                values[index] = field.mul(&values[index], &product);
                product = field.mul(&product, &below);
                denominators.push((index, below));
            }
        }
        if Extension::<A>::is_zero(&product) {
            return None;
        }
        let mut inverse = field.inverse(&product);
        for (index, below) in denominators.into_iter().rev() {
            values[index] = field.mul(&values[index], &inverse);
            inverse = field.mul(&inverse, &below);
        }
        let mut values = values.into_iter();
        Some((0..matrix.height()).map(|_| values.by_ref().take(matrix.width()).collect()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::super::Term;
    use super::super::digits::Words;
    use super::*;
    use crate::{Field, Polynomial};

    fn constants(p: u64) -> Constants<Words> {
        Constants::new(Words(p), &Field::prime(p).unwrap())
    }

    #[test]
    fn the_rounds_are_the_fewest_that_reach_the_bound() {
        // The prime, the degree D, and then the degree of E and the rounds.
        for (p, degree, expected) in [
            (2, 1, (32, 4)),
            (2, (1 << 15) - 1, (32, 7)),
            (2, 1 << 15, (64, 3)),
            (65521, 1000, (2, 6)),
            (u64::MAX - 58, 100, (1, 2)),
            (u64::MAX - 58, 128, (1, 3)),
            (u64::MAX - 58, u64::MAX, (2, 2)),
        ] {
            let k = constants(p);
            let (field, rounds) = k.sample(degree).unwrap();
            assert_eq!((field.zero().len(), rounds), expected, "degree {degree} over GF({p})");
            let gain = expected.0 as f64 * (p as f64).log2() - (2.0 * degree as f64).log2();
            assert!(gain * rounds as f64 >= 110.0);
        }
    }

    #[test]
    fn degrees_count_every_denominator() {
        let fractions = Fractions::new(&Field::prime(7).unwrap());
        let power = |degree| fractions.terms(&[Term { coefficient: 1, degree, ..Term::default() }]);
        let pole = |degree| fractions.inverse(power(degree)).unwrap();
        let x = fractions.matrix(vec![vec![power(9), pole(3), pole(4), power(2)]], 4).unwrap();
        let (y, z) = (fractions.diagonal(2, 2, power(4)), fractions.zero(2, 2));
        // The longest numerator counts with its length, which is one more than its degree.
        assert_eq!([&x, &y, &z].map(|matrix| fractions.degree_bound(matrix)), [10 + 3 + 4, 5, 0]);
        assert_eq!(fractions.product_degree([&x, &y, &y]), 1 + 17 + 5 + 5);
        assert_eq!([0, 3].map(|size| fractions.minor_degree(&[&x, &y], size)), [22, 88]);
    }

    #[test]
    fn a_point_is_neither_zero_nor_a_pole() {
        let (k, fractions) = (constants(3), Fractions::new(&Field::prime(3).unwrap()));
        let below = fractions.terms(&[0, 1].map(|degree| Term { coefficient: 1, degree, ..Term::default() }));
        let matrix = fractions.diagonal(1, 1, fractions.inverse(below).unwrap());
        let field = Extension::new(&k, 1).unwrap();
        for _ in 0..60 {
            // Only 1 is left, and there 1/(t + 1) is 2.
            assert_eq!(at_random_point(&field, &[&matrix]), Ok((vec![1], vec![vec![vec![vec![2]]]])));
        }
    }

    #[test]
    fn values_are_those_of_horners_rule_across_blocks() {
        let (k, mut random) = (constants(65521), crate::Random::new(1));
        let field = Extension::new(&k, 1).unwrap();
        for length in [0, 1, BLOCK, BLOCK + 1, 3 * BLOCK - 1] {
            let coefficients = Vec::from_iter((0..length).map(|_| random.element(&k.field)));
            let digits = Digits::Words(coefficients.iter().flat_map(|c| k.constant(c)).collect());
            let value = Polynomial::from_coefficients(&k.field, coefficients).evaluate(&k.field.integer(17));
            assert_eq!(Point::new(&field, &[17]).polynomial(&digits), k.constant(&value));
        }
    }
}
