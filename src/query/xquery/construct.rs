//! Constructors.

use std::rc::Rc;

use super::code::{Code, Constructor, Op};
use super::machine::{Focus, Machine};
use super::made::{Made, Name};
use super::sequence::{Item, Sequence, check_size};
use super::wrong;
use crate::Result;
use crate::characters::{is_name_char, is_name_start};
use crate::index::Kind;

/// Fails if no node of this kind may have the name.
pub fn checked(kind: Kind, name: Rc<Name>) -> Result<Rc<Name>> {
    let is_part = |part: &str| {
        part.starts_with(is_name_start) && part.chars().all(|c| is_name_char(c) && c != ':')
    };
    let is_reserved = match kind {
        Kind::Instruction => !name.prefix.is_empty() || name.local.eq_ignore_ascii_case("xml"),
        _ => {
            name.prefix == "xmlns"
                || kind == Kind::Attribute && name.spelling() == "xmlns"
                || !name.prefix.is_empty() && name.uri.is_empty()
        }
    };
    let is_valid =
        is_part(&name.local) && (name.prefix.is_empty() || is_part(&name.prefix)) && !is_reserved;
    if is_valid {
        Ok(name)
    } else {
        wrong(format!(
            "\"{}\" cannot be the name of this node, or its prefix is not declared",
            name.spelling()
        ))
    }
}

impl Machine<'_, '_> {
    #[inline(never)]
    pub fn construct(&mut self, code: &Code, focus: &Focus) -> Result<Sequence> {
        self.clock += 1;
        let mut made = Made::numbered(self.clock);
        self.build(code, focus, &mut made)?;
        Ok((!made.nodes.is_empty()).then(|| Item::Made(made.into(), 0)).into())
    }

    /// Adds the items of `code`. A constructor builds in place, so nested ones copy nothing.
    fn build(&mut self, code: &Code, focus: &Focus, made: &mut Made) -> Result<()> {
        if let Op::Construct(constructor) = &code.op
            && !(constructor.kind == Kind::Document && made.is_open())
        {
            let built =
                self.enter().and_then(|()| self.node(constructor, &code.operands, focus, made));
            self.leave();
            return built.map_err(|error| error.at(code.span.clone()));
        }
        let mut after_atom = false;
        for item in self.value(code, focus)?.items(self.tree) {
            match &item {
                Item::Node(node) => made.copy_stored(self.index, &mut self.paths.reader, *node)?,
                Item::Made(other, at) => made.copy(other, *at)?,
                atom => made.leaf(
                    Kind::Text,
                    None,
                    [if after_atom { " " } else { "" }, &atom.text()].concat(),
                )?,
            }
            after_atom = !item.is_node();
        }
        Ok(())
    }

    fn node(
        &mut self,
        constructor: &Constructor,
        mut parts: &[Code],
        focus: &Focus,
        made: &mut Made,
    ) -> Result<()> {
        let kind = constructor.kind;
        let name = match &constructor.name {
            Some(Err(namespaces)) => {
                let value = self.value(&parts[0], focus)?;
                parts = &parts[1..];
                Some(self.computed_name(kind, value, namespaces)?)
            }
            fixed => fixed.as_ref().and_then(|name| name.as_ref().ok()).cloned(),
        };
        if matches!(kind, Kind::Element | Kind::Document) {
            made.open(kind, name)?;
            constructor.declarations.iter().try_for_each(|name| {
                made.leaf(Kind::Namespace, Some(name.clone()), String::new())
            })?;
            parts.iter().try_for_each(|part| self.build(part, focus, made))?;
            made.close();
            return Ok(());
        }
        let (mut text, mut is_empty) = (String::new(), true);
        for part in parts {
            let value = self.value(part, focus)?;
            is_empty &= value.len() == 0;
            self.join_texts(value, " ", &mut text)?;
        }
        match kind {
            Kind::Text if is_empty => Ok(()),
            Kind::Comment if text.contains("--") || text.ends_with('-') => {
                wrong("a comment cannot have `--` in it or end in `-`")
            }
            Kind::Instruction if text.contains("?>") => {
                wrong("an instruction cannot have `?>` in it")
            }
            Kind::Instruction => made.leaf(kind, name, text.trim_ascii_start().into()),
            _ if name.as_ref().is_some_and(|name| name.prefix == "xml" && name.local == "id") => {
                made.leaf(kind, name, text.split_ascii_whitespace().collect::<Vec<_>>().join(" "))
            }
            _ => made.leaf(kind, name, text),
        }
    }

    pub fn join_texts(&mut self, value: Sequence, separator: &str, out: &mut String) -> Result<()> {
        for (number, item) in value.items(self.tree).enumerate() {
            let (separator, text) =
                (if number > 0 { separator } else { "" }, self.atomised(item).text());
            check_size(out.len() + separator.len() + text.len())?;
            out.extend([separator, &text]);
        }
        Ok(())
    }

    fn computed_name(
        &mut self,
        kind: Kind,
        value: Sequence,
        namespaces: &[(String, String)],
    ) -> Result<Rc<Name>> {
        let text = self.string(value)?;
        let (prefix, local) = text
            .trim_ascii()
            .split_once(':')
            .filter(|(prefix, _)| !prefix.is_empty())
            .unwrap_or(("", text.trim_ascii()));
        let bound = namespaces
            .iter()
            .rfind(|(other, _)| other == prefix)
            .filter(|_| kind == Kind::Element || !prefix.is_empty());
        let names = &self.tree.names;
        let mut own = names.bindings_of(prefix).map(|binding| names.binding(binding).1);
        let own = own.next().filter(|_| !prefix.is_empty() && own.next().is_none());
        let uri = bound.map_or(own.unwrap_or(""), |(_, uri)| uri);
        checked(kind, Name { prefix: prefix.into(), local: local.into(), uri: uri.into() }.into())
    }
}
