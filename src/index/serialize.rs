//! Writes any node as XML, from the index alone.
//!
//! What HTML allows and XML does not is changed on the way out, much as in the HTML standard's
//! "Coercing an HTML DOM into an infoset". The index, and so every query, has the original.

use super::values::Place;
use super::{BindingId, Index, Kind, NameId, Node, Stream, ValueReader, into_string};
use crate::characters::fits_local_name;
use crate::format::damaged;
use crate::{Error, ErrorCode, Result};

/// Receives text a piece at a time.
pub type Output<'o> = &'o mut dyn FnMut(&str) -> Result<()>;

/// How much is gathered before it goes to the output.
const CHUNK: usize = 1 << 16;

/// 2 for a byte that may need changing anywhere, and 1 for one that does in an attribute.
static SUSPECTS: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'\n' | b'\t' | b'"' => 1,
            ..b' ' | b'&' | b'<' | b'>' | 0xEF => 2,
            _ => 0,
        };
        byte += 1;
    }
    table
};

pub struct Serializer<'i> {
    index: &'i Index<'i>,
    reader: ValueReader<'i>,
    xml: Vec<u8>,
    /// The text nodes written so far, where the caller wants the string value too.
    texts: Option<Vec<u8>>,
    /// The names of the open elements.
    open: Vec<Spelling<'i>>,
}

#[derive(Clone, Copy)]
struct Spelling<'i> {
    text: &'i str,
    is_odd: bool,
}

impl<'i> Serializer<'i> {
    pub fn new(index: &'i Index<'i>) -> Self {
        Self {
            index,
            reader: ValueReader::new(index),
            xml: Vec::new(),
            texts: None,
            open: Vec::new(),
        }
    }

    /// The node as XML, and its string value. Gives up soon after `most` bytes of XML.
    pub fn strings(&mut self, node: Node, most: usize) -> Option<(String, String)> {
        let mut whole = String::new();
        let mut out = |piece: &str| {
            whole.push_str(piece);
            if whole.len() > most { Err(Error::new(ErrorCode::Limit, "")) } else { Ok(()) }
        };
        self.texts = (self.index.tree.kind(node) <= Kind::Element).then(Vec::new);
        // Only the bound fails this output; a malformed index ends the text early.
        let _ = self.write(node, &mut out).and_then(|()| self.flush(&mut out));
        let texts = self.texts.take();
        (whole.len() <= most)
            .then(|| (whole, texts.map_or_else(|| self.reader.string(node), into_string)))
    }

    /// An element without its content, unless even that is over `most` bytes.
    pub fn emptied(&mut self, element: Node, most: usize) -> Option<String> {
        let (tree, at) = (&self.index.tree, element.position());
        self.start_tag(at, tree.shape(at), self.spelling(tree.name(element)?), true);
        self.push("/>");
        Some(into_string(std::mem::take(&mut self.xml))).filter(|xml| xml.len() <= most)
    }

    /// Writes `node`. The end of it stays here until the next [`Self::flush`].
    pub fn write(&mut self, node: Node, out: Output) -> Result<()> {
        let tree = &self.index.tree;
        match (tree.kind(node), node.slot()) {
            (Kind::Text, _) => self.escaped(self.index.place(node), false),
            (Kind::Attribute, _) => {
                let is_odd = tree.name(node).is_some_and(|name| tree.names.is_odd(name));
                self.attribute(
                    Spelling { text: tree.spelling(node), is_odd },
                    self.index.place(node),
                );
            }
            (_, super::Slot::Namespace(binding)) => self.declaration(binding),
            (Kind::Document, _) => {
                let mut child = node.position() + 1;
                while tree.parens.is_open(child) {
                    if child > node.position() + 1 {
                        self.push("\n");
                    }
                    child = self.branch(child, out)? + 1;
                }
            }
            _ => {
                self.branch(node.position(), out)?;
            }
        }
        self.flush_if_full(out)
    }

