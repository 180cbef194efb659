//! The parser's place in the text, and the terminals: symbols, names, numbers and strings.

use super::MAX_DEPTH;
use super::ast::{QName, Span};
use super::forms::Prolog;
use crate::characters::{is_name_char, is_name_start, is_space};
use crate::query::number;
use crate::{Error, ErrorCode, Result};

pub struct Parser<'a> {
    pub text: &'a str,
    pub strict: bool,
    /// Whether the text is read as XQuery.
    pub xquery: bool,
    pub prolog: Prolog,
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
    pub fn new(text: &'a str, strict: bool, xquery: bool) -> Self {
        let prolog = Prolog::default();
        let mut parser = Self { text, strict, xquery, prolog, at: 0, end: 0, depth: 0, deepest: 0 };
        parser.advance(0);
        parser
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Takes a token of `len` bytes and the white space after it.
    pub fn advance(&mut self, len: usize) {
        self.end = self.at + len;
        self.at = self.text.len() - self.past_space(&self.text[self.end..]).len();
    }

    /// A parser for looking ahead, past a token of `len` bytes.
    pub fn ahead(&self, len: usize) -> Self {
        let mut ahead = Self { prolog: Prolog::default(), ..*self };
        ahead.advance(len);
        ahead
    }

    /// In XQuery, comments are space. They nest, and one that is never closed is left to be an error.
    fn past_space(&self, text: &'a str) -> &'a str {
        let mut text = skip_space(text);
        while self.xquery && text.starts_with("(:") {
            let (mut at, mut depth) = (2, 1);
            while depth > 0 {
                let Some(pair) = text.as_bytes().get(at..at + 2) else { return text };
                let step = i32::from(pair == b"(:") - i32::from(pair == b":)");
                (at, depth) = (at + 1 + usize::from(step != 0), depth + step);
            }
            text = skip_space(&text[at..]);
        }
        text
    }

    /// Whether the next token is the whole name `word`.
    pub fn sees_word(&self, word: &str) -> bool {
        self.sees(word) && self.name_len() == word.len()
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.sees_word(word) && self.eat(word)
    }

    /// Whether the name `word` is next, and `then` after it.
    pub fn sees_pair(&self, word: &str, then: &str) -> bool {
        self.sees_word(word) && self.sees_after(word.len(), then)
    }

    /// Takes a word or a symbol that must be next.
    pub fn keyword(&mut self, token: &str) -> Result<()> {
        let found = if word(token).is_empty() { self.eat(token) } else { self.eat_word(token) };
        if found { Ok(()) } else { Err(self.expected(&["`", token, "`"].concat())) }
    }

    pub fn required_name(&mut self) -> Result<QName> {
        if self.name_len() > 0 { Ok(self.name()) } else { Err(self.expected("a name")) }
    }

    pub fn variable(&mut self) -> Result<QName> {
        let start = self.at;
        self.keyword("$")?;
        if self.name_len() == 0 || !self.xquery && self.at > self.end {
            return Err(syntax_error(
                "expected a variable's name directly after `$`",
                start..start + 1,
            ));
        }
        Ok(QName { span: start..self.at + self.name_len(), ..self.name() })
    }

    pub fn literal(&mut self) -> Result<String> {
        self.string()?.ok_or_else(|| self.expected("a string"))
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
        self.past_space(&self.rest()[len..]).starts_with(symbol)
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
        let len = match bytes.get(whole) {
            Some(b'.') if whole + digits(whole + 1) > 0 => whole + 1 + digits(whole + 1),
            _ => whole,
        };
        let marks = match bytes[len..] {
            [b'e' | b'E', b'+' | b'-', ..] => 2,
            [b'e' | b'E', ..] => 1,
            _ => return len,
        };
        if self.xquery && len > 0 && digits(len + marks) > 0 {
            len + marks + digits(len + marks)
        } else {
            len
        }
    }

    pub fn number(&mut self) -> Option<f64> {
        let digits = &self.rest().as_bytes()[..self.number_len()];
        if digits.is_empty() {
            return None;
        }
        self.advance(digits.len());
        Some(number::parse_scientific(digits))
    }

    pub fn string(&mut self) -> Result<Option<String>> {
        let rest = self.rest();
        let Some(&quote @ (b'"' | b'\'')) = rest.as_bytes().first() else { return Ok(None) };
        let (mut text, mut len) = (String::new(), 1);
        loop {
            let (c, taken) = match rest[len..].chars().next() {
                Some('&') if self.xquery => self.reference(self.at + len)?,
                Some('\r') if self.xquery => {
                    ('\n', 1 + usize::from(rest[len..].starts_with("\r\n")))
                }
                Some(c) if c != char::from(quote) => (c, c.len_utf8()),
                Some(c) if self.xquery && rest[len + 1..].starts_with(c) => (c, 2),
                Some(_) => break,
                None => {
                    let message = format!("this string has no closing `{}`", &rest[..1]);
                    return Err(syntax_error(&message, self.at..self.text.len()));
                }
            };
            text.push(c);
            len += taken;
        }
        self.advance(len + 1);
        Ok(Some(text))
    }

    /// Starts a level of the tree. [`Self::ascend`] ends it, and takes what this returns.
    pub fn descend(&mut self) -> Result<usize> {
        let outer_deepest = std::mem::replace(&mut self.deepest, self.depth);
        self.depth += 1;
        self.deepen().map(|()| outer_deepest)
    }

    pub fn ascend(&mut self, outer_deepest: usize) {
        self.depth -= 1;
        self.deepest = self.deepest.max(outer_deepest);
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
