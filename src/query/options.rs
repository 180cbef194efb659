//! What a caller can say about a query besides its text.

use std::time::Duration;

use serde::Serialize;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct QueryOptions {
    /// Values by name, without the `$`. The last of two with one name counts.
    pub variables: Vec<(String, Variable)>,
    /// URIs by prefix. They win over the documents' own. The empty prefix gives elements a default namespace.
    pub namespaces: Vec<(String, String)>,
    /// Plain XPath 1.0: a name without a prefix is in no namespace.
    pub strict: bool,
    /// How long evaluation may take. Past it, the query fails with [`crate::ErrorCode::Limit`].
    pub timeout: Option<Duration>,
    /// How many bytes evaluation may hold at once. They are counted only in a program whose global
    /// allocator is [`crate::CountingAllocator`].
    pub max_memory: Option<usize>,
    #[doc(hidden)]
    pub strategy: Strategy,
}

impl QueryOptions {
    /// Runs `work` within the time and the memory that these options allow.
    pub(crate) fn bound<T, E: From<crate::Error>>(
        &self,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        crate::budget::within(self.timeout, self.max_memory, work)
    }
}

/// A value that is not a node.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Variable {
    String(String),
    Number(f64),
    Boolean(bool),
}

/// Overrides the planner, so that tests and benchmarks reach each way of evaluating on any document.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    Auto,
    /// Automata from the context down, scanning text.
    TopDown,
    /// Automata from their last steps and from text hits up, and pools for steps from single nodes.
    BottomUp,
    /// Automata a node at a time.
    NodeRun,
    /// No automata, with sets held by class wherever they can be.
    Steps,
    /// No automata, with sets held as lists.
    Walk,
}

impl Strategy {
    pub const ALL: [Self; 6] =
        [Self::Auto, Self::TopDown, Self::BottomUp, Self::NodeRun, Self::Steps, Self::Walk];
}
