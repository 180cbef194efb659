//! Reads the DOCTYPE: its internal subset, its parameter entities and the external subset.

use std::rc::Rc;

use super::{AttributeType, Dtd, collapse_spaces, grammar};
use crate::input::cursor::{Cursor, Reference};
use crate::input::entities::{Body, Entity, Expander, Replacement};
use crate::input::fault::{Parsed, fail};
use crate::input::slips::Slip;

const MISPLACED_PARAMETER: &str = "in the internal subset, `%` can only start a reference between \
    declarations; write `&#37;` for a percent sign";

/// Starts at `<!DOCTYPE`.
pub fn read_doctype(cursor: &mut Cursor, dtd: &mut Dtd, expander: &mut Expander) -> Parsed<()> {
    let start = cursor.at;
    if !cursor.sees("<!DOCTYPE") {
        expander.slip(start, Slip::new("write `<!DOCTYPE` in capitals", "read as if it were"))?;
    }
    cursor.at += "<!DOCTYPE".len();
    cursor.required_space()?;
    cursor.name("the name of the root element")?;
    let has_id = cursor.space() && cursor.sees_name();
    let system = has_id.then(|| grammar::external_id(cursor)).transpose()?;
    cursor.space();
    let mut reader = SubsetReader { dtd, expander };
    if cursor.eat("[") {
        reader.declarations(cursor)?;
        cursor.expect("]", "or a declaration")?;
        cursor.space();
    }
    cursor.expect(">", "to end the DOCTYPE")?;
    let Some(system) = system else { return Ok(()) };
    let body = Body::External(reader.expander.address(system));
    let subset = Rc::new(Entity { label: "the DTD".into(), body, declared_outside: false });
    reader.within(&subset, start, SubsetReader::whole_declarations)
}

struct SubsetReader<'r, 'a> {
    dtd: &'r mut Dtd,
    expander: &'r mut Expander<'a>,
}

impl SubsetReader<'_, '_> {
    fn within(
        &mut self,
        entity: &Rc<Entity>,
        at: usize,
        read: impl FnOnce(&mut Self, Cursor) -> Parsed<()>,
    ) -> Parsed<()> {
        let Some(replacement) = self.expander.enter(entity, at)? else {
            if let Body::External(address) = &entity.body
                && self.dtd.unread.is_none()
            {
                self.dtd.unread = Some(format!("{:?}", address.system));
                self.dtd.unread_reason = format!(": {}", self.expander.last_refusal);
            }
            return Ok(());
        };
        let result = read(self, replacement.cursor());
        self.expander.leave(result)
    }

    /// Passes `%name;`, and has `read` read its text.
    fn parameter(
        &mut self,
        cursor: &mut Cursor,
        read: impl FnOnce(&mut Self, Cursor) -> Parsed<()>,
    ) -> Parsed<()> {
        let at = cursor.at;
        cursor.at += 1;
        let name = cursor.name("the name of a parameter entity")?;
        cursor.expect(";", "to end the reference")?;
        if let Some(entity) = self.dtd.parameters.get(name).cloned() {
            return self.within(&entity, at, read);
        }
        let cause = format!("the entity `%{name};` is not declared");
        if self.dtd.standalone && !self.expander.in_entity() {
            return fail(at, cause);
        }
        if self.dtd.unread.is_none() {
            self.dtd.unread = Some(format!("`%{name};`"));
            self.expander.warn(at, format!("{cause}, so the declarations after it are ignored"));
        }
        Ok(())
    }

    fn whole_declarations(&mut self, mut cursor: Cursor) -> Parsed<()> {
        self.declarations(&mut cursor)?;
        if cursor.peek().is_some() { cursor.expected("a declaration") } else { Ok(()) }
    }

