//! A site's `manifest.json`, and the reading of the files that it names.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::is_hashed;
use crate::Index;
use crate::cli::documents::folder_of;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::source::{open_index, read_index};
use crate::cli::{Host, gzip};
use crate::format::HEADER_LEN;

pub const NAME: &str = "manifest.json";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Manifest {
    version: u64,
    pub default_language: String,
    pub languages: BTreeMap<String, Language>,
    pub shards: Vec<ShardEntry>,
    /// `--root-selector` as XPath, so that a search of the shards reads the same content.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub root: Option<String>,
    /// The files copied from the package, so that a later version can remove them.
    #[serde(default)]
    pub code: Vec<String>,
    /// Of all the other members.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    checksum: Option<u32>,
}

#[derive(Serialize, Deserialize)]
pub struct Language {
    pub catalog: String,
    pub pages: u32,
}

#[derive(Serialize, Deserialize)]
pub struct ShardEntry {
    pub file: String,
    pub documents: u64,
    /// As stored, gzipped.
    pub bytes: u64,
    pub languages: BTreeSet<String>,
}

impl Manifest {
    pub fn new(language: &str, root: Option<String>) -> Self {
        let (languages, shards, code, checksum) = Default::default();
        let default_language = language.into();
        Self { version: VERSION, default_language, languages, shards, root, code, checksum }
    }

    /// `None` for a manifest of xsift's that has changed since it was written.
    pub fn read(path: &Path, host: &dyn Host) -> Outcome<Option<Self>> {
        let stranger = |cause| {
            Failure::of_file(path, format_args!("not an xsift manifest, or a damaged one: {cause}"))
        };
        let value: Value = serde_json::from_slice(&read_whole(path, host)?).map_err(stranger)?;
        if value["version"].as_u64() > Some(VERSION) && value.get("shards").is_some() {
            return Err(Failure::of_file(path, "a newer xsift wrote this site"));
        }
        let manifest = Self::deserialize(&value).map_err(stranger)?;
        Ok((manifest.checksum == Some(checksum(&value))).then_some(manifest))
    }

    pub fn seal(&mut self) -> Vec<u8> {
        const SOUND: &str = "a manifest's keys are strings";
        self.checksum = Some(checksum(&serde_json::to_value(&self).expect(SOUND)));
        serde_json::to_vec(self).expect(SOUND)
    }
}

/// Of the values and not of their spelling or order, which a deploy tool may change. FNV-1a,
/// because the browser checks it before any wasm has loaded.
fn checksum(value: &Value) -> u32 {
    let hash = |text: &str| {
        let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        text.bytes().fold(0x811C_9DC5, step)
    };
    let members: Vec<(String, &Value)> = match value {
        Value::Object(all) => all.iter().map(|(key, member)| (key.clone(), member)).collect(),
        Value::Array(all) => all.iter().enumerate().map(|(at, it)| (at.to_string(), it)).collect(),
        Value::String(text) => return hash(text),
        other => return hash(&other.to_string()),
    };
    (members.iter().filter(|(key, _)| key != "checksum"))
        .map(|(key, member)| hash(&format!("{key}:{}", checksum(member))))
        .fold(0, u32::wrapping_add)
}

/// The header ends in a checksum that covers the whole index, so a reader can tell for free that
/// a shard is the one that it asked for.
pub fn shard_name(index: &[u8]) -> String {
    let digits = index[HEADER_LEN - 8..HEADER_LEN].iter().map(|byte| format!("{byte:02x}"));
    digits.chain([".xsift".into()]).collect()
}

fn read_whole(path: &Path, host: &dyn Host) -> Outcome<Vec<u8>> {
    let (file, mut bytes) = (host.open(path).and_then(gzip::unpacked), Vec::new());
    file.and_then(|mut file| file.read_to_end(&mut bytes)).map_err(Failure::unreadable(path))?;
    Ok(bytes)
}

/// A site as a command's source.
pub struct StoredSite<'h> {
    pub manifest: Manifest,
    pub path: PathBuf,
    host: &'h dyn Host,
}

impl<'h> StoredSite<'h> {
    /// `None` unless `source` is a file whose name ends in `.json`.
    pub fn open(source: &Path, host: &'h dyn Host) -> Outcome<Option<Self>> {
        if source.extension().is_none_or(|end| end != "json")
            || host.is_folder(source).unwrap_or(false)
        {
            return Ok(None);
        }
        let damaged = "the manifest is damaged: its checksum does not match";
        let manifest =
            Manifest::read(source, host)?.ok_or_else(|| Failure::of_file(source, damaged))?;
        Ok(Some(Self { manifest, path: source.into(), host }))
    }

    /// A manifest cannot lead out of its folder.
    fn path_of(&self, name: &str) -> Outcome<PathBuf> {
        match is_hashed(name) {
            true => Ok(self.path.with_file_name(name)),
            false => {
                Err(Failure::of_file(&self.path, format_args!("{name:?} is no file of a site")))
            }
        }
    }

    /// A data file, no longer gzipped.
    pub fn read(&self, name: &str) -> Outcome<Vec<u8>> {
        read_whole(&self.path_of(name)?, self.host)
    }

    /// The manifest and the hashed files beside it, as they are stored.
    pub fn files(&self) -> Outcome<Vec<(String, Vec<u8>)>> {
        let folder = folder_of(&self.path);
        let mut files = vec![(NAME.into(), read_whole(&self.path, self.host)?)];
        for name in self.host.list(folder).map_err(Failure::unreadable(folder))? {
            if let Some(name) = name.to_str().filter(|name| is_hashed(name)) {
                let path = folder.join(name);
                let bytes =
                    self.host.open(&path).and_then(|mut file| gzip::head(&mut file, usize::MAX));
                files.push((name.into(), bytes.map_err(Failure::unreadable(&path))?));
            }
        }
        Ok(files)
    }

    /// Only one shard is in memory at a time.
    pub fn each_shard(&self, visit: &mut dyn FnMut(&Index) -> Outcome) -> Outcome {
        self.manifest.shards.iter().try_for_each(|shard| {
            let path = self.path_of(&shard.file)?;
            let bytes = read_index(&path, self.host)?;
            let index = open_index(&path, &bytes)?;
            if shard_name(&bytes) != shard.file {
                return Err(Failure::of_file(&path, "it is not the shard that the manifest names"));
            }
            index.guard(|| visit(&index))
        })
    }
}
