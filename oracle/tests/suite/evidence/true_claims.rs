//! What the definitions answer is confirmed, over fields of every kind.

use polylat_oracle::{BigRational, Form, Lattice, Matrix, Random, RationalFunction};

use super::prover::{quotient, text};
use super::statement::{FIELDS, Statement, by_dialogue};
use crate::reader;

const WEIGHTS: &str = "1/2, 0, -1/3";

/// For each field a matrix of 3 rows, with a denominator, and a form.
fn cases(width: usize) -> impl Iterator<Item = (String, Matrix, Form)> {
    let mut random = Random::new(width as u64);
    let forms = [Form::Semi, Form::Reduced, Form::WeakPopov, Form::Popov].into_iter().cycle().skip(width);
    FIELDS.into_iter().zip(forms).map(move |(name, form)| {
        let field = reader::field(name);
        let mut row =
            || Vec::from_iter((0..width).map(|_| RationalFunction::from(random.polynomial(&field, 1))));
        let mut rows = vec![row(), row(), row()];
        rows[0][0] = &rows[0][0] + reader::entry(&field, "1/(t + 1)");
        let matrix = Matrix::new(&field, width, rows).unwrap();
        (format!("field: {name} | rows: {} | form: {form:?}", text(&matrix)), matrix, form)
    })
}

/// The basis, its rank and its minima.
fn answer(lattice: &Lattice, form: Form) -> String {
    let minima = Vec::from_iter(lattice.minima().iter().map(BigRational::to_string));
    let [basis, reduced] = [form, Form::WeakPopov].map(|form| text(&lattice.reduce(form)));
    format!("basis: {basis} | reduced: {reduced} | rank: {} | minima: {}", minima.len(), minima.join(","))
}

#[test]
fn bases_of_spans_are_confirmed_by_dialogue_and_by_certificate() {
    for (problem, rows, form) in cases(2) {
        let lattice = Lattice::new(rows.clone(), reader::rationals("1/2, 0")).unwrap();
        let statement = Statement::new(&[&problem, "weights: 1/2, 0", &answer(&lattice, form)]);
        assert_eq!(by_dialogue(&statement), Ok(()), "{problem}");
        let basis = lattice.reduce(Form::Popov);
        let [there, back] = [[&basis, &rows], [&rows, &basis]].map(|[x, y]| text(&quotient(x, y).unwrap()));
        let evidence = format!("basis: {} | rows_to_basis: {there} | basis_to_rows: {back}", text(&basis));
        let statement = Statement::new(&[&problem, "weights: 1/2, 0 | form: Popov", &evidence]);
        assert_eq!(statement.confirm(&mut statement.certificate()), Ok(()), "{problem}");
    }
}

#[test]
fn kernels_and_approximants_are_confirmed() {
    for (problem, rows, form) in cases(1) {
        let kernel = Lattice::left_kernel(&rows, reader::rationals(WEIGHTS)).unwrap();
        let approximants = Lattice::approximants(&rows, &[2], reader::rationals(WEIGHTS)).unwrap();
        for (module, lattice) in [("kernel: yes", kernel), ("orders: 2", approximants)] {
            let weights = format!("weights: {WEIGHTS}");
            let statement = Statement::new(&[&problem, module, &weights, &answer(&lattice, form)]);
            assert_eq!(by_dialogue(&statement), Ok(()), "{problem} | {module}");
        }
    }
}
