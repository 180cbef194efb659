//! The small productions of XML that tags and declarations share.

use memchr::memmem;

use super::fault::{Parsed, fail};
use crate::characters::{is_name_char, is_name_start, is_space};

const ASCII_NAME_BYTES: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'-' | b'.');
        byte += 1;
    }
    table
};

fn is_xml_char(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}

pub enum Reference<'t> {
    Character(char),
    /// A character written as two references, to its halves in UTF-16.
    Surrogates(char),
    Entity(&'t str),
}

/// A position in text whose characters are checked and whose line ends are normalised.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub text: &'t str,
    pub at: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, at: usize) -> Self {
        Self { text, at }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub fn sees(&self, word: &str) -> bool {
        self.text.as_bytes()[self.at..].starts_with(word.as_bytes())
    }

    #[inline]
    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.sees(word);
        self.at += if found { word.len() } else { 0 };
        found
    }

    pub fn expect(&mut self, word: &str, purpose: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { self.expected(&format!("`{word}` {purpose}")) }
    }

    #[cold]
    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.rest().chars().next() {
            None => "the end of the text".to_owned(),
            Some('\n') => "a line end".to_owned(),
            Some(' ' | '\t') => "a space".to_owned(),
            Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => format!("`{c}`"),
            Some(c) => format!("the character U+{:04X}", c as u32),
        };
        fail(self.at, format!("expected {what}, but found {found}"))
    }

    /// Skips white space, and tells whether there was any.
    #[inline]
    pub fn space(&mut self) -> bool {
        let start = self.at;
        while self.peek().is_some_and(is_space) {
            self.at += 1;
        }
        self.at > start
    }

    pub fn required_space(&mut self) -> Parsed<()> {
        if self.space() { Ok(()) } else { self.expected("a space") }
    }

    /// Any number of name characters.
    #[inline]
    pub fn name_token(&mut self) -> &'t str {
        let start = self.at;
        while self.peek().is_some_and(|byte| ASCII_NAME_BYTES[byte as usize]) {
            self.at += 1;
        }
        if self.peek().is_some_and(|byte| !byte.is_ascii()) {
            self.at += self.rest().find(|c| !is_name_char(c)).unwrap_or(self.rest().len());
        }
        &self.text[start..self.at]
    }

    #[inline]
    pub fn sees_name(&self) -> bool {
        self.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
            || self.rest().starts_with(is_name_start)
    }

    #[inline]
    pub fn name(&mut self, what: &str) -> Parsed<&'t str> {
        if self.sees_name() { Ok(self.name_token()) } else { self.expected(what) }
    }

    /// A name of the kinds in which Namespaces in XML forbids a colon.
    pub fn plain_name(&mut self, what: &str) -> Parsed<&'t str> {
        let (at, name) = (self.at, self.name(what)?);
        if name.contains(':') {
            return fail(at, format!("{what} cannot hold a colon, as `{name}` does"));
        }
        Ok(name)
    }

    /// `=` and the space around it.
    pub fn equals(&mut self, name: &str) -> Parsed<()> {
        self.space();
        if !self.eat("=") {
            return self.expected(&format!("`=` and a quoted value after `{name}`"));
        }
        self.space();
        Ok(())
    }

    pub fn sees_quote(&self) -> bool {
        matches!(self.peek(), Some(b'"' | b'\''))
    }

    /// Passes a quoted string, and returns a cursor over its inside alone.
    pub fn literal(&mut self, what: &str) -> Parsed<Self> {
        if !self.sees_quote() {
            return self.expected(&format!("{what} in quotes"));
        }
        let start = self.at + 1;
        let quote = &self.text[self.at..start];
        let inside = self.enclosed(1, quote, "quotation")?;
        Ok(Self::new(&self.text[..start + inside.len()], start))
    }

    /// Passes an opening of `skip` bytes and all up to `end`, and returns what lies between.
    pub fn enclosed(&mut self, skip: usize, end: &str, what: &str) -> Parsed<&'t str> {
        let inside = &self.text[self.at + skip..];
        let Some(len) = memmem::find(inside.as_bytes(), end.as_bytes()) else {
            return fail(self.at, format!("this {what} is never closed: `{end}` is missing"));
        };
        self.at += skip + len + end.len();
        Ok(&inside[..len])
    }

    /// Starts at `<!--`.
    pub fn comment(&mut self) -> Parsed<&'t str> {
        let start = self.at + 4;
        let inside = self.enclosed(4, "-->", "comment")?;
        match memmem::find(&self.text.as_bytes()[start..self.at - 2], b"--") {
            Some(at) => fail(start + at, "a comment cannot hold `--`; put a space between the two"),
            None => Ok(inside),
        }
    }

    /// Starts at `<?`, and returns the target and the data.
    pub fn instruction(&mut self) -> Parsed<(&'t str, &'t str)> {
        let start = self.at;
        self.at += 2;
        let target = self.plain_name("the target of a processing instruction")?;
        if target == "xml" {
            let cause = "the XML declaration must come first in the file; remove all before it";
            return fail(start, cause);
        }
        if target.eq_ignore_ascii_case("xml") {
            return fail(start, format!("`<?{target}` is reserved; a declaration starts `<?xml`"));
        }
        if !self.space() && !self.sees("?>") {
            return self.expected("a space or `?>`");
        }
        let skip = self.at - start;
        self.at = start;
        Ok((target, self.enclosed(skip, "?>", "processing instruction")?))
    }

    /// Starts after `&#`.
    fn character_code(&mut self) -> Option<u32> {
        let radix = if self.eat("x") { 16 } else { 10 };
        let digits = self.name_token();
        let valid = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
        (valid && self.eat(";")).then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
    }

    /// Starts at `&`.
    pub fn reference(&mut self) -> Parsed<Reference<'t>> {
        let start = self.at;
        self.at += 1;
        if !self.eat("#") {
            let (named, name) = (self.sees_name(), self.name_token());
            if named && self.eat(";") {
                return Ok(Reference::Entity(name));
            }
            return fail(start, "write `&amp;` for an ampersand, or end the reference with `;`");
        }
        let Some(code) = self.character_code() else {
            return fail(start, "a character reference is written like `&#233;` or `&#xE9;`");
        };
        let mut ahead = *self;
        if (0xD800..0xDC00).contains(&code)
            && ahead.eat("&#")
            && let Some(low @ 0xDC00..0xE000) = ahead.character_code()
            && let Some(Ok(c)) = char::decode_utf16([code as u16, low as u16]).next()
        {
            *self = ahead;
            return Ok(Reference::Surrogates(c));
        }
        match char::from_u32(code) {
            Some(c) if is_xml_char(c) => Ok(Reference::Character(c)),
            _ => {
                let written = &self.text[start..self.at];
                fail(start, format!("`{written}` is not a character that XML allows"))
            }
        }
    }
}
