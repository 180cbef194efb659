//! The self-index: a tree and two streams of text, from which any node can be written out again.

#[cfg(feature = "build")]
mod builder;
mod classes;
mod guard;
mod info;
mod labels;
mod locator;
mod names;
mod node;
mod numbers;
mod serialize;
mod strings;
pub mod text;
mod tree;
mod values;
#[cfg(feature = "build")]
mod verify;

#[cfg(feature = "build")]
pub use builder::IndexBuilder;
pub use classes::{ClassId, Classes};
pub use info::{Info, SectionInfo};
pub use locator::{Locator, name_test};
pub use names::{BindingId, NameId, Names, XML_NAMESPACE};
pub use node::{Kind, Node, Slot};
pub use serialize::Serializer;
pub use tree::Tree;
pub use values::{Place, Stream, ValueReader, cut, into_string};

use crate::format::{File, damaged};
use crate::suggest::did_you_mean;
use crate::{Error, ErrorCode, Result};
use text::TextIndex;

/// An open index. It reads its bytes where they lie.
pub struct Index<'a> {
    pub(crate) tree: Tree<'a>,
    streams: [Box<dyn TextIndex + 'a>; 2],
    text_kinds: [&'static str; 2],
    numbers: Vec<numbers::Column<'a>>,
    file: File<'a>,
    len: u64,
}

impl<'a> Index<'a> {
    /// Checks the header, the checksums and the sizes, and takes views. Nothing is decoded or copied.
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        guard::unless_malformed(|| Self::take_views(bytes))
    }

    fn take_views(bytes: &'a [u8]) -> Result<Self> {
        let mut file = File::open(bytes)?;
        let tree = Tree::open(&mut file)?;
        let (content, content_kind) = text::open(&mut file, "content")?;
        let (values, values_kind) = text::open(&mut file, "values")?;
        let numbers = numbers::read(&mut file.section("numbers")?, &tree.classes)?;
        file.check_all_understood()?;
        if content.segments() != tree.parens.len() {
            return Err(damaged("its text does not fit its tree"));
        }
        if !tree.classes.fit(&tree.names, tree.labels.len(), values.segments()) {
            return Err(damaged("its classes do not fit its tree"));
        }
        let text_kinds = [content_kind, values_kind];
        Ok(Self {
            tree,
            streams: [content, values],
            text_kinds,
            numbers,
            file,
            len: bytes.len() as u64,
        })
    }

    /// Writes a document as XML, a piece at a time.
    pub fn extract(&self, document: &str, out: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
        self.guard(|| {
            let mut serializer = Serializer::new(self);
            serializer.write(self.document(document)?, out)?;
            serializer.push("\n");
            serializer.flush(out)
        })
    }

    /// The root of the document with this name.
    pub(crate) fn document(&self, name: &str) -> Result<Node> {
        let documents = &self.tree.documents;
        match documents.iter().position(|other| other == name) {
            Some(number) => Ok(self.tree.document_root(number as u32)),
            None => {
                let help = did_you_mean(name, &mut documents.iter());
                let message = format!("the index has no document named \"{name}\"{help}");
                Err(Error::new(ErrorCode::UnknownName, message))
            }
        }
    }

    pub(crate) fn text(&self, stream: Stream) -> &(dyn TextIndex + 'a) {
        self.streams[stream as usize].as_ref()
    }
}
