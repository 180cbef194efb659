//! A sequence as results, and constructed nodes as XML.

use std::rc::Rc;

use super::atoms::Atomic;
use super::code::{Clause, Code, Op, Program};
use super::library::Builtin;
use super::made::{Made, Name};
use super::sequence::{Item, Sequence};
use crate::Variable;
use crate::index::{Index, Kind, Serializer};
use crate::query::plan::{self, OpKind, Plan, Uses};
use crate::query::results::{self, Entry, Listing, Outcome};
use crate::query::value::{Type, Value};

pub fn outcome(sequence: Sequence) -> Outcome {
    match sequence {
        Sequence::Nodes(set) => Outcome::Value(Value::Nodes(set)),
        listed => Outcome::Listing(Box::new(listed)),
    }
}

/// The paths whose nodes the query returns as they are. Their text predicates give the `matches`.
pub fn marks(program: &Program) -> Plan {
    let mut paths = Vec::new();
    returned(&program.body, &mut Vec::new(), &mut paths);
    Plan { root: nodes(OpKind::Union(paths)), slots: program.path_slots, hint: None }
}

fn nodes(kind: OpKind) -> plan::Op {
    plan::Op { kind, ty: Type::Nodes, uses: Uses::NOTHING, span: 0..0 }
}

/// `bound` has the code that gives each variable its nodes. Each is followed once, so the time is linear.
fn returned<'c>(code: &'c Code, bound: &mut Vec<Option<&'c Code>>, paths: &mut Vec<plan::Op>) {
    let (operands, outside) = (&code.operands[..], bound.len());
    let sources = match &code.op {
        Op::Steps(steps, _) => {
            return paths.push(nodes(OpKind::Path(nodes(OpKind::Context).into(), steps.clone())));
        }
        &Op::Variable(place) => {
            let mut inner = bound.split_off(place);
            inner[0].take().into_iter().for_each(|source| returned(source, bound, paths));
            return bound.append(&mut inner);
        }
        Op::Flwor(clauses, _) => {
            for (clause, source) in clauses.iter().zip(operands) {
                bound.extend((!matches!(clause, Clause::Where)).then_some(Some(source)));
                if let Clause::For { has_position, scoring, .. } = clause {
                    bound.resize(
                        bound.len() + usize::from(*has_position) + usize::from(scoring.is_some()),
                        None,
                    );
                }
            }
            &operands[operands.len() - 1..]
        }
        Op::List | Op::Builtin(Builtin::Union) => operands,
        Op::If | Op::Near(_) => &operands[1..],
        Op::Kept(_)
        | Op::Filter { .. }
        | Op::Builtin(
            Builtin::Subsequence
            | Builtin::Reverse
            | Builtin::Head
            | Builtin::Tail
            | Builtin::Intersect
            | Builtin::Except,
        ) => &operands[..1],
        _ => &[],
    };
    sources.iter().for_each(|source| returned(source, bound, paths));
    bound.truncate(outside);
}

impl Listing for Sequence {
    fn len(&self) -> u32 {
        Sequence::len(self)
    }

    fn is_true(&self) -> bool {
        Sequence::is_true(self).unwrap_or(true)
    }

    fn entry(&self, index: &Index, at: u32) -> Entry {
        let item = self.get(at);
        let value = match item {
            Item::Node(node) => return Entry::Node(node, None),
            Item::Made(made, at) => {
                let (node, mut xml) = (made.node(at), Serializer::new(index));
                write(&made, at, &mut xml);
                let (xml, name) =
                    (Some(xml.take()), node.name.as_ref().map(|name| name.spelling()));
                return Entry::Plain(results::Item {
                    xml,
                    name,
                    ..results::Item::new(results::kind_name(node.kind), made.string(at))
                });
            }
            Item::Boolean(truth) => Variable::Boolean(truth),
            _ if item.ty() >= Atomic::Integer => Variable::Number(item.double()),
            _ => Variable::String(item.text().to_string()),
        };
        Entry::Plain(results::Item::of_value(value, item.text().to_string()))
    }
}

