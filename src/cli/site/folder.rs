//! The folder that `xsift site` writes. It may hold the user's files too.

use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::{Compression, GzBuilder};

use super::manifest::{self, Manifest};
use crate::cli::failure::{Failure, Outcome, plainly};
use crate::cli::host::DRAFT_PREFIX;
use crate::cli::{Host, gzip};

/// The comment in the gzip header of every hashed file. It tells them from the user's even when no
/// manifest lists them, as after a run that was killed.
const MARK: &[u8] = b"xs\0";
const GZIP_HEADER: usize = 10;
/// The one file that pages load by themselves.
const ENTRY: &str = "search.js";

pub fn pack(bytes: &[u8], level: u32) -> Vec<u8> {
    let header = GzBuilder::new().operating_system(255).comment(&MARK[..MARK.len() - 1]);
    let mut packer = header.write(Vec::new(), Compression::new(level));
    packer.write_all(bytes).and_then(|()| packer.finish()).expect("a Vec takes all bytes")
}

/// Whether a name has the form of a data file's or a shard's.
pub fn is_hashed(name: &str) -> bool {
    name.split_once('.').is_some_and(|(hash, end)| {
        matches!(end, "xs" | "xsift")
            && hash.len() > 8
            && hash.bytes().all(|byte| byte.is_ascii_hexdigit())
    })
}

/// How the script starts that stands for a file on `file:` URLs.
fn script_start(name: &str) -> String {
    format!("xsiftFile({},\"", serde_json::Value::from(name))
}

pub struct Folder<'h> {
    host: &'h dyn Host,
    pub path: PathBuf,
    offline: bool,
    /// What the earlier run copied from its package.
    earlier_code: Vec<String>,
    /// The files that this run has added.
    added: Vec<PathBuf>,
    /// Those that it has replaced, with what they held: code, and the manifest's script.
    replaced: Vec<(PathBuf, Vec<u8>)>,
    /// All files of the new site, and their size.
    pub names: HashSet<String>,
    pub bytes: u64,
    pub written: u64,
}

impl<'h> Folder<'h> {
    pub fn open(path: PathBuf, offline: bool, host: &'h dyn Host) -> Outcome<Self> {
        let earlier = path.join(manifest::NAME);
        let earlier_code = match host.file_len(&earlier).map(|_| Manifest::read(&earlier, host)) {
            Some(Ok(earlier)) => earlier.map(|intact| intact.code).unwrap_or_default(),
            Some(Err(Failure { message, .. })) => {
                return Err(Failure::new(format!(
                    "{message}; move or delete it, and run this again"
                )));
            }
            None => Vec::new(),
        };
        if !host.is_folder(&path).unwrap_or(false) {
            host.make_folder(&path).map_err(Failure::unwritable(&path))?;
        }
        let (added, replaced, names) = Default::default();
        Ok(Self { host, path, offline, earlier_code, added, replaced, names, bytes: 0, written: 0 })
    }

    /// Writes a file that the loader fetches.
    pub fn put_fetched(&mut self, name: &str, bytes: &[u8]) -> Outcome {
        if self.offline {
            let mut script = script_start(name);
            STANDARD.encode_string(bytes, &mut script);
            self.put(&format!("{name}.js"), (script + "\")\n").as_bytes())?;
        }
        self.put(name, bytes)
    }

    /// An unchanged file keeps its date, by which deploy tools and caches go.
    fn put(&mut self, name: &str, bytes: &[u8]) -> Outcome {
        if !self.names.insert(name.into()) {
            return Ok(());
        }
        self.bytes += bytes.len() as u64;
        let path = self.path.join(name);
        let earlier = self.host.file_len(&path).map(|len| self.start_of(name, len as usize));
        if earlier.as_deref() == Some(bytes) {
            return Ok(());
        }
        let outcome = match name {
            manifest::NAME => self.host.replace(&path, bytes),
            _ => self.host.replace_unsynced(&path, bytes),
        };
        outcome.map_err(Failure::unwritable(&path))?;
        self.written += 1;
        match earlier {
            Some(earlier) => self.replaced.push((path, earlier)),
            None => self.added.push(path),
        }
        Ok(())
    }

    /// Empty for what is no readable file.
    fn start_of(&self, name: &str, len: usize) -> Vec<u8> {
        let path = self.path.join(name);
        let file = self.host.file_len(&path).and_then(|_| self.host.open(&path).ok());
        file.and_then(|mut file| gzip::head(&mut file, len).ok()).unwrap_or_default()
    }

    /// Writes the code, and last the manifest, which switches readers to the new files.
    pub fn publish(
        &mut self,
        mut manifest: Manifest,
        code: &[(String, Vec<u8>)],
    ) -> Outcome<Manifest> {
        for (name, bytes) in code {
            if name == ENTRY { self.put(name, bytes) } else { self.put_fetched(name, bytes) }?;
            manifest.code.push(name.clone());
        }
        self.put_fetched(manifest::NAME, &manifest.seal())?;
        Ok(manifest)
    }

    /// Takes back what a failed run has done. What stays, the next run removes.
    pub fn abandon(&self) {
        let is_stuck =
            |(path, bytes): &&(PathBuf, Vec<u8>)| self.host.replace(path, bytes).is_err();
        let stuck: Vec<_> = self.replaced.iter().rev().filter(is_stuck).collect();
        self.added.iter().for_each(|path| drop(self.host.remove(path)));
        // A disk that was full has room now.
        for (path, _) in stuck.into_iter().filter(is_stuck) {
            self.host.report(&format!("warning: {}: cannot restore this file", path.display()));
        }
    }

    /// Returns how many files went. The site is whole by now, so a failure is only a warning.
    pub fn remove_stale(&self) -> u64 {
        let (names, mut removed) = (self.host.list(&self.path).unwrap_or_default(), 0);
        for name in names.iter().filter_map(|name| name.to_str()) {
            if !self.names.contains(name) && self.is_ours(name) {
                let path = self.path.join(name);
                match self.host.remove(&path) {
                    Ok(()) => removed += 1,
                    Err(error) => self.host.report(&format!(
                        "warning: {}: cannot remove this stale file: {}",
                        path.display(),
                        plainly(&error)
                    )),
                }
            }
        }
        removed
    }

    fn is_ours(&self, name: &str) -> bool {
        if is_hashed(name) {
            return self.start_of(name, GZIP_HEADER + MARK.len()).get(GZIP_HEADER..) == Some(MARK);
        }
        let start = name.strip_suffix(".js").map(script_start);
        name.starts_with(DRAFT_PREFIX)
            || self.earlier_code.iter().any(|code| code == name)
            || start.is_some_and(|start| self.start_of(name, start.len()) == start.as_bytes())
    }
}
