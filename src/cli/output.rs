//! Buffered standard output that knows when its reader has gone, as with `| head`.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;

use super::Host;
use super::failure::{Failure, Outcome, plainly};
use crate::{Error, ErrorCode, Result};

pub struct Output<'h> {
    writer: BufWriter<Box<dyn Write + 'h>>,
    closed: bool,
}

impl<'h> Output<'h> {
    pub fn new(writer: Box<dyn Write + 'h>) -> Self {
        Self { writer: BufWriter::with_capacity(1 << 16, writer), closed: false }
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        let result = self.writer.write_all(bytes);
        self.check(result)
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        self.bytes(text.as_bytes())
    }

    pub fn line(&mut self, text: &str) -> Result<()> {
        self.text(text)?;
        self.text("\n")
    }

    pub fn json(&mut self, value: &impl Serialize) -> Result<()> {
        let result = serde_json::to_writer(&mut self.writer, value).map_err(io::Error::from);
        self.check(result)
    }

    /// Makes `bytes` the content of a file, which may be a pipe too, as `/dev/stdout` is.
    pub fn file(&mut self, path: &Path, bytes: &[u8], host: &dyn Host) -> Outcome {
        host.replace(path, bytes)
            .inspect_err(|error| self.closed |= error.kind() == io::ErrorKind::BrokenPipe)
            .map_err(Failure::unwritable(path))
    }

    pub fn finish(&mut self) -> Result<()> {
        let result = self.writer.flush();
        self.check(result)
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    fn check(&mut self, result: io::Result<()>) -> Result<()> {
        result.map_err(|error| {
            self.closed |= error.kind() == io::ErrorKind::BrokenPipe;
            Error::new(ErrorCode::Io, format!("cannot write the output: {}", plainly(&error)))
        })
    }
}

/// "1 document", "1,200 documents".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
