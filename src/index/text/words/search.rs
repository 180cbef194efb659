//! Substring search in a `words` index.
//!
//! `locate` finds the signs of an [`Anchor`] through the wavelet tree. `test` cannot know how often
//! it will be called, so it moves to a faster method whenever it has spent what that method costs to
//! prepare. It first reads the text; then passes over most tokens by the first byte of their code; and
//! at last, for a needle that may stand anywhere, lists all its signs.

use super::WordIndex;
use super::anchor::{Anchor, FirstBytes, first_bytes, openers};
use super::reader::{Tokens, WordReader};
use crate::index::text::{
    Hit, Occurrences, Placement, Segments, TextIndex, TextReader, TextSearch,
};

/// Rough nanoseconds to read a token far from the last, and one in a row.
const JUMP_COST: u64 = 100;
const READ_COST: u64 = 10;
/// The most signs that `test` keeps in memory.
const MAX_LISTED: u64 = 1 << 20;

pub struct WordSearch<'a> {
    index: &'a WordIndex<'a>,
    reader: WordReader<'a>,
    needle: String,
    placement: Placement,
    /// Without and with seams, each once it has been chosen.
    anchors: [Option<Option<Anchor>>; 2],
    /// What `test` has spent.
    spent: u64,
    filter: Option<FirstBytes>,
    /// What it costs to list the signs in the whole stream, and their positions once they are listed.
    listing_price: u64,
    signs: Option<Vec<u32>>,
    text: Vec<u8>,
}

impl<'a> WordSearch<'a> {
    pub fn new(index: &'a WordIndex<'a>, needle: &str, placement: Placement) -> Self {
        Self {
            index,
            reader: WordReader::new(index),
            needle: needle.into(),
            placement,
            anchors: [None, None],
            spent: 0,
            filter: None,
            listing_price: u64::MAX,
            signs: None,
            text: Vec::new(),
        }
    }

    /// The anchor, with the reader and the needle to verify it by.
    #[inline]
    fn anchor(&mut self, seams: bool) -> Option<(&Anchor, &mut WordReader<'a>, &[u8])> {
        let seams = seams && self.index.glue.is_some();
        let choose = || Anchor::choose(self.index, &self.needle, self.placement, seams);
        let anchor = self.anchors[usize::from(seams)].get_or_insert_with(choose).as_ref()?;
        Some((anchor, &mut self.reader, self.needle.as_bytes()))
    }

    /// Adds `cost` to what has been spent, and says whether that has reached `price`.
    fn has_paid(&mut self, cost: u64, price: u64) -> bool {
        self.spent += cost;
        self.spent > price
    }

    fn contains(&mut self, segments: Segments, tokens: Tokens) -> bool {
        if self.needle == " " {
            return self.reader.has_space(tokens);
        }
        let index = self.index;
        if self.filter.is_none() {
            let cost = JUMP_COST + tokens.len() as u64 * READ_COST + self.text.len() as u64 / 4;
            if !self.has_paid(cost, index.vocabulary.scan_cost()) {
                self.text.clear();
                self.reader.append(segments, &mut self.text);
                return memchr::memmem::find(&self.text, self.needle.as_bytes()).is_some();
            }
            let Some((anchor, ..)) = self.anchor(true) else { return false };
            let price = (anchor.frequency() <= MAX_LISTED)
                .then(|| index.find_cost(&anchor.signs, anchor.frequency()));
            self.filter = Some(first_bytes(index, &anchor.signs));
            (self.spent, self.listing_price) = (0, price.unwrap_or(u64::MAX));
        }
        let (mut from, mut found) = (tokens.start, false);
        while !found && let Some(at) = self.next_sign(from..tokens.end) {
            if let Some((anchor, reader, needle)) = self.anchor(true) {
                anchor.verify(reader, needle, at, &tokens, &mut |_| found = true);
            }
            from = at + 1;
        }
        found
    }

    /// The first of `tokens` that may be a sign.
    #[inline]
    fn next_sign(&mut self, tokens: Tokens) -> Option<u32> {
        let sequence = &self.index.sequence;
        if self.signs.is_none() && self.spent > self.listing_price {
            self.signs = Some(sequence.find_all(&self.anchor(true)?.0.signs, 0..sequence.len()));
        }
        if let Some(signs) = &self.signs {
            let next = signs.get(signs.partition_point(|&at| at < tokens.start));
            return next.copied().filter(|&at| at < tokens.end);
        }
        let filter = self.filter.as_ref()?;
        let bytes = sequence.first_bytes(tokens.clone());
        let offset = bytes.iter().position(|&byte| filter[usize::from(byte)]);
        self.spent += offset.map_or(bytes.len() as u64, |offset| offset as u64 + JUMP_COST);
        Some(tokens.start + offset? as u32)
    }

