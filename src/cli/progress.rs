//! How far a build has read, as a line for [`Host::status`].

use std::cell::Cell;
use std::io::{self, Read};

use super::Host;

const BAR: u64 = 30;
/// The line changes after so many bytes.
const STEP: u64 = 1 << 18;

pub struct Progress<'h> {
    host: &'h dyn Host,
    /// Unknown if an input is a pipe.
    total: Option<u64>,
    done: Cell<u64>,
}

impl<'h> Progress<'h> {
    pub fn new(host: &'h dyn Host, total: Option<u64>) -> Self {
        Self { host, total, done: Cell::new(0) }
    }

    /// Counts what is read of `source`.
    pub fn watch<R: Read>(&self, source: R) -> impl Read {
        Watched { source, progress: self }
    }

    fn advance(&self, len: u64) {
        let before = self.done.replace(self.done.get() + len);
        if before / STEP != self.done.get() / STEP {
            self.host.status(&line(self.done.get(), self.total));
        }
    }
}

fn line(done: u64, total: Option<u64>) -> String {
    let megabytes = |bytes: u64| format!("{}.{}", bytes / 1_000_000, bytes / 100_000 % 10);
    let Some(total) = total.filter(|&total| total >= done.max(1)) else {
        return format!("reading {} MB", megabytes(done));
    };
    let (bar, width) = ("#".repeat((done * BAR / total) as usize), BAR as usize);
    format!("reading [{bar:-<width$}] {} of {} MB", megabytes(done), megabytes(total))
}

struct Watched<'p, 'h, R> {
    source: R,
    progress: &'p Progress<'h>,
}

impl<R: Read> Read for Watched<'_, '_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.source.read(buffer).inspect(|&len| self.progress.advance(len as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::line;

    #[test]
    fn the_bar_shows_the_share_that_is_read() {
        let third = format!("reading [{}{}] 1.5 of 4.5 MB", "#".repeat(10), "-".repeat(20));
        assert_eq!(line(1_500_000, Some(4_500_000)), third);
        assert_eq!(line(1_500_000, None), "reading 1.5 MB");
        assert_eq!(line(1_500_000, Some(0)), "reading 1.5 MB");
    }
}
