//! Many non-decreasing lists of integers, Elias-Fano coded into two shared strings of bits.
//!
//! A list stores each value less its first. The low `width` bits go to `lower` as they are; the rest,
//! the value's *bucket*, goes to `upper` in unary: value `i` sets bit `bucket + i`, and a zero ends each
//! bucket. With width 1, `[10, 11, 15]` has the offsets 0, 1, 5: `lower` is `0 1 1` and `upper` is
//! `110 0 10`. Sharing the strings and their select samples leaves five packed numbers per list.
//!
//! A list of `n` values over a span of `u` takes about `2.3 + log(u / n)` bits a value. `get` is one
//! select, `rank` one select and a search of one bucket, and a cursor's step a few instructions.
//!
//! Even in a malformed file a rank is at most the length, and a search gives no less than it was asked
//! for. Loops over lists end because of that.

use super::packed::read_bits;
use super::select::SelectBits;
use super::{BitSet, Packed, partition_point, select_in_word};
use crate::Result;
use crate::format::Reader;

/// How many values [`Cursor::get_many`] takes.
pub const BATCH: usize = 128;

pub struct Lists<'a> {
    upper: SelectBits<'a>,
    lower: &'a [u8],
    /// These three have an entry past the last list.
    values_before: Packed<'a>,
    upper_starts: Packed<'a>,
    lower_starts: Packed<'a>,
    firsts: Packed<'a>,
    widths: Packed<'a>,
}

impl<'a> Lists<'a> {
    /// Reads `count` lists.
    pub fn read(reader: &mut Reader<'a>, count: u32) -> Result<Self> {
        let lists = Self {
            upper: SelectBits::read(reader)?,
            lower: reader.bytes("list of low bits")?,
            values_before: Packed::column(reader, "list length", count + 1)?,
            upper_starts: Packed::column(reader, "list start", count + 1)?,
            lower_starts: Packed::column(reader, "list start", count + 1)?,
            firsts: Packed::column(reader, "first value", count)?,
            widths: Packed::column(reader, "list width", count)?,
        };
        let bits = lists.upper.words.len().saturating_mul(64);
        reader.check(lists.values_before.ascends_within(bits), "list length")?;
        Ok(lists)
    }

    #[inline]
    pub fn get(&self, list: u32) -> List<'_> {
        let (values, upper) = (self.values_before.range(list), self.upper_starts.range(list));
        let len = values.end - values.start;
        List {
            lists: self,
            len,
            values_before: values.start,
            upper_start: upper.start,
            buckets: upper.end - upper.start - len,
            lower_start: self.lower_starts.get(list),
            first: self.firsts.get(list),
            width: self.widths.get(list) % 32,
        }
    }
}

#[derive(Clone, Copy)]
pub struct List<'a> {
    lists: &'a Lists<'a>,
    len: u32,
    values_before: u32,
    upper_start: u32,
    buckets: u32,
    lower_start: u32,
    first: u32,
    width: u32,
}

impl<'a> List<'a> {
    #[inline]
    pub fn len(&self) -> u32 {
        self.len
    }

    #[inline]
    pub fn get(&self, index: u32) -> u32 {
        self.value(index, self.lists.upper.select1(self.values_before + index))
    }

    /// How many values are less than `value`.
    #[inline]
    pub fn rank(&self, value: u32) -> u32 {
        self.find(value).0
    }

    /// The rank of `value`, and the first value that is at least as great, or else `u32::MAX`.
    pub fn successor(&self, value: u32) -> (u32, u32) {
        let (index, bit) = self.find(value);
        if index >= self.len {
            return (index, u32::MAX);
        }
        let word = self.lists.upper.words.get(bit / 64) >> (bit % 64);
        let next = if word == 0 {
            self.get(index)
        } else {
            self.value(index, bit + word.trailing_zeros())
        };
        (index, next.max(value))
    }

