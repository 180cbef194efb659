//! The bindings that `pkg/src` calls: the builder's with the `build` feature, or else the reader's.
//!
//! An instance of the module holds one index, or one build, for its whole life. Wasm memory never
//! shrinks, so the only way to give it back is to drop the instance, and nothing here frees an
//! index's bytes.

#[cfg(feature = "build")]
mod builder;
#[cfg(feature = "cli")]
mod command;
#[cfg(not(feature = "build"))]
mod engine;
mod failure;
#[cfg(not(feature = "build"))]
mod loader;
#[cfg(not(feature = "build"))]
mod options;
