use proptest::prelude::*;

use super::{Fact, Pasted, Subject};
use crate::control::{Limits, Result};
use crate::lattice::Form;
use crate::text::Source;

/// How many things a text states above a matrix.
fn statements(above: &str) -> Result<usize> {
    let source = Source::new("claim", format!("{above}\n[t 1]\n[0 t]"));
    let pasted = Pasted::read(&source.text(), Subject::Lattice, &Limits::default())?;
    Ok(pasted.statements.len())
}

#[test]
fn titles_and_commands_that_state_nothing_are_harmless() {
    let texts = [
        "My result",
        "Result (Example 12)\n================",
        "1) basis",
        "Exported on 2024-03-05T12:03:00Z",
        "Output of Singular 4.3.1, 5 March 2024",
        "run_7.log",
        "The basis is shown below",
        "Magma V2.28-3     Mon Dec 21 2026 15:00:00 on host [Seed = 12345]",
        "```sage",
        "Author: A. Model",
        "2×2 matrix",
        "Time: 0.010",
        "name: rank 5",
        "Test #3, took 12 ms",
        "Unit test 1 of 3, from Frank, after 3 steps",
        "Author: J. Smith",
        "# commit 3fa9c21",
        "$ ./reduce < in.txt",
        "sage: f(M, verbose=False)  # needs sage.rings.finite_rings",
        "M",
        "%3 =",
        "sage: from sage.all import *\nsage: set_random_seed(0)\nsage: B",
        "sage: d = 5; M = random_matrix(R, 2, 2, degree=d)\nsage: my_algorithm(M)",
        "sage: H = M.hermite_form()\nsage: B",
        "> print(m, \"%l\");",
        "i5 : transpose N",
        "$ ./a.out matrix.txt",
    ];
    for text in texts {
        assert_eq!(statements(text).map_err(|error| error.to_string()), Ok(0), "{text}");
    }
}

#[test]
fn what_is_not_understood_is_refused_with_its_line() {
    let lines = [
        "det = t^2",
        "leading term: t",
        "Rang: 5",
        "rank five",
        "rank > 1",
        "rank: 2e3",
        "rank: 2 - k",
        "rank 2 or 3",
        "minima: 1, 1, ...",
        "minima: 1, oo",
        "full rank",
        "not reduced",
        "unreduced basis",
        "column reduced",
        "The basis has three vectors",
        "Echelon basis matrix:",
        "Answer: 5",
        "co-rank 2",
        "Example: 3 rows",
        "The lattice is trivial",
        "Basis over the integers",
        "Magma V2.28 finds no rank",
        "minima: 1-2",
        "Place of degree 1",
        "Lattice of dimension 2",
        "It wasn't reduced",
        "> det = t^9",
        "Name: Hermite form of M",
        "Matrix 5 rows",
        "> Reduce(M, [3, 0]) mod 7;",
        "# row degrees [1, 1]",
        "sage: B.is_popov() == True",
        "sage: f(M, [3, 0])",
        "form = 'hermite'",
        "verification: the rank is wrong",
    ];
    for line in lines {
        let error = statements(line).expect_err(line);
        assert!(error.message().contains(line) && error.position() == Some((1, 1)), "{line}: {error}");
    }
}

#[test]
fn a_call_is_found_however_its_result_is_shown() {
    let commands = [
        "print(f\"{P}\")",
        "print(\"%s\" % P)",
        "ascii_art(P)",
        "map(expand, P)",
        "P.apply_map(f)",
        "n = P.nrows()",
        "U*M",
        "1*P[:2]",
        "_",
        "%",
        "Q = R = P; R",
        "d['a'] = P; x = 1; d['a']",
        "with seed(0): P",
    ];
    for command in commands {
        let text = format!("sage: P, U = M.popov_form(transformation=True)\nsage: {command}\n[t 1]\n[0 t]");
        let source = Source::new("claim", text);
        let pasted = Pasted::read(&source.text(), Subject::Lattice, &Limits::default()).unwrap();
        assert!(pasted.statements.iter().any(|it| matches!(it.fact, Fact::Form(Form::Popov))), "{command}");
    }
}

#[test]
fn a_long_rule_is_harmless_and_a_long_title_refused() {
    assert_eq!(statements(&format!("# {}", "=".repeat(200_000))).unwrap(), 0);
    assert!(
        statements(&format!("# {}", "word, ".repeat(20_000))).unwrap_err().message().contains("too long")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(4000) })]

    #[test]
    fn any_text_is_read_or_refused_with_a_place(
        pieces in prop::collection::vec(prop::sample::select(vec![
            "\n", "\n", " ", "  ", "sage: ", "....: ", "> ", "# ", "o1 = ", "o1 : ", "(", ")", "[", "]", "<", ">", ",", ";", ":", "=", ".",
            "\"", "é", "-", "_", "/", "2", "M", "T", "rank", "minima", "basis", "transform", "matrix ", "popov_form", "shifts", "GF",
            "ext", "ring ", "print", "M.rank()", "verification:", "[t 1]", "Finite Field", " of size ",
        ]), 0..14),
        is_on_curve in any::<bool>(),
    ) {
        let source = Source::new("claim", pieces.concat());
        let subject = if is_on_curve { Subject::Curve } else { Subject::Lattice };
        if let Err(error) = Pasted::read(&source.text(), subject, &Limits::default()) {
            prop_assert!(error.position().is_some());
        }
    }
}
