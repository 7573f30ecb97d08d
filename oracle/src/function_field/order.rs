//! The maximal orders O_F and O_F,inf (Section 3), by the Round 2 method of Pohst and Zassenhaus.
//!
//! Both are computed over a polynomial ring. The *local variable* is t on the finite side, and 1/t on the
//! infinite side, where every polynomial prime to it is a unit and is dropped.

use std::sync::Arc;

use super::Function;
use super::equation::Equation;
use super::fractions::{Fractions, divided, product};
use super::hermite::{coordinates, scaled_inverse};
use super::residue::ResidueField;
use super::table::Table;
use crate::{Field, Matrix, Polynomial, RationalFunction};

/// The ring R of Section 4.1 over which an order or an ideal is a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// A = k\[t\], under the finite places.
    Finite,
    /// A_inf, the functions of degree at most 0, under the infinite places.
    Infinite,
}

impl Side {
    /// Rewrites a matrix from t to the local variable, or back.
    pub(super) fn rewrite(self, matrix: Fractions) -> Fractions {
        if self == Side::Finite { matrix } else { matrix.at_reciprocal() }
    }

    /// The normal generator of the ideal of R that a nonzero polynomial in the local variable generates.
    pub(super) fn without_units(self, a: &Polynomial) -> Polynomial {
        if self == Side::Finite {
            return a.monic();
        }
        let order = a.coefficients().iter().position(|c| !c.is_zero()).expect("the polynomial is not zero");
        Polynomial::monomial(a.field().one(), order)
    }
}

/// An order of K\[y\]/(equation), with a triangular basis w_0 = 1, w_1, ..., all in the local variable.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Order {
    pub equation: Arc<Equation>,
    pub side: Side,
    /// The w_i, on the powers of y.
    pub basis: Fractions,
    /// The powers of y, on the w_i.
    pub inverse_basis: Fractions,
    pub table: Table<Polynomial>,
    pub discriminant: Polynomial,
}

impl Order {
    /// The integral closure of R, and `None` when the equation has a repeated root.
    pub fn maximal(equation: &Arc<Equation>, side: Side) -> Option<Order> {
        let mut order = Order::of_equation(equation, side)?;
        for prime in order.suspect_primes() {
            while let Some(larger) = order.enlarged_at(&prime) {
                order = larger;
            }
        }
        Some(order)
    }

    pub fn field(&self) -> &Field {
        self.equation.field()
    }

    pub fn rank(&self) -> usize {
        self.equation.degree()
    }

    /// Dedekind's order of an equation that need not be monic. For a monic one it is the equation order.
    fn of_equation(equation: &Arc<Equation>, side: Side) -> Option<Order> {
        let (local, shift) =
            if side == Side::Finite { ((**equation).clone(), 0) } else { equation.at_infinity() };
        let (field, n) = (local.field(), local.degree());
        let table =
            Table((0..n).map(|i| Matrix::from_rows(field, n, (0..n).map(|j| local.product(i, j)))).collect());
        let discriminant = Matrix::<RationalFunction>::from(table.trace_form()).determinant().ok()?;
        if discriminant.is_zero() {
            return None;
        }
        let (basis, multiple) = (local.dedekind_basis(), local.leading().pow(n - 1));
        let inverse = Fractions::new(scaled_inverse(&multiple, &basis), multiple);
        let powers = |exponent| Fractions::powers(&RationalFunction::power_of_t(field, exponent), n);
        Some(Order {
            equation: equation.clone(),
            side,
            basis: Fractions::from(basis).times(&powers(shift)),
            inverse_basis: powers(-shift).times(&inverse),
            table,
            discriminant: side.without_units(discriminant.numerator()),
        })
    }

