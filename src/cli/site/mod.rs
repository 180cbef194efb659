//! `xsift site`: search for a folder of HTML pages, written into its subfolder `xsift`.

mod folder;
mod head;
pub mod joining;
pub mod manifest;
mod selector;
mod shards;
mod workers;

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

pub use folder::is_hashed;
pub use selector::to_xpath;

use super::Host;
use super::arguments::Site;
use super::documents::{self, Document};
use super::failure::{Failure, Outcome};
use super::output::{Output, counted, grouped};
use super::package::Package;
use crate::{Index, PageRules, SiteWriter};
use folder::{Folder, pack};
use head::Head;
use manifest::{Language, Manifest};
use shards::Batch;

const WEB_FILES: &str = "www/dist/site";
const TWO_LINES: &str =
    "<script src=\"/xsift/search.js\" defer></script>\n<xsift-search></xsift-search>";
/// Data files are small, so a thread packs many.
const FILES_PER_JOB: usize = 64;

struct Page {
    document: Document,
    len: u64,
    /// Empty if the page gives none.
    language: String,
}

/// How many pages were left out, by the reason.
#[derive(Default)]
struct LeftOut(BTreeMap<&'static str, u64>);

impl LeftOut {
    const UNREADABLE: &str = "that could not be read";

    fn add(&mut self, why: &'static str, pages: u64) {
        if pages > 0 {
            *self.0.entry(why).or_default() += pages;
        }
    }

    fn described(&self) -> String {
        let reasons =
            self.0.iter().map(|(why, &pages)| format!("{} {why}", counted(pages, "page")));
        format!("left out {}", reasons.collect::<Vec<_>>().join(", "))
    }

    fn nothing_left(&self, root: &Path) -> Failure {
        Failure::of_file(root, format_args!("no page is left to search: {}", self.described()))
    }
}

pub fn run(arguments: Site, host: &dyn Host, out: &mut Output) -> Outcome {
    let root = &arguments.folder;
    if !host.is_folder(root).map_err(Failure::unreadable(root))? {
        return Err(Failure::usage(format!("{}: this is not a folder", root.display())));
    }
    let web_files = Package::find_with(host, "www/dist/site/search.js")?.read_all(WEB_FILES)?;
    let mut left_out = LeftOut::default();
    let pages = find_pages(&arguments, host, &mut left_out)?;
    let mut folder = Folder::open(root.join("xsift"), arguments.offline, host)?;
    let written = write_data(&arguments, &pages, host, &mut folder, &mut left_out)
        .and_then(|manifest| folder.publish(manifest, &web_files));
    host.status("");
    let manifest = written.inspect_err(|_| folder.abandon())?;
    let removed = folder.remove_stale();

    let searched = manifest.languages.values().map(|language| u64::from(language.pages)).sum();
    let languages: Vec<_> = manifest
        .languages
        .iter()
        .map(|(tag, own)| format!("{tag} {}", grouped(own.pages.into())))
        .collect();
    host.report(&format!(
        "{}: {} ({}), {}, {}, {}; wrote {}, removed {}",
        folder.path.display(),
        counted(searched, "page"),
        languages.join(", "),
        counted(manifest.shards.len() as u64, "shard"),
        counted(folder.names.len() as u64, "file"),
        counted(folder.bytes, "byte"),
        grouped(folder.written),
        grouped(removed),
    ));
    if !left_out.0.is_empty() {
        host.report(&left_out.described());
    }
    host.report(match arguments.offline {
        true => {
            "Paste these two lines into your pages. For file: URLs, make src relative to the page:"
        }
        false => "Paste these two lines into your pages:",
    });
    Ok(out.line(TWO_LINES)?)
}

/// Our own output has no HTML, so it is never among the pages.
fn find_pages(arguments: &Site, host: &dyn Host, left_out: &mut LeftOut) -> Outcome<Vec<Page>> {
    let mut pages = Vec::new();
    for document in documents::find_pages(&arguments.folder, &arguments.filter, host)? {
        let path = &document.path;
        // Opening a pipe could wait for ever.
        let len = host.file_len(path).ok_or_else(|| Failure::of_file(path, "not a regular file"));
        let head = || host.open(path).and_then(Head::read).map_err(Failure::unreadable(path));
        match len.and_then(|len| Ok((len, head()?))) {
            Ok((_, Head { redirects: true, .. })) => left_out.add("with a redirect", 1),
            Ok((_, Head { noindex: true, .. })) => left_out.add("marked noindex", 1),
            Ok((len, Head { language, .. })) => pages.push(Page { document, len, language }),
            Err(failure) => {
                host.report(&format!("warning: {}", failure.message));
                left_out.add(LeftOut::UNREADABLE, 1);
            }
        }
    }
    if pages.is_empty() { Err(left_out.nothing_left(&arguments.folder)) } else { Ok(pages) }
}

/// Of two that are as common, the first in the alphabet.
fn commonest<'t>(counts: impl Iterator<Item = (&'t str, u32)>) -> Option<&'t str> {
    let mut totals = BTreeMap::<_, u32>::new();
    counts.for_each(|(tag, count)| *totals.entry(tag).or_default() += count);
    totals.into_iter().rev().max_by_key(|&(_, count)| count).map(|(tag, _)| tag)
}

