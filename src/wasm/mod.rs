//! The bindings that `pkg/src` calls: the builder's with the `build` feature, a site's search with
//! `wasm-search`, or else the reader's.
//!
//! An instance of the module holds one index, or one build, for its whole life. Wasm memory never
//! shrinks, so the only way to give it back is to drop the instance, and nothing here frees an
//! index's bytes.

#[cfg(feature = "build")]
mod builder;
#[cfg(feature = "cli")]
mod command;
#[cfg(not(any(feature = "build", feature = "wasm-search")))]
mod engine;
#[cfg(any(feature = "build", not(feature = "wasm-search")))]
mod failure;
#[cfg(not(any(feature = "build", feature = "wasm-search")))]
mod loader;
#[cfg(not(any(feature = "build", feature = "wasm-search")))]
mod options;
#[cfg(not(feature = "build"))]
mod ranked;
#[cfg(all(feature = "wasm-search", not(feature = "build")))]
mod site;

#[cfg(all(target_family = "wasm", not(feature = "wasm-search")))]
#[global_allocator]
static ALLOCATOR: crate::CountingAllocator = crate::CountingAllocator;
