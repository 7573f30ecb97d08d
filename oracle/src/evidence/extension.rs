//! A finite field E = k\[z\]/(g) of degree s over k, and elimination over it.
//!
//! An element is s constants, one after the other. To multiply by x is a linear map on these digits, so every
//! product is a combination of rows.

use num_bigint::BigUint;

use super::constants::Constants;
use super::digits::Arithmetic;
use super::{Result, random_words};

pub(super) type Value<A> = Vec<<A as Arithmetic>::Digit>;

pub(super) struct Extension<'k, A: Arithmetic> {
    pub k: &'k Constants<A>,
    /// The number of digits of an element.
    size: usize,
    /// The number of elements.
    order: BigUint,
    /// The rows a^j z^s.
    top_power: Vec<A::Digit>,
}

impl<'k, A: Arithmetic> Extension<'k, A> {
    /// An extension whose degree is a power of 2.
    pub fn new(k: &'k Constants<A>, degree: u32) -> Result<Self> {
        assert!(degree.is_power_of_two());
        let q = k.field.order().expect("the field is finite");
        let mut ring =
            Self { k, size: degree as usize * k.degree(), order: q.pow(degree), top_power: Vec::new() };
        loop {
            ring.top_power = ring.multiples_by_constants(ring.random()?);
            if degree == 1 || ring.is_field(&q.pow(degree / 2)) {
                return Ok(ring);
            }
        }
    }

    /// If z^(q^s) = z, the degree of each factor of g divides s. If also z^(q^(s/2)) is not z, one of these degrees
    /// does not divide s/2, and so it is s.
    fn is_field(&self, root_of_order: &BigUint) -> bool {
        let z = self.unit(self.k.degree());
        let halfway = self.pow(&z, root_of_order);
        halfway != z && self.pow(&halfway, root_of_order) == z
    }

    /// Each digit has 128 spare bits, so no element is more likely than 1 + 2^-100 times its share.
    fn words_for_a_digit(&self) -> usize {
        self.k.field.characteristic().bits().div_ceil(64) as usize + 2
    }

    pub fn random(&self) -> Result<Value<A>> {
        let limbs = self.words_for_a_digit();
        Ok(random_words(self.size * limbs)?.chunks(limbs).map(|limbs| self.k.digits.number(limbs)).collect())
    }

    pub fn zero(&self) -> Value<A> {
        self.k.zeros(self.size)
    }

    pub fn one(&self) -> Value<A> {
        self.unit(0)
    }

    fn unit(&self, index: usize) -> Value<A> {
        let mut unit = self.zero();
        unit[index] = self.k.digits.word(1);
        unit
    }

    pub fn is_zero(x: &[A::Digit]) -> bool {
        x.iter().all(A::is_zero)
    }

    /// The rows a^j x, for j below the degree of k.
    pub fn multiples_by_constants(&self, mut x: Value<A>) -> Vec<A::Digit> {
        let (e, mut rows) = (self.k.degree(), x.clone());
        for _ in 1..e {
            for constant in x.chunks_mut(e) {
                constant.rotate_right(1);
                let top = std::mem::replace(&mut constant[0], self.k.digits.word(0));
                self.k.digits.add_combination(constant, &[top], &self.k.top_power);
            }
            rows.extend_from_slice(&x);
        }
        rows
    }

    /// The matrix of the multiplication by x: the rows z^i a^j x.
    pub fn multiples(&self, x: &[A::Digit]) -> Vec<A::Digit> {
        let (e, mut x) = (self.k.degree(), x.to_vec());
        let mut rows = self.multiples_by_constants(x.clone());
        for _ in 1..self.size / e {
            let top = x.split_off(self.size - e);
            x.splice(0..0, self.k.zeros(e));
            self.k.digits.add_combination(&mut x, &top, &self.top_power);
            rows.extend(self.multiples_by_constants(x.clone()));
        }
        rows
    }

    /// The product of x with the element that has these `multiples`.
    pub fn times(&self, x: &[A::Digit], multiples: &[A::Digit]) -> Value<A> {
        let mut product = self.zero();
        self.k.digits.add_combination(&mut product, x, multiples);
        product
    }

    pub fn mul(&self, x: &[A::Digit], y: &[A::Digit]) -> Value<A> {
        self.times(x, &self.multiples(y))
    }

