//! The document that results from inclusion, and the joining of another one to it.

use crate::characters::is_space;
use crate::input::events::{Attribute, Binding, Name, Sink};
use crate::input::nesting::{MAX_DEPTH, too_deep};
use crate::{Error, ErrorCode, Result};

pub const XML_BASE: Name =
    Name { prefix: "xml", local: "base", uri: crate::input::namespaces::XML };

/// Passes events on, and sees to it that they still have one root and keep to the limit on depth.
pub struct Output<'a> {
    sink: &'a mut dyn Sink,
    depth: usize,
    /// For each open element that declares a default namespace: its depth, and if there is one.
    defaults: Vec<(usize, bool)>,
    pub root_seen: bool,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a mut dyn Sink) -> Self {
        Self { sink, depth: 0, defaults: Vec::new(), root_seen: false }
    }
}

pub fn not_one_root() -> Error {
    Error::new(ErrorCode::Input, "an include in place of the root must give one element, no text")
}

impl Sink for Output<'_> {
    #[inline]
    fn start_element(
        &mut self,
        name: Name,
        bindings: &[Binding],
        attributes: &[Attribute],
    ) -> Result<()> {
        if self.depth == 0 && std::mem::replace(&mut self.root_seen, true) {
            return Err(not_one_root());
        }
        if self.depth == MAX_DEPTH {
            return Err(too_deep());
        }
        self.depth += 1;
        if let Some(default) = bindings.iter().find(|binding| binding.prefix.is_empty()) {
            self.defaults.push((self.depth, !default.uri.is_empty()));
        }
        self.sink.start_element(name, bindings, attributes)
    }

    #[inline]
    fn end_element(&mut self) -> Result<()> {
        self.defaults.pop_if(|(depth, _)| *depth == self.depth);
        self.depth -= 1;
        self.sink.end_element()
    }

    #[inline]
    fn text(&mut self, text: &str) -> Result<()> {
        match self.depth {
            1.. => self.sink.text(text),
            0 if text.bytes().all(is_space) => Ok(()),
            0 => Err(not_one_root()),
        }
    }

    fn comment(&mut self, text: &str) -> Result<()> {
        self.sink.comment(text)
    }

    fn instruction(&mut self, target: &str, data: &str) -> Result<()> {
        self.sink.instruction(target, data)
    }
}

/// Joins an included document to the output. Its top elements keep their namespaces and their base.
pub struct Graft<'g, 'a> {
    output: &'g mut Output<'a>,
    href: &'g str,
    depth: usize,
    /// How many elements lie around the nodes to keep: selected nodes come in a wrapper.
    wrappers: usize,
}

impl<'g, 'a> Graft<'g, 'a> {
    pub fn new(output: &'g mut Output<'a>, href: &'g str, wrappers: usize) -> Self {
        Self { output, href: href.trim_start_matches("./"), depth: 0, wrappers }
    }
}

impl Sink for Graft<'_, '_> {
    fn start_element(
        &mut self,
        name: Name,
        bindings: &[Binding],
        attributes: &[Attribute],
    ) -> Result<()> {
        self.depth += 1;
        if self.depth <= self.wrappers {
            return Ok(());
        }
        if self.depth > self.wrappers + 1 {
            return self.output.start_element(name, bindings, attributes);
        }
        let (mut bindings, mut attributes) = (bindings.to_vec(), attributes.to_vec());
        let inherits = self.output.defaults.last().is_some_and(|&(_, any)| any);
        if inherits && !bindings.iter().any(|binding| binding.prefix.is_empty()) {
            bindings.push(Binding { prefix: "", uri: "" });
        }
        let own = attributes.iter().position(|attribute| attribute.name == XML_BASE);
        let base = join(self.href, own.map_or("", |at| attributes[at].value));
        if self.href.contains('/') {
            attributes.retain(|attribute| attribute.name != XML_BASE);
            attributes.push(Attribute { name: XML_BASE, value: &base, is_id: false });
        }
        self.output.start_element(name, &bindings, &attributes)
    }

    fn end_element(&mut self) -> Result<()> {
        self.depth -= 1;
        if self.depth < self.wrappers { Ok(()) } else { self.output.end_element() }
    }

    fn text(&mut self, text: &str) -> Result<()> {
        self.output.text(text)
    }

    fn comment(&mut self, text: &str) -> Result<()> {
        self.output.comment(text)
    }

    fn instruction(&mut self, target: &str, data: &str) -> Result<()> {
        self.output.instruction(target, data)
    }
}

/// The address `reference` as seen from where `base` is seen.
pub fn join(base: &str, reference: &str) -> String {
    let has_scheme = reference.split('/').next().is_some_and(|first| first.contains(':'));
    match base.rfind('/') {
        _ if reference.is_empty() => base.to_owned(),
        Some(slash) if !has_scheme && !reference.starts_with('/') => {
            format!("{}{reference}", &base[..=slash])
        }
        _ => reference.to_owned(),
    }
}
