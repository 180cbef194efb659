//! Finds the npm package, which holds the web files that some commands serve or copy.

use std::io::Read;
use std::path::PathBuf;

use super::Host;
use super::failure::{Failure, Outcome};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Package<'h> {
    host: &'h dyn Host,
    folder: PathBuf,
}

impl<'h> Package<'h> {
    pub fn find(host: &'h dyn Host) -> Outcome<Self> {
        Self::find_with(host, "www/dist/ui.js")
    }

    /// Only a built package of this version will do: another engine may not read our indexes.
    pub fn find_with(host: &'h dyn Host, built_file: &str) -> Outcome<Self> {
        let folders = host.package_folders();
        let mut packages = folders.iter().map(|folder| Self { host, folder: folder.clone() });
        packages.find(|package| package.is_usable(built_file)).ok_or_else(|| {
            let tried: String =
                folders.iter().map(|folder| format!("\n  {}", folder.display())).collect();
            Failure::new(format!(
                "this command needs the web files of xsift {VERSION}, which are not in:{tried}\n\
                 Run `npm run build` in a checkout of xsift, or `npm install xsift@{VERSION}` here. \
                 XSIFT_PACKAGE can name the folder of either."
            ))
        })
    }

    fn is_usable(&self, built_file: &str) -> bool {
        let manifest = self.read("package.json").unwrap_or_default();
        let manifest: serde_json::Value = serde_json::from_slice(&manifest).unwrap_or_default();
        manifest["name"] == "xsift"
            && manifest["version"] == VERSION
            && self.host.file_len(&self.folder.join(built_file)).is_some()
    }

    pub fn read(&self, name: &str) -> Outcome<Vec<u8>> {
        let (path, mut bytes) = (self.folder.join(name), Vec::new());
        let outcome = self.host.open(&path).and_then(|mut file| file.read_to_end(&mut bytes));
        outcome.map_err(Failure::unreadable(&path))?;
        Ok(bytes)
    }

    /// The files of one of its folders, sorted by their names in it.
    pub fn read_all(&self, folder: &str) -> Outcome<Vec<(String, Vec<u8>)>> {
        let mut names = self.list(folder)?;
        names.retain(|name| self.host.file_len(&self.folder.join(name)).is_some());
        names.sort_unstable();
        names.iter().map(|name| Ok((name[folder.len() + 1..].into(), self.read(name)?))).collect()
    }

    /// The names, from the package's root, of what is directly in one of its folders.
    pub fn list(&self, folder: &str) -> Outcome<Vec<String>> {
        let path = self.folder.join(folder);
        let names = self.host.list(&path).map_err(Failure::unreadable(&path))?;
        Ok(names.iter().map(|name| format!("{folder}/{}", name.to_string_lossy())).collect())
    }
}
