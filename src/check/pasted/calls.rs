//! What a call says about its result.

use super::code::{self, Argument, Call};
use super::{Fact, Shifts, refusal};
use crate::control::{Result, quote};
use crate::lattice::Form;
use crate::text::Text;
use crate::text::printed::scan;

/// What a keyword or a variable for the weights is called.
pub(super) const SHIFTS: [&str; 3] = ["shifts", "shift", "weights"];

/// A function of SageMath or Oscar whose result is defined as polylat's is.
struct Known {
    name: &'static str,
    form: Form,
    /// Those after the matrix, in their order.
    parameters: &'static str,
}

#[rustfmt::skip]
const KNOWN: [Known; 9] = [
    Known { name: "popov_form", form: Form::Popov, parameters: "transformation shifts row_wise include_zero_vectors" },
    Known { name: "weak_popov_form", form: Form::WeakPopov, parameters: "transformation shifts row_wise ordered include_zero_vectors" },
    Known { name: "reduced_form", form: Form::Reduced, parameters: "transformation shifts row_wise include_zero_vectors" },
    Known { name: "minimal_approximant_basis", form: Form::WeakPopov, parameters: "order shifts row_wise normal_form" },
    Known { name: "minimal_kernel_basis", form: Form::WeakPopov, parameters: "shifts row_wise normal_form" },
    Known { name: "popov", form: Form::Popov, parameters: "" },
    Known { name: "popov_with_transform", form: Form::Popov, parameters: "" },
    Known { name: "weak_popov", form: Form::WeakPopov, parameters: "" },
    Known { name: "weak_popov_with_transform", form: Form::WeakPopov, parameters: "" },
];

/// The quantity that a command such as `M.rank()` or `Genus(F);` asks for.
pub(super) fn query(command: &str) -> Option<&'static str> {
    let call = Call::last_of(command.trim_ascii().trim_end_matches(';'))?;
    let (Some(operand), []) = call.operands() else { return None };
    let quantity = ["rank", "genus", "dimension", "degree"]
        .into_iter()
        .find(|name| name.eq_ignore_ascii_case(call.name))?;
    // A transform has a rank too, and a curve a dimension and a degree.
    let is_of_the_answer = match quantity {
        "rank" => !["U", "T", "V"].contains(&operand),
        "dimension" => ["D", "G", "L", "V", "W"].contains(&operand),
        "degree" => operand == "D",
        _ => operand != "K",
    };
    (scan::is_name(operand) && is_of_the_answer).then_some(quantity)
}

/// Reads the calls of one command.
pub(super) struct Reader<'r, 'a> {
    /// The text that calls are borrowed from.
    pub command: &'r Text<'a>,
    pub line: &'r Text<'a>,
    pub resolve: &'r dyn Fn(&str) -> Option<Text<'a>>,
}

