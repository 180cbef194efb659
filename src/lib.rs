//! Search for XML and HTML from one compressed self-index.

mod error;
mod format;
mod index;
#[cfg(feature = "build")]
mod input;
mod query;
mod succinct;
mod suggest;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, ErrorCode, Result};
pub use format::{HEADER_LEN, index_len};
pub use index::text::TextKind;
pub use index::{Index, Info, SectionInfo};
