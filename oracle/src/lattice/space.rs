//! Normed spaces: K^n with a weight for each column (Definitions 1.1 to 1.5), and the reduction map.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::check_vector;
use crate::budget::{charge, price};
use crate::{Element, Error, Field, Polynomial, RationalFunction, Result, Ring};

/// The normed space K(w_1) ⊥ ... ⊥ K(w_n) of Definition 1.2 (`deflat`), for any rational weights w_j.
///
/// Every normed space is isometric to one of these (Lemma 1.9).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormedSpace {
    field: Field,
    weights: Vec<BigRational>,
}

impl NormedSpace {
    /// K^n, with the norm max(|x_j| + w_j).
    pub fn new(field: &Field, weights: Vec<BigRational>) -> NormedSpace {
        weights.iter().for_each(|w| charge(price::euclid(w.numer()) + price::euclid(w.denom())));
        NormedSpace { field: field.clone(), weights: weights.iter().map(BigRational::reduced).collect() }
    }

    /// K^n, with the norm max |x_j|.
    pub fn unweighted(field: &Field, dimension: usize) -> NormedSpace {
        NormedSpace::new(field, vec![BigRational::default(); dimension])
    }

    /// The constant field k.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The weight of each column.
    pub fn weights(&self) -> &[BigRational] {
        &self.weights
    }

    /// The dimension n over K.
    pub fn dimension(&self) -> usize {
        self.weights.len()
    }

    /// The norm of Definition 1.1 (`norm`). `None` stands for minus infinity, the norm of 0, and compares so.
    pub fn norm(&self, x: &[RationalFunction]) -> Result<Option<BigRational>> {
        check_vector(&self.field, self.dimension(), x)?;
        Ok(self.length(x))
    }

    /// The orthogonal sum of Definition 1.4.
    pub fn orthogonal_sum(&self, other: &NormedSpace) -> Result<NormedSpace> {
        self.field.check_same(&other.field)?;
        Ok(NormedSpace::new(&self.field, [self.weights(), other.weights()].concat()))
    }

    /// The twist E(r) of Definition 1.5 (`twist`), in which every norm is larger by r.
    pub fn twist(&self, r: &BigRational) -> NormedSpace {
        NormedSpace::new(&self.field, self.weights.iter().map(|w| w + r).collect())
    }

    /// The space with the norm rounded up, of Lemma 2.17 (`optimalbasis`).
    pub fn rounded(&self) -> NormedSpace {
        NormedSpace::new(&self.field, self.weights.iter().map(BigRational::ceil).collect())
    }

    /// The multiset sm(E) of Lemma 1.19 (`multi`), as the increasing lengths of an orthonormal basis.
    pub fn length_classes(&self) -> Vec<BigRational> {
        sorted(self.weights.iter().map(class))
    }

    /// The signature Sig(E) of Proposition 1.10 (`basic`): the norms modulo 1, as increasing numbers in (-1, 0].
    pub fn signature(&self) -> Vec<BigRational> {
        let mut classes = self.length_classes();
        classes.dedup();
        classes
    }

    /// The volume vol(E) of Definition 1.29: that of an orthonormal basis.
    pub fn volume(&self) -> BigRational {
        self.length_classes().iter().sum()
    }

    /// The dimension over k of V_r, the vectors of norm at most r modulo the shorter ones (Corollary 1.18, `basisV`).
    pub fn quotient_dimension(&self, r: &BigRational) -> usize {
        self.columns_of_class(r).len()
    }

    /// The reduction map red_r of Section 1.2. A vector of norm above r is an error.
    ///
    /// The image is in the basis of V_r that the vectors t^(r - w_j) e_j give, for the w_j congruent to r.
    pub fn reduction_map(&self, r: &BigRational, x: &[RationalFunction]) -> Result<Vec<Element>> {
        if self.norm(x)?.is_some_and(|norm| norm > *r) {
            return Err(Error::Undefined("the reduction map at r takes only vectors of norm at most r"));
        }
        Ok(self.red(r, x))
    }