    fn starts(&mut self, mut tokens: Tokens) -> bool {
        let index = self.index;
        let price = (self.needle.len() as u64 + 4) * 4 * JUMP_COST;
        if self.filter.is_none() && self.has_paid(JUMP_COST, price) {
            self.filter = Some(first_bytes(index, &openers(index, &self.needle, self.placement)));
        }
        let first_byte = |at: u32| index.sequence.first_bytes(at..at + 1)[0];
        // Where glue is frequent, its code is one byte, which is its id.
        let short_glue = index.glue.filter(|&glue| glue < index.sequence.code().stoppers());
        tokens.start += u32::from(short_glue == Some(first_byte(tokens.start).into()));
        if self.filter.as_ref().is_some_and(|filter| !filter[usize::from(first_byte(tokens.start))])
        {
            return false;
        }
        let end = self.reader.starts_with(tokens.clone(), false, self.needle.as_bytes());
        end.is_some_and(|end| self.placement == Placement::Start || end == (tokens.end, true))
    }

    /// The hits of occurrences, given in order, less those that are plainly out of place.
    fn hits(&mut self, occurrences: &mut dyn Iterator<Item = Tokens>) -> Vec<Hit> {
        let boundaries = self.index.boundaries();
        let (mut cursor, mut hits) = (boundaries.cursor(), Vec::new());
        for tokens in occurrences {
            let mut end = cursor.seek(tokens.start + 1);
            let first = cursor.index() - 1;
            let mut last = first;
            if end < Some(tokens.end) {
                let mut ahead = cursor;
                end = ahead.seek(tokens.end);
                last = ahead.index() - 1;
            }
            // Glue may come before a segment's first word.
            let misplaced = self.placement.holds_end() && end != Some(tokens.end)
                || self.placement.holds_start() && boundaries.get(first) + 1 < tokens.start;
            if !misplaced && hits.last() != Some(&Hit { first, last }) {
                hits.push(Hit { first, last });
            }
        }
        hits
    }
}

impl Occurrences for WordSearch<'_> {
    fn estimate(&mut self, seams: bool) -> u64 {
        let everywhere = self.index.sequence.len().into();
        self.anchor(seams).map_or(everywhere, |(anchor, ..)| {
            // Few of the places where a piece might be split hold it.
            anchor.intact_frequency + anchor.split_frequency.div_ceil(16)
        })
    }

    fn locate_cost(&mut self, within: Segments, seams: bool) -> u64 {
        let (index, weight) = (self.index, u64::from(self.reader.weight(within.clone())));
        let Some((anchor, _, needle)) = self.anchor(seams) else {
            return index.scan_cost(within.len() as u64, within.len() as u64, weight);
        };
        let reading = if anchor.is_proof(needle) { 0 } else { anchor.frequency() * JUMP_COST };
        index.share(index.find_cost(&anchor.signs, anchor.frequency()) + reading, within)
    }

    fn locate(&mut self, within: Segments, seams: bool) -> Vec<Hit> {
        let (index, tokens) = (self.index, self.reader.tokens(within.clone()));
        let Some((anchor, reader, needle)) = self.anchor(seams) else {
            let spaced = within.filter(|&segment| self.test(segment..segment + 1));
            return spaced.map(|segment| Hit { first: segment, last: segment }).collect();
        };
        let signs = index.sequence.find_all(&anchor.signs, tokens.clone());
        if anchor.is_proof(needle) {
            return self.hits(&mut signs.into_iter().map(|at| at..at + 1));
        }
        let mut found = Vec::new();
        let mut report = |hit: Tokens| found.push(u64::from(hit.start) << 32 | u64::from(hit.end));
        signs.into_iter().for_each(|at| anchor.verify(reader, needle, at, &tokens, &mut report));
        found.sort_unstable();
        self.hits(&mut found.into_iter().map(|hit| (hit >> 32) as u32..hit as u32))
    }
}

impl TextSearch for WordSearch<'_> {
    fn test(&mut self, segments: Segments) -> bool {
        let tokens = self.reader.tokens(segments.clone());
        match self.placement {
            _ if tokens.is_empty() => false,
            Placement::Anywhere => self.contains(segments, tokens),
            Placement::Start | Placement::Whole => self.starts(tokens),
            Placement::End => {
                self.reader.ends_with(tokens, false, self.needle.as_bytes()).is_some()
            }
        }
    }
}