/// Writes the files that are named by their hashes, which no earlier manifest can be hurt by.
fn write_data(
    arguments: &Site,
    pages: &[Page],
    host: &dyn Host,
    folder: &mut Folder,
    left_out: &mut LeftOut,
) -> Outcome<Manifest> {
    let declared = pages.iter().filter(|page| !page.language.is_empty());
    let language = (arguments.language.as_deref())
        .or_else(|| commonest(declared.map(|page| (page.language.as_str(), 1))))
        .unwrap_or("en");
    let rules = PageRules { root: arguments.root.clone(), ..PageRules::default() };
    let mut manifest = Manifest::new(language, rules.root.clone());
    let (mut writer, mut causes) = (SiteWriter::default(), HashSet::new());
    let (mut done, mut with_root) = (0, 0);
    workers::in_order(
        host.cores(),
        shards::batches(pages).into_iter().map(|pages| Batch::read(pages, host)),
        |batch| batch.build(rules.root.as_deref(), language),
        |built| {
            let built = built?;
            for warning in built.warnings.iter().filter(|new| causes.insert(new.message.clone())) {
                host.report(&format!("warning: {warning}"));
            }
            built.failures.iter().for_each(|why| host.report(&format!("warning: {why}")));
            left_out.add(LeftOut::UNREADABLE, built.failures.len() as u64);
            for shard in built.shards {
                let searched = writer.add(&Index::open(&shard.index)?, &rules, language)?;
                let documents = shard.entry.documents;
                let empty = documents.saturating_sub(searched.into());
                let unmatched = empty.min(documents - shard.with_root.unwrap_or(documents));
                left_out.add("where --root-selector matches nothing", unmatched);
                left_out.add("without content", empty - unmatched);
                (done, with_root) = (done + documents, with_root + shard.with_root.unwrap_or(0));
                folder.put_fetched(&shard.entry.file, &shard.packed)?;
                manifest.shards.push(shard.entry);
            }
            host.status(&format!("indexed {done} of {} pages", pages.len()));
            Ok(())
        },
    )?;
    if rules.root.is_some() && with_root == 0 && done > 0 {
        let cause = format!("--root-selector matches nothing in {}", counted(done, "page"));
        return Err(Failure::of_file(&arguments.folder, cause));
    }
    host.status("writing the search index");
    for own in writer.finish() {
        workers::in_order(
            host.cores(),
            own.files.chunks(FILES_PER_JOB),
            |files| files.iter().map(|(name, bytes)| (name, pack(bytes, 7))).collect::<Vec<_>>(),
            |files| files.iter().try_for_each(|(name, bytes)| folder.put_fetched(name, bytes)),
        )?;
        manifest
            .languages
            .insert(own.language, Language { catalog: own.catalog, pages: own.pages });
    }
    if !manifest.languages.contains_key(language) {
        let counts = manifest.languages.iter().map(|(tag, own)| (tag.as_str(), own.pages));
        let tag = commonest(counts).ok_or_else(|| left_out.nothing_left(&arguments.folder))?;
        manifest.default_language = tag.into();
    }
    Ok(manifest)
}
