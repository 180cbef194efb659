//! The query language: text to a syntax tree, to a plan, to a value.

mod automaton;
mod axes;
mod eval;
mod fulltext;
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
#[cfg(feature = "xquery")]
mod xquery;

pub use options::{QueryOptions, Strategy, Variable};
pub use results::{Item, Results};
pub use tally::NameCount;

use crate::index::Node;
use crate::{Error, ErrorCode, Index, Result};
use eval::{Evaluator, Trace};
use results::Outcome;
use value::Value;

impl Index<'_> {
    /// Evaluates a query on all the documents: as XPath if it is that, and otherwise as XQuery.
    pub fn query(&self, query: &str, options: &QueryOptions) -> Result<Results<'_>> {
        let mut evaluator = Evaluator::new(self, options.strategy, Trace::default());
        self.guard(|| options.bound(|| self.evaluate(query, options, &mut evaluator)))
    }

    /// Runs a query, and tells how: each choice that the planner made, with the counts behind it.
    pub fn explain(&self, query: &str, options: &QueryOptions) -> Result<String> {
        let mut evaluator = Evaluator::new(self, options.strategy, Trace::of(query));
        let results =
            self.guard(|| options.bound(|| self.evaluate(query, options, &mut evaluator)))?;
        let (count, plural) = (results.count(), if results.count() == 1 { "" } else { "s" });
        let outcome = match &results.outcome {
            Outcome::Value(Value::Nodes(_)) => format!("{count} node{plural}"),
            Outcome::Value(other) => other.ty().name().into(),
            Outcome::Listing(_) => format!("{count} item{plural}"),
        };
        let hint = results.hint().map_or(String::new(), |hint| format!("hint: {hint}\n"));
        Ok(format!("{}result: {outcome}\n{hint}", evaluator.trace.finish()))
    }

    /// The nodes that an XPath selects, in document order.
    pub(crate) fn select(&self, query: &str, options: &QueryOptions) -> Result<Vec<Node>> {
        let plan = plan::compile(&self.tree, &syntax::parse(query, options.strict)?, options)?;
        match Evaluator::new(self, options.strategy, Trace::default()).run(&plan)?.0 {
            Value::Nodes(set) => Ok(set.listed(&self.tree).nodes().to_vec()),
            other => {
                let message = format!("`{query}` must select nodes, and is {}", other.ty().name());
                Err(Error::new(ErrorCode::Type, message).at(0..query.len()))
            }
        }
    }

    fn evaluate<'i>(
        &'i self,
        query: &str,
        options: &QueryOptions,
        evaluator: &mut Evaluator<'i>,
    ) -> Result<Results<'i>> {
        let parsed = syntax::parse(query, options.strict);
        let is_xpath = parsed.is_ok();
        let as_xpath = match parsed.and_then(|expr| plan::compile(&self.tree, &expr, options)) {
            Ok(mut plan) => {
                let (value, ranking) = evaluator.run(&plan)?;
                let outcome = ranking
                    .map_or(Outcome::Value(value), |ranking| Outcome::Listing(Box::new(ranking)));
                return Ok(Results {
                    index: self,
                    outcome,
                    hint: plan.hint.take(),
                    plan: Some(plan),
                });
            }
            Err(error) if is_xpath && !plan::calls_xquery(&error, query) => return Err(error),
            Err(error) => error,
        };
        // The reading that got further is the one that was meant. XPath's errors have more advice.
        let (prolog, body) = syntax::parse_xquery(query, options.strict).map_err(|error| {
            let is_meant = is_xpath || error.code() == ErrorCode::Unsupported;
            if is_meant || syntax::reach(&error) > syntax::reach(&as_xpath) {
                error
            } else {
                as_xpath
            }
        })?;
        #[cfg(feature = "xquery")]
        return xquery::run(self, (query, &prolog, &body), options, evaluator);
        #[cfg(not(feature = "xquery"))]
        {
            drop((prolog, body));
            Err(Error::new(ErrorCode::Unsupported, NEEDS_XQUERY))
        }
    }
}

/// `pkg/src` knows this message, and then loads the engine that has XQuery.
#[cfg(not(feature = "xquery"))]
const NEEDS_XQUERY: &str = "this engine was built without XQuery";
