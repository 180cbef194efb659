//! Node tests to sets of the index's names, and hints for those that match nothing.

use super::compile::{Compiler, unknown};
use crate::index::{BindingId, Kind, NameId};
use crate::query::axes::Test;
use crate::query::syntax::ast::{Axis, NodeTest, Span};
use crate::succinct::BitSet;
use crate::suggest::{did_you_mean, nearest};
use crate::{Error, ErrorCode, Result};

/// Which namespaces a name test takes.
#[derive(Clone, Copy)]
pub enum Space<'s> {
    Any,
    /// Any, if the file spells the name without a prefix.
    Unprefixed,
    Uri(&'s str),
}

/// What a node test asks of a node's kind, its namespace and its local name.
pub type Named<'n> = (Option<Kind>, Space<'n>, Option<&'n str>);

/// The kinds of node on an axis. The first is the kind that a name test selects.
pub fn kinds_on(axis: Axis) -> &'static [Kind] {
    use Kind::*;
    match axis {
        Axis::Attribute => &[Attribute],
        Axis::Namespace => &[Namespace],
        Axis::Parent | Axis::Ancestor => &[Element, Document],
        Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf => {
            &[Element, Document, Comment, Instruction, Attribute, Text, Namespace]
        }
        _ => &[Element, Comment, Instruction, Text],
    }
}

