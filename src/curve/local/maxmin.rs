//! Stainsby's MaxMin algorithm: a reduced triangular basis of a fractional ideal at one prime.
//!
//! For the ideal of the functions whose valuation at place k is at least `orders[k]`, the weight of a polynomial is
//! the least `(valuation - order) / ramification`. The basis has a monic polynomial of greatest weight in each degree.

use dashu_ratio::RBig;

use super::{Decomposition, ceiling};
use crate::algebra::field::Field;
use crate::curve::bivariate::Bivariate;

pub(in crate::curve) struct LocalBasis<F: Field> {
    /// The i-th is monic of degree i.
    pub polynomials: Vec<Bivariate<F>>,
    /// They do not decrease. The polynomials over p to the floors of their weights generate the ideal.
    pub weights: Vec<RBig>,
}

impl<F: Field> LocalBasis<F> {
    pub fn floors(&self) -> Vec<i64> {
        self.weights
            .iter()
            .map(|weight| weight.floor().try_into().expect("a weight is a quotient of words"))
            .collect()
    }
}

/// A place, by the numbers that MaxMin needs. Its numerator of degree d is the product of its keys to the
/// digits of d in the mixed base `radices`; that of its local degree is its local factor.
struct Row {
    ramification: i64,
    residue_degree: i64,
    radices: Vec<usize>,
    /// The valuations at every place of each numerator. The local factor's at its own place is left as 0.
    numerators: Vec<Vec<i64>>,
}

/// The digits of a degree, the last of which counts the local factor.
fn digits(mut degree: usize, radices: &[usize]) -> Vec<usize> {
    let mut digits = Vec::new();
    for radix in radices {
        digits.push(degree % radix);
        degree /= radix;
    }
    digits.push(degree);
    digits
}

impl Row {
    /// `keys` holds the valuations of each key at every place.
    fn new(ramification: usize, radices: Vec<usize>, keys: &[Vec<i64>]) -> Self {
        let degree: usize = radices.iter().product();
        let numerator = |degree| {
            let digits = digits(degree, &radices);
            let at = |place| keys.iter().zip(&digits).map(|(key, digit)| key[place] * *digit as i64).sum();
            (0..keys[0].len()).map(at).collect()
        };
        let numerators = (0..=degree).map(numerator).collect();
        Self {
            ramification: ramification as i64,
            residue_degree: (degree / ramification) as i64,
            radices,
            numerators,
        }
    }

    fn degree(&self) -> usize {
        self.numerators.len() - 1
    }

    fn factor_at(&self, place: usize) -> i64 {
        self.numerators[self.degree()][place]
    }

    fn own_values(&self, place: usize) -> impl Iterator<Item = i64> {
        self.numerators[..self.degree()].iter().map(move |values| values[place])
    }
}

pub(super) struct Table {
    rows: Vec<Row>,
    /// The sum of the weights of a reduced basis of the maximal order, from the local factors and their resultants.
    volume: RBig,
}

/// The choices of MaxMin, before any polynomial is multiplied.
struct Plan {
    weights: Vec<RBig>,
    /// The place whose numerator grows after each polynomial.
    steps: Vec<usize>,
    /// The valuation that each place's approximate factor must reach.
    precisions: Vec<i64>,
}

impl Table {
    fn new(rows: Vec<Row>) -> Self {
        let mut volume = RBig::ZERO;
        for (place, row) in rows.iter().enumerate() {
            volume += RBig::from(row.own_values(place).sum::<i64>()) / RBig::from(row.ramification);
            volume += RBig::from(
                rows[..place].iter().map(|other| other.factor_at(place)).sum::<i64>() * row.residue_degree,
            );
        }
        Self { rows, volume }
    }

    fn conductor(&self, place: usize) -> i64 {
        let row = &self.rows[place];
        let index: i64 = row.own_values(place).map(|value| value / row.ramification).sum();
        2 * index / row.residue_degree + self.rows.iter().map(|other| other.factor_at(place)).sum::<i64>()
    }

