//! The calls on an open index. Results leave as plain data, with nothing to free.
//!
//! They are the same with and without `wasm-full`, so that one glue serves both engines.

use std::mem::ManuallyDrop;

use js_sys::Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::failure::in_query;
use super::options::{self, Options};
use super::ranked;
use crate::{Error, ErrorCode, Index, PageRules, QueryOptions, Results, Searcher, budget};

/// About how many bytes an item takes in JavaScript, besides its text and its XML.
const ITEM_SIZE: usize = 256;

/// `pkg/src` knows this message, and then moves the index to the full engine.
const NEEDS_SEARCH: &str = "this engine was built without ranked search";

#[wasm_bindgen]
pub struct Engine {
    index: &'static Index<'static>,
    bytes: &'static [u8],
    /// Kept while searches have the same rules.
    /// Never dropped with the engine, which would link the searcher's parts into both engines.
    searcher: ManuallyDrop<Option<(PageRules, Searcher<'static>)>>,
}

#[derive(Serialize)]
struct Page<'a> {
    count: f64,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    items: Array,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<&'a str>,
}

#[wasm_bindgen]
impl Engine {
    pub fn count(&self, query: &str, options: Option<Options>) -> Result<f64, JsValue> {
        Ok(self.run(query, &options::read(options)?)?.count() as f64)
    }

    /// `limit` and `max_bytes` may be infinite.
    pub fn query(
        &self,
        query: &str,
        options: Option<Options>,
        offset: f64,
        limit: f64,
        max_bytes: f64,
    ) -> Result<JsValue, JsValue> {
        let options = options::read(options)?;
        options.bound(|| {
            let results = self.run(query, &options)?;
            // Each item crosses as it is made, so that wasm memory holds only one at a time.
            let items = Array::new();
            for item in
                results.bounded_items(offset as u64, max_bytes as usize).take(limit as usize)
            {
                // What has crossed is the query's memory still.
                let size = ITEM_SIZE + item.text.len() + item.xml.as_ref().map_or(0, String::len);
                budget::hold(if options.max_memory.is_some() { size as isize } else { 0 });
                budget::spend(size)?;
                items.push(&serde_wasm_bindgen::to_value(&item)?);
            }
            let page = Page { count: results.count() as f64, items, hint: results.hint() };
            Ok(serde_wasm_bindgen::to_value(&page)?)
        })
    }

    pub fn names(
        &self,
        query: &str,
        options: Option<Options>,
        prefix: &str,
        offset: f64,
        limit: f64,
    ) -> Result<Array, JsValue> {
        let (results, names) = (self.run(query, &options::read(options)?)?, Array::new());
        for name in results.names(prefix).skip(offset as usize).take(limit as usize) {
            names.push(&serde_wasm_bindgen::to_value(&name)?);
        }
        Ok(names)
    }

    /// Returns JSON.
    #[expect(clippy::too_many_arguments, reason = "plain arguments need the least glue")]
    pub fn search(
        &mut self,
        words: &str,
        filters: &str,
        offset: f64,
        limit: f64,
        root: Option<String>,
        within: Option<String>,
        sections: Option<String>,
        titles: Option<String>,
        language: Option<String>,
    ) -> Result<String, JsValue> {
        if !cfg!(feature = "wasm-full") {
            return Err(Error::new(ErrorCode::Unsupported, NEEDS_SEARCH).into());
        }
        let rules = PageRules { root, sections, titles, within, language };
        let searcher = match self.searcher.take().filter(|(kept, _)| *kept == rules) {
            Some((_, searcher)) => searcher,
            None => Searcher::new(self.index, &rules)?,
        };
        let (_, searcher) = self.searcher.insert((rules, searcher));
        Ok(ranked::json(&searcher.search(words, &ranked::options(filters, offset, limit))?))
    }

    pub fn explain(&self, query: &str, options: Option<Options>) -> Result<String, JsValue> {
        self.index.explain(query, &options::read(options)?).map_err(|error| in_query(&error, query))
    }

    pub fn info(&self) -> Result<JsValue, JsValue> {
        Ok(serde_wasm_bindgen::to_value(&self.index.info())?)
    }

    /// Where the file lies in wasm memory. Another instance is loaded from there.
    #[wasm_bindgen(getter, js_name = byteOffset)]
    pub fn byte_offset(&self) -> usize {
        self.bytes.as_ptr().addr()
    }

    #[wasm_bindgen(getter, js_name = byteLength)]
    pub fn byte_length(&self) -> usize {
        self.bytes.len()
    }
}

impl Engine {
    pub(super) fn new(index: Index<'static>, bytes: &'static [u8]) -> Self {
        Self { index: Box::leak(Box::new(index)), bytes, searcher: ManuallyDrop::new(None) }
    }

    fn run(&self, query: &str, options: &QueryOptions) -> Result<Results<'_>, JsValue> {
        self.index.query(query, options).map_err(|error| in_query(&error, query))
    }
}
