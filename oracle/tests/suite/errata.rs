//! A counterexample to each statement of Sections 1 and 2 that is false as printed. See docs/errata.md.

use polylat_oracle::{BigRational, Lattice, Matrix, Norm, NormedSpace, Polynomial, Step};

use crate::as_printed;
use crate::cases::*;
use crate::reader::{entry, field, lattice, matrix, rational, rationals, vector};

/// The n by n matrix (1/(t + i + n j)) over QQ.
fn cauchy(n: usize) -> Matrix {
    let qq = field("QQ");
    let row = |i| (0..n).map(|j| entry(&qq, &format!("1/(t + {})", i + n * j))).collect();
    Matrix::new(&qq, n, (0..n).map(row).collect()).unwrap()
}

fn example_over_gf3() -> Lattice {
    lattice("GF(3)", "-1/2, -1/3, -1/4", "t^2, t^2 + 1, 0; t*(t^2 + 1), t, t^4 + 1; 0, t^4*(t + 1), t^4")
}

#[test]
fn no_module_over_the_valuation_ring_is_a_lattice() {
    // The unit ball of A_inf holds 1, 1/t, ..., 1/t^m, which are independent over k, for every m.
    for m in [1, 10, 100] {
        let within = lattice("GF(2)", "0", &format!("1/t^{m}"));
        assert!(within.norms()[0] <= Some(integer(0)));
        assert_eq!(within.ball_dimension(&integer(0)), (m + 1u32).into());
    }
}

#[test]
fn the_printed_norm_on_a_function_field_is_none() {
    // F = k(s) over k(s + 1/s) has the two infinite places s = infinity and s = 0, both unramified.
    let qq = field("QQ");
    let minus_valuations = |text| {
        let z = entry(&qq, text);
        let order = |f: &Polynomial| f.coefficients().iter().position(|c| !c.is_zero()).unwrap() as i64;
        [z.degree().unwrap(), order(z.denominator()) - order(z.numerator())]
    };
    let least = |text| minus_valuations(text).into_iter().min().unwrap();
    assert_eq!([least("t"), least("1/t"), least("t + 1/t")], [-1, -1, 1], "the sum is longer than its terms");
    assert_eq!(
        [-least("1"), -least("t + 1/t")],
        [0, -1],
        "with a sign in front, the variable shortens a vector"
    );
}

#[test]
fn an_unreduced_basis_gives_no_basis_of_the_quotient() {
    let (example, r) = (example_over_gf3(), rational("-1/3"));
    assert_eq!((example.leading_matrix(&r).row_count(), example.space().quotient_dimension(&r)), (2, 1));
}

#[test]
fn lattices_of_lower_rank_differ_in_the_classes_of_their_minima() {
    assert_eq!(lattice("QQ", "-1/2, 0", "1, 0").minima(), rationals("-1/2"));
    assert_eq!(lattice("QQ", "-1/2, 0", "0, 1").minima(), rationals("0"));
}

#[test]
fn the_determinant_ideal_depends_on_the_orthonormal_basis() {
    let (first, second) = (lattice("QQ", "0", "1"), lattice("QQ", "0", "(t + 1)/t"));
    assert!(first.is_orthonormal() && second.is_orthonormal());
    let ideal =
        |orthonormal: &Lattice| Lattice::unweighted(first.rows().transition_to(orthonormal.rows()).unwrap());
    assert!(!ideal(&first).equals(&ideal(&second)).unwrap());
    assert_eq!(ideal(&first).minima(), ideal(&second).minima());
}

#[test]
fn clearing_denominators_leaves_the_domain_of_algorithm_1() {
    let (with_fraction, cleared) =
        (lattice("QQ", "0, 0", "1, 1/t; 1, 0"), lattice("QQ", "0, 0", "1, 1; 1, 0"));
    assert!(cleared.algorithm_1().unwrap().steps().is_empty());
    assert!(!with_fraction.is_semi_reduced());
    assert_eq!(with_fraction.minima(), rationals("-1, 0"));
}

#[test]
fn an_update_in_place_need_not_be_a_reduction_step() {
    // M is (1, 1, 1) transposed, and P is lower triangular with these as its last two rows.
    let qq = field("QQ");
    let p = [[-1, 1, 0], [0, -1, 1]].map(|row| row.map(|c| qq.integer(c)));
    for (weights, before, after) in [("0, 0, 0", "1", "1"), ("-1/2, 0, 0", "1/2", "1")] {
        let basis = lattice("QQ", weights, "1, 0, 0; t, 1, 0; t, 0, 1");
        let mut t = basis.rows().rows().to_vec();
        for p in &p {
            as_printed::step(&basis, &mut t, &[0, 1, 2], p);
        }
        assert_eq!(t[2], vector(&qq, "t, -t, 1"));
        assert_eq!(
            (&basis.norms()[2], norm(&basis, &t[2])),
            (&Some(rational(before)), Some(rational(after)))
        );
    }
}

