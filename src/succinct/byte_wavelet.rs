//! A sequence of symbols as a wavelet tree over the bytes of their dense codes.
//!
//! The root holds the first byte of every code, in order. Each other node holds the next byte of the
//! codes that lead to it. The codes `7`, `200 5`, `3`, `200 9` give the root `7 200 3 200` and its first
//! child `5 9`. The nodes lie end to end in one [`ByteSequence`]; those with children come first, and
//! only they have rank counters, and only for continuers.
//!
//! Reading a symbol costs a rank for each continuer, or none when reading on. Finding one costs a scan
//! of the node where its code ends, and a select for each continuer of each occurrence.

use std::ops::Range;

use super::byte_sequence::{BLOCK, ByteSequence};
use super::{BitSet, DenseCode, Packed, sort_positions};
use crate::Result;
use crate::format::Reader;

/// Up to so many symbols of one node are found by a vector scan each; more, by one scan with a table.
const SEPARATE_SCANS: usize = 12;

/// The most symbols that [`Decoder::read_run`] takes.
pub const RUN: usize = 64;

pub struct ByteWavelet<'a> {
    code: DenseCode,
    bytes: ByteSequence<'a>,
    /// Where each node starts, and where the last ends.
    starts: Packed<'a>,
    /// For each node, how often its continuer occurs before its parent starts.
    ranks_before: Packed<'a>,
}

impl<'a> ByteWavelet<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let code = DenseCode::new(reader.u32("code")?).ok_or_else(|| reader.bad("code"))?;
        let starts = Packed::read(reader, "node start")?;
        reader.check(starts.len() > 1, "node count")?;
        let ranks_before = Packed::column(reader, "node rank", starts.len() - 1)?;
        let bytes = ByteSequence::read(reader)?;
        reader.check(starts.ascends_within(bytes.len()), "node start")?;
        Ok(Self { code, starts, ranks_before, bytes })
    }

    /// `frequencies` says how often each symbol occurs in `symbols`.
    #[cfg(feature = "build")]
    pub fn write(
        out: &mut crate::format::Writer,
        code: DenseCode,
        frequencies: &[u32],
        symbols: impl Iterator<Item = u32>,
    ) {
        let nodes = (frequencies.len() as u32).div_ceil(code.stoppers()).max(1);
        let mut lens = vec![0; nodes as usize];
        for (symbol, frequency) in (0..).zip(frequencies) {
            code.path(symbol).for_each(|(node, _)| lens[node as usize] += frequency);
        }
        let (mut starts, mut ranks_before, mut seen) = (vec![0], Vec::new(), [0; 256]);
        let mut parents = Vec::new();
        for (node, len) in (0..).zip(lens) {
            let (parent, byte) = if node == 0 { (0, 0) } else { code.parent(node) };
            starts.push(starts[node as usize] + len);
            ranks_before.push(seen[usize::from(byte)]);
            seen[usize::from(byte)] += len;
            parents.push((parent, byte));
        }
        let (mut bytes, mut ends) = (vec![0; starts[nodes as usize] as usize], starts.clone());
        symbols.for_each(|symbol| {
            let (mut node, mut byte) = code.leaf(symbol);
            loop {
                bytes[ends[node as usize] as usize] = byte;
                ends[node as usize] += 1;
                if node == 0 {
                    break;
                }
                (node, byte) = parents[node as usize];
            }
        });
        out.u32(code.stoppers());
        Packed::write(out, starts.iter().copied());
        Packed::write(out, ranks_before.into_iter());
        let counted = code.stoppers()..code.stoppers() + code.continuers().min(nodes - 1);
        let with_children = (nodes - 1).div_ceil(code.continuers());
        ByteSequence::write(out, bytes, counted, starts[with_children as usize]);
    }

    #[inline]
    pub fn code(&self) -> DenseCode {
        self.code
    }

    pub fn len(&self) -> u32 {
        self.starts.get(1)
    }

    /// The first byte of each code in `range`.
    #[inline]
    pub fn first_bytes(&self, range: Range<u32>) -> &'a [u8] {
        self.bytes.slice(range)
    }

    pub fn decoder(&self) -> Decoder<'_> {
        let cursors = vec![NodeCursor::default(); self.ranks_before.len() as usize];
        Decoder { wavelet: self, position: 0, run: 1, cursors, open: [Open::default(); RUN] }
    }

    /// The place in `node` that matches the place `at` in its parent, from which `byte` leads to it.
    fn descend(&self, node: u32, byte: u8, at: u32) -> u32 {
        self.starts.get(node) + (self.bytes.rank(byte, at) - self.ranks_before.get(node))
    }

    /// The part of `node` that belongs to the symbols in `range`. It recurses on a code's length.
    fn project(&self, node: u32, range: &Range<u32>) -> Range<u32> {
        if range.len() == self.len() as usize {
            return self.starts.range(node);
        }
        if node == 0 {
            return range.clone();
        }
        let (parent, byte) = self.code.parent(node);
        let above = self.project(parent, range);
        self.descend(node, byte, above.start)..self.descend(node, byte, above.end)
    }

    /// Calls `visit` with each node in which some of `symbols` end, and their stoppers.
    fn each_leaf(&self, symbols: &BitSet, visit: &mut dyn FnMut(u32, &[u8])) {
        let (mut symbols, mut stoppers) = (symbols.iter().peekable(), Vec::new());
        while let Some(symbol) = symbols.next() {
            let (node, stopper) = self.code.leaf(symbol);
            stoppers.push(stopper);
            if symbols.peek().is_none_or(|&next| self.code.leaf(next).0 != node) {
                visit(node, &stoppers);
                stoppers.clear();
            }
        }
    }

    /// How many bytes' worth of vector scanning it takes to find `symbols` in the whole sequence.
    pub fn scan_len(&self, symbols: &BitSet) -> u64 {
        let mut len = 0;
        self.each_leaf(symbols, &mut |node, stoppers| {
            len += self.starts.range(node).len() as u64 * stoppers.len().min(SEPARATE_SCANS) as u64;
        });
        len
    }

    /// The positions in `range` that hold one of `symbols`, in order.
    pub fn find_all(&self, symbols: &BitSet, range: Range<u32>) -> Vec<u32> {
        let mut found = Vec::new();
        self.each_leaf(symbols, &mut |mut node, stoppers| {
            let (from, part) = (found.len(), self.project(node, &range));
            if stoppers.len() <= SEPARATE_SCANS {
                for &stopper in stoppers {
                    self.bytes.find_all(stopper, part.clone(), &mut found);
                }
                sort_positions(&mut found[from..]);
            } else {
                let mut wanted = [false; 256];
                stoppers.iter().for_each(|&stopper| wanted[usize::from(stopper)] = true);
                let bytes = self.bytes.slice(part.clone()).iter().zip(part);
                found.extend(bytes.filter(|&(&byte, _)| wanted[usize::from(byte)]).map(|at| at.1));
            }
            assert!(found.len() <= self.len() as usize, "a position holds one symbol");
            while node > 0 {
                let (start, before) = (self.starts.get(node), self.ranks_before.get(node));
                found[from..].iter_mut().for_each(|at| *at = *at - start + before);
                let (parent, byte) = self.code.parent(node);
                self.bytes.select_all(byte, &mut found[from..]);
                node = parent;
            }
        });
        sort_positions(&mut found);
        found
    }
}

