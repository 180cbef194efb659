//! The grammar of what follows `contains text`.

use super::ast::Expr;
use super::reader::Parser;
use crate::Result;
use crate::query::fulltext::Selection;

impl Parser<'_> {
    /// Reads a full-text selection. The expressions inside it go to the end of `operands`, and it refers
    /// to them by number; number 0 is the text to be searched.
    pub fn selection(&mut self, _operands: &mut Vec<Expr>) -> Result<Selection> {
        Err(self.unsupported("full text is"))
    }
}
