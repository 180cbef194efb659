//! The bindings that `pkg/src` calls.
//!
//! An instance of the module holds one index for its whole life. Wasm memory never shrinks, so the
//! only way to give it back is to drop the instance, and nothing here frees the index's bytes.

mod engine;
mod failure;
mod loader;
mod options;