/// Prefixes with their URIs, the innermost last.
type Scope = Vec<(String, String)>;

fn write(made: &Made, top: u32, out: &mut Serializer) {
    let mut scope =
        vec![(String::new(), String::new()), ("xml".into(), crate::index::XML_NAMESPACE.into())];
    // The open elements, each with the length of the scope outside it.
    let mut open: Vec<(u32, usize)> = Vec::new();
    for at in top..made.node(top).end {
        let (node, none) = (made.node(at), Rc::default());
        let name: &Name = node.name.as_ref().unwrap_or(&none);
        match node.kind {
            Kind::Element => {
                let outside = scope.len();
                if start_tag(made, at, at == top, &mut scope, out) {
                    open.push((at, outside));
                } else {
                    scope.truncate(outside);
                }
            }
            Kind::Attribute if at == top => attribute(&name.prefix, &name.local, &node.text, out),
            Kind::Text => out.text(&node.text, false),
            Kind::Comment | Kind::Instruction => out.aside(&name.local, &node.text),
            _ => {}
        }
        while let Some((element, outside)) =
            open.pop_if(|(element, _)| made.node(*element).end == at + 1)
        {
            out.push("</");
            made.node(element)
                .name
                .iter()
                .for_each(|name| qualified(&name.prefix, &name.local, out));
            out.push(">");
            scope.truncate(outside);
        }
    }
}

/// Declares whatever the element's names need. Returns whether it has content.
fn start_tag(
    made: &Made,
    at: u32,
    is_outermost: bool,
    scope: &mut Scope,
    out: &mut Serializer,
) -> bool {
    let (own, mut bound, mut attributes) =
        (made.node(at).name.clone().unwrap_or_default(), Scope::new(), Vec::new());
    let mut bind = |prefix: &str, uri: &str| match bound.iter().find(|(other, _)| other == prefix) {
        Some((_, other)) => other == uri,
        None => {
            bound.push((prefix.into(), uri.into()));
            true
        }
    };
    bind(&own.prefix, &own.uri);
    let attached =
        || made.children(at).map(|child| made.node(child)).take_while(|node| node.is_attached());
    let declared = attached().filter(|node| node.kind == Kind::Namespace).count();
    made.declarations(at)
        .take(if is_outermost { usize::MAX } else { declared })
        .for_each(|name| _ = bind(&name.prefix, &name.uri));
    for node in attached().filter(|node| node.kind == Kind::Attribute) {
        let name = node.name.clone().unwrap_or_default();
        let mut prefix = name.prefix.clone();
        while !name.uri.is_empty() && (prefix.is_empty() || !bind(&prefix, &name.uri)) {
            prefix.push('_');
        }
        attributes.push((prefix, name, &node.text));
    }
    out.push("<");
    qualified(&own.prefix, &own.local, out);
    for (prefix, uri) in bound {
        if scope.iter().rfind(|(other, _)| *other == prefix).is_none_or(|(_, other)| *other != uri)
        {
            out.push(if prefix.is_empty() { " xmlns" } else { " xmlns:" });
            attribute("", &prefix, &uri, out);
            scope.push((prefix, uri));
        }
    }
    for (prefix, name, text) in attributes {
        out.push(" ");
        attribute(&prefix, &name.local, text, out);
    }
    let has_content = made.children(at).any(|child| !made.node(child).is_attached());
    out.push(if has_content { ">" } else { "/>" });
    has_content
}

fn qualified(prefix: &str, local: &str, out: &mut Serializer) {
    out.push(prefix);
    out.push(if prefix.is_empty() { "" } else { ":" });
    out.odd_name(local);
}

fn attribute(prefix: &str, local: &str, value: &str, out: &mut Serializer) {
    qualified(prefix, local, out);
    out.push("=\"");
    out.text(value, true);
    out.push("\"");
}