impl<'a> Reader<'_, 'a> {
    /// All that a known function states with its arguments, and `None` for another function.
    pub fn known(&self, call: &Call) -> Result<Option<Vec<Fact<'a>>>> {
        let Some(known) = KNOWN.iter().find(|known| known.name == call.name) else { return Ok(None) };
        let mut positions = known.parameters.split_ascii_whitespace();
        let mut facts = Vec::new();
        let mut form = known.form;
        for argument in call.operands().1 {
            let keyword =
                argument.keyword.or_else(|| positions.next()).ok_or_else(|| self.unknown(argument))?;
            match keyword {
                "normal_form" if self.truth(argument)? => form = Form::Popov,
                "normal_form" => {}
                _ => facts.extend(self.keyword(keyword, argument)?),
            }
        }
        let has = |is_wanted: fn(&Fact) -> bool| facts.iter().any(is_wanted);
        let defaults = [
            (!has(|fact| matches!(fact, Fact::Shifts(_)))).then_some(Fact::Shifts(Shifts::LeftOut)),
            (!has(|fact| matches!(fact, Fact::Columns(_)))).then_some(Fact::Columns(false)),
            (call.name == "popov_form" || call.name.starts_with("minimal")).then_some(Fact::Ordered),
            call.name.ends_with("with_transform").then_some(Fact::WithTransform),
            call.name.contains("kernel").then_some(Fact::Kernel),
            call.name.contains("approximant").then_some(Fact::Approximants(None)),
            Some(Fact::Form(form)),
        ];
        facts.extend(defaults.into_iter().flatten());
        Ok(Some(facts))
    }

    /// What the index and the arguments of any other function state. A name alone states nothing.
    pub fn arguments(&self, call: &Call) -> Result<Vec<Fact<'a>>> {
        let mut facts = Vec::new();
        for argument in call.operands().1 {
            let is_list = || {
                (self.resolve)(argument.value).is_some_and(|value| code::list_items(value.as_str()).is_some())
            };
            match argument.keyword {
                Some(keyword) => facts.extend(self.keyword(keyword, argument)?),
                None if SHIFTS.contains(&argument.value) => {
                    facts.extend(self.keyword("shifts", argument)?);
                }
                None if scan::is_name(argument.value) && !is_list() => {}
                None => return Err(self.unknown(argument)),
            }
        }
        match call.index.map(str::trim_ascii) {
            None => {}
            Some(index @ ("row" | "column")) => facts.push(Fact::Columns(index == "column")),
            Some(value) => return Err(self.unknown(&Argument { keyword: None, value })),
        }
        Ok(facts)
    }

    /// What the keyword `shifts` alone states.
    pub fn shifts(&self, call: &Call) -> Result<Vec<Fact<'a>>> {
        let given = call
            .arguments
            .iter()
            .filter(|argument| argument.keyword.is_some_and(|keyword| SHIFTS.contains(&keyword)));
        given.filter_map(|argument| self.keyword("shifts", argument).transpose()).collect()
    }

    fn keyword(&self, keyword: &str, argument: &Argument) -> Result<Option<Fact<'a>>> {
        Ok(match keyword {
            "transformation" | "transform" => self.truth(argument)?.then_some(Fact::WithTransform),
            "verbose" | "algorithm" | "proof" | "check" => None,
            "row_wise" => Some(Fact::Columns(!self.truth(argument)?)),
            "ordered" => self.truth(argument)?.then_some(Fact::Ordered),
            "include_zero_vectors" => Some(Fact::ZeroRows(self.truth(argument)?)),
            _ if SHIFTS.contains(&keyword) && self.value(argument).as_str() == "None" => {
                Some(Fact::Shifts(Shifts::LeftOut))
            }
            _ if SHIFTS.contains(&keyword) => {
                Some(Fact::Shifts(self.numbers(argument)?.map_or(Shifts::Unknown, Shifts::Given)))
            }
            "order" => Some(Fact::Approximants(self.numbers(argument)?)),
            _ => return Err(self.unknown(argument)),
        })
    }

    fn value(&self, argument: &Argument) -> Text<'a> {
        (self.resolve)(argument.value).unwrap_or_else(|| self.command.part(argument.value))
    }

    fn truth(&self, argument: &Argument) -> Result<bool> {
        match self.value(argument).as_str() {
            "True" | "true" | "1" => Ok(true),
            "False" | "false" | "0" | "None" => Ok(false),
            _ => Err(self.unknown(argument)),
        }
    }

    /// A number or a list of them, and `None` for a variable whose value is not shown.
    fn numbers(&self, argument: &Argument) -> Result<Option<Vec<Text<'a>>>> {
        let value = self.value(argument);
        if scan::is_name(value.as_str()) {
            return Ok(None);
        }
        let items = code::list_items(value.as_str()).unwrap_or_else(|| vec![value.as_str()]);
        if items.iter().any(|item| item.contains(|c: char| c.is_alphabetic() || c == '[')) {
            return Err(self.unknown(argument));
        }
        Ok(Some(items.into_iter().map(|item| value.part(item)).collect()))
    }

    fn unknown(&self, argument: &Argument) -> crate::control::Error {
        let shown =
            argument.keyword.map_or(argument.value.into(), |keyword| format!("{keyword}={}", argument.value));
        refusal(self.line, &format!("polylat does not know what the argument {} states", quote(&shown)))
    }
}
