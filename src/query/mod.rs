//! The query language: text to a syntax tree, to a plan, to a value.

mod automaton;
mod axes;
mod eval;
pub mod number;
mod options;
mod pattern;
mod plan;
mod regex;
mod results;
mod sets;
pub mod syntax;
mod tally;
mod value;

pub use options::{QueryOptions, Strategy, Variable};
pub use results::{Item, Results};
pub use tally::NameCount;

use crate::index::Node;
use crate::{Error, ErrorCode, Index, Result};
use eval::{Evaluator, Trace};

impl Index<'_> {
    /// Evaluates an XPath expression on all the documents.
    pub fn query(&self, query: &str, options: &QueryOptions) -> Result<Results<'_>> {
        self.evaluate(query, options, &mut Evaluator::new(self, options.strategy, Trace::default()))
    }

    /// Runs a query, and tells how: each choice that the planner made, with the counts behind it.
    pub fn explain(&self, query: &str, options: &QueryOptions) -> Result<String> {
        let mut evaluator = Evaluator::new(self, options.strategy, Trace::of(query));
        let results = self.evaluate(query, options, &mut evaluator)?;
        let outcome = match &results.value {
            value::Value::Nodes(set) => {
                format!("{} node{}", set.len(), if set.len() == 1 { "" } else { "s" })
            }
            other => other.ty().name().into(),
        };
        let hint = results.hint().map_or(String::new(), |hint| format!("hint: {hint}\n"));
        Ok(format!("{}result: {outcome}\n{hint}", evaluator.trace.finish()))
    }

    /// The nodes that a query selects, in document order.
    pub(crate) fn select(&self, query: &str, options: &QueryOptions) -> Result<Vec<Node>> {
        match self.query(query, options)?.value {
            value::Value::Nodes(set) => Ok(set.listed(&self.tree).nodes().to_vec()),
            other => {
                let message = format!("`{query}` must select nodes, and is {}", other.ty().name());
                Err(Error::new(ErrorCode::Type, message).at(0..query.len()))
            }
        }
    }

    fn evaluate(
        &self,
        query: &str,
        options: &QueryOptions,
        evaluator: &mut Evaluator,
    ) -> Result<Results<'_>> {
        let plan = plan::compile(&self.tree, &syntax::parse(query, options.strict)?, options)?;
        evaluator.prepare(&plan);
        let value = evaluator.run(&plan)?;
        Ok(Results { index: self, plan, value })
    }
}
