//! The distinct start tags, values aside: one hash look-up for each element read.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::format::FileWriter;
use crate::index::Kind;
use crate::index::names::{self, PlainName, XML_NAMESPACE};
use crate::input::{Attribute, Binding, Name};

struct PlainTag {
    name: PlainName,
    attributes: Vec<PlainName>,
    bindings: Vec<(String, String)>,
}

/// A tag by the numbers that its parts have in the index.
#[derive(Default)]
pub struct Tag {
    pub name: u32,
    /// Whether the node has a value of its own, as a comment or an instruction does.
    pub has_value: bool,
    pub attributes: Vec<u32>,
    pub bindings: Vec<u32>,
}

#[derive(Default)]
pub struct Tags {
    numbers: HashMap<Box<[u8]>, u32, RandomState>,
    tags: Vec<PlainTag>,
    key: Vec<u8>,
}

impl Tags {
    pub fn intern(
        &mut self,
        kind: Kind,
        name: Name,
        bindings: &[Binding],
        attributes: &[Attribute],
    ) -> u32 {
        self.key.clear();
        self.key_part(kind as u8, &[name.prefix, name.local, name.uri]);
        for Attribute { name, is_id, .. } in attributes {
            self.key_part(if *is_id { b'i' } else { b'a' }, &[name.prefix, name.local, name.uri]);
        }
        for binding in bindings {
            self.key_part(b'n', &[binding.prefix, binding.uri]);
        }
        if let Some(&number) = self.numbers.get(self.key.as_slice()) {
            return number;
        }
        let number = self.tags.len() as u32;
        self.numbers.insert(self.key.as_slice().into(), number);
        self.tags.push(PlainTag {
            name: plain(kind, name, false),
            attributes: attributes
                .iter()
                .map(|a| plain(Kind::Attribute, a.name, a.is_id))
                .collect(),
            bindings: bindings.iter().map(|b| (b.prefix.into(), b.uri.into())).collect(),
        });
        number
    }

    /// Each string ends in a byte that UTF-8 never has.
    fn key_part(&mut self, sort: u8, strings: &[&str]) {
        self.key.push(sort);
        for string in strings {
            self.key.extend_from_slice(string.as_bytes());
            self.key.push(0xFF);
        }
    }

    /// Writes the names of the tags in `used`, which leaves out those of abandoned documents.
    pub fn write(self, file: &mut FileWriter, used: &[u32]) -> Vec<Tag> {
        let mut kept = vec![None; self.tags.len()];
        used.iter().for_each(|&tag| kept[tag as usize] = Some(&self.tags[tag as usize]));
        let document = plain(Kind::Document, Name { prefix: "", local: "", uri: "" }, false);
        let (mut names, mut bindings) = (vec![&document], vec![("xml", XML_NAMESPACE)]);
        for tag in kept.iter().flatten() {
            names.push(&tag.name);
            names.extend(&tag.attributes);
            bindings
                .extend(tag.bindings.iter().map(|(prefix, uri)| (prefix.as_str(), uri.as_str())));
        }
        names.sort_unstable();
        names.dedup();
        bindings.sort_unstable();
        bindings.dedup();
        file.section("names", |out| names::write(out, &names, &bindings));

        let name = |name: &PlainName| names.partition_point(|&other| other < name) as u32;
        let binding = |(prefix, uri): &(String, String)| {
            bindings.partition_point(|&other| other < (prefix.as_str(), uri.as_str())) as u32
        };
        let number = |tag: &PlainTag| Tag {
            name: name(&tag.name),
            has_value: matches!(tag.name.kind, Kind::Comment | Kind::Instruction),
            attributes: tag.attributes.iter().map(name).collect(),
            bindings: tag.bindings.iter().map(binding).collect(),
        };
        kept.iter().map(|tag| tag.map(number).unwrap_or_default()).collect()
    }
}

fn plain(kind: Kind, name: Name, is_id: bool) -> PlainName {
    PlainName {
        kind,
        local: name.local.into(),
        prefix: name.prefix.into(),
        uri: name.uri.into(),
        is_id,
    }
}
