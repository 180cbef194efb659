//! What the tests of reading share: the way through an index and back, and outside files.

use std::io::Write;
use std::path::{Path, PathBuf};

use xsift::cli::{Document, LocalParts, NativeHost};
use xsift::{BuildOptions, Builder, Index, Result};

/// The document `name` of a finished builder, as XML. The index must pass `verify`.
pub fn extract(builder: Builder, name: &str) -> String {
    let (bytes, mut xml) = (builder.finish().unwrap(), String::new());
    let mut append = |piece: &str| {
        xml.push_str(piece);
        Ok(())
    };
    let index = Index::open(&bytes).unwrap();
    index.verify().unwrap();
    index.extract(name, &mut append).unwrap();
    xml
}

/// Indexes `source` as `a.xml`, and extracts it without the last line end.
pub fn reread_with(options: BuildOptions, source: &[u8]) -> Result<String> {
    let mut builder = Builder::new(options);
    builder.add("a.xml", source)?;
    Ok(extract(builder, "a.xml").trim_end().to_owned())
}

pub fn reread(source: impl AsRef<[u8]>) -> Result<String> {
    reread_with(BuildOptions::default(), source.as_ref())
}

/// Writes past the harness, which hides what a passing test prints.
pub fn say_skipped(reason: &str) {
    std::io::stderr().write_all(format!("skipped: {reason}\n").as_bytes()).unwrap();
}

/// A folder of the outside test data, if that is there.
pub fn outside_data(folder: &str) -> Option<PathBuf> {
    let path = std::env::var_os("XSIFT_TEST_DATA").map(|data| Path::new(&data).join(folder));
    let found = path.filter(|path| path.is_dir());
    if found.is_none() {
        say_skipped(&format!("XSIFT_TEST_DATA has no folder {folder}"));
    }
    found
}

pub fn strict() -> BuildOptions {
    let mut options = BuildOptions::default();
    options.strict = true;
    options
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Adds the file at `path` as "document", with the command line's way of reading the outside parts
/// in `folder`.
pub fn add_with_parts(builder: &mut Builder, path: &Path, folder: &Path) -> Result<()> {
    let (host, name) = (NativeHost::default(), "document".to_owned());
    let document = Document { path: path.to_owned(), name, folder: folder.canonicalize().ok() };
    let mut parts = LocalParts::new(&host, &document, &[]);
    let mut file = std::fs::File::open(path).unwrap();
    builder.add_file(&document.name, path.to_str().unwrap(), &mut file, &mut parts).map(drop)
}
