//! Chooses where to look for a needle: at the tokens that can hold its rarest piece.
//!
//! A *piece* is a token of the needle itself. In the text it lies *intact* inside one token, or it is
//! split over several segments; then the last part, its *tail*, starts a token. A split word also has
//! glue before its tail, which is the better sign where seams are rare.

use std::ops::Range;

use super::WordIndex;
use super::reader::{Tokens, WordReader};
use super::tokens::{Class, tokens};
use super::vocabulary::{Fit, Token};
use crate::index::text::{Placement, Segments};
use crate::succinct::BitSet;

/// Rough nanoseconds to find one token in the sequence, and to look one piece up in the vocabulary.
const FIND_COST: u64 = 220;
const LOOKUP_COST: u64 = 600;
/// About how many bytes a vector scan passes in a nanosecond.
const SCAN_SPEED: u64 = 16;

impl WordIndex<'_> {
    /// The rough cost of listing all the occurrences of `tokens`, which has this `frequency`.
    pub(super) fn find_cost(&self, tokens: &BitSet, frequency: u64) -> u64 {
        frequency * FIND_COST + self.sequence.scan_len(tokens) / SCAN_SPEED
    }

    /// The part of a cost for the whole stream that falls to `within`.
    pub(super) fn share(&self, cost: u64, within: Segments) -> u64 {
        let weight = self.boundaries().get(within.end) - self.boundaries().get(within.start);
        cost * (u64::from(weight) * 1024 / u64::from(self.sequence.len().max(1)) + 1) / 1024
    }
}

/// Which bytes start the code of some token in a set.
pub type FirstBytes = [bool; 256];

/// Tokens of the vocabulary, and about how often they occur.
#[derive(Default)]
pub struct Choice {
    ids: Vec<Range<u32>>,
    pub frequency: u64,
}

impl Choice {
    pub fn add(&mut self, index: &WordIndex, piece: &[u8], fit: Fit) {
        let known = self.ids.len();
        index.vocabulary.find(piece, fit, &mut self.ids);
        self.count_from(index, known);
    }

    pub fn add_between(&mut self, index: &WordIndex, low: &[u8], high: &[u8]) {
        let known = self.ids.len();
        index.vocabulary.between(low, high, &mut self.ids);
        self.count_from(index, known);
    }

    fn count_from(&mut self, index: &WordIndex, first: usize) {
        for ids in &self.ids[first..] {
            self.frequency += index.vocabulary.frequency(ids.clone());
        }
    }

    pub fn set(&self, index: &WordIndex) -> BitSet {
        let mut set = BitSet::new(index.vocabulary.len());
        self.ids.iter().for_each(|ids| set.insert_range(ids.clone()));
        set
    }

    /// The tokens that show where `piece` may be split.
    fn of_splits(index: &WordIndex, piece: &str, class: Class, fit: Fit, seams: bool) -> Self {
        let (mut glue, mut tails) = (Self::default(), Self::default());
        let cuts = (1..piece.len()).filter(|&at| piece.is_char_boundary(at));
        let mut limit = u64::MAX;
        if class == Class::Word {
            if !seams || index.glue.is_none() {
                return tails;
            }
            glue.add(index, b"", Fit::WHOLE);
            limit = glue.frequency * FIND_COST;
        }
        let mut lookups = cuts.clone().count() as u64 * LOOKUP_COST;
        for at in cuts {
            if lookups + tails.frequency * FIND_COST > limit {
                return glue;
            }
            tails.add(index, &piece.as_bytes()[at..], Fit { start: true, end: fit.end });
            lookups -= LOOKUP_COST;
        }
        if tails.frequency * FIND_COST > limit { glue } else { tails }
    }
}

pub struct Anchor {
    /// The piece's place in the needle.
    piece: Range<usize>,
    intact: BitSet,
    /// The tokens worth a look: those in `intact`, and either glue or the tails.
    pub signs: BitSet,
    /// Whether any of `signs` stands for a split.
    splits: bool,
    /// About how often the piece occurs intact, and how often the signs of a split do.
    pub intact_frequency: u64,
    pub split_frequency: u64,
}

