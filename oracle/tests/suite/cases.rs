//! Seeded random inputs for the property tests.

use std::sync::LazyLock;

use polylat_oracle::{
    BigInt, BigRational, Field, Lattice, Matrix, NormedSpace, Polynomial, Random, RationalFunction,
};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::reader;

/// A field of every kind. The small ones come first, and a failing case shrinks towards them.
pub static FIELDS: LazyLock<[Field; 10]> = LazyLock::new(|| {
    [
        "GF(2)",
        "GF(3)",
        "GF(7)",
        "GF(2)[a]/(a^2 + a + 1)",
        "GF(65521)",
        "GF(170141183460469231731687303715884105727)",
        "QQ",
        "GF(2)[a]/(a^2 + a + 1)[b]/(b^2 + b + a)",
        "QQ[a]/(a^2 - 2)",
        "QQ[a]/(a^2 - 2)[b]/(b^2 - a)",
    ]
    .map(reader::field)
});

/// The index in `FIELDS` of QQ(sqrt 2).
const NUMBER_FIELD: usize = 8;

/// The factor on every count of cases.
pub fn effort() -> u32 {
    std::env::var("POLYLAT_TEST_EFFORT")
        .map_or(1, |text| text.parse().expect("POLYLAT_TEST_EFFORT is an integer"))
}

/// Runs a property on seeded cases of dimension 1 to 3, and shrinks the field and the dimension of one that fails.
pub fn for_all(property: impl Fn(&mut Case)) {
    // Towers over QQ are left to the laws of arithmetic, and small fields, where accidents happen, come up most.
    let fields = proptest::sample::select(&[0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 6, 7, NUMBER_FIELD][..]);
    let config =
        Config { cases: 40 * effort(), failure_persistence: None, max_shrink_iters: 8, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&(fields, 1..=3usize, 0..u64::MAX), |(field, n, seed)| {
        // Fractions over a number field are slow enough to keep to the plane.
        let n = if field == NUMBER_FIELD { n.min(2) } else { n };
        property(&mut Case::new(&FIELDS[field], n, seed));
        Ok(())
    });
    outcome.unwrap();
}

/// A source of random objects over one field and in one dimension.
pub struct Case {
    pub field: Field,
    pub n: usize,
    pub random: Random,
}

impl Case {
    pub fn new(field: &Field, n: usize, seed: u64) -> Case {
        Case { field: field.clone(), n, random: Random::new(seed) }
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.random.up_to(count - 1) == 0
    }

    pub fn list<T>(&mut self, length: usize, mut item: impl FnMut(&mut Case) -> T) -> Vec<T> {
        (0..length).map(|_| item(self)).collect()
    }

    /// A number of sixths from -3 to 3, with few classes so that they repeat.
    pub fn rational(&mut self) -> BigRational {
        let sixths = 6 * self.random.up_to(5) as i64 - 12 - [0, 0, 2, 3][self.random.up_to(3)];
        BigRational::new(sixths.into(), 6.into())
    }

    /// A space with small weights.
    pub fn near_space(&mut self) -> NormedSpace {
        let weights = self.list(self.n, Case::rational);
        NormedSpace::new(&self.field, weights)
    }

    /// A space whose weights are at times 10^9 or 10^30 apart.
    pub fn space(&mut self) -> NormedSpace {
        let far = BigInt::from(10).pow([0, 0, 9, 30][self.random.up_to(3)]);
        let weights = self.list(self.n, |case| case.rational() + &far * (case.random.up_to(2) as i64 - 1));
        NormedSpace::new(&self.field, weights)
    }

    /// A space as the paper's algorithms take it, with weights that increase within (-1, 0].
    pub fn standard_space(&mut self) -> NormedSpace {
        let weights = self.near_space().length_classes();
        NormedSpace::new(&self.field, weights)
    }

    pub fn polynomial(&mut self) -> Polynomial {
        let degree = self.random.up_to(2);
        self.random.polynomial(&self.field, degree)
    }

