//! Threads change no answer and no error, on input that is large enough to be shared.

use polylat::{Curve, Divisor, Field};
use serde_json::Value;

use crate::run::polylat;

fn problem(family: &str, size: &str, degree: &str) -> String {
    polylat(&["generate", family, "--field", "GF(2^31 - 1)", "-n", size, "-d", degree, "--seed", "1"], "")
        .stdout
}

/// What one thread prints, which must be what three print.
#[track_caller]
fn reduced(problem: &str, flags: &[&str], exit: i32) -> Value {
    let [one, three] = ["1", "3"].map(|threads| {
        polylat(&[&["reduce", "-", "--json", "--threads", threads], flags].concat(), problem).answer(exit)
    });
    assert!(one == three, "{flags:?}");
    one
}

#[test]
fn each_method_gives_the_same_basis() {
    reduced(&problem("scrambled", "24", "160"), &["--method", "steps"], 0);
    reduced(&problem("scrambled", "4", "600"), &["--method", "lifting"], 0);
    reduced(&problem("ideal", "12", "300"), &["--method", "relations"], 0);
}

#[test]
fn the_first_error_is_reported_and_the_limit_on_memory_is_shared() {
    let mut problem: Value = serde_json::from_str(&problem("scrambled", "8", "200")).unwrap();
    let error = reduced(&problem.to_string(), &["--limit", "memory=90000"], 3);
    assert!(error["error"]["message"].as_str().unwrap().contains("memory"), "{error}");
    // This entry takes more than the share of its short text, and the whole limit allows it.
    problem["rows"][0][0] = "t^30000 - t^30000".into();
    reduced(&problem.to_string(), &["--limit", "memory=1e6"], 0);
    (problem["rows"][2][3], problem["rows"][7][7]) = ("1/0".into(), "t +".into());
    assert!(reduced(&problem.to_string(), &[], 2).to_string().contains("division by zero"));
}

#[test]
fn tasks_that_race_to_lift_on_one_curve_find_the_same_basis() {
    let field = Field::new("GF(2^60 - 93)").unwrap();
    let divisor = || {
        let curve = Curve::new(&field, "y^3 - x^4 - 7*x - 1").unwrap();
        curve.divisor("1024*zeros(x, y - 1) - 339*poles(x)").unwrap()
    };
    let basis = |divisor: &Divisor| Vec::from_iter(divisor.basis().unwrap().iter().map(ToString::to_string));
    let (alone, shared) = (basis(&divisor()), divisor());
    // The degree is 7 and the genus is 3.
    assert_eq!(alone.len(), 5);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert!(pool.broadcast(|_| basis(&shared)).iter().all(|found| *found == alone));
}
