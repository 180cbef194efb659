//! A string of bytes with rank and select for a chosen range of byte values, over a chosen prefix.
//!
//! Layout: the bytes and a spare chunk; then, for each counted value, how often it occurs before each
//! superblock of 64 kB, and before each block of 2 kB within its superblock. That is 0.1% of the prefix
//! for each value. Rank and select read the counters and scan from the nearer end of one block.
//! In `abcab`, `rank(b, 4)` is 1, and the `b` of rank 1 is at 4.

use std::ops::Range;

use super::byte_mask::{CHUNK, count, mask};
use super::{block, partition_point, select_in_word};
use crate::Result;
use crate::format::{Reader, U32s};

pub const BLOCK: u32 = 2048;
/// Blocks in a superblock: as many as a 16-bit counter allows.
const GROUP: u32 = 32;

pub struct ByteSequence<'a> {
    bytes: &'a [u8],
    first_counted: u32,
    /// How many blocks start in the prefix or at its end.
    blocks: u32,
    superblock_ranks: U32s<'a>,
    block_ranks: &'a [[u8; 2]],
}

impl<'a> ByteSequence<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let bytes = reader.bytes("byte sequence")?;
        let (first_counted, values) = (reader.u32("byte value")?, reader.u32("byte value")?);
        let blocks = reader.u32("block count")?;
        let superblock_ranks = reader.u32s("rank")?;
        let block_ranks = reader.bytes("rank")?.as_chunks().0;
        let fits = |len: usize, each: u32| len as u64 == u64::from(values) * u64::from(each);
        reader.check(bytes.len() >= CHUNK as usize && blocks > 0, "byte sequence")?;
        reader.check(fits(superblock_ranks.len() as usize, blocks.div_ceil(GROUP)), "rank")?;
        reader.check(fits(block_ranks.len(), blocks), "rank")?;
        Ok(Self { bytes, first_counted, blocks, superblock_ranks, block_ranks })
    }

    /// Rank and select will work for the `counted` values in the first `prefix` bytes.
    #[cfg(feature = "build")]
    pub fn write(
        out: &mut crate::format::Writer,
        mut bytes: Vec<u8>,
        counted: Range<u32>,
        prefix: u32,
    ) {
        let blocks = (prefix / BLOCK + 1) as usize;
        let superblocks = blocks.div_ceil(GROUP as usize);
        let mut superblock_ranks = vec![0; counted.len() * superblocks];
        let mut block_ranks = vec![[0; 2]; counted.len() * blocks];
        let (mut seen, mut chunks) = ([0; 256], bytes.chunks(BLOCK as usize));
        for block in 0..blocks {
            for (row, value) in counted.clone().enumerate() {
                let base = &mut superblock_ranks[row * superblocks + block / GROUP as usize];
                if block % GROUP as usize == 0 {
                    *base = seen[value as usize];
                }
                block_ranks[row * blocks + block] =
                    ((seen[value as usize] - *base) as u16).to_le_bytes();
            }
            for &byte in chunks.next().unwrap_or_default() {
                seen[usize::from(byte)] += 1;
            }
        }
        bytes.reserve_exact(CHUNK as usize);
        bytes.extend([0; CHUNK as usize]);
        out.bytes(&bytes);
        drop(bytes);
        for number in [counted.start, counted.len() as u32, blocks as u32] {
            out.u32(number);
        }
        out.u32s(&superblock_ranks);
        out.bytes(block_ranks.as_flattened());
    }

    pub fn len(&self) -> u32 {
        self.bytes.len() as u32 - CHUNK
    }

    #[inline(always)]
    pub fn get(&self, at: u32) -> u8 {
        self.bytes[at as usize]
    }

    #[inline(always)]
    pub fn all(&self) -> &'a [u8] {
        self.bytes
    }

    #[inline]
    pub fn slice(&self, range: Range<u32>) -> &'a [u8] {
        &self.bytes[range.start as usize..range.end as usize]
    }

    /// Where `byte` is in the chunk from `at` on.
    #[inline(always)]
    fn mask(&self, byte: u8, at: u32) -> u64 {
        mask(block(self.bytes, at as usize).expect("a spare chunk ends the bytes"), byte)
    }

    /// How often `byte`, counted or not, occurs in `range`, which is no longer than a block.
    #[inline]
    fn count(&self, byte: u8, range: Range<u32>) -> u32 {
        let (chunks, rest) = self.slice(range.clone()).as_chunks();
        let last = self.mask(byte, range.end - rest.len() as u32) & ((1 << rest.len()) - 1);
        count(chunks, byte) + last.count_ones()
    }

    /// Appends the positions of `byte`, counted or not, in `range`. This scans all of it.
    pub fn find_all(&self, byte: u8, range: Range<u32>, out: &mut Vec<u32>) {
        for at in range.clone().step_by(CHUNK as usize) {
            let mut found = self.mask(byte, at);
            while found != 0 && at + found.trailing_zeros() < range.end {
                out.push(at + found.trailing_zeros());
                found &= found - 1;
            }
        }
    }

    #[inline]
    fn before_superblock(&self, byte: u8, superblock: u32) -> u32 {
        let row = u32::from(byte) - self.first_counted;
        self.superblock_ranks.get(row * self.blocks.div_ceil(GROUP) + superblock)
    }

    #[inline]
    fn before_block(&self, byte: u8, block: u32) -> u32 {
        let row = u32::from(byte) - self.first_counted;
        let within = u16::from_le_bytes(self.block_ranks[(row * self.blocks + block) as usize]);
        self.before_superblock(byte, block / GROUP) + u32::from(within)
    }

    /// How often `byte` occurs before `at`.
    pub fn rank(&self, byte: u8, at: u32) -> u32 {
        let block = ((at + BLOCK / 2) / BLOCK).min(self.blocks - 1);
        self.rank_from(byte, at, block * BLOCK, self.before_block(byte, block))
    }

    /// The rank at `at`, by a scan from `known`, at most a block away, where it is `rank`.
    #[inline]
    pub fn rank_from(&self, byte: u8, at: u32, known: u32, rank: u32) -> u32 {
        let between = self.count(byte, at.min(known)..at.max(known));
        if known <= at { rank + between } else { rank - between }
    }

    /// Replaces each of the ascending `ranks` with the position of the `byte` that has that rank.
    pub fn select_all(&self, byte: u8, ranks: &mut [u32]) {
        // The rank is `seen` at `at`, and `limit` at the end of `block`.
        let (mut block, mut limit, mut at, mut seen) = (0, 0, 0, 0);
        for slot in ranks {
            let rank = *slot;
            if rank >= limit {
                block = self.block_of(byte, rank, block);
                (at, seen, limit) = (block * BLOCK, self.before_block(byte, block), u32::MAX);
                if block + 1 < self.blocks {
                    limit = self.before_block(byte, block + 1);
                }
                if limit != u32::MAX {
                    // Guess the chunk, as if the block's bytes were spread evenly. Counting up to a
                    // known place is several times faster than looking for one.
                    let guess = at + (rank - seen) * (BLOCK / CHUNK) / (limit - seen) * CHUNK;
                    let known =
                        if guess - at < BLOCK / 2 { (at, seen) } else { (at + BLOCK, limit) };
                    (at, seen) = (guess, self.rank_from(byte, guess, known.0, known.1));
                    while seen > rank {
                        at -= CHUNK;
                        seen -= self.mask(byte, at).count_ones();
                    }
                }
            }
            let mut found = self.mask(byte, at);
            while seen + found.count_ones() <= rank {
                seen += found.count_ones();
                at += CHUNK;
                found = self.mask(byte, at);
            }
            *slot = at + select_in_word(found, rank - seen);
        }
    }

    /// The block that holds the `byte` of this rank, which is not before block `from`.
    #[inline]
    fn block_of(&self, byte: u8, rank: u32, from: u32) -> u32 {
        let (mut superblock, superblocks) = (from / GROUP, self.blocks.div_ceil(GROUP));
        let passed = |superblock| self.before_superblock(byte, superblock) <= rank;
        if superblock + 1 < superblocks && passed(superblock + 1) {
            superblock = partition_point(superblock + 2..superblocks, passed) - 1;
        }
        let row = (u32::from(byte) - self.first_counted) * self.blocks;
        let blocks = superblock * GROUP..self.blocks.min((superblock + 1) * GROUP);
        let counters =
            &self.block_ranks[(row + blocks.start) as usize..(row + blocks.end) as usize];
        let within = (rank - self.before_superblock(byte, superblock)).min(0xFFFF) as u16;
        // Counting has no branches to mispredict, and compiles to vector instructions.
        let passed = counters.iter().map(|&bytes| u16::from(u16::from_le_bytes(bytes) <= within));
        blocks.start + u32::from(passed.sum::<u16>()) - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::succinct::round_trip;

    #[test]
    fn rank_select_and_scans_agree_with_a_list_of_positions() {
        let mut rng = fastrand::Rng::with_seed(7);
        for (len, longest_run) in
            [(0, 1), (63, 1), (2048, 3), (65_536, 1), (200_000, 40), (400_000, 150_000)]
        {
            let mut plain = Vec::new();
            while plain.len() < len {
                let byte = if rng.u32(..3000) == 0 { 255 } else { rng.u8(251..255) };
                plain.extend(vec![byte; rng.usize(1..=longest_run)]);
            }
            plain.truncate(len);
            let prefix = if longest_run == 40 { len as u32 / 2 } else { len as u32 };
            let sequence = round_trip(
                |out| ByteSequence::write(out, plain.clone(), 252..256, prefix),
                ByteSequence::read,
            );
            for byte in 252..=255 {
                let all: Vec<u32> = (0..prefix).filter(|&at| plain[at as usize] == byte).collect();
                let rank = |at: u32| all.partition_point(|&other| other < at);
                for at in (0..200).map(|_| rng.u32(..=prefix)).chain([0, prefix]) {
                    assert_eq!(sequence.rank(byte, at) as usize, rank(at));
                    let (range, mut found) = (at.saturating_sub(at % 300)..at, Vec::new());
                    sequence.find_all(byte, range.clone(), &mut found);
                    assert_eq!(found, all[rank(range.start)..rank(at)]);
                    assert_eq!(sequence.count(byte, range) as usize, found.len());
                }
                for one_in in [1, 30, 3000] {
                    let mut ranks: Vec<u32> =
                        (0..all.len() as u32).filter(|_| rng.u32(..one_in) == 0).collect();
                    let expected: Vec<u32> = ranks.iter().map(|&rank| all[rank as usize]).collect();
                    sequence.select_all(byte, &mut ranks);
                    assert_eq!(ranks, expected);
                }
            }
        }
    }
}
