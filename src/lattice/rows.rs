//! Rows of polynomials, stored so that a reduction step is one pass over contiguous memory.
//!
//! The columns are grouped in panels. Within a panel a row lies degree by degree, so multiplying it by t^k is an
//! offset. Columns whose entries will differ much in degree go to different panels, so that little is padding: this
//! is also why a weight of 10^9 costs no memory.

use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::matrix::storage::{Storage, Strip};
use crate::algebra::poly::Poly;
use crate::control::Sort;
use crate::control::tuning::cutoff;

/// Columns share a panel while their shifts differ by at most this, plus a quarter of the mean column length.
const PANEL_SLACK: usize = 4;

/// A further panel costs a step about as much as this many coefficients of padding do.
const PANEL_COST: usize = 512;
/// Sparse rows get a panel for each column once padding would multiply their size by this, and add `FREE_PADDING`.
const MOST_PADDING: usize = 8;
const FREE_PADDING: usize = 1 << 24;

struct Panel {
    columns: Vec<usize>,
    stride: usize,
}

/// How the rows of one matrix are stored. The columns beyond the shifts are carried along, and steer nothing.
pub(super) struct Layout<F: Field> {
    storage: Storage<F>,
    shifts: Vec<i64>,
    panels: Vec<Panel>,
    /// The panel of each column, and its position there.
    places: Vec<(usize, usize)>,
}

/// A strip for each panel.
pub(super) type Row<F> = Vec<Strip<F>>;

/// `factor * t^power * row`.
pub(super) type RowMultiple<'a, F> = (&'a <F as Field>::Elem, &'a Row<F>, usize);

