//! What a document type declaration gives a processor that does not validate: entities, and the
//! types and defaults of attributes.

mod grammar;
mod subset;
mod value;

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use foldhash::fast::RandomState;

use super::entities::{Entity, Expander};
use super::fault::{Parsed, fail};
use super::slips::{Slip, html_entity};
use crate::suggest::did_you_mean;
pub use subset::read_doctype;
pub use value::collapse_spaces;

type Table<T> = HashMap<String, T, RandomState>;

#[derive(Default)]
pub struct Dtd {
    pub standalone: bool,
    general: Table<Rc<Entity>>,
    parameters: Table<Rc<Entity>>,
    /// By the element's name as spelled.
    attributes: Table<AttributeList>,
    /// The first part that was not read. Its declarations would have come first, so those after
    /// it do not count, unless the document is standalone (XML 1.0, section 5.1).
    unread: Option<String>,
    /// Why it was not.
    unread_reason: String,
    html_seen: Cell<bool>,
}

#[derive(Default)]
pub struct AttributeList {
    pub types: Table<AttributeType>,
    /// In the order of their declarations.
    pub defaults: Vec<(String, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AttributeType {
    Text,
    Id,
    /// Any other type whose values have their spaces collapsed.
    Tokens,
}

/// What a reference to a general entity stands for.
pub enum Meaning<'d> {
    Declared(&'d Rc<Entity>),
    Html(String),
}

/// The character of one of the five entities that need no declaration.
pub fn predefined(name: &str) -> Option<char> {
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        _ => return None,
    })
}

impl Dtd {
    #[inline]
    pub fn attributes(&self, element: &str) -> Option<&AttributeList> {
        self.attributes.get(element)
    }

    /// What `&name;` at `at` stands for. `in_content` is false inside another entity's text.
    pub fn meaning(
        &self,
        name: &str,
        in_content: bool,
        expander: &mut Expander,
        at: usize,
    ) -> Parsed<Meaning<'_>> {
        if let Some(entity) = self.general.get(name) {
            if in_content && self.standalone && entity.declared_outside {
                let cause = "is declared outside the document, which says standalone=\"yes\"";
                return fail(at, format!("{} {cause}", entity.label));
            }
            return Ok(Meaning::Declared(entity));
        }
        let Some(text) = html_entity(name) else { return self.undeclared(name, at) };
        // Where a part may have declared it, the warning about that part is enough.
        if self.takes_declarations() && !self.html_seen.replace(true) {
            let cause = format!(
                "the entity `&{name};` is not declared; write the character itself, or declare it"
            );
            expander.slip(at, Slip::new(cause, "it and others like it are read as in HTML"))?;
        }
        Ok(Meaning::Html(text))
    }

    fn undeclared<T>(&self, name: &str, at: usize) -> Parsed<T> {
        let help = match &self.unread {
            Some(part) => format!("{part} may declare it, but was not read{}", self.unread_reason),
            None => {
                let mut names: Vec<_> = self.general.keys().map(String::as_str).collect();
                names.sort_unstable();
                let near = did_you_mean(name, &mut names.into_iter());
                format!("write the character itself, or declare the entity in the DOCTYPE{near}")
            }
        };
        fail(at, format!("the entity `&{name};` is not declared; {help}"))
    }

    fn takes_declarations(&self) -> bool {
        self.standalone || self.unread.is_none()
    }
}
