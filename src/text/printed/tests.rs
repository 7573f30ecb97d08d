use std::fs;
use std::path::Path;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::read_framed;
use crate::control::{Limits, Result};
use crate::lattice::Form;
use crate::text::{Input, Problem, Settings, Source, TextMatrix};

/// The entries of each matrix in a text, without their spaces, as in `t,1;0,t & 1`.
fn cut(text: &str) -> Result<String> {
    let written = |matrix: &TextMatrix| {
        let entries: Vec<String> =
            matrix.entries().iter().map(|e| e.as_str().split_whitespace().collect()).collect();
        let rows = entries.chunks(matrix.column_count().unwrap_or(1).max(1));
        rows.map(|row| row.join(",")).collect::<Vec<_>>().join(";")
    };
    let source = Source::new("matrix", text);
    Ok(read_framed(&source.text(), &Limits::default())?
        .matrices
        .iter()
        .map(written)
        .collect::<Vec<_>>()
        .join(" & "))
}

#[track_caller]
fn assert_cut(texts: &[&str], expected: &str) {
    for text in texts {
        assert_eq!(cut(text).map_err(|error| error.to_string()).as_deref(), Ok(expected), "{text}");
    }
}

#[track_caller]
fn assert_refused(text: &str, phrases: &[&str]) {
    let error = cut(text).expect_err(text);
    assert!(error.position().is_some(), "{text}");
    assert!(phrases.iter().all(|phrase| error.message().contains(phrase)), "{text}: {error}");
}

fn with_typography(text: &str) -> String {
    let mut pieces = text.split('^');
    let first = pieces.next().unwrap().to_owned();
    let raised = pieces.map(|piece| {
        let (digits, rest) = piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
        let raise = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0')).unwrap();
        if digits.is_empty() {
            format!("^{rest}")
        } else {
            digits.bytes().map(raise).chain(rest.chars()).collect()
        }
    });
    raised.fold(first, |text, piece| text + &piece).replace('-', "−")
}

fn encodings(text: &str) -> [Vec<u8>; 7] {
    let marked = format!("\u{FEFF}{text}");
    [
        text.into(),
        marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        text.replace('\n', "\r\n").into(),
        with_typography(text).into(),
        format!("\n\nThe reduced basis\n{text}\n\n").into(),
    ]
}

#[test]
fn every_sample_gives_its_answer_in_each_encoding() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus/printed");
    let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let samples: Vec<_> = paths.filter(|path| path.extension().unwrap() == "txt").collect();
    assert!(samples.len() > 60);
    for path in samples {
        let case = folder.join(path.with_extension("").extension().unwrap()).with_extension("json");
        let case: Value = serde_json::from_slice(&fs::read(case).unwrap()).unwrap();
        let mut settings = Settings::default();
        settings.flags.field = Some(Source::new("--field", case["field"].as_str().unwrap()));
        for (index, bytes) in encodings(&fs::read_to_string(&path).unwrap()).into_iter().enumerate() {
            let source = Source::new(format!("{} in encoding {index}", path.display()), bytes);
            let input = Input::single(&source, &settings.limits).unwrap();
            let lattice =
                Problem::read(&input, &settings).and_then(|problem| problem.lattice(&problem.scope(&[])?));
            let popov = lattice.unwrap_or_else(|error| panic!("{error}")).reduce(Form::Popov);
            assert_eq!(json!(popov.rows()), case["expected"]["popov"], "{}", source.name());
            assert_eq!(json!(popov.minima()), case["expected"]["minima"], "{}", source.name());
        }
    }
}

#[test]
fn lists_and_calls_are_read() {
    let texts = [
        "[[t + 1, -1], [0, t]]",
        "{{t + 1, -1},\n {0, t}}",
        "((t + 1, -1), (0, t))",
        "[\n  ['t + 1', '-1',],\n  [\"0\", \"t\"],\n];",
        "[t + 1, -1]\n[0, t]",
        "[t + 1, -1], [0, t]",
        "[t+1 -1; 0 t]",
        "[t + 1, -1;\n 0, t;]",
        "[\n    (t + 1    -1),\n    (0 t)\n]",
        "[[t+1 -1]\n [0 t]]",
        "matrix([t + 1, -1], [0, t])",
        "Matrix(R, 2, 2, [t + 1, -1, 0, t]);",
        "M := Matrix(2, 2, [[t + 1, -1], [0, t]]);",
        "matrix(GF(7)['t'], [[t + 1, -1], [0, t]])",
        "matrix(R, [t+1 -1; 0 t])",
        "matrix m[2][2] = t + 1, -1,\n  0, t;",
        "ring r = 7, t, dp;\nmatrix m[2][2] =\n  t + 1, -1, 0, t;",
        "k := GF(7);\nR<t> := PolynomialRing(k);\nM := Matrix(R, 2, 2, [R | t + 1, -1, 0, t]);",
        "array([[t + 1, -1],\n       [0, t]], dtype=object)",
        "sage: M = matrix(R, [[t + 1, -1], [0, t]])",
        "$$M = \\begin{pmatrix} t + 1 & -1 \\\\ 0 & t \\\\ \\end{pmatrix}$$",
        "\\left[\\left(t + 1,\\,-1\\right), \\left(0,\\,t\\right)\\right]",
        "| t + 1  -1 |\n| 0 t |",
        "<<t + 1, 0>|<-1, t>>",
        "> M := <<t + 1 | -1>, <0 | t>>;",
        "My matrix\nM := <t + 1, -1;\n 0, t>:",
        "Matrix(<t + 1, 0 | -1, t>)",
    ];
    assert_cut(&texts, "t+1,-1;0,t");
}

