//! Divides an index into pages and sections. A section is a stretch of positions: from its heading, and the
//! tags that lead up to it, to the next section.

use std::ops::Range;

use super::reading::PageReader;
use super::rules;
use crate::index::{ClassId, Kind, Node, Stream, Tree, ValueReader};
use crate::query::number;
use crate::search::Facts;
use crate::succinct::BitSet;
use crate::{Index, QueryOptions, Result};

/// In a document with at least this many records and no sections, each record is a page.
const MANY_RECORDS: usize = 100;

/// Where to search, and how documents are divided. Each is an XPath in place of the default.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PageRules {
    /// A page's content. Pages that have none, and no `data-xsift-body`, are left out.
    pub root: Option<String>,
    /// The elements at which sections start.
    pub sections: Option<String>,
    /// The elements that may be a section's title. It takes the first.
    pub titles: Option<String>,
    /// Only the text in these nodes is searched.
    pub within: Option<String>,
    /// Only pages in this language, such as `en`, are searched.
    pub language: Option<String>,
}

/// Lists of nodes are in document order.
#[derive(Default)]
pub struct Outline {
    pub facts: Facts,
    /// Each section's positions, and the element that makes it one.
    pub sections: Vec<(Range<u32>, Node)>,
    /// The gaps whose text is searched.
    pub visible: BitSet,
    pub is_narrowed: bool,
    pub titles: Vec<Node>,
    pub page_titles: [Vec<Node>; 2],
    /// Attributes.
    pub meta: Vec<Node>,
    /// From which position on each weight holds, in tenths.
    pub weights: Vec<(u32, u8)>,
    /// By document.
    languages: Vec<String>,
    /// By page.
    pub documents: Vec<u32>,
}

/// Those of `nodes` whose positions are in `range`.
pub fn among<'n>(nodes: &'n [Node], range: &Range<u32>) -> &'n [Node] {
    let from = |position: u32| nodes.partition_point(|node| node.position() < position);
    &nodes[from(range.start)..from(range.end)]
}

