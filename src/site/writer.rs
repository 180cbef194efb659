//! Makes a site's files from the pages of self-indexes.

use std::collections::{BTreeMap, HashMap};

use foldhash::fast::RandomState;

use super::catalog::{Catalog, FileId, Shelf, buckets};
use super::postings::{Entry, HitWriter, each_hit, shared_len, write_entries};
use super::texts;
use crate::format::VarintWriter;
use crate::pages::{Outline, PageReader, PageRules};
use crate::search::{Facts, Field, Hit, Page, Section};
use crate::{Index, Result};

// Sizes in bytes before gzip. A first search fetches a chunk or two for each word and a pack for each
// result, so smaller files mean fewer bytes; larger ones, fewer files to deploy.
const CHUNK: usize = 26_000;
const PACK: usize = 27_000;
const BUCKET: usize = 24_000;
const OVERFLOW: usize = 100_000;
/// A word with more hits than fit in this keeps only its best ones in its chunk.
const MOST_HITS: usize = 16_000;
/// With no more chunks than this, a reader looks through them all.
const FEW_CHUNKS: usize = 3;

#[derive(Default)]
pub struct SiteWriter {
    languages: BTreeMap<String, Language>,
}

/// The search index of one language.
pub struct SiteFiles {
    /// A primary subtag in lower case; empty for pages that give none.
    pub language: String,
    pub pages: u32,
    /// The name of the catalog among the files.
    pub catalog: String,
    /// By name, not yet gzipped.
    pub files: Vec<(String, Vec<u8>)>,
}

#[derive(Default)]
struct Language {
    catalog: Catalog,
    sections: u32,
    text_len: u64,
    words: HashMap<Box<str>, HitWriter, RandomState>,
    /// The pack being filled, and its first section.
    pack: (VarintWriter, u32),
    files: Vec<(String, Vec<u8>)>,
}

impl SiteWriter {
    /// Adds the pages of `index`, and returns how many it has. Those without a language get `language`.
    pub fn add(&mut self, index: &Index, rules: &PageRules, language: &str) -> Result<u32> {
        index.guard(|| self.add_pages(index, rules, language))
    }

    fn add_pages(&mut self, index: &Index, rules: &PageRules, language: &str) -> Result<u32> {
        let outline = Outline::new(index, rules)?;
        let (mut reader, pages) =
            (PageReader::new(index, &outline), outline.documents.len() as u32);
        let mut filters = vec![Vec::new(); pages as usize];
        for filter in &outline.facts.filters {
            filter.pages.iter().for_each(|&page| {
                filters[page as usize].push((filter.name.clone(), filter.value.clone()))
            });
        }
        for (number, filters) in (0..pages).zip(filters) {
            let page = reader.page(number);
            let sections: Vec<Section> =
                outline.page_sections(number).map(|section| reader.section(section)).collect();
            let language = if page.language.is_empty() { language } else { &page.language };
            self.languages.entry(language.into()).or_default().add(&page, &sections, filters);
        }
        Ok(pages)
    }

    pub fn finish(self) -> Vec<SiteFiles> {
        self.languages.into_iter().map(|(name, language)| language.finish(name)).collect()
    }
}

fn keep(files: &mut Vec<(String, Vec<u8>)>, shelf: &mut Shelf, key: &[u8], file: Vec<u8>) {
    shelf.0.push((key.into(), FileId::of(&file)));
    files.push((FileId::of(&file).name(), file));
}

impl Language {
    fn add(&mut self, page: &Page, sections: &[Section], filters: Vec<(String, String)>) {
        let (facts, first) = (&mut self.catalog.facts, self.sections);
        facts.add_filters(facts.page_starts.len() as u32, filters);
        facts.page_starts.push(first);
        for section in sections {
            section.each_hit(self.sections, &mut |word, hit| match self.words.get_mut(word) {
                Some(hits) => hits.push(hit),
                None => self.words.entry(word.into()).or_insert_with(HitWriter::new).push(hit),
            });
            self.sections += 1;
            self.text_len += section.text.len() as u64;
        }
        let (mut start, mut size) = (0, self.pack.0.0.len());
        for (at, section) in sections.iter().enumerate() {
            let own =
                section.text.len() + section.heading.title.len() + section.heading.anchor.len();
            if size > 0 && size + own / 2 > PACK {
                if at > start {
                    texts::write(&mut self.pack.0, page, first, sections, start..at);
                }
                self.close_pack(first + at as u32);
                (start, size) = (at, 0);
            }
            size += own;
        }
        texts::write(&mut self.pack.0, page, first, sections, start..sections.len());
    }

    fn close_pack(&mut self, next: u32) {
        let (VarintWriter(pack), first) =
            std::mem::replace(&mut self.pack, (VarintWriter::default(), next));
        keep(&mut self.files, &mut self.catalog.packs, &first.to_be_bytes(), pack);
    }

