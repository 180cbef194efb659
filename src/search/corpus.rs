//! What the ranking needs to know of some pages, and how a section's words become hits.

use super::stem::Stemmer;
use super::terms::Term;
use super::words::{Kind, Shape, Word, each_word};
use crate::Result;

/// Sections are numbered through all the pages.
pub trait Corpus {
    fn facts(&self) -> &Facts;

    /// The hits of each term. Those on pages that lack one of the terms may be left out.
    fn find(&mut self, terms: &[Term]) -> Result<Vec<Postings>>;

    /// Visits at least the words that are likely to be within two edits of `word`, with a measure of their frequency.
    fn each_word_near(&mut self, word: &str, visit: &mut dyn FnMut(&str, u32)) -> Result<()>;

    /// For each row of sections, which are on one page: that page, their headings and the text of the first.
    fn describe(&mut self, rows: &[&[u32]]) -> Result<Vec<Described>>;
}

#[derive(Default)]
pub struct Facts {
    /// Each page's first section, and the number of all.
    pub page_starts: Vec<u32>,
    /// Of a section, in words.
    pub average_length: f32,
    /// By name.
    pub filters: Vec<Filter>,
    /// Whether looking inside every word costs no further download.
    pub has_all_words: bool,
}

impl Facts {
    pub fn page_of(&self, section: u32) -> u32 {
        self.page_starts.partition_point(|&start| start <= section) as u32 - 1
    }

    /// Pages must be added in order.
    pub fn add_filters(&mut self, page: u32, pairs: Vec<(String, String)>) {
        for (name, value) in pairs {
            let at =
                self.filters.partition_point(|other| (&other.name, &other.value) < (&name, &value));
            match self
                .filters
                .get_mut(at)
                .filter(|other| other.name == name && other.value == value)
            {
                Some(filter) => {
                    filter.pages.extend((filter.pages.last() != Some(&page)).then_some(page))
                }
                None => self.filters.insert(at, Filter { name, value, pages: vec![page] }),
            }
        }
    }
}

pub struct Filter {
    pub name: String,
    pub value: String,
    pub pages: Vec<u32>,
}

#[derive(Clone, Default)]
pub struct Postings {
    /// Each with what its term's weigher said of the word.
    pub hits: Vec<(Hit, f32, u8)>,
    /// About how many sections have the term.
    pub sections: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Hash)]
pub enum Field {
    Body,
    /// An element's id, or a term being defined.
    Name,
    Heading,
    Title,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hit {
    pub section: u32,
    /// Counts the section's words, with a gap after each name, heading and title. Zero is no place.
    pub position: u32,
    /// The logarithm of the section's length.
    pub length: u8,
    pub field: Field,
    /// Whether it is the first word of its name, heading or title, and whether the last.
    pub opens: bool,
    pub closes: bool,
    /// In tenths, as the page's author set it.
    pub weight: u8,
    pub shape: Shape,
}

impl Hit {
    /// A plain word somewhere in a long section.
    pub fn faint(section: u32) -> Self {
        let (field, shape) = (Field::Body, Shape::default());
        Self {
            section,
            position: 0,
            length: 15,
            field,
            opens: false,
            closes: false,
            weight: 10,
            shape,
        }
    }
}

#[derive(Clone, Default)]
pub struct Page {
    pub document: String,
    pub title: String,
    /// A primary subtag in lower case, or nothing.
    pub language: String,
    pub meta: Vec<(String, String)>,
}

#[derive(Clone, Default)]
pub struct Heading {
    pub title: String,
    pub anchor: String,
}

pub struct Described {
    pub page: Page,
    pub headings: Vec<Heading>,
    pub text: String,
}

impl Page {
    pub fn stemmer(&self) -> Stemmer {
        Stemmer::of(&self.language)
    }
}

#[derive(Default)]
pub struct Section {
    /// The page's titles, in its first section.
    pub titles: Vec<String>,
    pub heading: Heading,
    pub names: Vec<String>,
    /// With single spaces.
    pub text: String,
    /// From which byte of the text on each weight holds. Before the first it is ten.
    pub weights: Vec<(usize, u8)>,
}

impl Section {
    /// Visits each folded word with its hit, in the order of positions.
    pub fn each_hit(&self, section: u32, visit: &mut dyn FnMut(&str, Hit)) {
        let length = (self.text.len() / 6).clamp(1, 1 << 15).ilog2() as u8;
        let (mut hit, mut weights) =
            (Hit { length, position: 1, ..Hit::faint(section) }, &self.weights[..]);
        let labels = self.titles.iter().map(|title| (Field::Title, title));
        let labels = labels.chain([(Field::Heading, &self.heading.title)]);
        let labels = labels.chain(self.names.iter().map(|name| (Field::Name, name)));
        for (field, text) in labels.chain([(Field::Body, &self.text)]) {
            let (first, mut last) = (hit.position, hit.position);
            if field != Field::Body {
                each_word(text, &mut |word| last += u32::from(word.kind != Kind::Sign));
            }
            each_word(text, &mut |word: &Word| {
                let reached = if field == Field::Body { word.range.start } else { 0 };
                while let [(_, weight), rest @ ..] = weights
                    && weights[0].0 <= reached
                {
                    (hit.weight, weights) = (*weight, rest);
                }
                (hit.field, hit.shape) = (field, word.shape);
                (hit.opens, hit.closes) =
                    (field != Field::Body && hit.position == first, hit.position + 1 == last);
                visit(word.folded, hit);
                hit.position += u32::from(word.kind != Kind::Sign);
            });
            hit.position += 1;
        }
    }
}
