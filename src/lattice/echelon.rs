//! Elimination over k among some rows, by their greatest terms.

use std::collections::HashMap;

use super::Lattice;
use crate::algebra::field::Field;
use crate::algebra::matrix::is_zero_row;
use crate::algebra::poly::Poly;
use crate::control::watch::checkpoint;

impl<F: Field> Lattice<F> {
    /// For each row that is not zero, a combination of it and those before it, such that the greatest terms of these
    /// are distinct. The constants of a combination are the coefficients of a polynomial.
    ///
    /// If there is none, the error is a relation. The usual basis of a ball needs no elimination.
    pub(crate) fn constant_echelon(&self) -> Result<Vec<Poly<F>>, Vec<F::Elem>> {
        let (field, width) = (&self.field, self.width());
        // Each row carries its combination as one more entry.
        let (mut by_term, mut combinations) = (HashMap::<_, Vec<Poly<F>>>::new(), Vec::new());
        for (index, row) in self.numerators.rows().iter().enumerate().filter(|(_, row)| !is_zero_row(row)) {
            let mut row = [row.as_slice(), &[Poly::monomial(field.one(), index, field)]].concat();
            loop {
                checkpoint();
                let Some(term @ (_, _, column)) = self.order.leading_term(&row) else {
                    return Err((0..self.height())
                        .map(|index| row[width].coefficient(index, field))
                        .collect());
                };
                let Some(earlier) = by_term.get(&term) else {
                    combinations.push(row[width].clone());
                    by_term.insert(term, row);
                    break;
                };
                let [own, other] =
                    [&row, earlier].map(|row| row[column].leading().expect("a pivot is not zero"));
                let factor = field.neg(&field.div(own, other));
                row.iter_mut()
                    .zip(earlier)
                    .for_each(|(entry, other)| entry.add_multiple(&factor, other, 0, field));
            }
        }
        Ok(combinations)
    }
}