    /// A polynomial, or at times a fraction.
    pub fn function(&mut self) -> RationalFunction {
        let denominator = if self.one_in(4) {
            self.random.polynomial(&self.field, 1)
        } else {
            Polynomial::one(&self.field)
        };
        RationalFunction::new(self.polynomial(), denominator).unwrap_or(RationalFunction::zero(&self.field))
    }

    pub fn nonzero_function(&mut self) -> RationalFunction {
        std::iter::repeat_with(|| self.function()).find(|a| !a.is_zero()).unwrap()
    }

    pub fn vector(&mut self) -> Vec<RationalFunction> {
        self.list(self.n, Case::function)
    }

    pub fn polynomials(&mut self, count: usize) -> Vec<RationalFunction> {
        self.list(count, |case| case.polynomial().into())
    }

    pub fn matrix(&self, rows: Vec<Vec<RationalFunction>>) -> Matrix {
        Matrix::new(&self.field, self.n, rows).unwrap()
    }

    /// A product of random elementary matrices over k[t].
    pub fn unimodular(&mut self, size: usize) -> Matrix {
        let mut rows = Matrix::identity(&self.field, size).into_rows();
        for _ in 0..size {
            let (i, j) = (self.random.up_to(size - 1), self.random.up_to(size - 1));
            if i != j {
                let multiple = times(&self.random.polynomial(&self.field, 1).into(), &rows[j]);
                rows[i] = plus(&rows[i], &multiple);
            }
            rows.swap(i, self.random.up_to(size - 1));
        }
        Matrix::new(&self.field, size, rows).unwrap()
    }

    /// Other generators of the same lattice.
    pub fn scrambled(&mut self, lattice: &Lattice) -> Lattice {
        with_rows(lattice, self.unimodular(lattice.rows().row_count()).multiply(lattice.rows()).unwrap())
    }

    fn invertible_from(&mut self, row: impl Fn(&mut Case) -> Vec<RationalFunction>) -> Matrix {
        loop {
            let rows = self.list(self.n, &row);
            let matrix = self.matrix(rows);
            if matrix.rank() == self.n {
                return self.unimodular(self.n).multiply(&matrix).unwrap();
            }
        }
    }

    pub fn invertible(&mut self) -> Matrix {
        self.invertible_from(Case::vector)
    }

    pub fn invertible_polynomial(&mut self) -> Matrix {
        self.invertible_from(|case| case.polynomials(case.n))
    }

    /// A basis of a space with any weights.
    pub fn basis(&mut self) -> Lattice {
        self.space().lattice(self.invertible()).unwrap()
    }

    /// Rows of any number and rank in a space, with zero rows at times.
    pub fn family_in(&mut self, space: &NormedSpace) -> Lattice {
        let count = self.random.up_to(self.n + 1);
        let mut rows = self.list(count, Case::vector);
        if self.one_in(3) {
            let dependent = self.matrix(rows.clone()).combine_rows(&self.polynomials(count)).unwrap();
            rows.push(dependent);
        }
        let mut rows = self.scrambled(&space.lattice(self.matrix(rows)).unwrap()).rows().rows().to_vec();
        if self.one_in(4) {
            rows.insert(self.random.up_to(rows.len()), vec![RationalFunction::zero(&self.field); self.n]);
        }
        space.lattice(self.matrix(rows)).unwrap()
    }

    /// Rows of any number and rank, with any weights.
    pub fn family(&mut self) -> Lattice {
        let space = self.space();
        self.family_in(&space)
    }

    /// A basis that is reduced by construction: only its diagonal entries attain the norms of the rows.
    pub fn planted_in(&mut self, space: &NormedSpace) -> Lattice {
        let w = space.weights();
        let mut rows = Vec::new();
        for i in 0..self.n {
            let diagonal = self.nonzero_function();
            let length = &w[i] + BigInt::from(diagonal.degree().unwrap());
            let mut row = self.vector();
            for (entry, weight) in row.iter_mut().zip(w) {
                if entry.degree().is_some_and(|degree| weight + BigInt::from(degree) >= length) {
                    *entry = RationalFunction::zero(&self.field);
                }
            }
            row[i] = diagonal;
            rows.push(row);
        }
        space.lattice(self.matrix(rows)).unwrap()
    }

