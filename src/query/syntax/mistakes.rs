//! Syntax errors in a user's words, with help for habits from other languages.

use super::reader::{Parser, syntax_error};
use crate::Error;

const CURLY_QUOTES: &str = "strings take straight quotes, ' or \"";

/// Text that is wrong wherever the parser stops in it, and what to write instead.
const SLIPS: [(&str, &str); 24] = [
    ("==", "equality is a single `=`"),
    ("!==", "write `!=`"),
    ("<>", "write `!=`"),
    ("=<", "write `<=`"),
    ("=>", "write `>=`"),
    ("&&", "write `and`"),
    ("||", "write `or`, or `concat(…)` to join strings"),
    ("&lt;", "write `<`: a query is not escaped as XML"),
    ("&gt;", "write `>`: a query is not escaped as XML"),
    ("&", "write `and`"),
    ("~=", "write `contains(…, …)`"),
    ("!", "write `not(…)` or `!=`"),
    ("%", "write `mod`"),
    ("\\", "steps are separated by `/`"),
    ("#", "to find an element by its id, write `//*[@id = '…']`"),
    ("///", "write `/` for children or `//` for descendants"),
    ("[]", "a predicate cannot be empty"),
    ("‘", CURLY_QUOTES),
    ("’", CURLY_QUOTES),
    ("“", CURLY_QUOTES),
    ("”", CURLY_QUOTES),
    ("„", CURLY_QUOTES),
    ("`", CURLY_QUOTES),
    ("\u{A0}", "this is a no-break space; write a plain one"),
];

impl Parser<'_> {
    /// The error for a next token that is not `what`.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        self.unexpected(what, "")
    }

    #[cold]
    pub fn expected_step(&self) -> Error {
        let after_slash = self.text[..self.end].ends_with('/');
        let help = match self.rest().as_bytes().first() {
            Some(b'[') => "a predicate needs a step before it, as in `*[…]`",
            Some(b'0'..=b'9') if after_slash => "to divide, write `div`; for a position, `*[1]`",
            Some(b'(') if after_slash => "to choose between steps, write `a/b | a/c`",
            _ => "",
        };
        self.unexpected("a name, `*` or a test such as `text()`", help)
    }

    /// As [`Self::expected`], where a whole operand has just been read.
    #[cold]
    pub fn expected_after_operand(&self, what: &str) -> Error {
        let word = self.word();
        let before = self.text.as_bytes()[self.end - 1];
        let touches = self.at == self.end;
        let after_string = matches!(before, b'\'' | b'"');
        let is_one_of = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
        let help = match self.rest().as_bytes().first() {
            _ if is_one_of(&["and", "or", "div", "mod"]) => "operators are written in lower case",
            Some(b'e' | b'E') if touches && before.is_ascii_digit() => "numbers take no exponent",
            Some(b'\'' | b'"' | b'A'..=b'Z' | b'a'..=b'z') if touches && after_string => {
                "a string has no escapes: put one with ' in it between \" and \""
            }
            Some(b'@') => "write `/@name` for an attribute, or `[@name]` to test for one",
            Some(b':') => "a prefix is written `p:name`, and an axis `child::name`",
            Some(b',') => "to select several paths, join them with `|`",
            _ => "",
        };
        self.unexpected(what, help)
    }

    fn unexpected(&self, what: &str, mut help: &str) -> Error {
        let mut span = self.next_token();
        // The parser may have taken the first characters of a slip, as the first `=` of `==`.
        'slips: for (slip, advice) in &SLIPS {
            for start in self.at.saturating_sub(slip.len() - 1)..=self.at {
                if self.text.as_bytes()[start..].starts_with(slip.as_bytes()) {
                    (span, help) = (start..start + slip.len(), advice);
                    break 'slips;
                }
            }
        }
        let found = &self.text[span.clone()];
        let mut message = match found.chars().next() {
            None => format!("expected {what}, but the query ends"),
            Some('\'' | '"') => format!("expected {what}, but found a string"),
            Some(c) if is_invisible(c) => {
                format!("expected {what}, but found the character U+{:04X}", c as u32)
            }
            Some(_) => format!("expected {what}, but found `{found}`"),
        };
        if !help.is_empty() {
            message.push_str("; ");
            message.push_str(help);
        }
        syntax_error(&message, span)
    }
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\0'..='\u{1F}' | '\u{7F}'..='\u{A0}' | '\u{AD}' | '\u{2000}'..='\u{200F}'
        | '\u{2028}'..='\u{202F}' | '\u{205F}'..='\u{206F}' | '\u{3000}')
}
