//! How a ranked search and its answer cross to JavaScript.
//!
//! The answer is JSON, written by hand: it crosses in one call, and the search wasm needs no serde,
//! no number formatting and almost no glue.

use crate::{Found, PageResult, SearchOptions};

/// In `filters`, names and values alternate, and each ends in a NUL. `limit` may be infinite.
pub(super) fn options(filters: &str, offset: f64, limit: f64) -> SearchOptions {
    let mut options =
        SearchOptions { limit: limit as u32, offset: offset as u32, filters: Vec::new() };
    let (mut name, mut text) = (None, String::new());
    for character in filters.chars() {
        if character != '\0' {
            text.push(character);
        } else if let Some(name) = name.take() {
            options.filters.push((name, std::mem::take(&mut text)));
        } else {
            name = Some(std::mem::take(&mut text));
        }
    }
    options
}

pub(super) fn json(found: &Found) -> String {
    let mut out = Json::default();
    out.number("{\"count\":", found.count.into());
    if let Some(corrected) = &found.corrected {
        out.string(",\"corrected\":", corrected);
    }
    out.raw(",\"results\":[");
    found.results.iter().for_each(|result| page(&mut out, result));
    out.close("],\"filters\":{");
    for (name, counts) in &found.filters {
        out.string("", name).raw(":{");
        for (value, count) in counts {
            out.string("", value).number(":", (*count).into()).raw(",");
        }
        out.close("},");
    }
    out.close("}}");
    out.0
}

fn page(out: &mut Json, page: &PageResult) {
    out.string("{\"url\":", &page.url)
        .string(",\"document\":", &page.document)
        .string(",\"title\":", &page.title)
        .number(",\"score\":", (f64::from(page.score) * 1e9) as u64)
        .string("e-9,\"excerpt\":{\"text\":", &page.excerpt.text)
        .raw(",\"matches\":[");
    for &[start, end] in &page.excerpt.matches {
        out.number("[", start.into()).number(",", end.into()).raw("],");
    }
    out.close("]},\"sections\":[");
    for section in &page.sections {
        out.string("{\"title\":", &section.title)
            .string(",\"anchor\":", &section.anchor)
            .string(",\"url\":", &section.url)
            .raw("},");
    }
    out.close("],\"meta\":{");
    for (name, value) in &page.meta {
        out.string("", name).string(":", value).raw(",");
    }
    out.close("}},");
}

/// `before` is JSON that leads up to the value.
#[derive(Default)]
pub(super) struct Json(pub String);

impl Json {
    #[inline(never)]
    pub fn raw(&mut self, json: &str) -> &mut Self {
        self.0.push_str(json);
        self
    }

    /// Ends a list, each of whose members was followed by a comma.
    pub fn close(&mut self, json: &str) {
        if self.0.as_bytes().last() == Some(&b',') {
            self.0.pop();
        }
        self.raw(json);
    }

    pub fn string(&mut self, before: &str, text: &str) -> &mut Self {
        self.raw(before).raw("\"");
        for character in text.chars() {
            if matches!(character, '\0'..' ' | '"' | '\\') {
                self.raw("\\u00");
                self.digit(character as u8 >> 4);
                self.digit(character as u8 & 15);
            } else {
                self.0.push(character);
            }
        }
        self.raw("\"")
    }

    fn number(&mut self, before: &str, value: u64) -> &mut Self {
        self.raw(before);
        if value >= 10 {
            self.number("", value / 10);
        }
        self.digit((value % 10) as u8);
        self
    }

    fn digit(&mut self, value: u8) {
        self.0.push(char::from(value + if value < 10 { b'0' } else { b'a' - 10 }));
    }
}
