//! Tokens to events. quick-xml finds the tokens in a window of the document or in an entity's text.

use std::rc::Rc;

use memchr::{memchr, memchr2};
use quick_xml::Reader;
use quick_xml::events::Event;

use super::cursor::{Cursor, Reference};
use super::dtd::{self, Dtd, Meaning};
use super::entities::Expander;
use super::events::Sink;
use super::fault::{Fault, Parsed, Place, fail};
use super::include::Includer;
use super::namespaces::Scopes;
use super::nesting::Nesting;
use super::slips::Slip;
use super::tag::StartTag;
use crate::characters::is_space;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub struct Content<'a> {
    pub dtd: Dtd,
    pub expander: Expander<'a>,
    pub nesting: Nesting,
    /// Where the window starts in the document.
    pub start: Place,
    sink: Includer<'a>,
    scopes: Scopes,
    doctype_seen: bool,
    /// The depth at which the innermost entity started. It cannot close the elements around it.
    floor: usize,
}

impl<'a> Content<'a> {
    pub fn new(expander: Expander<'a>, sink: Includer<'a>) -> Self {
        let (dtd, nesting, scopes) = Default::default();
        Self {
            dtd,
            expander,
            nesting,
            start: Place::START,
            sink,
            scopes,
            doctype_seen: false,
            floor: 0,
        }
    }

    /// Reads from `cursor` on, and returns where it stopped: at the end of the text or, if `more`
    /// follows, before a token that may go on there.
    pub fn read(&mut self, mut cursor: Cursor, more: bool) -> Parsed<usize> {
        let text = cursor.text;
        loop {
            // A new reader would drop this character.
            while cursor.sees(BYTE_ORDER_MARK) {
                self.characters(BYTE_ORDER_MARK, cursor.at)?;
                cursor.at += BYTE_ORDER_MARK.len();
            }
            let (base, mut reader) = (cursor.at, Reader::from_str(cursor.rest()));
            // An element may have started in an earlier window, so `nesting` matches the tags.
            reader.config_mut().check_end_names = false;
            reader.config_mut().allow_unmatched_ends = true;
            loop {
                let event = reader.read_event();
                let end = base + reader.buffer_position() as usize;
                match event {
                    Ok(Event::Eof) => return Ok(text.len()),
                    Ok(Event::Text(_)) if more && end == text.len() => {
                        // A forbidden `]]>` may lie across the window's end.
                        let brackets =
                            cursor.rest().bytes().rev().take(2).take_while(|&byte| byte == b']');
                        let end = end - brackets.count();
                        return self.text(&text[cursor.at..end], cursor.at).map(|()| end);
                    }
                    Ok(Event::Text(_)) => {
                        self.text(&text[cursor.at..end], cursor.at)?;
                        cursor.at = end;
                    }
                    Ok(Event::Start(_) | Event::Empty(_)) => self.start_tag(&mut cursor)?,
                    Ok(Event::End(_)) => self.end_tag(&mut cursor)?,
                    Ok(Event::GeneralRef(_)) if more && may_be_half(cursor, end) => {
                        return Ok(cursor.at);
                    }
                    Err(_) if more && may_go_on(cursor, end) => return Ok(cursor.at),
                    Ok(_) => self.markup(&mut cursor)?,
                    Err(_) => {
                        // Our own reading of the token tells the exact place and cause.
                        self.markup(&mut cursor)?;
                        break;
                    }
                }
                if cursor.at != end {
                    break;
                }
            }
        }
    }

    /// Checks the state at the end of the document, whose last window is `text`.
    pub fn finish(&mut self, text: &str) -> Parsed<()> {
        let line = self.nesting.innermost_line(text, self.start);
        match self.nesting.innermost() {
            Some(name) => {
                let help = format!("add `</{name}>`, or check whether the file was cut short");
                fail(text.len(), format!("the file ends inside `<{name}>` of line {line}; {help}"))
            }
            None if self.nesting.root_seen => Ok(()),
            None if text.is_empty() && self.start == Place::START => fail(0, "the file is empty"),
            None => fail(text.len(), "the file has no root element"),
        }
    }

    /// Reads any token but text.
    fn markup(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let at = cursor.at;
        if cursor.sees("&") {
            self.require_root("a reference", at)?;
            self.reference(cursor)
        } else if cursor.sees("<!--") {
            self.sink.comment(cursor.comment()?).map_err(Fault::of_sink(at))
        } else if cursor.sees("<?") {
            let (target, data) = cursor.instruction()?;
            self.sink.instruction(target, data).map_err(Fault::of_sink(at))
        } else if cursor.sees("<![CDATA[") {
            self.require_root("a CDATA section", at)?;
            self.characters(cursor.enclosed(9, "]]>", "CDATA section")?, at)
        } else if sees_doctype(*cursor) {
            if self.nesting.root_seen || std::mem::replace(&mut self.doctype_seen, true) {
                return fail(at, "a document has at most one DOCTYPE, before its root element");
            }
            dtd::read_doctype(cursor, &mut self.dtd, &mut self.expander)
        } else if cursor.sees("<!") {
            fail(at, "`<!` must start `<!--`, `<![CDATA[` or `<!DOCTYPE`")
        } else if cursor.sees("</") {
            self.end_tag(cursor)
        } else {
            self.start_tag(cursor)
        }
    }

