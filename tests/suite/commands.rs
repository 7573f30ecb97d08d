//! What the commands on lattices answer, and how they treat streams.

use std::io::{BufRead, BufReader, Write};

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::run::{ENGINES, batch, command, polylat};

const PAPER: &str = "corpus/examples/paper-gf3.json";

/// The answer that both engines give.
#[track_caller]
fn agreed(arguments: &[&str], input: &Value) -> Value {
    let [oracle, optimised] = ENGINES.map(|engine| {
        polylat(&[arguments, &["--json", "--engine", engine]].concat(), input.to_string()).answer(0)
    });
    assert_eq!(oracle, optimised);
    oracle
}

#[test]
fn the_papers_example_has_the_corrected_minima() {
    let outcome = polylat(&["reduce", PAPER, "--json", "--verify"], "");
    assert_eq!(outcome.answer(0)["minima"], json!(["5/3", "15/4", "9/2"]));
    let verdict = polylat(&["check", PAPER, "-", "--json"], outcome.stdout).answer(0);
    assert_eq!(
        verdict,
        json!({"verdict": "accepted", "engine": "oracle", "verified": ["same-lattice", "reduced", "rank", "minima"],
            "independent": true, "proof": "definitions", "reasons": [], "witnesses": []})
    );
}

#[test]
fn answers_are_readable() {
    let calls: [&[&str]; 6] = [
        &["reduce", PAPER, "--form", "popov", "--transform", "--radius", "3"],
        &["check", PAPER, "corpus/examples/paper-gf3-as-printed.claim.json"],
        &["inspect", PAPER],
        &["inspect", "corpus/examples/fractions-gf9.json"],
        &["closest", PAPER, "--target", "t^5, 1/(t + 1), 0"],
        &["isometric", PAPER, PAPER, "--engine", "oracle"],
    ];
    let screens = calls.map(|call| format!("$ polylat {}\n{}", call.join(" "), polylat(call, "").screen()));
    assert_snapshot!(screens.join("\n"));
}

#[test]
fn traces_show_the_papers_steps() {
    let trace = |file| polylat(&["reduce", file, "--trace"], "").screen();
    assert_snapshot!([trace(PAPER), trace("corpus/examples/paper-qq.json")].join("\n"));
}

#[test]
fn every_answer_is_a_claim() {
    for flags in
        [&["--trace"][..], &["--form", "semi", "--radius", "9/2", "--transform"], &["--radius", "-7"]]
    {
        let answer = polylat(&[&["reduce", PAPER, "--json"], flags].concat(), "").stdout;
        for engine in ENGINES {
            assert_eq!(polylat(&["check", PAPER, "-", "--engine", engine], &answer).exit, 0, "{flags:?}");
        }
    }
}

#[test]
fn the_answer_for_a_person_is_a_claim_too() {
    let answer = polylat(&["reduce", PAPER, "--transform", "--radius", "-7"], "").stdout;
    assert_eq!(polylat(&["check", PAPER, "-"], &answer).exit, 0);
    let verdict = polylat(&["check", PAPER, "-", "--json"], answer.replace("9/2", "7/2")).answer(1);
    assert_eq!(verdict["reasons"], json!(["wrong-minima"]));
    let answers = polylat(&["reduce", "corpus/lattices.jsonl"], "").stdout;
    assert_eq!(polylat(&["check", "corpus/lattices.jsonl", "-", "--engine", "optimised"], answers).exit, 0);
}

#[test]
fn a_name_in_a_code_page_gets_a_warning() {
    let outcome =
        polylat(&["reduce", "-", "--json"], b"{\"name\": \"caf\xE9\", \"field\": \"Q\", \"rows\": [[1]]}");
    assert_eq!(outcome.answer(0)["rank"], 1);
    assert!(outcome.stderr.contains("UTF-8"));
}

