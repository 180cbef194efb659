//! Searches a site's files. It fetches nothing itself: a search that lacks files names them, and is run
//! again once the caller has supplied them.

use super::catalog::{Catalog, FileId, Shelf, buckets};
use super::postings::{Entry, each_entry, each_hit};
use super::texts;
use crate::format::damaged;
use crate::search::stem::Stemmer;
use crate::search::{self, Corpus, Described, Facts, Found, Postings, Reach, SearchOptions, Term};
use crate::{Error, ErrorCode, Result};

/// The most chunks fetched for the forms and completions of one term, for its common infixes and for all its infixes.
const NEIGHBOURS: usize = 2;
const COMMON_INFIXES: usize = 2;
const EVERY_INFIX: usize = 12;
/// Past this many bytes, files are forgotten between searches.
const KEPT: usize = 16 << 20;

pub struct SiteSearcher {
    catalog: Catalog,
    files: Vec<(FileId, Vec<u8>)>,
    missing: Vec<FileId>,
}

impl SiteSearcher {
    /// Opens the catalog called `name`.
    pub fn open(name: &str, catalog: &[u8]) -> Result<Self> {
        checked(name, catalog)?;
        Ok(Self { catalog: Catalog::read(catalog)?, files: Vec::new(), missing: Vec::new() })
    }

    /// Takes a file, no longer gzipped.
    pub fn supply(&mut self, name: &str, bytes: Vec<u8>) -> Result<()> {
        let id = checked(name, &bytes)?;
        self.files.retain(|(other, _)| *other != id);
        self.files.push((id, bytes));
        Ok(())
    }

    /// What was found, or else the names of the files to supply before asking again.
    pub fn search(
        &mut self,
        words: &str,
        options: &SearchOptions,
    ) -> Result<Result<Found, Vec<String>>> {
        let found = search::search(self, words, options);
        if !self.missing.is_empty() {
            return Ok(Err(self.missing.drain(..).map(FileId::name).collect()));
        }
        while self.files.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > KEPT {
            self.files.drain(..self.files.len().div_ceil(2));
        }
        found.map(Ok)
    }

    /// The bytes of the files at `places` on a shelf, or an error once all that are missing have been noted.
    fn fetch(&mut self, shelf: fn(&Catalog) -> &Shelf, places: &[usize]) -> Result<Vec<&[u8]>> {
        let mut found = Vec::new();
        for &(_, id) in places.iter().filter_map(|&place| shelf(&self.catalog).0.get(place)) {
            match self.files.iter().find(|(other, _)| *other == id) {
                Some((_, bytes)) => found.push(bytes.as_slice()),
                None => self.missing.extend((!self.missing.contains(&id)).then_some(id)),
            }
        }
        if self.missing.is_empty() {
            Ok(found)
        } else {
            Err(Error::new(ErrorCode::Io, "files are missing"))
        }
    }

    fn entries(
        &mut self,
        shelf: fn(&Catalog) -> &Shelf,
        places: &[usize],
        visit: &mut dyn FnMut(Entry) -> Result<()>,
    ) -> Result<()> {
        self.fetch(shelf, places)?.into_iter().try_for_each(|file| each_entry(file, visit))
    }

    /// The chunks with the words of `term`. A short prefix or a common infix gets only some.
    fn chunks(&mut self, term: &Term, stemmer: Stemmer) -> Result<Vec<usize>> {
        let (catalog, mut places) = (&self.catalog, Vec::new());
        if catalog.facts.has_all_words {
            return Ok((0..catalog.chunks.0.len()).collect());
        }
        let mut add = |place: usize, room: usize| {
            places.extend((places.len() < room && !places.contains(&place)).then_some(place));
            places.len()
        };
        let (own, near) = (
            catalog.chunks.holder(term.folded.as_bytes()),
            catalog.chunks.starting(term.shared_start(stemmer).as_bytes()),
        );
        let mut taken = add(own, 1);
        // The forms of a very short word are few, and what starts with it is mostly other words.
        if term.is_loose() && (term.reach > Reach::Whole || term.folded.len() > 3) {
            taken = (own..near.end)
                .chain((near.start..own).rev())
                .fold(taken, |_, place| add(place, 1 + NEIGHBOURS));
        }
        taken = term
            .guesses
            .iter()
            .fold(taken, |_, guess| add(catalog.chunks.holder(guess.as_bytes()), usize::MAX));
        if term.reach > Reach::Prefix {
            let trigrams = buckets(&term.folded, catalog.buckets.0.len());
            let mut wider: Vec<(u32, String)> = Vec::new();
            self.entries(
                |catalog| &catalog.buckets,
                &[trigrams[trigrams.len() / 2]],
                &mut |entry| {
                    if term.is_inside(entry.word) {
                        wider.insert(
                            wider.partition_point(|(sections, _)| *sections >= entry.sections),
                            (entry.sections, entry.word.into()),
                        );
                    }
                    Ok(())
                },
            )?;
            let room =
                taken + if term.reach == Reach::EveryInfix { EVERY_INFIX } else { COMMON_INFIXES };
            wider
                .iter()
                .for_each(|(_, word)| _ = add(self.catalog.chunks.holder(word.as_bytes()), room));
        }
        Ok(places)
    }

