//! The parser's place in the text, and the terminals: symbols, names, numbers and strings.

use super::MAX_DEPTH;
use super::ast::{QName, Span};
use crate::characters::{is_name_char, is_name_start, is_space};
use crate::query::number;
use crate::{Error, ErrorCode, Result};

pub struct Parser<'a> {
    pub text: &'a str,
    pub strict: bool,
    /// Where the next token starts. White space is skipped after each token.
    pub at: usize,
    /// Where the last token ended.
    pub end: usize,
    /// The level in the tree of the expression being read.
    pub depth: usize,
    /// The lowest level that this expression reaches so far.
    pub deepest: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, strict: bool) -> Self {
        let mut parser = Self { text, strict, at: 0, end: 0, depth: 0, deepest: 0 };
        parser.advance(0);
        parser
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Takes a token of `len` bytes and the white space after it.
    pub fn advance(&mut self, len: usize) {
        self.end = self.at + len;
        self.at = self.text.len() - skip_space(&self.text[self.end..]).len();
    }

    pub fn sees(&self, symbol: &str) -> bool {
        self.rest().starts_with(symbol)
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.sees(symbol);
        if found {
            self.advance(symbol.len());
        }
        found
    }

    /// Whether `symbol` is the token after the next one, which has `len` bytes.
    pub fn sees_after(&self, len: usize, symbol: &str) -> bool {
        skip_space(&self.rest()[len..]).starts_with(symbol)
    }

    /// The name without a colon that starts here, or the empty string.
    pub fn word(&self) -> &'a str {
        word(self.rest())
    }

    /// The length of the name that starts here, with its prefix; 0 if there is none.
    pub fn name_len(&self) -> usize {
        let first = self.word().len();
        match self.rest()[first..].strip_prefix(':').map_or(0, |after| word(after).len()) {
            second if first > 0 && second > 0 => first + 1 + second,
            _ => first,
        }
    }

    /// Takes the name that starts here, which the caller has seen.
    pub fn name(&mut self) -> QName {
        let (start, first, len) = (self.at, self.word(), self.name_len());
        let (prefix, local) = match self.rest().get(first.len() + 1..len) {
            Some(local) => (Some(first.into()), local),
            None => (None, first),
        };
        self.advance(len);
        QName { prefix, local: local.into(), span: start..self.end }
    }

    /// The length of the number that starts here; 0 if there is none.
    pub fn number_len(&self) -> usize {
        let bytes = self.rest().as_bytes();
        let digits = |from: usize| bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
        let whole = digits(0);
        if bytes.get(whole) != Some(&b'.') {
            return whole;
        }
        match whole + digits(whole + 1) {
            0 => 0,
            all => all + 1,
        }
    }

    pub fn number(&mut self) -> Option<f64> {
        let digits = &self.rest().as_bytes()[..self.number_len()];
        if digits.is_empty() {
            return None;
        }
        self.advance(digits.len());
        Some(number::parse(digits))
    }

    pub fn string(&mut self) -> Result<Option<String>> {
        let rest = self.rest();
        let Some(&quote @ (b'"' | b'\'')) = rest.as_bytes().first() else { return Ok(None) };
        let Some(len) = rest.bytes().skip(1).position(|byte| byte == quote) else {
            let message = format!("this string has no closing `{}`", &rest[..1]);
            return Err(syntax_error(&message, self.at..self.text.len()));
        };
        self.advance(len + 2);
        Ok(Some(rest[1..=len].into()))
    }

    /// Notes that all of the expression so far becomes the child of a new node.
    pub fn deepen(&mut self) -> Result<()> {
        self.deepest += 1;
        if self.deepest <= MAX_DEPTH {
            return Ok(());
        }
        let message = format!(
            "the query nests more than {MAX_DEPTH} levels deep; each bracket is a level, and so is \
             each operator in a chain, other than `or`, `and` and `|`"
        );
        Err(Error::new(ErrorCode::Limit, message).at(self.next_token()))
    }

    /// What an error about the next token underlines. Empty at the end of the query.
    pub fn next_token(&self) -> Span {
        let character = self.rest().chars().next().map_or(0, char::len_utf8);
        self.at..self.at + self.name_len().max(self.number_len()).max(character)
    }
}

pub fn syntax_error(message: &str, span: Span) -> Error {
    Error::new(ErrorCode::Syntax, message).at(span)
}

fn skip_space(text: &str) -> &str {
    &text[text.bytes().take_while(|&byte| is_space(byte)).count()..]
}

/// The NCName at the start of `text`, or the empty string.
pub fn word(text: &str) -> &str {
    let mut len = 0;
    for c in text.chars() {
        if c == ':' || !(is_name_start(c) || len > 0 && is_name_char(c)) {
            break;
        }
        len += c.len_utf8();
    }
    &text[..len]
}
