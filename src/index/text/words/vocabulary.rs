//! The distinct tokens of a stream, numbered by the length of their code and then in byte order.
//!
//! Layout: the tokens end to end; where each starts, with a bit that says whether it is a word; and a
//! byte for each that holds its rough frequency. A whole token or a prefix is found by one binary
//! search for each length of code; a suffix or an infix by a vector scan of the bytes.

use std::ops::Range;

use crate::Result;
use crate::format::Reader;
use crate::succinct::{DenseCode, Packed, RUN, block, partition_point};

/// Spare bytes after the last token, so that a short token is copied as one block of this size.
const SPARE: usize = 16;
/// More than a run of short tokens takes, with their spaces.
const ROOM: usize = 2 * RUN * SPARE;

/// Where a run's entries, and then its short tokens, are gathered.
pub struct Scratch {
    entries: [[u32; 2]; RUN],
    text: [u8; ROOM + SPARE],
}

impl Scratch {
    pub const EMPTY: Self = Self { entries: [[0; 2]; RUN], text: [0; ROOM + SPARE] };
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub bytes: &'a [u8],
    pub is_word: bool,
}

/// Which ends of a token a piece of text must reach.
#[derive(Clone, Copy)]
pub struct Fit {
    pub start: bool,
    pub end: bool,
}

impl Fit {
    pub const WHOLE: Self = Self { start: true, end: true };
}

pub struct Vocabulary<'a> {
    code: DenseCode,
    bytes: &'a [u8],
    /// Twice the start, plus one for a word. There is an entry past the last token.
    starts: Packed<'a>,
    frequencies: &'a [u8],
}

impl<'a> Vocabulary<'a> {
    pub fn read(reader: &mut Reader<'a>, code: DenseCode) -> Result<Self> {
        let (bytes, starts) = (reader.bytes("token")?, Packed::read(reader, "token start")?);
        let frequencies = reader.bytes("frequency")?;
        reader.check(starts.len() as usize == frequencies.len() + 1, "token count")?;
        let end = starts.get(starts.len() - 1) as usize / 2;
        reader.check(end + SPARE == bytes.len(), "token start")?;
        Ok(Self { code, bytes, starts, frequencies })
    }

