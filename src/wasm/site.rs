//! The search wasm: one language of a site, over files that JavaScript fetches.

use wasm_bindgen::prelude::*;

use super::ranked::{self, Json};
use crate::{Error, Result, SiteSearcher};

#[wasm_bindgen]
pub struct Catalog(SiteSearcher);

#[wasm_bindgen]
impl Catalog {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, bytes: &[u8]) -> Result<Self> {
        SiteSearcher::open(name, bytes).map(Self)
    }

    pub fn supply(&mut self, name: &str, bytes: Vec<u8>) -> Result<()> {
        self.0.supply(name, bytes)
    }

    /// Returns JSON: what was found, or a list of the files to supply first.
    pub fn search(
        &mut self,
        words: &str,
        filters: &str,
        offset: f64,
        limit: f64,
    ) -> Result<String> {
        Ok(match self.0.search(words, &ranked::options(filters, offset, limit))? {
            Ok(found) => ranked::json(&found),
            Err(missing) => {
                let mut out = Json::default();
                out.raw("[");
                for name in &missing {
                    out.string("", name).raw(",");
                }
                out.close("]");
                out.0
            }
        })
    }
}

/// Thrown as a string of JSON, unlike a trap, which arrives as an instance of `Error`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let mut out = Json::default();
        out.string("{\"code\":", error.code().as_str())
            .string(",\"message\":", error.message())
            .raw("}");
        Self::from_str(&out.0)
    }
}
