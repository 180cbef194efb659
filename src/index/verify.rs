//! Checks every structure of an index, by reading its documents back into a builder and comparing the
//! sections. Whatever passes is byte for byte what a build writes, so no directory, list or link can
//! disagree with the rest. It takes about the time and memory of a build.

use std::num::NonZeroU32;

use super::guard::unless_malformed;
use super::text::{MAX_TEXT, TextReader};
use super::{ClassId, Index, IndexBuilder, Kind, NameId, Stream, Tree};
use crate::format::damaged;
use crate::input::{Attribute, Binding, Name, Scopes, Sink};
use crate::{ErrorCode, Result};

impl Index<'_> {
    /// Checks every structure, where [`Index::open`] checks the checksums and the sizes. No call on an index
    /// that passes fails with [`ErrorCode::Damaged`].
    pub fn verify(&self) -> Result<()> {
        unless_malformed(|| {
            let mut builder =
                IndexBuilder::by_stream(self.streams.each_ref().map(|text| text.options()));
            builder.pool_paths(self.tree.classes.pooled());
            let mut replay = Replay::new(self)?;
            for name in self.tree.documents.iter() {
                builder.add_document(name, |sink| replay.document(sink)).map_err(|error| {
                    if error.code() == ErrorCode::Damaged {
                        error
                    } else {
                        damaged(error.message())
                    }
                })?;
            }
            drop(replay);
            match builder.sections().first_difference(&self.file) {
                Some(name) => {
                    Err(damaged(&format!("section \"{name}\" disagrees with the documents")))
                }
                None => Ok(()),
            }
        })
    }
}

const UNBALANCED: &str = "its parentheses are not balanced";

fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(otherwise)) }
}

/// Reports the documents in order. It reads the parentheses, labels, names and text, and no directory or
/// list of the tree. It refuses what no parser reports, since the builder would take that.
struct Replay<'i> {
    tree: &'i Tree<'i>,
    content: Box<dyn TextReader + 'i>,
    values: Values,
    at: u32,
    preorder: u32,
    text: Vec<u8>,
    /// For each class, the last element that had an attribute of it.
    owners: Vec<Option<NonZeroU32>>,
    scopes: Scopes,
}

/// The whole value stream, since an FM-index is slow to read out of order.
struct Values {
    text: Vec<u8>,
    starts: Vec<u32>,
    /// Each class's next segment.
    next: Vec<u32>,
}

impl Values {
    fn get(&self, segment: u32) -> Result<&str> {
        match self.starts.get(segment as usize..) {
            Some(&[start, end, ..]) => utf8(&self.text[start as usize..end as usize]),
            _ => Err(damaged("section \"summary\" has a bad first value")),
        }
    }

    fn take(&mut self, class: ClassId) -> u32 {
        let next = &mut self.next[class.0 as usize];
        std::mem::replace(next, next.saturating_add(1))
    }
}

fn utf8(text: &[u8]) -> Result<&str> {
    str::from_utf8(text).map_err(|_| damaged("its text is not UTF-8"))
}

impl<'i> Replay<'i> {
    fn new(index: &'i Index<'i>) -> Result<Self> {
        let (classes, stream) = (&index.tree.classes, index.text(Stream::Values));
        let (mut reader, mut text, mut starts) = (stream.reader(), Vec::new(), vec![0]);
        for segment in 0..stream.segments() {
            reader.append(segment..segment + 1, &mut text);
            require(text.len() <= MAX_TEXT, "it has more text than an index holds")?;
            starts.push(text.len() as u32);
        }
        let next = (0..classes.len()).map(|class| classes.first_value(ClassId(class))).collect();
        Ok(Self {
            tree: &index.tree,
            content: index.text(Stream::Content).reader(),
            values: Values { text, starts, next },
            at: 0,
            preorder: 0,
            text: Vec::new(),
            owners: vec![None; classes.len() as usize],
            scopes: Scopes::default(),
        })
    }

    /// Passes a parenthesis, and tells whether it opens.
    fn parenthesis(&mut self) -> Result<bool> {
        let parens = &self.tree.parens;
        require(self.at < parens.len(), UNBALANCED)?;
        let opens = parens.is_open(self.at);
        (self.at, self.preorder) = (self.at + 1, self.preorder + u32::from(opens));
        require(self.preorder <= self.tree.labels.len(), UNBALANCED).map(|()| opens)
    }

    fn document(&mut self, sink: &mut dyn Sink) -> Result<()> {
        require(self.parenthesis()?, UNBALANCED)?;
        // For each open element, the scopes around it.
        let (mut open, mut roots) = (Vec::new(), 0);
        loop {
            if self.parenthesis()? {
                let around = self.scopes.mark();
                if self.branch(sink)? {
                    roots += u32::from(open.is_empty());
                    open.push(around);
                }
            } else if let Some(around) = open.pop() {
                self.scopes.restore(around);
                sink.end_element()?;
            } else {
                return require(roots == 1, "a document does not have one root element");
            }
            if !open.is_empty() {
                self.text.clear();
                self.content.append(self.at - 1..self.at, &mut self.text);
                sink.text(utf8(&self.text)?)?;
            }
        }
    }

    /// Reports the branch just opened, and tells whether it stays open.
    fn branch(&mut self, sink: &mut dyn Sink) -> Result<bool> {
        let Tree { labels, classes, names, .. } = self.tree;
        let shape = labels.shape(self.preorder - 1);
        let class = labels.class(shape);
        let (kind, name) = (self.tree.class_kind(class), self.name(classes.name(class))?);
        if kind != Kind::Element {
            require(!self.parenthesis()?, "a comment or an instruction has children")?;
            let segment = self.values.take(class);
            match (kind, self.values.get(segment)?) {
                (Kind::Comment, text) => sink.comment(text)?,
                (Kind::Instruction, data) => sink.instruction(name.local, data)?,
                _ => return Err(damaged("section \"labels\" has a node out of place")),
            }
            return Ok(false);
        }
        let bindings = labels.bindings(shape).map(|binding| names.binding(binding));
        let bindings: Vec<_> = bindings.map(|(prefix, uri)| Binding { prefix, uri }).collect();
        let declared = bindings.iter().all(|&binding| self.scopes.declare(binding, 0).is_ok());
        let mut segments = Vec::new();
        for class in labels.attributes(shape) {
            let owner = NonZeroU32::new(self.preorder);
            let last = std::mem::replace(&mut self.owners[class.0 as usize], owner);
            require(last != owner, "an element has an attribute twice")?;
            segments.push((classes.name(class), self.values.take(class)));
        }
        let attribute = |&(id, segment): &(NameId, u32)| {
            let (name, value) = (self.name(id)?, self.values.get(segment)?);
            Ok(Attribute { name, value, is_id: names.is_id(id) })
        };
        let attributes = segments.iter().map(attribute).collect::<Result<Vec<_>>>()?;
        let agrees = declared
            && self.scopes.agrees_with(name, true)
            && attributes.iter().all(|attribute| self.scopes.agrees_with(attribute.name, false));
        require(agrees, "a name disagrees with the namespaces in scope")?;
        sink.start_element(name, &bindings, &attributes).map(|()| true)
    }

    fn name(&self, id: NameId) -> Result<Name<'i>> {
        let names = &self.tree.names;
        let (prefix, local) = (names.prefix(id), names.local(id));
        let is_named = !matches!(names.kind(id), Kind::Document | Kind::Comment);
        require(local.is_empty() != is_named, "section \"names\" has a bad local name")?;
        Ok(Name { prefix, local, uri: names.uri(id) })
    }
}
