//! A forest as balanced parentheses: a one opens a node and a zero closes it.
//!
//! A node is the position of its opening parenthesis, and *gap* `g` is the place just after
//! parenthesis `g`. In `(()())`, node 0 closes at 5, and encloses gap 2.
//!
//! The *excess* at a position is the number of nodes open before it. Both searches look for the
//! nearest place where it is one less: byte by byte in the first word, then by each word's greatest
//! drop, then in a tree of minima with eight children to a node (Navarro and Sadakane, *Fully
//! Functional Static and Dynamic Succinct Trees*). With a rank for every two words, that is 45% on top
//! of two bits a node. Searches are logarithmic in the distance; the rest is O(1).

use crate::Result;
use crate::format::{Reader, U32s, Words};

const FAN: u32 = 8;

pub struct Parens<'a> {
    len: u32,
    /// Filled up with ones, which never end a search.
    words: Words<'a>,
    ranks: U32s<'a>,
    /// How far the excess falls below its value at the start of each word.
    drops: &'a [u8],
    /// The least excess in each group of words, in each group of those groups, and so on.
    minima: Vec<U32s<'a>>,
}

impl<'a> Parens<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let (len, words) = (reader.u32("length")?, reader.words("parenthesis")?);
        let (ranks, drops) = (reader.u32s("rank")?, reader.bytes("excess")?);
        let count = words.len();
        reader.check(count == len / 64 + 1 && ranks.len() == count.div_ceil(2), "length")?;
        reader.check(drops.len() == count as usize, "excess")?;
        let (mut minima, mut below) = (Vec::new(), count);
        while below > FAN {
            below = below.div_ceil(FAN);
            let level = reader.u32s("minimum")?;
            reader.check(level.len() == below, "minimum")?;
            minima.push(level);
        }
        Ok(Self { len, words, ranks, drops, minima })
    }

    #[cfg(feature = "build")]
    pub fn write(out: &mut crate::format::Writer, bits: &super::BitBuffer) {
        let len = bits.len() as u32;
        let mut words = bits.words().to_vec();
        words.resize(len as usize / 64 + 1, 0);
        words[len as usize / 64] |= u64::MAX << (len % 64);
        let (mut ranks, mut drops, mut minima, mut rank) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for (at, word) in words.iter().enumerate() {
            let (mut drop, mut fallen) = (0, 0);
            for byte in word.to_le_bytes() {
                drop = drop.max(fallen + i32::from(FORWARD.reach[usize::from(byte)]));
                fallen += 8 - 2 * byte.count_ones() as i32;
            }
            if at % 2 == 0 {
                ranks.push(rank);
            }
            drops.push(drop as u8);
            minima.push(2 * rank - 64 * at as u32 - drop as u32);
            rank += word.count_ones();
        }
        out.u32(len);
        out.words(&words);
        out.u32s(&ranks);
        out.bytes(&drops);
        while minima.len() > FAN as usize {
            minima =
                minima.chunks(FAN as usize).flat_map(|group| group.iter().min()).copied().collect();
            out.u32s(&minima);
        }
    }

    /// The number of parentheses.
    #[inline]
    pub fn len(&self) -> u32 {
        self.len
    }

    #[inline(always)]
    pub fn is_open(&self, at: u32) -> bool {
        self.words.get(at / 64) >> (at % 64) & 1 == 1
    }

    /// How many nodes open before `at`: a node's number in preorder.
    #[inline]
    pub fn rank(&self, at: u32) -> u32 {
        let first_of_pair = self.words.get(at / 128 * 2).count_ones() * (at / 64 % 2);
        let own = (self.words.get(at / 64) & ((1 << (at % 64)) - 1)).count_ones();
        self.ranks.get(at / 128) + first_of_pair + own
    }

    /// How many nodes are open before `at`: a node's depth.
    #[inline]
    pub fn excess(&self, at: u32) -> u32 {
        2 * self.rank(at) - at
    }

    /// Where the innermost node around `gap` closes. For a node's own gap that is the node itself.
    #[inline]
    pub fn find_close(&self, gap: u32) -> u32 {
        let from = gap + 1;
        let word = !(!self.words.get(from / 64) >> (from % 64));
        if word & 1 == 0 {
            return from;
        }
        match forward_in_word(word, 1) {
            Some(offset) => from + offset,
            None => self.find_close_far(from),
        }
    }

    fn find_close_far(&self, from: u32) -> u32 {
        let target = self.excess(from) - 1;
        let at = self.nearest_word(from / 64, target, true);
        let fall = self.excess(at * 64) - target;
        at * 64 + forward_in_word(self.words.get(at), fall as i32).expect("the minima are true")
    }

    /// The innermost node around `gap`, which must lie inside one.
    #[inline]
    pub fn enclose(&self, gap: u32) -> u32 {
        let word = self.words.get(gap / 64) << (63 - gap % 64);
        if word >> 63 == 1 {
            return gap;
        }
        match backward_in_word(word, 1) {
            Some(offset) => gap - offset,
            None => self.enclose_far(gap),
        }
    }

    fn enclose_far(&self, gap: u32) -> u32 {
        let target = self.excess(gap + 1) - 1;
        let at = self.nearest_word(gap / 64, target, false);
        let fall = self.excess(at * 64 + 64) - target;
        at * 64 + 63
            - backward_in_word(self.words.get(at), fall as i32).expect("the minima are true")
    }

    /// The nearest word after or before word `from` in which the excess comes down to `target`.
    fn nearest_word(&self, from: u32, target: u32, forward: bool) -> u32 {
        let reaches = |level: usize, at: u32| match level {
            0 => self.excess(at * 64) <= target + u32::from(self.drops[at as usize]),
            _ => self.minima[level - 1].get(at) <= target,
        };
        let (step, first, last) = if forward { (1, 0, FAN - 1) } else { (-1, FAN - 1, 0) };
        let len =
            |level: usize| if level == 0 { self.words.len() } else { self.minima[level - 1].len() };
        let (mut level, mut at) = (0, from);
        loop {
            if at % FAN == last || forward && at + 1 == len(level) {
                assert!(level < self.minima.len(), "the parentheses are balanced");
                (level, at) = (level + 1, at / FAN);
                continue;
            }
            at = at.wrapping_add_signed(step);
            if reaches(level, at) {
                break;
            }
        }
        while level > 0 {
            (level, at) = (level - 1, at * FAN + first);
            while !reaches(level, at) {
                at = at.wrapping_add_signed(step);
            }
        }
        at
    }
}