/// Reads symbols. It remembers its place in every node, so that reading on needs no rank, and a short
/// move only a short scan.
pub struct Decoder<'a> {
    wavelet: &'a ByteWavelet<'a>,
    position: u32,
    /// Counts the jumps.
    run: u64,
    cursors: Vec<NodeCursor>,
    open: [Open; RUN],
}

/// A code that goes on: its number in the run, and the continuer that stands at `at` in `node`.
#[derive(Clone, Copy, Default)]
struct Open {
    number: u8,
    byte: u8,
    node: u32,
    at: u32,
}

#[derive(Clone, Copy, Default)]
struct NodeCursor {
    /// The place `next` in this node matches the place `above` in its parent.
    next: u32,
    above: u32,
    /// If this is the decoder's run, no code has passed unseen since. Zero until the first use.
    run: u64,
}

impl Decoder<'_> {
    /// Moves to `position`, to read about `len` symbols from there.
    #[inline]
    pub fn seek(&mut self, position: u32, len: u32) {
        // Reading through a gap keeps every cursor true, which pays if enough is read after it.
        if position >= self.position && position - self.position <= len.min(BLOCK / 8) {
            while self.position < position {
                self.read_run(&mut [0; RUN][..RUN.min((position - self.position) as usize)]);
            }
        } else {
            self.position = position;
            self.run += 1;
        }
    }

    /// The next symbol. There must be one.
    pub fn read(&mut self) -> u32 {
        let (wavelet, code) = (self.wavelet, self.wavelet.code);
        let (mut node, mut at) = (0, self.position);
        self.position += 1;
        loop {
            let byte = wavelet.bytes.get(at);
            if u32::from(byte) < code.stoppers() {
                return node * code.stoppers() + u32::from(byte);
            }
            node = code.child(node, byte);
            at = self.cursors.as_mut_slice()[node as usize].step(wavelet, self.run, node, byte, at);
        }
    }

    /// The next symbols, a level of the tree at a time. Whether a code goes on is a coin toss, so it
    /// decides no branch. No store's address waits for a byte of a node, so cache misses overlap.
    #[expect(clippy::needless_range_loop, reason = "a build for size does not inline the iterator")]
    pub fn read_run(&mut self, symbols: &mut [u32]) {
        let (wavelet, code, run) = (self.wavelet, self.wavelet.code, self.run);
        let (bytes, cursors) = (wavelet.bytes.all(), self.cursors.as_mut_slice());
        let (open, mut len, first) = (&mut self.open, 0, self.position);
        for number in 0..symbols.len() {
            let at = first + number as u32;
            let byte = bytes[at as usize];
            symbols[number] = byte.into();
            open[len % RUN] = Open { number: number as u8, byte, node: 0, at };
            len += usize::from(u32::from(byte) >= code.stoppers());
        }
        self.position += symbols.len() as u32;
        while len > 0 {
            for turn in 0..len {
                let Open { byte, node, at, .. } = &mut open[turn % RUN];
                *node = code.child(*node, *byte);
                *at = cursors[*node as usize].step(wavelet, run, *node, *byte, *at);
            }
            for turn in 0..len {
                let Open { byte, at, .. } = &mut open[turn % RUN];
                *byte = bytes[*at as usize];
            }
            for turn in 0..std::mem::take(&mut len) {
                let next = open[turn % RUN];
                symbols[usize::from(next.number)] =
                    next.node * code.stoppers() + u32::from(next.byte);
                open[len % RUN] = next;
                len += usize::from(u32::from(next.byte) >= code.stoppers());
            }
        }
    }
}