    #[cfg(feature = "build")]
    pub fn write<'t>(
        out: &mut crate::format::Writer,
        tokens: impl Iterator<Item = &'t str>,
        frequencies: &[u32],
    ) {
        use super::tokens::{Class, class};
        let (mut bytes, mut starts) = (Vec::new(), Vec::new());
        for token in tokens {
            let is_word = token.starts_with(|first| class(first) == Class::Word);
            starts.push(bytes.len() as u32 * 2 + u32::from(is_word));
            bytes.extend_from_slice(token.as_bytes());
        }
        starts.push(bytes.len() as u32 * 2);
        bytes.extend([0; SPARE]);
        out.bytes(&bytes);
        Packed::write(out, starts.into_iter());
        out.bytes(&frequencies.iter().copied().map(round_frequency).collect::<Vec<_>>());
    }

    pub fn len(&self) -> u32 {
        self.frequencies.len() as u32
    }

    /// The rough cost of looking for a suffix or an infix, in nanoseconds.
    pub fn scan_cost(&self) -> u64 {
        self.bytes.len() as u64 / 8
    }

    #[inline(always)]
    fn entry(&self, id: u32) -> (Range<usize>, bool) {
        let Range { start, end } = self.starts.range_inlined(id);
        (start as usize / 2..end as usize / 2, start % 2 == 1)
    }

    #[inline]
    pub fn get(&self, id: u32) -> Token<'a> {
        let (range, is_word) = self.entry(id);
        Token { bytes: &self.bytes[range], is_word }
    }

    /// Appends at most [`RUN`] tokens, with a space between any two words. Says whether the last is a word.
    pub fn append(
        &self,
        ids: &[u32],
        mut after_word: bool,
        scratch: &mut Scratch,
        out: &mut Vec<u8>,
    ) -> bool {
        let (Scratch { entries, text }, bytes, starts) = (scratch, self.bytes, self.starts);
        // In two short loops, the processor can wait for several cache misses at once.
        for at in 0..ids.len() {
            let Range { start, end } = starts.range_inlined(ids[at]);
            entries[at % RUN] = [start, (end / 2).wrapping_sub(start / 2)];
        }
        let mut end = 0;
        for at in 0..ids.len() {
            let [start, len] = entries[at % RUN];
            let (start, len, is_word) = (start as usize / 2, len as usize, start % 2 == 1);
            // Writing too much and going on from the true end spares a branch and a call for each token.
            text[end % ROOM] = b' ';
            end = (end + usize::from(after_word & is_word)) % ROOM;
            let place = text.get_mut(end..end + SPARE).and_then(|place| place.try_into().ok());
            match (block::<SPARE>(bytes, start), place as Option<&mut [u8; SPARE]>) {
                (Some(token), Some(place)) if len <= SPARE => (*place, end) = (*token, end + len),
                _ => {
                    out.extend_from_slice(&text[..std::mem::take(&mut end)]);
                    out.extend_from_slice(self.get(ids[at]).bytes);
                }
            }
            after_word = is_word;
        }
        // Most text between tags is one character.
        if end == 1 {
            out.push(text[0])
        } else {
            out.extend_from_slice(&text[..end])
        }
        after_word
    }

    /// How often these tokens occur in all. It is at most an eighth too low, and exact up to 16.
    pub fn frequency(&self, ids: Range<u32>) -> u64 {
        let rounded = &self.frequencies[ids.start as usize..ids.end as usize];
        rounded.iter().copied().map(expand_frequency).sum()
    }

    /// Appends the ids of the tokens that hold `piece` as `fit` asks.
    pub fn find(&self, piece: &[u8], fit: Fit, out: &mut Vec<Range<u32>>) {
        if !fit.start {
            return self.scan(piece, fit.end, out);
        }
        for tier in self.code.tiers(self.len()) {
            let first = partition_point(tier.clone(), |id| self.get(id).bytes < piece);
            let fits = |id| {
                let token = self.get(id).bytes;
                token.starts_with(piece) && (!fit.end || token.len() == piece.len())
            };
            if first < tier.end && fits(first) {
                out.push(first..gallop(first + 1..tier.end, &fits));
            }
        }
    }

    /// Appends the ids of the tokens that are at least `low`, and less than `high` or start with it.
    pub fn between(&self, low: &[u8], high: &[u8], out: &mut Vec<Range<u32>>) {
        for tier in self.code.tiers(self.len()) {
            let first = gallop(tier.clone(), &|id| self.get(id).bytes < low);
            let not_past = |id| self.get(id).bytes < high || self.get(id).bytes.starts_with(high);
            out.push(first..gallop(first..tier.end, &not_past));
        }
    }

    fn scan(&self, piece: &[u8], at_end: bool, out: &mut Vec<Range<u32>>) {
        let (finder, mut next) = (memchr::memmem::Finder::new(piece), 0);
        let (bytes, start) =
            (&self.bytes[..self.bytes.len() - SPARE], |id| self.starts.get(id) / 2);
        while let Some(offset) = finder.find(&bytes[start(next) as usize..]) {
            let at = start(next) + offset as u32;
            next = gallop(next + 1..self.len(), &|id| start(id) <= at);
            let inside = at as usize + piece.len() <= start(next) as usize;
            if inside && (!at_end || self.get(next - 1).bytes.ends_with(piece)) {
                out.push(next - 1..next);
            }
        }
    }
}

/// A [`partition_point`] that is quickest when the answer is near the start.
fn gallop(mut range: Range<u32>, before: &dyn Fn(u32) -> bool) -> u32 {
    let mut step = 1;
    while step < range.end - range.start && before(range.start + step - 1) {
        range.start += step;
        step *= 2;
    }
    partition_point(range.start..range.end.min(range.start + step), before)
}

/// A float of one byte: five bits of exponent and three of fraction.
#[cfg(feature = "build")]
fn round_frequency(frequency: u32) -> u8 {
    let shift = (frequency | 8).ilog2() - 3;
    (shift * 8 + (frequency >> shift)) as u8
}

fn expand_frequency(rounded: u8) -> u64 {
    let shift = (rounded / 8).saturating_sub(1);
    u64::from(rounded - shift * 8) << shift
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounded_frequency_is_exact_when_small_and_never_an_eighth_off() {
        for frequency in (0..5000).chain([1 << 20, u32::MAX]) {
            let lost = u64::from(frequency) - expand_frequency(round_frequency(frequency));
            assert!(lost == 0 || frequency > 16 && lost * 8 < frequency.into(), "{frequency}");
        }
    }
}
