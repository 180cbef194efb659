//! What each branch is. Its label, one packed number in preorder, names a *shape*: a path class,
//! the classes of the start tag's attributes in their order, and its namespace declarations.
//! `<a x="1"/>` and `<a x="2"/>` on one path share a shape. A label takes `log(shapes)` bits.

use super::{BindingId, ClassId};
use crate::Result;
use crate::format::Reader;
use crate::succinct::Packed;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ShapeId(u32);

pub struct Labels<'a> {
    labels: Packed<'a>,
    classes: Packed<'a>,
    attribute_starts: Packed<'a>,
    attributes: Packed<'a>,
    binding_starts: Packed<'a>,
    bindings: Packed<'a>,
}

impl<'a> Labels<'a> {
    /// Reads the labels of so many `branches`, whose shapes choose among so many classes.
    pub fn read(reader: &mut Reader<'a>, branches: u32, class_count: u32) -> Result<Self> {
        let labels = Packed::column(reader, "label", branches)?;
        let classes = Packed::read(reader, "class")?;
        let shapes = classes.len();
        let mut lists = |field| {
            let starts = Packed::column(reader, field, shapes + 1)?;
            let all = Packed::column(reader, field, starts.get(shapes))?;
            let is_bounded = all.is_backed() || all.len() <= shapes;
            reader
                .check(is_bounded && starts.ascends_within(all.len()), field)
                .map(|()| (starts, all))
        };
        let ((attribute_starts, attributes), (binding_starts, bindings)) =
            (lists("attribute list")?, lists("declaration list")?);
        reader.check(classes.is_below(class_count) && attributes.is_below(class_count), "class")?;
        Ok(Self { labels, classes, attribute_starts, attributes, binding_starts, bindings })
    }

    /// The number of branches.
    pub fn len(&self) -> u32 {
        self.labels.len()
    }

    #[inline]
    pub fn shape(&self, preorder: u32) -> ShapeId {
        ShapeId(self.labels.get(preorder))
    }

    #[inline]
    pub fn class(&self, shape: ShapeId) -> ClassId {
        ClassId(self.classes.get(shape.0))
    }

    #[inline]
    pub fn attributes(&self, shape: ShapeId) -> impl ExactSizeIterator<Item = ClassId> {
        self.attribute_starts.range(shape.0).map(|at| ClassId(self.attributes.get(at)))
    }

    #[inline]
    pub fn attribute(&self, shape: ShapeId, number: u32) -> ClassId {
        ClassId(self.attributes.get(self.attribute_starts.get(shape.0) + number))
    }

    #[inline]
    pub fn bindings(&self, shape: ShapeId) -> impl Iterator<Item = BindingId> {
        self.binding_starts.range(shape.0).map(|at| BindingId(self.bindings.get(at)))
    }
}

/// A shape as the builder holds it.
#[cfg(feature = "build")]
pub struct PlainShape<'a> {
    pub class: u32,
    pub attributes: Vec<u32>,
    pub bindings: &'a [u32],
}

#[cfg(feature = "build")]
pub fn write(out: &mut crate::format::Writer, labels: &[u32], shapes: &[PlainShape]) {
    Packed::write(out, labels.iter().copied());
    Packed::write(out, shapes.iter().map(|shape| shape.class));
    let attributes = shapes.iter().map(|shape| shape.attributes.as_slice()).collect();
    let bindings = shapes.iter().map(|shape| shape.bindings).collect();
    for lists in [attributes, bindings] as [Vec<&[u32]>; 2] {
        let ends = lists.iter().scan(0, |end, list| {
            *end += list.len() as u32;
            Some(*end)
        });
        Packed::write(out, std::iter::once(0).chain(ends));
        Packed::write(out, lists.iter().flat_map(|list| list.iter().copied()));
    }
}
