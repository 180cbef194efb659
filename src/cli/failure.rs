//! Why a command stops, and with which exit status.

use std::fmt::Display;
use std::io;
use std::path::Path;

use crate::Error;

pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    /// A bad input, index or query.
    pub fn new(message: impl Into<String>) -> Self {
        Self { status: 1, message: message.into() }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self { status: 2, message: message.into() }
    }

    pub fn of_file(path: &Path, cause: impl Display) -> Self {
        Self::new(format!("{}: {cause}", shown(path)))
    }

    pub fn unreadable(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::of_file(path, format_args!("cannot read it: {}", plainly(&error)))
    }

    pub fn unwritable(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::of_file(path, format_args!("cannot write it: {}", plainly(&error)))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(error.message())
    }
}

/// Whether `path` stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An input's path as messages spell it.
pub fn shown(path: &Path) -> String {
    if is_dash(path) { "stdin".to_owned() } else { path.display().to_string() }
}

/// The system's words without its error number.
pub fn plainly(error: &io::Error) -> String {
    let text = error.to_string();
    text.split_once(" (os error").map_or(text.clone(), |(words, _)| words.to_lowercase())
}
