//! The prefixes in scope, and the constraints of Namespaces in XML 1.0.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::events::{Binding, Name};
use super::fault::{Fault, Parsed, fail};
use crate::ErrorCode;
use crate::characters::is_name_start;

pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
/// Every name in a namespace carries its URI, so a long one would multiply the document.
const MAX_URI: usize = 1024;

#[derive(Default)]
pub struct Scopes {
    /// The URIs of the default namespace and of each prefix, the innermost last.
    default: Vec<String>,
    prefixed: HashMap<String, Vec<String>, RandomState>,
    /// The prefixes of all open elements' declarations, in order.
    declared: Vec<String>,
}

/// The prefix and the local part of a name at `at`.
#[inline]
pub fn split(name: &str, at: usize) -> Parsed<(&str, &str)> {
    let Some(colon) = name.bytes().position(|byte| byte == b':') else { return Ok(("", name)) };
    let (prefix, local) = (&name[..colon], &name[colon + 1..]);
    if prefix.is_empty() || !local.starts_with(is_name_start) || local.contains(':') {
        return fail(
            at,
            format!("`{name}` is not a valid name: a colon must join a prefix to a name"),
        );
    }
    Ok((prefix, local))
}

impl Scopes {
    /// A state for [`Self::restore`].
    pub fn mark(&self) -> usize {
        self.declared.len()
    }

    pub fn declare(&mut self, Binding { prefix, uri }: Binding, at: usize) -> Parsed<()> {
        if prefix == "xmlns" || uri == XMLNS {
            return fail(at, "the prefix `xmlns` and its namespace cannot be declared");
        }
        if (prefix == "xml") != (uri == XML) {
            return fail(at, format!("the prefix `xml` and the namespace {XML} go only together"));
        }
        if uri.len() > MAX_URI {
            let cause = format!("this namespace is longer than the limit of {MAX_URI} bytes");
            return Err(Fault::new(at, ErrorCode::Limit, cause));
        }
        if prefix.is_empty() {
            self.default.push(uri.to_owned());
        } else if uri.is_empty() {
            return fail(
                at,
                format!("`xmlns:{prefix}` cannot be empty; give it a URI, or remove it"),
            );
        } else {
            self.prefixed.entry(prefix.to_owned()).or_default().push(uri.to_owned());
        }
        self.declared.push(prefix.to_owned());
        Ok(())
    }

    #[inline]
    pub fn restore(&mut self, mark: usize) {
        if self.declared.len() > mark {
            for prefix in self.declared.drain(mark..) {
                self.prefixed.get_mut(&prefix).unwrap_or(&mut self.default).pop();
            }
        }
    }

    #[inline]
    pub fn element<'a>(&'a self, spelling: &'a str, at: usize) -> Parsed<Name<'a>> {
        let mut name = self.attribute(spelling, at)?;
        if name.prefix.is_empty() {
            name.uri = self.default.last().map_or("", String::as_str);
        }
        Ok(name)
    }

    #[inline]
    pub fn attribute<'a>(&'a self, spelling: &'a str, at: usize) -> Parsed<Name<'a>> {
        let (prefix, local) = split(spelling, at)?;
        let uri = if prefix.is_empty() { "" } else { self.uri(prefix, at)? };
        Ok(Name { prefix, local, uri })
    }

    /// Whether a name has the namespace that its prefix has here.
    pub fn agrees_with(&self, name: Name, is_element: bool) -> bool {
        match name.prefix {
            "" => name.uri == self.default.last().filter(|_| is_element).map_or("", String::as_str),
            prefix => self.uri(prefix, 0).is_ok_and(|uri| uri == name.uri),
        }
    }

    fn uri(&self, prefix: &str, at: usize) -> Parsed<&str> {
        match self.prefixed.get(prefix).and_then(|uris| uris.last()) {
            Some(uri) => Ok(uri),
            None if prefix == "xml" => Ok(XML),
            None if prefix == "xmlns" => fail(at, "an element cannot have the prefix `xmlns`"),
            None => {
                let help = format!("add xmlns:{prefix}=\"URI\" to this element or one around it");
                fail(at, format!("the prefix `{prefix}` is not declared; {help}"))
            }
        }
    }
}
