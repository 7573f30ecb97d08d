//! Confirms distances to a lattice, and the witnesses against a false claim. Each comes down to true statements.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Basis, Claim, Judge, Matrix, Module, Result, Space, require};
use crate::{Form, PopovCondition};

/// A hint: a vector as the sum of one of a lattice and a remainder. Each is a matrix of one row.
pub struct Division {
    pub multiple: Matrix,
    pub remainder: Matrix,
}

impl Judge<'_> {
    /// The distance from a vector to the lattice of a basis, and `None` if it lies in it.
    ///
    /// The leading term of a vector of the lattice is a multiple of that of a row of its weak Popov basis. So if the
    /// leading term of the remainder is not, no vector of the lattice can cancel it.
    pub fn distance(
        &mut self,
        basis: &Basis,
        vector: &Matrix,
        hint: &Division,
    ) -> Result<Option<BigRational>> {
        let (space, width) = (&basis.space, basis.rows.width());
        let (multiple, remainder) = (hint.multiple.shaped(1, width)?, hint.remainder.shaped(1, width)?);
        self.is_sum(vector, [&multiple, &remainder])?;
        self.evidence.contains(space, &basis.rows, &multiple)?;
        let Some((norm, pivot)) = space.leading_terms(&remainder).remove(0) else { return Ok(None) };
        let mut terms = space.leading_terms(&basis.rows).into_iter().flatten();
        require(terms.all(|(least, column)| column != pivot || least > norm), "that the remainder is least")?;
        Ok(Some(norm))
    }

    /// The norm of `vector - other`, which the hint says is this difference.
    pub fn norm_of_difference(
        &mut self,
        [vector, other]: [&Matrix; 2],
        hint: &Matrix,
    ) -> Result<Option<BigRational>> {
        let difference = hint.shaped(1, self.problem.space.weights.len())?;
        self.is_sum(vector, [other, &difference])?;
        Ok(self.problem.space.norms(&difference).remove(0))
    }

    /// Whether some coordinates are polynomials that combine the problem's rows to a vector. The hints are their
    /// division by 1, their combination of the rows, and that less the vector.
    pub fn are_coordinates(
        &mut self,
        [coordinates, vector]: [&Matrix; 2],
        division: &Division,
        hints: [&Matrix; 2],
    ) -> Result<bool> {
        let rows = self.vectors(&self.problem.rows)?;
        let is_polynomial = self.is_polynomial(&coordinates.shaped(1, rows.height())?, division)?;
        self.evidence.product([coordinates, &rows, hints[0]])?;
        Ok(self.norm_of_difference([hints[0], vector], hints[1])?.is_none() && is_polynomial)
    }

    fn is_polynomial(&mut self, vector: &Matrix, hint: &Division) -> Result<bool> {
        if !vector.has_denominators() {
            return Ok(true);
        }
        let (fractions, width) = (self.problem.space.fractions, vector.width());
        let polynomials =
            Basis { space: Space::unweighted(fractions, width), rows: fractions.identity(width) };
        Ok(self.distance(&polynomials, vector, hint)?.is_none())
    }

    fn is_sum(&mut self, sum: &Matrix, [first, second]: [&Matrix; 2]) -> Result<()> {
        let one = self.problem.space.fractions.identity(1);
        self.evidence.product([&one.beside(&one)?, &first.above(second)?, sum])
    }

    /// A row of a matrix is this vector.
    pub fn is_row(&mut self, matrix: &Matrix, row: usize, vector: &Matrix) -> Result<()> {
        self.evidence.product([&self.problem.space.fractions.identity(1), &matrix.row(row)?, vector])
    }

    /// A row of a matrix does not lie in the lattice of a basis.
    pub fn is_outside(&mut self, basis: &Basis, matrix: &Matrix, row: usize, hint: &Division) -> Result<()> {
        require(self.distance(basis, &matrix.row(row)?, hint)?.is_some(), "that a vector lies outside")
    }

    /// A vector of the lattice, which is this row if the problem has rows, is no combination of the claimed ones.
    /// The hints are a weak Popov basis of those, and the division by it.
    pub fn is_missed(
        &mut self,
        lattice: &Basis,
        claim: &Claim,
        (row, vector): (usize, &Matrix),
        hints: (&Matrix, &Division),
    ) -> Result<()> {
        match self.problem.module {
            Module::Span => self.is_row(&self.problem.rows, row, vector)?,
            _ => self.evidence.contains(
                &lattice.space,
                &lattice.rows,
                &vector.shaped(1, lattice.rows.width())?,
            )?,
        }
        let span = self.basis_of(&self.problem.space, &self.vectors(&claim.basis)?, hints.0)?;
        self.is_outside(&span, vector, 0, hints.1)
    }

    /// A combination of the claimed rows is this vector, has this norm, and is shorter than this longest term.
    pub fn is_shortening(
        &mut self,
        claim: &Claim,
        [coefficients, vector]: [&Matrix; 2],
        norms: [Option<&BigRational>; 2],
    ) -> Result<()> {
        let (space, basis) = (&self.problem.space, self.vectors(&claim.basis)?);
        let (coefficients, vector) =
            (coefficients.shaped(1, basis.height())?, vector.shaped(1, basis.width())?);
        self.evidence.polynomial(&coefficients)?;
        self.evidence.product([&coefficients, &basis, &vector])?;
        let terms = coefficients.entries().zip(space.norms(&basis));
        let longest =
            terms.filter_map(|(c, norm)| Some(norm? + BigInt::from(space.fractions.degree(c)?))).max();
        let found = [space.norms(&vector).remove(0), longest];
        require(found.each_ref().map(Option::as_ref) == norms, "the norms of a combination")?;
        let [norm, longest] =
            found.map(|norm| norm.map(|r| if claim.form == Form::Semi { r.ceil() } else { r }));
        require(norm < longest, "that a combination is shorter than its longest term")
    }

    /// An entry of the claimed basis breaks a condition of the Popov form.
    pub fn breaks(
        &mut self,
        claim: &Claim,
        condition: PopovCondition,
        [row, column, pivot_row]: [usize; 3],
    ) -> Result<()> {
        let (space, basis) = (&self.problem.space, self.vectors(&claim.basis)?);
        let pivots = space.pivots(&basis);
        require(pivots.get(pivot_row) == Some(&Some(column)) && row < pivots.len(), "that this is a pivot")?;
        let (entry, pivot) = (&basis.rows[row][column], &basis.rows[pivot_row][column]);
        let is_broken = match condition {
            PopovCondition::DistinctPivots => row != pivot_row && pivots[row] == Some(column),
            PopovCondition::MonicPivot => row == pivot_row && !space.is_monic(pivot),
            PopovCondition::HighestInColumn => row != pivot_row && !space.is_lower(entry, pivot),
        };
        require(is_broken, "that a condition of the form is broken")
    }

    /// This is the Popov form of the problem's lattice.
    pub fn is_popov_form(&mut self, matrix: &Matrix) -> Result<()> {
        let basis = self.vectors(matrix)?;
        self.has_form(&basis, Form::Popov)?;
        self.generates(&basis)
    }

    /// A transform should have this shape, and does not.
    pub fn is_misshapen(&mut self, claim: &Claim, transform: &Matrix, shape: [usize; 2]) -> Result<()> {
        let is_right = shape == [claim.basis.height(), self.problem.rows.height()];
        require(is_right && transform.shaped(shape[0], shape[1]).is_err(), "that the shape is wrong")
    }

    /// An entry of a matrix is no polynomial. The hint is its division by 1.
    pub fn is_fraction(&mut self, matrix: &Matrix, [row, column]: [usize; 2], hint: &Division) -> Result<()> {
        require(
            !self.is_polynomial(&matrix.row(row)?.column(column)?, hint)?,
            "that an entry is no polynomial",
        )
    }

    /// An entry of transform * rows is `product`, and that of the claimed basis is not.
    pub fn differs(
        &mut self,
        claim: &Claim,
        transform: &Matrix,
        [row, column]: [usize; 2],
        product: &Matrix,
    ) -> Result<()> {
        let rows = self.vectors(&self.problem.rows)?;
        self.evidence.product([&transform.row(row)?, &rows.column(column)?, product])?;
        let (one, claimed) =
            (self.problem.space.fractions.identity(1), claim.basis.row(row)?.column(column)?);
        self.evidence.independent(&one.beside(product)?.above(&one.beside(&claimed)?)?)
    }

    /// The determinant of a square matrix has this degree, which is not 0. The hint is a weak Popov basis of its rows.
    pub fn is_no_unit(&mut self, matrix: &Matrix, degree: Option<i64>, hint: &Matrix) -> Result<()> {
        let space = Space::unweighted(self.problem.space.fractions, matrix.height());
        let minima = self.basis_of(&space, &matrix.shaped(matrix.height(), matrix.height())?, hint)?.minima();
        let volume =
            (minima.len() == matrix.height()).then(|| minima.iter().sum::<BigRational>().to_integer());
        require(volume == degree.map(BigInt::from) && degree != Some(0), "the degree of a determinant")
    }

    /// These constants combine some vectors to 0, and one that is not 0 takes part.
    pub fn is_relation(&mut self, coefficients: &Matrix, vectors: &Matrix) -> Result<()> {
        let (space, vectors) = (&self.problem.space, self.vectors(vectors)?);
        let is_constant = |c| space.fractions.degree(c) <= Some(0);
        let takes_part =
            coefficients.entries().zip(space.norms(&vectors)).any(|(c, norm)| !c.is_zero() && norm.is_some());
        require(
            !coefficients.has_denominators() && coefficients.entries().all(is_constant) && takes_part,
            "a relation",
        )?;
        self.evidence.product([coefficients, &vectors, &space.fractions.zero(1, vectors.width())])
    }
}
