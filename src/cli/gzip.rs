//! Gzip, which every command knows by its first bytes.

use std::io::{self, Read, Write};

use flate2::read::MultiGzDecoder;
use flate2::{Compression, GzBuilder};

use crate::ErrorCode;
use crate::format::index_len;

/// A document may unpack to this much, and [`GROWTH`] times the packed bytes read so far.
const FREE_GROWTH: u64 = 64 << 20;
const GROWTH: u64 = 250;

/// The header has no name, time or system, so the same index always packs to the same bytes.
pub fn pack(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut packer =
        GzBuilder::new().operating_system(255).write(Vec::new(), Compression::default());
    packer.write_all(bytes)?;
    packer.finish()
}

/// The content of `source`, whether it is gzipped or not.
pub fn unpacked<'r>(mut source: impl Read + 'r) -> io::Result<Box<dyn Read + 'r>> {
    let magic = head(&mut source, 2)?;
    let is_packed = magic == [0x1F, 0x8B];
    let source = io::Cursor::new(magic).chain(source);
    if !is_packed {
        return Ok(Box::new(source));
    }
    let decoder = MultiGzDecoder::new(source.take(u64::MAX));
    let mut unpacker = Unpacker { decoder, given: 0, limited: true };
    let start = head(&mut unpacker, 8)?;
    // An index states its own length, and is read no further.
    unpacker.limited = index_len(&start).is_err_and(|error| error.code() == ErrorCode::NotAnIndex);
    Ok(Box::new(io::Cursor::new(start).chain(unpacker)))
}

pub fn head(source: &mut dyn Read, len: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(len as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

struct Unpacker<R> {
    /// `Take` counts the packed bytes.
    decoder: MultiGzDecoder<io::Take<R>>,
    given: u64,
    limited: bool,
}

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.decoder.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => io::Error::other("the gzip data is cut short"),
            io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                io::Error::other("the gzip data is damaged")
            }
            _ => error,
        })?;
        self.given += len as u64;
        let packed = u64::MAX - self.decoder.get_ref().limit();
        if self.limited && self.given > FREE_GROWTH + GROWTH * packed {
            return Err(io::Error::other(format!(
                "it unpacks to more than the limit of {} MiB plus {GROWTH} times its size; if you \
                 trust it, unpack it first",
                FREE_GROWTH >> 20
            )));
        }
        Ok(len)
    }
}
