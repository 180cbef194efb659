//! The words of a query, under their match options, and the words of a text.

use std::borrow::Cow;
use std::ops::Range;

use super::selection::{Case, Setting};
use crate::search::stem::Stemmer;
use crate::search::words::{Kind, each_word, is_invisible, push_unaccented};
use crate::unicode::{LOWER, UPPER};
use crate::{Error, ErrorCode, Result};

/// Stands for a wildcard while a query is cut into words: a noncharacter, which counts as a letter.
const WILD: char = '\u{FDD0}';
/// The search box's folding may cut a word of more bytes than this.
const SHORT: usize = 40;

#[derive(Clone, Copy, Default)]
pub struct Options<'s> {
    wildcards: bool,
    stemming: bool,
    case: Case,
    diacritics: bool,
    language: &'s str,
    stop_words: &'s [String],
}

/// What tells words apart, besides their letters.
#[derive(Clone, Copy)]
struct Folding {
    case: bool,
    diacritics: bool,
}

pub struct Term {
    folding: Folding,
    key: String,
    test: Test,
}

enum Test {
    Equal,
    Stem(Stemmer),
    /// The least and the most characters for each [`WILD`] in the key.
    Wild(Vec<[usize; 2]>),
    StopWord,
}

pub struct Token {
    pub range: Range<usize>,
    folded: Range<usize>,
    pub sentence: i32,
}

#[derive(Default)]
pub struct Tokens {
    pub list: Vec<Token>,
    folded: String,
}

impl Tokens {
    pub fn read(&mut self, text: &str, breaks: &[usize]) {
        self.list.clear();
        self.folded.clear();
        let (mut from, mut last_end, mut sentence) = (0, 0, 0);
        for &to in breaks.iter().chain(&[text.len()]) {
            each_word(text.get(from..to).unwrap_or_default(), &mut |word| {
                if word.kind != Kind::Sign {
                    let range = from + word.range.start..from + word.range.end;
                    let between = &text[last_end..range.start];
                    let after_tag = last_end <= from;
                    sentence += i32::from(between != " " && ends_sentence(between, after_tag));
                    last_end = range.end;
                    let folded = self.folded.len()..self.folded.len() + word.folded.len();
                    self.folded.push_str(word.folded);
                    self.list.push(Token { range, folded, sentence });
                }
            });
            from = to;
        }
    }

    /// Word number `at` of `text`, as written and as folded.
    pub fn word<'t>(&'t self, text: &'t str, at: usize) -> [&'t str; 2] {
        let token = &self.list[at];
        [&text[token.range.clone()], &self.folded[token.folded.clone()]]
    }
}

/// Whether what stands between two words has a full stop, and then a space or a tag.
fn ends_sentence(between: &str, has_tag: bool) -> bool {
    let mut stopped = false;
    between.chars().any(|c| {
        stopped |= matches!(c, '.' | '!' | '?');
        stopped && (has_tag || c.is_whitespace()) || matches!(c, '。' | '！' | '？')
    })
}

impl Folding {
    fn key<'t>(self, [written, folded]: [&'t str; 2]) -> Cow<'t, str> {
        // Kana and ideographs have no case, and a voicing mark is no diacritic.
        let is_kana = written.as_bytes().first() == Some(&0xE3);
        if is_kana || !self.case && !self.diacritics && folded.len() < SHORT {
            return folded.into();
        }
        let mut key = String::new();
        for c in written.chars().filter(|&c| !is_invisible(c)) {
            let lower = LOWER.of(c);
            if self.case && lower != c {
                // Marks the next letter as a capital.
                key.push('^');
            }
            if self.diacritics {
                key.push(if lower == 'ς' { 'σ' } else { lower });
            } else {
                push_unaccented(lower, &mut key);
            }
        }
        key.into()
    }
}

impl<'s> Options<'s> {
    pub fn set(&mut self, setting: &'s Setting) {
        match setting {
            Setting::Wildcards(on) => self.wildcards = *on,
            Setting::Stemming(on) => self.stemming = *on,
            Setting::Case(case) => self.case = *case,
            Setting::Diacritics(on) => self.diacritics = *on,
            Setting::Language(language) => self.language = language,
            Setting::StopWords(words) => self.stop_words = words,
            Setting::NoThesaurus => {}
        }
    }

