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
        let degree = 1 + [left, &right, &product].map(|matrix| self.degree_bound(matrix)).iter().sum::<u64>();
        let holds = with_constants!(self, k => k.has_product([left, &right, &product], degree))?;
        require(holds, "that a product is right")
    }

    /// Shows that the rank is at least `rank`. No point can raise a rank, so chance can only make this fail.
    pub(super) fn test_rank(&self, matrix: &Matrix, rank: usize) -> Result<()> {
        let degree = self.degree_bound(matrix).saturating_mul(rank as u64 + 1);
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
        let size = matrix.width() + border.width();
        let left = left.map(|left| left.shaped(size, matrix.height())).transpose()?;
        require(
            border.height() == size && (left.is_some() || matrix.height() == size),
            "that the shapes fit",
        )?;
        let entries: u64 = left.iter().chain([matrix, border]).map(|matrix| self.degree_bound(matrix)).sum();
        let degree = entries.saturating_mul(size as u64).saturating_add(exponent);
        let holds =
            with_constants!(self, k => k.has_determinant(left.as_ref(), [matrix, border], exponent, degree))?;
        require(holds, "that a determinant has no other factor")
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
