//! Places, as the prime ideals of O_F and O_F,inf, and their valuations (Section 3).

use std::fmt::{self, Debug, Display, Formatter};
use std::sync::Arc;

use super::fractions::{Fractions, degree};
use super::order::{Order, Side};
use super::residue::ResidueField;
use super::table::combination;
use super::{Function, Ideal};
use crate::{Matrix, Polynomial, RationalFunction, Result};

/// A place P of a [`FunctionField`](crate::FunctionField), which makes it.
#[derive(Clone, PartialEq, Eq)]
pub struct Place {
    pub(super) ideal: Ideal,
    pub(super) inverse: Ideal,
    /// The prime p below, in the local variable.
    prime: Polynomial,
    /// The multiplication by an element of p/P outside pO. Divided by p, it lowers v_P by 1 and no other valuation.
    lowering: Matrix<Polynomial>,
    ramification: usize,
}

impl Place {
    /// The places over a monic irreducible polynomial p in the local variable: the maximal ideals of O/pO.
    pub(super) fn over(order: &Arc<Order>, prime: &Polynomial) -> Vec<Place> {
        let (residues, one) = (ResidueField::new(prime), RationalFunction::one(order.field()));
        let ideals = residues.table(&order.table).maximal_ideals();
        let place = |ideal| Place::new(Ideal::new(order, &one, residues.preimage(ideal)), prime);
        let mut places: Vec<Place> = ideals.iter().map(place).collect();
        places.sort_by_key(|place| (place.ramification, place.residue_degree()));
        let total: usize = places.iter().map(|place| place.ramification * place.residue_degree()).sum();
        assert_eq!(total, order.rank(), "the sum of e * f over a prime is n");
        places
    }

    fn new(ideal: Ideal, prime: &Polynomial) -> Place {
        let inverse = ideal.inverse();
        let outside = inverse.rows.rows().iter().find(|row| divided_by(row, prime).is_none());
        let lowering = ideal.order.table.multiplication(outside.expect("the entries are coprime"));
        let mut p = vec![Polynomial::zero(prime.field()); ideal.order.rank()];
        p[0] = prime.clone();
        Place { ramification: lowerings(p, &lowering, prime), ideal, inverse, prime: prime.clone(), lowering }
    }

    /// Whether the place is finite or infinite.
    pub fn side(&self) -> Side {
        self.ideal.side()
    }

    /// The prime ideal.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The ramification index e over the place of K below.
    pub fn ramification_index(&self) -> usize {
        self.ramification
    }

    /// The degree f of the residue field over that of the place of K below.
    pub fn residue_degree(&self) -> usize {
        self.degree() / degree(&self.prime)
    }

    /// The degree of the residue field over k.
    pub fn degree(&self) -> usize {
        self.ideal.norm_degree() as usize
    }

    /// v_P(z), and `None` for z = 0. A function of another curve is an error.
    pub fn valuation(&self, z: &Function) -> Result<Option<i64>> {
        self.ideal.order.equation.check_same(&z.equation)?;
        if z.is_zero() {
            return Ok(None);
        }
        let coordinates = self.ideal.order.coordinates(&z.row);
        Ok(Some(self.of_integral(&coordinates.rows()[0]) - self.of_polynomial(&coordinates.denominator)))
    }

    /// The exponent of this place in an ideal of its order: the least valuation on a basis.
    pub(super) fn exponent_in(&self, ideal: &Ideal) -> i64 {
        let scale =
            self.of_polynomial(ideal.scale.numerator()) - self.of_polynomial(ideal.scale.denominator());
        scale + ideal.rows.rows().iter().map(|row| self.of_integral(row)).min().expect("there is a row")
    }

    fn of_polynomial(&self, a: &Polynomial) -> i64 {
        (self.ramification * a.multiplicity(&self.prime)) as i64
    }

    /// The valuation of a nonzero element of the order, from its coordinates.
    fn of_integral(&self, row: &[Polynomial]) -> i64 {
        let quotients = std::iter::successors(Some(row.to_vec()), |row| divided_by(row, &self.prime));
        let (powers_of_p, rest) = quotients.enumerate().last().expect("the row itself comes first");
        (powers_of_p * self.ramification + lowerings(rest, &self.lowering, &self.prime)) as i64
    }

    /// Functions whose common zeros are this place, once. The first is the prime below: a polynomial, or 1/t.
    pub fn generators(&self) -> Vec<Function> {
        let order = &self.ideal.order;
        let prime = Fractions::single(vec![self.prime.clone()], Polynomial::one(order.field()));
        let prime = &self.side().rewrite(prime).to_matrix()[(0, 0)];
        let mut generators = vec![Function::power_of_y(&order.equation, 0).scale(prime)];
        let mut generated = Ideal::unit(order).scaled(&self.prime.clone().into());
        for z in self.ideal.basis() {
            if !generated.outside(&z.row).is_empty() {
                generators.push(z);
                let rows = Function::to_rows(&order.equation, &generators).expect("they lie on this curve");
                generated = Ideal::generated(order, &rows);
            }
        }
        assert_eq!(generated, self.ideal);
        generators
    }

    /// The place as text that reads back as a divisor, in the given variables. `Display` uses `x` and `y`.
    pub fn to_string_in(&self, x: &str, y: &str) -> String {
        let generators: Vec<String> = self.generators().iter().map(|z| z.to_string_in(x, y)).collect();
        format!("Place({})", generators.join(", "))
    }
}

impl Ideal {
    /// The places with a nonzero exponent in this ideal, each with that exponent.
    pub fn factor(&self) -> Vec<(Place, i64)> {
        let support = self.minimum() * self.scale.numerator() * self.scale.denominator();
        let places = support.prime_factors().into_iter().flat_map(|p| Place::over(&self.order, &p));
        let with_exponent = |place: Place| {
            let exponent = place.exponent_in(self);
            (exponent != 0).then_some((place, exponent))
        };
        let factors: Vec<_> = places.filter_map(with_exponent).collect();
        let degree: i64 = factors.iter().map(|(place, exponent)| place.degree() as i64 * exponent).sum();
        assert_eq!(degree, self.norm_degree(), "the norm is multiplicative");
        factors
    }
}

/// How often a nonzero element of the order can be multiplied by lowering/p and stay in the order.
fn lowerings(row: Vec<Polynomial>, lowering: &Matrix<Polynomial>, p: &Polynomial) -> usize {
    std::iter::successors(Some(row), |row| divided_by(&combination(row, lowering), p)).count() - 1
}

/// The quotient of a row by p, if p divides every entry.
fn divided_by(row: &[Polynomial], p: &Polynomial) -> Option<Vec<Polynomial>> {
    row.iter().map(|a| a.div_rem(p).ok().filter(|(_, r)| r.is_zero()).map(|(q, _)| q)).collect()
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_in("x", "y"))
    }
}

impl Debug for Place {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
