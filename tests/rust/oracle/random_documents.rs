//! Random collections. Few names and few words make nested names, joins and text hits common.

use fastrand::Rng;

use super::document::{Content, Document, Element};

/// The last ones are also words of the query language.
const NAMES: [&str; 9] = ["a", "b", "c", "d", "é", "item", "div", "text", "or"];
const ATTRIBUTES: [&str; 5] = ["x", "y", "a", "n", "ref"];
const DECLARATIONS: [(&str, &str); 8] = [
    ("", "urn:d"),
    ("", "urn:p"),
    ("", ""),
    ("p", "urn:p"),
    ("alias", "urn:p"),
    ("q", "urn:q"),
    ("w", "urn:p"),
    ("w", "urn:q"),
];
pub const WORDS: [&str; 22] = [
    "a",
    "ab",
    "aba",
    "b",
    "gold",
    "golden",
    "old",
    "Gold",
    "GOLD",
    "en",
    "the",
    "sea",
    "season",
    "café",
    "Straße",
    "Луна",
    "搜索",
    "新的搜",
    "𝄞",
    "\u{FFFD}",
    "it's",
    "x1",
];
const SEPARATORS: [&str; 16] =
    [" ", " ", " ", " ", " ", " ", "", "", ", ", ".", "  ", "\n", "\t", "-", " & <\"", "\u{A0}"];
const NUMBERS: [&str; 16] =
    ["0", "1", "1", "2", "2", "3", "7", "10", "-1", "1.0", "01", "2.5", ".1", " 3 ", "-0", "1e2"];
pub const LANGUAGES: [&str; 6] = ["en", "en-GB", "EN", "eng", "de", ""];

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn collection(rng: &mut Rng) -> Vec<Document> {
    let elements = pick(rng, &[2, 5, 10, 10, 20, 20, 40, 80, 200, 1200]);
    let count = pick(rng, &[1, 1, 2, 3, 5]);
    let mut maker = Maker {
        names: rng.usize(1..=NAMES.len()),
        depth: pick(rng, &[2, 3, 5, 8, 40]),
        mixed: rng.u8(..4) > 0,
        namespaces: rng.u8(..5) < 2,
        ids: 0,
        rng,
    };
    (0..count).map(|i| maker.document(format!("{i}.xml"), elements / count)).collect()
}

struct Maker<'r> {
    rng: &'r mut Rng,
    /// How many of [`NAMES`] are in use.
    names: usize,
    depth: usize,
    /// Whether text stands beside elements, or only in leaves.
    mixed: bool,
    namespaces: bool,
    /// Ids are unique in a document, and repeat from one to the next.
    ids: u32,
}

impl Maker<'_> {
    fn one_in(&mut self, n: u32) -> bool {
        self.rng.u32(..n) == 0
    }

    fn document(&mut self, name: String, elements: usize) -> Document {
        self.ids = 0;
        let mut children = vec![self.element(elements, 0, Vec::new())];
        while self.one_in(4) {
            let at = self.rng.usize(..=children.len());
            children.insert(at, self.aside());
        }
        Document { name, children }
    }

    /// An element with at most `below` elements in it.
    fn element(
        &mut self,
        mut below: usize,
        depth: usize,
        mut prefixes: Vec<&'static str>,
    ) -> Content {
        let mut element = Element::default();
        while self.namespaces && (self.one_in(8) || depth == 0 && !self.one_in(3)) {
            let (prefix, uri) = pick(self.rng, &DECLARATIONS);
            if element.declarations.iter().all(|known| known.0 != prefix) {
                element.declarations.push((prefix, uri));
                prefixes.extend((!prefix.is_empty()).then_some(prefix));
            }
        }
        element.name = pick(self.rng, &NAMES[..self.names]).into();
        if !prefixes.is_empty() && self.one_in(3) {
            element.name = format!("{}:{}", pick(self.rng, &prefixes), element.name);
        }
        element.attributes = self.attributes(&prefixes);
        let is_leaf = below == 0;
        while below > 0 {
            self.between(&mut element.children, self.mixed);
            let most = if self.one_in(4) || self.depth > 10 { below } else { below.min(6) };
            let size = if depth + 1 < self.depth { self.rng.usize(..most) } else { 0 };
            element.children.push(self.element(size, depth + 1, prefixes.clone()));
            below -= size + 1;
        }
        self.between(&mut element.children, self.mixed || is_leaf);
        Content::Element(element)
    }

    fn attributes(&mut self, prefixes: &[&str]) -> Vec<(&'static str, String)> {
        let mut attributes = Vec::new();
        for name in ATTRIBUTES {
            if self.one_in(5) {
                let value = match name {
                    "n" => pick(self.rng, &NUMBERS).into(),
                    "ref" if self.one_in(3) => format!(" i{}  i1", self.rng.u32(..9)),
                    "ref" => format!("i{}", self.rng.u32(..self.ids + 3)),
                    _ if self.one_in(10) => String::new(),
                    _ => self.text(),
                };
                attributes.push((name, value));
            }
        }
        // No two of these can be one name under different prefixes.
        for (prefix, name) in [("p", "p:x"), ("q", "q:x"), ("alias", "alias:y"), ("w", "w:a")] {
            if prefixes.contains(&prefix) && self.one_in(5) {
                attributes.push((name, self.text()));
            }
        }
        if self.one_in(4) {
            attributes.push((pick(self.rng, &["id", "xml:id"]), format!("i{}", self.ids)));
            self.ids += 1;
        }
        if self.one_in(10) {
            attributes.push(("xml:lang", pick(self.rng, &LANGUAGES).into()));
        }
        self.rng.shuffle(&mut attributes);
        attributes
    }

    /// What stands between two tags.
    fn between(&mut self, children: &mut Vec<Content>, has_text: bool) {
        match self.rng.u8(..16) {
            0..3 => {}
            3 => children.push(Content::Text("\n  ".into())),
            4 if has_text => children.push(Content::CData(self.text())),
            _ if has_text => children.push(Content::Text(self.text())),
            _ => {}
        }
        if self.one_in(10) {
            children.push(self.aside());
            self.between(children, has_text);
        } else if self.one_in(20) {
            self.between(children, has_text);
        }
    }

    fn aside(&mut self) -> Content {
        let text = if self.one_in(8) { String::new() } else { self.text().replace('-', "") };
        match self.rng.bool() {
            true => Content::Comment(text),
            false => Content::Instruction(pick(self.rng, &["a", "pi"]), text.trim_start().into()),
        }
    }

    fn text(&mut self) -> String {
        if self.one_in(4) {
            return pick(self.rng, &NUMBERS).into();
        }
        let mut text = String::from(if self.one_in(6) { " " } else { "" });
        for left in (0..pick(self.rng, &[1, 1, 1, 2, 3, 8])).rev() {
            text += pick(self.rng, &WORDS);
            if left > 0 || self.one_in(5) {
                text += pick(self.rng, &SEPARATORS);
            }
        }
        text
    }
}
