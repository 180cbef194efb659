//! A sequence of bytes as a binary wavelet tree in the shape of its Huffman code, after Mäkinen and
//! Navarro's *Succinct Suffix Arrays Based on Run-Length Encoding*.
//!
//! A node has a bit for each byte below it: 1 if its leaf is on the right. In `abaca`, the root is
//! `10101` and the node over `b` and `c` is `01`. Each eight words of bits follow a word of counts, so
//! the space is 9/8 of the Huffman code's, and an operation is one rank for each bit of a byte's code.
//!
//! Answers are *sorted places*: where a byte goes in a stable sort of the sequence.

use crate::Result;
use crate::format::{Reader, U32s, Words};

/// An id below this is the leaf of that byte. The others are nodes, each after its children.
const LEAVES: u32 = 256;
const BLOCK_BITS: u32 = 512;
const BLOCK_WORDS: u32 = 9;

pub struct HuffmanWavelet<'a> {
    /// For each byte, how many smaller ones the sequence has; then its length.
    smaller: U32s<'a>,
    /// For each byte, how many leaves are left of its own.
    order: U32s<'a>,
    /// For each node: its first word, the order of the first leaf on its right, and its two children.
    nodes: U32s<'a>,
    root: u32,
    words: Words<'a>,
}

impl<'a> HuffmanWavelet<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let field = "wavelet tree";
        let (smaller, order) = (reader.u32s(field)?, reader.u32s(field)?);
        let (nodes, root, words) = (reader.u32s(field)?, reader.u32(field)?, reader.words(field)?);
        let mut sound = smaller.len() == LEAVES + 1 && order.len() == LEAVES;
        for at in 0..nodes.len() {
            // So that every descent ends.
            sound &= at % 4 < 2 || nodes.get(at) < LEAVES + at / 4;
        }
        reader.check(sound && root < LEAVES + nodes.len() / 4, field)?;
        Ok(Self { smaller, order, nodes, root, words })
    }

    pub fn len(&self) -> u32 {
        self.smaller.get(LEAVES)
    }

    pub fn bits(&self) -> u64 {
        u64::from(self.words.len()) * 64
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.smaller.get(byte.into()) < self.smaller.get(u32::from(byte) + 1)
    }

    /// The byte at `at`, and its sorted place.
    pub fn get(&self, mut at: u32) -> (u8, u32) {
        let mut id = self.root;
        while id >= LEAVES {
            let node = (id - LEAVES) * 4;
            let (ones, bit) = self.rank(self.nodes.get(node), at);
            at = if bit == 1 { ones } else { at - ones };
            id = self.nodes.get(node + 2 + bit);
        }
        (id as u8, self.smaller.get(id) + at)
    }

    /// The sorted place that `byte` would have if it were inserted at `at`.
    pub fn place(&self, byte: u8, mut at: u32) -> u32 {
        let (mut id, order) = (self.root, self.order.get(byte.into()));
        if !self.has(byte) {
            (id, at) = (0, 0);
        }
        while id >= LEAVES {
            let node = (id - LEAVES) * 4;
            let ones = self.rank(self.nodes.get(node), at).0;
            let right = order >= self.nodes.get(node + 1);
            at = if right { ones } else { at - ones };
            id = self.nodes.get(node + 2 + right as u32);
        }
        self.smaller.get(byte.into()) + at
    }

    /// The ones before `at`, and the bit there, in the node that starts at word `first`.
    #[inline(always)]
    fn rank(&self, first: u32, at: u32) -> (u32, u32) {
        let (block, word) = (first + at / BLOCK_BITS * BLOCK_WORDS, at / 64 % 8);
        let (counts, own) = (self.words.get(block), self.words.get(block + 1 + word));
        let before_pair = ((counts >> 32 << 9 >> (word / 2 * 9)) & 511) as u32;
        let first_of_pair = self.words.get(block + 1 + (word & 6)).count_ones() * (word % 2);
        let in_word = (own & ((1 << (at % 64)) - 1)).count_ones();
        (counts as u32 + before_pair + first_of_pair + in_word, (own >> (at % 64)) as u32 & 1)
    }
}

