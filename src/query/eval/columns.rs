//! Compares numbers for a whole class at once, as in `[sum(bid) > 10 * @start]`. Each operand becomes a
//! vector by rank: from the index's columns of numbers, along the links, and without reading any text.

use super::{Evaluator, Focus};
use crate::index::{ClassId, Tree};
use crate::query::axes::{Relation, Test};
use crate::query::options::Strategy;
use crate::query::plan::{Function, Op, OpKind, Step, Uses, relative_steps};
use crate::query::sets::{ClassSet, NodeSet, Part};
use crate::query::syntax::ast::Comparison;
use crate::query::value::Type;
use crate::succinct::BitSet;
use crate::{Result, budget};

/// A path is matched for at most so many classes, reaches at most so many, and goes at most so deep.
/// That keeps the work linear.
const MOST: u32 = 16;
/// A vector is worth its length if at least one in so many of its class is asked.
const SHARE: u32 = 32;

/// Numbers, each with the rank of the node that it is for. The ranks do not fall.
struct Owned {
    owners: Vec<u32>,
    values: Vec<f64>,
}

impl Owned {
    /// Each node's first number, or NaN.
    fn firsts(&self, count: u32) -> Vec<f64> {
        let mut firsts = vec![f64::NAN; count as usize];
        for at in (0..self.owners.len()).rev() {
            firsts.as_mut_slice()[self.owners.as_slice()[at] as usize] = self.values.as_slice()[at];
        }
        firsts
    }

    fn has_repeats(&self) -> bool {
        self.owners.windows(2).any(|pair| pair[0] == pair[1])
    }
}

/// The members of one class that are being asked.
#[derive(Clone, Copy)]
struct Asked<'p> {
    part: &'p Part,
    count: u32,
    may_match_paths: bool,
    /// Keeps the first error. An operand that cannot be had as a vector is just `None`.
    failure: &'p std::cell::OnceCell<crate::Error>,
}

impl Evaluator<'_> {
    /// The members of `set` of which `op` surely holds, and those of which it must still be asked.
    pub(super) fn by_columns(&mut self, set: NodeSet, op: &Op) -> Result<(NodeSet, NodeSet)> {
        let (NodeSet::Classes(all), OpKind::Compare(comparison, pair, _)) = (&set, &op.kind) else {
            return Ok((NodeSet::Empty, set));
        };
        let fewest = match self.strategy {
            Strategy::Walk | Strategy::TopDown => u32::MAX,
            Strategy::BottomUp => 1,
            _ => SHARE,
        };
        // Node sets are equal as strings. Equal numbers only show where that may be.
        let is_exact = !comparison.is_equality() || pair.iter().any(|op| op.ty != Type::Nodes);
        let (mut sure, failure) = (Vec::new(), std::cell::OnceCell::new());
        let unsure = all.narrow(&mut |part| {
            let (count, may_match_paths) =
                (self.tree.classes.count(part.class), part.len > all.len() / MOST);
            let asked = Asked { part, count, may_match_paths, failure: &failure };
            let is_worthwhile = part.len >= fewest.max(count / SHARE) && failure.get().is_none();
            let Some(ranks) =
                is_worthwhile.then(|| self.passing(asked, *comparison, pair)).flatten()
            else {
                return Some(part.clone());
            };
            let mut passed = Part::new(&self.tree.classes, part.class, ranks);
            let len = passed.as_ref().map_or(0, |passed| passed.len);
            self.trace.note(&op.span, format_args!("columns of {} compared", part.len), len);
            sure.extend(passed.take_if(|_| is_exact));
            passed
        });
        let sets = (NodeSet::Classes(ClassSet::new(sure)), NodeSet::Classes(unsure));
        failure.into_inner().map_or(Ok(sets), Err)
    }

    fn passing(&mut self, asked: Asked, comparison: Comparison, pair: &[Op; 2]) -> Option<BitSet> {
        let is_set = |side: usize| pair[side].ty == Type::Nodes;
        if is_set(0) && is_set(1) && comparison == Comparison::NotEqual {
            return None;
        }
        let (left, right) = (self.operand(asked, &pair[0])?, self.operand(asked, &pair[1])?);
        // One side's numbers are each tried against the other's only one.
        let (many, comparison, one) = match is_set(1) && (!is_set(0) || right.has_repeats()) {
            true => (right, comparison.mirrored(), left),
            false => (left, comparison, right),
        };
        let fixed = (!one.has_repeats()).then(|| one.firsts(asked.count))?;
        let mut ranks = BitSet::new(asked.count);
        for at in 0..many.owners.len() {
            let (owner, value) = (many.owners.as_slice()[at], many.values.as_slice()[at]);
            ranks.insert_if(owner, comparison.holds(&value, &fixed.as_slice()[owner as usize]));
        }
        Some(ranks)
    }

    fn operand(&mut self, asked: Asked, op: &Op) -> Option<Owned> {
        if op.ty == Type::Nodes {
            return self.numbers_on(asked, op);
        }
        let (mut values, owners) = (self.vector(asked, op)?, ranks_of(asked.part));
        for at in 0..owners.len() {
            values.as_mut_slice()[at] = values.as_slice()[owners.as_slice()[at] as usize];
        }
        Some(Owned { owners, values })
    }

    /// The value of a numeric expression at each rank. Only those of the members are right.
    fn vector(&mut self, asked: Asked, op: &Op) -> Option<Vec<f64>> {
        asked.keep(budget::spend(asked.count as usize / 8))?;
        let filled = |value: f64| vec![value; asked.count as usize];
        Some(match &op.kind {
            _ if op.ty != Type::Number => return None,
            _ if op.uses == Uses::NOTHING => filled(asked.keep(self.number(op, Focus::TOP))?),
            OpKind::Arithmetic(operator, pair) => {
                let (mut left, right) =
                    (self.vector(asked, &pair[0])?, self.vector(asked, &pair[1])?);
                for at in 0..left.len() {
                    let value = &mut left.as_mut_slice()[at];
                    *value = operator.apply(*value, right.as_slice()[at]);
                }
                left
            }
            OpKind::Call(Function::Number, path) => {
                self.numbers_on(asked, &path[0])?.firsts(asked.count)
            }
            OpKind::Call(Function::Sum, path) => {
                let (Owned { owners, values }, mut sums) =
                    (self.numbers_on(asked, &path[0])?, filled(0.0));
                for at in 0..owners.len() {
                    sums.as_mut_slice()[owners.as_slice()[at] as usize] += values.as_slice()[at];
                }
                sums
            }
            OpKind::Call(Function::Count, path) => {
                let mut counts = filled(0.0);
                self.add_counts(asked, &path[0], &mut counts).map(|()| counts)?
            }
            _ => return None,
        })
    }

    fn add_counts(&mut self, asked: Asked, path: &Op, counts: &mut [f64]) -> Option<()> {
        let tree = self.tree;
        if let Some(test) = bare_children(path).filter(|_| tree.classes.pooled()) {
            let positions =
                Some(tree.classes.nodes(asked.part.class)).filter(|all| all.len() > 0)?;
            asked.part.batches(Some(positions), &mut |ranks, positions| {
                for at in 0..ranks.len() {
                    counts[ranks[at] as usize] = count_children(tree, positions[at], test).into();
                }
            });
            return Some(());
        }
        for part in self.reached(asked, path)?.parts() {
            for owner in owners_of(tree, part, asked.part.class)? {
                counts[owner as usize] += 1.0;
            }
        }
        Some(())
    }

    /// The values of a path that reaches one class, which has a column.
    fn numbers_on(&mut self, asked: Asked, path: &Op) -> Option<Owned> {
        let (reached, mut values) = (self.reached(asked, path)?, Vec::new());
        let part = match reached.parts() {
            [] => return Some(Owned { owners: Vec::new(), values }),
            [part] => part,
            _ => return None,
        };
        let column = self.index.column(part.class)?;
        values.extend(ranks_of(part).into_iter().map(|rank| column.get(rank)));
        Some(Owned { owners: owners_of(self.tree, part, asked.part.class)?, values })
    }

    /// What a downward path reaches. The nodes of a path class do not nest, so each result has one owner.
    fn reached(&mut self, asked: Asked, path: &Op) -> Option<ClassSet> {
        let steps = relative_steps(path)?;
        // Of pooled classes, only those of attributes have links.
        let is_linked = |step: &Step| match self.tree.classes.pooled() {
            true => steps.len() == 1 && step.relation == Relation::Child && !step.test.branches,
            false => step.relation.is_inward(),
        };
        let fits =
            |step: &Step| asked.may_match_paths && step.test.is_by_class() && is_linked(step);
        let from = steps.iter().all(fits).then(|| ClassSet::new(vec![asked.part.clone()]))?;
        let reached = asked.keep(self.path(NodeSet::Classes(from), steps))?;
        reached.by_class(self.tree).filter(|set| set.parts().len() <= MOST as usize)
    }
}

