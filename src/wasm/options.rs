//! Reads a query's options from JavaScript values.
//!
//! By hand, since serde's messages for a wrong type would bring float formatting into the wasm.

use std::time::Duration;

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::{Error, ErrorCode, QueryOptions, Result, Variable};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "object")]
    pub type Options;

    #[wasm_bindgen(method, getter)]
    fn variables(this: &Options) -> Option<Object>;
    #[wasm_bindgen(method, getter)]
    fn namespaces(this: &Options) -> Option<Object>;
    #[wasm_bindgen(method, getter)]
    fn strict(this: &Options) -> Option<bool>;
    #[wasm_bindgen(method, getter)]
    fn timeout(this: &Options) -> Option<f64>;
    #[wasm_bindgen(method, getter, js_name = maxMemory)]
    fn max_memory(this: &Options) -> Option<f64>;
}

pub(super) fn read(given: Option<Options>) -> Result<QueryOptions> {
    let mut options = QueryOptions::default();
    let Some(given) = given else { return Ok(options) };
    options.strict = given.strict().unwrap_or(false);
    let finite = |bound: Option<f64>| bound.filter(|bound| bound.is_finite());
    options.timeout = finite(given.timeout()).map(|ms| Duration::from_millis(ms.ceil() as u64));
    options.max_memory = finite(given.max_memory()).map(|bytes| bytes as usize);
    for (name, value) in entries(given.variables()) {
        let value = (value.as_string().map(Variable::String))
            .or_else(|| value.as_f64().map(Variable::Number))
            .or_else(|| value.as_bool().map(Variable::Boolean))
            .ok_or_else(|| wrong_type("the variable $", &name, "a string, number or boolean"))?;
        options.variables.push((name, value));
    }
    for (prefix, uri) in entries(given.namespaces()) {
        let uri =
            uri.as_string().ok_or_else(|| wrong_type("the namespace of ", &prefix, "a string"))?;
        options.namespaces.push((prefix, uri));
    }
    Ok(options)
}

fn entries(object: Option<Object>) -> Vec<(String, JsValue)> {
    let Some(object) = object else { return Vec::new() };
    let entry = |key: JsValue| Some((key.as_string()?, Reflect::get(&object, &key).ok()?));
    Object::keys(&object).iter().filter_map(entry).collect()
}

fn wrong_type(what: &str, name: &str, wanted: &str) -> Error {
    Error::new(ErrorCode::Type, format!("{what}{name} must be {wanted}"))
}
