//! Finds the windows that a motif accepts by backtracking through an FM-index, from the last column to
//! the first, as in Arroyuelo et al.'s *Fast In-Memory XPath Search Using Compressed Indexes*, §6.7.
//! Equal windows share their rows, so each is scored once.

use std::ops::Range;
use std::rc::Rc;

use super::Rows;
use crate::index::text::{Hit, Motif, Occurrences, Segments, TextIndex};
use crate::succinct::sort_positions;

/// The cost of scoring one window of text that is at hand.
const SCORE_COST: u64 = 8;
/// A cost is reported after at most this part of the time that reading would take.
const PATIENCE: u64 = 8;

/// The rows that start with one string, which fills the columns from `column` on.
struct Branch {
    rows: Range<u32>,
    column: usize,
    score: i64,
}

pub struct Windows<'a> {
    rows: Rows<'a>,
    motif: Rc<Motif>,
    /// The text's distinct bytes.
    alphabet: Vec<u8>,
    /// The search stops when it has cost too much, and can go on from these.
    pending: Vec<Branch>,
    accepted: Vec<Branch>,
    count: u32,
    steps: u64,
}

impl<'a> Windows<'a> {
    pub fn new(rows: Rows<'a>, motif: Rc<Motif>) -> Self {
        let mut alphabet = Vec::new();
        for byte in 0..u8::MAX {
            if rows.index.transform.has(byte) {
                alphabet.push(byte);
            }
        }
        let pending = vec![Branch { rows: rows.all(), column: motif.len(), score: 0 }];
        Self { rows, motif, alphabet, pending, accepted: Vec::new(), count: 0, steps: 0 }
    }

    fn reading_cost(&self, len: u32) -> u64 {
        self.rows.index.read_cost(1, len.into()) + u64::from(len) * SCORE_COST
    }

    /// Searches on, unless that or the walks to come cost too much beside `rival`. True if it is done.
    fn explore(&mut self, rival: u64) -> bool {
        let index = self.rows.index;
        // A column has a branch for each row at most, so only a damaged index takes more steps.
        let most = (u64::from(index.len) + 1) * self.motif.len() as u64 * 20;
        let most = most.min(rival / PATIENCE / index.step_cost);
        while self.steps <= most && self.count <= index.len && index.walk_cost(self.count) <= rival
        {
            let Some(branch) = self.pending.pop() else { break };
            if branch.column == 0 {
                self.count += branch.rows.len() as u32;
                self.accepted.push(branch);
                continue;
            }
            let (Range { start, end }, column) = (branch.rows, branch.column - 1);
            if end - start == 1 {
                let (byte, row) = self.rows.step(start);
                if let Some(score) = self.motif.extend(branch.score, column, byte) {
                    self.pending.push(Branch { rows: row..row + 1, column, score });
                }
                self.steps += 1;
                continue;
            }
            for &byte in &self.alphabet {
                let Some(score) = self.motif.extend(branch.score, column, byte) else { continue };
                let rows = self.rows.prepend(byte, start)..self.rows.prepend(byte, end);
                if rows.start < rows.end {
                    self.pending.push(Branch { rows, column, score });
                }
                self.steps += 2;
            }
        }
        self.pending.is_empty()
    }
}

impl Occurrences for Windows<'_> {
    fn estimate(&mut self, _seams: bool) -> u64 {
        let len = self.rows.index.len;
        if self.explore(self.reading_cost(len / 8)) { self.count } else { len + 1 }.into()
    }

    fn locate_cost(&mut self, within: Segments, _seams: bool) -> u64 {
        let index = self.rows.index;
        match self.explore(self.reading_cost(self.rows.positions(within).len() as u32)) {
            true => index.walk_cost(self.count),
            false => index.walk_cost(index.len) + self.reading_cost(index.len),
        }
    }

    fn locate(&mut self, within: Segments, _seams: bool) -> Vec<Hit> {
        self.explore(u64::MAX);
        let mut positions = Vec::new();
        for branch in &self.accepted {
            for row in branch.rows.clone() {
                positions.push(self.rows.position(row));
            }
        }
        sort_positions(&mut positions);
        self.rows.hits(&positions, self.motif.len() as u32, false, within)
    }
}
