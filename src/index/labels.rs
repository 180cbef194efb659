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
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let labels = Self {
            labels: Packed::read(reader, "label")?,
            classes: Packed::read(reader, "class")?,
            attribute_starts: Packed::read(reader, "attribute list")?,
            attributes: Packed::read(reader, "attribute")?,
            binding_starts: Packed::read(reader, "declaration list")?,
            bindings: Packed::read(reader, "declaration")?,
        };
        let starts = [labels.attribute_starts, labels.binding_starts];
        let shapes = Some(labels.classes.len());
        reader.check(
            starts.iter().all(|starts| starts.len().checked_sub(1) == shapes),
            "shape count",
        )?;
        Ok(labels)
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
