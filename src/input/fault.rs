//! Errors and warnings, from an offset in some text to `file:line:column: cause`.

use std::fmt;

use crate::{Error, ErrorCode};

pub type Parsed<T> = Result<T, Box<Fault>>;

/// What is wrong, and where in the text being read. Lines are counted only to report it.
#[derive(Debug)]
pub struct Fault {
    pub at: usize,
    pub code: ErrorCode,
    pub cause: String,
    /// The innermost entity whose text is at fault.
    pub entity: Option<String>,
    /// The place, once it is known to lie in another file than the document.
    pub outside: Option<(String, Place)>,
    /// Whether the cause starts with a place of its own, in an included document.
    included: bool,
}

impl Fault {
    pub fn new(at: usize, code: ErrorCode, cause: impl Into<String>) -> Box<Self> {
        Box::new(Self {
            at,
            code,
            cause: cause.into(),
            entity: None,
            outside: None,
            included: false,
        })
    }

    /// Places an error of the sink.
    pub fn of_sink(at: usize) -> impl FnOnce(Error) -> Box<Self> {
        move |error| Self::new(at, error.code(), error.message())
    }

    /// Places the error of a document that is included at `at`.
    pub fn of_included(at: usize) -> impl FnOnce(Error) -> Box<Self> {
        move |error| Box::new(Self { included: true, ..*Self::of_sink(at)(error) })
    }

    /// `place` is that of [`Self::at`] in `document`.
    pub fn into_error(self, document: &str, place: Place) -> Error {
        let (file, place) = self.outside.unwrap_or_else(|| (document.to_owned(), place));
        if self.included {
            let message = format!("{} (included at {file}:{})", self.cause, place.line);
            return Error::new(self.code, message);
        }
        let entity = self.entity.map_or(String::new(), |entity| format!(" (in {entity})"));
        let message = format!("{file}:{}:{}: {}{entity}", place.line, place.column, self.cause);
        Error::new(self.code, message)
    }
}

#[cold]
pub fn fail<T>(at: usize, cause: impl Into<String>) -> Parsed<T> {
    Err(Fault::new(at, ErrorCode::Input, cause))
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The place at the end of `text`, which starts here.
    pub fn after(self, text: &str) -> Self {
        let bytes = text.as_bytes();
        match memchr::memrchr(b'\n', bytes) {
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', bytes).count() as u64,
                column: text[last..].chars().count() as u64,
            },
            None => Self { line: self.line, column: self.column + text.chars().count() as u64 },
        }
    }
}

/// Something that the author of a document should know, though it was indexed.
/// It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    pub document: String,
    pub line: u64,
    pub column: u64,
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}: {}", self.document, self.line, self.column, self.message)
    }
}