impl<'c> Compiler<'c> {
    pub fn named<'n>(&self, axis: Axis, test: &'n NodeTest, span: &Span) -> Result<Named<'n>>
    where
        'c: 'n,
    {
        let kinds = if let NodeTest::Kind(kind, _) = test {
            std::slice::from_ref(kind)
        } else {
            kinds_on(axis)
        };
        Ok(match test {
            NodeTest::Node => (None, Space::Any, None),
            NodeTest::Text => (Some(Kind::Text), Space::Any, None),
            NodeTest::Comment => (Some(Kind::Comment), Space::Any, None),
            NodeTest::Instruction(target) => {
                (Some(Kind::Instruction), Space::Any, target.as_deref())
            }
            NodeTest::AnyName | NodeTest::Kind(_, None) => (Some(kinds[0]), Space::Any, None),
            NodeTest::AnyNamespace(local) => (Some(kinds[0]), Space::Any, Some(local.as_str())),
            NodeTest::AnyLocal(prefix) => {
                (Some(kinds[0]), Space::Uri(self.uri(prefix, span)?), None)
            }
            NodeTest::Name(name) | NodeTest::Kind(_, Some(name)) => {
                let space = match &name.prefix {
                    Some(prefix) => Space::Uri(self.uri(prefix, &name.span)?),
                    None if kinds[0] != Kind::Element => Space::Uri(""),
                    None if self.options.strict => Space::Uri(self.given_uri("").unwrap_or("")),
                    None => self.given_uri("").map_or(Space::Unprefixed, Space::Uri),
                };
                (Some(kinds[0]), space, Some(name.local.as_str()))
            }
        })
    }

    pub fn test(&mut self, axis: Axis, test: &NodeTest, span: &Span) -> Result<Test> {
        let (names, kinds, (kind, space, local)) =
            (&self.tree.names, kinds_on(axis), self.named(axis, test, span)?);
        let mut test = Test { names: BitSet::new(names.len()), ..Test::default() };
        for &kind in kinds.iter().filter(|&&other| kind.is_none_or(|kind| kind == other)) {
            match kind {
                Kind::Text => test.text = true,
                Kind::Namespace if matches!(space, Space::Uri(uri) if !uri.is_empty()) => {}
                Kind::Namespace => {
                    let named = |&binding: &BindingId| {
                        local.is_none_or(|local| names.binding(binding).0 == local)
                    };
                    test.bindings =
                        (0..names.binding_count()).map(BindingId).filter(named).collect();
                }
                _ => {
                    let found = self.insert_names(&mut test.names, kind, space, local);
                    *(if kind == Kind::Attribute {
                        &mut test.attributes
                    } else {
                        &mut test.branches
                    }) |= found;
                    if let Some(local) =
                        local.filter(|_| !found && !self.negated && self.hint.is_none())
                    {
                        self.hint = Some(self.why_unmatched(kind, space, local));
                    }
                }
            }
        }
        Ok(test)
    }

    /// Returns whether there were any.
    fn insert_names(
        &self,
        set: &mut BitSet,
        kind: Kind,
        space: Space,
        local: Option<&str>,
    ) -> bool {
        let (names, mut found) = (&self.tree.names, false);
        let mut offer = |name: NameId| {
            let passes = match space {
                Space::Any => true,
                Space::Unprefixed => names.prefix(name).is_empty(),
                Space::Uri(uri) => names.uri(name) == uri,
            };
            set.insert_if(name.0, passes);
            found |= passes;
        };
        match local {
            Some(local) => names.with_local(kind, local).for_each(&mut offer),
            None => names.of_kind(kind).map(NameId).for_each(&mut offer),
        }
        found
    }

    pub fn given_uri(&self, prefix: &str) -> Option<&'c str> {
        self.options
            .namespaces
            .iter()
            .rfind(|(given, _)| given == prefix)
            .map(|(_, uri)| uri.as_str())
    }

    pub fn uri(&self, prefix: &str, span: &Span) -> Result<&'c str> {
        if let Some(uri) = self.given_uri(prefix) {
            return Ok(uri);
        }
        let names = &self.tree.names;
        let uris: Vec<&str> =
            names.bindings_of(prefix).map(|binding| names.binding(binding).1).collect();
        match *uris {
            [uri] => Ok(uri),
            [] => {
                let own =
                    (0..names.binding_count()).map(|binding| names.binding(BindingId(binding)).0);
                let given = self.options.namespaces.iter().map(|(prefix, _)| prefix.as_str());
                Err(unknown("prefix", prefix, &mut given.chain(own), span))
            }
            _ => {
                let uris = uris.join("\" and to \"");
                let message = format!(
                    "the documents bind the prefix `{prefix}` to \"{uris}\"; bind it yourself to the one you mean"
                );
                Err(Error::new(ErrorCode::UnknownName, message).at(span.clone()))
            }
        }
    }

    fn why_unmatched(&self, kind: Kind, space: Space, local: &str) -> String {
        let names = &self.tree.names;
        let (what, at) = match kind {
            Kind::Element => ("element", ""),
            Kind::Attribute => ("attribute", "@"),
            _ => ("processing instruction", ""),
        };
        if let Some(name) = names.with_local(kind, local).next() {
            let (uri, spelling) = (names.uri(name), names.spelling(name));
            let place = if uri.is_empty() {
                "no namespace".into()
            } else {
                format!("the namespace \"{uri}\"")
            };
            let as_spelled = spelling != local
                || uri.is_empty() && matches!(space, Space::Uri(_)) && self.given_uri("").is_none();
            let remedy = if as_spelled {
                format!("write `{at}{spelling}`")
            } else {
                "bind a prefix to it".into()
            };
            return format!(
                "the {what} `{local}` is in {place}; {remedy}, or write `{at}*:{local}` for any namespace"
            );
        }
        let locals = || names.of_kind(kind).map(|name| names.local(NameId(name)));
        let (other, other_at) =
            if kind == Kind::Element { (Kind::Attribute, "@") } else { (Kind::Element, "") };
        let help = match names.with_local(other, local).next() {
            Some(name)
                if nearest(local, &mut locals())
                    .is_none_or(|near| !near.eq_ignore_ascii_case(local)) =>
            {
                format!("; did you mean `{other_at}{}`?", names.spelling(name))
            }
            _ => did_you_mean(local, &mut locals()),
        };
        format!("no document has any {what} named `{local}`{help}")
    }
}
