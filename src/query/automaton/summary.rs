//! The run over the path summary, which touches no node. Going down it finds the classes that each state
//! matches, and skips those below which nothing is pending. Coming up it drops the classes where a filter
//! or the rest of the path cannot hold. This is Šestáková's Tree Paths Automaton (*Indexing XML
//! Documents*), determinised over classes.

use super::memo::Memo;
use super::{Automaton, States, each};
use crate::index::{ClassId, Classes};
use crate::query::plan::{Formula, Step};
use crate::query::sets::{ClassSet, NodeSet, Part};

/// For each state, the classes in which it may hold. For a path without filters they are the answer.
pub struct Candidates<'a> {
    automaton: &'a Automaton<'a>,
    sets: Vec<NodeSet>,
}

impl Candidates<'_> {
    /// `None` if the step is not a state.
    pub fn of(&self, step: &Step) -> Option<&NodeSet> {
        self.automaton.state_of(step).map(|state| &self.sets[state])
    }

    pub fn of_path(&self) -> &[NodeSet] {
        &self.sets[..self.automaton.path_len]
    }
}

struct Frame {
    end: ClassId,
    /// Where its matches are recorded.
    visit: usize,
    matched: States,
    pending: States,
    found: States,
}

impl Automaton<'_> {
    /// Runs from the classes of `context`. The classes must not be pooled.
    pub fn candidates(&self, classes: &Classes, context: &ClassSet) -> Candidates<'_> {
        let (mut transitions, mut outcomes) = (Memo::new(classes.len() / 2), Memo::new(0));
        let (mut stack, mut visits) = (Vec::<Frame>::new(), Vec::<(ClassId, States)>::new());
        let mut starts = context.parts().iter().map(|part| part.class).peekable();
        let mut class = ClassId::DOCUMENTS;
        loop {
            while let Some(Frame { visit, matched, found, .. }) =
                stack.pop_if(|frame| frame.end <= class)
            {
                let [viable, _] =
                    outcomes.get([matched, found], || [self.viable(matched, found), 0]);
                if matched != 0 {
                    visits[visit].1 = viable;
                }
                if let Some(parent) = stack.last_mut() {
                    parent.found |= viable | found & self.descending;
                }
            }
            if class.0 >= classes.len() {
                break;
            }
            let above = stack.last().map_or(0, |frame| frame.pending);
            let (name, end, visit) = (classes.name(class), classes.end(class), visits.len());
            let [matched, successors] =
                transitions.get([above, name.0.into()], || self.transition(above, name));
            let pending = above & self.descending
                | successors
                | States::from(starts.next_if_eq(&class).is_some());
            visits.extend((matched != 0).then_some((class, 0)));
            stack.push(Frame { end, visit, matched, pending, found: 0 });
            let wanted_below = pending != 0 || starts.peek().is_some_and(|&start| start < end);
            class = if wanted_below { ClassId(class.0 + 1) } else { end };
        }
        let mut parts = vec![Vec::new(); self.len()];
        for (class, viable) in visits {
            each(viable).for_each(|state| parts[state].extend(Part::whole(classes, class)));
        }
        Candidates {
            automaton: self,
            sets: parts.into_iter().map(|parts| NodeSet::Classes(ClassSet::new(parts))).collect(),
        }
    }

    /// Those of `matched` that may hold in a class below which only `found` may.
    fn viable(&self, matched: States, found: States) -> States {
        let may_hold = |&state: &usize| {
            let state = &self.states[state];
            let mut leaf = |leaf: Result<States, &Formula>| {
                leaf.is_ok_and(|below| found & below == 0).then_some(false)
            };
            state.successors & self.path() & !found == 0
                && self.decide(&state.step.predicates.before, &mut leaf) != Some(false)
        };
        each(matched).filter(may_hold).fold(0, |viable, state| viable | 1 << state)
    }
}