impl<F: Field> Layout<F> {
    pub(super) fn new(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Self {
        let lengths: Vec<usize> = (0..matrix.width()).map(|column| matrix.column_length(column)).collect();
        let mut groups = group_columns(&lengths, shifts);
        let padded = |row: &Vec<Poly<F>>| -> usize {
            groups
                .iter()
                .map(|group| group.len() * group.iter().map(|&column| row[column].len()).max().unwrap_or(0))
                .sum()
        };
        if matrix.rows().iter().map(padded).sum::<usize>() > MOST_PADDING * matrix.size() + FREE_PADDING {
            groups = (0..matrix.width()).map(|column| vec![column]).collect();
        }
        let storage = Storage::new(field, lengths.iter().sum::<usize>() / groups.len().max(1));
        let mut places = vec![(0, 0); matrix.width()];
        for (panel, columns) in groups.iter().enumerate() {
            columns.iter().enumerate().for_each(|(position, &column)| places[column] = (panel, position));
        }
        let panels = groups
            .into_iter()
            .map(|columns| Panel { stride: storage.stride(columns.len()), columns })
            .collect();
        Self { storage, shifts: shifts.to_vec(), panels, places }
    }

    pub(super) fn field(&self) -> &F {
        self.storage.field()
    }

    pub(super) fn pack(&self, row: &[Poly<F>]) -> Row<F> {
        let strip = |panel: &Panel| {
            self.storage.interleave_row(panel.columns.iter().map(|&column| &row[column]), panel.stride)
        };
        self.panels.iter().map(strip).collect()
    }

    pub(super) fn unpack(&self, row: &Row<F>) -> Vec<Poly<F>> {
        let entry = |&(panel, position): &(usize, usize)| {
            self.storage.extract(&row[panel], position, self.panels[panel].stride)
        };
        self.places.iter().map(entry).collect()
    }

    /// About how many coefficients a row holds.
    #[inline]
    pub(super) fn size(&self, row: &Row<F>) -> usize {
        row.iter().map(|strip| self.storage.len(strip)).sum()
    }

    #[inline]
    fn coefficient(&self, row: &Row<F>, column: usize, degree: usize) -> F::Elem {
        let (panel, position) = self.places[column];
        let index = degree.saturating_mul(self.panels[panel].stride).saturating_add(position);
        self.storage.get(&row[panel], index)
    }

    /// The coefficients of a row at one level.
    pub(super) fn at_level(&self, row: &Row<F>, level: i64) -> Vec<F::Elem> {
        let mut coefficients = vec![self.field().zero(); self.shifts.len()];
        for (index, panel) in self.panels.iter().enumerate() {
            let place = |(position, &column): (usize, &usize)| {
                let degree = usize::try_from(level - self.shifts.get(column)?).ok()?;
                Some((column, degree.checked_mul(panel.stride)?.checked_add(position)?))
            };
            self.storage.get_into(
                &row[index],
                panel.columns.iter().enumerate().filter_map(place),
                &mut coefficients,
            );
        }
        coefficients
    }

    /// The highest level of a term of the row; `None` if it is zero in the columns that steer.
    pub(super) fn level(&self, row: &Row<F>) -> Option<i64> {
        let mut highest = None;
        for (column, (shift, &(panel, _))) in self.shifts.iter().zip(&self.places).enumerate() {
            let degrees = (0..self.storage.len(&row[panel]).div_ceil(self.panels[panel].stride)).rev();
            let mut higher = degrees.take_while(|&degree| Some(degree as i64 + shift) > highest);
            if let Some(degree) =
                higher.find(|&degree| !self.field().is_zero(&self.coefficient(row, column, degree)))
            {
                highest = Some(degree as i64 + shift);
            }
        }
        highest
    }

    /// The level and the coefficients there of a row whose terms at level `cleared` and above are zero.
    pub(super) fn lead_below(&self, row: &Row<F>, cleared: i64) -> Option<(i64, Vec<F::Elem>)> {
        let next = self.at_level(row, cleared - 1);
        if next.iter().any(|c| !self.field().is_zero(c)) { Some((cleared - 1, next)) } else { self.lead(row) }
    }

    /// The level of a row, and its coefficients there.
    pub(super) fn lead(&self, row: &Row<F>) -> Option<(i64, Vec<F::Elem>)> {
        self.level(row).map(|level| (level, self.at_level(row, level)))
    }

    /// Adds the terms to `row`.
    pub(super) fn add(&self, row: &mut Row<F>, terms: &[RowMultiple<'_, F>]) {
        for (index, (strip, panel)) in row.iter_mut().zip(&self.panels).enumerate() {
            let terms =
                terms.iter().map(|&(factor, source, power)| (factor, &source[index], power * panel.stride));
            self.storage.accumulate(strip, terms);
        }
    }

    /// Adds the terms to `row`, and leaves some nonzero multiple of the sum. In characteristic zero that is the one
    /// with coprime integer coordinates, found without a fraction: this keeps the coefficients from swelling.
    #[inline]
    pub(super) fn add_up_to_scale(&self, row: &mut Row<F>, terms: &[RowMultiple<'_, F>]) {
        let (field, one) = (self.field(), self.field().one());
        if !F::CAN_BE_INFINITE {
            return self.add(row, terms);
        }
        match field.primitive_scale(std::iter::once(&one).chain(terms.iter().map(|term| term.0))) {
            None => self.add(row, terms),
            Some(scale) => {
                let factors: Vec<_> = terms.iter().map(|term| field.mul(term.0, &scale)).collect();
                let scaled: Vec<_> =
                    terms.iter().zip(&factors).map(|(term, factor)| (factor, term.1, term.2)).collect();
                self.scale(row, &scale);
                self.add(row, &scaled);
            }
        }
        if let Some(scale) = self.storage.primitive_scale(row) {
            self.scale(row, &scale);
        }
    }

    fn scale(&self, row: &mut Row<F>, factor: &F::Elem) {
        row.iter_mut().for_each(|strip| *strip = self.storage.multiple(factor, strip));
    }
}

/// Groups the columns that agree in whether they steer, in whether they are far longer than most, and nearly in shift.
fn group_columns(lengths: &[usize], shifts: &[i64]) -> Vec<Vec<usize>> {
    let mut sorted = lengths[..shifts.len()].to_vec();
    sorted.arrange();
    let median = sorted.get(sorted.len().saturating_sub(1) / 2).copied().unwrap_or(0);
    let slack = PANEL_SLACK + sorted.iter().sum::<usize>() / sorted.len().max(1) / 4;
    let kind = |column: usize| (column >= shifts.len(), lengths[column] > 2 * (median + PANEL_SLACK));
    let shift = |column: usize| shifts.get(column).copied().unwrap_or(0);
    let mut columns: Vec<usize> = (0..lengths.len()).collect();
    columns.arrange_by_key(|&column| (kind(column), shift(column)));
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for column in columns {
        let joins = |group: &Vec<usize>| {
            let spread = (shift(column) - shift(group[0])) as usize;
            kind(group[0]) == kind(column) && spread <= slack.max(cutoff(PANEL_COST, 0) / group.len())
        };
        match groups.last_mut() {
            Some(group) if joins(group) => group.push(column),
            _ => groups.push(vec![column]),
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::WordPrime;

    #[test]
    fn columns_share_a_panel_unless_that_means_much_padding() {
        // The mean length is 4000, so the slack is 1004.
        assert_eq!(group_columns(&[4000; 3], &[1005, 0, 1004]), [vec![1, 2], vec![0]]);
        assert_eq!(group_columns(&[1; 4], &[0, 512, 513, 2000]), [vec![0, 1], vec![2], vec![3]]);
        assert_eq!(group_columns(&[1; 3], &[0, 100, 256]), [[0, 1, 2]]);
        // Far longer than the median of 10 is from 29 on. The last column is carried along.
        assert_eq!(group_columns(&[29, 10, 28, 3, 3, 10], &[0; 5]), [vec![1, 2, 3, 4], vec![0], vec![5]]);
    }

    #[test]
    fn only_large_sparse_matrices_get_a_panel_for_each_column() {
        let field = &WordPrime::new(7);
        let panels = |size: usize, degree: usize| {
            let entry = |i, j| if i == j { Poly::monomial(1, degree, field) } else { Poly::zero() };
            Layout::new(&PolyMatrix::from_fn(size, size, entry), &vec![0; size], field).panels.len()
        };
        // Padding takes 64 * 64 places for each degree, of which 8 * 64 are allowed anyway.
        let free_degrees = FREE_PADDING / (56 * 64);
        assert_eq!([panels(64, free_degrees - 1), panels(64, free_degrees)], [1, 64]);
    }
}
