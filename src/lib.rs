//! Search for XML and HTML from one compressed self-index.

mod error;
mod format;
mod index;
#[cfg(feature = "build")]
mod input;
mod query;
mod succinct;

pub use error::{Error, ErrorCode, Result};
