//! Entering and leaving entities: outside parts, loops, limits, and the places of faults.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::cursor::Cursor;
use super::declaration::{self, Role};
use super::decode::Decoder;
use super::encoding::Charset;
use super::fault::{Fault, Parsed, Place, Warning, fail};
use super::include::{Inclusions, Selector};
use super::slips::Slip;
use crate::ErrorCode;

/// The parser recurses on entities, so this also bounds its stack.
const MAX_NESTING: usize = 64;
/// Entities and attribute defaults may add this much, and [`GROWTH`] times the text read so far.
const FREE_EXPANSION: u64 = 16 << 20;
const GROWTH: u64 = 100;
/// What a reference counts for beyond its text, so that empty entities are not free.
const REFERENCE_COST: usize = 16;

/// Finds the files that a document names: its external DTD, external entities and includes.
pub trait Resolver {
    /// The name and the bytes of `system`, which the file named `base` refers to.
    /// An empty `system` is that file itself. An error says why it stays unread, as the end of a warning.
    fn read(&mut self, system: &str, base: &str) -> Result<(String, Vec<u8>), String>;
}

/// Reads nothing but the document.
pub struct NoOutsideParts;

impl Resolver for NoOutsideParts {
    fn read(&mut self, _: &str, _: &str) -> Result<(String, Vec<u8>), String> {
        Err("this builder has no access to other files".to_owned())
    }
}

pub struct Entity {
    /// As messages name it: "the entity `&name;`" or "the DTD".
    pub label: String,
    pub body: Body,
    /// Whether an external DTD or a parameter entity declared it.
    pub declared_outside: bool,
}

pub enum Body {
    Internal(Rc<Replacement>),
    External(Address),
    /// Data in some notation, such as an image.
    Unparsed,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Address {
    pub system: String,
    pub base: String,
}

/// The text of an entity.
pub struct Replacement {
    text: String,
    /// Where it starts, after any text declaration.
    start: usize,
    file: Option<String>,
}

impl Replacement {
    pub fn internal(text: String) -> Rc<Self> {
        Rc::new(Self { text, start: 0, file: None })
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor::new(&self.text, self.start)
    }
}

struct Frame {
    entity: Rc<Entity>,
    replacement: Rc<Replacement>,
    /// Of the reference, in the text around it.
    at: usize,
}

/// What a document has in common with those that it includes.
pub struct Shared {
    pub charset: Option<Charset>,
    pub inclusions: Inclusions,
    pub warnings: Vec<Warning>,
    /// How many bytes may still be added to what the sources spell out.
    pub allowance: u64,
    /// In all those documents, since they share one stack.
    open_entities: usize,
    /// By file. Many addresses may name one.
    texts: HashMap<String, Rc<Replacement>>,
    strict: bool,
    said: HashSet<String>,
}

impl Shared {
    pub fn new(charset: Option<Charset>, strict: bool, selector: &'static dyn Selector) -> Self {
        let (inclusions, (warnings, texts, said)) = (Inclusions::new(selector), Default::default());
        Self {
            charset,
            inclusions,
            warnings,
            allowance: FREE_EXPANSION,
            open_entities: 0,
            texts,
            strict,
            said,
        }
    }
}

pub struct Expander<'a> {
    pub document: &'a str,
    pub resolver: &'a mut dyn Resolver,
    pub shared: &'a mut Shared,
    parts: HashMap<Address, Option<Rc<Replacement>>>,
    open: Vec<Frame>,
    /// Whether the document declares a version above 1.0, so that its parts may.
    pub later_version: bool,
    /// Why the latest part that stayed unread did so.
    pub last_refusal: String,
    /// Each with its offset in the document's text.
    pub warnings: Vec<(usize, String)>,
}

impl<'a> Expander<'a> {
    pub fn new(document: &'a str, resolver: &'a mut dyn Resolver, shared: &'a mut Shared) -> Self {
        let (parts, open, warnings) = Default::default();
        Self {
            document,
            resolver,
            parts,
            open,
            shared,
            later_version: false,
            last_refusal: String::new(),
            warnings,
        }
    }

    /// Accounts for `len` more bytes of source.
    pub fn earn(&mut self, len: usize) {
        self.shared.allowance += len as u64 * GROWTH;
    }

    /// Accounts for `len` bytes that the source does not spell out.
    pub fn spend(&mut self, len: usize, at: usize) -> Parsed<()> {
        let Some(left) = self.shared.allowance.checked_sub((len + REFERENCE_COST) as u64) else {
            let cause = format!(
                "entities, defaults and includes expand to more than the limit of {} MiB plus \
                 {GROWTH} times the document's size",
                FREE_EXPANSION >> 20
            );
            return Err(Fault::new(at, ErrorCode::Limit, cause));
        };
        self.shared.allowance = left;
        Ok(())
    }

    /// Each message is given once, at its first place.
    pub fn warn(&mut self, at: usize, message: String) {
        if self.shared.said.insert(message.clone()) {
            self.warnings.push((self.outermost(at), message));
        }
    }

    pub fn slip(&mut self, at: usize, Slip { cause, reading }: Slip) -> Parsed<()> {
        if self.shared.strict {
            return fail(at, cause);
        }
        self.warn(at, format!("{cause} ({reading})"));
        Ok(())
    }

    /// Like [`Self::slip`], for one at `inner` in the `text` of another `file`, referred to at `at`.
    fn slip_outside(
        &mut self,
        (file, text, inner): (&str, &str, usize),
        at: usize,
        slip: Slip,
    ) -> Parsed<()> {
        let slip = Slip { reading: format!("in {file}; {}", slip.reading), ..slip };
        self.slip(at, slip)
            .map_err(|fault| moved_out(Fault::new(inner, fault.code, fault.cause), file, text, at))
    }

