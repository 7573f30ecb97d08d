//! How another crate holds its own reduction against the oracle. That crate would list `polylat-oracle` under
//! `[dev-dependencies]`; here the tests run with `cargo test --example oracle_in_tests`.

use polylat_oracle::{Claim, Field, Lattice, Matrix, Random, RationalFunction, Result, judge};

// The crate's own code: Mulders and Storjohann's algorithm over GF(7), on lists of coefficients.

const P: i64 = 7;
type Row = Vec<Vec<i64>>;

/// The column and the length of the last longest entry.
fn pivot(row: &Row) -> Option<(usize, usize)> {
    row.iter().map(Vec::len).enumerate().filter(|&(_, length)| length > 0).max_by_key(|&(_, length)| length)
}

/// Cancels the leading term of `row` with a row that has the same pivot column and is no longer.
fn cancel(row: &mut Row, other: &Row, column: usize) {
    let (leading, other_leading) = (row[column].last().unwrap(), other[column].last().unwrap());
    let factor = (1..P).find(|factor| (leading + factor * other_leading) % P == 0).unwrap();
    let shift = row[column].len() - other[column].len();
    for (entry, added) in row.iter_mut().zip(other) {
        entry.resize(entry.len().max(added.len() + shift), 0);
        entry[shift..].iter_mut().zip(added).for_each(|(c, a)| *c = (*c + factor * a) % P);
        while entry.pop_if(|last| *last == 0).is_some() {}
    }
}

fn weak_popov(rows: &[Row]) -> Vec<Row> {
    let mut basis: Vec<Row> = Vec::new();
    for mut row in rows.iter().cloned() {
        while let Some((column, length)) = pivot(&row) {
            let Some(other) = basis.iter_mut().find(|other| pivot(other).unwrap().0 == column) else {
                basis.push(row);
                break;
            };
            if other[column].len() > length {
                std::mem::swap(&mut row, other);
            }
            cancel(&mut row, other, column);
        }
    }
    basis
}

// What its tests add: a conversion to the oracle's types, and a loop over seeded inputs.

fn to_oracle(rows: &[Row], width: usize) -> Result<Matrix> {
    let field = Field::prime(P)?;
    let convert =
        |row: &Row| row.iter().map(|entry| RationalFunction::from_integers(&field, entry)).collect();
    Matrix::new(&field, width, rows.iter().map(convert).collect())
}

/// The codes of all the reasons against a reduction, on inputs of every small shape.
fn faults(reduce: impl Fn(&[Row]) -> Vec<Row>) -> Result<Vec<&'static str>> {
    let mut random = Random::new(1);
    let mut codes = Vec::new();
    for _ in 0..100 {
        let (height, width) = (random.up_to(3), 1 + random.up_to(2));
        let mut entry = || (0..random.up_to(3)).map(|_| 1 + random.up_to(5) as i64).collect();
        let rows: Vec<Row> = (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect();
        let lattice = Lattice::unweighted(to_oracle(&rows, width)?);
        let claim = Claim::new(to_oracle(&reduce(&rows), width)?);
        codes.extend(judge(&lattice, &claim)?.iter().map(|refutation| refutation.code()));
    }
    Ok(codes)
}

#[test]
fn the_reduction_is_right() -> Result<()> {
    assert_eq!(faults(weak_popov)?, [""; 0]);
    Ok(())
}

#[test]
fn a_lost_row_would_be_caught() -> Result<()> {
    assert!(faults(|rows| weak_popov(rows).into_iter().skip(1).collect())?.contains(&"does-not-generate"));
    Ok(())
}

fn main() -> Result<()> {
    println!("{} faults in 100 cases", faults(weak_popov)?.len());
    Ok(())
}
