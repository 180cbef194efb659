//! What an index holds, in figures.

use serde::Serialize;

use super::{ClassId, Index, Kind};

/// What [`Index::info`] reports.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Info {
    pub format_version: u32,
    pub bytes: u64,
    /// The kind of index of the text in elements: `words`, `fm` or `runs`.
    pub text_index: &'static str,
    /// That of the attributes, comments and instructions.
    pub value_index: &'static str,
    pub documents: Vec<String>,
    pub elements: u64,
    pub attributes: u64,
    pub comments: u64,
    pub instructions: u64,
    /// Distinct names of elements and attributes.
    pub names: u32,
    pub path_classes: u32,
    /// Whether paths were so many that nodes are grouped by name alone.
    pub pooled: bool,
    pub sections: Vec<SectionInfo>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SectionInfo {
    pub name: String,
    pub bytes: u64,
}

impl Index<'_> {
    pub fn info(&self) -> Info {
        let (tree, mut counts) = (&self.tree, [0; Kind::STORED.len()]);
        for class in (0..tree.classes.len()).map(ClassId) {
            counts[tree.class_kind(class) as usize] += u64::from(tree.classes.count(class));
        }
        let names = |kind| tree.names.of_kind(kind).len() as u32;
        let section = |(name, bytes): (&str, u64)| SectionInfo { name: name.into(), bytes };
        Info {
            format_version: crate::format::VERSION,
            bytes: self.len,
            text_index: self.text_kinds[0],
            value_index: self.text_kinds[1],
            documents: tree.documents.iter().map(String::from).collect(),
            elements: counts[Kind::Element as usize],
            attributes: counts[Kind::Attribute as usize],
            comments: counts[Kind::Comment as usize],
            instructions: counts[Kind::Instruction as usize],
            names: names(Kind::Element) + names(Kind::Attribute),
            path_classes: tree.classes.len(),
            pooled: tree.classes.pooled(),
            sections: self.file.sizes().map(section).collect(),
        }
    }
}