#[test]
fn spellings_of_a_lattice_give_one_answer() {
    let clean =
        json!({"field": "GF(7)", "weights": ["-1/2", "100"], "rows": [["3*t^2 + 6", "4*t"], ["1/t", "0"]]});
    let spellings = [
        json!({"field": "F_7", "weights": [-0.5, "1e2"], "rows": [[[-1, 0, "3"], "t/2"], ["t**-1", 0]]}),
        json!({"field": "𝔽₇", "weights": ["−2/4", "10²"], "rows": [["3·t²\u{A0}− 1", "4 t"], ["t⁻¹", []]]}),
        json!({"field": "ZZ/7", "weights": ["-.5", 100], "rows": [["3t2-1", "Mod(4, 7)*t"], ["1//t", 7]],
               "format": 1, "variable": "t", "comment": ["any", "value"], "expected": null}),
    ];
    let reduce = ["reduce", "-", "--form", "popov"];
    for spelling in spellings {
        assert_eq!(agreed(&reduce, &spelling), agreed(&reduce, &clean), "{spelling}");
    }
}

#[test]
fn both_arithmetics_give_an_entry_one_value() {
    let entries = [
        "t^-2 + 3*t^-1 + t - t",
        "(a^2 + a + 1)*t^3 - (a - 1)*t^3 + a^300 + 2*a",
        "1/(t + 1) - (t - a)*t^-2 + 1/(t + 1) + 5",
        "-(t + 1/(t - a))^-2*t + 0.5",
        "(t^2 - 1)/(t + 1) - (2*a*t)^3 + 123456789012345678901234567890",
        "(t - t)^0 + 0*t^-5 + a^-1",
    ];
    for field in ["GF(9)", "GF(2^127 - 1)[a]/(a^2 + 1)", "QQ[a]/(2*a^3 - 1)"] {
        let row: Vec<&str> = ["t^9"].into_iter().chain(entries).collect();
        let answer = agreed(&["reduce", "-", "--form", "popov"], &json!({"field": field, "rows": [row]}));
        assert_eq!(answer["basis"][0][1], if field == "GF(9)" { "1/t^2" } else { "(3*t + 1)/t^2" });
    }
}

#[test]
fn numbers_are_read_as_written() {
    let text = r#"{"field": "QQ", "weights": [0.1], "rows": [[123456789012345678901234567890]]}"#;
    let answer = polylat(&["closest", "-", "--json", "--target", "1 + 1/t"], text).answer(0);
    assert_eq!(answer["distance"], "-9/10");
    assert_eq!(answer["coordinates"], json!(["1/123456789012345678901234567890"]));
}

#[test]
fn a_prime_power_means_the_conway_polynomial() {
    let lattice = json!({"field": "GF(3^2)", "rows": [["x + z2^2"]]});
    assert_eq!(agreed(&["reduce", "-", "--form", "popov"], &lattice)["basis"], json!([["x + z2 + 1"]]));
}

#[test]
fn flags_complete_a_bare_matrix() {
    let call = ["reduce", "-", "--field", "QQ", "--weights", "-1/2,3", "--form", "popov"];
    let columns = json!([["x", "0", "x^2"], ["0", "1", "0"]]);
    assert_eq!(agreed(&[&call[..], &["--columns"]].concat(), &columns)["minima"], json!(["1/2", "3"]));
}

#[test]
fn degenerate_shapes_have_rank_zero() {
    for rows in [json!([]), json!([[]]), json!([[0, 0]])] {
        let lattice = json!({"field": "GF(2)", "rows": rows});
        let answer = agreed(&["reduce", "-", "--transform", "--radius", "3"], &lattice);
        assert_eq!(
            (&answer["rank"], &answer["basis"], &answer["dimension"]),
            (&json!(0), &json!([]), &json!(0))
        );
        assert_eq!(agreed(&["shortest", "-"], &lattice), json!({"norm": null, "vector": null}));
        assert_eq!(agreed(&["inspect", "-"], &lattice)["defect"], "0");
    }
}

#[test]
fn a_member_comes_with_its_coordinates() {
    let lattice = json!({"field": "QQ", "rows": [["t", "1"], ["0", "1/t"]], "target": ["t^3", "t^2 + 2"]});
    let expected = json!({"member": true, "distance": null, "vector": ["t^3", "t^2 + 2"], "coordinates": ["t^2", "2*t"]});
    assert_eq!(agreed(&["closest", "-"], &lattice), expected);
    let outside = agreed(&["closest", "-", "--target", "t^3 + 1, 0"], &lattice);
    assert_eq!((&outside["member"], &outside["distance"]), (&json!(false), &json!("0")));
}