    /// [`NormedSpace::reduction_map`], for a vector that is known to have norm at most r.
    pub(super) fn red(&self, r: &BigRational, x: &[impl Entry]) -> Vec<Element> {
        // This is zc(t^(w_j - r) x_j), without forming a power of t that may be huge.
        let zero_coefficient = |j: usize| {
            if self.term_length(j, &x[j]).as_ref() == Some(r) { x[j].leading() } else { self.field.zero() }
        };
        self.columns_of_class(r).into_iter().map(zero_coefficient).collect()
    }

    /// The columns whose weight is congruent to r modulo 1.
    pub(super) fn columns_of_class(&self, r: &BigRational) -> Vec<usize> {
        (0..self.dimension()).filter(|&j| congruent(&self.weights[j], r)).collect()
    }

    /// The norm of a e_j.
    pub(super) fn term_length(&self, j: usize, a: &impl Entry) -> Option<BigRational> {
        charge(price::GLANCE);
        Some(plus_integer(&self.weights[j], a.valuation_degree()?.into()))
    }

    /// [`NormedSpace::norm`], for a vector that is known to lie in the space.
    pub(crate) fn length(&self, x: &[impl Entry]) -> Option<BigRational> {
        x.iter().enumerate().filter_map(|(j, a)| self.term_length(j, a)).max()
    }

    /// The pivot of a vector: the last column that attains its norm. The vector 0 has none.
    pub(crate) fn pivot(&self, x: &[impl Entry]) -> Option<usize> {
        x.iter().enumerate().filter_map(|(j, a)| Some((self.term_length(j, a)?, j))).max().map(|(_, j)| j)
    }

    /// The space onto which x -> (x_1 g_1, ..., x_n g_n) is an isometry (Section 2.1).
    pub(super) fn after_multiplying_by(&self, g: &[Polynomial]) -> NormedSpace {
        let weight =
            |(w, g): (&BigRational, &Polynomial)| w - BigInt::from(g.degree().expect("g is not zero"));
        NormedSpace::new(&self.field, self.weights.iter().zip(g).map(weight).collect())
    }
}

/// What a norm asks of the entries of a vector.
pub(crate) trait Entry: Ring {
    /// The degree function |a|.
    fn valuation_degree(&self) -> Option<i64>;
    /// zc(t^-|a| a).
    fn leading(&self) -> Element;
}

impl Entry for RationalFunction {
    fn valuation_degree(&self) -> Option<i64> {
        self.degree()
    }

    fn leading(&self) -> Element {
        self.leading_coefficient()
    }
}

impl Entry for Polynomial {
    fn valuation_degree(&self) -> Option<i64> {
        self.degree().map(|degree| degree as i64)
    }

    fn leading(&self) -> Element {
        self.leading_coefficient()
    }
}

/// The class of r modulo 1, as its member in (-1, 0].
pub(super) fn class(r: &BigRational) -> BigRational {
    plus_integer(r, -r.ceil().to_integer())
}

/// Whether r - s is an integer.
pub(super) fn congruent(r: &BigRational, s: &BigRational) -> bool {
    charge(price::linear(r.numer()) + price::division(r.numer(), r.denom()));
    r.denom() == s.denom() && (r.numer() - s.numer()) % r.denom() == BigInt::ZERO
}

/// The sum r + n, which is in lowest terms because r is.
fn plus_integer(r: &BigRational, n: BigInt) -> BigRational {
    charge(price::length(r));
    BigRational::new_raw(r.numer() + n * r.denom(), r.denom().clone())
}

/// The numbers in increasing order.
pub(crate) fn sorted(numbers: impl IntoIterator<Item = BigRational>) -> Vec<BigRational> {
    let mut numbers: Vec<BigRational> = numbers.into_iter().collect();
    numbers.sort();
    numbers
}
