//! Collects documents' events as flat arrays, and hands them to the structures' writers.

mod columns;
mod layout;
mod tags;

use std::collections::HashSet;

use super::Kind;
use super::strings::Strings;
use super::text::{self, MAX_TEXT, PlainText, TextOptions};
use crate::format::FileWriter;
use crate::input::{Attribute, Binding, Name, Sink};
use crate::succinct::{BitBuffer, Parens};
use crate::{Error, ErrorCode, Result};
use tags::Tags;

/// This keeps every position and bit offset within 32 bits.
const MAX_NODES: usize = 1 << 27;

pub struct IndexBuilder {
    /// By stream.
    text: [TextOptions; 2],
    pooled: Option<bool>,
    documents: Vec<String>,
    taken: HashSet<String>,
    structure: Structure,
    content: PlainText,
    /// The open branches: their positions and their numbers in preorder.
    open: Vec<(u32, usize)>,
    /// The last gap that has text, and the last from which a word runs on into another.
    last_text: Option<u32>,
    last_seam: Option<u32>,
}

/// All but the content.
#[derive(Default)]
struct Structure {
    parens: BitBuffer,
    tags: Tags,
    /// Each branch's tag, and whether it holds a seam, in preorder.
    branches: Vec<u32>,
    seams: Vec<bool>,
    /// In document order.
    values: PlainText,
}

impl IndexBuilder {
    pub fn new(text: impl Into<TextOptions>) -> Self {
        Self::by_stream([text.into(); 2])
    }

    /// With options for the content, and for the values.
    pub fn by_stream(text: [TextOptions; 2]) -> Self {
        Self {
            text,
            pooled: None,
            documents: Vec::new(),
            taken: HashSet::new(),
            structure: Structure::default(),
            content: PlainText::default(),
            open: Vec::new(),
            last_text: None,
            last_seam: None,
        }
    }

    /// Overrides the choice between path classes and pooled ones.
    pub fn pool_paths(&mut self, pooled: bool) {
        self.pooled = Some(pooled);
    }

    /// Adds the document that `parse` reports. If that fails, nothing of it stays.
    pub fn add_document(
        &mut self,
        name: &str,
        parse: impl FnOnce(&mut dyn Sink) -> Result<()>,
    ) -> Result<()> {
        if self.taken.contains(name) {
            return Err(Error::new(
                ErrorCode::Input,
                format!("{name}: two documents have this name"),
            ));
        }
        let (branches, values) = (self.structure.branches.len(), self.structure.values.ends.len());
        let marks = (self.last_text, self.last_seam);
        let result = self.open_unnamed(Kind::Document, "").and_then(|()| parse(self));
        if result.is_ok() {
            self.close();
            assert!(self.open.is_empty(), "a parser left elements open");
            self.documents.push(name.to_owned());
            self.taken.insert(name.to_owned());
        } else {
            self.structure.parens.resize(2 * branches as u64);
            self.structure.branches.truncate(branches);
            self.structure.seams.truncate(branches);
            truncate(&mut self.structure.values, values);
            truncate(&mut self.content, 2 * branches);
            self.open.clear();
            (self.last_text, self.last_seam) = marks;
        }
        result
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        self.sections().finish()
    }

    pub fn sections(self) -> FileWriter {
        let Self { text: [for_content, for_values], pooled, documents, structure, content, .. } =
            self;
        let leaves = columns::Leaves::of(&structure.parens, &content);
        let write_structure = move || {
            let mut file = FileWriter::default();
            file.section("documents", |out| {
                Strings::write(out, documents.iter().map(String::as_str))
            });
            file.section("parentheses", |out| Parens::write(out, &structure.parens));
            let values = layout::write(&mut file, structure, leaves, pooled);
            text::write(&mut file, "values", for_values, values);
            file
        };
        let mut rest = FileWriter::default();
        let mut file = side_by_side(write_structure, || {
            text::write(&mut rest, "content", for_content, content)
        });
        file.append(rest);
        file
    }

