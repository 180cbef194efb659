//! What a search is asked and what it answers.

use serde::{Serialize, Serializer};

use super::corpus::{Corpus, Described, Facts};
use super::excerpt::excerpt;
use super::rank::RankedPage;
use super::terms::Term;
use crate::Result;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SearchOptions {
    pub limit: u32,
    pub offset: u32,
    /// Names and values. A page must have one of the values given for each name.
    pub filters: Vec<(String, String)>,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { limit: 10, offset: 0, filters: Vec::new() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Found {
    /// The number of all pages found, whatever the limit and the offset.
    pub count: u32,
    /// What was searched for in place of the words given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corrected: Option<String>,
    pub results: Vec<PageResult>,
    /// For each name and value, how many pages choosing it would leave. Without words, out of all pages.
    #[serde(serialize_with = "as_nested_map")]
    pub filters: Vec<(String, Vec<(String, u32)>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PageResult {
    /// The document's name as a relative URL.
    pub url: String,
    pub document: String,
    pub title: String,
    pub score: f32,
    /// From the best section.
    pub excerpt: Excerpt,
    /// The best first.
    pub sections: Vec<SectionResult>,
    #[serde(serialize_with = "as_map")]
    pub meta: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionResult {
    pub title: String,
    /// The id to link to; empty if there is none.
    pub anchor: String,
    pub url: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Excerpt {
    pub text: String,
    /// Ranges of the text, in UTF-16 units.
    pub matches: Vec<[u32; 2]>,
}

fn as_map<S: Serializer, T: Serialize>(
    pairs: &[(String, T)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

fn as_nested_map<S: Serializer>(
    rows: &[(String, Vec<(String, u32)>)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Counts<'c>(#[serde(serialize_with = "as_map")] &'c [(String, u32)]);
    serializer.collect_map(rows.iter().map(|(name, counts)| (name, Counts(counts))))
}

pub fn assemble(
    corpus: &mut dyn Corpus,
    terms: &[Term],
    mut pages: Vec<RankedPage>,
    corrected: Option<String>,
    options: &SearchOptions,
) -> Result<Found> {
    let facts = corpus.facts();
    let mut matched = vec![terms.is_empty(); facts.page_starts.len()];
    pages.iter().for_each(|ranked| matched[ranked.page as usize] = true);
    let filters = facts.filters.chunk_by(|a, b| a.name == b.name).map(|values| {
        let others = passing(facts, options, Some(&values[0].name));
        let left =
            |&&page: &&u32| others.get(page as usize) == Some(&true) && matched[page as usize];
        let counts = values
            .iter()
            .map(|filter| (filter.value.clone(), filter.pages.iter().filter(left).count() as u32));
        (values[0].name.clone(), counts.collect())
    });
    let (filters, allowed) = (filters.collect(), passing(facts, options, None));
    pages.retain(|ranked| allowed[ranked.page as usize]);
    let shown = || pages.iter().skip(options.offset as usize).take(options.limit as usize);
    let described =
        corpus.describe(&shown().map(|ranked| &ranked.sections[..]).collect::<Vec<_>>())?;
    let results = shown()
        .zip(described)
        .map(|(ranked, described)| result(described, ranked.score, terms))
        .collect();
    Ok(Found { count: pages.len() as u32, corrected, results, filters })
}

/// Which pages pass the chosen filters, those of one name apart.
fn passing(facts: &Facts, options: &SearchOptions, apart: Option<&str>) -> Vec<bool> {
    let mut passing = vec![true; facts.page_starts.len()];
    for (name, _) in options.filters.iter().filter(|(name, _)| Some(name.as_str()) != apart) {
        let chosen =
            |value: &str| options.filters.iter().any(|pair| pair.0 == *name && pair.1 == value);
        let so_far = std::mem::replace(&mut passing, vec![false; facts.page_starts.len()]);
        for filter in
            facts.filters.iter().filter(|filter| filter.name == *name && chosen(&filter.value))
        {
            filter
                .pages
                .iter()
                .filter(|&&page| so_far.get(page as usize) == Some(&true))
                .for_each(|&page| passing[page as usize] = true);
        }
    }
    passing
}

fn result(Described { page, headings, text }: Described, score: f32, terms: &[Term]) -> PageResult {
    let fallback = headings.first().map(|heading| &heading.title).filter(|title| !title.is_empty());
    let excerpt = excerpt(
        if text.is_empty() { fallback.unwrap_or(&page.title) } else { &text },
        terms,
        page.stemmer(),
    );
    let url = escaped(&page.document);
    let sections = headings.into_iter().map(|heading| SectionResult {
        url: if heading.anchor.is_empty() {
            url.clone()
        } else {
            [&url, "#", &escaped(&heading.anchor)].concat()
        },
        title: if heading.title.is_empty() { page.title.clone() } else { heading.title },
        anchor: heading.anchor,
    });
    PageResult {
        sections: sections.collect(),
        url,
        document: page.document,
        title: page.title,
        score,
        excerpt,
        meta: page.meta,
    }
}

/// Colons and leading slashes are escaped too, so that no name can pass for a scheme or a host.
fn escaped(name: &str) -> String {
    let mut out = String::new();
    for byte in name.bytes() {
        if byte.is_ascii_alphanumeric()
            || b"-._~".contains(&byte)
            || byte == b'/' && !out.is_empty()
        {
            out.push(byte.into());
        } else {
            out.extend(
                ['%'].into_iter().chain(
                    [byte >> 4, byte & 15]
                        .map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])),
                ),
            );
        }
    }
    out
}
