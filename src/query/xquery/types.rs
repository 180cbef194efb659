//! Sequence types: testing values against them, and converting values to them.

use super::atoms::Atomic;
use super::machine::Machine;
use super::made::Name;
use super::sequence::{Item, Sequence};
use super::wrong;
use crate::Result;
use crate::index::Kind;
use crate::query::plan::{Named, Space};
use crate::query::syntax::forms::TypeUse;

/// A node test that needs no index.
pub struct NodeKind {
    kind: Option<Kind>,
    local: Option<String>,
    uri: Option<String>,
    is_unprefixed: bool,
}

pub enum ItemKind {
    Any,
    Node(NodeKind),
    Atomic(Atomic),
}

pub struct Type {
    pub item: ItemKind,
    pub least: u32,
    pub most: u32,
    /// As the query spells it.
    pub text: String,
}

impl NodeKind {
    pub fn new((kind, space, local): Named) -> Self {
        let uri = if let Space::Uri(uri) = space { Some(uri.into()) } else { None };
        Self {
            kind,
            local: local.map(String::from),
            uri,
            is_unprefixed: matches!(space, Space::Unprefixed),
        }
    }

    pub fn matches(&self, kind: Kind, name: Option<&Name>) -> bool {
        let is_named = |name: &Name| {
            self.local.as_ref().is_none_or(|local| *local == name.local)
                && self.uri.as_ref().is_none_or(|uri| *uri == name.uri)
                && (!self.is_unprefixed || name.prefix.is_empty())
        };
        self.kind.is_none_or(|own| own == kind) && name.is_none_or(is_named)
    }
}

impl Machine<'_, '_> {
    pub fn typed(&mut self, how: TypeUse, mut value: Sequence, ty: &Type) -> Result<Sequence> {
        let is_cast = matches!(how, TypeUse::Cast | TypeUse::Castable);
        if let (&ItemKind::Atomic(target), true) = (&ty.item, is_cast || how == TypeUse::Convert) {
            let converted = self.atoms(value)?.into_iter().map(|atom| match atom.ty() {
                own if is_cast
                    || own == Atomic::Untyped
                    || own.is_number() && target == Atomic::Double =>
                {
                    atom.cast(target)
                }
                _ => Ok(atom),
            });
            value = match converted.collect::<Result<Vec<_>>>() {
                Err(_) if how == TypeUse::Castable => return Ok(false.into()),
                converted => converted?.into(),
            };
        }
        let len = value.len();
        let fits = (ty.least..=ty.most).contains(&len)
            && (matches!(ty.item, ItemKind::Any)
                || value.clone().items(self.tree).all(|item| self.is_a(&item, &ty.item)));
        match how {
            TypeUse::InstanceOf | TypeUse::Castable => Ok(fits.into()),
            _ if fits => Ok(value),
            _ => wrong(format!(
                "`{}` is needed here, and this sequence of {len} is not one",
                ty.text
            )),
        }
    }

    fn is_a(&self, item: &Item, kind: &ItemKind) -> bool {
        match (kind, self.kind_and_name(item)) {
            (ItemKind::Node(test), Some((kind, name))) => test.matches(kind, name.as_deref()),
            (&ItemKind::Atomic(ty), None) => {
                ty == Atomic::Any
                    || ty == item.ty()
                    || (ty, item.ty()) == (Atomic::Decimal, Atomic::Integer)
            }
            _ => matches!(kind, ItemKind::Any),
        }
    }
}