    /// A cursor before the first value.
    #[inline]
    pub fn cursor(self) -> Cursor<'a> {
        let mut cursor = Cursor { list: self, index: 0, at: 0, word: 0 };
        cursor.place(0, self.upper_start);
        cursor
    }

    /// The indexes whose values are in `values`.
    pub fn indexes_of(&self, values: &BitSet) -> BitSet {
        let (mut indexes, values) = (BitSet::new(self.len), values.words());
        let (words, mut word) = (indexes.words_mut(), 0);
        self.each(|index, value| {
            word = word >> 1 | (values[value as usize / 64] >> (value % 64)) << 63;
            words[index as usize / 64] = word;
        });
        if let Some(last) = words.last_mut() {
            *last >>= self.len.wrapping_neg() % 64;
        }
        indexes
    }

    /// Inserts the values at `indexes` into `values`.
    pub fn scatter(&self, indexes: &BitSet, values: &mut BitSet) {
        let (indexes, values) = (indexes.words(), values.words_mut());
        self.each(|index, value| {
            let bit = indexes[index as usize / 64] >> (index % 64) & 1;
            values[value as usize / 64] |= bit << (value % 64);
        });
    }

    /// One pass over the whole list, with nothing between the decoding and `visit`.
    #[inline(always)]
    fn each(&self, mut visit: impl FnMut(u32, u32)) {
        let Cursor { list, mut at, mut word, .. } = self.cursor();
        let (words, lower) = (list.lists.upper.words, list.lists.lower);
        let (mut low_at, mut index) = (u64::from(list.lower_start), 0);
        let mut bucket_base = (at * 64).wrapping_sub(list.upper_start);
        while index < list.len {
            while word == 0 {
                at += 1;
                (word, bucket_base) = (words.get(at), bucket_base.wrapping_add(64));
            }
            let mut offset = bucket_base.wrapping_add(word.trailing_zeros());
            if list.width > 0 {
                offset = offset << list.width | read_bits(lower, low_at, list.width);
                low_at += u64::from(list.width);
            }
            visit(index, list.first + offset);
            (word, bucket_base, index) =
                (word & (word - 1), bucket_base.wrapping_sub(1), index + 1);
        }
    }

    #[inline(always)]
    fn low(&self, index: u32) -> u32 {
        let at = u64::from(self.lower_start) + u64::from(index) * u64::from(self.width);
        read_bits(self.lists.lower, at, self.width)
    }

    /// The value at `index`, whose one in `upper` is at `bit`.
    #[inline(always)]
    fn value(&self, index: u32, bit: u32) -> u32 {
        self.first + ((bit - self.upper_start - index) << self.width | self.low(index))
    }

    /// The rank of `value`, and a bit of `upper` that has exactly that many of the list's ones before it.
    fn find(&self, value: u32) -> (u32, u32) {
        let Some(offset) = value.checked_sub(self.first) else { return (0, self.upper_start) };
        let bucket = offset >> self.width;
        if bucket >= self.buckets {
            return (self.len, self.upper_start + self.len + self.buckets);
        }
        let (upper, zeros_before) = (&self.lists.upper, self.upper_start - self.values_before);
        let start = match bucket {
            0 => self.upper_start,
            _ => upper.select0(zeros_before + bucket - 1) + 1,
        };
        let first = (start - self.upper_start - bucket).min(self.len);
        let low = offset & ((1 << self.width) - 1);
        if low == 0 {
            return (first, start);
        }
        let mut size = (upper.words.get(start / 64) >> (start % 64)).trailing_ones();
        if start % 64 + size == 64 {
            size = upper.select0(zeros_before + bucket) - start;
        }
        let rank =
            partition_point(first..self.len.min(first + size), |index| self.low(index) < low);
        (rank, start + rank - first)
    }
}

/// Walks a list. It can be moved anywhere, and short moves forward are cheapest.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    list: List<'a>,
    index: u32,
    /// The word of `upper` being read, and its ones that are still to come.
    at: u32,
    word: u64,
}