#[test]
fn tables_are_read() {
    let texts = [
        "t + 1,-1\n0,t",
        "t + 1;-1\n0;t\n",
        "t + 1\t-1\n0\tt\n",
        "t + 1,\t-1\n0,\tt\n",
        "\"t + 1\",\"-1\"\n\"0\",\"t\"",
        "t + 1,-1,,\n,,,\n0,t,,\n,,,\n",
        "t + 1, -1;\n0, t;",
        "sep=;\nt + 1;-1\n0;t",
        "c1,c2\nt + 1,-1\n0,t",
        "Basis,\nt + 1,-1\n0,t",
        "Exported on 2024-03-05\nt + 1,-1\n0,t",
        "t + 1   -1\n    0    t",
    ];
    assert_cut(&texts, "t+1,-1;0,t");
    assert_cut(&["(a+1),(a)\n(a),(1)"], "(a+1),(a);(a),(1)");
    assert_cut(&["t2,t3\n1,t"], "t2,t3;1,t");
    assert_cut(&["alpha,theta\n1,0", "alpha theta\n1 0"], "alpha,theta;1,0");
    assert_cut(&["Mod(1, 7) Mod(2, 7)*t\n0 1"], "Mod(1,7),Mod(2,7)*t;0,1");
}

#[test]
fn prompts_titles_and_labels_are_dropped() {
    let frames = [
        ("sage: M\n", "\nsage: "),
        ("sage: M = matrix(R, [[t, 1],\n....: [0, 1]])\nsage: M.popov_form()\n", ""),
        ("gp > M\n%3 = \n", "\n\ngp > "),
        ("(12:03) gp > M\n%3 =\n\n", "\ntime = 1 ms."),
        ("? M\n%1 = ", "\n? "),
        ("In [4]: M\nOut[4]: \n", ""),
        (">>> print(M)\n", "\n>>>"),
        ("julia> M\n", ""),
        ("> M;\n", "\n>"),
        ("M =\n", ""),
        ("M\n", ""),
        ("Matrix (2 x 2):\n", ""),
        ("Result (reduced)\n================\n", ""),
        ("Reduced basis: ", ""),
        ("Free module of degree 2 and rank 2 over Ring in t\nEchelon basis matrix:\n", ""),
        ("```\n# over GF(7)\n", "\n```"),
    ];
    for (above, below) in frames {
        for matrix in ["[t + 1    -1]\n[    0     t]", "[[t + 1, -1], [0, t]]", "t + 1,-1\n0,t"] {
            if above != "M\n" || matrix.starts_with('[') {
                assert_cut(&[&format!("{above}{matrix}{below}")], "t+1,-1;0,t");
            }
        }
    }
}

#[test]
fn any_line_with_a_word_is_a_title_above_brackets() {
    for title in ["3×3 matrix", "--- result ---", "1) basis", "run_7.log"] {
        assert_cut(&[&format!("{title}\n[t 1]\n[0 t]")], "t,1;0,t");
    }
    assert_cut(&["sage: [t 1]\n[0 t]"], "t,1;0,t");
    for row in ["the basis is [1 1]", "theta 1", "Mod(1, 7) t", "2 2", "scale *"] {
        assert!(cut(&format!("{row}\n[t 1]\n[0 t]")).is_err(), "{row}");
    }
}

#[test]
fn aligned_rows_may_be_wrapped() {
    assert_cut(&["[t^2 + 1//2   -t]\n[         0    1]"], "t^2+1//2,-t;0,1");
    let texts = [
        "[t^2 +\n    1234   -t]\n[0   1]",
        "[t^2\n    + 1234\n    -t]\n[0\n    1]",
        "[t^2 + 12\\\n34   -t]\n[0   1]",
        "[t^2 + 1234 -t]\n\n[0 1]",
    ];
    assert_cut(&texts, "t^2+1234,-t;0,1");
    assert_cut(&["[t^2 + t +\n    1   t]"], "t^2+t+1,t");
}

