//! Ways to damage a true claim, each with the reasons that must then be given.
//!
//! The reasons follow from the damage alone. Entries are changed as text, so no arithmetic is trusted either.

use Truth::*;
use dashu_ratio::RBig;
use serde_json::Value;

use crate::check::Reason;
use crate::check::Reason::*;
use crate::control::Sort;
use crate::harness::generate::Entries;
use crate::text::answer::{Row, Rows, rationals};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Truth {
    Exactly(&'static [Reason]),
    AtLeast(Reason),
    AtMost(&'static [Reason]),
}

impl Truth {
    pub fn admits(self, reasons: &[Reason]) -> bool {
        match self {
            Exactly(all) => reasons == all,
            AtLeast(one) => reasons.contains(&one),
            AtMost(all) => reasons.iter().all(|reason| all.contains(reason)),
        }
    }
}

pub(crate) struct Damage {
    pub name: &'static str,
    /// The keys of the answer that the claim makes, beside `basis`. With `form`, it is the Popov form.
    pub keys: &'static [&'static str],
    /// `None`, with nothing changed, if it does not apply.
    pub apply: fn(&mut Forgery) -> Option<Truth>,
}

const BALL: &[&str] = &["radius", "dimension", "ball"];
const EVERY_KEY: &[&str] = &["form", "rank", "minima", "transform", "radius", "dimension", "ball"];

macro_rules! damages {
    ($($name:literal, $keys:expr => $apply:ident,)*) => {
        pub(crate) static DAMAGES: &[Damage] =
            &[$(Damage { name: $name, keys: $keys, apply: |forgery| forgery.$apply() },)*];
    };
}

damages! {
    "none", EVERY_KEY => leave,
    "shuffled", &["form", "rank", "minima"] => shuffle,
    "rescaled", &["minima"] => rescale,
    "rows-as-given", &[] => restate_rows,
    "row-dropped", &["rank", "minima"] => drop_row,
    "row-multiplied", &[] => multiply_row,
    "row-divided", &[] => divide_row,
    "volume-kept", &[] => trade_factor,
    "row-repeated", &[] => repeat_row,
    "row-lengthened", &["minima"] => lengthen_row,
    "only-semi-reduced", &[] => lengthen_within_class,
    "column-scaled", &["minima"] => scale_column,
    "term-added", &[] => add_term,
    "pole-added", &[] => add_pole,
    "pivot-scaled", &["form"] => scale_pivot,
    "shorter-row-added", &["form"] => add_shorter_row,
    "pivot-shared", &["form"] => share_pivot,
    "minimum-moved", &["minima"] => move_minimum,
    "rank-raised", &["rank"] => raise_rank,
    "transform-changed", &["transform"] => change_transform,
    "transform-singular", &["transform"] => pad_transform,
    "dimension-raised", BALL => raise_dimension,
    "ball-changed", BALL => change_ball,
    "ball-mixed", BALL => mix_ball,
}

/// A claim in the making. Its basis starts reduced, with these norms.
pub(crate) struct Forgery<'c, 'b> {
    /// Those of the problem.
    pub rows: Rows,
    pub basis: Rows,
    pub norms: Vec<RBig>,
    pub claim: Value,
    pub entries: Entries<'c, 'b>,
}

fn times(factor: &str, row: &Row) -> Row {
    row.iter().map(|entry| format!("({factor})*({entry})")).collect()
}

fn plus(row: &Row, factor: &str, other: &Row) -> Row {
    row.iter().zip(times(factor, other)).map(|(entry, term)| format!("{entry} + {term}")).collect()
}

impl Forgery<'_, '_> {
    fn index(&mut self, count: usize) -> Option<usize> {
        Some(self.entries.choices.up_to(count.checked_sub(1)?))
    }

    fn row(&mut self) -> Option<usize> {
        self.index(self.basis.len())
    }

    /// Two rows of the basis whose norms fit.
    fn pair(&mut self, fit: fn(&RBig, &RBig) -> bool) -> Option<(usize, usize)> {
        let all = (0..self.basis.len()).flat_map(|i| (0..self.basis.len()).map(move |j| (i, j)));
        let pairs: Vec<_> = all.filter(|&(i, j)| i != j && fit(&self.norms[i], &self.norms[j])).collect();
        Some(pairs[self.index(pairs.len())?])
    }

    fn matrix(&self, key: &str) -> Option<Rows> {
        serde_json::from_value(self.claim[key].clone()).ok()
    }

    fn leave(&mut self) -> Option<Truth> {
        Some(Exactly(&[]))
    }

    fn shuffle(&mut self) -> Option<Truth> {
        self.basis.push(vec!["0".into(); self.basis.first()?.len()]);
        self.basis = self.entries.choices.shuffled(&self.basis);
        Some(Exactly(&[]))
    }

    fn rescale(&mut self) -> Option<Truth> {
        self.basis = self.basis.iter().map(|row| times(&self.entries.unit(), row)).collect();
        Some(Exactly(&[]))
    }

    fn restate_rows(&mut self) -> Option<Truth> {
        self.basis = self.rows.clone();
        Some(AtMost(&[NotReduced]))
    }

    fn drop_row(&mut self) -> Option<Truth> {
        let row = self.row()?;
        self.basis.remove(row);
        Some(Exactly(&[DoesNotGenerate]))
    }

    fn multiply_row(&mut self) -> Option<Truth> {
        let row = self.row()?;
        self.basis[row] = times(&self.entries.monic(1), &self.basis[row]);
        Some(Exactly(&[DoesNotGenerate]))
    }

    fn divide_row(&mut self) -> Option<Truth> {
        let row = self.row()?;
        self.basis[row] = times(&format!("1/({})", self.entries.monic(1)), &self.basis[row]);
        Some(Exactly(&[NotInLattice]))
    }

    fn trade_factor(&mut self) -> Option<Truth> {
        let ((first, second), factor) = (self.pair(|_, _| true)?, self.entries.monic(1));
        self.basis[first] = times(&factor, &self.basis[first]);
        self.basis[second] = times(&format!("1/({factor})"), &self.basis[second]);
        Some(Exactly(&[NotInLattice, DoesNotGenerate]))
    }

    fn repeat_row(&mut self) -> Option<Truth> {
        let (row, degree) = (self.row()?, self.entries.choices.up_to(1));
        self.basis.push(times(&self.entries.of_degree(degree), &self.basis[row]));
        Some(Exactly(&[NotReduced]))
    }

    /// A later row has its pivot further right. Raised to the norm of an earlier one, it lends that to their sum.
    fn share_pivot(&mut self) -> Option<Truth> {
        let rows = (0..self.basis.len()).flat_map(|later| (0..later).map(move |first| (first, later)));
        let gap =
            |(i, j): (usize, usize)| (0..8).find(|&gap| self.norms[i] == &self.norms[j] + RBig::from(gap));
        let pairs: Vec<_> = rows.filter_map(|pair| Some((pair, gap(pair)?))).collect();
        let ((first, later), gap) = pairs[self.index(pairs.len())?];
        self.basis[first] = plus(&self.basis[first], &format!("t^{gap}"), &self.basis[later]);
        self.claim["form"] = "weak-popov".into();
        Some(Exactly(&[NotWeakPopov]))
    }

    fn lengthen_row(&mut self) -> Option<Truth> {
        let (short, long) = self.pair(|short, long| short <= long)?;
        self.basis[short] = plus(&self.basis[short], &self.entries.of_degree(1), &self.basis[long]);
        Some(Exactly(&[NotReduced]))
    }

    /// The norm rises, but not its ceiling.
    fn lengthen_within_class(&mut self) -> Option<Truth> {
        let (row, other) = self.pair(|row, other| {
            (0..8).any(|gap| row.ceil() == other.ceil() + gap && other + RBig::from(gap) > *row)
        })?;
        let factor = format!("t^{}", self.norms[row].ceil() - self.norms[other].ceil());
        self.basis[row] = plus(&self.basis[row], &factor, &self.basis[other]);
        Some(Exactly(if self.claim["form"] == "semi" { &[] } else { &[NotReduced] }))
    }

    /// An isometry of the space, which gives a reduced basis with the right minima, mostly of another lattice.
    fn scale_column(&mut self) -> Option<Truth> {
        let (column, factor) = (self.index(self.basis.first()?.len())?, self.entries.unit());
        self.basis.iter_mut().for_each(|row| row[column] = format!("({factor})*({})", row[column]));
        Some(AtMost(&[NotInLattice, DoesNotGenerate]))
    }

    fn add_to_entry(&mut self, term: &str) -> Option<()> {
        let (row, column) = (self.row()?, self.index(self.basis[0].len())?);
        self.basis[row][column] += &format!(" + {term}");
        Some(())
    }

    fn add_term(&mut self) -> Option<Truth> {
        let term = format!("t^{}", self.entries.choices.up_to(3));
        self.add_to_entry(&term).map(|()| AtMost(&[NotInLattice, DoesNotGenerate, NotReduced]))
    }

    /// No generated entry has a pole of this order.
    fn add_pole(&mut self) -> Option<Truth> {
        self.add_to_entry("1/t^3").map(|()| AtLeast(NotInLattice))
    }

    fn scale_pivot(&mut self) -> Option<Truth> {
        let (row, factor) = (self.row()?, Some(self.entries.unit()).filter(|unit| unit != "1")?);
        self.basis[row] = times(&factor, &self.basis[row]);
        Some(Exactly(&[NotPopov]))
    }

    fn add_shorter_row(&mut self) -> Option<Truth> {
        let (short, long) = self.pair(|short, long| short <= long)?;
        self.basis[long] = plus(&self.basis[long], &self.entries.unit(), &self.basis[short]);
        Some(Exactly(&[NotPopov]))
    }

    /// One minimum moves; or two do, so that their sum stays; or one is missing.
    fn move_minimum(&mut self) -> Option<Truth> {
        let (mut minima, last) = (self.norms.clone(), self.norms.len().checked_sub(1)?);
        let step = RBig::ONE / RBig::from(*self.entries.choices.pick(&[1, 2, u64::MAX]));
        minima.arrange();
        match self.entries.choices.up_to(2) {
            0 => minima.truncate(last),
            1 if last > 0 => (minima[0], minima[last]) = (&minima[0] - &step, &minima[last] + &step),
            _ => minima[last] += step,
        }
        self.claim["minima"] = rationals(&minima);
        Some(Exactly(&[WrongMinima]))
    }

    fn raise_rank(&mut self) -> Option<Truth> {
        self.claim["rank"] = (self.basis.len() + 1).into();
        Some(Exactly(&[WrongValue]))
    }

    fn change_transform(&mut self) -> Option<Truth> {
        let (mut transform, row) = (self.matrix("transform")?, self.row()?);
        let column = self.rows.iter().position(|row| row.iter().any(|entry| entry != "0"))?;
        match self.entries.choices.up_to(3) {
            0 => drop(transform.remove(row)),
            1 => transform[row][column] += " + 1/t",
            _ => transform[row][column] += &format!(" + t^{}", self.entries.choices.up_to(9)),
        }
        self.claim["transform"] = transform.into();
        Some(Exactly(&[WrongTransform]))
    }

    /// The product is right, but the transform is square and has a zero row.
    fn pad_transform(&mut self) -> Option<Truth> {
        let (mut transform, height) = (self.matrix("transform")?, self.rows.len());
        let width = self.rows.first().filter(|_| self.basis.len() < height)?.len();
        transform.resize(height, vec!["0".into(); height]);
        self.basis.resize(height, vec!["0".into(); width]);
        self.claim["transform"] = transform.into();
        Some(Exactly(&[WrongTransform]))
    }

    fn raise_dimension(&mut self) -> Option<Truth> {
        self.claim["dimension"] = (self.claim["dimension"].as_u64()? + 1).into();
        Some(Exactly(&[WrongValue]))
    }

    /// The radius is at most 2 above the least minimum, so t^3 takes a vector out of the ball or of the lattice.
    fn change_ball(&mut self) -> Option<Truth> {
        let mut ball = self.matrix("ball")?;
        let row = self.index(ball.len())?;
        match self.entries.choices.up_to(3) {
            0 => ball[row] = times("t^3", &ball[row]),
            1 => ball[row] = times("1/t^3", &ball[row]),
            2 if row > 0 => ball[row] = plus(&ball[0], &self.entries.constant(), &ball[row - 1]),
            _ => drop(ball.remove(row)),
        }
        self.claim["ball"] = ball.into();
        Some(Exactly(&[WrongValue]))
    }

    fn mix_ball(&mut self) -> Option<Truth> {
        let ball = self.matrix("ball").filter(|ball| ball.len() > 1)?;
        let mut ball = self.entries.choices.shuffled(&ball);
        ball[0] = plus(&ball[0], &self.entries.unit(), &ball[1]);
        self.claim["ball"] = ball.into();
        Some(Exactly(&[]))
    }
}
