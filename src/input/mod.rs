//! Bytes to events. Nothing here touches a file system: outside parts come from a [`Resolver`].
//!
//! `decode` makes clean text of the bytes, `xml` moves a window over it, and `content` turns the
//! tokens in the window into events, with `dtd` and `entities` for what the DOCTYPE declares.
//! `include` stands between those events and the sink.

mod content;
mod cursor;
mod declaration;
mod decode;
mod dtd;
mod encoding;
mod entities;
mod events;
mod fault;
pub mod html;
mod include;
mod namespaces;
mod nesting;
mod slips;
mod tag;
mod xml;

pub use encoding::Charset;
pub use entities::{NoOutsideParts, Resolver};
pub use events::{Attribute, Binding, Name, Sink};
pub use fault::Warning;
pub use include::{Selection, Selector};
pub use namespaces::Scopes;
pub use xml::{Source, read_xml};
