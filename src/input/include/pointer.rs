//! The XPointer Framework: a bare ID, and the schemes `element`, `xmlns` and `xpointer`, as XPath.

use crate::Result;
use crate::characters::is_name_char;
use crate::input::events::Sink;

/// One way to find the nodes. The first of a pointer's that finds any counts.
pub struct Selection {
    pub xpath: String,
    pub namespaces: Vec<(String, String)>,
}

/// The query engine, which lies in a layer above this one.
pub trait Selector {
    /// An index of the document that `parse` reports.
    fn index(&self, parse: &mut dyn FnMut(&mut dyn Sink) -> Result<()>) -> Result<Vec<u8>>;

    /// The selected nodes as XML content. It may stop once that is longer than `limit`.
    fn select(&self, index: &[u8], selection: &Selection, limit: u64) -> Result<String>;
}

/// Nothing if the pointer is malformed. Unknown schemes are passed over, as the standard asks.
pub fn parse(pointer: &str) -> Option<Vec<Selection>> {
    let mut rest = pointer.trim();
    if !rest.contains('(') {
        return Some(vec![Selection { xpath: by_id(rest)?, namespaces: Vec::new() }]);
    }
    let (mut selections, mut namespaces) = (Vec::new(), Vec::new());
    while !rest.is_empty() {
        let (scheme, after) = rest.split_once('(')?;
        let (data, after) = scheme_data(after)?;
        rest = after.trim_start();
        let xpath = match scheme {
            "xmlns" => {
                let (prefix, uri) = data.split_once('=')?;
                namespaces.retain(|(bound, _)| bound != prefix.trim());
                namespaces.push((prefix.trim().to_owned(), uri.trim().to_owned()));
                continue;
            }
            "element" => child_sequence(&data)?,
            "xpointer" | "xpath1" => data,
            _ => continue,
        };
        selections.push(Selection { xpath, namespaces: namespaces.clone() });
    }
    Some(selections)
}

fn by_id(id: &str) -> Option<String> {
    (!id.is_empty() && id.chars().all(is_name_char)).then(|| format!("id('{id}')"))
}

/// `intro/2/1` is the first child of the second child of the element with the ID `intro`.
fn child_sequence(data: &str) -> Option<String> {
    let mut steps = data.split('/');
    let start = match steps.next()? {
        "" => String::new(),
        id => by_id(id)?,
    };
    steps.try_fold(start, |path, step| Some(format!("{path}/*[{}]", step.parse::<u32>().ok()?)))
}

/// The text up to the balancing `)`, without its `^` escapes, and what follows.
fn scheme_data(text: &str) -> Option<(String, &str)> {
    let (mut data, mut depth, mut chars) = (String::new(), 0, text.chars());
    loop {
        let mut c = chars.next()?;
        match c {
            '^' => c = chars.next().filter(|c| "^()".contains(*c))?,
            '(' => depth += 1,
            ')' if depth == 0 => return Some((data, chars.as_str())),
            ')' => depth -= 1,
            _ => {}
        }
        data.push(c);
    }
}
