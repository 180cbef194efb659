//! Search for XML and HTML from one compressed self-index.

mod budget;
#[cfg(feature = "build")]
mod build;
mod characters;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod format;
mod index;
#[cfg(feature = "build")]
mod input;
mod pages;
mod query;
mod search;
#[cfg(feature = "build")]
mod select;
mod site;
mod succinct;
mod suggest;
mod unicode;
#[cfg(feature = "wasm")]
mod wasm;

pub use budget::CountingAllocator;
#[cfg(feature = "build")]
pub use build::{BuildOptions, Builder};
pub use error::{Error, ErrorCode, Result};
pub use index::text::TextKind;
pub use index::{Index, Info, SectionInfo};
#[cfg(feature = "build")]
#[doc(hidden)]
pub use input::Resolver;
#[cfg(feature = "build")]
pub use input::Warning;
pub use pages::{PageRules, Searcher};
pub use query::{Item, NameCount, QueryOptions, Results, Strategy, Variable};
pub use search::{Excerpt, Found, PageResult, SearchOptions, SectionResult};
#[doc(hidden)]
pub use site::SiteSearcher;
#[cfg(feature = "build")]
#[doc(hidden)]
pub use site::{SiteFiles, SiteWriter};
