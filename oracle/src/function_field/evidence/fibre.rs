//! The places over one prime p, and valuations there.
//!
//! Let the (p, pi_P) be distinct maximal ideals of an order O, and let the product of the pi_P^e_P be p times a unit.
//! Then every maximal ideal over p is one of them. At P the other pi are units, so pi_P divides p, and generates P.
//! So O is maximal at p, and v_P(pi_Q) is 1 for Q = P and 0 otherwise.

use super::data::{FibreEvidence, Quotient};
use super::model::{Model, Row, is_zero};
use super::order::{Chart, Germ, LocalOrder, divided};
use super::require;
use crate::function_field::fractions::degree;
use crate::function_field::table::Table;
use crate::{Element, Error, Matrix, Polynomial, Result};

pub(super) struct Branch {
    /// The numerator of pi.
    uniformiser: Row,
    pub ramification: usize,
    pub residue_degree: usize,
}

pub(super) struct Fibre {
    pub order: LocalOrder,
    /// That of O/pO.
    table: Table<Element>,
    pub places: Vec<Branch>,
}

impl Fibre {
    pub fn new(model: &Model, evidence: &FibreEvidence) -> Result<Fibre> {
        let n = model.equation.degree();
        Error::check_size("functions in an order", n, evidence.order.len())?;
        evidence
            .order
            .iter()
            .chain(evidence.places.iter().map(|(pi, _)| pi))
            .try_for_each(|z| model.admit(z))?;
        let order = LocalOrder::new(Chart::new(model, evidence.prime.as_ref())?, &evidence.order)?;
        let table = order.table()?;

        let (mut places, mut ideals) = (Vec::new(), Vec::new());
        for &(ref pi, ramification) in &evidence.places {
            let Germ { row, exponent } = order.chart.germ(pi);
            let uniformiser =
                order.chart.equation.product(&row, &[order.chart.power(exponent + order.depth)?]);
            let ideal = table.multiplication(&order.class(&uniformiser)?).reduced_echelon().0;
            let residue_degree = n - ideal.row_count();
            require(residue_degree > 0 && table.is_shown_maximal(&ideal), "a place is no maximal ideal")?;
            require(!ideals.contains(&ideal), "a place is listed twice")?;
            require((1..=n).contains(&ramification), "a ramification index is out of range")?;
            ideals.push(ideal);
            places.push(Branch { uniformiser, ramification, residue_degree });
        }
        let fibre = Fibre { order, table, places };
        let product = fibre.product(&fibre.ramification().collect::<Vec<_>>(), 2)?;
        let unit = fibre.order.class(&divided(product, &fibre.order.chart.prime)?)?;
        require(fibre.is_unit(&unit), "the places do not multiply to their prime").map(|()| fibre)
    }

    /// The prime, if it is finite.
    pub fn prime(&self) -> Option<&Polynomial> {
        self.order.chart.weight.is_none().then_some(&self.order.chart.prime)
    }

    pub fn ramification(&self) -> impl Iterator<Item = i128> {
        self.places.iter().map(|place| place.ramification as i128)
    }

    /// The degree over k of the sum of the places with these multiplicities.
    pub fn degree(&self, multiplicities: &[i128]) -> i128 {
        let degrees =
            self.places.iter().zip(multiplicities).map(|(place, m)| place.residue_degree as i128 * m);
        degrees.sum::<i128>() * degree(&self.order.chart.prime) as i128
    }

    fn is_unit(&self, class: &[Element]) -> bool {
        self.table.multiplication(class).rank() == class.len()
    }

    /// The numerator of the product of the pi_P to exponents that are not negative, modulo p^precision O.
    fn product(&self, exponents: &[i128], precision: i128) -> Result<Row> {
        let (order, modulus) = (&self.order, self.order.modulus(precision)?);
        let mut product = order.chart.equation.scalar(order.denominator().clone());
        let bits = exponents.iter().map(|exponent| i128::BITS - exponent.leading_zeros()).max().unwrap_or(0);
        for bit in (0..bits).rev() {
            product = order.multiply(&product, &product, &modulus)?;
            for (place, _) in
                self.places.iter().zip(exponents).filter(|(_, exponent)| *exponent >> bit & 1 == 1)
            {
                product = order.multiply(&product, &place.uniformiser, &modulus)?;
            }
        }
        Ok(product)
    }

