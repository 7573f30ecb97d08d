//! `polylat generate`.

use std::num::NonZeroUsize;

use clap::builder::PossibleValue;
use polylat::Result;
use polylat::harness::generate::{self, Family, WeightKind};

use super::Session;
use super::arguments::{one_of, one_of_described};

const EXAMPLES: &str = "Examples:
  polylat generate scrambled --field 'GF(65521)' -n 32 -d 512 > scrambled.json
  polylat generate planted --field QQ --weights rational --count 100 --seed 7 | polylat reduce - --verify

Each problem is one line of JSON. Its key `expected` holds what the construction tells of the answer: `rank`,
`minima`, and `volume`, which is the sum of the minima.";

/// Write seeded lattice problems of a named family, with their planted answers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The kind of matrix
    #[arg(default_value = "planted", value_parser = one_of_described(Family::ALL, |family| PossibleValue::new(family.name()).help(family.description())))]
    family: Family,
    /// The field of constants
    #[arg(long, default_value = "GF(65521)")]
    field: String,
    /// The number of rows and of columns
    #[arg(short = 'n', long, value_name = "N", default_value = "4")]
    size: NonZeroUsize,
    /// The degree of the entries
    #[arg(short, long, value_name = "D", default_value = "8")]
    degree: usize,
    /// Draw random weights of this kind [default: -j/n for column j, from 0]
    #[arg(long, value_name = "KIND", value_parser = one_of(WeightKind::ALL, WeightKind::name))]
    weights: Option<WeightKind>,
    /// Chooses the problems
    #[arg(long, value_name = "S", default_value = "0")]
    seed: u64,
    /// The number of problems
    #[arg(long, visible_alias = "cases", value_name = "N", default_value = "1")]
    count: u64,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let mut options = generate::Options::default();
        (options.family, options.field, options.size, options.degree) =
            (self.family, self.field.clone(), self.size, self.degree);
        (options.weights, options.seed, options.limits) = (self.weights, self.seed, session.settings.limits);
        let problems = generate::problems(&options)?;
        session.show_progress();
        for (_, line) in (0..self.count).take_while(|_| !session.is_abandoned()).zip(problems) {
            let line = line?;
            session.write(|output| {
                serde_json::to_writer(&mut *output, &line)?;
                writeln!(output)
            });
        }
        Ok(())
    }
}
