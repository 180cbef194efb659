//! Attribute values, normalised as in section 3.3.3 of XML 1.0.

use std::borrow::Cow;

use super::{Dtd, Meaning, predefined};
use crate::input::cursor::{Cursor, Reference};
use crate::input::entities::{Body, Expander};
use crate::input::fault::{Parsed, fail};
use crate::input::slips::Slip;

fn is_special(byte: u8) -> bool {
    matches!(byte, b'&' | b'<' | b'\n' | b'\t' | b'\r')
}

impl Dtd {
    /// Passes a quoted value. Most need no change, and are borrowed.
    #[inline]
    pub fn attribute_value<'t>(
        &self,
        cursor: &mut Cursor<'t>,
        expander: &mut Expander,
    ) -> Parsed<Cow<'t, str>> {
        let Some(quote @ (b'"' | b'\'')) = cursor.peek() else {
            return cursor.expected("a value in quotes");
        };
        let start = cursor.at + 1;
        let bytes = &cursor.text.as_bytes()[start..];
        let Some(len) = memchr::memchr2(quote, b'<', bytes) else {
            return fail(cursor.at, "this value lacks its closing quote");
        };
        if bytes[len] == b'<' {
            let cause =
                "an attribute value cannot hold `<`; write `&lt;`, or close the quote before it";
            return fail(start + len, cause);
        }
        cursor.at = start + len + 1;
        let inside = Cursor::new(&cursor.text[..start + len], start);
        if !inside.rest().bytes().any(is_special) {
            return Ok(Cow::Borrowed(inside.rest()));
        }
        let mut value = String::with_capacity(len);
        self.normalise(inside, expander, &mut value)?;
        Ok(Cow::Owned(value))
    }

    fn normalise(
        &self,
        mut cursor: Cursor,
        expander: &mut Expander,
        out: &mut String,
    ) -> Parsed<()> {
        while let Some(len) = cursor.rest().bytes().position(is_special) {
            out.push_str(&cursor.rest()[..len]);
            cursor.at += len;
            let at = cursor.at;
            match cursor.peek() {
                Some(b'<') => return fail(at, "an attribute value cannot hold `<`"),
                Some(b'&') => match cursor.reference()? {
                    Reference::Character(c) => out.push(c),
                    Reference::Surrogates(c) => {
                        expander.slip(at, Slip::surrogates())?;
                        out.push(c);
                    }
                    Reference::Entity(name) => self.include(name, at, expander, out)?,
                },
                _ => {
                    out.push(' ');
                    cursor.at += 1;
                }
            }
        }
        out.push_str(cursor.rest());
        Ok(())
    }

    fn include(
        &self,
        name: &str,
        at: usize,
        expander: &mut Expander,
        out: &mut String,
    ) -> Parsed<()> {
        if let Some(c) = predefined(name) {
            out.push(c);
            return Ok(());
        }
        let entity = match self.meaning(name, !expander.in_entity(), expander, at)? {
            Meaning::Declared(entity) => entity,
            Meaning::Html(text) => {
                out.push_str(&text);
                return Ok(());
            }
        };
        if matches!(entity.body, Body::External(_)) {
            return fail(at, format!("{} is external, so no attribute can hold it", entity.label));
        }
        let Some(replacement) = expander.enter(entity, at)? else { return Ok(()) };
        let result = self.normalise(replacement.cursor(), expander, out);
        expander.leave(result)
    }
}

/// The further step for every type but CDATA: no space at the ends, and single ones between.
pub fn collapse_spaces(value: Cow<str>) -> Cow<str> {
    if !value.contains(' ') {
        return value;
    }
    value.split(' ').filter(|token| !token.is_empty()).collect::<Vec<_>>().join(" ").into()
}
