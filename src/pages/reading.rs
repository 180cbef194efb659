//! Reads a page's particulars and a section's text out of the index.

use std::cmp::Ordering;
use std::ops::Range;

use super::outline::{Outline, among};
use super::rules::INLINE;
use crate::index::{Index, Kind, NameId, Node, Stream, Tree, ValueReader, into_string};
use crate::search::{Page, Section};
use crate::succinct::BitSet;

const XHTML: &str = "http://www.w3.org/1999/xhtml";
/// A longer id or term is no name that anyone types.
const MAX_NAME: usize = 120;
const MAX_TITLE: usize = 300;

pub struct PageReader<'r> {
    tree: &'r Tree<'r>,
    outline: &'r Outline,
    reader: ValueReader<'r>,
    /// The names whose tags do not part words.
    inline: BitSet,
}

/// Text with each run of white space as one space, and none at its start.
#[derive(Default)]
struct Spaced {
    bytes: Vec<u8>,
}

impl Spaced {
    fn part(&mut self) {
        self.bytes.extend(self.bytes.last().filter(|&&last| last != b' ').map(|_| b' '));
    }

    fn append(&mut self, reader: &mut ValueReader, gap: u32) {
        let start = self.bytes.len();
        reader.stream(Stream::Content).append(gap..gap + 1, &mut self.bytes);
        let (bytes, mut end) = (self.bytes.as_mut_slice(), start);
        for at in start..bytes.len() {
            bytes[end] = bytes[at].max(b' ');
            end += usize::from(bytes[end] != b' ' || end > 0 && bytes[end - 1] != b' ');
        }
        self.bytes.truncate(end);
    }

    fn finish(self) -> String {
        let mut text = into_string(self.bytes);
        text.truncate(text.trim_end().len());
        text
    }
}

impl<'r> PageReader<'r> {
    pub fn new(index: &'r Index<'r>, outline: &'r Outline) -> Self {
        let (tree, names) = (&index.tree, &index.tree.names);
        let mut inline = BitSet::new(names.len());
        for name in INLINE.split(' ').flat_map(|local| names.with_local(Kind::Element, local)) {
            inline.insert_if(name.0, names.uri(name) == XHTML);
        }
        inline.insert_range(names.of_kind(Kind::Comment));
        Self { tree, outline, reader: ValueReader::new(index), inline }
    }

    pub fn page(&mut self, page: u32) -> Page {
        let (outline, mut meta) = (self.outline, Vec::<(String, String)>::new());
        for pair in self.pairs(among(&outline.meta, &outline.page_span(page))) {
            meta.extend(meta.iter().all(|(name, _)| *name != pair.0).then_some(pair));
        }
        let document = String::from(self.tree.documents.get(outline.documents[page as usize]));
        let title = self.titles(page, &meta).into_iter().next().unwrap_or_else(|| document.clone());
        Page { document, title, language: outline.language(page).into(), meta }
    }

    /// The title to show, then any that says something else.
    fn titles(&mut self, page: u32, meta: &[(String, String)]) -> Vec<String> {
        let (outline, span) = (self.outline, self.outline.page_span(page));
        let mut titles: Vec<String> = meta
            .iter()
            .filter(|(name, _)| name == "title")
            .map(|(_, title)| title.clone())
            .collect();
        for (rule, nodes) in [&outline.page_titles[0], &outline.page_titles[1], &outline.titles]
            .into_iter()
            .enumerate()
        {
            let title = among(nodes, &span)
                .first()
                .map(|&node| self.label(node, rule == 0 && !outline.is_narrowed));
            let is_new = |title: &String| {
                !title.is_empty() && !titles.iter().any(|known| title.contains(known.as_str()))
            };
            titles.extend(title.filter(is_new));
        }
        titles
    }

    /// The names and values that attributes give as `name` (the element's text), `name[attribute]` or
    /// `name:value`, between commas. A value takes the rest, commas and all.
    pub fn pairs(&mut self, attributes: &[Node]) -> Vec<(String, String)> {
        let mut pairs = Vec::new();
        for &attribute in attributes {
            let (list, element) = (self.reader.string(attribute), attribute.position());
            let mut rest = list.as_str();
            while !rest.is_empty() {
                let end = rest.find([',', ':', '[']).unwrap_or(rest.len());
                let (name, mark, tail) =
                    (&rest[..end], rest.as_bytes().get(end), rest.get(end + 1..).unwrap_or(""));
                let value;
                (value, rest) = match (mark, tail.split_once(']')) {
                    (Some(b':'), _) => (tail.into(), ""),
                    (Some(b'['), Some((source, tail))) => {
                        (self.attribute(element, &|name| name == source).unwrap_or_default(), tail)
                    }
                    _ => (self.label(Node::branch(element), false), tail),
                };
                let (name, value) = (name.trim_ascii(), value.trim_ascii());
                pairs.extend(
                    (!name.is_empty() && !value.is_empty()).then(|| (name.into(), value.into())),
                );
            }
        }
        pairs
    }

