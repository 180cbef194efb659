//! Bytes to events.

mod events;

pub use events::{Attribute, Binding, Name, Sink};
