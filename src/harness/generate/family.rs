//! The named families of problems.

use dashu_ratio::RBig;

use super::{Choices, Constants, Entries, Generated, Known, WeightKind, product, sum};
use crate::control::{Limit, Limits, Result};
use crate::text::answer::Rows;

macro_rules! families {
    ($($family:ident $name:literal $description:literal,)*) => {
        /// A kind of matrix, of a size n and a degree d.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Family {
            $(#[doc = $description] $family,)*
        }

        impl Family {
            /// Every family.
            pub const ALL: &[Self] = &[$(Self::$family,)*];

            /// The name that `polylat generate` takes.
            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// Its line in the help of that command.
            pub fn description(self) -> &'static str {
                [$($description,)*][self as usize]
            }
        }
    };
}

families! {
    Planted "planted" "A unimodular matrix times a reduced basis",
    Scrambled "scrambled" "L*U*R, with L and U unit triangular of degree d/4, and R full of degree d/2",
    Ideal "ideal" "The identity, with a first column of degree n*d/4",
    Skewed "skewed" "Ideal, with j*d/4 added to weight j",
    Mirrored "mirrored" "Ideal, with (n - 1 - j)*d/4 added to weight j",
    Triangular "triangular" "Triangular, with its rows and columns permuted",
    Unimodular "unimodular" "A basis of all polynomial vectors",
    Singular "singular" "Planted and square, of lower rank",
    Tall "tall" "Planted, with n rows and fewer columns",
    Wide "wide" "Planted, with n columns and fewer rows",
    Fractions "fractions" "Planted, with a denominator in each column",
    ZeroRows "zero-rows" "Planted, with zero rows among its n rows",
    Reduced "reduced" "Reduced already",
    Ragged "ragged" "Any shape up to n by n, with entries of any degree up to d",
    Sparse "sparse" "Square, with few entries and few terms",
    Quotients "quotients" "Any shape up to n by n, each entry with a denominator of its own",
    NoRows "no-rows" "No rows, in n columns",
    NoColumns "no-columns" "n rows with no entries",
}

impl Family {
    /// Each family, as often as it should be drawn.
    pub(super) const DRAWN: [Self; 34] = {
        use Family::*;
        [
            Ragged, Ragged, Ragged, Planted, Planted, Planted, Planted, Scrambled, Scrambled, Ideal, Skewed,
            Mirrored, Triangular, Triangular, Triangular, Unimodular, Unimodular, Singular, Singular, Tall,
            Tall, Wide, Wide, Fractions, Fractions, ZeroRows, ZeroRows, Reduced, Sparse, Sparse, Sparse,
            Quotients, NoRows, NoColumns,
        ]
    };

    /// Whether the benchmarks use it.
    pub(super) fn is_workload(self) -> bool {
        matches!(self, Self::Scrambled | Self::Ideal | Self::Skewed | Self::Mirrored)
    }
}

/// What to make.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Order<'a> {
    pub family: Family,
    pub constants: &'a Constants,
    /// The larger of the numbers of rows and columns, at least 1.
    pub n: usize,
    /// About the degree of the entries.
    pub d: usize,
    /// The kind of random weights, or `None` for -j/n in column j.
    pub weights: Option<WeightKind>,
    pub huge_weights: bool,
    /// Whether coefficients may be other than uniform.
    pub is_varied: bool,
}

/// A problem before its factors are multiplied out.
pub(super) struct Recipe {
    pub factors: Vec<Rows>,
    pub rows: Rows,
    pub known: Known,
}

impl Recipe {
    pub fn plain(rows: Rows, known: Known) -> Self {
        Self { factors: Vec::new(), rows, known }
    }
}

