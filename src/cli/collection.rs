//! Reads the documents of a run into one index, and reports on them.

use std::collections::HashSet;
use std::io::Read;
use std::path::PathBuf;

use super::arguments::Reading;
use super::documents::{Document, open};
use super::failure::{Failure, Outcome, shown};
use super::output::counted;
use super::parts::LocalParts;
use super::progress::Progress;
use super::{Host, gzip};
use crate::{BuildOptions, Builder};

/// More would pass the index's own limits, but only after minutes.
const MAX_TOTAL: u64 = 8 << 30;

pub struct Collection<'h> {
    host: &'h dyn Host,
    builder: Builder,
    allowed: Vec<PathBuf>,
    /// Each cause is reported once, as the documents of a collection often share one unread DTD.
    causes: HashSet<String>,
    repeats: u64,
    /// The real paths of the files that documents have read as their parts.
    parts: HashSet<PathBuf>,
    pub indexed: u64,
    pub bad: u64,
}

impl<'h> Collection<'h> {
    pub fn new(mut options: BuildOptions, reading: &Reading, host: &'h dyn Host) -> Outcome<Self> {
        options.encoding.clone_from(&reading.encoding);
        let real = |path: &PathBuf| host.real_path(path).map_err(Failure::unreadable(path));
        let allowed = reading.allowed.iter().map(real).collect::<Outcome<_>>()?;
        let (builder, (causes, parts)) = (Builder::new(options), Default::default());
        Ok(Self { host, builder, allowed, causes, repeats: 0, parts, indexed: 0, bad: 0 })
    }

    pub fn add(&mut self, document: &Document, bytes: &mut dyn Read) -> Outcome {
        let mut parts = LocalParts::new(self.host, document, &self.allowed);
        let path = shown(&document.path);
        for warning in self.builder.add_file(&document.name, &path, bytes, &mut parts)? {
            if self.causes.insert(warning.message.clone()) {
                self.host.report(&format!("warning: {warning}"));
            } else {
                self.repeats += 1;
            }
        }
        self.parts.extend(parts.used);
        self.indexed += 1;
        Ok(())
    }

    /// Reads every document, so that one run reports all that are bad.
    pub fn add_all(&mut self, documents: &[Document], keep_going: bool) -> Outcome {
        let host = self.host;
        let sizes: Vec<_> =
            documents.iter().map(|document| host.file_len(&document.path)).collect();
        if sizes.iter().flatten().sum::<u64>() > MAX_TOTAL {
            return Err(Failure::new(format!(
                "the inputs are larger than the limit of {} GiB; split them among several indexes",
                MAX_TOTAL >> 30
            )));
        }
        let (progress, mut failures) = (Progress::new(host, sizes.into_iter().sum()), Vec::new());
        for document in documents {
            let added = open(&document.path, host).and_then(|file| {
                let bytes = gzip::unpacked(progress.watch(file));
                self.add(document, &mut bytes.map_err(Failure::unreadable(&document.path))?)
            });
            match added {
                Ok(()) => {}
                Err(failure) if documents.len() == 1 => return Err(failure),
                Err(failure) => failures.push((document, failure)),
            }
        }
        if self.repeats > 0 {
            let places = counted(self.repeats, "more place");
            host.report(&format!("warning: the same applies in {places}"));
        }
        for (Document { path, .. }, failure) in failures {
            // A book's chapter may have no root, or use the book's entities.
            if host.real_path(path).is_ok_and(|real| self.parts.contains(&real)) {
                host.report(&format!("note: {}: indexed only as a part of another", shown(path)));
            } else {
                host.report(&format!("error: {}", failure.message));
                self.bad += 1;
            }
        }
        if self.bad == 0 || keep_going && self.indexed > 0 {
            return Ok(());
        }
        let (bad, all) = (self.bad, counted(documents.len() as u64, "document"));
        let help = if self.indexed > 0 { "; `build --keep-going` indexes the rest" } else { "" };
        Err(Failure::new(format!("{bad} of {all} could not be read, so no index was made{help}")))
    }

    pub fn finish(self) -> Outcome<Vec<u8>> {
        self.host.status("making the index");
        let index = self.builder.finish();
        self.host.status("");
        Ok(index?)
    }
}