    /// Appends the words of `query`.
    pub fn terms(&self, query: &str, out: &mut Vec<Term>) -> Result<()> {
        let stemmer = Stemmer::of(self.language);
        if self.stemming && stemmer == Stemmer::of("und") {
            let message = ["stemming is not supported for the language `", self.language, "`"];
            return Err(Error::new(ErrorCode::Unsupported, message.concat()));
        }
        let (mut text, mut gaps) = (String::from(query), Vec::new());
        if self.wildcards {
            text = without_wildcards(query, &mut gaps).ok_or_else(|| {
                let message = "` has a bad wildcard: write `.`, `.?`, `.*`, `.+` or `.{1,3}`, and `\\\\` for a backslash";
                Error::new(ErrorCode::Type, ["`", query, message].concat())
            })?;
        }
        match self.case {
            Case::Lower => text = LOWER.convert(&text),
            Case::Upper => text = UPPER.convert(&text),
            _ => {}
        }
        let folding = Folding { case: self.case != Case::Insensitive, diacritics: self.diacritics };
        let (mut tokens, mut stop, mut gaps) = (Tokens::default(), Tokens::default(), &gaps[..]);
        tokens.read(&text, &[]);
        for at in 0..tokens.list.len() {
            let mut key = folding.key(tokens.word(&text, at)).into_owned();
            let own;
            (own, gaps) = gaps.split_at(key.chars().filter(|&c| c == WILD).count().min(gaps.len()));
            let is_key = |word: &String| {
                stop.read(word, &[]);
                stop.list.len() == 1 && folding.key(stop.word(word, 0)) == key
            };
            let test = if !own.is_empty() {
                Test::Wild(own.into())
            } else if self.stop_words.iter().any(is_key) {
                Test::StopWord
            } else if self.stemming {
                key = stem(stemmer, &key);
                Test::Stem(stemmer)
            } else {
                Test::Equal
            };
            out.push(Term { folding, key, test });
        }
        Ok(())
    }
}

/// The stem of a key, with the marks of the capitals that stand in it.
fn stem(stemmer: Stemmer, key: &str) -> String {
    if !key.contains('^') {
        return stemmer.stem(key);
    }
    let letters: String = key.chars().filter(|&c| c != '^').collect();
    let (mut written, mut marked) = (key.chars(), String::new());
    for c in stemmer.stem(&letters).chars() {
        if written.next() == Some('^') {
            marked.push('^');
            written.next();
        }
        marked.push(c);
    }
    marked
}

fn without_wildcards(query: &str, gaps: &mut Vec<[usize; 2]>) -> Option<String> {
    let (mut text, mut rest) = (String::new(), query.chars());
    while let Some(c) = rest.next() {
        if c != '.' {
            let c = if c == '\\' { rest.next()? } else { c };
            text.push(if c == WILD { ' ' } else { c });
            continue;
        }
        text.push(WILD);
        let before = rest.clone();
        gaps.push(match rest.next() {
            Some('?') => [0, 1],
            Some('*') => [0, usize::MAX],
            Some('+') => [1, usize::MAX],
            Some('{') => {
                let (range, after) = rest.as_str().split_once('}')?;
                let (least, most) = range.split_once(',')?;
                rest = after.chars();
                [least.parse().ok()?, most.parse().ok()?]
            }
            _ => {
                rest = before;
                [1, 1]
            }
        });
    }
    Some(text)
}

impl Term {
    pub fn is_stop_word(&self) -> bool {
        matches!(self.test, Test::StopWord)
    }

    pub fn accepts(&self, word: [&str; 2]) -> bool {
        let key = self.folding.key(word);
        match &self.test {
            Test::Equal => key == self.key,
            // No stemmer changes the first two letters, and most words fail there.
            Test::Stem(stemmer) => {
                key.bytes().take(2).eq(self.key.bytes().take(2)) && stem(*stemmer, &key) == self.key
            }
            Test::Wild(gaps) => fits(&self.key, gaps, &key),
            Test::StopWord => true,
        }
    }
}

/// Keeps every place in `word` that the pattern so far can end at, so it never backtracks.
fn fits(pattern: &str, gaps: &[[usize; 2]], word: &str) -> bool {
    let mut literals = pattern.split(WILD);
    let Some(word) = literals.next().and_then(|first| word.strip_prefix(first)) else {
        return false;
    };
    let mut places = vec![0];
    for (literal, &[least, most]) in literals.zip(gaps) {
        // `taken` characters stand before `at`, and `open` has that number for each place passed.
        let (mut next, mut open, mut oldest, mut taken) = (Vec::new(), Vec::new(), 0, 0);
        for at in (0..=word.len()).filter(|&at| word.is_char_boundary(at)) {
            open.extend((places.get(open.len()) == Some(&at)).then_some(taken));
            if word[..at].ends_with('^') {
                continue;
            }
            while open.get(oldest).is_some_and(|from| taken - from > most) {
                oldest += 1;
            }
            let is_reached = open.get(oldest).is_some_and(|from| taken - from >= least);
            next.extend(
                (is_reached && word[at..].starts_with(literal)).then_some(at + literal.len()),
            );
            taken += 1;
        }
        places = next;
    }
    places.last() == Some(&word.len())
}
