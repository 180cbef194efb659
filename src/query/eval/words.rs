//! `contains text`: reads a node's text with the places of its tags, and keeps the selection that was last made.

use std::rc::Rc;

use super::{Evaluator, Focus};
use crate::index::{Node, Place, ValueReader, into_string};
use crate::query::fulltext::{Matched, Selection, Words};
use crate::query::plan::{Op, Slot};
use crate::query::syntax::ast::Span;
use crate::query::value::Value;
use crate::{Result, budget};

/// A selection, with the operands that it was made for.
pub type Prepared = (Vec<Vec<String>>, Rc<Words>);

/// A node's text, and where its tags stood.
fn read(place: Place, reader: &mut ValueReader) -> (String, Vec<usize>) {
    let (mut text, mut breaks) = (Vec::new(), Vec::new());
    match place {
        Place::Literal(literal) => text.extend(literal.as_bytes()),
        Place::Indexed(stream, segments) => segments.for_each(|segment| {
            breaks.extend((text.len() > breaks.last().copied().unwrap_or(0)).then_some(text.len()));
            reader.stream(stream).append(segment..segment + 1, &mut text);
        }),
    }
    (into_string(text), breaks)
}

/// Looks for one match, and no further.
pub fn find(words: &Words, place: Place, reader: &mut ValueReader) -> Result<Option<()>> {
    let (text, breaks) = read(place, reader);
    budget::spend(1 + text.len())?;
    Ok(words.holds(&text, &breaks)?.then_some(()))
}

impl Evaluator<'_> {
    pub fn prepared_words(
        &mut self,
        selection: &Selection,
        operands: Vec<Vec<String>>,
        slot: Slot,
        span: &Span,
    ) -> Result<Rc<Words>> {
        if let Some((_, words)) =
            self.kept[slot.0].words.as_ref().filter(|(known, _)| *known == operands)
        {
            return Ok(words.clone());
        }
        let words =
            Rc::new(Words::new(selection, &operands).map_err(|error| error.at(span.clone()))?);
        self.kept[slot.0].words = Some((operands, words.clone()));
        Ok(words)
    }

    /// The first of `operands` is the text to be searched, and is not evaluated.
    pub(super) fn words(
        &mut self,
        selection: &Selection,
        operands: &[Op],
        slot: Slot,
        focus: Focus,
    ) -> Result<Rc<Words>> {
        let mut values = vec![Vec::new()];
        for op in &operands[1..] {
            values.push(match self.value(op, focus)? {
                Value::Nodes(set) => set
                    .listed(self.tree)
                    .nodes()
                    .iter()
                    .map(|&node| into_string(self.read(node).to_vec()))
                    .collect(),
                value => vec![self.string_of(value).to_string()],
            });
        }
        self.prepared_words(
            selection,
            values,
            slot,
            &(operands[0].span.start..operands[operands.len() - 1].span.end),
        )
    }

    pub fn words_in(&mut self, words: &Words, node: Node) -> Result<Option<Matched>> {
        let (text, breaks) = read(self.index.place(node), &mut self.reader);
        budget::spend(1 + text.len())?;
        words.find(&text, &breaks)
    }

    pub(super) fn has_words(&mut self, words: &Words, value: Value) -> Result<bool> {
        let Value::Nodes(set) = value else {
            return words.holds(&self.string_of(value), &[]);
        };
        for &node in set.listed(self.tree).nodes() {
            if find(words, self.index.place(node), &mut self.reader)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
