//! A problem on a curve, as it was written.

use std::cell::RefCell;

use super::{Body, Input, Settings, field, flag_or_key, list};
use crate::control::{Error, Limits, Result, quote};
use crate::text::{FieldDescription, Json, Source, Text, WrittenCurve, read_name};
use crate::value::formula::Scope;
use crate::value::{Curve, Divisor};

const KEYS: [&str; 4] = ["field", "variables", "curve", "divisor"];

/// A curve and a divisor that are still text.
pub(crate) struct CurveProblem<'a> {
    pub field: FieldDescription<'a>,
    pub scope: Scope,
    pub equation: Text<'a>,
    pub divisor: Text<'a>,
    pub has_divisor: bool,
}

impl<'a> CurveProblem<'a> {
    /// Flags take the place of keys; without an input they are all that there is.
    pub fn read(input: Option<&Input<'a>>, settings: &'a Settings) -> Result<Self> {
        let Settings { limits, flags, .. } = settings;
        let object = match input {
            Some(Input(Body::Matrix(text))) => {
                let help = r#"write {"field": "GF(13)", "curve": "y^2 - x^3 - x", "divisor": "3*Infinity"}"#;
                return Err(text.error("expected a JSON object with a curve").with_help(help));
            }
            _ => input.and_then(Input::json).map(|json| json.object(&KEYS)).transpose()?,
        };
        let key = |name: &str| object.as_ref().and_then(|object| object.get(name));
        let missing = |name: &str, example: &str| {
            let missing = object.as_ref().and_then(|object| object.require(name).err());
            let error = missing.unwrap_or_else(|| Error::input(format!("the {name} is not given")));
            error
                .with_help(format!("give the key `{name}` in a file, or a flag such as --{name} '{example}'"))
        };
        let curve = flag_or_key(&flags.curve, key("curve"), "a curve, such as \"y^2 = x^3 + x\"")?;
        let curve = WrittenCurve::read(&curve.ok_or_else(|| missing("curve", "y^2 = x^3 + x"))?, limits)?;
        let field = flag_or_key(&flags.field, key("field"), "a field, such as \"GF(13)\"")?;
        let field = field.or_else(|| curve.field.clone()).ok_or_else(|| missing("field", "GF(13)"))?;
        let names = variables(&flags.variables, key("variables"))?;
        let divisor = flag_or_key(&flags.divisor, key("divisor"), "a divisor, such as \"3*Infinity\"")?;
        Self::new(&field, &curve, names, divisor, limits)
    }

    /// Settles the field and the names. What the curve says of them must agree with what is given.
    pub fn new(
        field: &Text<'a>,
        curve: &WrittenCurve<'a>,
        names: Option<[Text; 2]>,
        divisor: Option<Text<'a>>,
        limits: &Limits,
    ) -> Result<Self> {
        let mut description = FieldDescription::read(field, limits)?;
        if let Some(named) = curve.field.as_ref().filter(|named| named.as_str() != field.as_str()) {
            description = field::agreed(description, FieldDescription::read(named, limits)?, limits)?;
        }
        let names = names.map(|names| read_variables(&names)).transpose()?;
        let (equation, scope) =
            curve.settle(&description, names, divisor.as_ref().map_or("", Text::as_str), limits)?;
        let (has_divisor, divisor) = (divisor.is_some(), divisor.unwrap_or_else(|| equation.rewrite("0")));
        Ok(Self { field: description, scope, equation, divisor, has_divisor })
    }

    /// The curve that an earlier line of the batch prepared, or else a new one.
    pub fn kept<T: Clone>(&self, kept: &KeptCurves<T>, prepare: impl FnOnce() -> Result<T>) -> Result<T> {
        const MOST_KEPT: usize = 64;
        let names: Vec<&str> =
            self.scope.variables.iter().chain(&self.scope.generator).map(String::as_str).collect();
        let texts = [self.field.text.as_str(), &names.join(","), self.equation.as_str()].map(String::from);
        let key = (texts, self.scope.limits);
        if let Some((_, curve)) = kept.borrow().iter().find(|(other, _)| *other == key) {
            return Ok(curve.clone());
        }
        let curve = prepare()?;
        let mut kept = kept.borrow_mut();
        kept.truncate(MOST_KEPT - 1);
        kept.insert(0, (key, curve.clone()));
        Ok(curve)
    }

    /// The divisor, on the optimised path.
    pub fn prepare(&self) -> Result<Divisor> {
        thread_local!(static KEPT: KeptCurves<Curve> = RefCell::default());
        let curve =
            KEPT.with(|kept| self.kept(kept, || Curve::read(&self.field, &self.equation, &self.scope)))?;
        curve.read_divisor(&self.divisor)
    }
}

/// Prepared curves, by the texts of their fields, names and equations, and by the limits.
pub(crate) type KeptCurves<T> = RefCell<Vec<(([String; 3], Limits), T)>>;

fn read_variables(names: &[Text; 2]) -> Result<[String; 2]> {
    let (x, y) = (read_name(&names[0])?, read_name(&names[1])?);
    if x == y { Err(names[1].error(format!("both variables are called {}", quote(&x)))) } else { Ok([x, y]) }
}

fn variables<'a>(flag: &'a Option<Source>, key: Option<Json<'a>>) -> Result<Option<[Text<'a>; 2]>> {
    let (origin, names) = match (flag, key) {
        (Some(flag), _) => (flag.text(), list(&flag.text())),
        (None, Some(json)) => (
            json.raw_text(),
            json.items("an array of two names")?.map(|name| name.text("a name")).collect::<Result<_>>()?,
        ),
        (None, None) => return Ok(None),
    };
    names.try_into().map(Some).map_err(|_| origin.error("expected two names: one for x and one for y"))
}