impl Cursor<'_> {
    /// The index of the value that `next` returns.
    #[inline(always)]
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The value that `next` returns.
    #[inline]
    pub fn peek(&mut self) -> Option<u32> {
        if self.index >= self.list.len {
            return None;
        }
        if self.word == 0 {
            self.at += 1;
            self.word = self.list.lists.upper.words.get(self.at);
            if self.word == 0 {
                self.select(self.index);
            }
        }
        Some(self.list.value(self.index, self.at * 64 + self.word.trailing_zeros()))
    }

    /// Moves to `index`, which must be in the list, and returns the value there without passing it.
    #[inline]
    pub fn get(&mut self, index: u32) -> u32 {
        let ahead = index.wrapping_sub(self.index);
        if ahead == 1 && self.word != 0 {
            self.word &= self.word - 1;
            self.index = index;
        } else if ahead != 0 {
            self.skip(index);
        }
        self.peek().unwrap_or(u32::MAX)
    }

    fn skip(&mut self, index: u32) {
        let mut ahead = index.wrapping_sub(self.index);
        if ahead <= 128 && index < self.list.len {
            for _ in 0..4 {
                if ahead < self.word.count_ones() {
                    self.word &= u64::MAX << select_in_word(self.word, ahead);
                    self.index = index;
                    return;
                }
                ahead -= self.word.count_ones();
                self.at += 1;
                self.word = self.list.lists.upper.words.get(self.at);
            }
        }
        self.select(index);
    }

    /// Writes the values at the ascending `indexes`, of which there are at most [`BATCH`].
    pub fn get_many(&mut self, indexes: &[u32], out: &mut [u32; BATCH]) {
        let &[first, .., last] = indexes else {
            return indexes.iter().for_each(|&index| out[0] = self.get(index));
        };
        let span = (last - first + 1) as usize;
        if span == indexes.len() {
            self.fill(first, &mut out[..span]);
        } else if span <= 4 * indexes.len() {
            // Decoding them all has no branch that is hard to predict.
            let mut all = [0; 4 * BATCH];
            self.fill(first, &mut all[..span]);
            for at in 0..indexes.len() {
                out[at % BATCH] = all[(indexes[at] - first) as usize % (4 * BATCH)];
            }
        } else {
            for at in 0..indexes.len() {
                out[at % BATCH] = self.get(indexes[at]);
            }
        }
    }

    /// Writes the values from index `first` on.
    fn fill(&mut self, first: u32, out: &mut [u32]) {
        self.get(first);
        let (list, mut at, mut word) = (self.list, self.at, self.word);
        let (words, lower) = (list.lists.upper.words, list.lists.lower);
        let mut low_at = u64::from(list.lower_start) + u64::from(first) * u64::from(list.width);
        let mut bucket_base = (at * 64).wrapping_sub(list.upper_start + first);
        self.index += out.len() as u32;
        for slot in &mut *out {
            while word == 0 {
                at += 1;
                (word, bucket_base) = (words.get(at), bucket_base.wrapping_add(64));
            }
            *slot = list.first + (bucket_base.wrapping_add(word.trailing_zeros()) << list.width);
            (word, bucket_base) = (word & (word - 1), bucket_base.wrapping_sub(1));
        }
        // Links mostly have no low bits.
        if list.width > 0 {
            for slot in out {
                *slot += read_bits(lower, low_at, list.width);
                low_at += u64::from(list.width);
            }
        }
        (self.at, self.word) = (at, word);
    }

    /// Moves forward to the first value that is at least `value`, and returns it without passing it.
    #[inline]
    pub fn seek(&mut self, value: u32) -> Option<u32> {
        for _ in 0..6 {
            let next = self.peek()?;
            if next >= value {
                return Some(next);
            }
            self.step();
            if (value - next) >> self.list.width > 12 {
                break;
            }
        }
        self.jump(value)
    }

    /// Like `seek`, but from anywhere.
    pub fn jump(&mut self, value: u32) -> Option<u32> {
        let (index, bit) = self.list.find(value);
        self.place(index, bit);
        Some(self.peek()?.max(value))
    }

    #[inline(always)]
    fn step(&mut self) {
        self.word &= self.word.wrapping_sub(1);
        self.index += 1;
    }

    fn select(&mut self, index: u32) {
        self.place(index, self.list.lists.upper.select1(self.list.values_before + index));
    }

    #[inline]
    fn place(&mut self, index: u32, bit: u32) {
        self.index = index;
        self.at = bit / 64;
        self.word = self.list.lists.upper.words.get(self.at) & u64::MAX << (bit % 64);
    }
}

impl Iterator for Cursor<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let value = self.peek()?;
        self.step();
        Some(value)
    }
}

#[cfg(feature = "build")]
#[derive(Default)]
pub struct ListsBuilder {
    upper: super::BitBuffer,
    lower: super::BitBuffer,
    /// Per list: values before it, start in `upper`, start in `lower`, first value, width.
    rows: Vec<[u32; 5]>,
    values: u32,
}

