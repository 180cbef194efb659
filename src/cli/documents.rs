//! Which files the inputs stand for, in which order, and what their documents are called.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Host;
use super::failure::{Failure, Outcome, is_dash, shown};

/// What a folder is searched for. A file named as an input may end in anything.
const EXTENSIONS: [&str; 21] = [
    "atom", "dbk", "dita", "ditamap", "fb2", "gpx", "kml", "musicxml", "nxml", "opml", "rdf",
    "rss", "svg", "tei", "tmx", "xbrl", "xhtml", "xlf", "xml", "xsd", "xsl",
];

pub struct Document {
    pub path: PathBuf,
    pub name: String,
}

#[derive(Default)]
pub struct Found {
    pub documents: Vec<Document>,
    /// Visible files in the folders that are not XML by their extension.
    pub skipped: u64,
}

pub fn has_xml_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|end| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known)))
}

/// Lists the inputs in the order given, and each folder by name. A document's name is its path from
/// the deepest folder that holds all inputs, so it does not depend on the working directory.
pub fn find(inputs: &[PathBuf], host: &dyn Host) -> Outcome<Found> {
    let mut search = Search { host, files: Vec::new(), skipped: 0 };
    let mut root: Option<PathBuf> = None;
    for input in inputs {
        if is_dash(input) {
            search.files.push((input.clone(), PathBuf::from(shown(input))));
            continue;
        }
        let is_folder = host.is_folder(input).map_err(Failure::unreadable(input))?;
        let folder = if is_folder { input } else { folder_of(input) };
        let folder = host.real_path(folder).map_err(Failure::unreadable(input))?;
        if is_folder {
            search.folder(input, &folder)?;
        } else {
            search.files.push((input.clone(), folder.join(input.file_name().unwrap_or_default())));
        }
        root = Some(root.map_or(folder.clone(), |root| common_folder(&root, &folder)));
    }
    let (root, mut seen) = (root.unwrap_or_default(), HashSet::new());
    let document = |(path, full): &(PathBuf, PathBuf)| {
        let steps =
            full.strip_prefix(&root).unwrap_or(full).iter().map(|step| step.to_string_lossy());
        Document { path: path.clone(), name: steps.collect::<Vec<_>>().join("/") }
    };
    let documents =
        search.files.iter().filter(|(_, full)| seen.insert(full)).map(document).collect();
    Ok(Found { documents, skipped: search.skipped })
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn common_folder(a: &Path, b: &Path) -> PathBuf {
    a.components().zip(b.components()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
}

struct Search<'h> {
    host: &'h dyn Host,
    /// Each file's path as the user would spell it, and its full one.
    files: Vec<(PathBuf, PathBuf)>,
    skipped: u64,
}

impl Search<'_> {
    fn folder(&mut self, top: &Path, full: &Path) -> Outcome {
        let before = self.files.len();
        // A link may lead back to a folder that is being listed.
        let mut listed = HashSet::new();
        let mut pending = vec![(top.to_owned(), full.to_owned())];
        while let Some((path, full)) = pending.pop() {
            // A broken link counts as a file, and is reported if it is to be read.
            if self.host.is_folder(&path).unwrap_or(false) {
                if listed.insert(self.host.real_path(&path).map_err(Failure::unreadable(&path))?) {
                    let mut names = self.host.list(&path).map_err(Failure::unreadable(&path))?;
                    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
                    names.sort_unstable();
                    pending
                        .extend(names.iter().rev().map(|name| (path.join(name), full.join(name))));
                }
            } else if has_xml_extension(&path) {
                self.files.push((path, full));
            } else {
                self.skipped += 1;
            }
        }
        if self.files.len() == before {
            let help = "name the files themselves if they end in something other than .xml";
            return Err(Failure::of_file(
                top,
                format_args!("this folder has no XML files; {help}"),
            ));
        }
        Ok(())
    }
}
