//! Joins a class at a time. Members go between a class and its parent along the class's links, which
//! is one pass over a sorted list, or a jump for each member where they are few. A whole class costs nothing.

use crate::index::{ClassId, Classes, Kind, Tree};
use crate::query::sets::{ClassSet, Part, SetOp};
use crate::succinct::{BATCH, BitSet};

/// A jump in a list costs about as much as this many steps along it.
const JUMP: u32 = 16;

/// The members of `within` whose parents are in `parents`.
fn down(classes: &Classes, parents: &Part, within: &Part) -> Option<Part> {
    let Some(parent_ranks) = &parents.ranks else { return Some(within.clone()) };
    let class = within.class;
    let children = match classes.links(class) {
        None => Some(Part { class, ..parents.clone() }),
        Some(links) if within.len.min(links.len() / JUMP) <= parents.len => {
            if !within.fills(links) {
                let is_kept = |_, parent| parent_ranks.contains(parent);
                return within.retain(classes, Some(links), is_kept);
            }
            Part::new(classes, class, links.indexes_of(parent_ranks))
        }
        Some(links) => {
            let (mut cursor, mut ranks) = (links.cursor(), BitSet::new(links.len()));
            for parent in parent_ranks.iter() {
                if cursor.seek(parent) == Some(parent) {
                    let first = cursor.index();
                    cursor.seek(parent + 1);
                    ranks.insert_range(first..cursor.index());
                }
            }
            Part::new(classes, class, ranks)
        }
    };
    Part::combine(classes, children.as_ref(), SetOp::And, Some(within))
}

/// The parents of `children`.
fn up(classes: &Classes, children: &Part) -> Option<Part> {
    let class = classes.parent(children.class)?;
    let Some(links) = classes.links(children.class) else {
        return Some(Part { class, ..children.clone() });
    };
    if children.ranks.is_none() && classes.parent_count(children.class) == classes.count(class) {
        return Part::whole(classes, class);
    }
    let mut parents = BitSet::new(classes.count(class));
    children.scatter(links, &mut parents);
    Part::new(classes, class, parents)
}

pub fn children(classes: &Classes, from: &ClassSet, within: &ClassSet) -> ClassSet {
    within.narrow(&mut |part| down(classes, from.part(classes.parent(part.class)?)?, part))
}

/// The classes from below `top` down to the parent of `class`, lowest first.
fn between(classes: &Classes, top: Option<ClassId>, class: ClassId, out: &mut Vec<ClassId>) {
    let above = std::iter::successors(classes.parent(class), |&class| classes.parent(class));
    out.extend(above.take_while(|&class| Some(class) != top));
}

pub fn descendants(classes: &Classes, from: &ClassSet, within: &ClassSet) -> ClassSet {
    // For each class above the one in hand, its nodes that are in `from` or below one that is.
    let mut chain: Vec<(ClassId, Option<Part>)> = Vec::new();
    let mut missing = Vec::new();
    within.narrow(&mut |part| {
        while chain.pop_if(|(class, _)| classes.end(*class) <= part.class).is_some() {}
        between(classes, chain.last().map(|&(class, _)| class), part.class, &mut missing);
        while let Some(class) = missing.pop() {
            let own = from.part(class);
            let inherited = match chain.last() {
                Some((_, Some(parents))) if own.is_none_or(|own| own.ranks.is_some()) => {
                    Part::whole(classes, class).and_then(|all| down(classes, parents, &all))
                }
                _ => None,
            };
            chain.push((class, Part::combine(classes, own, SetOp::Or, inherited.as_ref())));
        }
        down(classes, chain.last()?.1.as_ref()?, part)
    })
}

/// Which of a node's ancestors in a set are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Parent,
    Nearest,
    All,
}

struct Level {
    class: ClassId,
    /// Its nodes that have been reached from below.
    reached: Option<Part>,
    /// Whether reaching it can add to the result.
    matters: bool,
}