    fn finish(mut self, language: String) -> SiteFiles {
        self.close_pack(self.sections);
        let Self { mut catalog, mut files, .. } = self;
        let pages = catalog.facts.page_starts.len() as u32;
        catalog.language = language.clone();
        catalog.facts.page_starts.push(self.sections);
        catalog.facts.average_length = (self.text_len / 6 / u64::from(self.sections)) as f32;
        let mut words: Vec<_> = self.words.iter().collect();
        words.sort_unstable_by_key(|(word, _)| *word);
        let is_common = |hits: &HitWriter| hits.out.0.len() > MOST_HITS;
        let best: Vec<_> = words
            .iter()
            .map(|(_, hits)| is_common(hits).then(|| best_hits(hits, &catalog.facts)))
            .collect();
        let whole = words.iter().map(|(word, hits)| Entry {
            word,
            sections: hits.sections,
            is_cut: is_common(hits),
            hits: &hits.out.0,
        });
        let entries: Vec<Entry> = whole
            .clone()
            .zip(&best)
            .map(|(entry, best)| Entry { hits: best.as_deref().unwrap_or(entry.hits), ..entry })
            .collect();
        shelve(&mut files, &mut catalog.chunks, &entries, CHUNK);
        shelve(
            &mut files,
            &mut catalog.overflows,
            &whole.filter(|entry| entry.is_cut).collect::<Vec<_>>(),
            OVERFLOW,
        );
        if catalog.chunks.0.len() > FEW_CHUNKS {
            fill_buckets(&entries)
                .into_iter()
                .for_each(|file| keep(&mut files, &mut catalog.buckets, &[], file));
        }
        let mut own = Shelf::default();
        keep(&mut files, &mut own, &[], catalog.write());
        SiteFiles { language, pages, catalog: own.0[0].1.name(), files }
    }
}

/// Cuts `entries` into files of about `size` bytes, where possible between words that have little in
/// common, so that a word's forms and completions are in its own file.
fn shelve(files: &mut Vec<(String, Vec<u8>)>, shelf: &mut Shelf, entries: &[Entry], size: usize) {
    let mut start = 0;
    while start < entries.len() {
        let (mut filled, mut best) = (0, (usize::MAX, entries.len()));
        for end in start + 1..entries.len() {
            filled += entries[end - 1].hits.len() + 6;
            let cost = shared_len(entries[end - 1].word, entries[end].word).min(6) * size / 5
                + filled.abs_diff(size);
            best = if filled >= size / 2 { best.min((cost, end)) } else { best };
            if filled > size * 3 / 2 {
                break;
            }
        }
        let word = entries[start].word.as_bytes();
        let key = start.checked_sub(1).map_or(0, |before| {
            entries[before].word.bytes().zip(word).take_while(|(a, b)| a == *b).count() + 1
        });
        keep(files, shelf, &word[..key], write_entries(&entries[start..best.1]));
        start = best.1;
    }
}

/// The hits in the sections where a word counts most, and a faint one on each other page that has it.
fn best_hits(all: &HitWriter, facts: &Facts) -> Vec<u8> {
    /// A hit takes about three bytes.
    const KEPT: usize = MOST_HITS / 5;
    const PER_SECTION: usize = 4;
    let mut hits = Vec::new();
    each_hit(&all.out.0, &mut |hit| hits.push(hit)).expect("the hits were just written");
    let mut sections: Vec<&[Hit]> = hits.chunk_by(|a, b| a.section == b.section).collect();
    let importance = |hit: &Hit| {
        if hit.field == Field::Body {
            0
        } else {
            1 + u8::from(hit.opens) + u8::from(hit.closes) + 2 * u8::from(hit.field == Field::Title)
        }
    };
    let density = |hits: &[Hit]| {
        (hits.iter().map(|hit| u64::from(hit.weight)).sum::<u64>() << 16)
            / (32 + (1 << hits[0].length))
    };
    sections.sort_by_cached_key(|hits| {
        std::cmp::Reverse((hits.iter().map(importance).max(), density(hits)))
    });
    let (mut kept, mut seen) = (Vec::<Hit>::new(), vec![false; facts.page_starts.len()]);
    for hits in sections {
        let is_new_page =
            !std::mem::replace(&mut seen[facts.page_of(hits[0].section) as usize], true);
        if kept.len() < KEPT {
            kept.extend(hits.iter().take(PER_SECTION));
        } else if is_new_page {
            kept.push(Hit::faint(hits[0].section));
        }
    }
    kept.sort_by_key(|hit| hit.section);
    let mut best = HitWriter::new();
    kept.into_iter().for_each(|hit| best.push(hit));
    best.out.0
}

/// Each word of three letters or more goes in the bucket of each of its trigrams. Numbers are left out.
fn fill_buckets(entries: &[Entry]) -> Vec<Vec<u8>> {
    let listed = entries.iter().filter(|entry| {
        entry.word.chars().count() >= 3
            && entry.word.chars().filter(char::is_ascii_digit).count() * 2 < entry.word.len()
    });
    let size: usize =
        listed.clone().map(|entry| entry.word.chars().count() * (entry.word.len() / 2 + 3)).sum();
    let mut lists: Vec<Vec<Entry>> =
        (0..size.div_ceil(BUCKET).max(1)).map(|_| Vec::new()).collect();
    for entry in listed {
        for bucket in buckets(entry.word, lists.len()) {
            if lists[bucket].last().is_none_or(|last| last.word != entry.word) {
                // Few distinct counts compress better, and their order is all that matters.
                lists[bucket].push(Entry {
                    word: entry.word,
                    sections: entry.sections.ilog2(),
                    is_cut: false,
                    hits: &[],
                });
            }
        }
    }
    lists.iter().map(|list| write_entries(list)).collect()
}
