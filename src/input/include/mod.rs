//! XInclude 1.0, as a filter between the parser and its sink.
//!
//! The filter swallows an `xi:include`. The parser then calls [`Includer::after_start`], which has
//! the place and the resolver that the sink's methods lack. Only the children of the fallback of an
//! include that failed pass through. One without a fallback stays in the document.

mod fetch;
mod output;
mod pointer;

use super::entities::Expander;
use super::events::{Attribute, Binding, Name, Sink};
use super::fault::{Fault, Parsed};
use super::slips::Slip;
use crate::{Error, ErrorCode, Result};
pub use fetch::Inclusions;
use output::{Output, XML_BASE, join, not_one_root};
pub use pointer::{Selection, Selector};

/// Files written for the 2003 draft still use its namespace.
const NAMESPACES: [&str; 2] =
    ["http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude"];

pub struct Includer<'a> {
    output: Output<'a>,
    enabled: bool,
    /// In the source.
    depth: usize,
    /// The `xml:base` of open elements, with their depths.
    bases: Vec<(usize, String)>,
    open: Vec<Include>,
}

/// An open `xi:include`.
struct Include {
    depth: usize,
    state: State,
    prefix: String,
    uri: String,
    /// Its own, and then its fallback's.
    bindings: Vec<(String, String)>,
    /// Prefix, local name, namespace and value.
    attributes: Vec<[String; 4]>,
    /// What was not read, and why.
    failure: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    New,
    Included,
    Failed,
    InFallback,
    AfterFallback,
}

impl Include {
    fn attribute(&self, name: &str) -> Option<&str> {
        let found =
            self.attributes.iter().find(|[_, local, uri, _]| local == name && uri.is_empty());
        found.map(|[.., value]| value.as_str())
    }

    fn bind(&mut self, bindings: &[Binding]) {
        self.bindings.extend(bindings.iter().map(|b| (b.prefix.to_owned(), b.uri.to_owned())));
    }

    /// Adds the declarations that `bindings` does not override.
    fn lend_bindings<'b>(&'b self, bindings: &mut Vec<Binding<'b>>) {
        for (prefix, uri) in self.bindings.iter().rev() {
            if bindings.iter().all(|binding| binding.prefix != prefix) {
                bindings.push(Binding { prefix, uri });
            }
        }
    }
}

impl<'a> Includer<'a> {
    pub fn new(sink: &'a mut dyn Sink, enabled: bool) -> Self {
        Self { output: Output::new(sink), enabled, depth: 0, bases: Vec::new(), open: Vec::new() }
    }

    /// Does what the element that started at `at` asks for, if it is an include.
    #[inline]
    pub fn after_start(&mut self, expander: &mut Expander, at: usize) -> Parsed<()> {
        let Some(include) = self.open.last_mut().filter(|last| last.state == State::New) else {
            return Ok(());
        };
        let mut base = String::new();
        for (_, next) in &self.bases {
            base = join(&base, next);
            expander.spend(base.len(), at)?;
        }
        include.state = match fetch::include(include, &base, &mut self.output, expander, at)? {
            Ok(()) => State::Included,
            Err(reason) => {
                let href = include.attribute("href").unwrap_or_default();
                include.failure = format!("the include of {href:?} was not read: {reason}");
                State::Failed
            }
        };
        Ok(())
    }

    /// Ends the innermost element, at `at`.
    #[inline]
    pub fn end(&mut self, expander: &mut Expander, at: usize) -> Parsed<()> {
        match self.open.pop_if(|last| last.depth == self.depth) {
            Some(include) => self.end_include(include, expander, at),
            None => self.end_element().map_err(Fault::of_sink(at)),
        }
    }

