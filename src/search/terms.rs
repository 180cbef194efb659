//! What a reader typed, as terms, and how well a word of a page answers one.

use std::ops::Range;

use super::stem::Stemmer;
use super::words::{Kind, Shape, each_word};

/// The ranking keeps a bit for each term.
const MAX_TERMS: usize = 32;
const MAX_TEXT: usize = 1000;

/// Each step down is more than any number of occurrences can make up for.
const STEM: f32 = 0.62;
const PREFIX: f32 = 0.4;
const INFIX: f32 = 0.25;

/// Where in a longer word a term may stand.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Whole,
    Prefix,
    /// Anywhere; a site fetches only the most frequent such words.
    CommonInfixes,
    EveryInfix,
}

pub struct Term {
    pub typed: String,
    pub folded: String,
    pub shape: Shape,
    pub kind: Kind,
    pub reach: Reach,
    /// In quotation marks: not stemmed, completed or corrected.
    pub quoted: bool,
    /// Whether it must come straight after the term before.
    pub joined: bool,
    /// The words that it may be a slip for.
    pub guesses: Vec<String>,
    /// Its place in what was typed.
    range: Range<usize>,
}

/// Signs come last, so that the words are in a row.
pub fn parse(text: &str) -> Vec<Term> {
    let text =
        &text[..(0..=MAX_TEXT.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)];
    let (mut words, mut signs) = (Vec::<Term>::new(), Vec::new());
    let quotes = |range: Range<usize>| text[range].matches(['"', '“', '”', '„']).count();
    each_word(text, &mut |word| {
        let (range, kind) = (word.range.clone(), word.kind);
        // A quotation mark that is not closed is only punctuation.
        let quoted = quotes(0..range.start) % 2 == 1 && quotes(range.end..text.len()) > 0;
        let follows = |last: &Term| {
            let unbroken =
                last.range.end == range.start && kind == Kind::Single && last.kind == kind;
            unbroken || quoted && quotes(last.range.end..range.start) == 0
        };
        let joined = kind != Kind::Sign && words.last().is_some_and(follows);
        let (folded, shape, reach, guesses) =
            (word.folded.into(), word.shape, Reach::Whole, Vec::new());
        let list = if kind == Kind::Sign { &mut signs } else { &mut words };
        list.push(Term {
            typed: text[range.clone()].into(),
            folded,
            shape,
            kind,
            reach,
            quoted,
            joined,
            guesses,
            range,
        });
    });
    if let Some(last) =
        words.last_mut().filter(|last| last.range.end == text.len() && last.kind == Kind::Spaced)
    {
        last.reach = Reach::Prefix;
    }
    // Beside words, a sign counts only if it stands alone and is more than a dash.
    let touches = |sign: &Term| {
        words
            .iter()
            .any(|word| word.range.end == sign.range.start || word.range.start == sign.range.end)
    };
    signs.retain(|sign| words.is_empty() || sign.folded.len() > 1 && !touches(sign));
    words.extend(signs);
    words.truncate(MAX_TERMS);
    words
}

/// `text` with each term replaced by its guess, where `chosen` has one more than the guess's number.
pub fn correct(text: &str, terms: &[Term], chosen: &[u8]) -> String {
    let (mut out, mut done) = (String::new(), 0);
    for (term, &chosen) in terms.iter().zip(chosen) {
        if let Some(guess) = term.guesses.get(usize::from(chosen).wrapping_sub(1)) {
            out.extend([&text[done..term.range.start], guess]);
            done = term.range.end;
        }
    }
    out + &text[done..]
}

impl Term {
    /// Whether its other forms count.
    pub fn is_loose(&self) -> bool {
        self.kind == Kind::Spaced && !self.quoted
    }

    pub fn may_widen(&self) -> bool {
        self.is_loose() && self.folded.chars().count() >= 3
    }

    pub fn may_correct(&self) -> bool {
        self.is_loose()
            && self.folded.chars().count() >= 2
            && !self.folded.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// What all its words start with, infixes and guesses aside.
    pub fn shared_start(&self, stemmer: Stemmer) -> &str {
        if self.is_loose() { stemmer.shared_start(&self.folded) } else { &self.folded }
    }

    /// Prepares to weigh folded words. It gives how well one answers, from 0 to 1, and one more than the
    /// number of the guess that it is, if any.
    pub fn weigher(&self, stemmer: Stemmer) -> impl Fn(&str) -> Option<(f32, u8)> {
        let (start, stem) = (self.shared_start(stemmer), stemmer.stem(&self.folded));
        move |word| {
            let nearness = 0.8 + 0.2 * self.folded.len() as f32 / word.len() as f32;
            let starts = word.starts_with(start);
            let quality = if starts && word == self.folded {
                1.0
            } else if starts && self.is_loose() && stemmer.stem(word) == stem {
                STEM
            } else if let Some(at) = self.guesses.iter().position(|guess| guess == word) {
                return Some((STEM, at as u8 + 1));
            } else if starts && self.reach >= Reach::Prefix && word.starts_with(&self.folded) {
                PREFIX * nearness
            } else if self.reach > Reach::Prefix
                && word.len() > self.folded.len()
                && self.is_inside(word)
            {
                INFIX * nearness
            } else {
                return None;
            };
            Some((quality, 0))
        }
    }

    pub fn is_inside(&self, word: &str) -> bool {
        let own = self.folded.as_bytes();
        word.as_bytes().windows(own.len()).any(|window| window[0] == own[0] && window == own)
    }

    /// How well the way a word is written fits the way the term is, from 0 to 1.
    pub fn fit(&self, shape: Shape) -> f32 {
        let part = |own: u8, other: u8, if_typed: f32, if_not: f32| match own {
            _ if own == other => 1.0,
            0 => if_not,
            _ => if_typed,
        };
        let own = self.shape;
        part(own.capitals, shape.capitals, 0.8, 0.95)
            * part(own.accents, shape.accents, STEM, STEM)
            * part(own.before, shape.before, 0.75, 0.9)
            * part(
                own.after,
                shape.after,
                if b"-_/".contains(&own.after) { 0.75 } else { PREFIX },
                0.85,
            )
    }
}