    /// A vector of a lattice.
    pub fn member(&mut self, lattice: &Lattice) -> Vec<RationalFunction> {
        lattice.rows().combine_rows(&self.polynomials(lattice.rows().row_count())).unwrap()
    }

    /// A random orthonormal basis of a space with small weights.
    pub fn orthonormal_basis(&mut self, space: &NormedSpace) -> Matrix {
        let isometry = space.isometry_group().random_element(&mut self.random);
        space.orthonormal_basis().unwrap().multiply(&isometry).unwrap()
    }

    /// The matrix as it is, or changed in one entry, or with two rows exchanged: a near miss, or no miss.
    pub fn perhaps_changed(&mut self, matrix: &Matrix) -> Matrix {
        let mut rows = matrix.rows().to_vec();
        let (i, j) = (self.random.up_to(self.n - 1), self.random.up_to(self.n - 1));
        match self.random.up_to(3) {
            0 => {
                rows[i][j] =
                    &rows[i][j] + RationalFunction::power_of_t(&self.field, self.random.up_to(2) as i64 - 1)
            }
            1 => rows.swap(i, j),
            _ => {}
        }
        self.matrix(rows)
    }
}

pub fn plus(x: &[RationalFunction], y: &[RationalFunction]) -> Vec<RationalFunction> {
    x.iter().zip(y).map(|(x, y)| x + y).collect()
}

pub fn minus(x: &[RationalFunction], y: &[RationalFunction]) -> Vec<RationalFunction> {
    x.iter().zip(y).map(|(x, y)| x - y).collect()
}

pub fn times(a: &RationalFunction, x: &[RationalFunction]) -> Vec<RationalFunction> {
    x.iter().map(|x| a * x).collect()
}

pub fn as_functions(polynomials: &[Polynomial]) -> Vec<RationalFunction> {
    polynomials.iter().cloned().map(RationalFunction::from).collect()
}

pub fn with_rows(lattice: &Lattice, rows: Matrix) -> Lattice {
    lattice.space().lattice(rows).unwrap()
}

pub fn with_vectors(lattice: &Lattice, vectors: impl IntoIterator<Item = Vec<RationalFunction>>) -> Lattice {
    with_rows(
        lattice,
        Matrix::new(lattice.field(), lattice.space().dimension(), vectors.into_iter().collect()).unwrap(),
    )
}

pub fn norm(lattice: &Lattice, x: &[RationalFunction]) -> Option<BigRational> {
    lattice.space().norm(x).unwrap()
}

/// The norms of the nonzero rows, increasing.
pub fn lengths(lattice: &Lattice) -> Vec<BigRational> {
    let mut lengths: Vec<_> = lattice.norms().into_iter().flatten().collect();
    lengths.sort();
    lengths
}

/// The norm of a combination of the rows, and that of its longest term.
pub fn norm_and_longest_term(
    lattice: &Lattice,
    a: &[RationalFunction],
) -> (Option<BigRational>, Option<BigRational>) {
    let longest = a.iter().zip(lattice.rows().rows()).filter_map(|(a, b)| norm(lattice, &times(a, b))).max();
    (norm(lattice, &lattice.rows().combine_rows(a).unwrap()), longest)
}

/// Each row times the power of t that brings its length into (-1, 0].
pub fn normalised(lattice: &Lattice) -> Lattice {
    let row = |b: &Vec<RationalFunction>| {
        let ceiling = i64::try_from(norm(lattice, b).unwrap().ceil().to_integer()).unwrap();
        times(&RationalFunction::power_of_t(lattice.field(), -ceiling), b)
    };
    with_vectors(lattice, lattice.rows().rows().iter().map(row))
}

pub fn integer(n: impl Into<BigInt>) -> BigRational {
    BigRational::from(n.into())
}

/// The class of r modulo 1, in (-1, 0].
pub fn class(r: &BigRational) -> BigRational {
    r - r.ceil()
}