    pub fn section(&mut self, number: u32) -> Section {
        let (tree, outline) = (self.tree, self.outline);
        let ((range, element), page) =
            (&outline.sections[number as usize], outline.facts.page_of(number));
        let (mut section, mut text) = (Section::default(), Spaced::default());
        // In HTML the element is the heading; elsewhere it holds one.
        let heading = match tree.name(*element) {
            Some(name) if tree.names.uri(name) == XHTML => Some(*element),
            _ => among(&outline.titles, &(element.position()..range.end)).first().copied(),
        };
        let heading_gaps = heading.map_or(0..0, |node| self.gaps(node));
        section.heading.title = heading.map(|node| self.label(node, true)).unwrap_or_default();
        if number == outline.page_sections(page).start && !outline.is_narrowed {
            let meta = self.pairs(among(&outline.meta, &outline.page_span(page)));
            section.titles = self.titles(page, &meta);
        }
        let weights = &outline.weights
            [outline.weights.partition_point(|&(from, _)| from <= range.start).saturating_sub(1)..];
        let (mut weights, mut anchor_rank) = (weights.iter().peekable(), 0);
        for at in range.clone() {
            while let Some(&(_, weight)) = weights.next_if(|&&(from, _)| from <= at) {
                section.weights.push((text.bytes.len(), weight));
            }
            let (visible, opens) = (outline.visible.contains(at), tree.parens.is_open(at));
            if opens && (visible || outline.is_narrowed) {
                // The heading's own id is best, then one inside it, then the nearest before it that is a name.
                let id = self.names_at(at, visible, &mut section.names);
                if let Some(id) =
                    id.filter(|_| at <= element.position() || heading_gaps.contains(&at))
                {
                    let rank = match at.cmp(&element.position()) {
                        Ordering::Equal => 4,
                        Ordering::Greater => 3,
                        Ordering::Less => 2 - u8::from(is_numbered(&id)),
                    };
                    if rank > anchor_rank || rank == anchor_rank && rank < 3 {
                        (section.heading.anchor, anchor_rank) = (id, rank);
                    }
                }
            }
            if visible && !heading_gaps.contains(&at) {
                self.append(at, &mut text);
            } else {
                text.part();
            }
        }
        section.text = text.finish();
        section
    }

    /// Adds what the element at `at` names, if it is `visible`, and returns its id.
    fn names_at(&mut self, at: u32, visible: bool, names: &mut Vec<String>) -> Option<String> {
        let (id, spelling) = (
            self.attribute(at, &|name| name == "id" || name == "xml:id"),
            self.tree.spelling(Node::branch(at)),
        );
        let term = (visible && (spelling == "dfn" || spelling == "dt" && id.is_none()))
            .then(|| self.label(Node::branch(at), true));
        names.extend(
            id.iter()
                .filter(|id| visible && !is_numbered(id))
                .cloned()
                .chain(term)
                .filter(|name| name.len() <= MAX_NAME),
        );
        id.or_else(|| {
            (spelling == "a").then(|| self.attribute(at, &|name| name == "name")).flatten()
        })
    }

    fn attribute(&mut self, element: u32, wanted: &dyn Fn(&str) -> bool) -> Option<String> {
        let (tree, name) =
            (self.tree, |class| self.tree.names.spelling(self.tree.classes.name(class)));
        let number =
            tree.labels.attributes(tree.shape(element)).position(|class| wanted(name(class)))?;
        Some(self.reader.string(Node::attribute(element, number as u32)))
    }

    fn gaps(&self, node: Node) -> Range<u32> {
        node.position()..self.tree.end(node).position()
    }

    /// The text of a short element, such as a heading.
    fn label(&mut self, node: Node, only_visible: bool) -> String {
        let mut text = Spaced::default();
        for gap in
            self.gaps(node).filter(|&gap| !only_visible || self.outline.visible.contains(gap))
        {
            if text.bytes.len() < MAX_TITLE {
                self.append(gap, &mut text);
            }
        }
        text.finish()
    }

    /// Appends the text after the tag at `at`, apart from what came before unless the tag is inline.
    fn append(&mut self, at: u32, text: &mut Spaced) {
        let parens = &self.tree.parens;
        if text.bytes.last().is_some_and(|&last| last != b' ') {
            let element = if parens.is_open(at) { at } else { parens.enclose(at - 1) };
            let NameId(name) = self.tree.classes.name(self.tree.class_at(element));
            let is_xml = self.tree.names.uri(NameId(name)) != XHTML;
            if !(self.inline.contains(name) || is_xml && self.is_flowing(at, text)) {
                text.part();
            }
        }
        text.append(&mut self.reader, at);
    }

    /// Whether XML's text runs on across the tag at `at`: punctuation or unspaced script stands on one side of it.
    fn is_flowing(&mut self, at: u32, text: &Spaced) -> bool {
        let mut next = Spaced { bytes: vec![b'x'] };
        next.append(&mut self.reader, at);
        let clings = |byte: Option<&u8>, marks: &[u8]| {
            byte.is_some_and(|byte| marks.contains(byte) || (0xE3..=0xE9).contains(byte))
        };
        let last_start = text.bytes.iter().rfind(|&&byte| byte & 0xC0 != 0x80);
        clings(last_start, b"([{/-") || clings(next.bytes.get(1), b".,;:!?)]}'/-")
    }
}

/// Generators number what has no name of its own: `id7`, `index-12`.
fn is_numbered(id: &str) -> bool {
    let word = id.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
    word.len() < id.len() && !word.contains(['-', '.', '_'])
}
