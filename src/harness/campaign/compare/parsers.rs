//! Each parser on any bytes. It may refuse them, with an error that can be shown. What it accepts has the same
//! value in both arithmetics, and prints as a text that reads back as itself.

use serde_json::{Value, json};

use super::printing::STYLES;
use crate::check::oracle::Functions;
use crate::check::{WrittenClaim, oracle};
use crate::control::{Error, ErrorKind, Limit, Limits, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{named, parameter, require, require_equal, source};
use crate::harness::generate;
use crate::harness::generate::{Choices, Variety};
use crate::text::answer::Rows;
use crate::text::{CurveProblem, Input, Problem, Settings, Source, answer, read_rational};
use crate::value::formula::Scope;

/// Prints what it read. With `Settings`, it gets the field and the limits.
type Reader = fn(&Source, &mut Settings) -> Result<String>;

/// Each parser, with texts that it reads.
pub(crate) const PARSERS: [(&str, Reader, &[&str]); 8] = [
    (
        "file",
        file,
        &[
            r#"{"field": "GF(3)", "variable": "x", "weights": ["-1/2", 0.5], "rows": [["x^2", [1, 2]], [0, "1/x"]]}"#,
            r#"{"field": "QQ(i)", "rows": [["i*t + sqrt(-1)"]]}"#,
        ],
    ),
    (
        "claim",
        claim,
        &[
            r#"{"basis": [["t", 1]], "form": "popov", "rank": 1, "minima": [1], "radius": 2, "dimension": 2}"#,
            "([t 1], [1])",
        ],
    ),
    (
        "entry",
        entry,
        &["(2*t + 1)^3/(t - 3) - 1/t^2", "3t4-t+1", "Mod(3, 7)*t**2 + 0.5", "2\u{b7}t\u{b2} \u{2212} 1"],
    ),
    (
        "field",
        field,
        &[
            "GF(3)[a]/(a^2 + 1)",
            "QQ[b]/(2*b^3 - 1)",
            "GF(3^2)",
            "ZZ/7",
            "F_5",
            "GF(9, 'z')",
            "K.<b> = GF(2**3, modulus=x^3 + x^2 + 1, impl='ntl')",
            "F<w> := ext<GF(3) | x^2 + 1>;",
            "Finite Field in b of size 2^2",
            "(Finite field of degree 2 over GF(3), o)",
            "ffgen(Mod(1, 3)*(x^2 + 1), 'g)",
            "Number Field in b with defining polynomial x^2 - 3 with b = 1.73?",
            "K<w> := QuadraticField(12)",
            "CyclotomicField(5)",
            "Q(sqrt(2))",
            "PolynomialRing(QQ, 't')",
        ],
    ),
    ("rational", rational, &["-5/3", "1.25e2", "10^9 + 1/2"]),
    (
        "equation",
        equation,
        &[
            "y^2 = x^3 + x",
            "x*y^3 + y/(x + 1) - 1",
            "w^2 = t^3 + 2",
            "HyperellipticCurve(x^5 + 3, x)",
            "E := EllipticCurve([GF(7) | 1, 0, 1, 2, 3]);",
            "ellinit([2, 3]*Mod(1, 7))",
            "L.<y> = K.extension(Y^2 - x)",
            "Elliptic Curve defined by y^2 = x^3 + 1 over Finite Field of size 7",
            "Function field in y defined by y^2 + 6*x",
        ],
    ),
    ("function", function, &["(y + x)^2/(x - 1)", "1/y"]),
    (
        "divisor",
        divisor,
        &["3*Infinity - Point(-1, 0)", "zeros(x, y) + 2*poles(y/x) - Canonical", "div(y) + Place(x + 1, y)"],
    ),
];

const FIELDS: [&str; 4] = ["GF(7)", "QQ", "GF(3)[a]/(a^2 + 1)", "QQ[a]/(a^2 - 2)"];
/// A cubic with a node, so that a point may have two branches.
const CURVE: &str = "y^2 - x^3 - x^2";
/// So low that whatever passes them is quick.
const LIMITS: [(&str, u64); 6] =
    [("nesting", 30), ("degree", 16), ("entries", 64), ("digits", 30), ("field", 4), ("memory", 100_000)];
const SPLICES: [&str; 36] = [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ";",
    "\"",
    "\\",
    "\n",
    " ",
    "-",
    "+",
    "*",
    "/",
    "^",
    "=",
    ".",
    ":",
    "|",
    "&",
    "0",
    "1",
    "99999999999999999999",
    "t",
    "a",
    "x",
    "y",
    "e",
    "_",
    "Mod(",
    "\u{b2}",
    "\u{1b}[0m",
    "\u{feff}",
    "\0",
];

/// A fuzzer's bytes are taken as they are. A seed gives a good text with a few edits.
pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let ((parser, _, samples), field) = (choices.pick(&PARSERS), *choices.pick(&FIELDS));
    let bytes = match choices.rest() {
        Some(bytes) => bytes,
        None if *parser == "file" && !choices.one_in(4) => {
            let fields = &[generate::Constants::named(field)?];
            let rows = Variety { fields, size: 2, ..*variety }.draw(choices)?.rows;
            edited(choices.pick(&STYLES).1(&rows).into(), choices)
        }
        None => edited((*choices.pick(samples)).into(), choices),
    };
    let text = String::from_utf8(bytes).map_or_else(|error| error.into_bytes().into(), Value::from);
    Ok(json!({"parser": parser, "field": field, "text": text}))
}

