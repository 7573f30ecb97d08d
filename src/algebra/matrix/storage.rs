//! Long vectors over any field, stored for the vector units where the field allows it.
//!
//! Over GF(p) a vector is packed. Over GF(p^k) it is k packed planes, one for each coordinate: a factor then acts as
//! a k by k matrix over GF(p), and the same kernels serve. Other fields keep their own elements.

use super::packing::{PackedTerm, Packing, trim};
use crate::algebra::field::{Field, Term, Terms};
use crate::algebra::poly::Poly;
use crate::control::tuning::{Path, cutoff};

/// Packing pays from about this many coefficients a vector, times the degree of the field.
const PACKING_CUTOFF: usize = 20;

/// How the strips of one computation are stored.
pub(crate) struct Storage<F: Field> {
    field: F,
    packing: Option<Packing>,
    /// The number of planes, when packed.
    planes: usize,
}

/// A vector that grows as needed, and is zero beyond its end. Its storage uses one of the two lists.
#[derive(Clone)]
pub(crate) struct Strip<F: Field> {
    elements: Vec<F::Elem>,
    planes: Vec<Vec<u64>>,
}

impl<F: Field> Default for Strip<F> {
    fn default() -> Self {
        Self { elements: Vec::new(), planes: Vec::new() }
    }
}

/// `factor` times a strip, moved up by `offset` places.
pub(crate) type Multiple<'a, F> = (&'a <F as Field>::Elem, &'a Strip<F>, usize);

impl<F: Field> Storage<F> {
    /// The storage for strips of about `length` coefficients.
    pub(crate) fn new(field: &F, length: usize) -> Self {
        let planes = field.degree();
        let prime = field.digit_field().filter(|_| length >= cutoff(PACKING_CUTOFF * planes, 0));
        match prime {
            None => Path::PlainRows.reach(),
            Some(_) if planes > 1 => Path::ExtensionPlanes.reach(),
            Some(_) => {}
        }
        Self { field: field.clone(), packing: prime.as_ref().map(Packing::new), planes }
    }

    /// The processor cycles that it takes to move one digit into or out of a strip.
    pub(crate) const MOVE_COST: u64 = 4;

    /// About how many processor cycles one `accumulate` takes over a field with digits.
    pub(crate) fn cost(field: &F, terms: u64, length: u64) -> u64 {
        let planes = field.degree() as u64;
        // In 64ths of a cycle: one multiply-add, and the reduction of one coefficient.
        let (multiply, reduce) = match field.digit_field().map_or(u64::MAX, |prime| prime.p() - 1).ilog2() {
            0 => (1, 0),
            1..16 => (10, 40),
            16..31 => (18, 30),
            31..63 => (56, 130),
            _ => (200, 800),
        };
        let per_term = 25 + length * multiply / 64;
        planes * (300 + length * reduce / 64).saturating_add((planes * terms).saturating_mul(per_term))
    }

    #[inline]
    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    /// The least distance between rows of `width` coefficients at which strips can be offset.
    pub(crate) fn stride(&self, width: usize) -> usize {
        width.next_multiple_of(self.packing.map_or(1, |packing| packing.alignment()))
    }

    /// A bound on the positions that are not zero, which is zero only for the zero strip.
    #[inline]
    pub(crate) fn len(&self, strip: &Strip<F>) -> usize {
        match &self.packing {
            Some(packing) => strip.planes.iter().map(Vec::len).max().unwrap_or(0) * packing.per_word(),
            None => strip.elements.len(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, strip: &Strip<F>, index: usize) -> F::Elem {
        match (&self.packing, strip.planes.as_slice()) {
            (Some(packing), [words]) => self.field.with_digits(&[packing.get(words, index)]),
            (Some(packing), planes @ [_, ..]) => self.gather(packing, planes, index),
            _ => strip.elements.get(index).cloned().unwrap_or_else(|| self.field.zero()),
        }
    }

    /// For each pair of a position and an index, copies the coefficient at that index to that position of `target`.
    pub(crate) fn get_into(
        &self,
        strip: &Strip<F>,
        places: impl Iterator<Item = (usize, usize)>,
        target: &mut [F::Elem],
    ) {
        if let (Some(packing), [words]) = (&self.packing, strip.planes.as_slice()) {
            return packing.get_each(words, places, |position, digit| {
                target[position] = self.field.with_digits(&[digit])
            });
        }
        for (position, index) in places {
            target[position] = self.get(strip, index);
        }
    }

    /// The one digit of an element of a prime field.
    #[inline]
    fn digit(&self, element: &F::Elem) -> u64 {
        let mut digit = [0];
        self.field.digits(element, &mut digit);
        digit[0]
    }

    fn gather(&self, packing: &Packing, planes: &[Vec<u64>], index: usize) -> F::Elem {
        self.field.with_digits(&planes.iter().map(|words| packing.get(words, index)).collect::<Terms<_>>())
    }

    /// The strip of at most `length` coefficients in which those of `runs[j]` lie at j, j + stride, and so on.
    pub(crate) fn interleave<'a>(
        &self,
        runs: impl Iterator<Item = &'a [F::Elem]>,
        stride: usize,
        length: usize,
    ) -> Strip<F> {
        let Some(packing) = &self.packing else {
            let mut elements = vec![self.field.zero(); length];
            for (start, run) in runs.enumerate() {
                run.iter().enumerate().for_each(|(power, c)| elements[start + power * stride] = c.clone());
            }
            return Strip {
                elements: Poly::new(elements, &self.field).into_coefficients(),
                planes: Vec::new(),
            };
        };
        let mut planes = vec![vec![0; length.div_ceil(packing.per_word())]; self.planes];
        let mut digits = vec![0; self.planes];
        for (start, run) in runs.enumerate() {
            if let [words] = planes.as_mut_slice() {
                packing.set_all(words, start, stride, run.iter().map(|c| self.digit(c)));
                continue;
            }
            for (power, c) in run.iter().enumerate() {
                self.field.digits(c, &mut digits);
                for (words, digit) in planes.iter_mut().zip(&digits) {
                    packing.set(words, start + power * stride, *digit);
                }
            }
        }
        planes.iter_mut().for_each(trim);
        Strip { elements: Vec::new(), planes }
    }

    /// The strip of a row's coefficients, degree by degree.
    pub(crate) fn interleave_row<'a>(
        &self,
        row: impl Iterator<Item = &'a Poly<F>> + Clone,
        stride: usize,
    ) -> Strip<F> {
        let runs = row.map(Poly::coefficients);
        self.interleave(runs.clone(), stride, stride * runs.map(<[_]>::len).max().unwrap_or(0))
    }

