//! An order at one prime p, with the basis w_i = g_i(theta)/p^k_i for monic g_i of degree i.
//!
//! At infinity the variable is 1/t and the generator is theta/t^C, so that there p is the variable. An element of the
//! order is held as its numerator over p^K, for the largest k_i = K. Changing that by a multiple of p^(N+K) changes
//! the element by one of p^N O, which is all the precision that is kept.

use super::data::Quotient;
use super::locus::split;
use super::model::{Model, Monic, Row};
use super::require;
use crate::function_field::fractions::degree;
use crate::function_field::residue::ResidueField;
use crate::function_field::table::Table;
use crate::{Element, Error, Matrix, Polynomial, Result};

/// No power of a prime has a higher degree, whatever the evidence says.
const HIGHEST_DEGREE: usize = 1 << 20;

/// A function near p: up to a unit of the local ring of p, it is p^exponent times a polynomial in the generator.
pub(super) struct Germ {
    pub row: Row,
    pub exponent: i128,
}

/// A prime, with the equation of the generator that is integral there.
pub(super) struct Chart {
    pub equation: Monic,
    pub prime: Polynomial,
    /// C, at infinity.
    pub weight: Option<usize>,
}

impl Chart {
    pub fn new(model: &Model, prime: Option<&Polynomial>) -> Result<Chart> {
        let (top_power, n) = (model.equation.top_power.clone(), model.equation.degree());
        if let Some(prime) = prime {
            model.field().check_same(prime.field())?;
            require(
                *prime == prime.monic() && prime.is_irreducible(),
                "a prime is not monic and irreducible",
            )?;
            return Ok(Chart { equation: Monic { top_power }, prime: prime.clone(), weight: None });
        }
        let ratios = top_power.iter().enumerate().filter_map(|(i, a)| Some(a.degree()?.div_ceil(n - i)));
        let weight = ratios.max().unwrap_or(0);
        let equation = Monic { top_power: at_infinity(&top_power, weight, weight * n) };
        Ok(Chart { equation, prime: Polynomial::variable(model.field()), weight: Some(weight) })
    }

    /// For a quotient that the model has admitted.
    pub fn germ(&self, Quotient { numerator, denominator }: &Quotient) -> Germ {
        let Some(weight) = self.weight else {
            return Germ { row: numerator.clone(), exponent: -(split(denominator, &self.prime).0 as i128) };
        };
        let degrees = numerator.iter().enumerate().filter_map(|(i, a)| Some(a.degree()? + weight * i));
        let top = degrees.max().unwrap_or(0);
        Germ { row: at_infinity(numerator, weight, top), exponent: degree(denominator) as i128 - top as i128 }
    }

    pub fn power(&self, exponent: i128) -> Result<Polynomial> {
        require(exponent >= 0, "a function is outside the order")?;
        match usize::try_from(exponent).ok().filter(|&e| e <= HIGHEST_DEGREE / degree(&self.prime)) {
            Some(exponent) => Ok(self.prime.pow(exponent)),
            None => Err(Error::TooLarge("a power of a prime")),
        }
    }
}

/// A polynomial in t and theta over t^top, in 1/t and theta/t^weight.
fn at_infinity(row: &[Polynomial], weight: usize, top: usize) -> Row {
    let reversed = |(i, a): (usize, &Polynomial)| match a.is_zero() {
        true => a.clone(),
        false => a.reversed(top - weight * i, usize::MAX),
    };
    row.iter().enumerate().map(reversed).collect()
}

/// A module with such a basis. It is an order once `table` has succeeded.
pub(super) struct LocalOrder {
    pub chart: Chart,
    /// The g_i.
    monics: Vec<Row>,
    /// The p^(K - k_i). The first is p^K.
    cofactors: Vec<Polynomial>,
    /// p^(K + 1).
    precision: Polynomial,
    /// K.
    pub depth: i128,
    /// The sum of the k_i.
    pub index: i128,
    residues: ResidueField,
}