    /// The classes modulo pO of some functions, each times one function that has the valuations `allowed`. It is an
    /// error unless v_P(z) + allowed_P >= 0 for every function and place.
    pub fn classes(&self, germs: &[Germ], allowed: &[i128]) -> Result<Matrix<Element>> {
        let (order, chart) = (&self.order, &self.order.chart);
        // That function is a product of the pi_P over p^shift.
        let shifts = allowed.iter().zip(self.ramification()).map(|(a, e)| -a.div_euclid(e));
        let shift = shifts.max().expect("there is a place");
        let exponents: Vec<i128> =
            allowed.iter().zip(self.ramification()).map(|(a, e)| a + shift * e).collect();
        let precision = germs.iter().map(|z| shift - z.exponent).fold(0, i128::max) + 1;
        let (factor, modulus) = (self.product(&exponents, precision)?, chart.power(precision + order.depth)?);
        let class = |z: &Germ| match shift - z.exponent {
            ..0 => order.class(&chart.equation.scalar(Polynomial::zero(modulus.field()))),
            missing => {
                let product = chart.equation.sum(&[(&z.row, &factor)], Some(&modulus));
                order.class(&divided(product, &chart.power(missing)?)?)
            }
        };
        let rows = germs.iter().map(class).collect::<Result<_>>()?;
        Matrix::new(self.table.0[0].field(), chart.equation.degree(), rows)
    }

    /// Whether the function with this class has at each place at least these valuations, which are from 0 to e_P.
    pub fn vanishes(&self, class: &[Element], valuations: &[i128]) -> Result<bool> {
        let rests: Vec<i128> = valuations.iter().zip(self.ramification()).map(|(v, e)| e - v).collect();
        let factor = self.order.class(&self.product(&rests, 1)?)?;
        Ok(self.table.multiplication(&factor).combine_rows(class)?.iter().all(Element::is_zero))
    }

    /// The valuations of a function that the model has admitted, if they are the stated ones: the quotient by a function
    /// with these is a unit.
    pub fn valuations(&self, function: &Quotient, stated: &[i64]) -> Result<Vec<i128>> {
        Error::check_size("valuations", self.places.len(), stated.len())?;
        let opposites: Vec<i128> = stated.iter().map(|&v| -i128::from(v)).collect();
        let class = self.classes(&[self.order.chart.germ(function)], &opposites)?;
        require(self.is_unit(&class.rows()[0]), "a valuation is higher than stated")?;
        Ok(stated.iter().map(|&v| v.into()).collect())
    }

    /// The exponents of the conductor of the generator, if they are the stated ones.
    ///
    /// Their ideal lies in the conductor if it lies in the generator's order. That order has a monic equation, so the
    /// conductor has twice its index in O.
    pub fn conductor(&self, stated: &[i64]) -> Result<Vec<i128>> {
        Error::check_size("exponents", self.places.len(), stated.len())?;
        let (order, exponents) = (&self.order, stated.iter().map(|&c| i128::from(c)).collect::<Vec<_>>());
        let has_index = self.degree(&exponents) == 2 * order.index * degree(&order.chart.prime) as i128;
        require(stated.iter().all(|&c| c >= 0) && has_index, "the conductor has another index")?;
        let (generator, modulus) = (self.product(&exponents, order.depth)?, order.denominator().pow(2u8));
        let is_inside = |w: &Row| is_zero(&order.chart.equation.sum(&[(w, &generator)], Some(&modulus)));
        require(order.basis().iter().all(is_inside), "the conductor is outside the order").map(|()| exponents)
    }
}