    /// The whole text of `file`, which is referred to at `at`.
    pub fn decode(
        &mut self,
        file: &str,
        mut bytes: &[u8],
        chosen: Option<Charset>,
        role: Role,
        at: usize,
    ) -> Parsed<String> {
        let mut text = String::new();
        let decoded = Decoder::new(&mut bytes, chosen, role).and_then(|mut decoder| {
            while decoder.has_more() {
                decoder.fill(&mut text, usize::MAX)?;
            }
            Ok((decoder.slips, decoder.doubt))
        });
        let (slips, doubt) = decoded.map_err(|fault| moved_out(fault, file, &text, at))?;
        for (inner, slip) in slips {
            self.slip_outside((file, &text, inner), at, slip)?;
        }
        if let Some(doubt) = doubt {
            self.warn(at, format!("in {file}, {doubt}"));
        }
        Ok(text)
    }

    /// The offset in the document's text that stands for `at` in the text being read.
    pub fn outermost(&self, at: usize) -> usize {
        self.open.first().map_or(at, |frame| frame.at)
    }

    pub fn in_entity(&self) -> bool {
        !self.open.is_empty()
    }

    /// The outside part being read, if any.
    pub fn outside_file(&self) -> Option<&str> {
        self.open.iter().rev().find_map(|frame| frame.replacement.file.as_deref())
    }

    pub fn address(&self, system: &str) -> Address {
        Address { system: system.into(), base: self.outside_file().unwrap_or(self.document).into() }
    }

    /// Starts on an entity referred to at `at`. If that gives its text, [`Self::leave`] must
    /// follow; if not, it could not be read and a warning says so.
    pub fn enter(&mut self, entity: &Rc<Entity>, at: usize) -> Parsed<Option<Rc<Replacement>>> {
        let label = &entity.label;
        if self.open.iter().any(|frame| Rc::ptr_eq(&frame.entity, entity)) {
            return fail(at, format!("{label} refers to itself"));
        }
        if self.shared.open_entities == MAX_NESTING {
            let cause = format!("entities nest deeper than the limit of {MAX_NESTING}");
            return Err(Fault::new(at, ErrorCode::Limit, cause));
        }
        let replacement = match &entity.body {
            Body::Internal(replacement) => Rc::clone(replacement),
            Body::External(address) => match self.part(label, address, at)? {
                Some(replacement) => replacement,
                None => return Ok(None),
            },
            Body::Unparsed => {
                return fail(at, format!("{label} is declared NDATA: it has no text"));
            }
        };
        self.spend(replacement.text.len(), at)?;
        self.shared.open_entities += 1;
        self.open.push(Frame {
            entity: Rc::clone(entity),
            replacement: Rc::clone(&replacement),
            at,
        });
        Ok(Some(replacement))
    }

    /// Ends the innermost entity, and moves a fault in it to its reference.
    pub fn leave<T>(&mut self, result: Parsed<T>) -> Parsed<T> {
        let Frame { entity, replacement, at } = self.open.pop().expect("an entity was entered");
        self.shared.open_entities -= 1;
        result.map_err(|mut fault| {
            match &replacement.file {
                Some(file) => place_outside(&mut fault, file, &replacement.text),
                None if fault.outside.is_none() => {
                    fault.entity.get_or_insert_with(|| entity.label.clone());
                }
                None => {}
            }
            fault.at = at;
            fault
        })
    }

    fn part(
        &mut self,
        label: &str,
        address: &Address,
        at: usize,
    ) -> Parsed<Option<Rc<Replacement>>> {
        if let Some(known) = self.parts.get(address) {
            return Ok(known.clone());
        }
        let part = match self.resolver.read(&address.system, &address.base) {
            Ok((file, _)) if self.shared.texts.contains_key(&file) => {
                Some(Rc::clone(&self.shared.texts[&file]))
            }
            Ok((file, bytes)) => {
                self.earn(bytes.len());
                let text = self.decode(&file, &bytes, self.shared.charset, Role::Part, at)?;
                let (start, slips) = pass_declaration(&text, self.later_version)
                    .map_err(|fault| moved_out(fault, &file, &text, at))?;
                for slip in slips {
                    self.slip_outside((&file, &text, 0), at, slip)?;
                }
                let part = Rc::new(Replacement { text, start, file: Some(file.clone()) });
                self.shared.texts.insert(file, Rc::clone(&part));
                Some(part)
            }
            Err(reason) => {
                self.warn(at, format!("{label} at {:?} was not read: {reason}", address.system));
                self.last_refusal = reason;
                None
            }
        };
        self.parts.insert(address.clone(), part.clone());
        Ok(part)
    }
}

fn place_outside(fault: &mut Fault, file: &str, text: &str) {
    let at = fault.at;
    fault.outside.get_or_insert_with(|| (file.to_owned(), Place::START.after(&text[..at])));
}

/// Places a fault in `file`, and at the reference to it.
fn moved_out(mut fault: Box<Fault>, file: &str, text: &str, at: usize) -> Box<Fault> {
    place_outside(&mut fault, file, text);
    fault.at = at;
    fault
}

/// Where a part's text declaration ends, and the slips in it.
fn pass_declaration(text: &str, later_version: bool) -> Parsed<(usize, Vec<Slip>)> {
    let mut cursor = Cursor::new(text, 0);
    let declaration = declaration::read(&mut cursor, Role::Part)?;
    if declaration.later_version && !later_version {
        return fail(0, "an XML 1.0 document cannot include a part of a later version");
    }
    Ok((cursor.at, declaration.slips))
}