#[test]
fn one_row_one_column_and_no_rows() {
    assert_cut(
        &["[t, -1]", "(t, -1)", "[ t -1]", "[t  -1]", "| t -1 |", "t,-1", "Mat([t, -1])", "{t, -1}"],
        "t,-1",
    );
    assert_cut(
        &["[ t]\n[-1]", "[t; -1]", "[t, -1]~", "[(t,), (-1,)]", "{{t}, {-1}}", "t,\n-1", "t\n-1"],
        "t;-1",
    );
    assert_cut(&["[t - 1]", "t - 1", "Mat(t - 1)", "[t-1]", "m[1,1]=t-1"], "t-1");
    let empty =
        ["sage: M\n[]", "()", "[;]", "matrix(0,3)", "Matrix(0, 3, [])", "Matrix with 0 rows and 3 columns"];
    assert_cut(&empty, "");
}

#[test]
fn a_layout_can_settle_a_sign() {
    assert_cut(&["[t -1]\n[0 1]"], "t,-1;0,1");
    assert_cut(&["[ t -1]\n[-t -1]"], "t,-1;-t,-1");
    assert_cut(&["[t + 1 -1]\n\n[t^2 -t]"], "t+1,-1;t^2,-t");
    assert_cut(&["[t -1    t]\n[1  t -t^2]"], "t,-1,t;1,t,-t^2");
    assert_cut(&["[  1   1 t^2]"], "1,1,t^2");
}

#[test]
fn tuples_keep_their_matrices_apart() {
    let texts = [
        "([t 1]\n[0 t], [1 0]\n[2 1])",
        "(\n[t 1]  [1 0]\n[0 t], [2 1]\n)",
        "(\n[t 1]\n[0 t],\n\n[1 0]\n[2 1]\n)",
    ];
    assert_cut(&texts, "t,1;0,t & 1,0;2,1");
    assert_cut(&["(\n       [1 0]\n[t 1], [2 1]\n)"], "t,1 & 1,0;2,1");
    assert_cut(&["(\n[t 1]       \n[0 t]  [1 0]\n[1 1], [2 1]\n)"], "t,1;0,t;1,1 & 1,0;2,1");
    assert_cut(&["([t 1], [1])", "(\n[t 1], [1]\n)"], "t,1 & 1");
    let source = Source::new("matrix", texts[0]);
    assert!(super::read(&source.text(), &Limits::default()).unwrap_err().message().contains("a tuple of 2"));
}

