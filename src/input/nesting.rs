//! The open elements, and the rule that one root holds them all.

use super::fault::{Fault, Parsed, Place, fail};
use crate::{Error, ErrorCode};

pub const MAX_DEPTH: usize = 1_000_000;

#[cold]
pub fn too_deep() -> Error {
    Error::new(ErrorCode::Limit, format!("elements nest deeper than the limit of {MAX_DEPTH}"))
}

#[derive(Default)]
pub struct Nesting {
    /// The names of the open elements, joined.
    names: String,
    open: Vec<Open>,
    /// How many of them have a [`Open::line`].
    settled: usize,
    pub root_seen: bool,
}

struct Open {
    name_start: usize,
    scope: usize,
    /// The start tag's offset in the window, and its line once that is settled.
    at: usize,
    line: u64,
}

impl Nesting {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The name of the innermost element.
    #[inline]
    pub fn innermost(&self) -> Option<&str> {
        self.open.last().map(|open| &self.names[open.name_start..])
    }

    /// The line of the innermost start tag, where `window` starts at `start`.
    pub fn innermost_line(&mut self, window: &str, start: Place) -> u64 {
        self.settle(window, start);
        self.open.last().map_or(0, |open| open.line)
    }

    /// Checks that an element may start at `at`.
    #[inline]
    pub fn admit(&mut self, name: &str, at: usize) -> Parsed<()> {
        if self.open.is_empty() && std::mem::replace(&mut self.root_seen, true) {
            let help = "a document has one, so put an element around them all";
            return fail(at, format!("`<{name}>` is a second root element; {help}"));
        }
        if self.open.len() == MAX_DEPTH {
            return Err(Fault::of_sink(at)(too_deep()));
        }
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, name: &str, scope: usize, at: usize) {
        self.open.push(Open { name_start: self.names.len(), scope, at, line: 0 });
        self.names.push_str(name);
    }

    /// Returns the scope that the element was pushed with.
    #[inline]
    pub fn pop(&mut self) -> usize {
        let open = self.open.pop().expect("an element is open");
        self.names.truncate(open.name_start);
        self.settled = self.settled.min(self.open.len());
        open.scope
    }

    /// Turns offsets into lines, before the window moves on. Only open elements ever pay for this.
    pub fn settle(&mut self, window: &str, start: Place) {
        let (mut place, mut at) = (start, 0);
        for open in &mut self.open[self.settled..] {
            (place, at) = (place.after(&window[at..open.at]), open.at);
            open.line = place.line;
        }
        self.settled = self.open.len();
    }
}
