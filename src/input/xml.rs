//! Moves a window over an XML document. It holds one chunk, or the longest single token.

use std::io::Read;

use super::content::Content;
use super::cursor::Cursor;
use super::declaration::{self, Role};
use super::decode::Decoder;
use super::encoding::Charset;
use super::entities::{Expander, Resolver};
use super::events::Sink;
use super::fault::{Parsed, Warning};
use crate::Result;

pub struct Source<'a> {
    /// For messages, and the base of the outside parts' addresses.
    pub name: &'a str,
    pub bytes: &'a mut dyn Read,
    /// Overrides the declared encoding.
    pub charset: Option<Charset>,
    pub resolver: &'a mut dyn Resolver,
}

/// Reports a document to `sink`, as a processor of XML 1.0 with namespaces that does not validate.
pub fn read_xml(source: Source, sink: &mut dyn Sink) -> Result<Vec<Warning>> {
    let Source { name, bytes, charset, resolver } = source;
    let content = Content::new(Expander::new(name, resolver), sink);
    let mut window = Window { name, content, text: String::new(), warnings: Vec::new() };
    match Decoder::new(bytes, charset, Role::Document).and_then(|decoder| window.run(decoder)) {
        Ok(()) => Ok(window.warnings),
        Err(fault) => {
            let place = window.content.start.after(&window.text[..fault.at]);
            Err(fault.into_error(name, place))
        }
    }
}

struct Window<'a> {
    name: &'a str,
    content: Content<'a>,
    text: String,
    warnings: Vec<Warning>,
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
        decoder.fill(&mut self.text, kept.max(1))?;
        self.content.expander.earn(self.text.len() - kept);
        Ok(())
    }

    fn place_warnings(&mut self) {
        let found = &mut self.content.expander.warnings;
        found.sort_by_key(|&(at, _)| at);
        let (mut place, mut from) = (self.content.start, 0);
        for (at, message) in found.drain(..) {
            (place, from) = (place.after(&self.text[from..at]), at);
            let document = self.name.to_owned();
            self.warnings.push(Warning {
                document,
                line: place.line,
                column: place.column,
                message,
            });
        }
    }
}
