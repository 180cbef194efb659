//! The account of a run that `explain` gives: a line for each thing done to a whole set, with its count.

use std::fmt::Arguments;

use crate::query::syntax::ast::Span;

const MAX_LINES: usize = 400;
const MAX_QUOTE: usize = 60;

#[derive(Default)]
pub struct Trace<'q> {
    /// `None` unless an account is wanted.
    query: Option<&'q str>,
    /// Set while something is asked of each node.
    pub muted: bool,
    lines: Vec<String>,
    depth: usize,
}

/// A line that is written after those below it.
#[derive(Clone, Copy)]
pub struct Line(Option<usize>);

impl<'q> Trace<'q> {
    pub fn of(query: &'q str) -> Self {
        Self { query: Some(query), ..Self::default() }
    }

    #[inline]
    pub fn open(&mut self) -> Line {
        if self.query.is_none() || self.muted || self.lines.len() >= MAX_LINES {
            return Line(None);
        }
        self.lines.push("  ".repeat(self.depth));
        self.depth += 1;
        Line(Some(self.lines.len() - 1))
    }

    /// Writes the part of the query at `span`, how it was done, and how many nodes it gave.
    #[inline]
    pub fn close(&mut self, line: Line, span: &Span, how: Arguments, count: u32) {
        if let Line(Some(at)) = line {
            self.write(
                at,
                span,
                format_args!("{how} -> {count} node{}", if count == 1 { "" } else { "s" }),
            );
        }
    }

    /// A line with nothing below it.
    #[inline]
    pub fn note(&mut self, span: &Span, how: Arguments, count: u32) {
        let line = self.open();
        self.close(line, span, how, count);
    }

    /// A hoisted value is accounted for the `first` time, even while muted.
    pub fn open_hoisted(&mut self, first: bool) -> (Line, bool) {
        let muted = std::mem::replace(&mut self.muted, !first);
        (self.open(), muted)
    }

    pub fn close_hoisted(&mut self, (line, muted): (Line, bool), span: &Span, per_document: bool) {
        if let Line(Some(at)) = line {
            let each = if per_document { " for each document (the first is shown)" } else { "" };
            self.write(at, span, format_args!("hoisted, evaluated once{each}"));
        }
        self.muted = muted;
    }

    /// Ends what [`Self::open_hoisted`] began, for a path that is matched for so many nodes.
    pub fn close_branch(&mut self, (line, muted): (Line, bool), span: &Span, owners: u32) {
        if let Line(Some(at)) = line {
            self.write(at, span, format_args!("optional branch, matched for all {owners} at once"));
        }
        self.muted = muted;
    }

    fn write(&mut self, at: usize, span: &Span, rest: Arguments) {
        let source = self.query.and_then(|query| query.get(span.clone())).unwrap_or_default();
        let line = &mut self.lines[at];
        line.extend(source.chars().take(MAX_QUOTE).map(|c| if c < ' ' { ' ' } else { c }));
        let cut = if source.chars().nth(MAX_QUOTE).is_some() { "…" } else { "" };
        line.push_str(&format!("{cut}{}{rest}\n", if source.is_empty() { "" } else { ": " }));
        self.depth -= 1;
    }

    pub fn finish(self) -> String {
        self.lines.concat() + if self.lines.len() >= MAX_LINES { "…\n" } else { "" }
    }
}
