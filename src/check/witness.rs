//! The witnesses against claims about lattices, worded once for both engines. Indices count from 0.

use dashu_ratio::RBig;
use serde_json::Value;

use super::{Reason, Witness};
use crate::lattice::Form;
use crate::lattice::judge::{BallFault, PopovFault, Refutation, TransformFault};
use crate::text::answer::{number, rational};

impl From<Refutation> for Witness {
    fn from(refutation: Refutation) -> Self {
        match refutation {
            Refutation::NotInLattice { row, vector } => {
                let message = format!(
                    "basis[{row}] is no combination of the problem's rows with polynomial coefficients"
                );
                Self::new(Reason::NotInLattice, message).with("row", row).with("vector", vector)
            }
            Refutation::DoesNotGenerate { row, vector } => {
                let message = format!(
                    "rows[{row}] is no combination of the claimed basis with polynomial coefficients"
                );
                Self::new(Reason::DoesNotGenerate, message).with("row", row).with("vector", vector)
            }
            Refutation::NotReduced { coefficients, vector, norm, longest_term } => {
                let outcome = norm.as_ref().map_or("is zero".into(), |norm| format!("has norm {norm}"));
                let message = format!(
                    "a combination of the basis {outcome}, but its longest term has norm {longest_term}"
                );
                Self::new(Reason::NotReduced, message)
                    .with("coefficients", coefficients)
                    .with("vector", vector)
                    .with("norm", norm.as_ref().map(rational))
                    .with("longest_term", rational(&longest_term))
            }
            Refutation::NotWeakPopov { rows, column } => {
                not_in_form(Reason::NotWeakPopov, PopovFault::SharedPivot { rows, column })
            }
            Refutation::NotPopov { fault, right } => {
                not_in_form(Reason::NotPopov, fault).with("right", right)
            }
            Refutation::WrongMinima { right } => Self::wrong_minima(&right),
            Refutation::WrongTransform(fault) => wrong_transform(fault),
            Refutation::WrongRank { right } => Self::wrong_value("rank", right),
            Refutation::WrongDimension { right } => Self::wrong_value("dimension", number(&right.into())),
            Refutation::WrongBall(fault) => wrong_ball(fault),
        }
    }
}

fn not_in_form(reason: Reason, fault: PopovFault) -> Witness {
    let (row, column, fault) = match fault {
        PopovFault::SharedPivot { rows: [first, row], column } => {
            (row, column, format!("is a pivot, but so is basis[{first}][{column}]"))
        }
        PopovFault::NotMonic { row, column } => {
            (row, column, "is a pivot, but its leading coefficient is not 1".into())
        }
        PopovFault::NotDominated { row, column, pivot_row } => {
            (row, column, format!("has no lower degree than the pivot basis[{pivot_row}][{column}]"))
        }
    };
    Witness::new(reason, format!("basis[{row}][{column}] {fault}")).with("row", row).with("column", column)
}

fn wrong_transform(fault: TransformFault) -> Witness {
    let says = |message: String| Witness::new(Reason::WrongTransform, message).with("key", "transform");
    match fault {
        TransformFault::Shape { rows, columns } => says(format!(
            "the transform must be {rows} x {columns}: rows of the basis by rows of the problem"
        ))
        .with("rows", rows)
        .with("columns", columns),
        TransformFault::NotPolynomial { row, column } => {
            says(format!("transform[{row}][{column}] is not a polynomial"))
                .with("row", row)
                .with("column", column)
        }
        TransformFault::Product { row, column, product } => {
            says(format!("basis[{row}][{column}] is not that entry of transform * rows"))
                .with("row", row)
                .with("column", column)
                .with("product", product)
        }
        TransformFault::NotUnimodular { determinant_degree } => {
            says("the transform is square, but its determinant is not a nonzero constant".into())
                .with("determinant_degree", determinant_degree)
        }
    }
}

fn wrong_ball(fault: BallFault) -> Witness {
    let says = |message: String| Witness::new(Reason::WrongValue, message).with("key", "ball");
    match fault {
        BallFault::TooLong { row, norm } => {
            says(format!("ball[{row}] has norm {norm}, which is above the radius"))
                .with("row", row)
                .with("norm", rational(&norm))
        }
        BallFault::NotInLattice { row } => {
            says(format!("ball[{row}] is not in the lattice")).with("row", row)
        }
        BallFault::Dependent { coefficients } => {
            says("a combination of the ball's vectors with constant coefficients is zero".into())
                .with("coefficients", coefficients)
        }
        BallFault::TooFew { right } => {
            says(format!("the ball has dimension {right}, but the claim lists fewer vectors"))
                .with("dimension", number(&right.into()))
        }
    }
}

impl Witness {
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

    pub(crate) fn wrong_minima(right: &[RBig]) -> Self {
        Self::wrong_value("minima", right.iter().map(rational).collect::<Value>())
    }
}