    pub(crate) fn pack(&self, elements: &[F::Elem]) -> Strip<F> {
        self.interleave(std::iter::once(elements), 1, elements.len())
    }

    /// The polynomial whose coefficients lie at `start`, `start + stride`, and so on.
    pub(crate) fn extract(&self, strip: &Strip<F>, start: usize, stride: usize) -> Poly<F> {
        if let (Some(packing), [words]) = (&self.packing, strip.planes.as_slice()) {
            let count = self.len(strip).saturating_sub(start).div_ceil(stride);
            let mut coefficients = vec![self.field.zero(); count];
            let places = coefficients.iter_mut().enumerate().map(|(power, c)| (c, start + power * stride));
            packing.get_each(words, places, |c, digit| *c = self.field.with_digits(&[digit]));
            return Poly::new(coefficients, &self.field);
        }
        let positions = (start..self.len(strip)).step_by(stride);
        Poly::new(positions.map(|index| self.get(strip, index)).collect(), &self.field)
    }

    /// Adds the multiples to `target` in one pass. Their offsets are multiples of a `stride`.
    pub(crate) fn accumulate<'a>(&self, target: &mut Strip<F>, terms: impl Iterator<Item = Multiple<'a, F>>) {
        let Some(packing) = self.packing.as_ref().filter(|_| self.planes == 1) else {
            let mut listed = Terms::new();
            listed.extend(terms);
            return match &self.packing {
                Some(packing) => self.accumulate_planes(packing, &mut target.planes, &listed),
                None => self.accumulate_plainly(&mut target.elements, &listed),
            };
        };
        let mut packed = Terms::new();
        packed.extend(terms.map(|(factor, strip, offset)| Term {
            factor: self.digit(factor),
            cells: strip.planes.first().map_or(&[][..], Vec::as_slice),
            offset,
        }));
        if target.planes.is_empty() {
            target.planes.push(Vec::new());
        }
        packing.accumulate(&mut target.planes[0], &packed);
    }

    fn accumulate_plainly(&self, target: &mut Vec<F::Elem>, multiples: &[Multiple<'_, F>]) {
        let mut terms = Vec::with_capacity(multiples.len());
        for &(factor, strip, offset) in multiples {
            if !self.field.is_zero(factor) && !strip.elements.is_empty() {
                terms.push(Term { factor: factor.clone(), cells: &strip.elements, offset });
            }
        }
        let (Some(start), Some(end)) =
            (terms.iter().map(|term| term.offset).min(), terms.iter().map(Term::end).max())
        else {
            return;
        };
        if target.len() < end {
            target.resize(end, self.field.zero());
        }
        let terms: Vec<_> =
            terms.into_iter().map(|term| Term { offset: term.offset - start, ..term }).collect();
        self.field.accumulate(&mut target[start..end], &terms);
        *target = Poly::new(std::mem::take(target), &self.field).into_coefficients();
    }

    fn accumulate_planes(&self, packing: &Packing, target: &mut Vec<Vec<u64>>, terms: &[Multiple<'_, F>]) {
        target.resize(self.planes, Vec::new());
        let generator = self.field.generator().expect("a proper extension has a generator");
        let mut sources: Vec<(&[u64], usize)> = Vec::new();
        // For each plane of each term, what it adds to each plane of the target.
        let mut factors = Vec::new();
        for &(factor, strip, offset) in terms.iter().filter(|(factor, ..)| !self.field.is_zero(factor)) {
            let mut multiple = factor.clone();
            for words in &strip.planes {
                sources.push((words, offset));
                factors.resize(sources.len() * self.planes, 0);
                self.field.digits(&multiple, &mut factors[(sources.len() - 1) * self.planes..]);
                multiple = self.field.mul(&multiple, &generator);
            }
        }
        for (plane, words) in target.iter_mut().enumerate() {
            let terms = sources.iter().zip(factors.chunks(self.planes));
            let terms = terms.map(|(&(cells, offset), row)| PackedTerm { factor: row[plane], cells, offset });
            packing.accumulate(words, &terms.collect::<Vec<_>>());
        }
    }

    pub(crate) fn multiple(&self, factor: &F::Elem, strip: &Strip<F>) -> Strip<F> {
        let mut product = Strip::default();
        self.accumulate(&mut product, std::iter::once((factor, strip, 0)));
        product
    }

    /// `Field::primitive_scale` of all the strips together.
    pub(crate) fn primitive_scale(&self, strips: &[Strip<F>]) -> Option<F::Elem> {
        self.field.primitive_scale(strips.iter().flat_map(|strip| strip.elements.iter().rev()))
    }
}