/// The primary subtag of a language tag, in lower case.
pub fn primary_language(tag: &str) -> String {
    tag.trim_ascii()
        .chars()
        .take_while(char::is_ascii_alphabetic)
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

impl Outline {
    pub fn new(index: &Index, given: &PageRules) -> Result<Self> {
        let (tree, mut reader) = (&index.tree, ValueReader::new(index));
        let select = |query: &str| index.select(query, &QueryOptions::default());
        let or_given =
            |given: &Option<String>, default| select(given.as_deref().unwrap_or(default));
        let mut outline = Self {
            languages: vec![String::new(); tree.documents.len() as usize],
            visible: content(index, given)?,
            titles: or_given(&given.titles, rules::TITLES)?,
            page_titles: [select(rules::PAGE_TITLES[0])?, select(rules::PAGE_TITLES[1])?],
            meta: select(rules::META)?,
            weights: weights(tree, &mut reader, &select(rules::WEIGHTS)?),
            ..Self::default()
        };
        for attribute in select(rules::LANGUAGES)? {
            outline.languages[tree.document_of(attribute) as usize] =
                primary_language(&reader.string(attribute));
        }
        let shown = |node: &Node| node.is_branch() && outline.visible.contains(node.position());
        let mut marked = or_given(&given.sections, rules::SECTIONS)?;
        marked.retain(shown);
        outline.page_titles[0].retain(shown);
        let (mut records, language) = (None, given.language.as_deref().map(primary_language));
        for document in 0..tree.documents.len() {
            let (span, own) = (tree.document_span(document), &outline.languages[document as usize]);
            let foreign = language.as_ref().is_some_and(|wanted| !own.is_empty() && own != wanted);
            if foreign || outline.visible.next(span.start).is_none_or(|gap| gap >= span.end) {
                continue;
            }
            let (mut starts, mut are_pages) = (among(&marked, &span), false);
            if starts.is_empty() && given.sections.is_none() {
                if records.is_none() {
                    records = Some(find_records(index)?);
                }
                starts = among(records.as_deref().unwrap_or_default(), &span);
                are_pages = starts.len() >= MANY_RECORDS;
            }
            outline.divide(&mut reader, document, span, starts, are_pages);
        }
        if outline.titles.is_empty() && records.is_some() {
            outline.titles = select(rules::RECORD_TITLES)?;
        }
        outline.finish(index, given)
    }

    fn divide(
        &mut self,
        reader: &mut ValueReader,
        document: u32,
        span: Range<u32>,
        starts: &[Node],
        are_pages: bool,
    ) {
        let (mut open, mut buffer) = ((span.start, Node::branch(span.start)), Vec::new());
        self.start_page(document);
        for &node in starts {
            let (mut start, floor) = (
                node.position(),
                if open.1.position() == span.start { span.start } else { open.1.position() + 1 },
            );
            let mut is_blank = |gap: u32| {
                buffer.clear();
                if self.visible.contains(gap) {
                    reader.stream(Stream::Content).append(gap..gap + 1, &mut buffer);
                }
                buffer.trim_ascii().is_empty()
            };
            // Ids on the tags just before a heading belong to it. A record has its own.
            while start > floor && (!are_pages || floor == span.start) && is_blank(start - 1) {
                start -= 1;
            }
            if start > span.start {
                self.sections.push((open.0..start, open.1));
                if are_pages {
                    self.start_page(document);
                }
            }
            open = (start, node);
        }
        self.sections.push((open.0..span.end, open.1));
    }

    fn start_page(&mut self, document: u32) {
        self.facts.page_starts.push(self.len());
        self.documents.push(document);
    }

    fn finish(mut self, index: &Index, given: &PageRules) -> Result<Self> {
        let tree = &index.tree;
        self.facts.page_starts.push(self.len());
        let weight = index.text(Stream::Content).reader().weight(0..tree.parens.len());
        let share = self.visible.count() as f32 / tree.parens.len().max(1) as f32;
        (self.facts.average_length, self.facts.has_all_words) =
            (weight as f32 * share / self.len().max(1) as f32, true);
        let marks = index.select(rules::FILTERS, &QueryOptions::default())?;
        for page in (0..self.documents.len() as u32).filter(|_| !marks.is_empty()) {
            let pairs = PageReader::new(index, &self).pairs(among(&marks, &self.page_span(page)));
            self.facts.add_filters(page, pairs);
        }
        if let Some(within) = &given.within {
            let inside = gaps(tree, &index.select(within, &QueryOptions::default())?);
            (self.visible, self.is_narrowed) = (self.visible.zip(&inside, |a, b| a & b), true);
        }
        Ok(self)
    }

    /// The number of sections.
    pub fn len(&self) -> u32 {
        self.sections.len() as u32
    }

    pub fn language(&self, page: u32) -> &str {
        &self.languages[self.documents[page as usize] as usize]
    }

    pub fn page_sections(&self, page: u32) -> Range<u32> {
        self.facts.page_starts[page as usize]..self.facts.page_starts[page as usize + 1]
    }

    pub fn page_span(&self, page: u32) -> Range<u32> {
        let sections = self.page_sections(page);
        self.sections[sections.start as usize].0.start
            ..self.sections[sections.end as usize - 1].0.end
    }

    pub fn section_at(&self, position: u32) -> Option<u32> {
        let at = self.sections.partition_point(|(range, _)| range.end <= position);
        self.sections.get(at).filter(|(range, _)| range.start <= position).map(|_| at as u32)
    }
}

/// The gaps that hold the text of `nodes`.
fn gaps(tree: &Tree, nodes: &[Node]) -> BitSet {
    let (mut gaps, mut done) = (BitSet::new(tree.parens.len()), 0);
    for &node in nodes.iter().filter(|node| !node.is_attached()) {
        let end = tree.end(node).position() + u32::from(!node.is_branch());
        gaps.insert_range(node.position().max(done)..end);
        done = done.max(end);
    }
    gaps
}

/// The gaps of each document's content, less what is ignored inside it.
fn content(index: &Index, given: &PageRules) -> Result<BitSet> {
    let (tree, select) = (&index.tree, |query: &str| index.select(query, &QueryOptions::default()));
    let own = given.root.as_deref().map(|root| [rules::CONTENT[0], root]);
    let (mut taken, mut roots) =
        (BitSet::new(tree.documents.len()), BitSet::new(tree.parens.len()));
    for rule in own.as_ref().map_or(&rules::CONTENT[..], |own| own) {
        if taken.count() < tree.documents.len() {
            let mut found = select(rule)?;
            found.retain(|&node| node.is_branch() && !taken.contains(tree.document_of(node)));
            for node in found {
                taken.insert(tree.document_of(node));
                roots.insert(node.position());
            }
        }
    }
    let (roots, mut ignored): (Vec<Node>, _) =
        (roots.iter().map(Node::branch).collect(), select(rules::IGNORED)?);
    let is_marked = |node: Node| {
        tree.labels
            .attributes(tree.shape(node.position()))
            .any(|class| tree.names.spelling(tree.classes.name(class)) == "data-xsift-ignore")
    };
    // A guess gives way to the content that it would hide; the author's own mark does not.
    ignored.retain(|&node| {
        among(&roots, &(node.position()..tree.end(node).position())).is_empty() || is_marked(node)
    });
    Ok(gaps(tree, &roots).zip(&gaps(tree, &ignored), |content, ignored| content & !ignored))
}

/// The innermost weight holds.
fn weights(tree: &Tree, reader: &mut ValueReader, attributes: &[Node]) -> Vec<(u32, u8)> {
    let (mut changes, mut open) = (Vec::new(), Vec::<(u32, u8)>::new());
    for position in attributes.iter().map(|&attribute| Some(attribute)).chain([None]) {
        while let Some((end, _)) =
            open.pop_if(|(end, _)| position.is_none_or(|next| *end < next.position()))
        {
            changes.push((end, open.last().map_or(10, |&(_, weight)| weight)));
        }
        let Some(attribute) = position else { break };
        let factor = number::parse(reader.string(attribute).as_bytes());
        let weight = if factor.is_nan() { 10 } else { (factor * 10.0 + 0.5).max(1.0) as u8 };
        open.push((tree.parens.find_close(attribute.position()), weight));
        changes.push((attribute.position(), weight));
    }
    changes
}

/// The outermost elements that repeat under one parent, outside HTML. Pooled classes cannot tell, and give
/// the root's children.
fn find_records(index: &Index) -> Result<Vec<Node>> {
    let (tree, classes) = (&index.tree, &index.tree.classes);
    if classes.pooled() {
        return index.select("/*[not(self::html)]/*", &QueryOptions::default());
    }
    let (mut records, mut class) = (BitSet::new(tree.parens.len()), ClassId(1));
    while class.0 < classes.len() {
        let skipped = tree.class_kind(class) != Kind::Element
            || tree.names.spelling(classes.name(class)) == "html";
        let repeats = !skipped && classes.count(class) > classes.parent_count(class);
        if repeats {
            classes.nodes(class).cursor().for_each(|position| records.insert(position));
        }
        class = if skipped || repeats { classes.end(class) } else { ClassId(class.0 + 1) };
    }
    Ok(records.iter().map(Node::branch).collect())
}