fn edited(mut bytes: Vec<u8>, choices: &mut Choices) -> Vec<u8> {
    for _ in 0..choices.up_to(3) {
        let start = choices.up_to(bytes.len());
        let end = bytes.len().min(start + choices.up_to(3));
        let splice = match choices.up_to(7) {
            0 | 1 => Vec::new(),
            2 => vec![choices.word(255) as u8],
            3 => bytes[choices.up_to(start)..end].to_vec(),
            _ => (*choices.pick(&SPLICES)).into(),
        };
        bytes.splice(start..end, splice);
    }
    bytes
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (name, read, _) = named(input, "parser", &PARSERS, |(name, ..)| name)?;
    let bytes =
        input["text"].as_str().map_or_else(|| parameter::<Vec<u8>>(input, "text"), |text| Ok(text.into()))?;
    let (field, mut limits) = (parameter::<String>(input, "field")?, Limits::default());
    let read = |bytes: Vec<u8>, limits| {
        let mut settings = Settings { limits, ..Settings::default() };
        settings.flags.field = Some(Source::new("the field", field.as_str()));
        read(&Source::new("the text", bytes), &mut settings)
    };
    LIMITS.into_iter().try_for_each(|(limit, bound)| limits.set(limit, bound))?;
    match read(bytes, limits) {
        Err(error) if error.kind() == ErrorKind::Bug => Err(error),
        Err(error) => {
            trial.note("parsers", format!("{name} refused"));
            #[cfg(feature = "cli")]
            require(!error.render(false).is_empty(), || "the report is empty".into())?;
            require(!error.message().is_empty(), || "the error is empty".into())
        }
        Ok(printed) => {
            trial.note("parsers", format!("{name} read"));
            let again = read(printed.clone().into(), Limits::default());
            let again =
                again.map_err(|error| Error::bug(format!("{printed} does not read back: {error}")))?;
            require_equal("the text that was printed and read back", &printed, &again)
        }
    }
}