impl Order<'_> {
    pub fn make(&self, choices: &mut Choices, limits: &Limits) -> Result<Generated> {
        self.admit(limits)?;
        let [height, width] = self.shape(choices);
        let weights = self.weights(choices, width);
        let style = if self.is_varied { Entries::varied } else { Entries::uniform };
        let recipe = self.recipe(&mut style(choices, self.constants), height, &weights, limits)?;
        let field = self.constants.text.clone();
        let rows = product(&field, &recipe.factors, &recipe.rows, limits)?;
        Ok(Generated { family: self.family, field, weights, rows, known: recipe.known })
    }

    fn admit(&self, limits: &Limits) -> Result<()> {
        let (n, d) = (self.n as f64, self.d as f64);
        let is_ideal = self.family.is_workload() && self.family != Family::Scrambled;
        limits.check(Limit::Entries, n * n, "the number of entries")?;
        limits.check(Limit::Degree, if is_ideal { n * d / 4.0 } else { d }, "the degree")?;
        let term =
            self.constants.degree * (self.constants.characteristic.to_string().len() + "*t^99 + ".len());
        let terms = n * n * if is_ideal { d / 4.0 } else { d };
        limits.check(Limit::Output, terms * term as f64, "the size of the problem")
    }

    fn shape(&self, choices: &mut Choices) -> [usize; 2] {
        let n = self.n;
        match self.family {
            Family::Tall => [n, (n - 1).min(1 + choices.up_to(n - 1))],
            Family::Wide => [(n - 1).min(1 + choices.up_to(n - 1)), n],
            Family::Ragged | Family::Quotients => [(); 2].map(|()| n - choices.up_to(n / 2)),
            Family::NoRows => [0, n],
            Family::NoColumns => [n, 0],
            _ => [n, n],
        }
    }

    fn weights(&self, choices: &mut Choices, width: usize) -> Vec<RBig> {
        let ratio = |above: usize, below: usize| RBig::from_parts(above.into(), below.into());
        let weights = match self.weights {
            Some(kind) => kind.draw(choices, width, self.d, self.huge_weights),
            None => (0..width).map(|column| -ratio(column, self.n)).collect(),
        };
        let skew = |column: usize| {
            let steps = match self.family {
                Family::Skewed => column,
                Family::Mirrored => width - 1 - column,
                _ => 0,
            };
            match self.weights {
                Some(WeightKind::Zero) => RBig::ZERO,
                Some(WeightKind::Integer) => (steps * self.d / 4).into(),
                Some(WeightKind::Rational) | None => ratio(steps * self.d, 4),
            }
        };
        weights.into_iter().enumerate().map(|(column, weight)| weight + skew(column)).collect()
    }

    fn recipe(
        &self,
        entries: &mut Entries,
        height: usize,
        weights: &[RBig],
        limits: &Limits,
    ) -> Result<Recipe> {
        let (shape, d) = ([height, weights.len()], self.d);
        let unplanted = |rows| Recipe::plain(rows, Known::Nothing);
        Ok(match self.family {
            Family::Scrambled => self.scrambled(entries, weights, limits)?,
            Family::Ideal | Family::Skewed | Family::Mirrored => self.ideal(entries, weights),
            Family::Triangular => triangular(entries, weights, d),
            Family::Ragged => unplanted(entries.matrix(shape, &mut |entries, _, _| entries.ragged(d))),
            Family::Sparse => {
                unplanted(entries.matrix(shape, &mut |entries, _, _| sparse_entry(entries, shape, d)))
            }
            Family::Quotients => {
                unplanted(entries.matrix(shape, &mut |entries, _, _| entries.fraction(d / 2)))
            }
            _ => self.planted(entries, height, weights),
        })
    }
}

/// Some columns are those of the identity, as in the Hermite form of an ideal.
fn triangular(entries: &mut Entries, weights: &[RBig], d: usize) -> Recipe {
    let n = weights.len();
    let bound = 1 + entries.choices.up_to(n - 1);
    let degrees: Vec<usize> =
        (0..n).map(|column| entries.choices.up_to(if column < bound { 2 * d } else { 0 })).collect();
    let is_hermite = entries.choices.one_in(2);
    let rows = entries.matrix([n, n], &mut |entries, row, column| match row.cmp(&column) {
        std::cmp::Ordering::Equal => entries.of_degree(degrees[column]),
        std::cmp::Ordering::Greater if is_hermite => entries.polynomial(degrees[column]),
        std::cmp::Ordering::Greater => entries.ragged(d),
        std::cmp::Ordering::Less => "0".into(),
    });
    let columns = entries.choices.permutation(n);
    let rows: Rows =
        rows.iter().map(|row| columns.iter().map(|&column| row[column].clone()).collect()).collect();
    let volume = sum(weights) + RBig::from(degrees.iter().sum::<usize>());
    Recipe::plain(entries.choices.shuffled(&rows), Known::Volume(n, volume))
}

fn sparse_entry(entries: &mut Entries, [_, width]: [usize; 2], d: usize) -> String {
    if entries.choices.up_to(width) >= 2 {
        return "0".into();
    }
    let mut term = || format!("({})*t^{}", entries.constant(), entries.choices.up_to(2 * d));
    format!("{} + {}", term(), term())
}
