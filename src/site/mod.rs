//! The search index of a site's pages in one language, as files that a reader fetches only when a search
//! needs them. `docs/site-format.md` gives the layout.
//!
//! A *catalog* lists the rest by the hashes of their contents: *chunks* of the inverted index, sorted by
//! word; *overflows* with all the hits of words too common for a chunk; *buckets* of words by trigram, for
//! infixes and slips; and *packs* of sections' text, for excerpts.

mod catalog;
mod postings;
mod reader;
mod texts;
#[cfg(feature = "build")]
mod verify;
#[cfg(feature = "build")]
mod writer;

pub use reader::SiteSearcher;
#[cfg(feature = "build")]
pub use writer::{SiteFiles, SiteWriter};
