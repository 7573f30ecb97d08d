//! Stable sorts of short lists. The standard library's take 7 KB of code for each type and closure, and these share one.

use std::cmp::Ordering;

use smallvec::SmallVec;

pub(crate) trait Sort<T> {
    fn arrange_by(&mut self, compare: &dyn Fn(&T, &T) -> Ordering);

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(&T::cmp);
    }

    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn arrange_by(&mut self, compare: &dyn Fn(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &|i, j| compare(&self[i], &self[j]));
        swaps.iter().enumerate().for_each(|(i, &j)| self.swap(i, j));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j]))
            .iter()
            .enumerate()
            .for_each(|(i, &j)| self.swap(i, j));
    }
}

/// For each place in turn, the one to exchange it with.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> SmallVec<[usize; 16]> {
    let mut sources: SmallVec<_> = (0..length).collect();
    sources.sort_by(|&i, &j| compare(i, j));
    for place in 0..length {
        // An earlier exchange has moved the item on.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn it_is_the_stable_sort() {
        for length in 0..200 {
            let mut right: Vec<_> =
                (0..length).map(|index| (index * index * 7 + length) % 23).zip(0..).collect();
            let [mut by, mut by_key] = [right.clone(), right.clone()];
            by.arrange_by(&|a, b| a.0.cmp(&b.0));
            by_key.arrange_by_key(|item| item.0);
            right.sort_by_key(|item| item.0);
            assert!(by == right && by_key == right);
        }
    }
}