    pub fn pow(&self, x: &[A::Digit], exponent: &BigUint) -> Value<A> {
        let by_x = self.multiples(x);
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.times(&square, &by_x) } else { square }
        })
    }

    /// The inverse of an element that is not 0, by Fermat's little theorem.
    pub fn inverse(&self, x: &[A::Digit]) -> Value<A> {
        self.pow(x, &(&self.order - 2u8))
    }

    /// Adds `factor * row` to a vector.
    fn add_multiple(&self, sum: &mut [Value<A>], factor: &[A::Digit], row: &[Value<A>]) {
        if !Self::is_zero(factor) {
            let by_factor = self.multiples(factor);
            sum.iter_mut().zip(row).for_each(|(sum, x)| self.k.digits.add_combination(sum, x, &by_factor));
        }
    }

    /// The vector `factors * rows`, which has this width.
    pub fn combination(&self, factors: &[Value<A>], rows: &[Vec<Value<A>>], width: usize) -> Vec<Value<A>> {
        let mut sum = vec![self.zero(); width];
        factors.iter().zip(rows).for_each(|(factor, row)| self.add_multiple(&mut sum, factor, row));
        sum
    }

    /// The rank, and the determinant in case the matrix is square and has full rank, by Gauss' elimination.
    pub fn eliminate(&self, mut rows: Vec<Vec<Value<A>>>, width: usize) -> (usize, Value<A>) {
        let neg = |x: &[A::Digit]| x.iter().map(|digit| self.k.digits.neg(digit)).collect::<Value<A>>();
        let (mut rank, mut determinant) = (0, self.one());
        for column in 0..width {
            let Some(index) = rows.iter().position(|row| !Self::is_zero(&row[column])) else { continue };
            let pivot_row = rows.remove(index);
            let pivot = &pivot_row[column];
            (rank, determinant) = (rank + 1, self.mul(&determinant, pivot));
            if index % 2 == 1 {
                determinant = neg(&determinant);
            }
            let by_scale = self.multiples(&neg(&self.inverse(pivot)));
            for row in &mut rows {
                let factor = self.times(&row[column], &by_scale);
                self.add_multiple(&mut row[column + 1..], &factor, &pivot_row[column + 1..]);
            }
        }
        (rank, determinant)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::super::digits::Words;
    use super::*;
    use crate::{Field, Matrix, Polynomial, Random};

    fn small_fields() -> [Constants<Words>; 3] {
        let [two, three] = [2, 3].map(|p| Field::prime(p).unwrap());
        let four = Field::extension(&Polynomial::from_integers(&two, &[1, 1, 1]), "a").unwrap();
        [(2, two), (3, three), (2, four)].map(|(p, field)| Constants::new(Words(p), &field))
    }

    fn elements(ring: &Extension<Words>) -> Vec<Vec<u64>> {
        let (p, size) = (ring.k.digits.0, ring.size as u32);
        (0..p.pow(size)).map(|n| (0..size).map(|j| n / p.pow(j) % p).collect()).collect()
    }

    #[test]
    fn exactly_the_irreducible_moduli_give_fields() {
        let [two, three, four] = &small_fields();
        // Gauss' counts of the monic irreducible polynomials.
        for (k, degree, count) in [(two, 2, 1), (two, 4, 3), (two, 8, 30), (three, 4, 18), (four, 2, 6)] {
            let (mut ring, mut found) = (Extension::new(k, degree).unwrap(), 0);
            for top in elements(&ring) {
                ring.top_power = ring.multiples_by_constants(top);
                found += usize::from(ring.is_field(&k.field.order().unwrap().pow(degree / 2)));
            }
            assert_eq!(found, count, "degree {degree} over {}", k.field);
        }
    }

    #[test]
    fn each_element_is_drawn_and_all_but_zero_have_inverses() {
        for k in &small_fields() {
            for _ in 0..30 {
                let field = Extension::new(k, 2).unwrap();
                assert!(elements(&field)[1..].iter().all(|x| field.mul(x, &field.inverse(x)) == field.one()));
            }
            let field = Extension::new(k, 2).unwrap();
            let drawn: HashSet<_> = (0..1000).map(|_| field.random().unwrap()).collect();
            assert_eq!(drawn, HashSet::from_iter(elements(&field)));
        }
    }

    #[test]
    fn random_digits_reach_the_top_of_a_long_prime() {
        let prime = Field::prime((crate::BigInt::from(1) << 521) - 1).unwrap();
        let k = Constants::new(prime.clone(), &prime);
        let field = Extension::new(&k, 1).unwrap();
        assert_eq!(field.words_for_a_digit(), 9 + 2);
        assert!(field.random().unwrap()[0].to_rational().unwrap().numer().bits() > 460);
    }

    #[test]
    fn elimination_gives_the_rank_and_the_signed_determinant() {
        let ([_, k, _], mut random) = (&small_fields(), Random::new(1));
        let field = Extension::new(k, 1).unwrap();
        for _ in 0..200 {
            let [height, width] = [random.up_to(1) + 2, 3];
            let rows = (0..height).map(|_| (0..width).map(|_| random.element(&k.field)).collect()).collect();
            let matrix = Matrix::new(&k.field, width, rows).unwrap();
            let values = matrix.rows().iter().map(|row| row.iter().map(|x| k.constant(x)).collect());
            let (rank, determinant) = field.eliminate(values.collect(), width);
            assert_eq!(rank, matrix.rank());
            assert!(rank < width || determinant == k.constant(&matrix.determinant().unwrap()));
        }
    }
}
