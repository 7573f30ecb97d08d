//! Holds what a claim says about its lattice problem against the problem and the flags.

use dashu_ratio::RBig;

use super::claim::{WrittenClaim, form_of};
use super::fields;
use super::pasted::{Fact, Quantity, Shifts, Statement, Subject};
use crate::control::{Result, count};
use crate::lattice::Form;
use crate::text::{Module, Problem, Text, TextMatrix, read_rationals, scope_of_claim};
use crate::value::formula::Scope;

/// A problem, as it was read before the claim was opened.
pub(super) struct Setting<'s, 'a> {
    pub problem: &'s Problem<'a>,
    pub scope: &'s Scope,
    /// Whether the claim's vectors were read as columns.
    pub is_in_columns: bool,
}

impl Setting<'_, '_> {
    /// Completes a claim from the problem. What the claim says differently is an error.
    pub fn bind(&self, claim: &mut WrittenClaim) -> Result<()> {
        let names = self.names_of(&claim.matrices())?;
        claim.matrices_mut().for_each(|matrix| matrix.names = Some(Box::new(names.clone())));
        claim.form = form_of(&claim.context, self.problem.form)?;
        let context = claim.context.clone();
        fields::agree(&context, &self.problem.field, self.scope, &|_| Ok(false))?;
        context.iter().try_for_each(|statement| self.take_shifts(statement, claim))?;
        context.iter().try_for_each(|statement| self.hold(statement, claim))?;
        self.restore_zero_rows(claim)
    }

    /// SageMath's `include_zero_vectors=False` drops the zero rows of the basis, but keeps the transform square.
    fn restore_zero_rows(&self, claim: &mut WrittenClaim) -> Result<()> {
        let (height, origin) = (self.problem.rows.row_count(), claim.basis.origin.clone());
        let is_square = claim.transform.as_ref().is_some_and(|transform| transform.row_count() == height);
        if !claim.layout.has_no_zero_row || !is_square {
            return Ok(());
        }
        let width = claim.basis.column_count().or(self.length(claim)).unwrap_or(0);
        claim.layout.restored_rows = height.saturating_sub(claim.basis.row_count());
        for _ in 0..claim.layout.restored_rows {
            let zeros = std::iter::repeat_n(origin.rewrite("0"), width);
            claim.basis.push_row(&origin, zeros.map(Ok), &self.problem.limits)?;
        }
        Ok(())
    }

    fn names_of(&self, matrices: &[&TextMatrix]) -> Result<Scope> {
        let Problem { field, rows, variable, .. } = self.problem;
        scope_of_claim(field, (rows, self.scope), variable.is_some(), matrices)
    }

    /// The number of entries of a vector.
    fn length(&self, claim: &WrittenClaim) -> Option<usize> {
        let is_known = self.problem.weights.is_some() || self.problem.rows.row_count() > 0;
        if is_known { Some(self.problem.weights().len()) } else { claim.basis.column_count() }
    }

    fn take_shifts(&self, statement: &Statement, claim: &mut WrittenClaim) -> Result<()> {
        let Fact::Shifts(Shifts::Given(texts)) = &statement.fact else { return Ok(()) };
        let shifts = read_rationals(texts.iter().cloned().map(Ok), &self.problem.limits)?;
        if let Some(length) = self.length(claim).filter(|&length| length != shifts.len()) {
            return Err(
                statement.contradiction(format!("a vector has {}", count(length, "entry", "entries")))
            );
        }
        match &self.problem.weights {
            Some(weights) if *weights != shifts => Err(other_weights(statement, weights)),
            _ => statement.settle(&mut claim.shifts, shifts),
        }
    }

