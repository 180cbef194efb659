//! HTML, as the tree that a browser builds before any script runs.
//!
//! Unlike XML it cannot stream, since a later tag may move earlier nodes. `decode` makes text of a
//! whole page, `parse` runs html5ever, `construct` grows a `tree` for it, and `report` walks that.

mod construct;
mod decode;
mod parse;
mod recognise;
mod report;
mod tree;

use std::io::Read;

pub use recognise::{HEAD_LEN, is_html};

use super::fault::Place;
use super::{Charset, Sink, Warning};
use crate::{Error, ErrorCode, Result};
use decode::Choice;
use parse::Outcome;
use tree::Tree;

const MAX_BYTES: u64 = 500_000_000;

/// A page to read. `charset` overrides what the page declares.
pub struct Page<'a> {
    /// For messages.
    pub name: &'a str,
    pub bytes: &'a mut dyn Read,
    pub charset: Option<Charset>,
    /// Makes an error of the first warning.
    pub strict: bool,
}

/// Something to say about a page, and where.
type Remark = (Place, String);

/// Reports a page to `sink`.
pub fn read_html(page: Page, sink: &mut dyn Sink) -> Result<Vec<Warning>> {
    let name = page.name;
    let (tree, warnings) = page.parse()?;
    report::report(&tree, sink)
        .map_err(|error| Error::new(error.code(), format!("{name}: {error}")))?;
    Ok(warnings)
}

impl Page<'_> {
    fn parse(self) -> Result<(Tree, Vec<Warning>)> {
        let warning = |(Place { line, column }, message): Remark| Warning {
            document: self.name.to_owned(),
            line,
            column,
            message,
        };
        let refusal = |code, remark| Error::new(code, warning(remark).to_string());
        let whole = |code, cause| refusal(code, (Place::START, cause));

        let mut bytes = Vec::new();
        let read = self.bytes.take(MAX_BYTES + 1).read_to_end(&mut bytes);
        read.map_err(|error| whole(ErrorCode::Io, format!("cannot read on: {error}")))?;
        if bytes.len() as u64 > MAX_BYTES {
            let cause = format!("the page is larger than the limit of {MAX_BYTES} bytes");
            return Err(whole(ErrorCode::Limit, cause));
        }
        let (mut choice, bytes) =
            Choice::first(&bytes, self.charset).map_err(|cause| whole(ErrorCode::Input, cause))?;
        // At most two rounds: a declared encoding is final.
        let (tree, remarks) = loop {
            let text = choice.decode(bytes);
            match parse::parse(&text, &mut choice) {
                Outcome::OtherEncoding => {}
                Outcome::PastLimit(remark) => return Err(refusal(ErrorCode::Limit, remark)),
                Outcome::Done(tree, slip) => break (tree, [choice.doubt(bytes), slip]),
            }
        };
        let mut remarks = remarks.into_iter().flatten();
        if self.strict
            && let Some(remark) = remarks.next()
        {
            return Err(refusal(ErrorCode::Input, remark));
        }
        Ok((tree, remarks.map(warning).collect()))
    }
}