    #[cold]
    fn end_include(&mut self, include: Include, expander: &mut Expander, at: usize) -> Parsed<()> {
        if include.state == State::Failed {
            expander.slip(at, Slip::new(&include.failure, "the element is kept as it is"))?;
            let name = Name { prefix: &include.prefix, local: "include", uri: &include.uri };
            let attributes = include.attributes.iter().map(|[prefix, local, uri, value]| {
                Attribute { name: Name { prefix, local, uri }, value, is_id: false }
            });
            let mut bindings = Vec::new();
            include.lend_bindings(&mut bindings);
            self.start_kept(name, &bindings, &attributes.collect::<Vec<_>>())
                .and_then(|()| self.output.end_element())
                .map_err(Fault::of_sink(at))?;
        } else if include.state == State::AfterFallback {
            expander.warn(at, format!("{} (its fallback stands in)", include.failure));
        }
        self.leave();
        if self.depth == 0 && !self.output.root_seen {
            return Err(Fault::of_sink(at)(not_one_root()));
        }
        Ok(())
    }

    /// Starts an element, with the declarations of the includes and fallbacks just around it.
    fn start_kept(&mut self, name: Name, own: &[Binding], attributes: &[Attribute]) -> Result<()> {
        let (mut bindings, mut depth) = (own.to_vec(), self.depth);
        for include in self.open.iter().rev() {
            if include.depth + 2 != depth {
                break;
            }
            include.lend_bindings(&mut bindings);
            depth = include.depth;
        }
        self.output.start_element(name, &bindings, attributes)
    }

    #[inline]
    fn passes(&self) -> bool {
        self.open.last().is_none_or(|last| last.state == State::InFallback)
    }

    #[inline]
    fn leave(&mut self) {
        self.bases.pop_if(|(depth, _)| *depth == self.depth);
        self.depth -= 1;
    }

    #[cold]
    fn start_include(
        &mut self,
        name: Name,
        bindings: &[Binding],
        attributes: &[Attribute],
    ) -> Result<()> {
        if self.open.len() == fetch::MAX_NESTING {
            let cause = format!("fallbacks nest deeper than the limit of {}", fetch::MAX_NESTING);
            return Err(Error::new(ErrorCode::Limit, cause));
        }
        let owned =
            |a: &Attribute| [a.name.prefix, a.name.local, a.name.uri, a.value].map(str::to_owned);
        let mut include = Include {
            depth: self.depth,
            state: State::New,
            prefix: name.prefix.to_owned(),
            uri: name.uri.to_owned(),
            bindings: Vec::new(),
            attributes: attributes.iter().map(owned).collect(),
            failure: String::new(),
        };
        include.bind(bindings);
        self.open.push(include);
        Ok(())
    }
}

impl Sink for Includer<'_> {
    #[inline]
    fn start_element(
        &mut self,
        name: Name,
        bindings: &[Binding],
        attributes: &[Attribute],
    ) -> Result<()> {
        self.depth += 1;
        if let Some(base) = attributes.iter().find(|attribute| attribute.name == XML_BASE) {
            self.bases.push((self.depth, base.value.to_owned()));
        }
        let is = |local| name.local == local && self.enabled && NAMESPACES.contains(&name.uri);
        let (is_include, is_fallback) = (is("include"), is("fallback"));
        match self.open.last_mut() {
            Some(last) if last.state != State::InFallback => {
                if is_fallback && last.state == State::Failed && last.depth + 1 == self.depth {
                    last.state = State::InFallback;
                    last.bind(bindings);
                }
                Ok(())
            }
            _ if is_include => self.start_include(name, bindings, attributes),
            Some(_) => self.start_kept(name, bindings, attributes),
            None => self.output.start_element(name, bindings, attributes),
        }
    }

    #[inline]
    fn end_element(&mut self) -> Result<()> {
        self.leave();
        match self.open.last_mut() {
            Some(last) if last.state != State::InFallback => Ok(()),
            Some(last) if last.depth == self.depth => {
                last.state = State::AfterFallback;
                Ok(())
            }
            _ => self.output.end_element(),
        }
    }

    #[inline]
    fn text(&mut self, text: &str) -> Result<()> {
        if self.passes() { self.output.text(text) } else { Ok(()) }
    }

    fn comment(&mut self, text: &str) -> Result<()> {
        if self.passes() { self.output.comment(text) } else { Ok(()) }
    }

    fn instruction(&mut self, target: &str, data: &str) -> Result<()> {
        if self.passes() { self.output.instruction(target, data) } else { Ok(()) }
    }
}
