//! The full constant field k_0, which also decides whether an equation is irreducible.

use std::sync::Arc;

use super::fractions::{Fractions, over_constants, product};
use super::intersection::Intersection;
use super::order::Order;
use super::table::Table;
use super::{Function, Ideal};
use crate::{Element, Matrix, Polynomial, Result};

/// The degree c of k_0 = L(0) over k. A reducible equation is an error that names a factor.
///
/// K\[y\]/(equation) is a product of fields, one for each factor, and the intersection of its two maximal orders is
/// the product of their constant fields. So the equation is irreducible exactly when that is a field.
pub(super) fn constant_field_degree(finite: &Arc<Order>, infinite: &Arc<Order>) -> Result<usize> {
    let (field, unit) = (finite.field(), Ideal::unit(finite));
    let constants = Intersection::new(&unit, &Ideal::unit(infinite)).basis(0)?;
    // A table starts with 1, which is also the first vector of the order.
    let rows = finite.table.0[0].select_rows([0]).stack(&constants)?;
    let constants = rows.select_rows(over_constants(field, rows.rows()).transpose().independent_columns());
    let table = Table(constants.rows().iter().map(|a| multiplication(finite, &constants, a)).collect());
    let Some(zero_divisor) = table.maximal_ideals().iter().find(|ideal| ideal.row_count() > 0).cloned()
    else {
        return Ok(constants.row_count());
    };
    let coordinates = product(&zero_divisor.map(|c| Polynomial::from(c.clone())), &constants);
    Err(Function::from_rows(&finite.equation, &Fractions::from(coordinates).times(&finite.basis))[0]
        .reducible())
}

/// The matrix over k of the multiplication by a constant, on a basis of the constants.
fn multiplication(order: &Order, constants: &Matrix<Polynomial>, a: &[Polynomial]) -> Matrix<Element> {
    let (c, products) = (constants.row_count(), product(constants, &order.table.multiplication(a)));
    let rows = over_constants(order.field(), &[constants.rows(), products.rows()].concat());
    let solution = rows.select_rows(0..c).solve_left(&rows.select_rows(c..2 * c));
    solution.ok().flatten().expect("the constants form a ring")
}
