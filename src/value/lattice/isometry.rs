//! Isometries and orthogonal sums.

use super::{GroupOrder, Lattice};
use crate::algebra::with_field;
use crate::control::Result;
use crate::lattice::Form;

impl Lattice {
    /// The pairs (x, y), with the larger of their norms. It costs a copy of the rows.
    ///
    /// Different fields are an error.
    pub fn orthogonal_sum(&self, other: &Self) -> Result<Self> {
        self.field.require(&other.field)?;
        Ok(with_field!(self.field.any(), k => self.sibling(self.open(k).orthogonal_sum(other.open(k)))))
    }

    /// An isometry onto another lattice, which exists exactly when they have the same minima.
    ///
    /// Different fields are an error. It costs two reductions.
    ///
    /// ```
    /// use polylat::{Field, Lattice};
    ///
    /// let field = Field::new("GF(2)")?;
    /// let (line, sublattice) = (Lattice::new(&field, &[["1"]])?, Lattice::new(&field, &[["t^2 + 1"]])?);
    /// assert!(line.isometry_to(&sublattice)?.is_none());
    /// assert_eq!(line.twist(2).isometry_to(&sublattice)?.unwrap().image().rows(), [["t^2 + 1"]]);
    ///
    /// // GL_2(GF(2)) acts on two vectors of one norm.
    /// assert_eq!(line.orthogonal_sum(&line)?.isometry_group_order().unwrap().to_u128(), Some(6));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn isometry_to(&self, other: &Self) -> Result<Option<Isometry>> {
        self.field.require(&other.field)?;
        let (source, image) = (self.reduce(Form::Reduced), other.reduce(Form::Reduced));
        Ok((source.norms() == image.norms()).then_some(Isometry { source, image }))
    }

    /// The number of isometries of the lattice onto itself, over a finite field. It costs a reduction.
    pub fn isometry_group_order(&self) -> Option<GroupOrder> {
        let q = self.field.size()?;
        Some(GroupOrder::new(q, &self.reduce(Form::Reduced).lengths()))
    }
}

/// A linear map between two lattices that keeps every norm. It sends each row of its source to that of its image.
#[derive(Clone, Debug)]
pub struct Isometry {
    source: Lattice,
    image: Lattice,
}

impl Isometry {
    /// The first lattice, with a reduced basis as its rows.
    pub fn source(&self) -> &Lattice {
        &self.source
    }

    /// The second lattice, with the images of those rows as its own.
    pub fn image(&self) -> &Lattice {
        &self.image
    }
}