impl Asked<'_> {
    fn keep<T>(self, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.failure.set(error)).ok()
    }
}

fn ranks_of(part: &Part) -> Vec<u32> {
    let mut all = Vec::with_capacity(part.len as usize);
    part.batches(None, &mut |ranks, _| all.extend_from_slice(ranks));
    all
}

/// For each member, the rank of its ancestor in the class `top`.
fn owners_of(tree: &Tree, part: &Part, top: ClassId) -> Option<Vec<u32>> {
    let (classes, mut class, mut ranks) = (&tree.classes, part.class, Vec::new());
    let links = classes.links(class).filter(|_| class != top);
    part.batches(links, &mut |_, parents| ranks.extend_from_slice(parents));
    for _ in 0..MOST {
        class = if class == top { top } else { classes.parent(class)? };
        if class == top {
            return Some(ranks);
        }
        if let Some(mut links) = classes.links(class).map(|links| links.cursor()) {
            ranks.iter_mut().for_each(|rank| *rank = links.get(*rank));
        }
    }
    None
}

/// The test of a path that is one step to child branches, without predicates.
fn bare_children(path: &Op) -> Option<&Test> {
    let [Step { relation: Relation::Child, test, predicates, .. }] = relative_steps(path)? else {
        return None;
    };
    let is_bare = predicates.before.is_true() && predicates.positional.is_empty();
    (is_bare && test.is_by_class() && !test.attributes).then_some(test)
}

fn count_children(tree: &Tree, parent: u32, test: &Test) -> u32 {
    let (mut at, mut preorder, mut count) = (parent + 1, tree.parens.rank(parent + 1), 0);
    while tree.parens.is_open(at) {
        let class = tree.labels.class(tree.labels.shape(preorder));
        count += u32::from(test.has_name(tree.classes.name(class)));
        let next = tree.parens.find_close(at) + 1;
        (at, preorder) = (next, preorder + (next - at) / 2);
    }
    count
}
