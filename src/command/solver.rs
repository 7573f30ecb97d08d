//! A lattice problem in the arithmetic of either engine. Its results come back as text and rationals.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::check::oracle;
use crate::control::{Engine, Result};
use crate::lattice::{Form, Inspection, Method};
use crate::text::answer::Reduced;
use crate::text::{ClosestVector, Problem, TextMatrix};
use crate::value::Lattice;
use crate::value::formula::Scope;

pub(super) enum Solver {
    Oracle(Box<oracle::Lattice>),
    Optimised(Lattice),
}

impl Solver {
    pub fn new(problem: &Problem, scope: &Scope, engine: Engine) -> Result<Self> {
        Ok(match engine {
            Engine::Oracle => Self::Oracle(oracle::Lattice::new(problem, scope)?.into()),
            Engine::Auto | Engine::Optimised => Self::Optimised(problem.lattice(scope)?),
        })
    }

    /// The field, in a spelling that is the same for equal fields, and its order if that is finite.
    pub fn field(&self) -> (String, Option<UBig>) {
        match self {
            Self::Oracle(lattice) => (lattice.field(), lattice.field_order()),
            Self::Optimised(lattice) => (lattice.field().to_string(), lattice.field().size()),
        }
    }

    /// A basis, perhaps with its transform and the ball of some radius.
    pub fn reduce(&self, form: Form, with_transform: bool, radius: Option<&RBig>) -> Result<Reduced> {
        let (basis, transform) = match self {
            Self::Oracle(lattice) => return lattice.reduce(form, with_transform, radius),
            Self::Optimised(lattice) if with_transform => {
                let (basis, transform) = lattice.reduce_with_transform(form);
                (basis, Some(transform))
            }
            Self::Optimised(lattice) => (lattice.reduce(form), None),
        };
        let ball = radius.map(|radius| match form {
            Form::Semi => basis.with_method(Method::Auto).reduce(Form::Reduced).multiples_within(radius),
            Form::Reduced | Form::WeakPopov | Form::Popov => basis.multiples_within(radius),
        });
        let ball = ball.transpose()?.as_ref().map(Lattice::rows);
        Ok(Reduced { ball, basis: basis.rows(), norms: basis.lengths(), transform })
    }

    pub fn inspect(&self) -> Inspection {
        match self {
            Self::Oracle(lattice) => lattice.inspect(),
            Self::Optimised(lattice) => lattice.inspect().0,
        }
    }

    /// `target` has one row, which the problem has admitted.
    pub fn closest(&self, target: &TextMatrix) -> Result<ClosestVector> {
        match self {
            Self::Oracle(lattice) => lattice.closest(target),
            Self::Optimised(lattice) => {
                lattice.closest_as_text(target.value(&lattice.field(), lattice.scope(), 0)?)
            }
        }
    }
}
