//! The vector kernels and the products built on them: each instruction set, the portable one included, against
//! the definition in 128-bit integers.

use polylat_kernels::{Isa, Modulus, Residues, Residues16, Residues32, Residues64, Term, accumulate_bits};
use serde_json::{Value, json};

use crate::algebra::field::WordPrime;
use crate::algebra::field::primes::is_word_prime;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::Poly;
use crate::control::{Error, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{parameter, require};
use crate::harness::generate::{Choices, Variety};

/// The widths at which a kernel changes.
const EDGES: [u32; 13] = [2, 8, 15, 16, 17, 30, 31, 32, 33, 50, 62, 63, 64];

/// A prime just below a power of two, or any one.
fn draw_prime(choices: &mut Choices) -> u64 {
    let bits = if choices.one_in(3) { 2 + choices.word(62) as u32 } else { *choices.pick(&EDGES) };
    let top = u64::MAX >> (64 - bits);
    let start = top - if choices.one_in(2) { choices.word(top / 2) } else { 0 };
    (2..=start).rev().find(|&number| is_word_prime(number)).unwrap_or(2)
}

fn prime_of(input: &Value) -> Result<u64> {
    let prime = parameter::<String>(input, "prime")?.parse().ok().filter(|&number| is_word_prime(number));
    prime.ok_or_else(|| Error::input("the `prime` of the case is no prime of one word"))
}

/// Kinds 0 to 2 are the residues at which sums overflow first, 3 is a mixture of edges, and 4 is uniform.
fn residues(kind: usize, count: usize, p: u64, choices: &mut Choices) -> Vec<u64> {
    let edges = [p - 1, p / 2, p.div_ceil(2) % p, 1, 0];
    let residue = |_| match kind {
        0..3 => edges[kind],
        3 => *choices.pick(&edges),
        _ => choices.word(p - 1),
    };
    (0..count).map(residue).collect()
}

fn add_multiple(target: &mut [u64], factor: u64, cells: &[u64], p: u64) {
    for (sum, cell) in target.iter_mut().zip(cells) {
        *sum = ((u128::from(factor) * u128::from(*cell) + u128::from(*sum)) % u128::from(p)) as u64;
    }
}

pub(crate) fn draw_sum(choices: &mut Choices, _: &Variety) -> Result<Value> {
    let most_terms = *choices.pick(&[2, 9, 40, 600]);
    Ok(json!({
        "prime": draw_prime(choices).to_string(),
        "length": choices.up_to(if most_terms > 40 { 70 } else { 300 }),
        "terms": choices.up_to(most_terms),
        "is_ragged": !choices.one_in(3),
        "kinds": [choices.up_to(4), choices.up_to(4)],
    }))
}

/// A factor, its cells and their offset.
type Summand = (u64, Vec<u64>, usize);

pub(crate) fn compare_sums(input: &Value, trial: &mut Trial) -> Result<()> {
    let (p, length): (u64, usize) = (prime_of(input)?, parameter::<u16>(input, "length")?.into());
    let ([factor_kind, cell_kind], choices) = (parameter::<[usize; 2]>(input, "kinds")?, &mut trial.choices);
    let start = residues(3, length, p, choices);
    let summand = |factor| {
        let slack = if input["is_ragged"] == true { length } else { 0 };
        let offset = choices.up_to(slack);
        let count = length - offset - choices.up_to(slack - offset);
        (factor, residues(cell_kind, count, p, choices), offset)
    };
    let factors = residues(
        factor_kind,
        parameter::<u16>(input, "terms")?.into(),
        p,
        &mut Choices::seeded(p, length as u64),
    );
    let summands: Vec<Summand> = factors.into_iter().map(summand).collect();
    let mut right = start.clone();
    summands
        .iter()
        .for_each(|(factor, cells, offset)| add_multiple(&mut right[*offset..], *factor, cells, p));

    for isa in Isa::available() {
        let sums = [
            ("16-bit", sum::<Residues16>(isa, p, &start, &summands)),
            ("32-bit", sum::<Residues32>(isa, p, &start, &summands)),
            ("64-bit", sum::<Residues64>(isa, p, &start, &summands)),
            ("1-bit", (p == 2).then(|| sum_of_bits(isa, &start, &summands))),
        ];
        for (width, found) in sums.into_iter().filter_map(|(width, found)| Some((width, found?))) {
            trial.note("kernels", format!("{width} {}", isa.name()));
            require(found == right, || {
                format!("the {width} {} kernel gives {found:?}, not {right:?}", isa.name())
            })?;
        }
    }
    Ok(())
}

/// `None` if the width does not suit the prime.
fn sum<R: Residues>(isa: Isa, p: u64, start: &[u64], summands: &[Summand]) -> Option<Vec<u64>> {
    let residues = R::new(Modulus::new(p))?;
    let packed = |row: &[u64]| row.iter().map(|&residue| residues.pack(residue)).collect::<Vec<_>>();
    let rows: Vec<_> = summands.iter().map(|(_, cells, _)| packed(cells)).collect();
    let terms =
        summands.iter().zip(&rows).map(|(&(factor, _, offset), cells)| Term { factor, cells, offset });
    let mut target = packed(start);
    residues.accumulate(isa, &mut target, &terms.collect::<Vec<_>>());
    Some(target.into_iter().map(|cell| residues.unpack(cell)).collect())
}

/// Each residue fills a byte.
fn sum_of_bits(isa: Isa, start: &[u64], summands: &[Summand]) -> Vec<u64> {
    let packed = |row: &[u64]| row.iter().map(|&bit| bit as u8 * u8::MAX).collect::<Vec<_>>();
    let rows: Vec<_> = summands
        .iter()
        .filter(|(factor, ..)| *factor == 1)
        .map(|(_, cells, offset)| (packed(cells), *offset))
        .collect();
    let terms: Vec<_> =
        rows.iter().map(|(cells, offset)| Term { factor: (), cells, offset: *offset }).collect();
    let mut target = packed(start);
    accumulate_bits(isa, &mut target, &terms);
    target.into_iter().map(|byte| if byte == u8::MAX { 1 } else { 2 * u64::from(byte) }).collect()
}

pub(crate) fn draw_product(choices: &mut Choices, _: &Variety) -> Result<Value> {
    let (dimension, length) = *choices.pick(&[(3, 8), (0, 40), (0, 300), (1, 70), (2, 40), (8, 5)]);
    Ok(json!({
        "prime": draw_prime(choices).to_string(),
        "shape": ([(); 3].map(|()| 1 + choices.up_to(dimension))),
        "lengths": [choices.up_to(length), choices.up_to(length)],
        "is_windowed": choices.one_in(2),
        "kinds": [choices.up_to(4), choices.up_to(4)],
    }))
}

pub(crate) fn compare_products(input: &Value, trial: &mut Trial) -> Result<()> {
    let (p, choices) = (prime_of(input)?, &mut trial.choices);
    let [height, inner, width] = parameter::<[u8; 3]>(input, "shape")?.map(usize::from);
    let (lengths, kinds) =
        (parameter::<[u16; 2]>(input, "lengths")?.map(usize::from), parameter::<[usize; 2]>(input, "kinds")?);
    let field = WordPrime::new(p);
    let mut factor = |side: usize, height, width| {
        PolyMatrix::from_fn(height, width, |_, _| {
            Poly::new(residues(kinds[side], lengths[side], p, choices), &field)
        })
    };
    let (left, right) = (factor(0, height, inner), factor(1, inner, width));
    let whole = lengths[0] + lengths[1];
    let slack = if input["is_windowed"] == true { whole / 2 } else { 0 };
    let window = choices.up_to(slack)..whole - choices.up_to(slack);
    let defined = PolyMatrix::from_fn(height, width, |row, column| {
        let mut sum = vec![0; whole];
        for k in 0..inner {
            for (power, &factor) in left[(row, k)].coefficients().iter().enumerate() {
                add_multiple(&mut sum[power..], factor, right[(k, column)].coefficients(), p);
            }
        }
        Poly::new(sum[window.clone()].to_vec(), &field)
    });
    Isa::available().into_iter().try_for_each(|isa| {
        let mut is_right = isa.scope(|| left.mul_window(&right, window.clone(), &field)) == defined;
        if [height, inner, width] == [1; 3] {
            let product = isa.scope(|| left[(0, 0)].mul(&right[(0, 0)], &field));
            is_right &= product.slice(window.start, window.end, &field) == defined[(0, 0)];
        }
        require(is_right, || format!("the product is wrong with the {} kernels", isa.name()))
    })
}