pub fn ancestors(classes: &Classes, from: &ClassSet, within: &ClassSet, reach: Reach) -> ClassSet {
    let (mut chain, mut missing, mut parts) = (Vec::<Level>::new(), Vec::new(), Vec::new());
    // Going backward through the summary, a class is left after all those below it.
    for source in from.parts().iter().rev().map(|part| Some(part.class)).chain([None]) {
        while let Some(Level { class, reached, .. }) =
            chain.pop_if(|level| Some(level.class) > source)
        {
            let (reached, wanted) = (reached.as_ref(), within.part(class));
            parts.extend(Part::combine(classes, reached, SetOp::And, wanted));
            let Some(parent) = chain.last_mut().filter(|parent| parent.matters) else { continue };
            let passing = match reach {
                Reach::Parent => None,
                Reach::Nearest => Part::combine(classes, reached, SetOp::Minus, wanted),
                Reach::All => reached.cloned(),
            };
            let rising = Part::combine(classes, passing.as_ref(), SetOp::Or, from.part(class));
            let parents = rising.and_then(|rising| up(classes, &rising));
            parent.reached =
                Part::combine(classes, parent.reached.as_ref(), SetOp::Or, parents.as_ref());
        }
        let top = chain.last().map(|level| level.class);
        if let Some(source) = source.filter(|_| source != top) {
            missing.push(source);
            between(classes, top, source, &mut missing);
            while let Some(class) = missing.pop() {
                let above =
                    reach != Reach::Parent && chain.last().is_some_and(|level| level.matters);
                chain.push(Level {
                    class,
                    reached: None,
                    matters: above || within.part(class).is_some(),
                });
            }
        }
    }
    parts.reverse();
    ClassSet::new(parts)
}

/// Takes a batch of members: their ranks, their parents' ranks, and their places in document order.
type Visit<'v> = &'v mut dyn FnMut(&[u32], &[u32], &[u32]);

/// The members of `within` that have a sibling in `from` before them, if `following`, or else after them.
pub fn siblings(tree: &Tree, from: &ClassSet, within: &ClassSet, following: bool) -> ClassSet {
    let classes = &tree.classes;
    // With places turned round for `following`, a member of `from` must have the greater one.
    let flip = if following { u32::MAX } else { 0 };
    let is_branch = |class: &ClassId| tree.class_kind(*class) != Kind::Attribute;
    // Inside one class the ranks serve as places, which spares reading the positions.
    let places = |part: &Part, by_rank: bool, visit: Visit| {
        let (mut nodes, mut positions) = (classes.nodes(part.class).cursor(), [0; BATCH]);
        part.batches(classes.links(part.class), &mut |ranks, parents| {
            if !by_rank {
                nodes.get_many(ranks, &mut positions);
            }
            visit(ranks, parents, if by_rank { ranks } else { &positions });
        });
    };
    // For the parent classes above the one in hand: under each parent, the greatest place in `from`.
    let mut chain: Vec<(ClassId, bool, Vec<u32>)> = Vec::new();
    within.narrow(&mut |part| {
        let parent = classes.parent(part.class).filter(|_| is_branch(&part.class))?;
        while chain.pop_if(|(class, ..)| classes.end(*class) <= part.class).is_some() {}
        if chain.last().is_none_or(|&(class, ..)| class != parent) {
            let involved = |class: &ClassId| from.part(*class).or(within.part(*class)).is_some();
            let involved: Vec<_> =
                classes.children(parent).filter(is_branch).filter(involved).collect();
            let (by_rank, mut edges) = (involved.len() == 1, Vec::new());
            for source in involved.into_iter().filter_map(|class| from.part(class)) {
                edges.resize(classes.count(parent) as usize, 0);
                let edges = edges.as_mut_slice();
                places(source, by_rank, &mut |_, parents, places| {
                    for at in 0..parents.len() {
                        let (edge, place) = (&mut edges[parents[at] as usize], places[at] ^ flip);
                        *edge = if place > *edge { place } else { *edge };
                    }
                });
            }
            chain.push((parent, by_rank, edges));
        }
        let (_, by_rank, edges) = chain.last().filter(|(.., edges)| !edges.is_empty())?;
        let (edges, mut kept) = (edges.as_slice(), BitSet::new(classes.count(part.class)));
        places(part, *by_rank, &mut |ranks, parents, places| {
            for at in 0..ranks.len() {
                kept.insert_if(ranks[at], edges[parents[at] as usize] > places[at] ^ flip);
            }
        });
        Part::new(classes, part.class, kept)
    })
}