    /// The primes at which Dedekind's order may not be maximal. The square of each divides the discriminant. A finite
    /// one also divides a_n or lies under a singular point, where the derivative by t vanishes.
    fn suspect_primes(&self) -> Vec<Polynomial> {
        let repeated = self.discriminant.gcd(&self.discriminant.derivative()).radical();
        if repeated.degree() <= Some(1) {
            return repeated.prime_factors();
        }
        let by_t = self.equation.coefficients.iter().map(Polynomial::derivative).collect();
        let norm = Function::from_terms(&self.equation, by_t).field_norm();
        repeated.gcd(&(norm.numerator() * self.equation.leading())).prime_factors()
    }

    /// The ring of multipliers of the radical of p, if it is larger. If not, the order is maximal at p.
    fn enlarged_at(&self, p: &Polynomial) -> Option<Order> {
        if !self.discriminant.modulo(&(p * p)).is_zero() {
            return None;
        }
        let (residues, n) = (ResidueField::new(p), self.rank());
        let radical = residues.preimage(&residues.table(&self.table).radical());
        let on_radical = |by_w| coordinates(product(&radical, by_w), &radical).into_rows().concat();
        let actions = Matrix::from_rows(self.field(), n * n, self.table.0.iter().map(on_radical));
        // z/p is a multiplier exactly when z acts as 0 on the radical modulo p.
        let kernel = residues.matrix(&actions).left_kernel();
        (kernel.row_count() > 0).then(|| self.with_basis(&residues.preimage(&kernel), p, kernel.row_count()))
    }

    /// The order with the basis rows/p, in which this one has the index p^exponent.
    fn with_basis(&self, rows: &Matrix<Polynomial>, p: &Polynomial, exponent: usize) -> Order {
        let by_row =
            |row: &Vec<_>| divided(coordinates(product(rows, &self.table.multiplication(row)), rows), p);
        assert_eq!(rows[(0, 0)], *p, "R is integrally closed, so the basis starts with 1");
        Order {
            equation: self.equation.clone(),
            side: self.side,
            basis: Fractions::new(rows.clone(), p.clone()).times(&self.basis),
            inverse_basis: self.inverse_basis.times(&scaled_inverse(p, rows).into()),
            table: Table(rows.rows().iter().map(by_row).collect()),
            discriminant: self.discriminant.exact_quotient(&p.pow(2 * exponent)),
        }
    }

    /// The coordinates on the w_i, in the local variable, of rows on the powers of y.
    pub fn coordinates(&self, functions: &Fractions) -> Fractions {
        self.side.rewrite(functions.clone()).times(&self.inverse_basis)
    }
}

impl Equation {
    /// w_0 = 1 and w_i = a_n y^i + a_(n-1) y^(i-1) + ... + a_(n-i+1) y, on the powers of y.
    fn dedekind_basis(&self) -> Matrix<Polynomial> {
        let (field, n) = (self.field(), self.degree());
        Matrix::from_fn(field, n, n, |i, j| match (i, j) {
            (0, 0) => Polynomial::one(field),
            _ if (1..=i).contains(&j) => self.coefficients[n - i + j].clone(),
            _ => Polynomial::zero(field),
        })
    }

    /// The coordinates of w_i * w_j. For 0 < i <= j it is the sum of the a_(n-i-j+l) w_l over l > j, less that over
    /// 0 < l <= i, where w_n = -a_0.
    fn product(&self, i: usize, j: usize) -> Vec<Polynomial> {
        let (field, n, (i, j)) = (self.field(), self.degree(), (i.min(j), i.max(j)));
        let coordinate = |l: usize| match (n + l).checked_sub(i + j).and_then(|k| self.coefficients.get(k)) {
            _ if i == 0 && l == j => Polynomial::one(field),
            Some(a) if l > j => a.clone(),
            Some(a) if 0 < l && l <= i => -a,
            _ => Polynomial::zero(field),
        };
        let mut row: Vec<_> = (0..=n).map(coordinate).collect();
        let last = row.pop().expect("the row has n + 1 entries");
        row[0] = &row[0] - last * &self.coefficients[0];
        row
    }
}
