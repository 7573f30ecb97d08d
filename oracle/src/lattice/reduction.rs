//! What a reduction yields: the basis, the transform and the steps.

use super::family::Family;
use super::trace::{Step, Trace};
use super::{Lattice, algorithms, popov};
use crate::{Error, Matrix, Result};

/// The kinds of basis that a lattice can be brought to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// A reduced basis (Definition 1.7, `defred1`).
    #[default]
    Reduced,
    /// A semi-reduced basis (Definition 2.22, `semredd`).
    Semi,
    /// The one canonical reduced basis: see [`PopovCondition`](crate::PopovCondition).
    Popov,
    /// A basis whose pivots lie in distinct columns, which makes it reduced: see [`Lattice::pivots`].
    WeakPopov,
}

/// An algorithm's work on a lattice's rows. The transform and the steps each run it again, to record them.
#[derive(Clone, Debug)]
pub struct Reduction {
    lattice: Lattice,
    algorithm: fn(&mut Family),
    basis: Matrix,
}

impl Lattice {
    /// A basis in the given form, with no zero row: by increasing norm, or for Popov's by increasing pivot column.
    pub fn reduce(&self, form: Form) -> Matrix {
        self.reduction(form).basis
    }

    /// The run that gives [`Lattice::reduce`] its basis: Algorithm 3 (`Algo2`), of which [`Form::Semi`] takes only
    /// the first line.
    pub fn reduction(&self, form: Form) -> Reduction {
        let reduction = self.run(match form {
            Form::Reduced => algorithms::algorithm_3,
            Form::Semi => algorithms::semi_reduce,
            Form::WeakPopov => popov::weak_popov_form,
            Form::Popov => popov::popov_form,
        });
        if form == Form::Popov {
            assert_eq!(
                self.with_rows(reduction.basis.clone()).popov_fault(),
                None,
                "the result is in Popov form"
            );
        }
        if form == Form::WeakPopov {
            let basis = self.with_rows(reduction.basis.clone());
            assert_eq!(basis.shared_pivot(), None, "the result is in weak Popov form");
        }
        reduction
    }

    /// Algorithm 1 (`Algo0`). It is an error unless all the weights are congruent modulo 1.
    pub fn algorithm_1(&self) -> Result<Reduction> {
        if self.space.signature().len() > 1 {
            return Err(Error::Undefined("Algorithm 1 takes only weights that are congruent modulo 1"));
        }
        Ok(self.run(|family| algorithms::algorithm_1(family, &family.space.clone())))
    }

    /// Algorithm 2 (`Algo1`) alone, with no semi-reduction before it.
    pub fn algorithm_2(&self) -> Reduction {
        self.run(algorithms::algorithm_2)
    }

    fn run(&self, algorithm: fn(&mut Family)) -> Reduction {
        let mut family = Family::new(self);
        algorithm(&mut family);
        Reduction { lattice: self.clone(), algorithm, basis: family.matrix() }
    }
}

impl Reduction {
    /// The basis.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// A polynomial matrix with transform * rows = basis. It is unimodular when it is square.
    pub fn transform(&self) -> Matrix {
        let mut family = Family::new(&self.lattice).with_transform();
        (self.algorithm)(&mut family);
        let transform = family.transforms(family.order.iter().copied());
        assert_eq!(self.lattice.combinations(&transform), self.basis, "transform * rows = basis");
        transform.into()
    }

    /// The reduction steps, in order. The normalisation that ends in the Popov form shortens no row, and is not
    /// among them.
    pub fn steps(&self) -> Vec<Step> {
        let mut family = Family::new(&self.lattice);
        family.trace = Some(Trace::new(&self.lattice));
        (self.algorithm)(&mut family);
        family.trace.expect("the trace was switched on").steps
    }
}