    pub fn push(&mut self, text: &str) {
        self.xml.extend_from_slice(text.as_bytes());
    }

    pub fn flush(&mut self, out: Output) -> Result<()> {
        let text = str::from_utf8(&self.xml).map_err(|_| damaged("its text is not UTF-8"));
        let result = text.and_then(out);
        self.xml.clear();
        result
    }

    #[inline]
    pub fn flush_if_full(&mut self, out: Output) -> Result<()> {
        if self.xml.len() >= CHUNK { self.flush(out) } else { Ok(()) }
    }

    /// Writes the subtree at `top`, and returns where it closes.
    fn branch(&mut self, top: u32, out: Output) -> Result<u32> {
        let tree = &self.index.tree;
        let (mut at, mut preorder) = (top, tree.parens.rank(top));
        self.open.clear();
        loop {
            if tree.parens.is_open(at) {
                let shape = tree.labels.shape(preorder);
                let name = tree.classes.name(tree.labels.class(shape));
                let spelling = self.spelling(name);
                preorder += 1;
                if tree.names.kind(name) != Kind::Element {
                    self.comment_or_instruction(Node::branch(at), spelling.text);
                    at += 1;
                } else {
                    self.start_tag(at, shape, spelling, at == top);
                    if tree.parens.is_open(at + 1) || self.reader.has_text(at) {
                        self.xml.push(b'>');
                        self.open.push(spelling);
                    } else {
                        self.push("/>");
                        at += 1;
                    }
                }
            } else if let Some(spelling) = self.open.pop() {
                self.push("</");
                self.name(spelling);
                self.xml.push(b'>');
            }
            if self.open.is_empty() {
                return Ok(at);
            }
            let start = self.xml.len();
            self.reader.append(Place::Indexed(Stream::Content, at..at + 1), &mut self.xml);
            if let Some(texts) = &mut self.texts {
                texts.extend_from_slice(&self.xml[start..]);
            }
            self.escape(start, false);
            self.flush_if_full(out)?;
            at += 1;
        }
    }

    /// All of a start tag but its end. The `outermost` one also declares what it inherits.
    fn start_tag(
        &mut self,
        at: u32,
        shape: super::labels::ShapeId,
        spelling: Spelling,
        outermost: bool,
    ) {
        let (index, tree) = (self.index, &self.index.tree);
        self.xml.push(b'<');
        self.name(spelling);
        let mut declare = |binding| {
            if tree.names.binding(binding).0 != "xml" {
                self.xml.push(b' ');
                self.declaration(binding);
            }
        };
        if outermost && tree.parens.excess(at) > 1 {
            tree.namespaces(Node::branch(at)).into_iter().for_each(declare);
        } else {
            tree.labels.bindings(shape).for_each(&mut declare);
        }
        let attributes = tree.labels.attributes(shape);
        if attributes.len() > 0 {
            let rank = tree.classes.nodes(tree.labels.class(shape)).rank(at);
            for class in attributes {
                let segment = index.value_segment(class, tree.classes.rank_under(class, rank));
                let name = self.spelling(tree.classes.name(class));
                if name.is_odd && name.text == "xmlns" {
                    // Where HTML's plain `xmlns` is right, the declaration in scope says the same.
                    let mut value = Vec::new();
                    self.reader.append(Place::Indexed(Stream::Values, segment.clone()), &mut value);
                    let element = tree.classes.name(tree.labels.class(shape));
                    if value == tree.names.uri(element).as_bytes() {
                        continue;
                    }
                }
                self.xml.push(b' ');
                self.attribute(name, Place::Indexed(Stream::Values, segment));
            }
        }
    }

    fn declaration(&mut self, binding: BindingId) {
        let (prefix, uri) = self.index.tree.names.binding(binding);
        self.push(if prefix.is_empty() { "xmlns" } else { "xmlns:" });
        self.attribute(Spelling { text: prefix, is_odd: false }, Place::Literal(uri));
    }

