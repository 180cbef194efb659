//! Reads a `words` index: writes its text out, or compares it with a needle without copying it.

use std::ops::Range;

use super::WordIndex;
use super::tokens::{Class, tokens};
use super::vocabulary::{Fit, Scratch, Token};
use crate::index::text::{MAX_TEXT, Segments, TextReader};
use crate::succinct::{Cursor, Decoder, RUN};

/// Positions in the sequence of tokens.
pub type Tokens = Range<u32>;

/// So many tokens are read in the time of a look-up in the vocabulary.
const FEW: usize = 32;

pub struct WordReader<'a> {
    index: &'a WordIndex<'a>,
    decoder: Decoder<'a>,
    boundaries: Cursor<'a>,
    /// The last answer of [`Self::tokens`]: callers often weigh segments and then read them.
    last: (Segments, Tokens),
    ids: [u32; RUN],
    scratch: Box<Scratch>,
}

impl<'a> WordReader<'a> {
    pub fn new(index: &'a WordIndex<'a>) -> Self {
        let (decoder, boundaries) = (index.sequence.decoder(), index.boundaries().cursor());
        Self {
            index,
            decoder,
            boundaries,
            last: (0..0, 0..0),
            ids: [0; RUN],
            scratch: Box::new(Scratch::EMPTY),
        }
    }

    #[inline]
    pub fn tokens(&mut self, segments: Segments) -> Tokens {
        if segments != self.last.0 {
            let start = match segments.start == self.last.0.end {
                true => self.last.1.end,
                false => self.boundaries.get(segments.start),
            };
            self.last = (segments.clone(), start..self.boundaries.get(segments.end));
        }
        self.last.1.clone()
    }

    pub fn id(&mut self, at: u32) -> u32 {
        self.decoder.seek(at, 0);
        self.decoder.read()
    }

    #[inline]
    pub fn entry(&self, id: u32) -> Token<'a> {
        self.index.vocabulary.get(id)
    }

    #[inline]
    pub fn token(&mut self, at: u32) -> Token<'a> {
        let id = self.id(at);
        self.entry(id)
    }

    /// Whether the text of `tokens` starts with `text`. If so, returns the position after the last
    /// token that this takes, and whether it takes all of that token.
    pub fn starts_with(
        &mut self,
        tokens: Tokens,
        mut after_word: bool,
        mut text: &[u8],
    ) -> Option<(u32, bool)> {
        let mut at = tokens.start;
        while !text.is_empty() {
            let token = (at < tokens.end).then(|| self.token(at))?;
            at += 1;
            if after_word && token.is_word {
                text = text.strip_prefix(b" ")?;
            }
            if token.bytes.len() > text.len() {
                return token.bytes.starts_with(text).then_some((at, false));
            }
            (text, after_word) = (text.strip_prefix(token.bytes)?, token.is_word);
        }
        Some((at, true))
    }

    /// Whether the text of `tokens` ends with `text`. If so, returns the first token that this takes.
    pub fn ends_with(
        &mut self,
        tokens: Tokens,
        mut before_word: bool,
        mut text: &[u8],
    ) -> Option<u32> {
        let mut at = tokens.end;
        while !text.is_empty() {
            let token = (at > tokens.start).then(|| self.token(at - 1))?;
            at -= 1;
            if before_word && token.is_word {
                text = text.strip_suffix(b" ")?;
            }
            if token.bytes.len() > text.len() {
                return token.bytes.ends_with(text).then_some(at);
            }
            (text, before_word) = (text.strip_suffix(token.bytes)?, token.is_word);
        }
        Some(at)
    }

    /// Whether the text of `tokens` has a space, stored or implied.
    pub fn has_space(&mut self, mut tokens: Tokens) -> bool {
        let mut after_word = false;
        tokens.any(|at| {
            let Token { bytes, is_word } = self.token(at);
            let implied = std::mem::replace(&mut after_word, is_word) && is_word;
            implied || !is_word && bytes.contains(&b' ')
        })
    }
}

impl TextReader for WordReader<'_> {
    fn append(&mut self, segments: Segments, out: &mut Vec<u8>) {
        let tokens = self.tokens(segments);
        if tokens.is_empty() {
            return;
        }
        crate::budget::note(tokens.len());
        self.decoder.seek(tokens.start, tokens.len() as u32);
        let (vocabulary, mut after_word) = (&self.index.vocabulary, false);
        let held = out.len();
        let mut left = tokens.len();
        while left > 0 {
            let ids = &mut self.ids[..RUN.min(left)];
            left -= ids.len();
            self.decoder.read_run(ids);
            after_word = vocabulary.append(ids, after_word, &mut self.scratch, out);
            assert!(out.len() - held <= MAX_TEXT, "no index holds more text");
        }
    }

    fn weight(&mut self, segments: Segments) -> u32 {
        self.tokens(segments).len() as u32
    }

    /// A word that starts inside the needle starts a token of the text, which is that word unless glue
    /// splits it. Most tokens show by the first byte of their code that they are neither.
    fn surely_lacks(&mut self, segments: Segments, needle: &str) -> bool {
        let (index, range) = (self.index, self.tokens(segments));
        let words = tokens(needle).skip(1).filter(|(_, class)| *class != Class::Separator);
        let Some((word, _)) =
            words.max_by_key(|(word, _)| word.len()).filter(|_| range.len() > FEW)
        else {
            return false;
        };
        let (fit, mut ids) = (Fit { start: true, end: word.end < needle.len() }, Vec::new());
        ids.extend(index.glue.map(|glue| glue..glue + 1));
        index.vocabulary.find(&needle.as_bytes()[word], fit, &mut ids);
        let mut is_sign = [false; 256];
        for run in &ids {
            if run.len() > FEW {
                return false;
            }
            run.clone()
                .for_each(|id| is_sign[usize::from(index.sequence.code().first_byte(id))] = true);
        }
        crate::budget::note(range.len() / 16);
        let first_bytes = index.sequence.first_bytes(range.clone());
        for at in 0..first_bytes.len() {
            if is_sign[usize::from(first_bytes[at])] {
                let id = self.id(range.start + at as u32);
                if ids.iter().any(|run| run.contains(&id)) {
                    return false;
                }
            }
        }
        true
    }
}