impl LocalOrder {
    /// For n quotients that the model has admitted.
    pub fn new(chart: Chart, basis: &[Quotient]) -> Result<LocalOrder> {
        let germs: Vec<Germ> = basis.iter().map(|w| chart.germ(w)).collect();
        let is_monic = |(i, w): (usize, &Germ)| {
            w.exponent <= 0 && w.row[i].is_one() && w.row[i + 1..].iter().all(Polynomial::is_zero)
        };
        require(
            germs[0].exponent == 0 && germs.iter().enumerate().all(is_monic),
            "an order is not triangular",
        )?;
        let depth = germs.iter().map(|w| -w.exponent).max().expect("n is positive");
        Ok(LocalOrder {
            cofactors: germs.iter().map(|w| chart.power(depth + w.exponent)).collect::<Result<_>>()?,
            precision: chart.power(depth + 1)?,
            depth,
            index: germs.iter().map(|w| -w.exponent).sum(),
            monics: germs.into_iter().map(|w| w.row).collect(),
            residues: ResidueField::new(&chart.prime),
            chart,
        })
    }

    /// p^K.
    pub fn denominator(&self) -> &Polynomial {
        &self.cofactors[0]
    }

    /// The numerators of the w_i.
    pub fn basis(&self) -> Vec<Row> {
        self.monics.iter().zip(&self.cofactors).map(|(g, c)| g.iter().map(|a| a * c).collect()).collect()
    }

    /// The multiplication table of O/pO. It is an error unless every w_i w_j lies in the module.
    pub fn table(&self) -> Result<Table<Element>> {
        let (basis, modulus) = (self.basis(), self.modulus(1)?);
        let mut products: Vec<Vec<Row>> = Vec::new();
        for (i, a) in basis.iter().enumerate() {
            let coordinates = |b| self.coordinates(&self.multiply(a, b, &modulus)?);
            products.push(basis[..=i].iter().map(coordinates).collect::<Result<_>>()?);
        }
        let n = basis.len();
        Ok(Table(
            (0..n).map(|i| self.classes((0..n).map(|j| products[i.max(j)][i.min(j)].clone()))).collect(),
        ))
    }

    /// The modulus with which `multiply` is right modulo p^precision O.
    pub fn modulus(&self, precision: i128) -> Result<Polynomial> {
        self.chart.power(precision + 2 * self.depth)
    }

    pub fn multiply(&self, a: &Row, b: &Row, modulus: &Polynomial) -> Result<Row> {
        divided(self.chart.equation.sum(&[(a, b)], Some(modulus)), self.denominator())
    }

    /// The class modulo pO of the element with this numerator. It is an error if that is outside the order.
    pub fn class(&self, numerator: &Row) -> Result<Vec<Element>> {
        Ok(self.classes([self.coordinates(numerator)?]).into_rows().remove(0))
    }

    fn classes(&self, rows: impl IntoIterator<Item = Row>) -> Matrix<Element> {
        self.residues.matrix(&Matrix::from_rows(self.chart.equation.field(), self.monics.len(), rows))
    }

    /// The coordinates on the w_i, right modulo p.
    fn coordinates(&self, numerator: &Row) -> Result<Row> {
        let field = self.chart.equation.field();
        let mut on_monics = numerator.clone();
        for i in (0..on_monics.len()).rev() {
            let higher = on_monics[i + 1..].iter().zip(self.monics[i + 1..].iter().map(|g| &g[i]));
            let rest = &on_monics[i] - Polynomial::sum_of_products(field, higher);
            on_monics[i] = rest.div_rem_by_series(&self.precision).1;
        }
        on_monics.into_iter().zip(&self.cofactors).map(|(a, cofactor)| quotient(a, cofactor)).collect()
    }
}

/// The quotient of a numerator by a power of p. Where that does not divide it, the quotient is outside the order.
pub(super) fn divided(row: Row, power: &Polynomial) -> Result<Row> {
    row.into_iter().map(|a| quotient(a, power)).collect()
}

fn quotient(a: Polynomial, power: &Polynomial) -> Result<Polynomial> {
    if a.is_zero() || power.degree() == Some(0) {
        return Ok(a);
    }
    let (quotient, remainder) = a.div_rem_by_series(power);
    require(remainder.is_zero(), "a function is outside the order").map(|()| quotient)
}
