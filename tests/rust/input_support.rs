//! What the tests of reading share: the way through an index and back, and outside files.

use std::io::Write;
use std::path::{Path, PathBuf};

use xsift::{BuildOptions, Builder, Index, Resolver, Result};

/// The document `name` of a finished builder, as XML.
pub fn extract(builder: Builder, name: &str) -> String {
    let (bytes, mut xml) = (builder.finish().unwrap(), String::new());
    let mut append = |piece: &str| {
        xml.push_str(piece);
        Ok(())
    };
    Index::open(&bytes).unwrap().extract(name, &mut append).unwrap();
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

/// Reads outside parts from beside the file that names them.
pub struct Neighbours;

impl Resolver for Neighbours {
    fn read(&mut self, system: &str, base: &str) -> Result<(String, Vec<u8>), String> {
        let path = Path::new(base).with_file_name(system);
        let bytes = std::fs::read(&path).map_err(|error| error.to_string())?;
        Ok((path.display().to_string(), bytes))
    }
}