    fn hold(&self, statement: &Statement, claim: &mut WrittenClaim) -> Result<()> {
        let Problem { limits, module, weights, .. } = self.problem;
        let is_span = *module == Module::Span;
        match &statement.fact {
            Fact::Form(_) | Fact::AtLeast(_) | Fact::Shifts(Shifts::Given(_) | Shifts::LeftOut) => {}
            Fact::Field(_)
            | Fact::DeclaredField(_)
            | Fact::Relation(_)
            | Fact::Value(Quantity::Characteristic, _) => {}
            Fact::Shifts(Shifts::Unknown) if weights.is_some() => {}
            Fact::Shifts(Shifts::Unknown) => {
                let error =
                    statement.contradiction("neither it nor the problem gives the values of these shifts");
                return Err(error.with_help("give them with --shifts"));
            }
            Fact::Value(Quantity::Weights, _) => {
                let zeros = || vec![RBig::ZERO; self.length(claim).unwrap_or(0)];
                let weights = weights.clone().or_else(|| claim.shifts.clone()).unwrap_or_else(zeros);
                if statement.numbers(limits)? != weights {
                    return Err(other_weights(statement, &weights));
                }
            }
            Fact::Value(Quantity::Length, _) => {
                if Some(statement.natural(limits)?) != self.length(claim).map(Into::into) {
                    return Err(statement.contradiction("the vectors have another number of entries"));
                }
            }
            Fact::Columns(are_columns) if *are_columns == self.is_in_columns => {}
            Fact::Columns(true) => {
                let error = statement.contradiction("the vectors are read as rows");
                return Err(error.with_help("give the claim as a bare matrix, and pass --columns"));
            }
            Fact::Columns(false) => {
                return Err(statement
                    .contradiction("--columns reads the vectors as columns")
                    .with_help("drop --columns"));
            }
            Fact::Ordered if matches!(claim.form, Form::WeakPopov | Form::Popov) => {
                claim.layout.is_ordered = true
            }
            Fact::ZeroRows(true) if is_span => claim.layout.height = Some(self.problem.rows.row_count()),
            Fact::ZeroRows(false) => claim.layout.has_no_zero_row = true,
            Fact::Kernel if *module == Module::Kernel => {}
            Fact::Kernel => {
                return Err(statement
                    .contradiction("the problem asks for no kernel")
                    .with_help("pass --kernel"));
            }
            Fact::Approximants(stated) => {
                let Module::Approximants(orders) = module else {
                    return Err(statement
                        .contradiction("the problem asks for no approximants")
                        .with_help("pass --order"));
                };
                let stated = read_rationals(stated.iter().flatten().cloned().map(Ok), limits)?;
                let fits = |(stated, &order): (&RBig, &usize)| *stated == order.into();
                let has_length = stated.len() <= 1 || stated.len() == orders.len();
                if !has_length || !stated.iter().cycle().zip(orders).all(fits) {
                    return Err(statement.contradiction(format!("the orders of the problem are {orders:?}")));
                }
            }
            Fact::Input(matrix) if self.is_the_problem(matrix)? => {}
            Fact::Input(_) => {
                return Err(statement.contradiction("the matrix of that call is not the problem's"));
            }
            _ => return Err(statement.foreign(Subject::Lattice)),
        }
        Ok(())
    }

    /// An entry with a variable of the session tells nothing, as a variable for the whole matrix does.
    fn is_the_problem(&self, input: &TextMatrix) -> Result<bool> {
        let Problem { field, rows, limits, .. } = self.problem;
        let rows = if self.is_in_columns { rows.clone().transposed() } else { rows.clone() };
        // A constructor may take the entries as one list.
        let has_shape = input.row_count() == 1 || input.column_count() == rows.column_count();
        if !has_shape || input.entries().len() != rows.entries().len() {
            return Ok(false);
        }
        let names = self.names_of(&[input]).ok().map(Box::new);
        let printed = |entries: &[Text]| {
            let mut row = TextMatrix::new(input.origin.clone(), input.notation);
            row.push_row(&input.origin, entries.iter().cloned().map(Ok), limits)?;
            row.names.clone_from(&names);
            row.printed(field, self.scope).map(|rows| rows.concat())
        };
        let own = rows.printed(field, self.scope)?.concat();
        Ok(match printed(input.entries()) {
            Ok(typed) => typed == own,
            Err(_) => {
                let typed = input.entries().chunks(1).map(printed);
                typed.zip(own.chunks(1)).all(|(typed, own)| typed.ok().is_none_or(|typed| typed == own))
            }
        })
    }
}

fn other_weights(statement: &Statement, weights: &[RBig]) -> crate::control::Error {
    let weights: Vec<String> = weights.iter().map(RBig::to_string).collect();
    statement.contradiction(format!("the weights of the problem are [{}]", weights.join(", ")))
}

/// A call with no shifts, beside weights that order the vectors in another way than zeros do.
pub(super) fn call_without_shifts<'c, 'a>(
    claim: &'c WrittenClaim<'a>,
    weights: &[RBig],
) -> Option<&'c Statement<'a>> {
    let is_without = |statement: &&Statement| matches!(statement.fact, Fact::Shifts(Shifts::LeftOut));
    claim.context.iter().find(is_without).filter(|_| weights.iter().any(|weight| *weight != weights[0]))
}
