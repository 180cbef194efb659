//! Goes between the ranks of one class and its nodes.

use crate::index::{ClassId, Kind, Node, Tree};
use crate::succinct::{Cursor, List};

/// A cursor on a list without repeats, which finds values from wherever it stands.
struct Finger<'t> {
    cursor: Cursor<'t>,
    /// Every value before the cursor is less than this.
    floor: u32,
}

impl<'t> Finger<'t> {
    fn new(list: List<'t>) -> Self {
        Self { cursor: list.cursor(), floor: 0 }
    }

    #[inline]
    fn get(&mut self, index: u32) -> u32 {
        self.floor = self.cursor.get(index);
        self.floor
    }

    /// How many values are less than `value`.
    #[inline]
    fn rank(&mut self, value: u32) -> u32 {
        if value >= self.floor {
            self.cursor.seek(value);
        } else {
            self.cursor.jump(value);
        }
        self.floor = value;
        self.cursor.index()
    }
}

/// It moves anywhere, and short moves forward are cheapest.
pub struct ClassCursor<'t> {
    tree: &'t Tree<'t>,
    class: ClassId,
    is_attribute: bool,
    /// The class's own positions, or those of the attributes' elements.
    positions: Finger<'t>,
    /// From attributes to their elements, unless each element has one.
    owners: Option<Finger<'t>>,
}

impl<'t> ClassCursor<'t> {
    pub fn new(tree: &'t Tree<'t>, class: ClassId) -> Self {
        let classes = &tree.classes;
        let owner = classes.parent(class).filter(|_| tree.class_kind(class) == Kind::Attribute);
        Self {
            tree,
            class,
            is_attribute: owner.is_some(),
            positions: Finger::new(classes.nodes(owner.unwrap_or(class))),
            owners: owner.and_then(|_| classes.links(class)).map(Finger::new),
        }
    }

    #[inline]
    pub fn node(&mut self, rank: u32) -> Node {
        if self.is_attribute {
            self.attribute(rank)
        } else {
            Node::branch(self.positions.get(rank))
        }
    }

    fn attribute(&mut self, rank: u32) -> Node {
        let position =
            self.positions.get(self.owners.as_mut().map_or(rank, |owners| owners.get(rank)));
        let mut attributes = self.tree.labels.attributes(self.tree.shape(position));
        Node::attribute(
            position,
            attributes.position(|class| class == self.class).unwrap_or(0) as u32,
        )
    }

    /// How many nodes of the class come before `bound`.
    pub fn rank(&mut self, bound: Node) -> u32 {
        if !self.is_attribute {
            return self.positions.rank(bound.position() + u32::from(!bound.is_branch()));
        }
        let owner = self.positions.rank(bound.position());
        let rank = self.owners.as_mut().map_or(owner, |owners| owners.rank(owner));
        let inside = !bound.is_branch() && rank < self.tree.classes.count(self.class);
        rank + u32::from(inside && self.attribute(rank) < bound)
    }

    /// Appends the nodes of a class of branches that lie inside the branch at `position`.
    #[inline]
    pub fn append_inside(&mut self, position: u32, out: &mut Vec<Node>) {
        self.positions.rank(position);
        let (finger, close) = (&mut self.positions, self.tree.parens.find_close(position));
        while let Some(next) = finger.cursor.peek().filter(|&next| next < close) {
            out.push(Node::branch(next));
            finger.cursor.next();
        }
        finger.floor = close;
    }
}