    /// A term of a phrase needs `every` hit, however common it is.
    fn postings(&mut self, term: &Term, every: bool) -> Result<Postings> {
        let stemmer = Stemmer::of(&self.catalog.language);
        let (weigh, places, mut postings, mut cut) =
            (term.weigher(stemmer), self.chunks(term, stemmer)?, Postings::default(), Vec::new());
        let mut take = |entry: Entry, (quality, guess): (f32, u8)| {
            postings.sections = postings.sections.saturating_add(entry.sections);
            each_hit(entry.hits, &mut |hit| postings.hits.push((hit, quality, guess)))
        };
        self.entries(|catalog| &catalog.chunks, &places, &mut |entry| match weigh(entry.word) {
            Some(weight) if entry.is_cut && every => {
                cut.push((String::from(entry.word), weight));
                Ok(())
            }
            weight => weight.map_or(Ok(()), |weight| take(entry, weight)),
        })?;
        for (word, weight) in cut {
            let place = self.catalog.overflows.holder(word.as_bytes());
            self.entries(|catalog| &catalog.overflows, &[place], &mut |entry| {
                if entry.word == word { take(entry, weight) } else { Ok(()) }
            })?;
        }
        Ok(postings)
    }
}

pub(super) fn checked(name: &str, bytes: &[u8]) -> Result<FileId> {
    Some(FileId::of(bytes))
        .filter(|id| id.name() == name)
        .ok_or_else(|| damaged(&["the checksum of ", name, " does not match"].concat()))
}

impl Corpus for SiteSearcher {
    fn facts(&self) -> &Facts {
        &self.catalog.facts
    }

    fn find(&mut self, terms: &[Term]) -> Result<Vec<Postings>> {
        // Each term is tried even if one fails, so that all their files are fetched at once.
        let in_phrase =
            |at: usize| terms[at].joined || terms.get(at + 1).is_some_and(|next| next.joined);
        let tried: Vec<_> =
            (0..terms.len()).map(|at| self.postings(&terms[at], in_phrase(at))).collect();
        tried.into_iter().collect()
    }

    fn each_word_near(&mut self, word: &str, visit: &mut dyn FnMut(&str, u32)) -> Result<()> {
        let mut visit = |entry: Entry| {
            visit(entry.word, entry.sections);
            Ok(())
        };
        if self.catalog.facts.has_all_words {
            return self.entries(
                |catalog| &catalog.chunks,
                &Vec::from_iter(0..self.catalog.chunks.0.len()),
                &mut visit,
            );
        }
        // One edit spares the first trigram or the last; two mostly spare one of these three.
        let trigrams = buckets(word, self.catalog.buckets.0.len());
        let places = [0, trigrams.len() - 1, trigrams.len() / 2].map(|at| trigrams[at]);
        self.entries(
            |catalog| &catalog.buckets,
            &places[..if trigrams.len() < 6 { 2 } else { 3 }],
            &mut visit,
        )
    }

    fn describe(&mut self, rows: &[&[u32]]) -> Result<Vec<Described>> {
        let places: Vec<usize> =
            rows.iter().map(|row| self.catalog.packs.holder(&row[0].to_be_bytes())).collect();
        let language = self.catalog.language.clone();
        self.fetch(|catalog| &catalog.packs, &places)?
            .into_iter()
            .zip(rows)
            .map(|(pack, row)| texts::describe(pack, row, &language))
            .collect()
    }
}
