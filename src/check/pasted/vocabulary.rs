//! The words by which a title states something.

use super::words::{Kind, Word, phrase_length, words};
use super::{Fact, Quantity, Role};
use crate::lattice::Form;
use crate::text::printed::frame;

/// The name of each quantity, and the nouns that may stand between it and its value. No name comes before a longer
/// one that it begins.
pub(super) const QUANTITIES: [(&str, Quantity, &str); 16] = [
    ("rank", Quantity::Rank, "lattice module matrix basis m a b l"),
    ("successive minima", Quantity::Minima, "lattice divisor l d m"),
    ("minima", Quantity::Minima, "lattice divisor l d m"),
    ("radius", Quantity::Radius, "ball r"),
    ("dimension", Quantity::Dimension, "ball riemann roch space l d"),
    ("dim", Quantity::Dimension, "l d"),
    ("weights", Quantity::Weights, "w"),
    ("shifts", Quantity::Weights, "s"),
    ("shift", Quantity::Weights, "s"),
    ("free module of degree", Quantity::Length, ""),
    ("genus", Quantity::Genus, "curve function field g c f x"),
    ("degree", Quantity::Degree, "divisor d"),
    ("deg", Quantity::Degree, "d"),
    ("constant field degree", Quantity::ConstantFieldDegree, ""),
    ("infinite places", Quantity::InfinitePlaces, ""),
    ("characteristic", Quantity::Characteristic, "p"),
];

/// Labels whose value is the rest of their line.
const TEXT_LABELS: [&str; 6] = ["form", "field", "modulus", "curve", "name", "verification"];

/// The fact with whose phrase the words begin, and the number of words in it.
pub(super) fn phrase<'a>(words: &[Word]) -> Option<(Fact<'a>, usize)> {
    let phrases = [
        ("weak popov normal form", Fact::AtLeast(Form::WeakPopov)),
        ("popov normal form", Fact::AtLeast(Form::Popov)),
        ("weak popov", Fact::AtLeast(Form::WeakPopov)),
        ("weakpopov", Fact::AtLeast(Form::WeakPopov)),
        ("popov", Fact::AtLeast(Form::Popov)),
        ("semi reduced", Fact::AtLeast(Form::Semi)),
        ("semireduced", Fact::AtLeast(Form::Semi)),
        ("reduced", Fact::AtLeast(Form::Reduced)),
        ("minimal basis", Fact::AtLeast(Form::Reduced)),
        ("ordered", Fact::Ordered),
        ("left kernel", Fact::Kernel),
        ("kernel", Fact::Kernel),
        ("approximants", Fact::Approximants(None)),
        ("approximant", Fact::Approximants(None)),
        ("riemann roch", Fact::RiemannRoch),
        ("function space", Fact::RiemannRoch),
        ("l ( d )", Fact::RiemannRoch),
        ("transformation", Fact::Role(Role::Transform)),
        ("transform", Fact::Role(Role::Transform)),
        ("ball", Fact::Role(Role::Ball)),
    ];
    phrases.into_iter().find_map(|(phrase, fact)| Some((fact, phrase_length(words, phrase)?)))
}

/// Whether the first word speaks of something mathematical that no phrase has accounted for, or denies something.
pub(super) fn is_loaded(words: &[Word]) -> bool {
    const WORDS: &str = "not non no never neither nor isn aren wasn weren doesn didn cannot almost nearly fail fails \
        failed weak weakly semi true false yes rk det dim deg rref lll std gb ker inv null zero empty square size \
        length index height norm norms normal dual pole poles places monic sorted equal equals same differs smaller \
        larger infinite finite infinity maximal prime upper lower order corank leading";
    const BEGINNINGS: &str = "rank minim genus degree determinant discriminant hermite smith howell echelon diagonal \
        unimodular nonsingular ortho pivot defect volume shortest closest nullspace nullity syz column weight shift \
        unique canonical isometr signature groebner grobner gröbner identity integral differential principal \
        adjugate invariant characteristic normalis normaliz matker matdet qflll";
    const PARTS: &str = "dimension triangul invertib inverse dependen transpos symmetric saturat reducible reduced \
        popov kernel approximant mbasis hnf snf adjoint";
    const PHRASES: [&str; 16] = [
        "constant matrix",
        "constant entries",
        "over the integers",
        "over the reals",
        "over the complex",
        "over a number field",
        "binary field",
        "ternary field",
        "right kernel",
        "short basis",
        "short vector",
        "short vectors",
        "one row",
        "one vector",
        "one function",
        "l ( d",
    ];
    let (word, lower) = (&words[0], words[0].text.to_lowercase());
    // With a capital, it is the name of a system.
    word.text == "singular"
        || word.is_in(WORDS)
        || BEGINNINGS.split(' ').any(|beginning| lower.starts_with(beginning))
        || PARTS.split(' ').any(|part| lower.contains(part))
        || PHRASES.iter().any(|phrase| phrase_length(words, phrase).is_some())
}

