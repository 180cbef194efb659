//! Writes an XPath that selects a node in its document, such as `/guide[1]/section[3]/@id`.

use std::collections::HashMap;
use std::fmt::Write;

use foldhash::fast::FixedState;

use super::{Index, Kind, NameId, Names, Node, Slot, ValueReader};

/// The children of one parent, counted up to some point.
struct Level {
    parent: Node,
    /// Where the first branch not yet counted opens.
    next: u32,
    names: HashMap<NameId, u32, FixedState>,
    /// The first gap not yet counted, and how many text nodes came before it.
    next_gap: u32,
    texts: u32,
}

/// It keeps its counts at each depth, so nodes in document order cost one pass over their siblings in all.
pub struct Locator<'i> {
    index: &'i Index<'i>,
    reader: ValueReader<'i>,
    levels: Vec<Level>,
}

impl<'i> Locator<'i> {
    pub fn new(index: &'i Index<'i>) -> Self {
        Self { index, reader: ValueReader::new(index), levels: Vec::new() }
    }

    pub fn path(&mut self, node: Node) -> String {
        let mut chain = vec![node];
        chain.extend(self.index.tree.ancestors(node));
        let mut path = String::new();
        for (depth, pair) in chain.windows(2).rev().enumerate() {
            path.push('/');
            self.step(depth, pair[1], pair[0], &mut path);
        }
        if path.is_empty() { "/".into() } else { path }
    }

    fn step(&mut self, depth: usize, parent: Node, node: Node, path: &mut String) {
        let (tree, names) = (&self.index.tree, &self.index.tree.names);
        let spelling = tree.spelling(node);
        let Some(name) = tree.name(node) else {
            let _ = match node.slot() {
                Slot::Text => write!(path, "text()[{}]", self.level(depth, parent, node).texts),
                _ if spelling.is_empty() => write!(path, "namespace::*[name()='']"),
                _ => write!(path, "namespace::{spelling}"),
            };
            return;
        };
        let (kind, prefix) = (names.kind(name), names.prefix(name));
        // A prefix that the documents bind two ways cannot stand in a name test.
        let ambiguous = !prefix.is_empty() && names.bindings_of(prefix).nth(1).is_some();
        let _ = match kind {
            Kind::Comment => write!(path, "comment()"),
            Kind::Instruction => write!(path, "processing-instruction('{spelling}')"),
            _ => path.write_str(&name_test(names, name, ambiguous)),
        };
        if kind != Kind::Attribute {
            let counts = &self.level(depth, parent, node).names;
            let selected = |&other: &NameId| match prefix.is_empty() || ambiguous {
                true => names.prefix(other) == prefix,
                false => names.uri(other) == names.uri(name),
            };
            let alike = names.with_local(kind, names.local(name)).filter(selected);
            let position: u32 = alike.filter_map(|other| counts.get(&other)).sum();
            let _ = write!(path, "[{position}]");
        }
    }

    /// The counts of `parent`'s children up to and including `node`.
    fn level(&mut self, depth: usize, parent: Node, node: Node) -> &Level {
        let (tree, position) = (&self.index.tree, node.position());
        let usable = |level: &Level| {
            let reached = if node.is_branch() { level.next - 1 } else { level.next_gap };
            level.parent == parent && reached <= tree.end(node).position()
        };
        if !self.levels.get(depth).is_some_and(usable) {
            let (next_gap, names) = (parent.position(), HashMap::default());
            self.levels.truncate(depth);
            self.levels.push(Level { parent, next: next_gap + 1, names, next_gap, texts: 0 });
        }
        let level = &mut self.levels[depth];
        while node.is_branch() && level.next <= position {
            *level.names.entry(tree.classes.name(tree.class_at(level.next))).or_default() += 1;
            level.next = tree.parens.find_close(level.next) + 1;
        }
        while !node.is_branch() && level.next_gap <= position {
            level.texts += u32::from(self.reader.has_text(level.next_gap));
            let next = level.next_gap + 1;
            level.next_gap =
                if tree.parens.is_open(next) { tree.parens.find_close(next) } else { next };
        }
        level
    }
}

/// The step for an element's or attribute's name: the name itself, unless that cannot be written
/// or `by_spelling` asks for a comparison.
pub fn name_test(names: &Names, name: NameId, by_spelling: bool) -> String {
    let at = if names.kind(name) == Kind::Attribute { "@" } else { "" };
    match names.spelling(name) {
        spelling if by_spelling || names.is_odd(name) => {
            format!("{at}*[name()={}]", literal(spelling))
        }
        spelling => format!("{at}{spelling}"),
    }
}

/// XPath has no escapes, and a name from HTML may hold both kinds of quote.
fn literal(text: &str) -> String {
    if text.contains('\'') {
        format!("concat('{}')", text.replace('\'', "',\"'\",'"))
    } else {
        format!("'{text}'")
    }
}
