//! Finds the subsets of a set whose sums nearly vanish, by LLL reduction in exact integers.

use dashu_base::{DivEuclid, RemEuclid};
use dashu_int::IBig;

use crate::control::watch::checkpoint;

/// A lattice that holds, for each wanted subset, a short vector that starts with its scaled indicator.
pub(super) struct Knapsack {
    size: usize,
    rows: Vec<Vec<IBig>>,
}

impl Knapsack {
    pub(super) fn new(size: usize) -> Self {
        let row = |i| (0..size).map(|j| IBig::from(if i == j { size } else { 0 })).collect();
        Self { size, rows: (0..size).map(row).collect() }
    }

    /// Takes in that over each wanted subset the sum of `values` is within `size + 1` of a multiple of `2^bits`.
    pub(super) fn constrain(&mut self, values: &[IBig], bits: usize) {
        let modulus = IBig::ONE << bits;
        for row in &mut self.rows {
            row.push((dot(row, values) / self.size).rem_euclid(&modulus).into());
        }
        let width = self.rows[0].len();
        let mut multiple = vec![IBig::ZERO; width];
        multiple[width - 1] = modulus;
        self.rows.insert(0, multiple);
        let squared_bound = IBig::from(width) * (self.size + 1) * (self.size + 1);
        let volumes = reduce(&mut self.rows);
        // No short vector involves a last row whose orthogonal part is long.
        while volumes[self.rows.len()] > &volumes[self.rows.len() - 1] * &squared_bound {
            self.rows.pop();
        }
    }

    /// The classes of elements that no wanted subset separates, once they are as few as the rank allows.
    pub(super) fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for i in 0..self.size {
            match classes.iter_mut().find(|class| self.rows.iter().all(|row| row[class[0]] == row[i])) {
                Some(class) => class.push(i),
                None => classes.push(vec![i]),
            }
        }
        (classes.len() <= self.rows.len()).then_some(classes)
    }
}

fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The Gram-Schmidt data of independent rows, without fractions.
struct Orthogonalisation {
    /// The Gram determinant of the first i rows.
    volumes: Vec<IBig>,
    /// The coefficient of row i on the j-th orthogonal vector, times `volumes[j + 1]`.
    coefficients: Vec<Vec<IBig>>,
}

impl Orthogonalisation {
    fn push(&mut self, rows: &[Vec<IBig>]) {
        let k = self.coefficients.len();
        let mut new: Vec<IBig> = Vec::new();
        for j in 0..=k {
            let other = self.coefficients.get(j).unwrap_or(&new);
            let step = |u, i: usize| (&self.volumes[i + 1] * u - &new[i] * &other[i]) / &self.volumes[i];
            new.push((0..j).fold(dot(&rows[k], &rows[j]), step));
        }
        self.volumes.extend(new.pop());
        self.coefficients.push(new);
    }

    /// Subtracts the nearest multiple of row `j` from row `k`.
    fn shorten(&mut self, rows: &mut [Vec<IBig>], k: usize, j: usize) {
        let volume = &self.volumes[j + 1];
        let quotient = (&self.coefficients[k][j] + (volume >> 1)).div_euclid(volume);
        if quotient.is_zero() {
            return;
        }
        self.coefficients[k][j] -= &quotient * volume;
        for table in [rows, &mut self.coefficients] {
            let (earlier, later) = table.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(a, b)| *a -= &quotient * b);
        }
    }

    /// Exchanges rows `k - 1` and `k` if they break Lovász' condition, and says whether it did.
    fn exchange(&mut self, rows: &mut [Vec<IBig>], k: usize) -> bool {
        let (d, link) = (&mut self.volumes, self.coefficients[k][k - 1].clone());
        let exchanged = (&d[k - 1] * &d[k + 1] + &link * &link) / &d[k];
        if &exchanged * 4u8 >= &d[k] * 3u8 {
            return false;
        }
        rows.swap(k - 1, k);
        self.coefficients.swap(k - 1, k);
        self.coefficients[k - 1].pop();
        for row in &mut self.coefficients[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&d[k + 1] * &row[k - 1] - &link * &old) / &d[k];
            row[k - 1] = (&exchanged * old + &link * &row[k]) / &d[k + 1];
        }
        self.coefficients[k].push(link);
        d[k] = exchanged;
        true
    }
}

/// LLL-reduces independent rows, and returns the Gram determinants of the first 0, 1, 2, ... of them.
fn reduce(rows: &mut [Vec<IBig>]) -> Vec<IBig> {
    let mut state = Orthogonalisation { volumes: vec![IBig::ONE], coefficients: Vec::new() };
    state.push(rows);
    let mut k = 1;
    while k < rows.len() {
        checkpoint();
        if k == state.coefficients.len() {
            state.push(rows);
        }
        state.shorten(rows, k, k - 1);
        if state.exchange(rows, k) {
            k = (k - 1).max(1);
        } else {
            (0..k - 1).rev().for_each(|j| state.shorten(rows, k, j));
            k += 1;
        }
    }
    state.volumes
}
