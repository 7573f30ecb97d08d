//! A problem in the optimised arithmetic.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{Functions, field};
use crate::answer::{Closest, Form, Inspection, Reduced, Row, Rows, Solver, admit_ball, class};
use crate::check::{Claim, Witness};
use crate::error::Result;
use crate::field::{Field, with_field};
use crate::lattice::{self, Lattice, Method, Options, Vector};
use crate::matrix::PolyMatrix;
use crate::parallel;
use crate::poly::{Fraction, Poly};
use crate::problem::{Module, Problem};
use crate::syntax::{Expression, Matrix, Scope};

pub(crate) fn solver(problem: &Problem, scope: &Scope) -> Result<Box<dyn Solver>> {
    with_field!(&field(&problem.field, scope)?, field => Ok(Box::new(Optimised::new(field, problem, scope)?)))
}

/// A lattice, with the names in which it is read and printed.
pub(crate) struct Optimised<F: Field> {
    pub lattice: Lattice<F>,
    pub scope: Scope,
    pub method: Method,
}

impl<F: Field> Optimised<F> {
    pub fn new(field: &F, problem: &Problem, scope: &Scope) -> Result<Self> {
        let (rows, weights) = (vectors(field, &problem.rows, scope)?, problem.weights());
        // Clearing a column's denominators changes neither the kernel nor, if t does not divide them, the orders.
        let cleared =
            |rows| Lattice::new(field, vec![RBig::ZERO; problem.rows.column_count().unwrap_or(0)], rows);
        let lattice = match &problem.module {
            Module::Span => Lattice::new(field, weights, rows),
            Module::Kernel => Lattice::left_kernel(cleared(rows).numerators(), weights, field),
            Module::Approximants(orders) => {
                let has_pole = |entry: &Fraction<F>| entry.denominator().valuation(field) != Some(0);
                problem.refuse_pole(rows.iter().flatten().position(has_pole))?;
                Lattice::approximants(cleared(rows).numerators(), orders, weights, field)
            }
        };
        Ok(Self { lattice, scope: scope.clone(), method: problem.method })
    }

    pub fn vectors(&self, rows: &Matrix) -> Result<Vec<Vector<F>>> {
        vectors(self.lattice.field(), rows, &self.scope)
    }

    pub(super) fn entry(&self, entry: &Fraction<F>) -> String {
        entry.to_text(&self.scope.variables[0], self.lattice.field())
    }

    pub fn row(&self, row: &[Fraction<F>]) -> Row {
        row.iter().map(|entry| self.entry(entry)).collect()
    }

    pub(super) fn polynomials(&self, row: &[Poly<F>]) -> Row {
        row.iter().map(|entry| entry.to_text(&self.scope.variables[0], self.lattice.field())).collect()
    }

    pub fn rows(&self, lattice: &Lattice<F>) -> Rows {
        let indices = Vec::from_iter(0..lattice.height());
        parallel::map(&indices, lattice.numerators().size(), |&index| self.row(&lattice.row(index)))
    }

    pub fn reduction(&self, wanted: Form, transform: bool) -> (Lattice<F>, Option<Rows>) {
        let reduction = self.lattice.reduce(Options { form: form(wanted), transform, method: self.method });
        let text = |matrix: PolyMatrix<F>| matrix.rows().iter().map(|row| self.polynomials(row)).collect();
        (reduction.basis, reduction.transform.map(text))
    }

    fn ball(&self, reduced: &Lattice<F>, radius: &RBig) -> Result<Rows> {
        admit_ball(radius, &norms(reduced), &self.rows(reduced), &self.scope)?;
        Ok(self.rows(&reduced.ball(radius)))
    }
}

fn vectors<F: Field>(field: &F, rows: &Matrix, scope: &Scope) -> Result<Vec<Vector<F>>> {
    rows.evaluate_in_parallel(scope, || {
        let mut functions = Functions::new(field);
        move |entry: &Expression| functions.evaluate(entry)
    })
}

fn norms<F: Field>(basis: &Lattice<F>) -> Vec<RBig> {
    basis.norms().into_iter().flatten().collect()
}

pub(super) fn form(form: Form) -> lattice::Form {
    match form {
        Form::Reduced => lattice::Form::Reduced,
        Form::Semi => lattice::Form::Semi,
        Form::WeakPopov => lattice::Form::WeakPopov,
        Form::Popov => lattice::Form::Popov,
    }
}

impl<F: Field> Solver for Optimised<F> {
    fn field(&self) -> String {
        self.lattice.field().description()
    }

    fn field_order(&self) -> Option<UBig> {
        self.lattice.field().order()
    }

    fn reduce(&self, wanted: Form, transform: bool, radius: Option<&RBig>) -> Result<Reduced> {
        let (basis, transform) = self.reduction(wanted, transform);
        let ball = radius.map(|radius| match wanted {
            Form::Semi => self.ball(&basis.basis(lattice::Form::Reduced), radius),
            Form::Reduced | Form::WeakPopov | Form::Popov => self.ball(&basis, radius),
        });
        Ok(Reduced { ball: ball.transpose()?, basis: self.rows(&basis), norms: norms(&basis), transform })
    }

    fn inspect(&self) -> Inspection {
        complete(self.lattice.inspect(), self.lattice.width())
    }

    fn closest(&self, target: &Matrix) -> Result<Closest> {
        let target = self.vectors(target)?.remove(0);
        let reduction =
            self.lattice.reduce(Options { transform: true, method: self.method, ..Options::default() });
        let (basis, transform) = (reduction.basis, reduction.transform.expect("it was asked for"));
        let closest = basis.closest(&target);
        let in_basis = basis.coordinates(&closest.vector).expect("a closest vector lies in the lattice");
        let in_rows = PolyMatrix::new(vec![in_basis], basis.height()).mul(&transform, basis.field());
        let (vector, coordinates) = (self.row(&closest.vector), self.polynomials(&in_rows.rows()[0]));
        Ok(Closest { vector, coordinates, distance: closest.distance })
    }

    fn judge(&self, claim: &Claim) -> Result<Vec<Witness>> {
        let said = self.claim(claim)?;
        let witnesses =
            lattice::judge::judge(&self.lattice, &said).into_iter().map(|fault| self.witness(fault));
        Ok(witnesses.chain(claim.against_layout(|| Ok(said.basis.pivots()))?).collect())
    }
}

/// Adds the invariants that follow from the norms and the minima, in a space of this dimension.
fn complete(found: lattice::Inspection, dimension: usize) -> Inspection {
    let lattice::Inspection { norms, minima, defect, reduced, semi_reduced, isometry, height } = found;
    let mut signature: Vec<RBig> = minima.iter().map(class).collect();
    signature.sort();
    signature.dedup();
    let classes = RBig::from(signature.len());
    let step_bound =
        |defect: &RBig| &classes * defect.floor() + (&classes - RBig::ONE) * RBig::from(minima.len());
    let is_normal = |norm: &Option<RBig>| norm.as_ref().is_some_and(|norm| norm.ceil().is_zero());
    let is_normal_basis = norms.len() == dimension && norms.iter().all(is_normal);
    Inspection {
        step_bound: defect.as_ref().map(step_bound),
        orthonormal: is_normal_basis && reduced && norms.is_sorted(),
        semi_orthonormal: is_normal_basis && semi_reduced,
        volume: minima.iter().fold(RBig::ZERO, |sum, minimum| sum + minimum),
        determinant_degree: minima.iter().fold(RBig::ZERO, |sum, minimum| sum + minimum.ceil()),
        norms,
        defect,
        reduced,
        semi_reduced,
        isometry,
        height,
        minima,
        signature,
    }
}
