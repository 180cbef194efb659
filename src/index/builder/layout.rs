//! Sorts the collected nodes into classes, and puts their values in the classes' order.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::Structure;
use super::columns::{self, Leaves};
use super::tags::Tag;
use crate::format::FileWriter;
use crate::index::classes::{self, PlainClass};
use crate::index::labels::{self, PlainShape};
use crate::index::text::PlainText;

/// How many path classes a collection may have before they are pooled. A class costs some 30 bytes,
/// and about as much time in a query as 16 nodes do.
fn class_budget(nodes: usize) -> usize {
    256 + nodes / 16
}

/// Writes the names, classes, labels and numbers, and returns the value stream.
pub fn write(
    file: &mut FileWriter,
    mut structure: Structure,
    leaves: Leaves,
    pooled: Option<bool>,
) -> PlainText {
    let tags = std::mem::take(&mut structure.tags).write(file, &structure.branches);
    let nodes = structure.branches.len() + structure.values.ends.len();
    let budget = if pooled.is_some() { usize::MAX } else { class_budget(nodes) };
    let mut layout = Layout::new(pooled == Some(true));
    if !layout.fill(&structure, &tags, budget) {
        layout = Layout::new(true);
        layout.fill(&structure, &tags, usize::MAX);
    }
    layout.renumber();
    let values = layout.order_values(&structure.values);
    file.section("labels", |out| labels::write(out, &layout.labels, &layout.shapes));
    classes::write(file, &layout.classes, layout.pooled);
    file.section("numbers", |out| columns::write(out, &layout.classes, &leaves, &values));
    values
}

struct Layout<'t> {
    pooled: bool,
    /// In order of first appearance, until they are renumbered.
    classes: Vec<PlainClass>,
    /// By parent class and name.
    class_numbers: HashMap<(u32, u32), u32, RandomState>,
    shapes: Vec<PlainShape<'t>>,
    /// By parent class and tag.
    shape_numbers: HashMap<(u32, u32), u32, RandomState>,
    labels: Vec<u32>,
    /// The class of each value, in document order.
    value_classes: Vec<u32>,
}

impl<'t> Layout<'t> {
    fn new(pooled: bool) -> Self {
        Self {
            pooled,
            classes: vec![PlainClass::default()],
            class_numbers: HashMap::default(),
            shapes: vec![PlainShape { class: 0, attributes: Vec::new(), bindings: &[] }],
            shape_numbers: HashMap::default(),
            labels: Vec::new(),
            value_classes: Vec::new(),
        }
    }

    /// Places every node, unless that takes more than `budget` classes.
    fn fill(&mut self, structure: &Structure, tags: &'t [Tag], budget: usize) -> bool {
        // The class and the rank of each open branch.
        let mut open: Vec<(u32, u32)> = Vec::new();
        let words = structure.parens.words();
        for position in 0..structure.parens.len() as u32 {
            if words[position as usize / 64] >> (position % 64) & 1 == 0 {
                open.pop();
                continue;
            }
            let preorder = self.labels.len();
            let tag = structure.branches[preorder];
            let shape = match open.last() {
                Some(&(parent, _)) => self.shape(if self.pooled { 0 } else { parent }, tag, tags),
                None => 0,
            };
            self.labels.push(shape);
            let PlainShape { class: number, attributes, .. } = &self.shapes[shape as usize];
            let class = &mut self.classes[*number as usize];
            let rank = class.count;
            class.count += 1;
            class.seams |= structure.seams[preorder];
            class.nodes.push(position);
            class.links.extend(open.last().filter(|_| !self.pooled).map(|&(_, parent)| parent));
            open.push((*number, rank));
            if tags[tag as usize].has_value {
                self.value_classes.push(*number);
            }
            for &attribute in attributes {
                self.value_classes.push(attribute);
                self.classes[attribute as usize].count += 1;
                self.classes[attribute as usize].links.push(rank);
            }
            if self.classes.len() > budget {
                return false;
            }
        }
        true
    }

    fn shape(&mut self, parent: u32, tag: u32, tags: &'t [Tag]) -> u32 {
        if let Some(&shape) = self.shape_numbers.get(&(parent, tag)) {
            return shape;
        }
        let Tag { name, attributes, bindings, .. } = &tags[tag as usize];
        let class = self.class(parent, *name);
        let attributes = attributes.iter().map(|&name| self.class(class, name)).collect();
        let shape = self.shapes.len() as u32;
        self.shapes.push(PlainShape { class, attributes, bindings });
        self.shape_numbers.insert((parent, tag), shape);
        shape
    }

    fn class(&mut self, parent: u32, name: u32) -> u32 {
        *self.class_numbers.entry((parent, name)).or_insert_with(|| {
            self.classes.push(PlainClass { name, parent, ..PlainClass::default() });
            self.classes.len() as u32 - 1
        })
    }

    /// Numbers the classes in the summary's preorder. A parent already comes before its children.
    fn renumber(&mut self) {
        let mut sizes = vec![1; self.classes.len()];
        for (old, class) in self.classes.iter().enumerate().skip(1).rev() {
            sizes[class.parent as usize] += sizes[old];
        }
        let (mut numbers, mut next_free) = (vec![0; sizes.len()], vec![1; sizes.len()]);
        for (old, class) in self.classes.iter_mut().enumerate() {
            if old > 0 {
                let parent = class.parent as usize;
                numbers[old] = next_free[parent];
                next_free[parent] += sizes[old];
                next_free[old] = numbers[old] + 1;
                class.parent = numbers[parent];
            }
            class.end = numbers[old] + sizes[old];
        }
        let mut classes: Vec<_> = numbers.iter().zip(self.classes.drain(..)).collect();
        classes.sort_unstable_by_key(|&(number, _)| number);
        self.classes = classes.into_iter().map(|(_, class)| class).collect();
        let in_shapes = self
            .shapes
            .iter_mut()
            .flat_map(|shape| shape.attributes.iter_mut().chain([&mut shape.class]));
        for class in in_shapes.chain(&mut self.value_classes) {
            *class = numbers[*class as usize];
        }
    }

    /// Values of one name lie together, so a search in them covers one range of the stream.
    fn order_values(&mut self, values: &PlainText) -> PlainText {
        let mut counts = vec![0; self.classes.len()];
        self.value_classes.iter().for_each(|&class| counts[class as usize] += 1);
        let mut with_values: Vec<usize> =
            (0..counts.len()).filter(|&class| counts[class] > 0).collect();
        with_values.sort_by_key(|&class| self.classes[class].name);
        let mut first = 0;
        for class in with_values {
            self.classes[class].first_value = first;
            first += counts[class];
        }
        let mut next: Vec<u32> = self.classes.iter().map(|class| class.first_value).collect();
        let mut order = vec![0; values.ends.len()];
        for (value, &class) in (0u32..).zip(&self.value_classes) {
            order[next[class as usize] as usize] = value;
            next[class as usize] += 1;
        }
        let mut text = String::with_capacity(values.text.len());
        let append = |value: u32| {
            text.push_str(values.segment(value));
            text.len() as u32
        };
        let ends = order.into_iter().map(append).collect();
        PlainText { text, ends }
    }
}