#[test]
fn spaces_can_be_isometric_where_lattices_are_not() {
    let first = json!({"field": "QQ", "weights": ["1/2", "0"], "rows": [[1, 0], [0, 1]]});
    let second = json!({"field": "QQ", "weights": ["1000000000", "-1/2"], "rows": [[1, 0], [0, 1]]});
    let pair = json!({"first": first, "second": second});
    assert_eq!(agreed(&["isometric", "-"], &pair)["isometric"], false);
    let isometry = json!({"from": [["0", "1"], ["1", "0"]], "to": [["1", "0"], ["0", "1"]], "shifts": ["-1000000000", "1"]});
    assert_eq!(agreed(&["isometric", "-", "--spaces"], &pair)["isometry"], isometry);
    let pair = json!({"first": first, "second": {"field": "QQ", "weights": ["1/3", "0"]}});
    assert_eq!(agreed(&["isometric", "-", "--spaces"], &pair)["isometric"], false);
}

#[test]
fn a_bad_line_spoils_no_other() {
    let good = |name| json!({"name": name, "field": "QQ", "rows": [["t"]]});
    let huge = json!({"name": 3, "field": "QQ", "rows": [["t^99999999999999"]]});
    let text = format!("{}\n{{\"field\": \nwords\n{}", good("é² −"), batch([huge, good("last")]));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &text).unwrap();
    for path in ["-", file.path().to_str().unwrap()] {
        let answers = polylat(&["reduce", path, "--json"], &text).answers(3);
        let column =
            |pointer| answers.iter().map(|answer| answer.pointer(pointer).cloned()).collect::<Value>();
        assert_eq!(column("/name"), json!(["é² −", null, null, 3, "last"]));
        assert_eq!(column("/rank"), json!([1, null, null, null, 1]));
        assert_eq!(column("/error/line"), json!([null, 2, 3, 4, null]));
    }
}

#[test]
fn encodings_do_not_matter() {
    let clean = std::fs::read_to_string(format!("{}/{PAPER}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let saved = format!("\u{FEFF}\r\n{}", clean.replace('\n', "\r\n\r\n"));
    let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [saved.as_bytes(), &utf16, &utf16[2..]] {
        assert_eq!(polylat(&["reduce", "-"], bytes).screen(), polylat(&["reduce", PAPER], "").screen());
    }
}

#[test]
fn a_line_is_answered_before_the_next_is_sent() {
    let mut child = command(&["reduce", "-", "--json", "--timeout", "60"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for degree in 1..3 {
        writeln!(child.stdin.as_ref().unwrap(), r#"{{"field": "QQ", "rows": [["t^{degree}"]]}}"#).unwrap();
        assert!(lines.next().unwrap().unwrap().contains(&format!(r#""minima":["{degree}"]"#)));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_is_quiet_and_changes_no_verdict() {
    for (call, exit) in [(["reduce", "corpus/lattices.jsonl"], 0), (["check", "corpus/claims.jsonl"], 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            command(&[&call[..], &["--engine", "optimised"]].concat()).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(exit), Vec::new()));
    }
}

#[test]
fn a_time_out_is_no_answer() {
    let mut child = command(&["check", "-", "--json", "--timeout", "0.05"]).spawn().unwrap();
    let _held_open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8(output.stdout).unwrap().contains("time-out"));
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for name in ["reduce", "check", "inspect", "shortest", "closest", "isometric", "completions"] {
        assert!(polylat(&[name, "--help"], "").stdout.contains(&format!("Examples:\n  polylat {name} ")));
    }
    assert!(polylat(&["completions", "bash"], "").stdout.contains("--transform"));
}

#[test]
fn every_method_is_forced_by_its_name_and_gives_one_popov_form() {
    let ideal = json!({"field": "QQ", "rows": [["t^5 + 2", "0"], ["t^4 - 3*t + 1", "1"]]});
    let popov = agreed(&["reduce", "-", "--form", "popov"], &ideal);
    for method in ["auto", "steps", "relations", "lifting", "modular"] {
        let arguments = ["reduce", "-", "--form", "popov", "--json", "--method", method];
        assert_eq!(polylat(&arguments, ideal.to_string()).answer(0), popov, "{method}");
    }
}
