//! The builder, over documents that stay in JavaScript's memory and cross a chunk at a time.

use std::io::{self, Read};
use std::num::NonZeroU16;

use js_sys::Uint8Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::input::Charset;
use crate::{BuildOptions, Error, ErrorCode, Resolver, Result, TextKind, Warning};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ name: string; bytes: Uint8Array }")]
    pub type Given;

    #[wasm_bindgen(method, getter)]
    fn name(this: &Given) -> String;
    #[wasm_bindgen(method, getter)]
    fn bytes(this: &Given) -> Uint8Array;

    /// Everything that the caller gave, in which outside parts are looked up.
    #[wasm_bindgen(typescript_type = "{ find(address: string, base: string): unknown }")]
    pub type Collection;

    #[wasm_bindgen(method)]
    fn find(this: &Collection, address: &str, base: &str) -> Option<Given>;
}

#[wasm_bindgen]
pub struct Builder {
    builder: crate::Builder,
    collection: Collection,
}

#[derive(Serialize)]
struct PlainWarning {
    document: String,
    line: f64,
    column: f64,
    message: String,
}

#[wasm_bindgen]
impl Builder {
    #[wasm_bindgen(constructor)]
    pub fn new(
        collection: Collection,
        text: &str,
        sample_rate: Option<u16>,
        plain_copy: bool,
        strict: bool,
        encoding: Option<String>,
    ) -> Result<Self> {
        let unknown = |what, name: &str| {
            Error::new(ErrorCode::Input, format!("the {what} {name:?} is unknown"))
        };
        let text = match text {
            "auto" => TextKind::Auto,
            "words" => TextKind::Words,
            "fm" => TextKind::Fm,
            "runs" => TextKind::Runs,
            other => return Err(unknown("text index", other)),
        };
        if let Some(label) = encoding.as_ref().filter(|label| Charset::for_label(label).is_none()) {
            return Err(unknown("encoding", label));
        }
        let sample_rate = sample_rate.and_then(NonZeroU16::new);
        let options =
            BuildOptions { text, sample_rate, plain_copy, strict, encoding, ..Default::default() };
        Ok(Self { builder: crate::Builder::new(options), collection })
    }

    /// Returns the warnings. After a failure the builder can go on.
    pub fn add(&mut self, document: &Given) -> Result<JsValue, JsValue> {
        let (name, mut bytes) = (document.name(), Unread(document.bytes()));
        let warnings = self.builder.add_file(&name, &name, &mut bytes, &mut self.collection)?;
        let plain = |Warning { document, line, column, message }| PlainWarning {
            document,
            line: line as f64,
            column: column as f64,
            message,
        };
        Ok(serde_wasm_bindgen::to_value(&warnings.into_iter().map(plain).collect::<Vec<_>>())?)
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        self.builder.finish()
    }
}

impl Resolver for Collection {
    fn read(&mut self, system: &str, base: &str) -> Result<(String, Vec<u8>), String> {
        let part = self.find(system, base).ok_or("it is not among the given documents")?;
        Ok((part.name(), part.bytes().to_vec()))
    }
}

struct Unread(Uint8Array);

impl Read for Unread {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.0.length();
        let len = left.min(buffer.len() as u32);
        self.0.subarray(0, len).copy_to(&mut buffer[..len as usize]);
        self.0 = self.0.subarray(len, left);
        Ok(len as usize)
    }
}