#[test]
fn two_readings_are_both_named() {
    let cases = [
        ("<<t, 1>, <0, t>>", ["one column", "a list of rows"]),
        ("| -5t+4t-1 3t |", ["`4*t - 1`", "`4*t^-1`"]),
        ("| 1 3+t-2 |", ["`t - 2`", "`t^-2`"]),
        ("| t-1+t-2 |", ["`t - 1`", "`t^-1`"]),
        ("| 2t-1+t-2 t-3 |", ["`2*t - 1`", "`2*t^-1`"]),
        ("i1 : R = QQ[t, Inverses => true];\no2 = | 4t-1 |", ["`4*t - 1`", "`4*t^-1`"]),
        ("[t -1]", ["`t` and `-1`", "`t - 1`"]),
        ("[t -1]\n[1 -t]", ["`t` and `-1`", "`t - 1`"]),
        ("[t^2 + t -1]", ["`t^2 + t` and `-1`", "`t^2 + t - 1`"]),
        ("t +1", ["`t` and `+1`", "`t + 1`"]),
        ("[2 t   1]\n[3 t   0]", ["`2` and `t`", "`2*t`"]),
        ("[t + 12\n34 t]\n[15\n6 t]", ["`t + 12` and `34`", "`t + 1234`"]),
        ("[(t), (1)]", ["one row", "one column"]),
        ("Matrix([t, 1])", ["one row", "one column"]),
        ("([t], [1])", ["one column", "a tuple"]),
        ("[t, 1\n -t, 0]", ["wrapped", "a row on each line"]),
        ("| 1/2t 1 |", ["`(1/2)*t`", "`1/(2*t)`"]),
        ("2 2\nt 1\n0 t", ["a row", "the size"]),
        ("[t 1]\n[0 t]\n\n[1 0]\n[0 1]", ["a further row", "a second matrix"]),
    ];
    for (text, [first, second]) in cases {
        assert_refused(text, &["ambiguous", first, second]);
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let cases = [
        ("t 1]\n[0 t]", "no partner"),
        ("[t 1]\n[0 t", "no partner"),
        ("[t 1]\n[0]", "ragged"),
        ("[t -1 0]\n[1 t]", "ragged"),
        ("<<t, 1>|<0>>", "ragged"),
        ("<<t, 1>|<0, t>", "angle brackets"),
        ("<t, 1> + <0, t>", "angle brackets"),
        ("<t | 1; 0 | t>", "not both"),
        ("> [t 1]\n> [0 t]", "expected a row"),
        ("[t 1]\n... 5 more rows", "expected a row"),
        ("Matrix([[t, 1], [0, t]], scan=columns)", "rearranges"),
        ("map(R^5, R^2, {{t, 1}, {0, t}})", "5 rows"),
        ("t,,1\n0,1,t", "missing"),
        ("[t 1]\nsage: N\n[0 t]", "expected a row"),
        ("[t 1]\n[0 t] transposed", "expected a row"),
        ("[t 1] [1 0]\n[0 t] [0 1]", "unevenly"),
        ("Matrix([[t, 1]]).T", "the end of the matrix"),
        ("matrix(R, 2, 2, [t, 1, 0])", "cannot have 3 entries"),
        ("matrix(R, 2, 2, [[t, 1]])", "2 by 2"),
        ("⎡ 2   3⎤\n⎣t   t ⎦", "exponents"),
        ("        2\no4 = {{t , 1}}\n\no4 : List", "exponents"),
        ("b[1,1],t,\nt,     1", "too long"),
        ("m[1,1]=t\nm[1,2]=1\nm[2,2]=t", "m[2,1]"),
        ("M[1]=t*gen(1)", "m[1,2]=t"),
        ("\\frac{1}{2} \\begin{pmatrix} t \\end{pmatrix}", "outside"),
        ("\\begin{pmatrix} t & 1 \\end{pmatrix}^T", "outside"),
        ("\\begin{pmatrix} \\frac12 \\end{pmatrix}", "braces"),
        ("30 x 30 dense matrix over Univariate Polynomial Ring in t over Rational Field", "size"),
        ("this is no matrix", "expected a JSON object or a matrix"),
        ("weights = [0, 1]\n[t, 1]\n[0, t]", "other numbers"),
        ("garbage", "expected a JSON object or a matrix"),
        ("sage: M\n", "expected a JSON object or a matrix"),
    ];
    for (text, phrase) in cases {
        assert_refused(text, &[phrase]);
    }
}

fn entry() -> impl Strategy<Value = String> {
    let term = prop::sample::select(vec!["1", "12", "t", "t^2", "2*t", "1/2*t^3", "(a - 1)*t", "1/(t + 1)"]);
    let terms = prop::collection::vec((any::<bool>(), term), 1..3);
    terms.prop_map(|terms| {
        let signed = terms.iter().enumerate().map(|(i, &(minus, term))| {
            [["", "-"], [" + ", " - "]][i.min(1)][usize::from(minus)].to_owned() + term
        });
        signed.collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn aligned_rows_are_read_rightly_or_called_ambiguous(
        rows in (1..4usize).prop_flat_map(|n| prop::collection::vec(prop::collection::vec(entry(), n), 1..4)),
        layout in 0..4,
    ) {
        let column_width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap();
        let widest = (0..rows[0].len()).map(column_width).max().unwrap();
        let padded = |(column, entry): (usize, &String)| {
            format!("{entry:>0$}", [widest, column_width(column), column_width(column), 0][layout as usize])
        };
        let gap = if layout == 2 { "   " } else { " " };
        let line = |row: &Vec<String>| format!("[{}]\n", row.iter().enumerate().map(padded).collect::<Vec<_>>().join(gap));
        let expected = rows.iter().map(|row| row.join(",").replace(' ', "")).collect::<Vec<_>>().join(";");
        match cut(&rows.iter().map(line).collect::<String>()) {
            Ok(found) => prop_assert_eq!(found, expected),
            Err(error) => prop_assert!(layout != 2 && error.message().contains("ambiguous"), "{}", error),
        }
    }

    #[test]
    fn any_text_is_read_or_refused_with_a_place(
        pieces in prop::collection::vec(prop::sample::select(vec![
            "[", "]", "(", ")", "{", "}", "|", ",", ";", "\n", "\n\n", " ", "  ", "\t", "t", "é", "1", "-", "/", "\"", "\\", "~",
            "---\n", "m[1,1]=", "matrix", "\\frac", "\\begin{array}", "\\end{array}", "&", "o1 =", "o1 : ", "sage:", "[t 1]", "| t |",
            "<", ">", "t-1",
        ]), 0..12),
    ) {
        if let Err(error) = cut(&pieces.concat()) {
            prop_assert!(error.position().is_some());
        }
    }
}