impl Anchor {
    /// There is none for a lone space, which the sequence need not hold.
    pub fn choose(
        index: &WordIndex,
        needle: &str,
        placement: Placement,
        seams: bool,
    ) -> Option<Self> {
        let mut best: Option<(Range<usize>, Choice, Choice)> = None;
        let mut least = u64::MAX;
        // The first piece comes last, because it may need a scan that a rare piece makes needless.
        for (place, class) in tokens(needle).skip(1).chain(tokens(needle).take(1)) {
            let (piece, fit) = (&needle[place.clone()], fit(needle, &place, class, placement));
            let cost = if fit.start { LOOKUP_COST } else { index.vocabulary.scan_cost() };
            if piece == " " || least <= cost / FIND_COST {
                continue;
            }
            let mut intact = Choice::default();
            intact.add(index, piece.as_bytes(), fit);
            if intact.frequency < least {
                let splits = Choice::of_splits(index, piece, class, fit, seams);
                if intact.frequency + splits.frequency < least {
                    least = intact.frequency + splits.frequency;
                    best = Some((place, intact, splits));
                }
            }
        }
        let (piece, intact, mut signs) = best?;
        let splits = !signs.ids.is_empty();
        signs.ids.extend_from_slice(&intact.ids);
        Some(Self {
            piece,
            intact: intact.set(index),
            signs: signs.set(index),
            splits,
            intact_frequency: intact.frequency,
            split_frequency: signs.frequency,
        })
    }

    /// About how many signs the stream has.
    pub fn frequency(&self) -> u64 {
        self.intact_frequency + self.split_frequency
    }

    /// Whether every sign is an occurrence of `needle`, with no need to read around it.
    pub fn is_proof(&self, needle: &[u8]) -> bool {
        !self.splits && self.piece.len() == needle.len()
    }

    /// Reports the tokens of the occurrences in `within` that the token at `at` is a sign of.
    pub fn verify(
        &self,
        reader: &mut WordReader,
        needle: &[u8],
        mut at: u32,
        within: &Tokens,
        report: &mut dyn FnMut(Tokens),
    ) {
        let id = reader.id(at);
        if !self.signs.contains(id) {
            return;
        }
        let mut token = reader.entry(id);
        if self.intact.contains(id) {
            let found = if self.piece.start > 0 {
                match_around(reader, needle.split_at(self.piece.start), token, at, within)
            } else {
                let rest = &needle[self.piece.end..];
                reader.starts_with(at + 1..within.end, token.is_word, rest).map(|(end, _)| at..end)
            };
            found.into_iter().for_each(&mut *report);
        }
        if !self.splits || at == within.start {
            return;
        }
        if token.bytes.is_empty() {
            at += 1;
            token = reader.token(at);
        }
        for cut in self.piece.start + 1..self.piece.end {
            if token.bytes.first() == needle.get(cut)
                && let Some(found) = match_around(reader, needle.split_at(cut), token, at, within)
            {
                report(found);
            }
        }
    }
}

/// Which ends of a token the piece at `place` must reach.
fn fit(needle: &str, place: &Range<usize>, class: Class, placement: Placement) -> Fit {
    let alone = class == Class::Single;
    Fit {
        start: alone || place.start > 0 || placement.holds_start(),
        end: alone || place.end < needle.len() || placement.holds_end(),
    }
}

/// The tokens of an occurrence whose part `after` starts where `token` does, at `at`.
fn match_around(
    reader: &mut WordReader,
    (before, after): (&[u8], &[u8]),
    token: Token,
    at: u32,
    within: &Tokens,
) -> Option<Tokens> {
    let shared = token.bytes.len().min(after.len());
    let rest = after.strip_prefix(&token.bytes[..shared])?;
    let start = reader.ends_with(within.start..at, token.is_word, before)?;
    Some(start..reader.starts_with(at + 1..within.end, token.is_word, rest)?.0)
}

/// The tokens with which a text can open if it starts with `needle`, glue among them.
pub fn openers(index: &WordIndex, needle: &str, placement: Placement) -> BitSet {
    let mut choice = Choice::default();
    if let Some((place, class)) = tokens(needle).next() {
        let piece = &needle.as_bytes()[place.clone()];
        choice.add(index, piece, fit(needle, &place, class, placement));
        (0..piece.len()).for_each(|len| choice.add(index, &piece[..len], Fit::WHOLE));
    }
    choice.set(index)
}

pub fn first_bytes(index: &WordIndex, ids: &BitSet) -> FirstBytes {
    let mut bytes = [false; 256];
    ids.iter().for_each(|id| bytes[usize::from(index.sequence.code().first_byte(id))] = true);
    bytes
}
