//! The lattice (I, ||.||_D) of a divisor: its norm, its balls and its successive minima (Section 3).

use std::collections::BTreeSet;

use num_integer::Integer;
use num_rational::{BigRational, Rational64};

use super::fractions::{Fractions, over_constants};
use super::intersection::Intersection;
use super::{Divisor, Function};
use crate::algebra::scale_vector;
use crate::{Error, Matrix, Polynomial, RationalFunction, Result};

/// A vector of I, in coordinates on its basis, that attains a successive minimum.
struct Minimum {
    vector: Vec<Polynomial>,
    length: Rational64,
}

impl Divisor {
    /// The norm ||z||_D of equation `DivNorm`: the largest -(v_P(z) + v_P(D))/e_P over the infinite places. It is
    /// `None` for z = 0. A function of another curve is an error.
    pub fn norm(&self, z: &Function) -> Result<Option<BigRational>> {
        let mut norm = None;
        for place in self.curve.infinite_places() {
            let (coefficient, e) = (self.coefficient(place)?, place.ramification_index() as i64);
            norm = norm.max(place.valuation(z)?.map(|v| Rational64::new(-v - coefficient, e)));
        }
        let rounded = self.infinite.coordinates(&z.row).degree_of_row(0);
        assert_eq!(norm.map(|r| r.ceil().to_integer()), rounded, "t^r I_inf is the ball of radius r in F");
        Ok(norm.map(big))
    }

    /// A basis over k of the Riemann-Roch space L(D), as the intersection of I and I_inf (Theorem 3.1).
    pub fn basis(&self) -> Result<Vec<Function>> {
        Ok(self.functions(self.intersection()?))
    }

    /// The dimension of L(D) over k.
    pub fn dimension(&self) -> Result<usize> {
        Ok(self.intersection()?.row_count())
    }

    /// A basis of L(D), in coordinates on the basis of I.
    pub(super) fn intersection(&self) -> Result<Matrix<Polynomial>> {
        let basis = Intersection::new(&self.finite, &self.infinite).basis(0)?;
        let (dimension, expected) = (basis.row_count() as i64, self.euler_characteristic());
        let special = self.degree() <= -2 * self.curve.euler_characteristic();
        assert!(
            dimension == expected || (special && dimension > expected),
            "the theorem of Riemann and Roch"
        );
        Ok(basis)
    }

    /// The divisor D + sum floor(r e_P) P, over the infinite places. Its Riemann-Roch space is the ball of radius
    /// r in the lattice of D, and for an integer r it is D + r (t)_inf.
    pub fn at_radius(&self, r: &BigRational) -> Result<Divisor> {
        let mut infinite = self.infinite.clone();
        for place in self.curve.infinite_places() {
            let multiple = (r * BigRational::from_integer(place.ramification_index().into())).floor();
            infinite = infinite.times(&place.ideal.pow(-multiple.to_integer())?);
        }
        Ok(Divisor { infinite, ..self.clone() })
    }

    /// The successive minima sm(D), increasing.
    pub fn minima(&self) -> Result<Vec<BigRational>> {
        Ok(self.attained_minima()?.into_iter().map(|minimum| big(minimum.length)).collect())
    }

    /// A reduced basis of the lattice of D, by increasing norm.
    pub fn reduced_basis(&self) -> Result<Vec<Function>> {
        let (vectors, minima) = self.reduced_coordinates()?;
        let basis = self.functions(vectors);
        for (b, minimum) in basis.iter().zip(minima) {
            assert_eq!(self.norm(b)?, Some(minimum), "valuations and dimensions give the same norms");
        }
        Ok(basis)
    }

    /// Whether two divisors are isometric: whether they have the same successive minima. A divisor of another curve
    /// is an error.
    pub fn is_isometric(&self, other: &Divisor) -> Result<bool> {
        if self.curve != other.curve {
            return Err(Error::DifferentFields);
        }
        Ok(self.minima()? == other.minima()?)
    }

