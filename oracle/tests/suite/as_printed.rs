//! Algorithm 2 transcribed from the paper, powers of t and all, to hold the oracle's steps against.

use polylat_oracle::{BigRational, Element, Lattice, Matrix, RationalFunction};

use crate::cases::{class, norm, plus, times};

type Row = Vec<RationalFunction>;

fn ceiling(lattice: &Lattice, row: &Row) -> i64 {
    norm(lattice, row).unwrap().ceil().to_integer().try_into().unwrap()
}

/// The entries zc(t^-ceil|T_i| t_ij) of line 4 of Algorithm 1, and of line 8 of Algorithm 2.
pub fn leading_entry(lattice: &Lattice, row: &Row, j: usize) -> Element {
    (RationalFunction::power_of_t(lattice.field(), -ceiling(lattice, row)) * &row[j])
        .zero_coefficient()
        .unwrap()
}

/// Line 10 of Algorithm 1, and line 18 of Algorithm 2, for a row p of P. It returns the index of the changed row.
pub fn step(lattice: &Lattice, t: &mut [Row], e: &[usize], p: &[Element]) -> usize {
    let u = p.iter().rposition(|c| !c.is_zero()).unwrap();
    let top = ceiling(lattice, &t[e[u]]);
    for j in 0..u {
        let power = RationalFunction::power_of_t(lattice.field(), top - ceiling(lattice, &t[e[j]]));
        t[e[u]] = plus(&t[e[u]], &times(&(power * RationalFunction::from(p[j].clone())), &t[e[j]]));
    }
    e[u]
}

/// The new row of each step, or `None` if the algorithm has not stopped after 1000 rounds.
pub fn algorithm_2(lattice: &Lattice) -> Option<Vec<Row>> {
    let (r, weights) = (lattice.space().signature(), lattice.space().weights());
    let (mut t, mut steps, mut vals) = (lattice.rows().rows().to_vec(), Vec::new(), r.clone());
    for iota in 0..1000 {
        if iota == vals.len() {
            return Some(steps);
        }
        t.sort_by_key(|row| norm(lattice, row));
        let l = r.iter().position(|r| *r == vals[iota]).unwrap();
        let class_of = |row: &Row| class(&norm(lattice, row).unwrap());
        // Line 7 has vals[l], which is r_l, as vals[iota] is.
        let e = Vec::from_iter((0..t.len()).filter(|&i| class_of(&t[i]) == vals[l]));
        let columns = Vec::from_iter((0..weights.len()).filter(|&j| weights[j] == r[l]));
        let m =
            e.iter().map(|&i| columns.iter().map(|&j| leading_entry(lattice, &t[i], j)).collect()).collect();
        let relations = Matrix::new(lattice.field(), columns.len(), m).unwrap().left_kernel().into_rows();
        let mut append = |value: &BigRational| {
            if !vals[iota + 1..].contains(value) {
                vals.push(value.clone());
            }
        };
        if relations.is_empty() && e.len() < columns.len() {
            append(&r[l]);
        }
        for p in relations {
            let changed = step(lattice, &mut t, &e, &p);
            append(&class_of(&t[changed]));
            steps.push(t[changed].clone());
        }
    }
    None
}