    #[inline]
    fn spelling(&self, name: NameId) -> Spelling<'i> {
        let names = &self.index.tree.names;
        Spelling { text: names.spelling(name), is_odd: names.is_odd(name) }
    }

    #[inline]
    fn name(&mut self, name: Spelling) {
        if name.is_odd { self.odd_name(name.text) } else { self.push(name.text) }
    }

    /// A character that does not fit becomes `U` and six hexadecimal digits. HTML folds names to
    /// lower case, so the result is no other name of the page.
    #[cold]
    pub fn odd_name(&mut self, name: &str) {
        for (at, c) in name.char_indices() {
            if name == "xml:lang" || fits_local_name(at, c) && (at, name) != (0, "xmlns") {
                self.push(c.encode_utf8(&mut [0; 4]));
            } else {
                self.push(&format!("U{:06X}", u32::from(c)));
            }
        }
    }

    fn attribute(&mut self, name: Spelling, value: Place) {
        self.name(name);
        self.push("=\"");
        self.escaped(value, true);
        self.push("\"");
    }

    fn comment_or_instruction(&mut self, node: Node, target: &str) {
        let text = self.reader.string(node);
        self.aside(target, &text);
    }

    #[cfg(feature = "xquery")]
    pub fn text(&mut self, text: &str, in_attribute: bool) {
        self.escaped(Place::Literal(text), in_attribute);
    }

    /// What has been written since the last flush.
    #[cfg(feature = "xquery")]
    pub fn take(&mut self) -> String {
        super::into_string(std::mem::take(&mut self.xml))
    }

    /// Writes an instruction, or without a `target` a comment.
    pub fn aside(&mut self, target: &str, text: &str) {
        let (start, end) = if target.is_empty() { ("<!--", "-->") } else { ("<?", "?>") };
        let space = if target.is_empty() || text.is_empty() { "" } else { " " };
        for piece in [start, target, space] {
            self.push(piece);
        }
        let mut bytes = text.bytes().peekable();
        while let Some(byte) = bytes.next() {
            self.allowed(byte);
            if target.is_empty() && byte == b'-' && matches!(bytes.peek(), None | Some(b'-')) {
                self.xml.push(b' ');
            }
        }
        self.push(end);
    }

    /// Writes a byte of text, with a stand-in for each character that XML forbids.
    #[inline]
    fn allowed(&mut self, byte: u8) {
        match byte {
            0x0C => self.push(" "),
            ..=0x08 | 0x0B | 0x0E..=0x1F => self.push("\u{FFFD}"),
            // U+FFFE and U+FFFF differ from U+FFFD in their last byte.
            0xBE | 0xBF if self.xml.ends_with(&[0xEF, 0xBF]) => self.xml.push(0xBD),
            _ => self.xml.push(byte),
        }
    }

    fn escaped(&mut self, place: Place, in_attribute: bool) {
        let start = self.xml.len();
        self.reader.append(place, &mut self.xml);
        self.escape(start, in_attribute);
    }

    /// Text is read straight into place, from `start` on, and moved only if some of it needs escaping.
    fn escape(&mut self, start: usize, in_attribute: bool) {
        let (fours, rest) = self.xml[start..].as_chunks();
        let suspicion = |byte: u8| SUSPECTS[usize::from(byte)];
        let mut found = rest.iter().fold(0, |found, &byte| found | suspicion(byte));
        for &[a, b, c, d] in fours {
            found |= suspicion(a) | suspicion(b) | suspicion(c) | suspicion(d);
        }
        if found >> u8::from(!in_attribute) != 0 {
            for byte in self.xml.split_off(start) {
                match byte {
                    b'&' => self.push("&amp;"),
                    b'<' => self.push("&lt;"),
                    b'>' => self.push("&gt;"),
                    b'\r' => self.push("&#13;"),
                    b'"' if in_attribute => self.push("&quot;"),
                    b'\n' if in_attribute => self.push("&#10;"),
                    b'\t' if in_attribute => self.push("&#9;"),
                    _ => self.allowed(byte),
                }
            }
        }
    }
}