#[test]
fn algorithm_2_as_printed_does_not_stop_on_too_few_rows() {
    let line = lattice("GF(2)", "0, 0", "1, 0");
    assert_eq!(as_printed::algorithm_2(&line), None);
    assert_eq!(line.algorithm_2().basis(), line.rows());
}

#[test]
fn the_third_minimum_of_the_example_is_nine_halves() {
    let example = example_over_gf3();
    assert_eq!(lengths(&example), rationals("5/3, 15/4, 14/3"));
    let [step] = example.algorithm_2().steps().try_into().unwrap();
    assert_eq!(format!("{} {:?}", step.leading_matrix, step.coefficients), "[[1], [1]] [2*t^3, 0, 1]");
    assert_eq!(step.vector, vector(example.field(), "2*t^5, t^3*(t + 2), t^4"));
    assert_eq!(example.minima(), rationals("5/3, 15/4, 9/2"));
}

#[test]
fn fractions_break_the_bounds_on_heights() {
    let c = cauchy(4);
    let inverse = c.inverse().unwrap();
    assert_eq!([c.height(), c.multiply(&c).unwrap().height(), inverse.height()], [1, 8, 7]);
    assert_eq!(inverse.determinant().unwrap().degree(), Some(16));
}

#[test]
fn fractions_break_the_bound_on_the_defect() {
    let c = Lattice::unweighted(cauchy(5));
    assert_eq!((c.rows().height(), c.defect()), (1, Some(integer(20))));
}

#[test]
fn degrees_can_grow_in_a_reduction_step() {
    let example = example_over_gf3();
    let step = example.algorithm_2().steps().remove(0);
    assert_eq!((example.rows()[(step.row, 0)].degree(), step.vector[0].degree()), (None, Some(5)));
    // Clearing the denominator t^10 of the first column leaves these rows and weights.
    let cleared = lattice("QQ", "-10, 0", "t^3, 1; 0, t^3");
    assert_eq!((cleared.rows().height(), cleared.algorithm_2().basis().height()), (3, 6));
}

#[test]
fn a_matrix_of_height_zero_can_need_steps() {
    let constant = lattice("QQ", "-1/2, 0", "1, 1; 0, 1");
    assert_eq!((constant.rows().height(), constant.algorithm_2().steps().len()), (0, 1));
}

#[test]
fn fractions_of_height_one_cost_the_fifth_power_of_the_dimension() {
    for n in 2..=8 {
        // A step reads n entries of each of its rows. Without their denominators, these have the degree norm + n.
        let coefficients_read = |step: &Step| {
            let rows = step.coefficients.iter().filter(|a| !a.is_zero()).count();
            (&step.norm_before + integer(n + 1)) * integer(rows * n)
        };
        let steps = Lattice::unweighted(cauchy(n)).algorithm_1().unwrap().steps();
        let formula: usize = (1..n).map(|l| n * (n + 1 - l) * (2 * n + l * (l - 1) / 2)).sum();
        assert_eq!(steps.iter().map(coefficients_read).sum::<BigRational>(), integer(formula));
    }
}

#[test]
fn the_printed_leading_matrix_needs_a_weight_in_the_unit_interval() {
    let twisted = lattice("QQ", "1, 1", "1, 0; 0, 1");
    let entries = twisted
        .rows()
        .rows()
        .iter()
        .flat_map(|row| (0..2).map(|j| as_printed::leading_entry(&twisted, row, j)));
    assert!(entries.into_iter().all(|entry| entry.is_zero()) && twisted.is_reduced());
}

#[test]
fn equal_rounded_minima_do_not_make_norms_equivalent() {
    let qq = field("QQ");
    let [first, second] =
        ["0, 1", "1, 0"].map(|weights| Norm::from(&NormedSpace::new(&qq, rationals(weights))));
    let rows = matrix(&qq, "1, 0; 0, 1");
    assert_eq!(first.coordinates(&rows).unwrap().minima(), second.coordinates(&rows).unwrap().minima());
    assert_eq!(first.is_equivalent(&second), Ok(false));
}
