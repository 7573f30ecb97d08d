//! The commands and the harness, as calls.

use polylat::command::{self, Answer, Input, Settings, Source};
use polylat::harness::{campaign, generate};
use polylat::{Control, Engine, Result};
use serde_json::{Value, json};

fn call(command: impl Fn(&Input, &Settings) -> Result<Answer>, input: &Value, settings: &Settings) -> Value {
    let source = Source::new("input", input.to_string());
    command(&Input::single(&source, &settings.limits).unwrap(), settings).unwrap().into()
}

#[test]
fn check_accepts_what_the_commands_answer() {
    type Command = fn(&Input, &Settings) -> Result<Answer>;
    let generated = generate::problems(&generate::Options::default()).unwrap().next().unwrap().unwrap();
    let column = json!([["t^2 + 1"], ["t^3"]]);
    let cases: [(Command, Value); 4] = [
        (command::reduce, generated.into()),
        (command::approximant, json!({"field": "GF(5)", "rows": column, "order": [4]})),
        (command::kernel, json!({"field": "QQ", "rows": column, "kernel": true})),
        (
            |input, settings| command::riemann_roch(Some(input), settings),
            json!({"field": "GF(13)", "curve": "y^2 = x^3 + x", "divisor": "3*Infinity"}),
        ),
    ];
    let check = |input: &Input, settings: &Settings| command::check(input, None, settings);
    for (command, problem) in cases {
        for [own, other] in [[Engine::Oracle, Engine::Optimised], [Engine::Optimised, Engine::Oracle]] {
            let mut pair = json!({"problem": problem, "claim": call(command, &problem, &Settings::on(own))});
            assert_eq!(call(check, &pair, &Settings::on(other))["verdict"], "accepted");
            pair["claim"]["minima"][0] = json!("99");
            assert_eq!(call(check, &pair, &Settings::on(other))["verdict"], "rejected");
        }
    }
}

#[test]
fn a_campaign_that_is_cancelled_reports_that_it_is_incomplete() {
    let (folder, control) = (tempfile::tempdir().unwrap(), Control::new());
    let mut options = campaign::Options::default();
    (options.cases, options.only, options.out) = (Some(u64::MAX), vec!["bytes".into()], folder.path().into());
    let report = control.run(|| campaign::run(&options, &mut |_| control.cancel())).unwrap().unwrap();
    assert_eq!((report.exit_code(), report.failures().len()), (3, 0));
}

#[cfg(unix)]
#[test]
fn conform_finds_a_wrong_answer() {
    use polylat::harness::conform;

    let (folder, mut heard) = (tempfile::tempdir().unwrap(), 0);
    let mut options = conform::Options::default();
    options.command =
        ["sh", "-c", r#"while read -r _; do echo '{"basis": []}'; done"#].map(Into::into).into();
    (options.cases, options.fields, options.out) = (4, vec!["GF(2)".into()], folder.path().into());
    let report = conform::run(&options, &mut |_| heard += 1).unwrap();
    assert_eq!((report.exit_code(), report.counts().iter().sum(), heard), (1, 4, 4));
    assert!(report.to_junit().contains("does-not-generate"));
    assert_ne!(folder.path().read_dir().unwrap().count(), 0);
}
