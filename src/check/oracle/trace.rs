//! The paper's steps, for `reduce --trace`.

use polylat_oracle::Step;
use serde_json::{Value, json};

use super::Lattice;
use super::lattice::form;
use crate::lattice::Form;
use crate::text::answer::Rows;

impl Lattice {
    /// The norms and the defect at the start, then each pass with its leading matrix and its steps.
    pub fn trace(&self, wanted: Form) -> Value {
        let steps = self.lattice.reduction(form(wanted)).steps();
        let passes: Value = steps.chunk_by(|a, b| a.pass == b.pass).map(|pass| self.pass(pass)).collect();
        let norms: Value = self.lattice.norms().iter().map(text).collect();
        json!({"norms": norms, "defect": text(&self.lattice.defect()), "passes": passes})
    }

    fn pass(&self, steps: &[Step]) -> Value {
        let Step { pass, algorithm, class, leading_rows, leading_matrix, .. } = &steps[0];
        let leading_matrix: Rows =
            leading_matrix.rows().iter().map(|row| row.iter().map(ToString::to_string).collect()).collect();
        json!({
            "pass": pass + 1,
            "algorithm": algorithm,
            "class": class.to_string(),
            "rows": leading_rows,
            "leading_matrix": leading_matrix,
            "steps": steps.iter().map(|step| self.step(step)).collect::<Value>(),
        })
    }

    fn step(&self, step: &Step) -> Value {
        json!({
            "row": step.row,
            "combination": self.polynomials(&step.coefficients),
            "vector": self.row(&step.vector),
            "norm_before": step.norm_before.to_string(),
            "norm_after": text(&step.norm_after),
            "defect": text(&step.defect),
        })
    }
}

fn text(number: &Option<impl ToString>) -> Option<String> {
    number.as_ref().map(ToString::to_string)
}
