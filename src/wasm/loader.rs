//! Writes a download, chunk by chunk, to the place where the index will be read.
//!
//! The header gives the file's length, so memory is reserved once and each byte is written once:
//! nothing is zeroed or moved, whatever the host says about Content-Length.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use super::engine::Engine;
use crate::format::{HEADER_LEN, index_len};
use crate::{Error, ErrorCode, Index, Result};

/// The file starts on a cache line, so that its aligned sections are aligned in memory too.
const ALIGNMENT: usize = 64;

#[wasm_bindgen]
#[derive(Default)]
pub struct Loader {
    /// Padding, then the bytes so far.
    buffer: Vec<u8>,
    padding: usize,
    /// The length that `buffer` has when the file is whole; known once the header is in.
    end: Option<usize>,
}

#[wasm_bindgen]
impl Loader {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next bytes of the file. What is not an index fails as soon as its header is in.
    pub fn push(&mut self, chunk: &Uint8Array) -> Result<()> {
        let mut rest = chunk.clone();
        let end = match self.end {
            Some(end) => end,
            None => {
                let wanted = (HEADER_LEN - self.buffer.len()) as u32;
                self.append(&chunk.subarray(0, wanted));
                if self.buffer.len() < HEADER_LEN {
                    return Ok(());
                }
                rest = chunk.subarray(wanted, chunk.length());
                self.reserve()?
            }
        };
        if rest.length() as usize > end.saturating_sub(self.buffer.len()) {
            let message = "the index is damaged: the file is longer than its header says";
            return Err(Error::new(ErrorCode::Damaged, message));
        }
        self.append(&rest);
        Ok(())
    }

    /// Checks the file and opens it where it lies.
    pub fn finish(self) -> Result<Engine> {
        let bytes = &self.buffer.leak()[self.padding..];
        Ok(Engine::new(Index::open(bytes)?, bytes))
    }
}

impl Loader {
    /// Moves the header to a buffer with room for the whole file, and returns where that ends.
    fn reserve(&mut self) -> Result<usize> {
        let len = index_len(&self.buffer)?;
        let mut whole = Vec::<u8>::new();
        let room = usize::try_from(len).ok().and_then(|len| len.checked_add(ALIGNMENT));
        if room.is_none_or(|room| whole.try_reserve_exact(room).is_err()) {
            let message = format!("the index of {len} bytes does not fit in WebAssembly memory");
            return Err(Error::new(ErrorCode::Limit, message));
        }
        self.padding = whole.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        whole.resize(self.padding, 0);
        whole.extend_from_slice(&self.buffer);
        self.buffer = whole;
        Ok(*self.end.insert(self.padding + len as usize))
    }

    /// One `set`. Its view of wasm memory is made inside the call, so growth cannot detach it.
    fn append(&mut self, chunk: &Uint8Array) {
        let len = chunk.length() as usize;
        self.buffer.reserve_exact(len);
        chunk.copy_to_uninit(&mut self.buffer.spare_capacity_mut()[..len]);
        // SAFETY: `copy_to_uninit` has just written all `len` bytes after the old length.
        unsafe { self.buffer.set_len(self.buffer.len() + len) };
    }
}
