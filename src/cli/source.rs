//! Gets the bytes of an index: from its file, or by indexing XML in memory.

use std::io::Read;
use std::path::Path;

use super::arguments::{Filter, Reading};
use super::collection::Collection;
use super::documents::{self, open};
use super::failure::{Failure, Outcome, is_dash};
use super::{Host, gzip};
use crate::format::{HEADER_LEN, index_len};
use crate::{BuildOptions, ErrorCode, Index};

pub fn read_index(path: &Path, host: &dyn Host) -> Outcome<Vec<u8>> {
    let (head, rest) = read_head(path, host)?;
    read_rest(path, head, rest)
}

/// Goes by the content, except that a file called `.xsift` is never taken for XML.
pub fn read_or_build(path: &Path, reading: &Reading, host: &dyn Host) -> Outcome<Vec<u8>> {
    let find = || documents::find(&[path.to_owned()], &Filter::default(), host);
    let mut collection = Collection::new(BuildOptions::default(), reading, host)?;
    if is_folder(path, host) {
        collection.add_all(&find()?.documents, false)?;
        return collection.finish();
    }
    let (head, rest) = read_head(path, host)?;
    let is_stranger = index_len(&head).is_err_and(|error| error.code() == ErrorCode::NotAnIndex);
    if !is_stranger || path.extension().is_some_and(|end| end == "xsift") {
        return read_rest(path, head, rest);
    }
    if !documents::has_known_extension(path) && !may_be_xml(&head) {
        return Err(Failure::of_file(path, "not an xsift index, nor XML"));
    }
    collection.add(&find()?.documents[0], &mut head.chain(rest))?;
    collection.finish()
}

/// Looks for `<` past white space, byte-order marks and the zeros of UTF-16.
fn may_be_xml(head: &[u8]) -> bool {
    let first = head.iter().find(|byte| !b" \t\r\n\0\xEF\xBB\xBF\xFE\xFF".contains(byte));
    first.map_or(head.len() == HEADER_LEN, |&byte| byte == b'<')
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
    let mut file = gzip::unpacked(open(path, host)?).map_err(Failure::unreadable(path))?;
    let head = gzip::head(&mut file, HEADER_LEN).map_err(Failure::unreadable(path))?;
    Ok((head, file))
}

/// A file that is no index is refused from its head, however long it is.
fn read_rest(path: &Path, mut bytes: Vec<u8>, rest: Box<dyn Read + '_>) -> Outcome<Vec<u8>> {
    let len = index_len(&bytes).map_err(|error| Failure::of_file(path, error))?;
    // Reading past the stated end shows a file that is too long, and checks a gzip trailer.
    rest.take(len).read_to_end(&mut bytes).map_err(Failure::unreadable(path))?;
    Ok(bytes)
}
