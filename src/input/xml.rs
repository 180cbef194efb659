//! Moves a window over an XML document. It holds one chunk, or the longest single token.

use std::io::Read;

use super::content::Content;
use super::cursor::Cursor;
use super::declaration::{self, Role};
use super::decode::{Decoder, MAX_OVERSHOOT};
use super::encoding::Charset;
use super::entities::{Expander, Resolver, Shared};
use super::events::Sink;
use super::fault::{Fault, Parsed, Warning};
use super::include::{Includer, Selector};
use crate::{ErrorCode, Result};

/// The longest tag, comment, instruction, CDATA section or DOCTYPE.
const MAX_TOKEN: usize = 512 << 20;

pub struct Source<'a> {
    /// For messages, and the base of the outside parts' addresses.
    pub name: &'a str,
    pub bytes: &'a mut dyn Read,
    /// Overrides the declared encoding.
    pub charset: Option<Charset>,
    pub resolver: &'a mut dyn Resolver,
    /// Whether slips are refused.
    pub strict: bool,
    pub selector: &'static dyn Selector,
}

/// Reports a document to `sink`, as a processor of XML 1.0 with namespaces that does not validate.
pub fn read_xml(source: Source, sink: &mut dyn Sink) -> Result<Vec<Warning>> {
    let Source { name, bytes, charset, resolver, strict, selector } = source;
    let mut shared = Shared::new(charset, strict, selector);
    read(bytes, Expander::new(name, resolver, &mut shared), Includer::new(sink, true))?;
    Ok(shared.warnings)
}

/// Reads a document that `parent`'s includes. `includes` tells whether its own are resolved.
pub fn read_included(
    name: &str,
    mut bytes: &[u8],
    includes: bool,
    parent: &mut Expander,
    sink: &mut dyn Sink,
) -> Result<()> {
    let expander = Expander::new(name, parent.resolver, parent.shared);
    read(&mut bytes, expander, Includer::new(sink, includes))
}

fn read<'a>(bytes: &mut dyn Read, expander: Expander<'a>, sink: Includer<'a>) -> Result<()> {
    let (name, charset) = (expander.document, expander.shared.charset);
    let mut window = Window { content: Content::new(expander, sink), text: String::new() };
    match Decoder::new(bytes, charset, Role::Document).and_then(|decoder| window.run(decoder)) {
        Ok(()) => Ok(()),
        Err(fault) => {
            let place = window.content.start.after(&window.text[..fault.at]);
            Err(fault.into_error(name, place))
        }
    }
}

struct Window<'a> {
    content: Content<'a>,
    text: String,
}

impl Window<'_> {
    fn run(&mut self, mut decoder: Decoder) -> Parsed<()> {
        self.fill(&mut decoder)?;
        while decoder.has_more()
            && !self.text.contains('>')
            && "<?xml".starts_with(self.text.get(..5).unwrap_or(&self.text))
        {
            self.fill(&mut decoder)?;
        }
        let mut cursor = Cursor::new(&self.text, 0);
        let declaration = declaration::read(&mut cursor, Role::Document)?;
        self.content.dtd.standalone = declaration.standalone;
        self.content.expander.later_version = declaration.later_version;
        for slip in declaration.slips {
            self.content.expander.slip(declaration.comments.end, slip)?;
        }
        let comments = declaration.comments;
        self.content.read(Cursor::new(&self.text[..comments.end], comments.start), false)?;
        let mut at = cursor.at;
        loop {
            let used = self.content.read(Cursor::new(&self.text, at), decoder.has_more())?;
            self.place_warnings();
            if !decoder.has_more() {
                return self.content.finish(&self.text);
            }
            self.content.nesting.settle(&self.text, self.content.start);
            self.content.start = self.content.start.after(&self.text[..used]);
            self.text.drain(..used);
            at = 0;
            self.fill(&mut decoder)?;
        }
    }

    /// An unfinished token is read again from its start, so the window doubles to keep that linear.
    fn fill(&mut self, decoder: &mut Decoder) -> Parsed<()> {
        let kept = self.text.len();
        if kept > MAX_TOKEN {
            let cause = format!("this markup is longer than the limit of {} MiB", MAX_TOKEN >> 20);
            return Err(Fault::new(0, ErrorCode::Limit, cause));
        }
        let wanted = kept.min(MAX_TOKEN - kept).max(1);
        // Left to itself, the string would double once more for the last chunk.
        self.text.reserve_exact(wanted + MAX_OVERSHOOT);
        decoder.fill(&mut self.text, wanted)?;
        let expander = &mut self.content.expander;
        // An included file has earned its share once, however often it is read.
        if !expander.shared.inclusions.is_including() {
            expander.earn(self.text.len() - kept);
        }
        if let Some(doubt) = decoder.doubt.take() {
            expander.warn(self.text.find(|c: char| !c.is_ascii()).unwrap_or(0), doubt);
        }
        decoder.slips.drain(..).try_for_each(|(at, slip)| expander.slip(at, slip))
    }

    fn place_warnings(&mut self) {
        let Expander { warnings: found, document, shared, .. } = &mut self.content.expander;
        found.sort_by_key(|&(at, _)| at);
        let (mut place, mut from) = (self.content.start, 0);
        for (at, message) in found.drain(..) {
            (place, from) = (place.after(&self.text[from..at]), at);
            let document = (*document).to_owned();
            shared.warnings.push(Warning {
                document,
                line: place.line,
                column: place.column,
                message,
            });
        }
    }
}
