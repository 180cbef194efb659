//! Nodes' string values: where they lie in the two text streams, and how to read them.

use super::text::{Segments, TextReader};
use super::{ClassId, Index, Kind, Node, Slot};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    /// Text nodes, a segment to each gap between parentheses, in document order.
    Content,
    /// Attributes, comments and instructions, a segment to each: by name, by class, then by rank.
    Values,
}

impl Stream {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Attribute | Kind::Comment | Kind::Instruction => Self::Values,
            _ => Self::Content,
        }
    }
}

/// Where a node's string value is.
pub enum Place<'a> {
    Indexed(Stream, Segments),
    /// A namespace's URI, which is in neither stream.
    Literal(&'a str),
}

impl<'a> Index<'a> {
    pub(crate) fn place(&self, node: Node) -> Place<'a> {
        let (tree, position) = (&self.tree, node.position());
        match (node.slot(), tree.class(node)) {
            (Slot::Namespace(binding), _) => Place::Literal(tree.names.binding(binding).1),
            (_, None) => Place::Indexed(Stream::Content, position..position + 1),
            (_, Some(class)) => match Stream::of(tree.class_kind(class)) {
                Stream::Content => {
                    Place::Indexed(Stream::Content, position..tree.parens.find_close(position))
                }
                Stream::Values => Place::Indexed(
                    Stream::Values,
                    self.value_segment(class, tree.rank(node, class)),
                ),
            },
        }
    }

    #[inline]
    pub(crate) fn value_segment(&self, class: ClassId, rank: u32) -> Segments {
        let segment = self.tree.classes.first_value(class) + rank;
        segment..segment + 1
    }
}

/// Reads string values, fastest in the order of their streams.
pub struct ValueReader<'i> {
    index: &'i Index<'i>,
    readers: [Option<Box<dyn TextReader + 'i>>; 2],
}

impl<'i> ValueReader<'i> {
    pub fn new(index: &'i Index<'i>) -> Self {
        Self { index, readers: [None, None] }
    }

    #[inline]
    pub fn stream(&mut self, stream: Stream) -> &mut dyn TextReader {
        self.readers[stream as usize]
            .get_or_insert_with(|| self.index.text(stream).reader())
            .as_mut()
    }

    /// Whether the gap holds a text node.
    #[inline]
    pub fn has_text(&mut self, gap: u32) -> bool {
        self.stream(Stream::Content).weight(gap..gap + 1) > 0
    }

    pub fn append(&mut self, place: Place, out: &mut Vec<u8>) {
        match place {
            Place::Indexed(stream, segments) => self.stream(stream).append(segments, out),
            Place::Literal(text) => out.extend_from_slice(text.as_bytes()),
        }
    }

    pub fn string(&mut self, node: Node) -> String {
        let mut bytes = Vec::new();
        self.append(self.index.place(node), &mut bytes);
        into_string(bytes)
    }

    /// The whole characters in the first `most` bytes of the string value. Later segments stay unread.
    pub fn start_of(&mut self, node: Node, most: usize) -> String {
        let mut bytes = Vec::new();
        match self.index.place(node) {
            Place::Indexed(stream, mut segments) => {
                while let Some(at) = segments.next().filter(|_| bytes.len() < most) {
                    self.stream(stream).append(at..at + 1, &mut bytes);
                }
            }
            literal => self.append(literal, &mut bytes),
        }
        cut(into_string(bytes), most)
    }
}

/// The whole characters in the first `most` bytes.
pub fn cut(mut text: String, most: usize) -> String {
    text.truncate((0..=most.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0));
    text
}

/// Text from the index is UTF-8 unless the index is malformed; then the wrong bytes are replaced.
pub fn into_string(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())
}
