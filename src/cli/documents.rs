//! Which files the inputs stand for, in which order, and what their documents are called.

use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::Host;
use super::arguments::Filter;
use super::failure::{Failure, Outcome, is_dash, shown};
use super::globs::Glob;

/// What a folder is searched for. A file named as an input may end in anything.
const EXTENSIONS: [&str; 24] = [
    "atom", "dbk", "dita", "ditamap", "fb2", "gpx", "htm", "html", "kml", "musicxml", "nxml",
    "opml", "rdf", "rss", "svg", "svgz", "tei", "tmx", "xbrl", "xhtml", "xlf", "xml", "xsd", "xsl",
];

pub struct Document {
    pub path: PathBuf,
    pub name: String,
    /// The real path of its input's folder, in which its outside parts may lie.
    pub folder: Option<PathBuf>,
}

#[derive(Default)]
pub struct Found {
    pub documents: Vec<Document>,
    /// Visible files in the folders that are not XML or HTML by their extension.
    pub skipped: u64,
}

pub fn is_gz(path: &Path) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case("gz"))
}

fn without_gz(path: &Path) -> PathBuf {
    if is_gz(path) { path.with_extension("") } else { path.to_owned() }
}

pub fn open<'h>(path: &Path, host: &'h dyn Host) -> Outcome<Box<dyn Read + 'h>> {
    if is_dash(path) {
        Ok(host.stdin())
    } else {
        host.open(path).map_err(Failure::unreadable(path))
    }
}

pub fn has_known_extension(path: &Path) -> bool {
    without_gz(path)
        .extension()
        .is_some_and(|end| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known)))
}

/// Lists the inputs in the order given, and each folder by name. A document's name is its path from
/// the deepest folder that holds all inputs, so it does not depend on the working directory.
pub fn find(inputs: &[PathBuf], filter: &Filter, host: &dyn Host) -> Outcome<Found> {
    find_among(inputs, filter, false, host)
}

/// The HTML files of a folder. A gzipped one is only a copy for the web server.
pub fn find_pages(folder: &Path, filter: &Filter, host: &dyn Host) -> Outcome<Vec<Document>> {
    Ok(find_among(&[folder.into()], filter, true, host)?.documents)
}

fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|end| {
        ["html", "htm", "xhtml"].iter().any(|known| end.eq_ignore_ascii_case(known))
    })
}

fn find_among(
    inputs: &[PathBuf],
    filter: &Filter,
    only_pages: bool,
    host: &dyn Host,
) -> Outcome<Found> {
    let mut search = Search { host, filter, only_pages, files: Vec::new(), skipped: 0 };
    let mut root: Option<PathBuf> = None;
    for input in inputs {
        if is_dash(input) {
            search.files.push((input.clone(), PathBuf::from(shown(input)), None));
            continue;
        }
        let is_folder = host.is_folder(input).map_err(Failure::unreadable(input))?;
        let folder = if is_folder { input } else { folder_of(input) };
        let folder = host.real_path(folder).map_err(Failure::unreadable(input))?;
        if is_folder {
            search.folder(input, &folder)?;
        } else {
            let name = Path::new(input.file_name().unwrap_or_default());
            if !any_matches(&filter.exclude, &spellings(input, name)) {
                search.files.push((input.clone(), folder.join(name), Some(folder.clone())));
            }
        }
        root = Some(root.map_or(folder.clone(), |root| common_folder(&root, &folder)));
    }
    if search.files.is_empty() {
        return Err(Failure::new("--exclude leaves none of the inputs"));
    }
    let (root, mut seen) = (root.unwrap_or_default(), HashSet::new());
    search.files.retain(|(_, full, _)| seen.insert(full.clone()));
    let document = |(path, full, folder): (PathBuf, PathBuf, Option<PathBuf>)| {
        // Packing a file does not rename its document, unless the plain one is there too.
        let plain = without_gz(&full);
        let full = if seen.contains(&plain) { full } else { plain };
        let steps =
            full.strip_prefix(&root).unwrap_or(&full).iter().map(|step| step.to_string_lossy());
        Document { path, name: steps.collect::<Vec<_>>().join("/"), folder }
    };
    let documents = search.files.into_iter().map(document).collect();
    Ok(Found { documents, skipped: search.skipped })
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn common_folder(a: &Path, b: &Path) -> PathBuf {
    a.components().zip(b.components()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
}

/// What a glob may match: the path as the user would spell it or from the input's folder.
fn spellings(path: &Path, inner: &Path) -> [PathBuf; 4] {
    [path.to_owned(), inner.to_owned(), without_gz(path), without_gz(inner)]
}

fn any_matches(globs: &[Glob], spellings: &[PathBuf]) -> bool {
    globs.iter().any(|glob| spellings.iter().any(|path| glob.matches(path)))
}

struct Search<'h> {
    host: &'h dyn Host,
    filter: &'h Filter,
    only_pages: bool,
    /// Each file's path as the user would spell it, its full one, and its input's folder.
    files: Vec<(PathBuf, PathBuf, Option<PathBuf>)>,
    skipped: u64,
}

impl Search<'_> {
    fn folder(&mut self, top: &Path, real: &Path) -> Outcome {
        let before = self.files.len();
        // A link may lead back to a folder that is being listed.
        let mut listed = HashSet::new();
        let Filter { include, exclude } = self.filter;
        let mut pending = vec![(top.to_owned(), real.to_owned(), include.is_empty())];
        while let Some((path, full, mut included)) = pending.pop() {
            let spellings = spellings(&path, full.strip_prefix(real).unwrap_or(&full));
            if path != top {
                if any_matches(exclude, &spellings) {
                    continue;
                }
                included |= any_matches(include, &spellings);
            }
            let is_named = |glob: &Glob| spellings.iter().any(|path| glob.names(path));
            // A broken link counts as a file, and is reported if it is to be read.
            if self.host.is_folder(&path).unwrap_or(false) {
                if listed.insert(self.host.real_path(&path).map_err(Failure::unreadable(&path))?) {
                    let mut names = self.host.list(&path).map_err(Failure::unreadable(&path))?;
                    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
                    names.sort_unstable();
                    pending.extend(
                        names.iter().rev().map(|name| (path.join(name), full.join(name), included)),
                    );
                }
            } else if self.only_pages && !is_page(&path) {
                self.skipped += 1;
            } else if included && has_known_extension(&path) || include.iter().any(is_named) {
                self.files.push((path, full, Some(real.to_owned())));
            } else if included {
                self.skipped += 1;
            }
        }
        if self.files.len() == before {
            let cause = if !include.is_empty() || !exclude.is_empty() {
                "--include and --exclude leave no files of this folder"
            } else if self.only_pages {
                "this folder has no HTML pages; name the folder that your site is built into"
            } else {
                "this folder has no XML or HTML files; pass --include '*.ext' for other extensions"
            };
            return Err(Failure::of_file(top, cause));
        }
        Ok(())
    }
}