    /// Reads up to the first thing that cannot start a declaration.
    fn declarations(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let outside = self.expander.outside_file().is_some();
        let mut included = 0;
        loop {
            cursor.space();
            if cursor.sees("%") {
                self.parameter(cursor, Self::whole_declarations)?;
            } else if cursor.sees("<!--") {
                cursor.comment()?;
            } else if cursor.sees("<?") {
                cursor.instruction()?;
            } else if cursor.sees("<![") {
                if !self.expander.in_entity() {
                    return fail(cursor.at, "the internal subset cannot hold a `<![` section");
                }
                included += usize::from(self.section(cursor)?);
            } else if cursor.sees("<!") && outside {
                self.outside_declaration(cursor)?;
            } else if cursor.sees("<!") {
                self.declaration(cursor).map_err(|mut fault| {
                    if cursor.text[fault.at..].starts_with('%') {
                        fault.cause = MISPLACED_PARAMETER.into();
                    }
                    fault
                })?;
            } else if included > 0 {
                cursor.expect("]]>", "or a declaration")?;
                included -= 1;
            } else {
                return Ok(());
            }
        }
    }

    /// Passes the head of a conditional section, or all of an ignored one. Tells if it is included.
    fn section(&mut self, cursor: &mut Cursor) -> Parsed<bool> {
        let (at, mut keyword) = (cursor.at, String::new());
        cursor.at += 3;
        self.flatten(cursor, b'[', &mut keyword)?;
        match keyword.strip_suffix('[').map(str::trim_ascii) {
            Some("INCLUDE") => Ok(true),
            Some("IGNORE") => grammar::ignored_section(cursor).map(|()| false),
            Some("") if self.dtd.unread.is_some() => {
                grammar::ignored_section(cursor).map(|()| false)
            }
            _ => fail(at, "a section in a DTD starts `<![INCLUDE[` or `<![IGNORE[`"),
        }
    }

