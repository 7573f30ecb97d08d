//! Places, and the values that functions take at them.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Curve, Divisor, Function};
use crate::algebra::with_field;
use crate::curve::Site;
use crate::value::Element;
use crate::value::operators::pad;

/// A place of a [`Curve`]. It prints as `Place(p, g)`, which [`Curve::place`] reads back.
///
/// ```
/// let node = polylat::Curve::new(&"GF(7)".parse()?, "y^2 = x^3 + x^2")?;
/// let branches = node.places_over(&node.x())?;
/// assert_eq!(branches.len(), 2);
/// assert_eq!(node.place(&branches[0].to_string())?, branches[0]);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Place {
    pub(super) curve: Curve,
    pub(super) site: Site,
}

impl Place {
    /// The degree of the residue field over k.
    pub fn degree(&self) -> usize {
        self.site.degree()
    }

    /// The ramification index e over the prime of k(x) below.
    pub fn ramification_index(&self) -> usize {
        self.site.ramification()
    }

    /// The degree f of the residue field over that of the prime below.
    pub fn residue_degree(&self) -> usize {
        self.site.residue_degree()
    }

    /// Whether it is a pole of x.
    pub fn is_infinite(&self) -> bool {
        self.site.fibre.is_infinite()
    }

    /// One or two functions whose common zeros are this place, once. The first is the prime below: a monic
    /// irreducible polynomial in x, or 1/x.
    pub fn generators(&self) -> Vec<Function> {
        with_field!(self.curve.any(), k => {
            let curve = self.curve.open(k);
            self.curve.wrap_all([curve.prime(&self.site.fibre)].into_iter().chain(curve.second_generator(&self.site)).collect())
        })
    }

    /// A function with a simple zero here.
    pub fn uniformiser(&self) -> Function {
        self.generators().swap_remove(usize::from(self.ramification_index() > 1))
    }

    /// The divisor that holds this place, once.
    pub fn divisor(&self) -> Divisor {
        Divisor::of_places(&self.curve, vec![(self.site.clone(), 1)])
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.curve.is(&other.curve) && self.site == other.site
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.site.identity().hash(state);
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<String> = self.generators().iter().map(Function::to_string).collect();
        pad(f, &format!("Place({})", generators.join(", ")))
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The value of a function at a place: an element of that place's residue field.
///
/// Its coordinates are constant functions. [`Residue::to_element`] gives a value in k as an [`Element`].
///
/// ```
/// let curve = polylat::Curve::new(&"QQ".parse()?, "y^2 = x^3 + 1")?;
/// let value = curve.function("(y - 3)/(x - 2)")?.value_at(&curve.place("Point(2, 3)")?).unwrap();
/// assert_eq!(value.as_constant().unwrap().to_string(), "2");
///
/// let root = curve.y().value_at(&curve.place("Place(x - 1)")?).unwrap();
/// assert_eq!(root.as_constant(), None);
/// assert_eq!(root.minimal_polynomial().to_string(), "x^2 - 2");
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residue {
    pub(super) coordinates: Vec<Function>,
    pub(super) minimal_polynomial: Function,
}

impl Residue {
    /// The value, if it lies in k, as it always does at a place of degree 1.
    pub fn as_constant(&self) -> Option<&Function> {
        self.coordinates[1..].iter().all(Function::is_zero).then(|| &self.coordinates[0])
    }

    /// The same, as an element of k.
    pub fn to_element(&self) -> Option<Element> {
        Some(self.as_constant()?.coefficients()[0].numerator().coefficient(0))
    }

    /// The coordinates over k in a basis of the residue field that starts with 1 and depends on the place alone.
    pub fn coordinates(&self) -> &[Function] {
        &self.coordinates
    }

    /// The monic minimal polynomial over k, written in x.
    pub fn minimal_polynomial(&self) -> &Function {
        &self.minimal_polynomial
    }
}