impl NodeCursor {
    /// Follows the `byte` at `at` into `node`, which is this cursor's, and returns its place there.
    #[inline(always)]
    fn step(&mut self, wavelet: &ByteWavelet, run: u64, node: u32, byte: u8, at: u32) -> u32 {
        let below =
            if self.run == run { self.next } else { self.catch_up(wavelet, node, byte, at) };
        *self = Self { next: below + 1, above: at + 1, run };
        below
    }

    #[inline(never)]
    fn catch_up(&self, wavelet: &ByteWavelet, node: u32, byte: u8, at: u32) -> u32 {
        if self.run > 0 && at.abs_diff(self.above) <= BLOCK / 2 {
            wavelet.bytes.rank_from(byte, at, self.above, self.next)
        } else {
            wavelet.descend(node, byte, at)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::succinct::round_trip;

    #[test]
    fn reading_and_finding_agree_with_a_plain_vector_for_codes_of_any_length() {
        let mut rng = fastrand::Rng::with_seed(8);
        for (stoppers, symbols, longest) in
            [(200, 1, 1), (200, 200, 1), (200, 201, 2), (1, 700, 3), (240, 9000, 3), (254, 9000, 6)]
        {
            let code = DenseCode::new(stoppers).unwrap();
            assert_eq!(code.tiers(symbols).count(), longest);
            assert_eq!(code.path(symbols - 1).count(), longest);
            let plain: Vec<u32> = (0..30_000).map(|_| rng.u32(..symbols) >> rng.u32(..4)).collect();
            let mut frequencies = vec![0; symbols as usize];
            plain.iter().for_each(|&symbol| frequencies[symbol as usize] += 1);
            let wavelet = round_trip(
                |out| ByteWavelet::write(out, code, &frequencies, plain.iter().copied()),
                ByteWavelet::read,
            );
            let (mut decoder, mut at) = (wavelet.decoder(), 0);
            for _ in 0..500 {
                let reach = [3, 40, 20_000][rng.usize(..3)];
                at = (at + 29_900 + rng.u32(..3 * reach) - reach) % 29_900;
                let len = rng.u32(..100);
                decoder.seek(at, len);
                for expected in plain[at as usize..][..len as usize].chunks(rng.usize(1..=RUN)) {
                    let mut run = vec![decoder.read(); expected.len()];
                    decoder.read_run(&mut run[1..]);
                    assert_eq!(run, expected);
                }
                at += len;
            }
            for round in 0..30 {
                let (mut wanted, first) = (BitSet::new(symbols), rng.u32(..symbols));
                wanted.insert_range(first..symbols.min(first + rng.u32(..40)));
                (0..round).for_each(|_| wanted.insert(rng.u32(..symbols)));
                let range =
                    if round < 5 { 0..30_000 } else { rng.u32(..9000)..rng.u32(9000..30_000) };
                let expected = range.clone().filter(|&at| wanted.contains(plain[at as usize]));
                assert_eq!(wavelet.find_all(&wanted, range), expected.collect::<Vec<_>>());
            }
        }
    }
}
