//! The witnesses against claims about lattices, worded once for both engines. Indices count from 0.

use dashu_ratio::RBig;
use serde_json::Value;

use super::{Reason, Witness};
use crate::answer::{Form, Row, Rows, number, rational};

/// The conditions of the Popov form.
pub(crate) enum PopovCondition {
    DistinctPivots,
    MonicPivot,
    HighestInColumn,
}

impl Witness {
    pub(crate) fn not_in_lattice(row: usize, vector: Row) -> Self {
        let message =
            format!("basis[{row}] is no combination of the problem's rows with polynomial coefficients");
        Self::new(Reason::NotInLattice, message).with("row", row).with("vector", vector)
    }

    pub(crate) fn does_not_generate(row: usize, vector: Row) -> Self {
        let message =
            format!("rows[{row}] is no combination of the claimed basis with polynomial coefficients");
        Self::new(Reason::DoesNotGenerate, message).with("row", row).with("vector", vector)
    }

    /// Rewords the witness for a lattice that is given by equations, and has no rows of its own.
    pub(super) fn speak_of_solutions(&mut self) {
        match self.reason {
            Reason::NotInLattice => {
                self.message = format!("basis[{}] is not a polynomial solution", self.details["row"]);
            }
            Reason::DoesNotGenerate => {
                self.details.shift_remove("row");
                self.message =
                    "a solution is no combination of the basis with polynomial coefficients".into();
            }
            _ => {}
        }
    }

    pub(crate) fn not_reduced(
        coefficients: Row,
        vector: Row,
        norm: Option<RBig>,
        longest_term: RBig,
    ) -> Self {
        let outcome = norm.as_ref().map_or("is zero".into(), |norm| format!("has norm {norm}"));
        let message =
            format!("a combination of the basis {outcome}, but its longest term has norm {longest_term}");
        Self::new(Reason::NotReduced, message)
            .with("coefficients", coefficients)
            .with("vector", vector)
            .with("norm", norm.as_ref().map(rational))
            .with("longest_term", rational(&longest_term))
    }

    pub(crate) fn not_weak_popov([first, row]: [usize; 2], column: usize) -> Self {
        let message = format!("basis[{row}][{column}] is a pivot, but so is basis[{first}][{column}]");
        Self::new(Reason::NotWeakPopov, message).with("row", row).with("column", column)
    }

    pub(super) fn out_of_order(form: Form, row: usize) -> Self {
        let reason = if form == Form::Popov { Reason::NotPopov } else { Reason::NotWeakPopov };
        let message =
            format!("basis[{row}] is out of order: the pivots must move right, and zero rows come last");
        Self::new(reason, message).with("row", row)
    }

    pub(super) fn zero_row(row: usize) -> Self {
        let message = format!("basis[{row}] is zero, but the claim says that zero rows were dropped");
        Self::new(Reason::WrongValue, message).with("key", "zero_rows").with("row", row)
    }

    pub(super) fn wrong_height(right: usize) -> Self {
        let message = format!("the claim says that zero rows were kept, so the basis must have {right} rows");
        Self::new(Reason::WrongValue, message).with("key", "zero_rows").with("right", right)
    }

    /// The entry in `row` and `column` fails a condition, whose pivot is that of `pivot_row`.
    pub(crate) fn not_popov(
        condition: PopovCondition,
        [row, column, pivot_row]: [usize; 3],
        right: Rows,
    ) -> Self {
        let fault = match condition {
            PopovCondition::DistinctPivots => format!("is a pivot, but so is basis[{pivot_row}][{column}]"),
            PopovCondition::MonicPivot => "is a pivot, but its leading coefficient is not 1".into(),
            PopovCondition::HighestInColumn => {
                format!("has no lower degree than the pivot basis[{pivot_row}][{column}]")
            }
        };
        let message = format!("basis[{row}][{column}] {fault}");
        Self::new(Reason::NotPopov, message).with("row", row).with("column", column).with("right", right)
    }

    fn wrong_transform(message: String) -> Self {
        Self::new(Reason::WrongTransform, message).with("key", "transform")
    }

    pub(crate) fn transform_shape(rows: usize, columns: usize) -> Self {
        let message =
            format!("the transform must be {rows} x {columns}: rows of the basis by rows of the problem");
        Self::wrong_transform(message).with("rows", rows).with("columns", columns)
    }

    pub(crate) fn transform_not_polynomial(row: usize, column: usize) -> Self {
        let message = format!("transform[{row}][{column}] is not a polynomial");
        Self::wrong_transform(message).with("row", row).with("column", column)
    }

    pub(crate) fn transform_product(row: usize, column: usize, product: String) -> Self {
        let message = format!("basis[{row}][{column}] is not that entry of transform * rows");
        Self::wrong_transform(message).with("row", row).with("column", column).with("product", product)
    }

    /// The degree is `None` for the determinant 0.
    pub(crate) fn transform_not_unimodular(determinant_degree: Option<i64>) -> Self {
        let message = "the transform is square, but its determinant is not a nonzero constant".into();
        Self::wrong_transform(message).with("determinant_degree", determinant_degree)
    }

    fn wrong_ball(message: String) -> Self {
        Self::new(Reason::WrongValue, message).with("key", "ball")
    }

    pub(crate) fn ball_too_long(row: usize, norm: &RBig) -> Self {
        let message = format!("ball[{row}] has norm {norm}, which is above the radius");
        Self::wrong_ball(message).with("row", row).with("norm", rational(norm))
    }

    pub(crate) fn ball_not_in_lattice(row: usize) -> Self {
        Self::wrong_ball(format!("ball[{row}] is not in the lattice")).with("row", row)
    }

    pub(crate) fn ball_dependent(coefficients: Row) -> Self {
        let message = "a combination of the ball's vectors with constant coefficients is zero".into();
        Self::wrong_ball(message).with("coefficients", coefficients)
    }

    pub(crate) fn ball_too_few(dimension: &RBig) -> Self {
        let message = format!("the ball has dimension {dimension}, but the claim lists fewer vectors");
        Self::wrong_ball(message).with("dimension", number(dimension))
    }

    pub(crate) fn wrong_minima(right: &[RBig]) -> Self {
        Self::wrong_value("minima", right.iter().map(rational).collect::<Value>())
    }
}