/// How the excess falls inside each byte, read in one direction.
struct Falls {
    /// The greatest fall.
    reach: [u8; 256],
    /// After how many bits, less one, it has fallen by 1, 2, … 8.
    offset: [[u8; 8]; 256],
}

static FORWARD: Falls = falls(true);
static BACKWARD: Falls = falls(false);

const fn falls(forward: bool) -> Falls {
    let mut table = Falls { reach: [0; 256], offset: [[0; 8]; 256] };
    let mut byte = 0;
    while byte < 256 {
        let falling = if forward { !(byte as u8) } else { (byte as u8).reverse_bits() };
        let (mut bit, mut fallen) = (0, 0);
        while bit < 8 {
            fallen += if falling >> bit & 1 == 1 { 1 } else { -1 };
            if fallen > table.reach[byte] as i32 {
                table.reach[byte] = fallen as u8;
                table.offset[byte][fallen as usize - 1] = bit;
            }
            bit += 1;
        }
        byte += 1;
    }
    table
}

/// The lowest bit of `word` after which the excess has fallen by `fall`.
#[inline]
fn forward_in_word(word: u64, mut fall: i32) -> Option<u32> {
    for shift in (0..64).step_by(8) {
        let byte = usize::from((word >> shift) as u8);
        if fall <= i32::from(FORWARD.reach[byte]) {
            return Some(shift + u32::from(FORWARD.offset[byte][(fall - 1) as usize % 8]));
        }
        fall += 2 * byte.count_ones() as i32 - 8;
    }
    None
}

/// The same from the top of `word` downward, as a distance from the top bit.
#[inline]
fn backward_in_word(word: u64, mut fall: i32) -> Option<u32> {
    for shift in (0..64).step_by(8) {
        let byte = (word << shift >> 56) as usize;
        if fall <= i32::from(BACKWARD.reach[byte]) {
            return Some(shift + u32::from(BACKWARD.offset[byte][(fall - 1) as usize % 8]));
        }
        fall += 8 - 2 * byte.count_ones() as i32;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::succinct::{BitBuffer, round_trip};

    #[test]
    fn navigation_agrees_with_a_stack_on_flat_deep_and_bushy_forests() {
        let mut rng = fastrand::Rng::with_seed(4);
        for (nodes, descend) in
            [(0, 50), (1, 50), (32, 50), (256, 50), (40_000, 10), (40_000, 50), (40_000, 90)]
        {
            let (mut bits, mut stack) = (BitBuffer::default(), Vec::new());
            let (mut around, mut closes, mut ranks) = (Vec::new(), vec![0; 2 * nodes], Vec::new());
            let mut opened = 0;
            for at in 0..2 * nodes as u32 {
                ranks.push((opened as u32, stack.len() as u32));
                let keep = stack.len() == 1 && rng.u32(..3000) > 0;
                let open = opened < nodes && (stack.is_empty() || keep || rng.u32(..100) < descend);
                if open {
                    stack.push(at);
                    opened += 1;
                } else {
                    closes[stack.pop().unwrap() as usize] = at;
                }
                bits.push(open);
                around.push(stack.last().copied());
            }
            let parens = round_trip(|out| Parens::write(out, &bits), Parens::read);
            for (gap, node) in (0..).zip(around) {
                assert_eq!((parens.rank(gap), parens.excess(gap)), ranks[gap as usize]);
                assert_eq!(parens.is_open(gap), node == Some(gap));
                if let Some(node) = node {
                    assert_eq!(parens.enclose(gap), node);
                    assert_eq!(parens.find_close(gap), closes[node as usize]);
                }
            }
        }
    }
}
