//! Times the library on one problem file, without reading and printing. `benches/compare.py` runs it.
//!
//! `library PROBLEM` prints one JSON object: the seconds for the reduction, and the minima.
//! `library PROBLEM DEGREE COEFFICIENTS` also checks the answer, and times the product of two matrices of that degree. It
//! writes the matrix to `COEFFICIENTS` for peers, in the format that docs/performance.md describes.

use std::error::Error;
use std::fmt::Write;
use std::hint::black_box;
use std::time::{Duration, Instant};

use polylat::{Engine, Form, Lattice, check};
use serde_json::json;

const LEAST_TIME: Duration = Duration::from_millis(200);

/// The least time of several runs, and the last result.
fn fastest<T>(mut job: impl FnMut() -> T) -> (f64, T) {
    let (first, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let result = black_box(job());
        least = least.min(start.elapsed());
        if first.elapsed() >= LEAST_TIME {
            return (least.as_secs_f64(), result);
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let [path, rest @ ..] = arguments.as_slice() else {
        eprintln!("nothing to time: this benchmark is run by benches/compare.py");
        return Ok(());
    };
    let problem = std::fs::read_to_string(path)?;
    let lattice = Lattice::from_json(&problem)?;
    let (seconds, basis) = fastest(|| lattice.reduce(Form::Reduced));
    let minima: Vec<String> = basis.norms().into_iter().flatten().map(|norm| norm.to_string()).collect();
    let [degree, coefficients] = rest else {
        println!("{}", json!({"seconds": seconds, "minima": minima}));
        return Ok(());
    };
    let verdict = check(&problem, &json!({"basis": basis.rows()}).to_string(), Engine::Optimised)?;
    assert!(verdict.is_accepted(), "the answer failed its check");

    let p: u64 = lattice.field().to_string().trim_matches(|c: char| !c.is_ascii_digit()).parse()?;
    let rows = lattice.coefficients().ok_or("the field is no word prime")?;
    let mut text = format!("{p} {}\n", rows.len());
    for entry in rows.iter().flatten() {
        write!(text, "{}", entry.len())?;
        entry.iter().try_for_each(|coefficient| write!(text, " {coefficient}"))?;
        text.push('\n');
    }
    std::fs::write(coefficients, text)?;
    let (product, ()) = fastest(polylat::random_product(p, rows.len(), degree.parse()?));
    println!("{}", json!({"seconds": seconds, "product": product, "minima": minima}));
    Ok(())
}
