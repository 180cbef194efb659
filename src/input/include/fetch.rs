//! Reads what one `xi:include` names into the output.
//!
//! A whole file streams in, the first time. For a pointer or a repeat the file is indexed once, and
//! the nodes that a query selects are read back from their XML.

use std::collections::{HashMap, HashSet};

use super::Include;
use super::output::{Graft, Output, join};
use super::pointer::{self, Selection, Selector};
use crate::ErrorCode;
use crate::input::declaration::Role;
use crate::input::encoding::Charset;
use crate::input::entities::Expander;
use crate::input::events::Sink;
use crate::input::fault::{Fault, Parsed, fail};
use crate::input::xml::read_included;

/// Inclusion recurses, so this also bounds the stack.
pub const MAX_NESTING: usize = 32;
/// What an include counts for beyond its text, as it opens a file.
const INCLUDE_COST: usize = 1024;

/// The inner error is XInclude's "resource error", which a fallback may make up for.
type Fetched = Parsed<Result<(), String>>;

/// What the includes of one document, and of those that it includes, have read.
pub struct Inclusions {
    selector: &'static dyn Selector,
    /// The files being included, each with its pointer if it refers to itself.
    chain: Vec<(String, Option<String>)>,
    seen: HashSet<String>,
    /// By file, and by whether its own includes are resolved.
    indexes: HashMap<(String, bool), Vec<u8>>,
}

impl Inclusions {
    pub fn new(selector: &'static dyn Selector) -> Self {
        Self { selector, chain: Vec::new(), seen: HashSet::new(), indexes: HashMap::new() }
    }

    pub fn is_including(&self) -> bool {
        !self.chain.is_empty()
    }
}

struct Target<'t> {
    /// Empty for the document that holds the include.
    href: &'t str,
    file: String,
    bytes: Vec<u8>,
    at: usize,
}

#[cold]
pub(super) fn include(
    include: &Include,
    base: &str,
    output: &mut Output,
    expander: &mut Expander,
    at: usize,
) -> Fetched {
    let href = include.attribute("href").unwrap_or_default();
    let pointer = include.attribute("xpointer").or(include.attribute("fragid"));
    let is_text = match include.attribute("parse").unwrap_or("xml") {
        "xml" | "application/xml" | "text/xml" => false,
        "text" | "text/plain" => true,
        other => return fail(at, format!("`parse` must be \"xml\" or \"text\", not {other:?}")),
    };
    if href.contains('#') {
        return fail(at, "an include's `href` cannot hold `#`; put the ID in `xpointer`");
    }
    if is_text && pointer.is_some() {
        return Ok(Err("xsift includes text only as whole files".to_owned()));
    }
    if !is_text && href.is_empty() && pointer.is_none() {
        return fail(at, "an include needs `href` or `xpointer`");
    }
    expander.spend(INCLUDE_COST, at)?;
    let address = expander.address(&if href.is_empty() { String::new() } else { join(base, href) });
    let (file, bytes) = match expander.resolver.read(&address.system, &address.base) {
        Ok(found) => found,
        Err(reason) => return Ok(Err(reason)),
    };
    let is_new = expander.shared.inclusions.seen.insert(file.clone());
    if is_new {
        expander.earn(bytes.len());
    }
    let target = Target { href, file, bytes, at };
    if is_text {
        return target.text(include.attribute("encoding").unwrap_or("UTF-8"), output, expander);
    }
    let link = (target.file.clone(), pointer.filter(|_| href.is_empty()).map(str::to_owned));
    let chain = &mut expander.shared.inclusions.chain;
    if chain.contains(&link) {
        return fail(at, format!("this include leads back to itself, through {}", target.file));
    }
    if chain.len() == MAX_NESTING {
        let cause = format!("includes nest deeper than the limit of {MAX_NESTING}");
        return Err(Fault::new(at, ErrorCode::Limit, cause));
    }
    chain.push(link);
    let fetched = if is_new && pointer.is_none() {
        let mut graft = Graft::new(output, href, 0);
        let read = read_included(&target.file, &target.bytes, true, expander, &mut graft);
        read.map(Ok).map_err(Fault::of_included(at))
    } else {
        target.nodes(pointer.unwrap_or("xpointer(/node())"), output, expander)
    };
    expander.shared.inclusions.chain.pop();
    fetched
}

impl Target<'_> {
    fn text(&self, label: &str, output: &mut Output, expander: &mut Expander) -> Fetched {
        let Some(charset) = Charset::for_label(label) else {
            return fail(self.at, format!("the encoding {label:?} is unknown"));
        };
        expander.spend(self.bytes.len(), self.at)?;
        let text = expander.decode(&self.file, &self.bytes, Some(charset), Role::Text, self.at)?;
        output.text(&text).map(Ok).map_err(Fault::of_sink(self.at))
    }

    fn nodes(&self, pointer: &str, output: &mut Output, expander: &mut Expander) -> Fetched {
        let Some(selections) = pointer::parse(pointer) else {
            return Ok(Err(format!("the xpointer {pointer:?} is malformed")));
        };
        // A document that points into itself sees itself as written.
        let is_other = !self.href.is_empty();
        let (key, selector) = ((self.file.clone(), is_other), expander.shared.inclusions.selector);
        if !expander.shared.inclusions.indexes.contains_key(&key) {
            let index = selector
                .index(&mut |sink| read_included(&self.file, &self.bytes, is_other, expander, sink))
                .map_err(Fault::of_included(self.at))?;
            expander.shared.inclusions.indexes.insert(key.clone(), index);
        }
        let (index, limit) = (&expander.shared.inclusions.indexes[&key], expander.shared.allowance);
        let mut reason = format!("the xpointer {pointer:?} selects nothing");
        let select = |selection: &Selection| {
            let selected = selector.select(index, selection, limit);
            let explain = |error: &_| reason = format!("in the xpointer {pointer:?}, {error}");
            selected.inspect_err(explain).ok().filter(|xml| !xml.is_empty())
        };
        let Some(xml) = selections.iter().find_map(select) else { return Ok(Err(reason)) };
        expander.spend(xml.len(), self.at)?;
        // The mark keeps a chosen encoding from applying a second time.
        let wrapped = format!("\u{FEFF}<selection>{xml}</selection>");
        let mut graft = Graft::new(output, self.href, 1);
        let read = read_included(&self.file, wrapped.as_bytes(), !is_other, expander, &mut graft);
        read.map(Ok).map_err(Fault::of_included(self.at))
    }
}
