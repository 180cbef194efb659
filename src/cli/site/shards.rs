//! Divides a site's pages among self-indexes, by their sizes alone, and builds those.

use std::collections::BTreeSet;

use super::Page;
use super::folder::pack;
use super::manifest::{ShardEntry, shard_name};
use crate::cli::failure::{Failure, Outcome, shown};
use crate::cli::{Host, gzip};
use crate::input::NoOutsideParts;
use crate::{BuildOptions, Builder, Index, QueryOptions, TextKind, Warning};

/// Static hosts refuse larger files.
const MAX_SHARD: usize = 20_000_000;
/// The HTML in one shard, which is also what one core works on.
const BATCH: u64 = 16_000_000;
const MAX_PAGE: u64 = 256 << 20;

pub fn batches(mut pages: &[Page]) -> Vec<&[Page]> {
    let mut batches = Vec::new();
    while !pages.is_empty() {
        let mut size = 0;
        let fitting = pages.iter().take_while(|page| {
            size += page.len;
            size <= BATCH
        });
        let batch;
        (batch, pages) = pages.split_at(fitting.count().max(1));
        batches.push(batch);
    }
    batches
}

pub struct Batch<'p> {
    pages: Vec<(&'p Page, Vec<u8>)>,
    failures: Vec<String>,
}

pub struct Shard {
    pub entry: ShardEntry,
    pub index: Vec<u8>,
    pub packed: Vec<u8>,
    /// On how many pages the root selector matches, if there is one.
    pub with_root: Option<u64>,
}

pub struct Built {
    pub shards: Vec<Shard>,
    pub warnings: Vec<Warning>,
    /// One for each page that is left out.
    pub failures: Vec<String>,
}

impl<'p> Batch<'p> {
    pub fn read(pages: &'p [Page], host: &dyn Host) -> Self {
        let mut batch = Self { pages: Vec::new(), failures: Vec::new() };
        for page in pages {
            let path = &page.document.path;
            let bytes = if page.len > MAX_PAGE {
                Err(Failure::of_file(path, format_args!("it is over {} MiB", MAX_PAGE >> 20)))
            } else {
                let bytes =
                    host.open(path).and_then(|mut file| gzip::head(&mut file, MAX_PAGE as usize));
                bytes.map_err(Failure::unreadable(path))
            };
            match bytes {
                Ok(bytes) => batch.pages.push((page, bytes)),
                Err(failure) => batch.failures.push(failure.message),
            }
        }
        batch
    }

    /// Nearly always one shard. Pages that hardly compress are halved until their shards fit.
    pub fn build(self, root: Option<&str>, language: &str) -> Outcome<Built> {
        let mut built = Built { shards: Vec::new(), warnings: Vec::new(), failures: self.failures };
        let mut pending = vec![self.pages];
        while let Some(mut pages) = pending.pop() {
            let mut builder =
                Builder::new(BuildOptions { text: TextKind::Words, ..Default::default() });
            pages.retain(|(Page { document, .. }, bytes)| {
                let (path, bytes) = (shown(&document.path), &mut bytes.as_slice());
                (builder.add_file(&document.name, &path, bytes, &mut NoOutsideParts))
                    .map(|warnings| built.warnings.extend(warnings))
                    .map_err(|error| built.failures.push(error.to_string()))
                    .is_ok()
            });
            let Some((first, _)) = pages.first() else { continue };
            let index = builder.finish()?;
            if index.len() < MAX_SHARD {
                let tags = pages.iter().map(|(page, _)| match page.language.as_str() {
                    "" => language.to_owned(),
                    own => own.to_owned(),
                });
                built.shards.push(shard(index, pages.len() as u64, tags.collect(), root)?);
            } else if pages.len() == 1 {
                let (path, most) = (shown(&first.document.path), MAX_SHARD / 1_000_000);
                built.failures.push(format!("{path}: its index alone is over {most} MB"));
            } else {
                let second_half = pages.split_off(pages.len() / 2);
                pending.extend([second_half, pages]);
            }
        }
        Ok(built)
    }
}

fn shard(
    index: Vec<u8>,
    documents: u64,
    languages: BTreeSet<String>,
    root: Option<&str>,
) -> Outcome<Shard> {
    let pages_with = |root| -> Outcome<u64> {
        let query = format!("({root})/ancestor::node()[not(..)]");
        Ok(Index::open(&index)?.query(&query, &QueryOptions::default())?.count())
    };
    // An index is compressed already, so a harder try gains little.
    let (with_root, packed) = (root.map(pages_with).transpose()?, pack(&index, 2));
    let file = shard_name(&index);
    let entry = ShardEntry { file, documents, bytes: packed.len() as u64, languages };
    Ok(Shard { entry, index, packed, with_root })
}
