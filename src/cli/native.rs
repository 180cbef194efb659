//! The host on an operating system.

use std::cell::Cell;
use std::ffi::OsString;
use std::fs;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::host::DRAFT_PREFIX;
use super::{Host, Site, loopback};

/// Shorter work shows no status.
const PATIENCE: Duration = Duration::from_millis(300);

pub struct NativeHost {
    /// When the run started, if a person is watching.
    watched_since: Option<Instant>,
    status_len: Cell<usize>,
}

impl Default for NativeHost {
    fn default() -> Self {
        let watched_since = io::stderr().is_terminal().then(Instant::now);
        Self { watched_since, status_len: Cell::new(0) }
    }
}

impl Host for NativeHost {
    fn is_folder(&self, path: &Path) -> io::Result<bool> {
        Ok(fs::metadata(path)?.is_dir())
    }

    fn file_len(&self, path: &Path) -> Option<u64> {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| file.len())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(fs::File::open(path)?))
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        write_and_rename(path, bytes, true)
    }

    fn replace_unsynced(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        write_and_rename(path, bytes, false)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir(path)
    }

    fn cores(&self) -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    fn stdin(&self) -> Box<dyn Read + '_> {
        Box::new(io::stdin().lock())
    }

    fn stdout(&self) -> Box<dyn Write + '_> {
        Box::new(io::stdout().lock())
    }

    fn report(&self, line: &str) {
        self.status("");
        // There is nowhere left to report a failure of standard error.
        let _ = writeln!(io::stderr(), "{line}");
    }

    fn status(&self, line: &str) {
        if self.watched_since.is_some_and(|start| start.elapsed() > PATIENCE) {
            // Spaces wipe the line before on any terminal, also one without escape codes.
            let width = self.status_len.replace(line.len());
            let _ = io::stderr().write_all(format!("\r{line:width$}\r").as_bytes());
        }
    }

    fn package_folders(&self) -> Vec<PathBuf> {
        if let Some(folder) = std::env::var_os("XSIFT_PACKAGE").filter(|name| !name.is_empty()) {
            return vec![folder.into()];
        }
        let here = std::env::current_dir().unwrap_or_default();
        let installed = here.ancestors().map(|folder| folder.join("node_modules/xsift"));
        std::iter::once(env!("CARGO_MANIFEST_DIR").into()).chain(installed).collect()
    }

    fn serve(&self, site: Site) -> io::Result<()> {
        loopback::serve(&site)
    }
}

fn write_and_rename(path: &Path, bytes: &[u8], synced: bool) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A rename would put a file in the place of a device or a pipe.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    // Made like any new file, and not private as temporary ones are: a web server must read it.
    let mut draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .make_in(folder, |path| fs::File::create_new(path))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    if synced {
        draft.as_file().sync_all()?;
    }
    draft.persist(&target)?;
    Ok(())
}
