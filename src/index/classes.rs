//! Path classes: the nodes that have the same names all the way from their document.
//!
//! The classes form a tree, the *summary*, and are numbered in its preorder, so the classes below one
//! are a range. Inside its class a node has a *rank*, in document order. Each class has two sorted lists:
//!
//! - `nodes`: the position of each node. Attributes have none.
//! - `links`: the rank of each node's parent in the parent class. It is left out where every parent has
//!   exactly one such child.
//!
//! In `<a><b/><b><c/></b></a>`, class `/a/b` has the nodes 2 and 4 and the links 0 and 0; class `/a/b/c`
//! has the link 1. On XMark the two lists take about 9 bits a node.
//!
//! Where paths are nearly as many as nodes the classes are *pooled*: one to each name, all directly
//! below the documents' class and without links, each with its own attribute classes as before.

use super::{Kind, NameId, Names};
use crate::Result;
use crate::format::{File, Reader};
use crate::succinct::{List, Lists, Packed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClassId(pub u32);

impl ClassId {
    pub const DOCUMENTS: Self = Self(0);
}

pub struct Classes<'a> {
    pooled: bool,
    names: Packed<'a>,
    parents: Packed<'a>,
    ends: Packed<'a>,
    counts: Packed<'a>,
    parent_counts: Packed<'a>,
    first_values: Packed<'a>,
    seams: Packed<'a>,
    nodes: Lists<'a>,
    links: Lists<'a>,
}

impl<'a> Classes<'a> {
    pub fn open(file: &mut File<'a>) -> Result<Self> {
        let reader: &mut Reader = &mut file.section("summary")?;
        let (pooled, names) = (reader.u32("layout")? == 1, Packed::read(reader, "name")?);
        reader.check(names.len() > 0, "name")?;
        let mut column = |field| Packed::column(reader, field, names.len());
        Ok(Self {
            pooled,
            names,
            parents: column("parent")?,
            ends: column("end")?,
            counts: column("count")?,
            parent_counts: column("count of parents")?,
            first_values: column("first value")?,
            seams: column("seam flag")?,
            nodes: Lists::read(&mut file.section("nodes")?, names.len())?,
            links: Lists::read(&mut file.section("links")?, names.len())?,
        })
    }

    /// Whether the classes form a tree, and share out exactly so many `branches` and `values`. Then walks
    /// in the summary end, and no count asks for more memory than the file's size accounts for.
    pub fn fit(&self, names: &Names, branches: u32, values: u32) -> bool {
        let (mut in_tree, mut with_values) = (0, 0);
        let each_fits = (0..self.len()).map(ClassId).all(|class| {
            let (name, count, end) = (self.name(class), self.count(class), self.end(class));
            if name.0 >= names.len() {
                return false;
            }
            let (kind, listed) = (names.kind(name), self.nodes(class).len());
            let is_attribute = kind == Kind::Attribute;
            in_tree += u64::from(listed);
            with_values += if kind > Kind::Element { u64::from(count) } else { 0 };
            let is_placed = match self.parent(class) {
                None => end.0 == self.len(),
                Some(parent) => {
                    let is_linked = match self.links(class) {
                        Some(links) => links.len() == count,
                        None => self.pooled && !is_attribute || count == self.count(parent),
                    };
                    parent < class && class < end && end <= self.end(parent) && is_linked
                }
            };
            is_placed && listed == if is_attribute { 0 } else { count }
        });
        each_fits && in_tree == u64::from(branches) && with_values == u64::from(values)
    }

    pub fn len(&self) -> u32 {
        self.names.len()
    }

    pub fn pooled(&self) -> bool {
        self.pooled
    }

    #[inline]
    pub fn name(&self, class: ClassId) -> NameId {
        NameId(self.names.get(class.0))
    }

    #[inline]
    pub fn parent(&self, class: ClassId) -> Option<ClassId> {
        (class != ClassId::DOCUMENTS).then(|| ClassId(self.parents.get(class.0)))
    }

    /// The first class after those below `class`.
    #[inline]
    pub fn end(&self, class: ClassId) -> ClassId {
        ClassId(self.ends.get(class.0))
    }

    pub fn children(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        let end = self.end(class);
        let inside = move |child: ClassId| (child < end).then_some(child);
        std::iter::successors(inside(ClassId(class.0 + 1)), move |&child| inside(self.end(child)))
    }

    /// How many nodes the class has.
    #[inline]
    pub fn count(&self, class: ClassId) -> u32 {
        self.counts.get(class.0)
    }

    /// How many distinct parents its nodes have. It is zero for a class without links.
    #[inline]
    pub fn parent_count(&self, class: ClassId) -> u32 {
        self.parent_counts.get(class.0)
    }

    /// The segment of the value stream for rank 0 of a class of attributes, comments or instructions.
    #[inline]
    pub fn first_value(&self, class: ClassId) -> u32 {
        self.first_values.get(class.0)
    }

    /// Whether a word runs across a tag inside any of its nodes.
    pub fn has_seams(&self, class: ClassId) -> bool {
        self.seams.get(class.0) == 1
    }

    #[inline]
    pub fn nodes(&self, class: ClassId) -> List<'_> {
        self.nodes.get(class.0)
    }

    /// The parents' ranks, or `None` where each node's is its own.
    #[inline]
    pub fn links(&self, class: ClassId) -> Option<List<'_>> {
        Some(self.links.get(class.0)).filter(|links| links.len() > 0)
    }

    /// How many of its nodes have a parent whose rank is below `parent_rank`.
    #[inline]
    pub fn rank_under(&self, class: ClassId, parent_rank: u32) -> u32 {
        self.links(class).map_or(parent_rank, |links| links.rank(parent_rank))
    }
}

/// A class as the builder holds it.
#[cfg(feature = "build")]
#[derive(Default)]
pub struct PlainClass {
    pub name: u32,
    pub parent: u32,
    pub end: u32,
    pub count: u32,
    pub first_value: u32,
    pub seams: bool,
    pub nodes: Vec<u32>,
    pub links: Vec<u32>,
}

/// Writes classes that are in the summary's preorder.
#[cfg(feature = "build")]
pub fn write(file: &mut crate::format::FileWriter, classes: &[PlainClass], pooled: bool) {
    use crate::succinct::ListsBuilder;

    let count_parents = |class: &PlainClass| class.links.chunk_by(u32::eq).count() as u32;
    let parent_counts: Vec<u32> = classes.iter().map(count_parents).collect();
    file.section("summary", |out| {
        out.u32(pooled.into());
        Packed::write(out, classes.iter().map(|class| class.name));
        Packed::write(out, classes.iter().map(|class| class.parent));
        Packed::write(out, classes.iter().map(|class| class.end));
        Packed::write(out, classes.iter().map(|class| class.count));
        Packed::write(out, parent_counts.iter().copied());
        Packed::write(out, classes.iter().map(|class| class.first_value));
        Packed::write(out, classes.iter().map(|class| class.seams.into()));
    });
    let (mut nodes, mut links) = (ListsBuilder::default(), ListsBuilder::default());
    for (class, &parents) in classes.iter().zip(&parent_counts) {
        let one_each = parents == class.count && parents == classes[class.parent as usize].count;
        nodes.push(&class.nodes);
        links.push(if one_each { &[] } else { &class.links });
    }
    file.section("nodes", |out| nodes.write(out));
    file.section("links", |out| links.write(out));
}
