//! How errors and panics reach JavaScript.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::Error;

/// Thrown as plain data. That tells `pkg/src` that the call returned in good order, unlike a trap,
/// which arrives as an instance of `Error`.
#[derive(Serialize)]
struct Failure<'a> {
    code: &'static str,
    message: &'a str,
    /// In UTF-16 units, as JavaScript indexes the query.
    position: Option<u32>,
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        in_query(&error, "")
    }
}

pub(super) fn in_query(error: &Error, query: &str) -> JsValue {
    let before = error.span().and_then(|span| query.get(..span.start));
    let failure = Failure {
        code: error.code().as_str(),
        message: error.message(),
        position: before.map(|before| before.encode_utf16().count() as u32),
    };
    serde_wasm_bindgen::to_value(&failure).unwrap_or_else(JsValue::from)
}

/// A panic is a bug, and its trap says only "unreachable": the console gets the cause and place.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&format!("xsift {panic}").into());
    }));
}
