//! All that the command line needs from the machine it runs on.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// How the name starts under which a file is written, until it is whole. A kill leaves it behind.
pub const DRAFT_PREFIX: &str = ".xsift-";

/// Files and the terminal. Every method that takes a path follows symbolic links.
pub trait Host {
    fn is_folder(&self, path: &Path) -> io::Result<bool>;

    /// The size of a regular file. A pipe, a device or a folder has none.
    fn file_len(&self, path: &Path) -> Option<u64>;

    /// The names in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>>;

    /// The absolute path with no links, `.` or `..` in it.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf>;

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// Makes `bytes` the file's content. On failure an existing file stays as it was.
    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Like [`Self::replace`], but need not wait for the disk.
    fn replace_unsynced(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.replace(path, bytes)
    }

    /// Removes a file; of a link, only the link.
    fn remove(&self, _path: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Makes a folder in one that exists.
    fn make_folder(&self, _path: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// How many threads can work at once.
    fn cores(&self) -> usize {
        1
    }

    fn stdin(&self) -> Box<dyn Read + '_>;

    /// Once its reader has gone, writes fail with [`io::ErrorKind::BrokenPipe`].
    fn stdout(&self) -> Box<dyn Write + '_>;

    /// Writes a line to standard error.
    fn report(&self, line: &str);

    /// Shows how the work goes, if standard error is a terminal and the work is long. The next
    /// status or report takes the line's place; an empty one clears it.
    fn status(&self, line: &str);

    /// Where the npm package may be, the likeliest place first.
    fn package_folders(&self) -> Vec<PathBuf>;

    /// Prints the site's address, and serves it on 127.0.0.1 until the process ends. A request
    /// for any host but that or `localhost` is refused: another site's name may resolve to us.
    fn serve(&self, site: Site) -> io::Result<()>;
}

/// All that a server may answer with.
pub struct Site {
    pub port: u16,
    /// Whether another port will do if that one is taken.
    pub or_any_port: bool,
    /// Sent with every reply.
    pub headers: &'static [(&'static str, &'static str)],
    pub files: Vec<WebFile>,
}

pub struct WebFile {
    /// The URL's path, which a request must spell exactly.
    pub path: String,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}
