//! Reads a document's outside parts: from local files, in the folders that the user has named.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use super::documents::Document;
use super::failure::{is_dash, plainly, shown};
use super::{Host, gzip};
use crate::Resolver;

/// A part is held whole in memory.
const MAX_PART: usize = 1 << 30;

pub struct LocalParts<'a> {
    host: &'a dyn Host,
    document: &'a Document,
    /// Real paths, beside the document's own [`Document::folder`].
    allowed: &'a [PathBuf],
    /// The path behind each name given out, since a name may have lost bytes that are not UTF-8.
    paths: HashMap<String, PathBuf>,
    /// The real paths of the files that were read.
    pub used: Vec<PathBuf>,
}

impl<'a> LocalParts<'a> {
    pub fn new(host: &'a dyn Host, document: &'a Document, allowed: &'a [PathBuf]) -> Self {
        let paths = HashMap::from([(shown(&document.path), document.path.clone())]);
        Self { host, document, allowed, paths, used: Vec::new() }
    }

    /// The path as reached from `base`, and the real one, if that may be read.
    fn locate(&self, system: &str, base: &Path) -> Result<(PathBuf, PathBuf), String> {
        let path = match system {
            "" if is_dash(base) => return Err("standard input cannot be read twice".to_owned()),
            "" => base.to_owned(),
            _ => without_dots(&base.with_file_name("").join(local_path(system)?)),
        };
        let real = self.host.real_path(&path).map_err(|error| plainly(&error))?;
        let mut folders = self.document.folder.iter().chain(self.allowed);
        if system.is_empty() || folders.any(|folder| real.starts_with(folder)) {
            return Ok((path, real));
        }
        let folder = real.parent().unwrap_or(&real).display();
        Err(format!("it lies outside the input's folder; pass --allow {folder} to read it"))
    }
}

impl Resolver for LocalParts<'_> {
    fn read(&mut self, system: &str, base: &str) -> Result<(String, Vec<u8>), String> {
        let base = self.paths.get(base).map_or(Path::new(base), PathBuf::as_path);
        let (path, real) = self.locate(system, base)?;
        let too_large = || format!("it is larger than the limit of {} GiB", MAX_PART >> 30);
        // Opening a pipe or a device could wait for ever.
        if self.host.file_len(&real).ok_or("it is not a regular file")? > MAX_PART as u64 {
            return Err(too_large());
        }
        let file = self.host.open(&real).and_then(gzip::unpacked);
        let bytes = file.and_then(|mut file| gzip::head(&mut file, MAX_PART + 1));
        let bytes = bytes.map_err(|error| plainly(&error))?;
        if bytes.len() > MAX_PART {
            return Err(too_large());
        }
        let name = path.display().to_string();
        self.paths.insert(name.clone(), path);
        self.used.push(real);
        Ok((name, bytes))
    }
}

/// The path that a URI reference or a Windows path stands for.
fn local_path(system: &str) -> Result<PathBuf, &'static str> {
    const REMOTE: &str = "it is not a local file, and xsift never uses the network";
    let system = system.trim().replace('\\', "/");
    let is_scheme = |word: &str| word.len() > 1 && !word.contains('/');
    let path = match system.split_once(':').filter(|(scheme, _)| is_scheme(scheme)) {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => {
            let rest = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).map_or(
                Ok(rest),
                |path| if path.starts_with('/') { Ok(path) } else { Err(REMOTE) },
            )?;
            if cfg!(windows) && rest.get(2..3) == Some(":") { &rest[1..] } else { rest }
        }
        Some(_) => return Err(REMOTE),
        None => &system,
    };
    let path = unescaped(path).replace('\\', "/");
    // On Windows even a look at `//host/share` goes to the network.
    if path.starts_with("//") || path.starts_with("/??/") { Err(REMOTE) } else { Ok(path.into()) }
}

/// Decodes `%20` and the like. Any other `%` stands for itself.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let digits = piece.get(..2).filter(|two| two.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let byte = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(piece.bytes().skip(digits.map_or(0, str::len)));
    }
    String::from_utf8(bytes).unwrap_or_else(|_| text.to_owned())
}

/// Resolves `.` and `..` by the spelling, as URIs do, so that a file has one name.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for step in path.components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            _ => plain.push(step),
        }
    }
    plain
}
