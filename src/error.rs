//! The one error type, shared by every layer.

use std::fmt;
use std::ops::Range;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kind of a failure. [`ErrorCode::as_str`] is the `code` of JavaScript's `XsiftError`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// A document could not be read as XML.
    Input,
    /// A file could not be read or written.
    Io,
    /// The bytes are not an index at all.
    NotAnIndex,
    /// The index was written in a newer format.
    Version,
    /// The index is cut short.
    Truncated,
    /// The index has changed since it was written.
    Damaged,
    /// The query does not follow the grammar.
    Syntax,
    /// The query names a function, variable, prefix or document that does not exist.
    UnknownName,
    /// A value in the query has the wrong type or form for its place.
    Type,
    /// The query uses something that xsift does not evaluate.
    Unsupported,
    /// A stated limit was passed.
    Limit,
}

impl ErrorCode {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Io => "io",
            Self::NotAnIndex => "not-an-index",
            Self::Version => "version",
            Self::Truncated => "truncated",
            Self::Damaged => "damaged",
            Self::Syntax => "syntax",
            Self::UnknownName => "unknown-name",
            Self::Type => "type",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
        }
    }
}

/// A failure, with its cause in words and, for a query, its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: ErrorCode,
    message: String,
    span: Option<Range<usize>>,
}

impl Error {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self(Box::new(Details { code, message: message.into(), span: None }))
    }

    /// Places the error in the query, unless it has a place already.
    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// The cause. For a document it starts with `file:line:column:`.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes of the query that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
