//! A start tag, from its text to the sink: attributes, their defaults, and namespaces.

use std::borrow::Cow;
use std::collections::HashSet;

use foldhash::fast::RandomState;

use super::cursor::Cursor;
use super::dtd::{AttributeList, AttributeType, Dtd, collapse_spaces};
use super::entities::Expander;
use super::events::{Attribute, Binding, Sink};
use super::fault::{Fault, Parsed, fail};
use super::namespaces::{Scopes, split};

/// Up to so many attributes, comparing each pair is quicker than hashing.
const FEW: usize = 12;

pub struct StartTag<'t> {
    pub name: &'t str,
    /// Whether it ends in `/>`.
    pub empty: bool,
    at: usize,
    attributes: Vec<Spelled<'t>>,
}

/// An attribute or a namespace declaration.
struct Spelled<'t> {
    name: &'t str,
    value: Cow<'t, str>,
    is_id: bool,
    at: usize,
}

impl<'t> StartTag<'t> {
    /// Starts at `<`.
    #[inline]
    pub fn read<'c: 't>(
        cursor: &mut Cursor<'c>,
        dtd: &'t Dtd,
        expander: &mut Expander,
    ) -> Parsed<Self> {
        let at = cursor.at;
        cursor.at += 1;
        if !cursor.sees_name() {
            return fail(at, "a name must follow `<` at once; write `&lt;` for a less-than sign");
        }
        let mut tag = Self { name: cursor.name_token(), empty: false, at, attributes: Vec::new() };
        loop {
            let spaced = cursor.space();
            tag.empty = cursor.eat("/>");
            if tag.empty || cursor.eat(">") {
                break;
            }
            if !spaced || !cursor.sees_name() {
                let more = if spaced { "an attribute" } else { "a space" };
                return cursor.expected(&format!("{more}, `>` or `/>` in the tag `<{}`", tag.name));
            }
            let (at, name) = (cursor.at, cursor.name_token());
            cursor.equals(name)?;
            let value = dtd.attribute_value(cursor, expander)?;
            tag.attributes.push(Spelled { name, value, is_id: name == "xml:id", at });
        }
        if let Some(Spelled { name, at, .. }) = repeated(&tag.attributes, |a| (a.name, "")) {
            return fail(*at, format!("this tag has the attribute `{name}` twice"));
        }
        if let Some(list) = dtd.attributes(tag.name) {
            tag.apply(list, expander)?;
        }
        Ok(tag)
    }

    fn apply(&mut self, list: &'t AttributeList, expander: &mut Expander) -> Parsed<()> {
        for attribute in &mut self.attributes {
            if let Some(&kind @ (AttributeType::Id | AttributeType::Tokens)) =
                list.types.get(attribute.name)
            {
                attribute.is_id |= kind == AttributeType::Id;
                attribute.value = collapse_spaces(std::mem::take(&mut attribute.value));
            }
        }
        if list.defaults.is_empty() {
            return Ok(());
        }
        let given: HashSet<_, RandomState> = self.attributes.iter().map(|a| a.name).collect();
        for (name, value) in list.defaults.iter().filter(|(name, _)| !given.contains(&**name)) {
            expander.spend(name.len() + value.len(), self.at)?;
            let is_id = name == "xml:id" || list.types[name] == AttributeType::Id;
            self.attributes.push(Spelled { name, value: value.into(), is_id, at: self.at });
        }
        Ok(())
    }

    /// Brings the tag's declarations into scope, and starts the element.
    #[inline]
    pub fn report(&self, scopes: &mut Scopes, sink: &mut impl Sink) -> Parsed<()> {
        let is_binding = |a: &&Spelled| a.name == "xmlns" || a.name.starts_with("xmlns:");
        let mut bindings = Vec::new();
        for Spelled { name, value, at, .. } in self.attributes.iter().filter(is_binding) {
            let prefix = if *name == "xmlns" { "" } else { split(name, *at)?.1 };
            let binding = Binding { prefix, uri: value };
            scopes.declare(binding, *at)?;
            bindings.push(binding);
        }
        let mut attributes = Vec::with_capacity(self.attributes.len() - bindings.len());
        for Spelled { name, value, is_id, at } in self.attributes.iter().filter(|a| !is_binding(a))
        {
            attributes.push(Attribute { name: scopes.attribute(name, *at)?, value, is_id: *is_id });
        }
        if attributes.iter().any(|a| !a.name.prefix.is_empty())
            && let Some(Attribute { name, .. }) =
                repeated(&attributes, |a| (a.name.local, a.name.uri))
        {
            let cause = format!(
                "this tag has two attributes `{}` in the namespace {:?}",
                name.local, name.uri
            );
            return fail(self.at, cause);
        }
        let name = scopes.element(self.name, self.at + 1)?;
        sink.start_element(name, &bindings, &attributes).map_err(Fault::of_sink(self.at))
    }
}

/// The first item whose key an earlier one has.
#[inline]
fn repeated<T>(items: &[T], key: impl Fn(&T) -> (&str, &str)) -> Option<&T> {
    if items.len() <= FEW {
        let seen = |&at: &usize| items[..at].iter().any(|other| key(other) == key(&items[at]));
        return (1..items.len()).find(seen).map(|at| &items[at]);
    }
    let mut seen = HashSet::<_, RandomState>::default();
    items.iter().find(|&item| !seen.insert(key(item)))
}