#[cfg(feature = "build")]
impl HuffmanWavelet<'_> {
    pub fn write(out: &mut crate::format::Writer, bytes: &[u8]) {
        let mut weights = vec![0; LEAVES as usize];
        bytes.iter().for_each(|&byte| weights[usize::from(byte)] += 1);
        let mut smaller = vec![0];
        weights.iter().for_each(|weight| smaller.push(smaller[smaller.len() - 1] + weight));
        let (mut nodes, order, root) = shape(&mut weights);

        let mut len = 0;
        for (node, weight) in nodes.iter_mut().zip(&weights[LEAVES as usize..]) {
            node[0] = len;
            len += (weight / BLOCK_BITS + 1) * BLOCK_WORDS;
        }
        let (mut words, mut filled) = (vec![0u64; len as usize], vec![0; nodes.len()]);
        for &byte in bytes {
            let mut id = root;
            while let Some(node) = id.checked_sub(LEAVES) {
                let [first, split, children @ ..] = nodes[node as usize];
                let (at, right) = (filled[node as usize], order[usize::from(byte)] >= split);
                let word = first + at / BLOCK_BITS * BLOCK_WORDS + 1 + at / 64 % 8;
                words[word as usize] |= u64::from(right) << (at % 64);
                filled[node as usize] += 1;
                id = children[usize::from(right)];
            }
        }
        for node in nodes.iter().rev() {
            count_ones(&mut words[node[0] as usize..len as usize]);
            len = node[0];
        }
        out.u32s(&smaller);
        out.u32s(&order);
        out.u32s(nodes.as_flattened());
        out.u32(root);
        out.words(&words);
    }
}

/// Huffman's tree: its nodes, the order of its leaves, and its root. Appends the nodes' weights.
#[cfg(feature = "build")]
fn shape(weights: &mut Vec<u32>) -> (Vec<[u32; 4]>, Vec<u32>, u32) {
    let mut free: Vec<u32> = (0..LEAVES).filter(|&id| weights[id as usize] > 0).collect();
    let (mut nodes, mut leaves) = (Vec::new(), vec![1; LEAVES as usize]);
    while free.len() > 1 {
        free.sort_by_key(|&id| weights[id as usize]);
        let (left, right) = (free.remove(0), free.remove(0));
        free.push(weights.len() as u32);
        weights.push(weights[left as usize] + weights[right as usize]);
        leaves.push(leaves[left as usize] + leaves[right as usize]);
        nodes.push([0, 0, left, right]);
    }
    let mut order = vec![0; weights.len()];
    for (node, [_, split, left, right]) in nodes.iter_mut().enumerate().rev() {
        let first = order[LEAVES as usize + node];
        *split = first + leaves[*left as usize];
        (order[*left as usize], order[*right as usize]) = (first, *split);
    }
    order.truncate(LEAVES as usize);
    (nodes, order, free.pop().unwrap_or(0))
}

/// Fills in the first word of each of a node's blocks.
#[cfg(feature = "build")]
fn count_ones(words: &mut [u64]) {
    let mut total = 0;
    for [counts, bits @ ..] in words.as_chunks_mut::<{ BLOCK_WORDS as usize }>().0 {
        let ones = |words: &[u64]| words.iter().map(|word| u64::from(word.count_ones())).sum();
        let [two, four, six, all]: [u64; 4] = [2, 4, 6, 8].map(|len| ones(&bits[..len]));
        *counts = total | two << 32 | four << 41 | six << 50;
        total += all;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Writer;
    use crate::succinct::round_trip;

    #[test]
    fn places_agree_with_counting_on_even_and_skewed_alphabets() {
        let mut rng = fastrand::Rng::with_seed(7);
        for (len, alphabet) in [(0, 1), (9, 1), (512, 2), (1024, 4), (3000, 256), (6000, 0)] {
            let mut byte = || match alphabet {
                0 => rng.u32(..).trailing_zeros() as u8,
                _ => 255 - rng.u32(..alphabet) as u8,
            };
            let bytes: Vec<u8> = (0..len).map(|_| byte()).collect();
            let tree = round_trip(|out| HuffmanWavelet::write(out, &bytes), HuffmanWavelet::read);
            assert_eq!(tree.len(), len);
            for byte in 0..=255 {
                assert_eq!(tree.has(byte), bytes.contains(&byte));
                let mut place = bytes.iter().filter(|&&other| other < byte).count() as u32;
                for at in 0..=len {
                    assert_eq!(tree.place(byte, at), place);
                    if bytes.get(at as usize) == Some(&byte) {
                        assert_eq!(tree.get(at), (byte, place));
                        place += 1;
                    }
                }
            }
        }
    }

    #[test]
    fn a_node_that_is_its_own_child_is_refused() {
        for (child, sound) in [(1, true), (LEAVES, false)] {
            let mut out = Writer::default();
            [&[0; 257][..], &[0; 256], &[0, 1, 0, child]].iter().for_each(|array| out.u32s(array));
            out.u32(LEAVES);
            out.words(&[0; 9]);
            let bytes = out.finish();
            assert_eq!(HuffmanWavelet::read(&mut Reader::new("test", &bytes)).is_ok(), sound);
        }
    }
}
