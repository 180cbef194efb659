//! Gets the bytes of an index: from its file, or by indexing XML in memory.

use std::io::Read;
use std::path::Path;

use super::failure::{Failure, Outcome, is_dash};
use super::{Host, build};
use crate::{HEADER_LEN, Index, index_len};

pub fn read_index(path: &Path, host: &dyn Host) -> Outcome<Vec<u8>> {
    let (head, rest) = read_head(path, host)?;
    read_rest(path, head, rest)
}

pub fn open_index<'b>(path: &Path, bytes: &'b [u8]) -> Outcome<Index<'b>> {
    Index::open(bytes).map_err(|error| Failure::of_file(path, error))
}

fn is_folder(path: &Path, host: &dyn Host) -> bool {
    !is_dash(path) && host.is_folder(path).unwrap_or(false)
}

fn read_head<'h>(path: &Path, host: &'h dyn Host) -> Outcome<(Vec<u8>, Box<dyn Read + 'h>)> {
    if is_folder(path, host) {
        return Err(Failure::of_file(path, "not an xsift index: it is a folder"));
    }
    let (mut head, mut file) = (Vec::new(), build::open(path, host)?);
    file.by_ref()
        .take(HEADER_LEN as u64)
        .read_to_end(&mut head)
        .map_err(Failure::unreadable(path))?;
    Ok((head, file))
}

/// A file that is no index is refused from its head, however long it is.
fn read_rest(path: &Path, mut bytes: Vec<u8>, mut rest: Box<dyn Read + '_>) -> Outcome<Vec<u8>> {
    index_len(&bytes).map_err(|error| Failure::of_file(path, error))?;
    rest.read_to_end(&mut bytes).map_err(Failure::unreadable(path))?;
    Ok(bytes)
}
