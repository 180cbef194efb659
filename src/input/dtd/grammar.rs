//! The parts of declarations that are only syntax.

use super::AttributeType;
use crate::input::cursor::Cursor;
use crate::input::fault::{Parsed, fail};

/// `SYSTEM "uri"` or `PUBLIC "id" "uri"`. Returns the URI.
pub fn external_id<'t>(cursor: &mut Cursor<'t>) -> Parsed<&'t str> {
    if !public_id(cursor)? && !cursor.eat("SYSTEM") {
        return cursor.expected("`SYSTEM` or `PUBLIC`");
    }
    if !cursor.space() {
        return cursor.expected("a space and a file name or URI in quotes");
    }
    Ok(cursor.literal("a file name or URI")?.rest())
}

/// Passes `PUBLIC "id"`, if that is there.
fn public_id(cursor: &mut Cursor) -> Parsed<bool> {
    if !cursor.eat("PUBLIC") {
        return Ok(false);
    }
    cursor.required_space()?;
    let id = cursor.literal("a public identifier")?;
    let allowed = |c: char| c.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(c);
    match id.rest().char_indices().find(|&(_, c)| !allowed(c)) {
        Some((at, c)) => fail(id.at + at, format!("a public identifier cannot hold {c:?}")),
        None => Ok(true),
    }
}

/// What follows `<!NOTATION `.
pub fn notation(cursor: &mut Cursor) -> Parsed<()> {
    cursor.plain_name("the name of a notation")?;
    cursor.required_space()?;
    if !public_id(cursor)? {
        external_id(cursor)?;
    } else if cursor.space() && cursor.sees_quote() {
        cursor.literal("a file name or URI")?;
    }
    Ok(())
}

/// What follows `<!ELEMENT `.
pub fn element(cursor: &mut Cursor) -> Parsed<()> {
    cursor.name("the name of an element")?;
    cursor.required_space()?;
    if cursor.eat("EMPTY") || cursor.eat("ANY") {
        return Ok(());
    }
    if !cursor.eat("(") {
        return cursor.expected("`EMPTY`, `ANY` or a content model in parentheses");
    }
    cursor.space();
    if !cursor.eat("#PCDATA") {
        return children(cursor);
    }
    let names = alternatives(cursor, |cursor| cursor.name("the name of an element").map(drop))?;
    if !cursor.eat("*") && names > 0 {
        return cursor.expected("`*` after a list that mixes #PCDATA with elements");
    }
    Ok(())
}

/// Passes any number of `| item` and a `)`, and counts the items.
fn alternatives(cursor: &mut Cursor, item: fn(&mut Cursor) -> Parsed<()>) -> Parsed<usize> {
    let mut count = 0;
    loop {
        cursor.space();
        if cursor.eat(")") {
            return Ok(count);
        }
        cursor.expect("|", "or `)`")?;
        cursor.space();
        item(cursor)?;
        count += 1;
    }
}

/// A content model of elements, after its first `(`.
fn children(cursor: &mut Cursor) -> Parsed<()> {
    // The separator of each open group, once it has one.
    let mut groups = vec![None];
    loop {
        cursor.space();
        if cursor.eat("(") {
            groups.push(None);
            continue;
        }
        cursor.name("the name of an element or `(`")?;
        loop {
            cursor.at += usize::from(matches!(cursor.peek(), Some(b'?' | b'*' | b'+')));
            let Some(separator) = groups.last_mut() else { return Ok(()) };
            cursor.space();
            match cursor.peek() {
                Some(b')') => {
                    groups.pop();
                    cursor.at += 1;
                }
                Some(found @ (b'|' | b',')) if *separator.get_or_insert(found) == found => {
                    cursor.at += 1;
                    break;
                }
                Some(b'|' | b',') => return fail(cursor.at, "one group cannot mix `,` and `|`"),
                _ => return cursor.expected("`,`, `|` or `)`"),
            }
        }
    }
}

pub fn attribute_type(cursor: &mut Cursor) -> Parsed<AttributeType> {
    let start = *cursor;
    let item: fn(&mut Cursor) -> Parsed<()> = match cursor.name_token() {
        "CDATA" => return Ok(AttributeType::Text),
        "ID" => return Ok(AttributeType::Id),
        "IDREF" | "IDREFS" | "ENTITY" | "ENTITIES" | "NMTOKEN" | "NMTOKENS" => {
            return Ok(AttributeType::Tokens);
        }
        "NOTATION" => {
            cursor.required_space()?;
            |cursor| cursor.name("the name of a notation").map(drop)
        }
        "" if cursor.sees("(") => |cursor| {
            if cursor.name_token().is_empty() { cursor.expected("a value") } else { Ok(()) }
        },
        _ => return start.expected("an attribute type such as `CDATA`, `ID` or `(a|b)`"),
    };
    cursor.expect("(", "and a list")?;
    cursor.space();
    item(cursor)?;
    alternatives(cursor, item)?;
    Ok(AttributeType::Tokens)
}

/// Passes an ignored conditional section from after its `[`, with the sections inside it.
pub fn ignored_section(cursor: &mut Cursor) -> Parsed<()> {
    let (start, mut depth) = (cursor.at, 1);
    while depth > 0 {
        if cursor.eat("<![") {
            depth += 1;
        } else if cursor.eat("]]>") {
            depth -= 1;
        } else if cursor.peek().is_some() {
            cursor.at += 1;
        } else {
            return fail(start, "this section is never closed: `]]>` is missing");
        }
    }
    Ok(())
}