/// The problem as polylat prints it, once both arithmetics have agreed on it.
pub(super) fn read_lattice(input: &Input, settings: &Settings) -> Result<Value> {
    let problem = Problem::read(input, settings)?;
    let scope = problem.scope(&[])?;
    let by_oracle = |problem: &Problem, scope: &Scope| {
        let field = oracle::field(&problem.field, scope)?;
        Ok((field.to_string(), problem.rows.evaluate(scope, |entry| entry.evaluate(&mut Functions(&field)))?))
    };
    let found: Result<Rows> = problem.rows.printed(&problem.field, &scope);
    let (right, rows) = match (by_oracle(&problem, &scope), found) {
        (Ok(right), Ok(rows)) => (right, rows),
        (Err(error), Err(_)) => return Err(error),
        (Err(error), Ok(_)) | (Ok(_), Err(error)) => {
            return Err(Error::bug(format!("one side only refuses: {error}")));
        }
    };
    let (variable, weights) = (&scope.variables[0], answer::rationals(&problem.weights()));
    let printed = json!({"field": right.0, "variable": variable, "weights": weights, "rows": rows});
    let (source, plain) = (source(&printed), Settings::default());
    let again = Input::single(&source, &plain.limits).and_then(|input| Problem::read(&input, &plain));
    let again = again.and_then(|problem| by_oracle(&problem, &problem.scope(&[])?));
    require(again.is_ok_and(|again| again == right), || {
        format!("the oracle reads {right:?}, and not {printed}")
    })?;
    Ok(printed)
}

/// The last problem of a file, or its first error.
fn file(source: &Source, settings: &mut Settings) -> Result<String> {
    let inputs = Input::all(source, &settings.limits);
    if inputs.iter().flatten().any(|input| input.peek("field").is_some()) {
        settings.flags.field = None;
    }
    let problems =
        inputs.into_iter().map(|input| read_lattice(&input?, settings)).collect::<Result<Vec<_>>>()?;
    problems.last().map(Value::to_string).ok_or_else(|| Error::input("the file is empty"))
}

/// The numbers of a claim. Its matrices are read as those of a file are.
fn claim(source: &Source, settings: &mut Settings) -> Result<String> {
    let claim = WrittenClaim::read(&Input::single(source, &settings.limits)?, settings)?;
    let minima = answer::rationals(&claim.minima.unwrap_or_default());
    Ok(json!({"basis": [], "form": claim.form.name(), "rank": claim.rank.unwrap_or(0), "minima": minima})
        .to_string())
}

/// The value of an entry, in the variable t.
fn entry(text: &Source, settings: &mut Settings) -> Result<String> {
    let problem = source(&json!({"variable": "t", "rows": [[text.as_str()]]}));
    let printed = read_lattice(&Input::single(&problem, &settings.limits)?, settings)?;
    Ok(parameter::<Rows>(&printed, "rows")?.concat().concat())
}

fn field(text: &Source, settings: &mut Settings) -> Result<String> {
    settings.flags.field = Some(Source::new("the field", text.as_str()));
    let problem = source(&json!({"rows": [[1]]}));
    parameter(&read_lattice(&Input::single(&problem, &settings.limits)?, settings)?, "field")
}

fn rational(text: &Source, settings: &mut Settings) -> Result<String> {
    Ok(read_rational(&text.text(), &settings.limits)?.to_string())
}

fn on_curve(equation: &str, divisor: &str, settings: &mut Settings) -> Result<crate::value::Divisor> {
    // The limit bounds the discriminant too.
    settings.limits.set("degree", 4 * settings.limits.get(Limit::Degree))?;
    settings.flags.curve = Some(Source::new("the curve", equation));
    settings.flags.divisor = Some(Source::new("the divisor", divisor));
    CurveProblem::read(None, settings)?.prepare()
}

/// Over GF(7) alone, where a curve of any degree within the limits is quickly prepared.
fn equation(text: &Source, settings: &mut Settings) -> Result<String> {
    settings.flags.field = Some(Source::new("the field", FIELDS[0]));
    let divisor = on_curve(text.as_str(), "0", settings)?;
    // Other letters need not tell which is which once the terms are in order, so the constructor says it.
    let (names, equation) = (divisor.curve().scope().variables.join(", "), divisor.curve().equation());
    Ok(format!("C<{names}> := Curve({equation})"))
}

fn function(text: &Source, settings: &mut Settings) -> Result<String> {
    Ok(on_curve(CURVE, "0", settings)?.curve().read_function(&text.text())?.to_string())
}

fn divisor(text: &Source, settings: &mut Settings) -> Result<String> {
    Ok(on_curve(CURVE, text.as_str(), settings)?.to_string())
}
