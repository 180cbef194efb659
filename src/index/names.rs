//! The distinct names of nodes, and the distinct namespace declarations.
//!
//! A name is a kind of node, a spelling and a namespace; documents share one name and so do
//! comments. Names are sorted by kind and then by local part, so a node test is one or two binary
//! searches. Declarations are sorted by prefix.

use std::ops::Range;

use super::Kind;
use super::strings::Strings;
use crate::Result;
use crate::format::Reader;
use crate::succinct::{Packed, partition_point};

pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

const IS_ID: u32 = 1;
const IS_ODD: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(pub u32);

/// A prefix bound to a URI. `xml` always has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BindingId(pub u32);

pub struct Names<'a> {
    spellings: Strings<'a>,
    kinds: Packed<'a>,
    /// Where the local part starts in the spelling.
    local_starts: Packed<'a>,
    name_uris: Packed<'a>,
    flags: Packed<'a>,
    uris: Strings<'a>,
    prefixes: Strings<'a>,
    binding_uris: Packed<'a>,
}

impl<'a> Names<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let spellings = Strings::read(reader)?;
        let mut column = |field| Packed::column(reader, field, spellings.len());
        let (kinds, local_starts) = (column("kind")?, column("local name")?);
        let (name_uris, flags) = (column("namespace")?, column("name flag")?);
        let (uris, prefixes) = (Strings::read(reader)?, Strings::read(reader)?);
        let binding_uris = Packed::column(reader, "namespace", prefixes.len())?;
        reader.check(kinds.ascends_within(Kind::Attribute as u32), "kind")?;
        Ok(Self { spellings, kinds, local_starts, name_uris, flags, uris, prefixes, binding_uris })
    }

    pub fn len(&self) -> u32 {
        self.spellings.len()
    }

    #[inline]
    pub fn kind(&self, name: NameId) -> Kind {
        Kind::STORED[self.kinds.get(name.0) as usize]
    }

    /// The name as the document writes it, prefix and all.
    #[inline]
    pub fn spelling(&self, name: NameId) -> &'a str {
        self.spellings.get(name.0)
    }

    pub fn local(&self, name: NameId) -> &'a str {
        &self.spelling(name)[self.local_starts.get(name.0) as usize..]
    }

    pub fn prefix(&self, name: NameId) -> &'a str {
        &self.spelling(name)[..self.local_starts.get(name.0).saturating_sub(1) as usize]
    }

    pub fn uri(&self, name: NameId) -> &'a str {
        self.uris.get(self.name_uris.get(name.0))
    }

    /// Whether attributes of this name identify their elements.
    pub fn is_id(&self, name: NameId) -> bool {
        self.flags.get(name.0) & IS_ID != 0
    }

    /// Whether this is a name from HTML that XML and XPath cannot spell, such as `@click` or `o:p`.
    #[inline]
    pub fn is_odd(&self, name: NameId) -> bool {
        self.flags.get(name.0) & IS_ODD != 0
    }

    /// The numbers of the names of one kind.
    pub fn of_kind(&self, kind: Kind) -> Range<u32> {
        let before = |kind: u32| partition_point(0..self.len(), |name| self.kinds.get(name) < kind);
        before(kind as u32)..before(kind as u32 + 1)
    }

    /// The names of one kind with this local part.
    pub fn with_local(&self, kind: Kind, local: &str) -> impl Iterator<Item = NameId> {
        let all = self.of_kind(kind);
        let start = partition_point(all.clone(), |name| self.local(NameId(name)) < local);
        (start..all.end).map(NameId).take_while(move |&name| self.local(name) == local)
    }

    pub fn binding_count(&self) -> u32 {
        self.prefixes.len()
    }

    /// The prefix and the URI.
    pub fn binding(&self, binding: BindingId) -> (&'a str, &'a str) {
        (self.prefixes.get(binding.0), self.uris.get(self.binding_uris.get(binding.0)))
    }

    /// Every way in which the documents bind `prefix`.
    pub fn bindings_of(&self, prefix: &str) -> impl Iterator<Item = BindingId> {
        let count = self.binding_count();
        let start = partition_point(0..count, |binding| self.prefixes.get(binding) < prefix);
        (start..count)
            .take_while(move |&binding| self.prefixes.get(binding) == prefix)
            .map(BindingId)
    }
}

/// A name as the builder holds it. The derived order is the table's.
#[cfg(feature = "build")]
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlainName {
    pub kind: Kind,
    pub local: String,
    pub prefix: String,
    pub uri: String,
    pub is_id: bool,
}

#[cfg(feature = "build")]
impl PlainName {
    fn flags(&self) -> u32 {
        let is_odd = self.kind == Kind::Attribute
            && self.prefix.is_empty()
            && self.local == "xmlns"
            || self.local.char_indices().any(|(at, c)| !crate::characters::fits_local_name(at, c));
        u32::from(self.is_id) * IS_ID + u32::from(is_odd) * IS_ODD
    }
}

/// Writes sorted names and sorted pairs of prefix and URI.
#[cfg(feature = "build")]
pub fn write(out: &mut crate::format::Writer, names: &[&PlainName], bindings: &[(&str, &str)]) {
    let mut uris: Vec<&str> = names.iter().map(|name| name.uri.as_str()).collect();
    uris.extend(bindings.iter().map(|(_, uri)| uri));
    uris.sort_unstable();
    uris.dedup();
    let uri_number = |uri: &str| uris.partition_point(|&other| other < uri) as u32;
    let spell = |name: &&PlainName| match name.prefix.as_str() {
        "" => name.local.clone(),
        prefix => format!("{prefix}:{}", name.local),
    };
    let spellings: Vec<String> = names.iter().map(spell).collect();
    Strings::write(out, spellings.iter().map(String::as_str));
    Packed::write(out, names.iter().map(|name| name.kind as u32));
    Packed::write(
        out,
        spellings.iter().zip(names).map(|(all, name)| (all.len() - name.local.len()) as u32),
    );
    Packed::write(out, names.iter().map(|name| uri_number(&name.uri)));
    Packed::write(out, names.iter().map(|name| name.flags()));
    Strings::write(out, uris.iter().copied());
    Strings::write(out, bindings.iter().map(|(prefix, _)| *prefix));
    Packed::write(out, bindings.iter().map(|(_, uri)| uri_number(uri)));
}