    #[inline]
    fn start_tag(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let (at, scope) = (cursor.at, self.scopes.mark());
        let tag = StartTag::read(cursor, &self.dtd, &mut self.expander)?;
        self.nesting.admit(tag.name, at)?;
        tag.report(&mut self.scopes, &mut self.sink)?;
        self.sink.after_start(&mut self.expander, at)?;
        if tag.empty {
            return self.end_element(scope, at);
        }
        self.nesting.push(tag.name, scope, self.expander.outermost(at));
        Ok(())
    }

    #[inline]
    fn end_tag(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let at = cursor.at;
        cursor.at += 2;
        let name = cursor.name("a name after `</`")?;
        cursor.space();
        cursor.expect(">", "to finish the end tag")?;
        if self.nesting.depth() == self.floor || self.nesting.innermost() != Some(name) {
            return fail(at, self.describe_mismatch(name, cursor.text));
        }
        let scope = self.nesting.pop();
        self.end_element(scope, at)
    }

    #[cold]
    fn describe_mismatch(&mut self, name: &str, text: &str) -> String {
        if self.nesting.depth() == self.floor {
            return format!("`</{name}>` has no start tag");
        }
        // An entity's text is not the window, and has no lines of its own.
        let line =
            (!self.expander.in_entity()).then(|| self.nesting.innermost_line(text, self.start));
        let line = line.map_or(String::new(), |line| format!(" of line {line}"));
        let open = self.nesting.innermost().unwrap_or_default();
        format!("expected `</{open}>` to close `<{open}>`{line}, but found `</{name}>`")
    }

    #[inline]
    fn end_element(&mut self, scope: usize, at: usize) -> Parsed<()> {
        self.scopes.restore(scope);
        self.sink.end(&mut self.expander, at)
    }

    /// Text as the source spells it.
    #[inline]
    fn text(&mut self, text: &str, at: usize) -> Parsed<()> {
        if text.len() > 2
            && memchr(b']', text.as_bytes()).is_some()
            && let Some(end) = text.find("]]>")
        {
            return fail(at + end, "text cannot hold `]]>`; write `]]&gt;`");
        }
        self.characters(text, at)
    }

    #[inline]
    fn characters(&mut self, text: &str, at: usize) -> Parsed<()> {
        if self.nesting.depth() > 0 {
            return self.sink.text(text).map_err(Fault::of_sink(at));
        }
        match text.bytes().position(|byte| !is_space(byte)) {
            Some(space) => self.require_root("text", at + space),
            None => Ok(()),
        }
    }

    fn require_root(&self, what: &str, at: usize) -> Parsed<()> {
        match (self.nesting.depth(), self.nesting.root_seen) {
            (1.., _) => Ok(()),
            (0, true) => {
                fail(at, format!("{what} cannot follow the root element's end; remove it"))
            }
            (0, false) => {
                fail(at, format!("{what} cannot come before the root element; is this XML?"))
            }
        }
    }

    fn reference(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let at = cursor.at;
        let c = match cursor.reference()? {
            Reference::Character(c) => c,
            Reference::Surrogates(c) => self.expander.slip(at, Slip::surrogates()).map(|()| c)?,
            Reference::Entity(name) => match dtd::predefined(name) {
                Some(c) => c,
                None => return self.entity(name, at),
            },
        };
        self.characters(c.encode_utf8(&mut [0; 4]), at)
    }

    fn entity(&mut self, name: &str, at: usize) -> Parsed<()> {
        let entity = match self.dtd.meaning(name, true, &mut self.expander, at)? {
            Meaning::Declared(entity) => Rc::clone(entity),
            Meaning::Html(text) => return self.characters(&text, at),
        };
        let Some(replacement) = self.expander.enter(&entity, at)? else { return Ok(()) };
        let floor = std::mem::replace(&mut self.floor, self.nesting.depth());
        let result = self.read(replacement.cursor(), false).and_then(|end| {
            match self.nesting.innermost().filter(|_| self.nesting.depth() > self.floor) {
                Some(name) => {
                    fail(end, format!("`<{name}>` must end in the entity that starts it"))
                }
                None => Ok(()),
            }
        });
        self.floor = floor;
        self.expander.leave(result)
    }
}

fn sees_doctype(cursor: Cursor) -> bool {
    cursor.rest().get(..9).is_some_and(|start| start.eq_ignore_ascii_case("<!DOCTYPE"))
}

/// Whether the reference that stops at `end` may have its second half, in UTF-16, past the window.
fn may_be_half(cursor: Cursor, end: usize) -> bool {
    let next = &cursor.text.as_bytes()[end..];
    cursor.sees("&#")
        && next.iter().take(2).eq(b"&#".iter().take(next.len()))
        && memchr2(b';', b'<', next).is_none()
}

/// Whether more text could complete a token that quick-xml has given up on at `end`. No tag or reference
/// holds a `<`, so a stray quote does not draw the rest of the file into the window.
fn may_go_on(cursor: Cursor, end: usize) -> bool {
    let may_hold_tags =
        ["<!--", "<![CDATA[", "<?"].iter().any(|start| cursor.sees(start)) || sees_doctype(cursor);
    let is_cut = end == cursor.text.len() || cursor.rest() == "<" || cursor.rest() == "<!";
    is_cut && (may_hold_tags || memchr(b'<', &cursor.rest().as_bytes()[1..]).is_none())
}
