//! A pasted claim in the making: true parts, each with ways to make it false.

use crate::harness::generate::Choices;

const TITLES: [&str; 8] = [
    "My result",
    "Example 3",
    "# exported on 2024-03-05 12:03",
    "--- output of SageMath 10.8 ---",
    "sage: load('run.sage')",
    "// author: a model",
    "time = 12 ms.",
    "Result of run_7.log",
];

/// Lines that are false of every small problem, and that name nothing which polylat verifies.
const FALSE_LINES: [&str; 14] = [
    "det = t^999",
    "determinant: 999",
    "row degrees: [999]",
    "rk 999",
    "g = 999",
    "Geschlecht: 999",
    "# defect 999",
    "The answer has 999 rows",
    "This is not a basis",
    "sage: assert len(B) == 999",
    "sage: B.nrows() > 999\nTrue",
    "gp > #B\n%2 = 999",
    "rank > 999",
    "999 x 999 matrix",
];

/// Wordings of a value, with `K` for its name and `V` for it. The first ones may stand below a matrix too.
const WORDINGS: [&str; 10] = [
    "K: V",
    "K = V",
    "# K: V",
    "// K V",
    "**K**: V",
    "The K is V.",
    "> K: V",
    "We find K V",
    "Result, with K V",
    "K  :  V",
];
const WORDINGS_BELOW: usize = 7;

struct Part {
    /// What a verdict lists when it has verified the part.
    name: Option<&'static str>,
    text: String,
    /// False texts for its place, each with the kind of its falsehood.
    lies: Vec<(&'static str, String)>,
}

#[derive(Default)]
pub(super) struct Page {
    above: Vec<Part>,
    body: Vec<Part>,
    below: Vec<Part>,
}

impl Page {
    pub fn with_title(choices: &mut Choices) -> Self {
        let mut page = Self::default();
        if !choices.one_in(3) {
            page.add_line(None, *choices.pick(&TITLES), Vec::new());
        }
        page
    }

    pub fn add_line(
        &mut self,
        name: Option<&'static str>,
        text: impl Into<String>,
        lies: Vec<(&'static str, String)>,
    ) {
        self.above.push(Part { name, text: text.into(), lies });
    }

    /// Adds a matrix, with the heading or the command that belongs to it.
    pub fn add_matrix(&mut self, name: &'static str, text: String, lies: Vec<(&'static str, String)>) {
        self.body.push(Part { name: Some(name), text, lies });
    }

    /// States a value, in some wording, or leaves it out.
    pub fn offer_value(
        &mut self,
        name: &'static str,
        labels: &[&str],
        [right, wrong]: [String; 2],
        choices: &mut Choices,
    ) {
        if choices.one_in(2) {
            return;
        }
        let (label, wording) = (*choices.pick(labels), choices.up_to(WORDINGS.len() - 1));
        let worded = |value: &str| WORDINGS[wording].replace('V', value).replacen('K', label, 1);
        let part = Part { name: Some(name), text: worded(&right), lies: vec![(name, worded(&wrong))] };
        let is_below = wording < WORDINGS_BELOW && choices.one_in(3);
        if is_below { &mut self.below } else { &mut self.above }.push(part);
    }

    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.above.iter().chain(&self.body).chain(&self.below)
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.parts().filter_map(|part| part.name)
    }

    pub fn text(&self) -> String {
        self.parts().map(|part| format!("{}\n", part.text.trim_end())).collect()
    }

    /// The kind of a falsehood, and the text with it: in the place of a true part, or as a further line.
    pub fn falsified(&self, choices: &mut Choices) -> (&'static str, String) {
        let mut texts: Vec<&str> = self.parts().map(|part| part.text.trim_end()).collect();
        let lies: Vec<_> = self
            .parts()
            .enumerate()
            .flat_map(|(place, part)| part.lies.iter().map(move |lie| (place, lie)))
            .collect();
        let (way, place) = (choices.up_to(3), choices.up_to(texts.len()));
        let kind = match (way, &lies[..]) {
            (0, _) | (_, []) => {
                texts.insert(place, *choices.pick(&FALSE_LINES));
                "a further line"
            }
            _ => {
                let (own_place, (kind, lie)) = choices.pick(&lies);
                let is_added =
                    way == 1 && !(self.above.len()..self.above.len() + self.body.len()).contains(own_place);
                if is_added {
                    texts.insert(place, lie)
                } else {
                    texts[*own_place] = lie
                }
                kind
            }
        };
        (kind, texts.join("\n") + "\n")
    }
}
