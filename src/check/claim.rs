//! A claim about a lattice, as it was written.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::answer::Form;
use crate::error::{Result, quote};
use crate::problem::{Input, Settings, flag_or_key};
use crate::syntax::{Json, Limits, Matrix, Object, Text, read_rational};

/// The keys that `reduce` prints.
const KEYS: [&str; 9] =
    ["basis", "form", "rank", "minima", "transform", "radius", "dimension", "ball", "trace"];

#[derive(Debug)]
pub(crate) struct Claim<'a> {
    pub basis: Matrix<'a>,
    pub form: Form,
    pub rank: Option<usize>,
    pub minima: Option<Vec<RBig>>,
    pub transform: Option<Matrix<'a>>,
    pub ball: Option<Ball<'a>>,
    pub trace: Option<Json<'a>>,
}

/// What is claimed about the vectors of norm at most `radius`.
#[derive(Debug)]
pub(crate) struct Ball<'a> {
    pub radius: RBig,
    pub dimension: Option<UBig>,
    pub vectors: Option<Matrix<'a>>,
}

impl<'a> Claim<'a> {
    pub fn read(input: &Input<'a>, settings: &'a Settings) -> Result<Self> {
        let limits = &settings.limits;
        let object = match input {
            Input::Object(json) => json.object(&KEYS)?,
            Input::Matrix(text) => return Self::printed(text, settings),
        };
        let rank = object.read("rank", |json| natural(json, limits))?;
        Ok(Self {
            basis: Matrix::from_json(object.require("basis")?, limits)?,
            form: object.read("form", form)?.unwrap_or_default(),
            rank: rank.map(|rank| rank.try_into().unwrap_or(usize::MAX)),
            minima: object.read("minima", |json| json.rationals(limits))?,
            transform: object.read("transform", |json| Matrix::from_json(json, limits))?,
            ball: Ball::read(&object, settings)?,
            trace: object.get("trace"),
        })
    }

    /// Reads a reduced basis, or a pair of one and its transform.
    fn printed(text: &Text<'a>, settings: &Settings) -> Result<Self> {
        let oriented = |matrix: Matrix<'a>| if settings.flags.columns { matrix.transposed() } else { matrix };
        let mut matrices = Matrix::tuple_from_text(text, &settings.limits)?.into_iter().map(oriented);
        let (Some(basis), transform, None) = (matrices.next(), matrices.next(), matrices.next()) else {
            return Err(text.error("expected a basis, or a pair of a basis and its transform"));
        };
        Ok(Self { basis, form: Form::Reduced, rank: None, minima: None, transform, ball: None, trace: None })
    }

    /// All that the claim states, under the names that a verdict lists.
    pub fn statements(&self) -> Vec<&'static str> {
        let ball = self.ball.as_ref();
        let keys = [
            ("rank", self.rank.is_some()),
            ("minima", self.minima.is_some()),
            ("transform", self.transform.is_some()),
            ("radius", ball.is_some()),
            ("dimension", ball.is_some_and(|ball| ball.dimension.is_some())),
            ("ball", ball.is_some_and(|ball| ball.vectors.is_some())),
            ("trace", self.trace.is_some()),
        ];
        let stated = keys.into_iter().filter_map(|(key, is_stated)| is_stated.then_some(key));
        ["same-lattice", self.form.name()].into_iter().chain(stated).collect()
    }

    /// The matrices whose rows lie in the problem's space.
    pub fn vectors(&self) -> impl Iterator<Item = &Matrix<'a>> {
        std::iter::once(&self.basis).chain(self.ball.as_ref().and_then(|ball| ball.vectors.as_ref()))
    }

    pub fn matrices(&self) -> Vec<&Matrix<'a>> {
        self.vectors().chain(&self.transform).collect()
    }
}

impl<'a> Ball<'a> {
    fn read(object: &Object<'a>, settings: &'a Settings) -> Result<Option<Self>> {
        let limits = &settings.limits;
        let radius = flag_or_key(&settings.flags.radius, object.get("radius"), "a rational number")?;
        let radius = radius.map(|text| read_rational(&text, limits)).transpose()?;
        if let Some(json) = object.get("radius")
            && Some(json.rational(limits)?) != radius
        {
            return Err(json.error("this radius is not the one of --radius"));
        }
        let Some(said) = object.get("dimension").or(object.get("ball")) else { return Ok(None) };
        let radius = radius.ok_or_else(|| {
            said.error("a ball and its dimension cannot be checked without the radius")
                .with_help("add the key `radius` to the claim, or pass --radius")
        })?;
        let dimension = object.read("dimension", |json| natural(json, limits))?;
        Ok(Some(Self {
            radius,
            dimension,
            vectors: object.read("ball", |json| Matrix::from_json(json, limits))?,
        }))
    }
}

fn natural(json: Json, limits: &Limits) -> Result<UBig> {
    json.integer(limits)?.try_into().map_err(|_| json.error("expected a number that is not negative"))
}

fn form(json: Json) -> Result<Form> {
    let name = json.string()?;
    Form::ALL.into_iter().find(|form| form.name().eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        json.error(format!("unknown form {}", quote(&name)))
            .with_help("the forms are reduced, semi, weak-popov and popov")
    })
}
