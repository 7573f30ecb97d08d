//! Cancellation and progress. No test here depends on the time that anything takes.

use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use polylat::command::{self, Input, Settings, Source};
use polylat::harness::generate::{self, Family};
use polylat::{Control, Curve, Engine, ErrorKind, Field, Form, Lattice, Matrix, Method, Progress};
use serde_json::Value;

fn lattice(family: Family, field: &str, size: usize, degree: usize) -> Lattice {
    let mut options = generate::Options::default();
    (options.family, options.field) = (family, field.into());
    (options.size, options.degree) = (size.try_into().unwrap(), degree);
    let problem = generate::problems(&options).unwrap().next().unwrap().unwrap();
    Lattice::from_json(&Value::from(problem).to_string()).unwrap()
}

/// Each method on an input for it, with the stage that it reports.
fn reductions() -> [(Lattice, &'static str); 4] {
    [
        (lattice(Family::Scrambled, "GF(65521)", 4, 40).with_method(Method::Steps), "reducing"),
        (lattice(Family::Scrambled, "GF(65521)", 4, 40).with_method(Method::Lifting), "lifting"),
        (lattice(Family::Ideal, "GF(65521)", 8, 300).with_method(Method::Relations), "approximating"),
        (lattice(Family::Scrambled, "QQ", 3, 4).with_method(Method::Modular), "reducing modulo primes"),
    ]
}

/// A control that is cancelled as soon as it hears of this stage.
fn cancelled_at(stage: &'static str) -> Control {
    let flag = Arc::new(OnceLock::<Arc<std::sync::atomic::AtomicBool>>::new());
    let seen = Arc::clone(&flag);
    let control = Control::with_observer(move |progress| {
        seen.wait().fetch_or(progress.stage == stage, std::sync::atomic::Ordering::Relaxed);
    });
    flag.set(control.flag()).unwrap();
    control
}

#[test]
fn each_method_reports_its_stage_and_gives_the_same_answer() {
    for (lattice, stage) in reductions() {
        let heard = Arc::new(Mutex::new(Vec::<Progress>::new()));
        let log = Arc::clone(&heard);
        let control = Control::with_observer(move |progress| log.lock().unwrap().push(progress));
        let basis = control.run(|| lattice.reduce(Form::Popov)).unwrap();
        assert_eq!((basis.matrix(), control.progress()), (lattice.reduce(Form::Popov).matrix(), None));
        let heard = heard.lock().unwrap();
        assert!(heard.iter().all(|progress| progress.done <= progress.total));
        assert!(
            heard.iter().any(|progress| progress.stage == stage && progress.done > 0),
            "{stage}: {heard:?}"
        );
    }
}

#[test]
fn each_method_ends_when_it_is_cancelled_and_leaves_the_lattice_whole() {
    for (lattice, stage) in reductions() {
        let (before, control) = (lattice.minima(), cancelled_at(stage));
        assert_eq!(control.run(|| lattice.minima()).unwrap_err().kind(), ErrorKind::Cancelled, "{stage}");
        assert_eq!((lattice.minima(), control.progress()), (before, None));
    }
}

#[test]
fn a_curve_serves_on_after_a_cancellation() {
    let curve = Curve::new(&Field::finite(9).unwrap(), "y^3 + y = x^4").unwrap();
    assert!(cancelled_at("listing places").run(|| curve.places_of_degree(1)).is_err());
    assert_eq!(curve.places_of_degree(1).unwrap().len(), 28);
}

#[test]
fn a_command_that_is_cancelled_gives_no_answer_on_either_engine() {
    let source = Source::new("problem", lattice(Family::Scrambled, "GF(65521)", 6, 60).to_json());
    for settings in [Engine::Oracle, Engine::Optimised].map(Settings::on) {
        let (input, control) = (Input::single(&source, &settings.limits).unwrap(), Control::new());
        let outcome = control.run(|| {
            control.cancel();
            command::reduce(&input, &settings)
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn long_work_on_values_is_cancelled() {
    let k = Field::rationals();
    let (f, matrix) = (k.polynomial(&[1; 500]), Matrix::identity(&k, 3));
    let calls: [&dyn Fn(); 4] = [
        &|| drop(f.evaluate(&k.integer(2))),
        &|| drop(Field::prime((1u128 << 127) - 1)),
        &|| drop(&matrix + &matrix),
        &|| drop(matrix.inverse()),
    ];
    for call in calls {
        let control = Control::new();
        let outcome = control.run(|| {
            control.cancel();
            call();
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn a_timer_ends_work_that_has_no_end() {
    let (lattice, control) = (lattice(Family::Scrambled, "GF(3)", 3, 9), Control::new());
    control.cancel_after(Duration::from_millis(1));
    let outcome = control.run(|| std::iter::repeat_with(|| lattice.minima()).find(Vec::is_empty));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_cancellation_does_not_reach_the_work_of_others_in_one_pool() {
    let lattice = lattice(Family::Ideal, "GF(65521)", 8, 1500).with_method(Method::Relations);
    let (minima, pool) = (lattice.minima(), rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap());
    let cancel_some = || (0..20).all(|_| cancelled_at("approximating").run(|| lattice.minima()).is_err());
    assert_eq!(pool.join(cancel_some, || lattice.minima()), (true, minima));
}

#[test]
fn a_panic_is_no_cancellation() {
    let outcome = std::panic::catch_unwind(|| Control::new().run(|| panic!("the caller's own")));
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"the caller's own"));
}
