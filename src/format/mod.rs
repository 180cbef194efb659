//! The file format: a header, a table of sections, and checked reads inside them. Only this module
//! touches raw offsets. `docs/file-format.md` gives the layout.

mod container;
mod reader;
mod varint;
#[cfg(feature = "build")]
mod writer;

#[cfg(feature = "build")]
pub use container::FileWriter;
pub use container::{File, VERSION};
#[cfg(any(feature = "cli", all(feature = "wasm", not(feature = "wasm-search"))))]
pub use container::{HEADER_LEN, index_len};
pub use reader::{Reader, U32s, Words, damaged};
#[cfg(feature = "build")]
pub use varint::VarintWriter;
pub use varint::Varints;
#[cfg(feature = "build")]
pub use writer::Writer;
