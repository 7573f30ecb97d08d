//! A counterexample to each statement of Sections 3 and 4 that is false as printed. See docs/errata.md.

use polylat_oracle::{Lattice, Side};

use super::heights::hermite_matrix;
use super::reader::{curve, divisor, function, functions};
use super::samples::{hess_basis, norm};
use crate::cases::integer;
use crate::reader::{entry, matrix, rational, rationals};

#[test]
fn a_semi_reduced_basis_need_not_be_a_basis_of_the_infinite_ideal() {
    let line = curve("QQ", "y");
    let (zero, t) = (line.zero_divisor(), line.x());
    let rows = line.transition_matrix(std::slice::from_ref(&t), &zero.ideal(Side::Infinite).basis()).unwrap();
    assert!(Lattice::unweighted(rows).is_semi_reduced());
    assert!(!zero.ideal(Side::Infinite).contains(&t).unwrap());
}

#[test]
fn not_every_multiplier_leaves_a_hermite_matrix_in_normal_form() {
    let line = curve("QQ", "y");
    let ideal = divisor(&line, "Place(x)").ideal(Side::Finite).clone();
    let t = hermite_matrix(&line, &ideal);
    assert_eq!(t, matrix(line.field(), "1/t"));
    // Any other basis is a constant multiple, so no basis has a monic diagonal under both multipliers.
    let [monic, other] = ["t", "2*t"].map(|h| (entry(line.field(), h) * &t[(0, 0)]).leading_coefficient());
    assert!(monic.is_one() && !other.is_one());
}

#[test]
fn the_zeros_of_a_hermite_matrix_have_no_bounded_valuation() {
    let conic = curve("QQ", "y^2 - x");
    let order = conic.maximal_order(Side::Infinite);
    assert_eq!(order.absolute_height(), 1);
    assert_eq!(hermite_matrix(&conic, &order)[(0, 1)].degree(), None);
}

#[test]
fn the_cleared_matrix_alone_bounds_neither_the_defect_nor_the_dimension() {
    for m in [1, 5, 20] {
        let divisor = divisor(&curve("QQ", &format!("(y - 1)^2 - x^{m}*(y - 1) + 1")), "2*poles(y)");
        assert_eq!(divisor.cleared_transition_matrix().height(), 0);
        assert_eq!(Lattice::unweighted(divisor.transition_matrix()).defect(), Some(integer(m)));
        assert_eq!(divisor.dimension(), Ok(m + 2));
    }
}

#[test]
fn clearing_denominators_can_lower_the_height() {
    let divisor = divisor(&curve("QQ", "y"), "Place(x)");
    assert_eq!(divisor.transition_matrix(), matrix(divisor.curve().field(), "1/t"));
    assert_eq!((divisor.transition_matrix().height(), divisor.cleared_transition_matrix().height()), (1, 0));
}

#[test]
fn the_bounds_on_the_cost_vanish_for_a_constant_extension() {
    let curve = curve("GF(3)", "y^2 + 1");
    let zero = curve.zero_divisor();
    assert_eq!((zero.height(), curve.c_f(), zero.dimension()), (0, 0, Ok(2)));
}

#[test]
fn the_poles_of_t_lower_the_minima() {
    let elliptic = curve("GF(13)", "y^2 - x^3 - x");
    assert_eq!(elliptic.zero_divisor().minima(), Ok(rationals("0, 3/2")));
    assert_eq!(divisor(&elliptic, "poles(x)").minima(), Ok(rationals("-1, 1/2")));
}

#[test]
fn a_hermite_basis_at_infinity_need_not_be_reduced() {
    let conic = curve("QQ", "(y - x)^2 - x");
    let zero = conic.zero_divisor();
    assert_eq!(zero.ideal(Side::Infinite).hermite_basis(), functions(&conic, "1, y/x"));
    assert_eq!(
        ["1", "y/x", "y/x - 1"].map(|z| norm(&zero, &function(&conic, z))),
        ["0", "0", "-1/2"].map(rational)
    );
    assert_eq!(zero.minima(), Ok(rationals("0, 1/2")));
    assert_eq!(hess_basis(&zero).iter().map(|b| norm(&zero, b)).collect::<Vec<_>>(), rationals("0, 1"));
}
