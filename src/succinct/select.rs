//! A bit vector that finds its k-th one and its k-th zero.
//!
//! Layout: the words, the position of every 256th one, and of every 256th zero: 12.5% on top of
//! the bits. A select starts at the nearest sample of its own kind, passes any long run of the other
//! kind by that kind's samples, and then counts through at most eight words.
//! In `01101`, `select1(2)` is 4 and `select0(1)` is 3.

use super::partition_point;
use crate::Result;
use crate::format::{Reader, U32s, Words};

const SAMPLE: u32 = 256;

pub struct SelectBits<'a> {
    pub words: Words<'a>,
    ones: U32s<'a>,
    zeros: U32s<'a>,
}

impl<'a> SelectBits<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let words = reader.words("bit vector")?;
        Ok(Self {
            words,
            ones: reader.u32s("select sample")?,
            zeros: reader.u32s("select sample")?,
        })
    }

    #[cfg(feature = "build")]
    pub fn write(out: &mut crate::format::Writer, bits: super::BitBuffer) {
        let samples = [0, u64::MAX].map(|flip| {
            let (mut samples, mut seen) = (Vec::new(), 0);
            for (at, word) in bits.words().iter().map(|word| word ^ flip).enumerate() {
                let wanted = samples.len() as u32 * SAMPLE;
                if seen + word.count_ones() > wanted {
                    samples.push(at as u32 * 64 + select_in_word(word, wanted - seen));
                }
                seen += word.count_ones();
            }
            samples
        });
        bits.write(out);
        samples.iter().for_each(|samples| out.u32s(samples));
    }

    /// The position of the one that has `rank` ones before it.
    #[inline]
    pub fn select1(&self, rank: u32) -> u32 {
        self.select(rank, 0, self.ones, self.zeros)
    }

    /// The position of the zero that has `rank` zeros before it.
    #[inline]
    pub fn select0(&self, rank: u32) -> u32 {
        self.select(rank, u64::MAX, self.zeros, self.ones)
    }

    fn select(&self, rank: u32, flip: u64, own: U32s, other: U32s) -> u32 {
        let sample = rank / SAMPLE;
        let (mut from, mut before) = (own.get(sample), sample * SAMPLE);
        let first = (from - before).div_ceil(SAMPLE);
        let own_before = |other_sample: u32| other.get(other_sample) - other_sample * SAMPLE;
        if first + 1 < other.len() && own_before(first + 1) <= rank {
            let last = partition_point(first + 2..other.len(), |at| own_before(at) <= rank) - 1;
            (from, before) = (other.get(last), own_before(last));
        }
        let (mut at, mut left) = (from / 64, rank - before);
        let mut word = (self.words.get(at) ^ flip) & u64::MAX << (from % 64);
        while word.count_ones() <= left {
            left -= word.count_ones();
            at += 1;
            word = self.words.get(at) ^ flip;
        }
        at * 64 + select_in_word(word, left)
    }
}

/// The position in `word` of the one that has `rank` ones below it.
#[inline]
pub fn select_in_word(word: u64, rank: u32) -> u32 {
    // Vigna's broadword selection finds the byte; a branch here would be a coin toss.
    const ONES: u64 = 0x0101_0101_0101_0101;
    let pairs = word - (word >> 1 & (0x55 * ONES));
    let fours = (pairs & (0x33 * ONES)) + (pairs >> 2 & (0x33 * ONES));
    let through_byte = ((fours + (fours >> 4)) & (0x0F * ONES)).wrapping_mul(ONES);
    let passed =
        ((u64::from(rank) | 0x80).wrapping_mul(ONES)).wrapping_sub(through_byte) & (0x80 * ONES);
    let shift = passed.count_ones() * 8 % 64;
    let left = rank.wrapping_sub(u32::from((through_byte << 8 >> shift) as u8));
    shift + (IN_BYTE[usize::from((word >> shift) as u8)] >> (left % 8 * 4) & 7)
}

/// The positions of each byte's ones, four bits to each.
static IN_BYTE: [u32; 256] = {
    let (mut table, mut byte) = ([0; 256], 1usize);
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 4 | byte.trailing_zeros();
        byte += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::succinct::{BitBuffer, round_trip};

    #[test]
    fn select_agrees_with_counting_on_mixed_and_long_runs() {
        let mut rng = fastrand::Rng::with_seed(2);
        for longest_run in [1, 3, 100, 3000] {
            let mut plain = Vec::new();
            while plain.len() < 20_000 {
                plain.extend(vec![rng.bool(); rng.usize(1..=longest_run)]);
            }
            let mut buffer = BitBuffer::default();
            plain.iter().for_each(|&bit| buffer.push(bit));
            let bits = round_trip(|out| SelectBits::write(out, buffer), SelectBits::read);
            let mut seen = [0, 0];
            for (at, &bit) in plain.iter().enumerate() {
                let rank = seen[usize::from(bit)];
                assert_eq!(if bit { bits.select1(rank) } else { bits.select0(rank) }, at as u32);
                seen[usize::from(bit)] += 1;
            }
        }
    }
}