    fn open(&mut self, tag: u32) -> Result<()> {
        let structure = &mut self.structure;
        if structure.branches.len() + structure.values.ends.len() >= MAX_NODES {
            return Err(too_large("134 million elements and attributes"));
        }
        self.open.push((structure.parens.len() as u32, structure.branches.len()));
        structure.branches.push(tag);
        structure.seams.push(false);
        self.parenthesis(true);
        Ok(())
    }

    fn open_unnamed(&mut self, kind: Kind, target: &str) -> Result<()> {
        let name = Name { prefix: "", local: target, uri: "" };
        let tag = self.structure.tags.intern(kind, name, &[], &[]);
        self.open(tag)
    }

    fn close(&mut self) {
        let (position, preorder) = self.open.pop().expect("a parser ended more than it started");
        self.structure.seams[preorder] = self.last_seam >= Some(position);
        self.parenthesis(false);
    }

    /// Each parenthesis starts a segment of content.
    fn parenthesis(&mut self, open: bool) {
        self.structure.parens.push(open);
        self.content.ends.push(self.content.text.len() as u32);
    }

    fn value(&mut self, value: &str) -> Result<()> {
        self.make_room(value)?;
        let values = &mut self.structure.values;
        values.text.push_str(value);
        values.ends.push(values.text.len() as u32);
        Ok(())
    }

    fn leaf(&mut self, kind: Kind, target: &str, value: &str) -> Result<()> {
        self.open_unnamed(kind, target)?;
        self.close();
        self.value(value)
    }

    fn make_room(&self, text: &str) -> Result<()> {
        let held = self.content.text.len() + self.structure.values.text.len();
        if text.len() > MAX_TEXT - held { Err(too_large("2 GB of text")) } else { Ok(()) }
    }
}

impl Sink for IndexBuilder {
    fn start_element(
        &mut self,
        name: Name,
        bindings: &[Binding],
        attributes: &[Attribute],
    ) -> Result<()> {
        let tag = self.structure.tags.intern(Kind::Element, name, bindings, attributes);
        attributes.iter().try_for_each(|attribute| self.value(attribute.value))?;
        self.open(tag)
    }

    fn end_element(&mut self) -> Result<()> {
        self.close();
        Ok(())
    }

    fn text(&mut self, text: &str) -> Result<()> {
        let Some(first) = text.chars().next() else { return Ok(()) };
        self.make_room(text)?;
        let gap = self.content.ends.len() - 1;
        let previous = self.last_text.replace(gap as u32).filter(|&last| last != gap as u32);
        let last = self.content.text.chars().next_back();
        if previous.is_some() && last.is_some_and(|last| text::is_seam(last, first)) {
            self.last_seam = previous;
        }
        self.content.text.push_str(text);
        self.content.ends[gap] = self.content.text.len() as u32;
        Ok(())
    }

    fn comment(&mut self, text: &str) -> Result<()> {
        self.leaf(Kind::Comment, "", text)
    }

    fn instruction(&mut self, target: &str, data: &str) -> Result<()> {
        self.leaf(Kind::Instruction, target, data)
    }
}

fn truncate(stream: &mut PlainText, segments: usize) {
    stream.ends.truncate(segments);
    stream.text.truncate(stream.ends.last().map_or(0, |&end| end as usize));
}

fn too_large(limit: &str) -> Error {
    let message = format!("one index holds at most {limit}; split the documents among several");
    Error::new(ErrorCode::Limit, message)
}

/// Runs two jobs, at once where there are threads.
fn side_by_side<T: Send>(first: impl FnOnce() -> T + Send, second: impl FnOnce()) -> T {
    if cfg!(target_family = "wasm") {
        let result = first();
        second();
        return result;
    }
    std::thread::scope(|scope| {
        let first = scope.spawn(first);
        second();
        first.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
