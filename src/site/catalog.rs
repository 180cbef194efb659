//! The catalog: what a reader must know before any search, and the names of the other files.

use std::ops::Range;

use xxhash_rust::xxh64::xxh64;

use crate::format::{Varints, damaged};
use crate::search::{Facts, Filter};
use crate::{Error, ErrorCode, Result};

const VERSION: u32 = 1;

/// The top 42 bits of a file's XXH64. It is the file's name, and its checksum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FileId(u64);

impl FileId {
    pub fn of(bytes: &[u8]) -> Self {
        Self(xxh64(bytes, 0) >> 22)
    }

    pub fn name(self) -> String {
        let digits = (0..11)
            .rev()
            .map(|at| char::from(b"0123456789abcdef"[(self.0 >> (4 * at)) as usize % 16]));
        digits.chain(".xs".chars()).collect()
    }
}

/// Files in order, each with the least key that may be in it.
#[derive(Default)]
pub struct Shelf(pub Vec<(Vec<u8>, FileId)>);

impl Shelf {
    /// The file that has `key`, if any does.
    pub fn holder(&self, key: &[u8]) -> usize {
        self.0.partition_point(|(first, _)| **first <= *key).saturating_sub(1)
    }

    /// The files that have the keys that start with `start`.
    pub fn starting(&self, start: &[u8]) -> Range<usize> {
        self.holder(start)
            ..self.0.partition_point(|(first, _)| **first <= *start || first.starts_with(start))
    }
}

#[derive(Default)]
pub struct Catalog {
    pub language: String,
    pub facts: Facts,
    pub chunks: Shelf,
    pub overflows: Shelf,
    /// Their keys are empty. There are none where the chunks are so few that they serve.
    pub buckets: Shelf,
    /// By the number of their first section, as four bytes with the highest first.
    pub packs: Shelf,
}

/// The buckets, out of `count`, of each trigram of `word` between a start and an end.
pub fn buckets(word: &str, count: usize) -> Vec<usize> {
    let letters: Vec<u32> = [0].into_iter().chain(word.chars().map(u32::from)).chain([0]).collect();
    let hash = |trigram: &[u32]| {
        trigram.iter().fold(0u32, |hash, &letter| (hash ^ letter).wrapping_mul(0x9E37_79B1))
    };
    letters
        .windows(3)
        .map(|trigram| ((u64::from(hash(trigram)) * count as u64) >> 32) as usize)
        .collect()
}

impl Catalog {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let (mut fields, mut catalog) = (Varints(bytes), Self::default());
        if fields.number()? > VERSION {
            return Err(Error::new(
                ErrorCode::Version,
                "the site's index has a newer format; upgrade xsift",
            ));
        }
        catalog.language = fields.text()?.into();
        catalog.facts.average_length = fields.number()? as f32;
        catalog.facts.page_starts = ascending(&mut fields)?;
        for shelf in
            [&mut catalog.chunks, &mut catalog.overflows, &mut catalog.buckets, &mut catalog.packs]
        {
            for _ in 0..fields.number()? {
                shelf.0.push((fields.bytes()?.into(), FileId(fields.wide()?)));
            }
        }
        while !fields.is_empty() {
            let (name, value) = (fields.text()?.into(), fields.text()?.into());
            catalog.facts.filters.push(Filter { name, value, pages: ascending(&mut fields)? });
        }
        catalog.facts.has_all_words = catalog.buckets.0.is_empty();
        if catalog.facts.page_starts.first() == Some(&0) {
            Ok(catalog)
        } else {
            Err(damaged("its catalog has no pages"))
        }
    }

    #[cfg(feature = "build")]
    pub fn write(&self) -> Vec<u8> {
        let mut out = crate::format::VarintWriter::default();
        let ascending = |out: &mut crate::format::VarintWriter, numbers: &[u32]| {
            out.count(numbers.len());
            numbers
                .iter()
                .zip([0].iter().chain(numbers))
                .for_each(|(number, before)| out.number(number - before));
        };
        out.number(VERSION);
        out.bytes(&self.language);
        out.number(self.facts.average_length as u32);
        ascending(&mut out, &self.facts.page_starts);
        for shelf in [&self.chunks, &self.overflows, &self.buckets, &self.packs] {
            out.count(shelf.0.len());
            for (key, FileId(id)) in &shelf.0 {
                out.bytes(key);
                out.number(*id);
            }
        }
        for filter in &self.facts.filters {
            out.bytes(&filter.name);
            out.bytes(&filter.value);
            ascending(&mut out, &filter.pages);
        }
        out.0
    }
}

/// A count, then each number less the one before.
fn ascending(fields: &mut Varints) -> Result<Vec<u32>> {
    let (mut numbers, mut last) = (Vec::new(), 0u32);
    for _ in 0..fields.number()? {
        last = last.saturating_add(fields.number()?);
        numbers.push(last);
    }
    Ok(numbers)
}
