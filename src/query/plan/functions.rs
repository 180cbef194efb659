//! The function library's names and types.

use crate::query::value::Type::{self, Boolean, Nodes, Number, String};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Last,
    Position,
    Count,
    Id,
    LocalName,
    NamespaceUri,
    Name,
    String,
    Concat,
    StartsWith,
    EndsWith,
    Contains,
    SubstringBefore,
    SubstringAfter,
    Substring,
    StringLength,
    NormalizeSpace,
    Translate,
    LowerCase,
    UpperCase,
    Compare,
    StringJoin,
    Matches,
    Pssm,
    Boolean,
    Not,
    True,
    False,
    Lang,
    Number,
    Sum,
    Floor,
    Ceiling,
    Round,
    Doc,
    Collection,
}

pub struct Signature {
    pub name: &'static str,
    pub function: Function,
    pub required: u8,
    /// A letter for each parameter: `N` a node set, `s` a string, `n` a number, `b` a boolean, `?` anything.
    /// After a final `*`, any number of strings may follow. A lone optional one stands for the context node.
    pub parameters: &'static str,
    pub result: Type,
}

impl Signature {
    /// The type to which an argument is converted, if any.
    pub fn parameter(&self, number: usize) -> Option<Type> {
        match self.parameters.as_bytes().get(number) {
            Some(b'N') => Some(Nodes),
            Some(b'n') => Some(Number),
            Some(b'b') => Some(Boolean),
            Some(b'?') => None,
            _ => Some(String),
        }
    }

    pub fn allowed(&self) -> usize {
        if self.parameters.ends_with('*') { usize::MAX } else { self.parameters.len() }
    }
}

const fn row(
    name: &'static str,
    function: Function,
    required: u8,
    parameters: &'static str,
    result: Type,
) -> Signature {
    Signature { name, function, required, parameters, result }
}

pub static LIBRARY: &[Signature] = &[
    row("last", Function::Last, 0, "", Number),
    row("position", Function::Position, 0, "", Number),
    row("count", Function::Count, 1, "N", Number),
    row("id", Function::Id, 1, "?", Nodes),
    row("local-name", Function::LocalName, 0, "N", String),
    row("namespace-uri", Function::NamespaceUri, 0, "N", String),
    row("name", Function::Name, 0, "N", String),
    row("string", Function::String, 0, "?", String),
    row("concat", Function::Concat, 2, "ss*", String),
    row("starts-with", Function::StartsWith, 2, "ss", Boolean),
    row("ends-with", Function::EndsWith, 2, "ss", Boolean),
    row("contains", Function::Contains, 2, "ss", Boolean),
    row("substring-before", Function::SubstringBefore, 2, "ss", String),
    row("substring-after", Function::SubstringAfter, 2, "ss", String),
    row("substring", Function::Substring, 2, "snn", String),
    row("string-length", Function::StringLength, 0, "s", Number),
    row("normalize-space", Function::NormalizeSpace, 0, "s", String),
    row("translate", Function::Translate, 3, "sss", String),
    row("lower-case", Function::LowerCase, 1, "s", String),
    row("upper-case", Function::UpperCase, 1, "s", String),
    row("compare", Function::Compare, 2, "ss", Number),
    row("string-join", Function::StringJoin, 1, "?s", String),
    row("matches", Function::Matches, 2, "sss", Boolean),
    row("pssm", Function::Pssm, 3, "ssn", Boolean),
    row("boolean", Function::Boolean, 1, "?", Boolean),
    row("not", Function::Not, 1, "?", Boolean),
    row("true", Function::True, 0, "", Boolean),
    row("false", Function::False, 0, "", Boolean),
    row("lang", Function::Lang, 1, "s", Boolean),
    row("number", Function::Number, 0, "?", Number),
    row("sum", Function::Sum, 1, "N", Number),
    row("floor", Function::Floor, 1, "n", Number),
    row("ceiling", Function::Ceiling, 1, "n", Number),
    row("round", Function::Round, 1, "n", Number),
    row("doc", Function::Doc, 1, "s", Nodes),
    row("collection", Function::Collection, 0, "", Nodes),
];

/// The functions that XQuery adds, or gives more arguments.
const XQUERY_ONLY: &str = "abs avg codepoints-to-string data deep-equal distinct-values empty error exactly-one exists head \
    index-of insert-before max min one-or-more remove replace reverse root string-to-codepoints subsequence sum tail \
    tokenize unordered zero-or-one";

pub fn xquery_names() -> impl Iterator<Item = &'static str> {
    XQUERY_ONLY.split(' ')
}

/// Whether `error`, from planning `query` as XPath, may only mean that the query is XQuery: it is at a function
/// that XQuery has.
pub fn calls_xquery(error: &crate::Error, query: &str) -> bool {
    let place = error.span().and_then(|span| query.get(span.start..)).unwrap_or_default();
    let name = place
        .split('(')
        .next()
        .filter(|name| name.len() < place.len())
        .unwrap_or_default()
        .trim_ascii();
    let is_prefixed = name.strip_prefix("fn:").or(name.strip_prefix("xs:")).is_some_and(|local| {
        local.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    });
    (is_prefixed || xquery_names().any(|known| known == name))
        && error.code() != crate::ErrorCode::Limit
}
