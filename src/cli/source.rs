//! Gets the bytes of an index: from its file, or by indexing XML in memory.

use std::io::Read;
use std::path::Path;

use super::documents::{self, Document};
use super::failure::{Failure, Outcome, is_dash, shown};
use super::{Host, build};
use crate::{BuildOptions, Builder, ErrorCode, HEADER_LEN, Index, index_len};

pub fn read_index(path: &Path, host: &dyn Host) -> Outcome<Vec<u8>> {
    let (head, rest) = read_head(path, host)?;
    read_rest(path, head, rest)
}

/// Goes by the content, except that a file called `.xsift` is never taken for XML.
pub fn read_or_build(path: &Path, options: BuildOptions, host: &dyn Host) -> Outcome<Vec<u8>> {
    if is_folder(path, host) {
        let found = documents::find(&[path.to_owned()], host)?;
        return build::index_documents(&found.documents, options, host);
    }
    let (head, rest) = read_head(path, host)?;
    let is_stranger = index_len(&head).is_err_and(|error| error.code() == ErrorCode::NotAnIndex);
    if !is_stranger || path.extension().is_some_and(|end| end == "xsift") {
        return read_rest(path, head, rest);
    }
    if !documents::has_xml_extension(path) && !may_be_xml(&head) {
        return Err(Failure::of_file(path, "not an xsift index, nor XML"));
    }
    let name = shown(path.file_name().map_or(path, Path::new));
    let (mut builder, document) = (Builder::new(options), Document { path: path.to_owned(), name });
    build::Warnings::new(host).report(build::add(&mut builder, &document, &mut head.chain(rest))?);
    Ok(builder.finish()?)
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
