//! Integers of one width, from 0 to 32 bits, end to end.
//!
//! Layout: the count, the width, then the bits, least significant first, followed by a spare word
//! so that any value is one unaligned load. `[5, 1, 2]` has width 3 and the bits `101 100 010`.
//! Space is the width times the count; a read is O(1). Past the end every value is 0, so a wrong index
//! from a malformed file leads to nothing that opening has not checked.

use std::ops::Range;

use crate::Result;
use crate::format::Reader;
#[cfg(feature = "build")]
use crate::format::Writer;

#[derive(Clone, Copy)]
pub struct Packed<'a> {
    bytes: &'a [u8],
    len: u32,
    width: u32,
}

impl<'a> Packed<'a> {
    /// Reads an array whose length nothing else tells. Values of width 0 take no room, so they must be few.
    pub fn read(reader: &mut Reader<'a>, field: &str) -> Result<Self> {
        let packed = Self::of_any_len(reader, field)?;
        reader.check(packed.is_backed(), field).map(|()| packed)
    }

    /// Reads an array that must have `len` values.
    pub fn column(reader: &mut Reader<'a>, field: &str, len: u32) -> Result<Self> {
        let packed = Self::of_any_len(reader, field)?;
        reader.check(packed.len == len, field).map(|()| packed)
    }

    fn of_any_len(reader: &mut Reader<'a>, field: &str) -> Result<Self> {
        let (len, width, bytes) = (reader.u32(field)?, reader.u32(field)?, reader.bytes(field)?);
        let bits = u64::from(len) * u64::from(width);
        reader.check(width <= 32 && bits.div_ceil(64) * 8 + 8 == bytes.len() as u64, field)?;
        let is_clean = (0..4).all(|part| read_bits(bytes, bits + 32 * part, 32) == 0);
        reader.check(is_clean, field).map(|()| Self { bytes, len, width })
    }

    /// Whether it has a bit of the file for each value.
    pub fn is_backed(&self) -> bool {
        self.len as usize / 8 <= self.bytes.len()
    }

    pub fn is_below(&self, limit: u32) -> bool {
        (0..self.len).all(|index| self.get(index) < limit)
    }

    /// Whether these are offsets into `len` things: none is less than the one before, or past the end.
    pub fn ascends_within(&self, len: u32) -> bool {
        (0..self.len)
            .rev()
            .try_fold(len, |next, at| Some(self.get(at)).filter(|&own| own <= next))
            .is_some()
    }

    #[cfg(feature = "build")]
    pub fn write(out: &mut Writer, values: impl Iterator<Item = u32> + Clone) {
        let width = 32 - values.clone().fold(0, |all, value| all | value).leading_zeros();
        let mut bits = BitBuffer::default();
        out.u32(values.map(|value| bits.push_bits(value, width)).count() as u32);
        out.u32(width);
        bits.write(out);
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.len
    }

    #[inline]
    pub fn get(&self, index: u32) -> u32 {
        debug_assert!(index < self.len);
        read_bits(self.bytes, u64::from(index) * u64::from(self.width), self.width)
    }

    /// From the value at `index` to the next: the extent of an entry, in an array of offsets.
    #[inline]
    pub fn range(&self, index: u32) -> Range<u32> {
        self.range_inlined(index)
    }

    /// For inner loops: the query wasm is optimised for size, and inlines little by itself.
    #[inline(always)]
    pub fn range_inlined(&self, index: u32) -> Range<u32> {
        let at = u64::from(index) * u64::from(self.width);
        read_bits(self.bytes, at, self.width)
            ..read_bits(self.bytes, at + u64::from(self.width), self.width)
    }
}

/// The `N` bytes from `at` on. The slice's own ways to this stay calls in wasm that is built for size.
#[inline(always)]
pub fn block<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.wrapping_add(N))?.try_into().ok()
}

/// The `width` bits from bit `at` on.
#[inline(always)]
pub(super) fn read_bits(bytes: &[u8], at: u64, width: u32) -> u32 {
    let start = (at / 8) as usize;
    let word = bytes.get(start..start + 8).and_then(|word| word.try_into().ok()).unwrap_or([0; 8]);
    (u64::from_le_bytes(word) >> (at % 8) & ((1 << width) - 1)) as u32
}

/// The first number in `range` for which `before` is false, given that it is true only of a prefix.
#[inline]
pub fn partition_point(range: Range<u32>, mut before: impl FnMut(u32) -> bool) -> u32 {
    let Range { start: mut low, end: mut high } = range;
    while low < high {
        let middle = low + (high - low) / 2;
        if before(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// A string of bits that grows at its end.
#[cfg(feature = "build")]
#[derive(Default)]
pub struct BitBuffer {
    /// Zero from `len` on.
    words: Vec<u64>,
    len: u64,
}

#[cfg(feature = "build")]
impl BitBuffer {
    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words[..self.len.div_ceil(64) as usize]
    }

    #[inline]
    pub fn push(&mut self, bit: bool) {
        self.push_bits(bit.into(), 1);
    }

    /// Appends the low `width` bits of `value`.
    #[inline]
    pub fn push_bits(&mut self, value: u32, width: u32) {
        let (word, shift) = ((self.len / 64) as usize, self.len % 64);
        if self.words.len() < word + 2 {
            self.words.resize(word + 2, 0);
        }
        let value = u64::from(value) & ((1 << width) - 1);
        self.words[word] |= value << shift;
        self.words[word + 1] |= value >> 1 >> (63 - shift);
        self.len += u64::from(width);
    }

    /// Cuts the string, or fills it with zeros, to `len` bits.
    #[inline]
    pub fn resize(&mut self, len: u64) {
        let word = (len / 64) as usize;
        if len < self.len {
            self.words.truncate(word + 1);
            self.words[word] &= (1 << (len % 64)) - 1;
        } else if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        self.len = len;
    }

    /// Writes the bits as an array of words, with a spare word of zeros.
    pub fn write(mut self, out: &mut Writer) {
        self.words.resize(self.len.div_ceil(64) as usize + 1, 0);
        out.words(&self.words);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::succinct::round_trip;

    #[test]
    fn values_of_every_width_come_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for width in 0..=32 {
            let values: Vec<u32> =
                (0..rng.usize(..200)).map(|_| rng.u64(..1 << width) as u32).collect();
            let packed = round_trip(
                |out| Packed::write(out, values.iter().copied()),
                |reader| Packed::column(reader, "values", values.len() as u32),
            );
            assert_eq!((0..packed.len()).map(|i| packed.get(i)).collect::<Vec<_>>(), values);
        }
    }

    #[test]
    fn a_cut_buffer_forgets_its_end() {
        let mut bits = BitBuffer::default();
        (0..130).for_each(|_| bits.push(true));
        bits.resize(3);
        bits.resize(70);
        bits.push(true);
        assert_eq!(bits.words(), [0b111, 1 << 6]);
    }
}