/// The word by which a sentence such as `the curve is rational` says what no phrase accounts for.
pub(super) fn unknown_predicate<'w, 't>(words: &'w [Word<'t>]) -> Option<&'w Word<'t>> {
    const SUBJECTS: &str = "curve divisor lattice module matrix basis field space rows vectors functions entries it they d m b c l";
    const LINKS: &str = "is are has have was were a an the in of also now then still my our its";
    const HARMLESS: &str = "below above here as shown given printed listed computed found written saved read taken \
        copied pasted exported from by with for over this that following follows ready done correct right";
    let [subject, verb, rest @ ..] = words else { return None };
    if !subject.is_in(SUBJECTS) || !verb.is_in("is are has have") {
        return None;
    }
    let at = rest.iter().position(|word| !word.is_in(LINKS))?;
    let is_read = phrase(&rest[at..]).is_some()
        || QUANTITIES.iter().any(|(name, ..)| phrase_length(&rest[at..], name).is_some())
        || rest[at].is_in(HARMLESS)
        || rest[at].is_in(NUMBERED)
        || rest[at].is_in("row gf qq finite");
    (rest[at].kind == Kind::Word && !is_read).then_some(&rest[at])
}

/// What may stand right before a quantity that many things have. `Place of degree 1` is not about the divisor.
pub(super) fn may_precede(quantity: Quantity, before: &[Word]) -> bool {
    const PLAIN: &str = "the its a with and has find found computed expected divisor space ball";
    let is_common = matches!(quantity, Quantity::Degree | Quantity::Dimension);
    match before {
        [.., noun, of] if is_common && of.is_in("of") => noun.is_in("divisor d space basis ball )"),
        [.., word] if is_common && word.kind == Kind::Word => word.is_in(PLAIN),
        [.., word] => !word.is_in("co"),
        [] => true,
    }
}

/// What a claim may have a number of.
pub(super) const COUNTED: &str = "row rows vector vectors function functions elements entries";

/// Nouns that a number only tells apart, as in `Example 3`, or that name a program with its version.
pub(super) const NUMBERED: &str = "example examples test run case step number figure fig table page section chapter \
    exercise problem result output input answer solution matrix basis lattice trial attempt try part week day sheet \
    homework assignment question task item experiment sample instance round iteration session job batch draft \
    revision rev v theorem lemma algorithm method sage math sagemath passagemath magma oscar nemo hecke pari gp \
    singular macaulay maple mathematica maxima gap py sympy python julia ntl pml flint polylat";

/// Labels whose numbers are about the run, and not about the answer.
pub(super) const BOOKKEEPING: &str = "time times date timestamp elapsed took duration user sys total wall seed version \
    run id memory usage threads test example case file page sheet";

pub(super) const MONTHS: &str = "january february march april may june july august september october november december \
    jan feb mar apr jun jul aug sep sept oct nov dec";

pub(super) const UNITS: &str = "ns us µs ms s sec secs second seconds min minute minutes h hour hours kb mb gb st nd rd th steps iterations";

pub(super) const NUMBER_WORDS: &str =
    "two three four five six seven eight nine ten eleven twelve twenty hundred thousand";

/// The first words of a line that begins as a title can.
fn opening(line: &str) -> Vec<Word<'_>> {
    const MOST_WORDS: usize = 8;
    let line = line.trim_start_matches(['*', '-', ' ']);
    let count = if line.starts_with(char::is_alphabetic) { MOST_WORDS } else { 0 };
    words(line).skip_while(|word| word.is_in("the")).take(count).collect()
}

/// The label of a line that begins by stating a value, perhaps after a few plain words.
pub(super) fn label_of_value(line: &str) -> Option<&'static str> {
    let words = opening(line);
    let has_colon = words.get(1).is_some_and(|word| word.text == ":") && !line.contains(":=");
    let text_label = TEXT_LABELS.into_iter().find(|label| has_colon && words[0].is_in(label));
    let plain = words.iter().take_while(|word| word.kind == Kind::Word || word.text == ",").count();
    let quantity_at =
        |at| QUANTITIES.iter().map(|entry| entry.0).find(|name| phrase_length(&words[at..], name).is_some());
    text_label.or_else(|| (0..plain).find_map(quantity_at))
}

/// The role that a line such as `transform:` gives to the matrix after it, and the rest of the line. Further words
/// of the heading may say more.
pub(super) fn heading(line: &str) -> Option<(Option<Role>, &str)> {
    const HEADINGS: [(&str, Option<Role>); 6] = [
        ("basis", Some(Role::Basis)),
        ("reduced basis", None),
        ("transformation matrix", None),
        ("transformation", None),
        ("transform", None),
        ("ball", None),
    ];
    let comment = frame::after_comment_mark(line);
    let declared = line.strip_prefix("matrix ");
    let words = opening(comment.or(declared).unwrap_or(line));
    let (role, length) =
        HEADINGS.into_iter().find_map(|(phrase, role)| Some((role, phrase_length(&words, phrase)?)))?;
    let Some(mark) = words.get(length) else { return Some((role, "")) };
    let rest = &line[crate::text::printed::scan::offset(line, mark.text)..];
    let is_label = comment.is_none() && mark.is_in(if declared.is_some() { "[" } else { ": =" });
    is_label.then(|| (role, rest.trim_start_matches([':', '=', ' '])))
}
