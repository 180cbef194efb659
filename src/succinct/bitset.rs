//! A plain set of small numbers, made and used while a query runs.

use std::ops::Range;

#[derive(Clone, Default, PartialEq)]
pub struct BitSet {
    words: Vec<u64>,
}

impl BitSet {
    /// An empty set with room for the numbers below `len`.
    pub fn new(len: u32) -> Self {
        Self { words: vec![0; len.div_ceil(64) as usize] }
    }

    pub fn full(len: u32) -> Self {
        let mut set = Self::new(len);
        set.insert_range(0..len);
        set
    }

    #[inline(always)]
    pub(super) fn words(&self) -> &[u64] {
        self.words.as_slice()
    }

    #[inline(always)]
    pub(super) fn words_mut(&mut self) -> &mut [u64] {
        self.words.as_mut_slice()
    }

    #[inline(always)]
    pub fn contains(&self, number: u32) -> bool {
        self.words.as_slice()[number as usize / 64] >> (number % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn insert(&mut self, number: u32) {
        self.insert_if(number, true);
    }

    /// Inserts without a branch.
    #[inline(always)]
    pub fn insert_if(&mut self, number: u32, wanted: bool) {
        self.words.as_mut_slice()[number as usize / 64] |= u64::from(wanted) << (number % 64);
    }

    pub fn insert_range(&mut self, range: Range<u32>) {
        let mut at = range.start;
        while at < range.end {
            let run = (64 - at % 64).min(range.end - at);
            self.words[at as usize / 64] |= u64::MAX >> (64 - run) << (at % 64);
            at += run;
        }
    }

    pub fn count(&self) -> u32 {
        self.words.iter().map(|word| word.count_ones()).sum()
    }

    /// How many members are less than `number`.
    pub fn rank(&self, number: u32) -> u32 {
        let (whole, rest) = self.words.split_at(number as usize / 64);
        let part = rest.first().map_or(0, |word| word & ((1 << (number % 64)) - 1));
        whole.iter().map(|word| word.count_ones()).sum::<u32>() + part.count_ones()
    }

    /// The least member that is at least `from`.
    #[inline]
    pub fn next(&self, from: u32) -> Option<u32> {
        let mut at = from as usize / 64;
        let mut word = self.words.get(at)? & u64::MAX << (from % 64);
        while word == 0 {
            at += 1;
            word = *self.words.get(at)?;
        }
        Some(at as u32 * 64 + word.trailing_zeros())
    }

    /// Writes the members from `from` on, as many as fit, and returns how many.
    pub fn fill(&self, from: u32, out: &mut [u32]) -> usize {
        let (words, mut at, mut len) = (self.words.as_slice(), from as usize / 64, 0);
        let mut unread = u64::MAX << (from % 64);
        while at < words.len() && len < out.len() {
            let mut word = words[at] & unread;
            while word != 0 && len < out.len() {
                out[len] = at as u32 * 64 + word.trailing_zeros();
                (word, len) = (word & (word - 1), len + 1);
            }
            (at, unread) = (at + 1, u64::MAX);
        }
        len
    }

    pub fn last(&self) -> Option<u32> {
        let at = self.words.iter().rposition(|&word| word != 0)?;
        Some(at as u32 * 64 + self.words[at].ilog2())
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        let (mut at, mut word) = (0, self.words.first().copied().unwrap_or(0));
        std::iter::from_fn(move || {
            while word == 0 {
                at += 1;
                word = *self.words.get(at)?;
            }
            let number = at as u32 * 64 + word.trailing_zeros();
            word &= word - 1;
            Some(number)
        })
    }

    /// Joins two sets of one size, a word at a time.
    pub fn zip(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self { words: self.words.iter().zip(&other.words).map(|(&a, &b)| join(a, b)).collect() }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_bit_set_agrees_with_a_tree_set() {
        let mut rng = fastrand::Rng::with_seed(5);
        for len in [1, 63, 64, 65, 640] {
            let (mut set, mut plain) = (BitSet::new(len), BTreeSet::new());
            for _ in 0..6 {
                let start = rng.u32(..len);
                let range = start..(start + rng.u32(..100)).min(len);
                set.insert_range(range.clone());
                plain.extend(range);
                assert!(set.iter().eq(plain.iter().copied()));
                assert_eq!(set.count() as usize, plain.len());
                assert!((0..=len).all(|at| set.rank(at) as usize == plain.range(..at).count()));
            }
        }
    }
}