    /// A reduced basis in coordinates on the basis of I, and its norms.
    pub(super) fn reduced_coordinates(&self) -> Result<(Matrix<Polynomial>, Vec<BigRational>)> {
        let (rows, minima): (Vec<_>, _) =
            self.attained_minima()?.into_iter().map(|m| (m.vector, big(m.length))).unzip();
        let vectors = Matrix::from_rows(self.curve.field(), self.curve.degree(), rows);
        let determinant = Matrix::<RationalFunction>::from(vectors.clone()).determinant()?;
        assert_eq!(determinant.degree(), Some(0), "vectors that attain the minima are a basis");
        Ok((vectors, minima))
    }

    /// The minima from dimensions alone: r is one as often as the ball of radius r is larger than the smaller minima
    /// explain. Only radii with a denominator e_P can be one.
    fn attained_minima(&self) -> Result<Vec<Minimum>> {
        let n = self.curve.degree();
        let indices = self.curve.infinite_places().iter().map(|place| place.ramification_index() as i64);
        let rests: BTreeSet<_> = indices.flat_map(|e| (0..e).map(move |j| Rational64::new(-j, e))).collect();
        let at_rest =
            |rest| Ok((rest, Intersection::new(&self.finite, &self.at_radius(&big(rest))?.infinite)));
        let intersections = rests.into_iter().map(at_rest).collect::<Result<Vec<_>>>()?;
        let ((_, integral), fractional) = intersections.split_last().expect("0 is a rest");

        // By Riemann's inequality the ball of this radius is not 0.
        let mut r = Integer::div_ceil(&(1 - self.euler_characteristic()), &(n as i64));
        while integral.basis(r - 1)?.row_count() > 0 {
            r -= 1;
        }
        let mut minima = Vec::new();
        while minima.len() < n {
            let ball = integral.basis(r)?;
            for (rest, intersection) in fractional {
                if explained(&minima, r.into()).count() < ball.row_count() {
                    extend(&mut minima, &intersection.basis(r)?, rest + r);
                }
            }
            extend(&mut minima, &ball, r.into());
            r += 1;
        }
        let sum: i64 = minima.iter().map(|minimum| 1 - minimum.length.ceil().to_integer()).sum();
        assert_eq!((minima.len(), sum), (n, self.euler_characteristic()), "the minima and the genus agree");
        Ok(minima)
    }

    /// deg D + c (1 - g), where c is the degree of the full constant field.
    fn euler_characteristic(&self) -> i64 {
        self.degree() + self.curve.euler_characteristic()
    }

    /// The functions with these coordinates on the basis of I.
    pub(super) fn functions(&self, coordinates: Matrix<Polynomial>) -> Vec<Function> {
        Function::from_rows(
            self.curve.equation(),
            &Fractions::from(coordinates).times(&self.finite.basis_rows()),
        )
    }
}

/// The pairs (b, j) for which t^j b lies in the ball of a radius (Corollary 3.2).
fn explained(minima: &[Minimum], radius: Rational64) -> impl Iterator<Item = (&Minimum, usize)> {
    minima
        .iter()
        .flat_map(move |b| (0..=(radius - b.length).floor().to_integer()).map(move |j| (b, j as usize)))
}

/// Adds to the minima below a radius the vectors of its ball that their multiples do not span.
fn extend(minima: &mut Vec<Minimum>, ball: &Matrix<Polynomial>, radius: Rational64) {
    let known = explained(minima, radius).count();
    if known == ball.row_count() {
        return;
    }
    let multiple =
        |(b, j): (&Minimum, usize)| scale_vector(&Polynomial::monomial(ball.field().one(), j), &b.vector);
    let rows: Vec<_> = explained(minima, radius).map(multiple).chain(ball.rows().iter().cloned()).collect();
    let independent = over_constants(ball.field(), &rows).transpose().independent_columns();
    let new = independent.iter().filter(|&&i| i >= known);
    assert_eq!(
        known + new.clone().count(),
        ball.row_count(),
        "the multiples are independent, and in the ball"
    );
    minima.extend(new.map(|&i| Minimum { vector: rows[i].clone(), length: radius }));
}

fn big(r: Rational64) -> BigRational {
    BigRational::new((*r.numer()).into(), (*r.denom()).into())
}
