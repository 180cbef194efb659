//! A match: the words that it has, and what it must lack.

use std::rc::Rc;

use super::PartId;

/// The words from `first` to `last`.
#[derive(Clone, Copy)]
pub struct Span {
    pub first: i32,
    pub last: i32,
    /// Its place in the query.
    pub part: PartId,
    /// Whether every word in it matched.
    pub is_solid: bool,
}

#[derive(Clone, Default)]
pub struct Match {
    pub spans: Vec<Span>,
    /// The phrases behind the spans, which filters join.
    pub phrases: Vec<Span>,
    /// The match counts only when filters have lifted all of these.
    pub vetoes: Vec<Veto>,
}

/// More matches of something than are `allowed`. A filter takes out those that lie beyond its reach.
#[derive(Clone)]
pub struct Veto {
    /// In the order of [`Match::start`].
    pub matches: Rc<Vec<Rc<Match>>>,
    pub allowed: usize,
}

impl Match {
    /// Where its first span starts; -1 if it has none.
    pub fn start(&self) -> i32 {
        self.spans.first().map_or(-1, |span| span.first)
    }

    pub fn and(&self, other: &Self) -> Self {
        Self {
            spans: [&self.spans[..], &other.spans].concat(),
            phrases: [&self.phrases[..], &other.phrases].concat(),
            vetoes: [&self.vetoes[..], &other.vetoes].concat(),
        }
    }

    pub fn forbid(&mut self, matches: Rc<Vec<Rc<Match>>>, allowed: usize) {
        self.vetoes.extend((matches.len() > allowed).then_some(Veto { matches, allowed }));
    }
}