#[cfg(feature = "build")]
impl ListsBuilder {
    /// Adds a list of non-decreasing values.
    pub fn push(&mut self, values: &[u32]) {
        let first = values.first().copied().unwrap_or(0);
        let span = values.last().map_or(0, |last| last - first);
        let width = (span / values.len().max(1) as u32).checked_ilog2().unwrap_or(0);
        let start = self.upper.len();
        self.push_row(first, width);
        for (index, value) in values.iter().enumerate() {
            self.upper.resize(start + u64::from((value - first) >> width) + index as u64);
            self.upper.push(true);
            self.lower.push_bits(value - first, width);
        }
        if !values.is_empty() {
            self.upper.push(false);
        }
        self.values += values.len() as u32;
    }

    fn push_row(&mut self, first: u32, width: u32) {
        let start = |bits: u64| u32::try_from(bits).expect("the builder's limits keep lists short");
        let (upper, lower) = (start(self.upper.len()), start(self.lower.len()));
        self.rows.push([self.values, upper, lower, first, width]);
    }

    pub fn write(mut self, out: &mut crate::format::Writer) {
        let lists = self.rows.len();
        self.push_row(0, 0);
        SelectBits::write(out, self.upper);
        self.lower.write(out);
        for (column, rows) in
            [lists + 1, lists + 1, lists + 1, lists, lists].into_iter().enumerate()
        {
            Packed::write(out, self.rows[..rows].iter().map(|row| row[column]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::succinct::round_trip;

    /// Empty, dense, repeating, sparse and clumped lists.
    fn random_list(rng: &mut fastrand::Rng) -> Vec<u32> {
        let len = [0, 1, 2, 50, 3000][rng.usize(..5)];
        let step = [1, 2, 3, 40, 100_000][rng.usize(..5)];
        let leap = [1, 1, 50_000][rng.usize(..3)];
        let mut value = rng.u32(..1000);
        let mut next = |_| {
            value += if rng.u32(..400) == 0 { rng.u32(..leap) } else { rng.u32(..step) };
            value
        };
        (0..len).map(&mut next).collect()
    }

    #[test]
    fn lists_and_cursors_agree_with_plain_vectors() {
        let mut rng = fastrand::Rng::with_seed(3);
        let plain: Vec<Vec<u32>> = (0..200).map(|_| random_list(&mut rng)).collect();
        let mut builder = ListsBuilder::default();
        plain.iter().for_each(|values| builder.push(values));
        let lists = round_trip(|out| builder.write(out), |reader| Lists::read(reader, 200));
        for (number, values) in plain.iter().enumerate() {
            let list = lists.get(number as u32);
            assert_eq!(&list.cursor().collect::<Vec<_>>(), values);
            let mut cursor = list.cursor();
            for _ in 0..300 {
                let reach = [2, 20, 200, 3000][rng.usize(..4)];
                let index = (cursor.index() as usize + rng.usize(..reach)) % values.len().max(1);
                let value = (values.get(index).unwrap_or(&9) + rng.u32(..3)).saturating_sub(1);
                let rank = values.partition_point(|&other| other < value);
                assert_eq!(list.rank(value) as usize, rank);
                let forward = rank.max(cursor.index() as usize);
                match rng.u32(..5) {
                    4 => {
                        let (gaps, mut out) = (1 + rng.u32(..12), [0; BATCH]);
                        let later = (index as u32..list.len()).filter(|_| rng.u32(..gaps) == 0);
                        let indexes: Vec<u32> = later.take(reach.min(BATCH)).collect();
                        cursor.get_many(&indexes, &mut out);
                        assert!(
                            indexes.iter().zip(out).all(|(&at, got)| values[at as usize] == got)
                        );
                    }
                    0 => assert_eq!(cursor.jump(value), values.get(rank).copied()),
                    1 => assert_eq!(cursor.seek(value), values.get(forward).copied()),
                    2 if !values.is_empty() => {
                        assert_eq!(list.get(index as u32), values[index]);
                        assert_eq!(cursor.get(index as u32), values[index]);
                    }
                    _ => assert_eq!(values.get(cursor.index() as usize).copied(), cursor.next()),
                }
            }
        }
    }
}
