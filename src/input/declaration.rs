//! The XML declaration of a document, and the text declaration of an outside part.

use super::cursor::Cursor;
use super::fault::{Parsed, fail};
use super::slips::Slip;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Document,
    Part,
    /// Included as text, so it has no declaration.
    Text,
}

#[derive(Default)]
pub struct Declaration<'t> {
    /// Whether the version is above 1.0. Such a document is read as 1.0 all the same.
    pub later_version: bool,
    pub encoding: Option<&'t str>,
    pub standalone: bool,
    pub slips: Vec<Slip>,
    /// The comments that stand before it.
    pub comments: std::ops::Range<usize>,
}

/// A byte-order mark, and what it becomes when UTF-8 is taken for Latin-1.
const MARKS: [&str; 2] = ["\u{FEFF}", "\u{EF}\u{BB}\u{BF}"];

/// Passes the declaration, if one is there, and what has slipped in before it.
pub fn read<'t>(cursor: &mut Cursor<'t>, role: Role) -> Parsed<Declaration<'t>> {
    let (mut ahead, mut slips) = (*cursor, Vec::new());
    ahead.space();
    while MARKS.iter().any(|mark| ahead.eat(mark)) {
        ahead.space();
    }
    let first = ahead.at;
    while role == Role::Document && ahead.sees("<!--") && ahead.comment().is_ok() {
        ahead.space();
    }
    let (comments, is_late) = (first..ahead.at, ahead.at > cursor.at);
    if !ahead.eat("<?") || ahead.name_token() != "xml" {
        if role == Role::Document && !cursor.text[cursor.at..first].is_ascii() {
            cursor.at = first;
            slips.push(Slip::new("the file starts with a stray byte-order mark", "passed over"));
        }
        return Ok(Declaration { slips, ..Default::default() });
    }
    if is_late {
        let cause = "the XML declaration must come first in the file; remove all before it";
        slips.push(Slip::new(cause, "read as if it did"));
    }
    *cursor = ahead;
    let is_version = |value: &str| {
        let minor = value.strip_prefix("1.").unwrap_or_default();
        !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_label = |value: &str| {
        value.starts_with(|c: char| c.is_ascii_alphabetic())
            && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
    };
    let document = role == Role::Document;
    let version = field(cursor, "version", false, is_version, "1.0")?;
    if document && version.is_none() {
        slips.push(Slip::new("the declaration must start with `version=\"1.0\"`", "read as 1.0"));
    }
    let encoding = field(cursor, "encoding", !document, is_label, "UTF-8")?;
    let is_answer = |value: &str| matches!(value, "yes" | "no");
    let standalone =
        document && field(cursor, "standalone", false, is_answer, "yes")? == Some("yes");
    cursor.space();
    cursor.expect("?>", "to end the declaration, whose order is version, encoding, standalone")?;
    Ok(Declaration {
        later_version: version.is_some_and(|version| version != "1.0"),
        encoding,
        standalone,
        slips,
        comments,
    })
}

fn field<'t>(
    cursor: &mut Cursor<'t>,
    name: &str,
    required: bool,
    is_valid: fn(&str) -> bool,
    example: &str,
) -> Parsed<Option<&'t str>> {
    let mut ahead = *cursor;
    let spaced = ahead.space();
    if !ahead.sees(name) {
        return if required {
            ahead.expected(&format!("`{name}=\"{example}\"`"))
        } else {
            Ok(None)
        };
    }
    if !spaced {
        return ahead.expected("a space");
    }
    ahead.at += name.len();
    ahead.equals(name)?;
    let value = ahead.literal("a value")?;
    if !is_valid(value.rest()) {
        return fail(value.at, format!("`{name}` needs a value like \"{example}\""));
    }
    *cursor = ahead;
    Ok(Some(value.rest()))
}
