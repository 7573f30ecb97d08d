//! A claim about a divisor, as it was written.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::error::{Error, Result};
use crate::problem::Input;
use crate::syntax::{Json, Limits, Matrix};

/// The keys that `riemann-roch` prints.
const KEYS: [&str; 8] = [
    "genus",
    "constant_field_degree",
    "infinite_places",
    "degree",
    "dimension",
    "minima",
    "reduced_basis",
    "basis",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BasisKind {
    /// Of L(D), over k.
    Space,
    /// Of the divisor's lattice, over k\[x\].
    Reduced,
}

impl BasisKind {
    pub fn key(self) -> &'static str {
        match self {
            Self::Space => "basis",
            Self::Reduced => "reduced_basis",
        }
    }
}

/// Each basis is one row or one column of functions.
#[derive(Default)]
pub(crate) struct CurveClaim<'a> {
    pub basis: Option<Matrix<'a>>,
    pub reduced_basis: Option<Matrix<'a>>,
    pub minima: Option<Vec<RBig>>,
    pub genus: Option<IBig>,
    pub constant_field_degree: Option<IBig>,
    pub infinite_places: Option<Vec<(IBig, IBig)>>,
    pub degree: Option<IBig>,
    pub dimension: Option<IBig>,
}

impl<'a> CurveClaim<'a> {
    pub fn read(input: &Input<'a>, limits: &Limits) -> Result<Self> {
        let (json, object) = match input {
            Input::Object(json) => (json, json.object(&KEYS)?),
            Input::Matrix(text) => {
                return Ok(Self { basis: Some(list(Matrix::from_text(text, limits)?)?), ..Self::default() });
            }
        };
        if KEYS.iter().all(|key| object.get(key).is_none()) {
            return Err(json.raw_text().locate(Error::limit("nothing was checked: the claim says nothing")));
        }
        let functions = |json: Json<'a>| match json.is_string() {
            true => list(Matrix::from_json(json, limits)?),
            false => Matrix::from_json_row(json, limits),
        };
        let integer = |key| object.read(key, |json| json.integer(limits));
        let pairs = |json: Json| {
            json.items("an array of pairs [e, f]")?.map(|pair| self::pair(pair, limits)).collect()
        };
        Ok(Self {
            basis: object.read("basis", functions)?,
            reduced_basis: object.read("reduced_basis", functions)?,
            minima: object.read("minima", |json| json.rationals(limits))?,
            genus: integer("genus")?,
            constant_field_degree: integer("constant_field_degree")?,
            infinite_places: object.read("infinite_places", pairs)?,
            degree: integer("degree")?,
            dimension: integer("dimension")?,
        })
    }

    /// The keys that the claim states.
    pub(super) fn keys(&self) -> Vec<&'static str> {
        let stated = [
            self.genus.is_some(),
            self.constant_field_degree.is_some(),
            self.infinite_places.is_some(),
            self.degree.is_some(),
            self.dimension.is_some(),
            self.minima.is_some(),
            self.reduced_basis.is_some(),
            self.basis.is_some(),
        ];
        KEYS.into_iter().zip(stated).filter_map(|(key, is_stated)| is_stated.then_some(key)).collect()
    }

    /// The length of the functions' texts.
    pub(super) fn bytes(&self) -> usize {
        self.basis
            .iter()
            .chain(&self.reduced_basis)
            .flat_map(Matrix::entries)
            .map(|entry| entry.as_str().len())
            .sum()
    }
}

fn list(matrix: Matrix) -> Result<Matrix> {
    match matrix.row_count() > 1 && matrix.column_count() > Some(1) {
        true => Err(matrix.error("expected a list of functions, such as [1, x, y], found a matrix")),
        false => Ok(matrix),
    }
}

fn pair(json: Json, limits: &Limits) -> Result<(IBig, IBig)> {
    let numbers: Vec<IBig> =
        json.items("a pair [e, f]")?.map(|number| number.integer(limits)).collect::<Result<_>>()?;
    <[IBig; 2]>::try_from(numbers).map(Into::into).map_err(|_| json.error("expected a pair [e, f]"))
}