    /// In an outside part, parameter entities may stand for any pieces of a declaration.
    fn outside_declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let (at, mut flat) = (cursor.at, String::new());
        self.flatten(cursor, b'>', &mut flat)?;
        match self.declaration(&mut Cursor::new(&flat, 0)) {
            // The missing pieces may lie in the part that was not read.
            Err(_) if self.dtd.unread.is_some() => Ok(()),
            Err(mut fault) => {
                fault.at = at + if cursor.text[at..cursor.at] == flat { fault.at } else { 0 };
                Err(fault)
            }
            Ok(()) => Ok(()),
        }
    }

    /// Copies all up to and with `end`, expanding the parameter entities outside quotes.
    fn flatten(&mut self, cursor: &mut Cursor, end: u8, out: &mut String) -> Parsed<()> {
        let is_stop = |byte: u8| byte == end || matches!(byte, b'%' | b'"' | b'\'');
        while let Some(len) = cursor.rest().bytes().position(is_stop) {
            let start = cursor.at;
            cursor.at += len;
            if cursor.sees("%") && Cursor::new(cursor.text, cursor.at + 1).sees_name() {
                out.extend([&cursor.text[start..cursor.at], " "]);
                self.parameter(cursor, |this, mut inner| this.flatten(&mut inner, end, out))?;
                if out.as_bytes().last() == Some(&end) {
                    return Ok(());
                }
                out.push(' ');
                continue;
            }
            let finished = cursor.peek() == Some(end);
            if cursor.sees_quote() {
                cursor.literal("a value")?;
            } else {
                cursor.at += 1;
            }
            out.push_str(&cursor.text[start..cursor.at]);
            if finished {
                return Ok(());
            }
        }
        out.push_str(cursor.rest());
        cursor.at = cursor.text.len();
        Ok(())
    }

    /// Starts at `<!`.
    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        cursor.at += 2;
        let start = *cursor;
        let read: fn(&mut Self, &mut Cursor) -> Parsed<()> = match cursor.name_token() {
            "ENTITY" => Self::entity,
            "ATTLIST" => Self::attribute_list,
            "ELEMENT" => |_, cursor| grammar::element(cursor),
            "NOTATION" => |_, cursor| grammar::notation(cursor),
            _ => return start.expected("`ELEMENT`, `ATTLIST`, `ENTITY` or `NOTATION`"),
        };
        cursor.required_space()?;
        read(self, cursor)?;
        cursor.space();
        cursor.expect(">", "to end the declaration")
    }

    fn entity(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let is_parameter = cursor.eat("%");
        if is_parameter {
            cursor.required_space()?;
        }
        let name = cursor.plain_name("the name of an entity")?;
        cursor.required_space()?;
        let body = if cursor.sees_quote() {
            let mut text = String::new();
            self.entity_value(cursor.literal("a value")?, &mut text)?;
            Body::Internal(Replacement::internal(text))
        } else if cursor.sees_name() {
            let system = grammar::external_id(cursor)?;
            if cursor.space() && !is_parameter && cursor.eat("NDATA") {
                cursor.required_space()?;
                cursor.name("the name of a notation")?;
                Body::Unparsed
            } else {
                Body::External(self.expander.address(system))
            }
        } else {
            return cursor.expected("a value in quotes, `SYSTEM` or `PUBLIC`");
        };
        if self.dtd.takes_declarations() {
            let (table, sign) = if is_parameter {
                (&mut self.dtd.parameters, '%')
            } else {
                (&mut self.dtd.general, '&')
            };
            let label = format!("the entity `{sign}{name};`");
            let entity = Entity { label, body, declared_outside: self.expander.in_entity() };
            table.entry(name.to_owned()).or_insert_with(|| Rc::new(entity));
        }
        Ok(())
    }

    /// Expands characters and parameter entities now; general entities wait until they are used.
    fn entity_value(&mut self, mut cursor: Cursor, out: &mut String) -> Parsed<()> {
        while let Some(len) = memchr::memchr2(b'&', b'%', cursor.rest().as_bytes()) {
            out.push_str(&cursor.rest()[..len]);
            cursor.at += len;
            if cursor.sees("&") {
                match cursor.reference()? {
                    Reference::Character(c) => out.push(c),
                    Reference::Surrogates(c) => {
                        self.expander.slip(cursor.at, Slip::surrogates())?;
                        out.push(c);
                    }
                    Reference::Entity(name) => out.extend(["&", name, ";"]),
                }
            } else if self.expander.outside_file().is_some() {
                self.parameter(&mut cursor, |this, inner| this.entity_value(inner, out))?;
            } else {
                return fail(cursor.at, MISPLACED_PARAMETER);
            }
        }
        out.push_str(cursor.rest());
        Ok(())
    }

    fn attribute_list(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let element = cursor.name("the name of an element")?;
        while cursor.space() && !cursor.sees(">") {
            let name = cursor.name("the name of an attribute or `>`")?;
            cursor.required_space()?;
            let kind = grammar::attribute_type(cursor)?;
            cursor.required_space()?;
            let default = self.default_value(cursor, kind)?;
            if self.dtd.takes_declarations() {
                let list = self.dtd.attributes.entry(element.to_owned()).or_default();
                if !list.types.contains_key(name) {
                    list.types.insert(name.to_owned(), kind);
                    list.defaults.extend(default.map(|value| (name.to_owned(), value)));
                }
            }
        }
        Ok(())
    }

    fn default_value(
        &mut self,
        cursor: &mut Cursor,
        kind: AttributeType,
    ) -> Parsed<Option<String>> {
        if cursor.eat("#REQUIRED") || cursor.eat("#IMPLIED") {
            return Ok(None);
        }
        if cursor.eat("#FIXED") {
            cursor.required_space()?;
        } else if !cursor.sees_quote() {
            return cursor.expected("`#REQUIRED`, `#IMPLIED`, `#FIXED` or a value in quotes");
        }
        if !self.dtd.takes_declarations() {
            return cursor.literal("a value").map(|_| None);
        }
        let value = self.dtd.attribute_value(cursor, self.expander)?;
        Ok(Some(if kind == AttributeType::Text { value } else { collapse_spaces(value) }.into()))
    }
}
