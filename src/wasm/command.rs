//! The command line, over the files and the terminal that `pkg/node/host.ts` provides.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use wasm_bindgen::prelude::*;

use crate::cli::{self, Host, Site};

const STDIN: i32 = 0;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "object")]
    pub type NodeHost;

    #[wasm_bindgen(method, catch, js_name = isFolder)]
    fn js_is_folder(this: &NodeHost, path: &str) -> Result<bool, Refusal>;
    #[wasm_bindgen(method, js_name = fileLength)]
    fn js_file_len(this: &NodeHost, path: &str) -> Option<f64>;
    #[wasm_bindgen(method, catch, js_name = list)]
    fn js_list(this: &NodeHost, path: &str) -> Result<Vec<String>, Refusal>;
    #[wasm_bindgen(method, catch, js_name = realPath)]
    fn js_real_path(this: &NodeHost, path: &str) -> Result<String, Refusal>;
    #[wasm_bindgen(method, catch, js_name = open)]
    fn js_open(this: &NodeHost, path: &str) -> Result<i32, Refusal>;
    #[wasm_bindgen(method, catch, js_name = read)]
    fn js_read(this: &NodeHost, file: i32, buffer: &mut [u8]) -> Result<usize, Refusal>;
    #[wasm_bindgen(method, js_name = close)]
    fn js_close(this: &NodeHost, file: i32);
    #[wasm_bindgen(method, catch, js_name = replace)]
    fn js_replace(this: &NodeHost, path: &str, bytes: &[u8], flush: bool) -> Result<(), Refusal>;
    #[wasm_bindgen(method, catch, js_name = remove)]
    fn js_remove(this: &NodeHost, path: &str) -> Result<(), Refusal>;
    #[wasm_bindgen(method, catch, js_name = makeFolder)]
    fn js_make_folder(this: &NodeHost, path: &str) -> Result<(), Refusal>;
    #[wasm_bindgen(method, catch, js_name = print)]
    fn js_print(this: &NodeHost, bytes: &[u8]) -> Result<(), Refusal>;
    #[wasm_bindgen(method, js_name = report)]
    fn js_report(this: &NodeHost, line: &str);
    #[wasm_bindgen(method, js_name = status)]
    fn js_status(this: &NodeHost, line: &str);
    #[wasm_bindgen(method, js_name = packageFolder)]
    fn js_package_folder(this: &NodeHost) -> String;
    #[wasm_bindgen(method, js_name = newSite)]
    fn js_new_site(this: &NodeHost) -> NodeSite;

    type NodeSite;

    #[wasm_bindgen(method, js_name = addHeader)]
    fn add_header(this: &NodeSite, name: &str, value: &str);
    #[wasm_bindgen(method, js_name = addFile)]
    fn add_file(this: &NodeSite, path: &str, media_type: &str, bytes: &[u8]);
    #[wasm_bindgen(method)]
    fn listen(this: &NodeSite, port: u16, or_any_port: bool);

    /// An error of Node's.
    type Refusal;

    #[wasm_bindgen(method, getter)]
    fn code(this: &Refusal) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn message(this: &Refusal) -> String;
}

#[wasm_bindgen]
pub struct Command;

#[wasm_bindgen]
impl Command {
    /// Returns the exit status. The first word is the program's name.
    pub fn run(words: Vec<String>, host: &NodeHost) -> u8 {
        cli::run(words.into_iter().map(OsString::from), host)
    }
}

impl From<Refusal> for io::Error {
    fn from(refusal: Refusal) -> Self {
        let kind = match refusal.code().as_deref() {
            Some("EPIPE") => io::ErrorKind::BrokenPipe,
            Some("ENOENT") => io::ErrorKind::NotFound,
            Some("EEXIST") => io::ErrorKind::AlreadyExists,
            _ => io::ErrorKind::Other,
        };
        // Node words it as "ENOENT: no such file or directory, open 'a.xml'".
        let message = refusal.message();
        let cause = message.split_once(": ").and_then(|(_, rest)| rest.split(", ").next());
        Self::new(kind, cause.unwrap_or(&message))
    }
}

impl Host for NodeHost {
    fn is_folder(&self, path: &Path) -> io::Result<bool> {
        Ok(self.js_is_folder(&path.to_string_lossy())?)
    }

    fn file_len(&self, path: &Path) -> Option<u64> {
        self.js_file_len(&path.to_string_lossy()).map(|len| len as u64)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        Ok(self.js_list(&folder.to_string_lossy())?.into_iter().map(OsString::from).collect())
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(self.js_real_path(&path.to_string_lossy())?.into())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(File { host: self, number: self.js_open(&path.to_string_lossy())? }))
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        Ok(self.js_replace(&path.to_string_lossy(), bytes, true)?)
    }

    fn replace_unsynced(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        Ok(self.js_replace(&path.to_string_lossy(), bytes, false)?)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        Ok(self.js_remove(&path.to_string_lossy())?)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        Ok(self.js_make_folder(&path.to_string_lossy())?)
    }

    fn stdin(&self) -> Box<dyn Read + '_> {
        Box::new(File { host: self, number: STDIN })
    }

    fn stdout(&self) -> Box<dyn Write + '_> {
        Box::new(Stdout(self))
    }

    fn report(&self, line: &str) {
        self.js_report(line);
    }

    fn status(&self, line: &str) {
        self.js_status(line);
    }

    fn package_folders(&self) -> Vec<PathBuf> {
        vec![self.js_package_folder().into()]
    }

    /// Returns at once. The server keeps Node running, and reports its own failure to listen.
    fn serve(&self, site: Site) -> io::Result<()> {
        let served = self.js_new_site();
        for (name, value) in site.headers {
            served.add_header(name, value);
        }
        for file in site.files {
            served.add_file(&file.path, file.media_type, &file.bytes);
        }
        served.listen(site.port, site.or_any_port);
        Ok(())
    }
}

struct File<'h> {
    host: &'h NodeHost,
    number: i32,
}

impl Read for File<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.host.js_read(self.number, buffer)?)
    }
}

impl Drop for File<'_> {
    fn drop(&mut self) {
        if self.number != STDIN {
            self.host.js_close(self.number);
        }
    }
}

struct Stdout<'h>(&'h NodeHost);

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.js_print(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