    /// Raises the degree, again and again, at the first place where the weight is least.
    fn plan(&self, orders: &[i64]) -> Plan {
        let rows = &self.rows;
        let mut plan = Plan { weights: Vec::new(), steps: Vec::new(), precisions: vec![0; rows.len()] };
        let mut degrees = vec![0; rows.len()];
        let mut excess: Vec<i64> = orders.iter().map(|order| -order).collect();
        loop {
            let is_open = |place: &usize| degrees[*place] < rows[*place].degree();
            let compare = |a: &usize, b: &usize| {
                (excess[*a] * rows[*b].ramification).cmp(&(excess[*b] * rows[*a].ramification))
            };
            let Some(least) = (0..rows.len()).filter(is_open).min_by(compare) else { break };
            let row = &rows[least];
            plan.weights.push(RBig::from(excess[least]) / RBig::from(row.ramification));
            for place in (0..rows.len()).filter(|place| !is_open(place)) {
                let wanted =
                    ceiling(excess[least] * rows[place].ramification, row.ramification) - excess[place];
                plan.precisions[place] = plan.precisions[place].max(wanted);
            }
            for (place, excess) in excess.iter_mut().enumerate() {
                *excess += row.numerators[degrees[least] + 1][place] - row.numerators[degrees[least]][place];
            }
            degrees[least] += 1;
            plan.steps.push(least);
        }
        let shift: i64 = rows.iter().zip(orders).map(|(row, order)| row.residue_degree * order).sum();
        let sum = plan.weights.iter().fold(RBig::from(shift), |sum, weight| sum + weight);
        assert_eq!(sum, self.volume, "a MaxMin basis has no orthogonal defect");
        plan
    }
}

impl<F: Field> Decomposition<F> {
    /// Built outside `get_or_init`, which would hang if a thread that waits within a product came back for it.
    fn table(&self) -> &Table {
        if let Some(table) = self.table.get() {
            return table;
        }
        let mut rows = Vec::new();
        for (own, branch) in self.branches.iter().enumerate() {
            let mut keys = Vec::new();
            for key in branch.keys() {
                let mut values = vec![0; self.branches.len()];
                for (place, other) in self.branches.iter().enumerate() {
                    if place != own || key.len() < branch.key.len() {
                        values[place] = other.valuation(key, &self.prime);
                    }
                }
                keys.push(values);
            }
            let radices = branch.levels.iter().map(|level| level.radix()).collect();
            rows.push(Row::new(branch.ramification(), radices, &keys));
        }
        self.table.get_or_init(|| Table::new(rows))
    }

    /// The exponent of each place in the conductor of the equation's order.
    pub fn conductor(&self) -> Vec<i64> {
        (0..self.branches.len()).map(|place| self.table().conductor(place)).collect()
    }

    /// A reduced basis of the functions whose valuations at the places are at least `orders`.
    pub fn basis(&self, orders: &[i64]) -> LocalBasis<F> {
        let (table, field) = (self.table(), self.prime.field());
        let Plan { weights, steps, precisions } = table.plan(orders);
        let spread = (&weights[weights.len() - 1] - &weights[0]).ceil();
        let precision =
            self.prime.precision(usize::try_from(spread).expect("weights do not decrease").max(1));
        let mut polynomials = vec![Bivariate::one(field)];
        // The places whose local factors are in the product already, apart from the others' numerators.
        let (mut closed, mut degrees) = (Bivariate::one(field), vec![0; self.branches.len()]);
        for &place in &steps[..steps.len() - 1] {
            let (branch, row) = (&self.branches[place], &table.rows[place]);
            degrees[place] += 1;
            if degrees[place] == row.degree() {
                closed = closed.mul(&branch.approximation(precisions[place], &self.prime), &precision, field);
            } else if degrees[place] % row.radices[0] != 0 {
                polynomials.push(polynomials[polynomials.len() - 1].mul(
                    &branch.levels[0].key,
                    &precision,
                    field,
                ));
                continue;
            }
            let mut product = closed.clone();
            for ((branch, row), degree) in self.branches.iter().zip(&table.rows).zip(&degrees) {
                for (level, digit) in branch.levels.iter().zip(digits(*degree, &row.radices)) {
                    product =
                        (0..digit).fold(product, |product, _| product.mul(&level.key, &precision, field));
                }
            }
            polynomials.push(product);
        }
        LocalBasis { polynomials, weights }
    }
}
