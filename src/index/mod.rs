//! The self-index.

pub mod text;
