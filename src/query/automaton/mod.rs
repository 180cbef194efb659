//! The marking tree automaton (Arroyuelo et al., *Fast in-memory XPath search using compressed indexes*)
//! for a forward path with its nested filters.
//!
//! Each child or descendant step is a state. A set of states is one word, so the automaton is determinised
//! as it runs, and each transition is remembered. `a[b or not(.//c)]/d` has the states `a`, `d`, `b` and `c`;
//! the path's own come first and mark the results. What the automaton cannot decide (text, other axes,
//! positions) is an *atom* that it leaves to its caller.
//!
//! It runs over the path summary ([`summary`]), where without filters it is the path automaton, or over
//! the nodes themselves ([`nodes`]).

mod memo;
mod nodes;
mod summary;

pub use summary::Candidates;

use super::axes::Relation;
use super::plan::{Formula, Step};
use crate::index::NameId;

/// A bit for each state.
type States = u64;

/// States beyond the path's own are left for the filters.
const MAX_PATH: usize = 32;

pub struct Automaton<'p> {
    states: Vec<State<'p>>,
    /// The states of the path itself are `0..path_len`.
    path_len: usize,
    /// The states that stay pending all the way down.
    descending: States,
    has_atoms: bool,
}

struct State<'p> {
    step: &'p Step,
    /// What is looked for below a node that this state matches.
    successors: States,
}

fn fits(step: &Step) -> bool {
    matches!(step.relation, Relation::Child | Relation::Descendant)
        && step.test.is_by_class()
        && (step.predicates.positional.is_empty() || step.among_siblings)
}

impl<'p> Automaton<'p> {
    /// The automaton for as many of `steps` as fit, if any do. It applies the predicates that come before
    /// any positional one, so a step that has one is its last.
    pub fn new(steps: &'p [Step]) -> Option<Self> {
        let fitting = steps.iter().take(MAX_PATH).take_while(|step| fits(step)).count();
        let counting =
            steps[..fitting].iter().position(|step| !step.predicates.positional.is_empty());
        let path_len = counting.map_or(fitting, |at| at + 1);
        let mut automaton = Self { states: Vec::new(), path_len, descending: 0, has_atoms: false };
        for (number, step) in steps[..path_len].iter().enumerate() {
            automaton.add(step, States::from(number + 1 < path_len) << (number + 1));
        }
        let mut number = 0;
        while let Some(state) = automaton.states.get(number) {
            automaton.states[number].successors |=
                automaton.add_filter(&state.step.predicates.before);
            number += 1;
        }
        (path_len > 0).then_some(automaton)
    }

    fn add(&mut self, step: &'p Step, successors: States) -> States {
        let state = 1 << self.states.len();
        if step.relation == Relation::Descendant {
            self.descending |= state;
        }
        self.states.push(State { step, successors });
        state
    }

    fn add_filter(&mut self, formula: &'p Formula) -> States {
        match formula {
            Formula::And(all) | Formula::Or(all) => {
                all.iter().fold(0, |states, one| states | self.add_filter(one))
            }
            Formula::Not(inner) => self.add_filter(inner),
            Formula::Exists(step) if self.state_of(step).is_some() => {
                self.state_of(step).map_or(0, |state| 1 << state)
            }
            Formula::Exists(step)
                if fits(step) && step.predicates.positional.is_empty() && self.len() < 64 =>
            {
                self.add(step, 0)
            }
            _ => {
                self.has_atoms = true;
                0
            }
        }
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn path_len(&self) -> usize {
        self.path_len
    }

    pub fn has_atoms(&self) -> bool {
        self.has_atoms
    }

    pub fn steps(&self) -> impl Iterator<Item = &'p Step> {
        self.states.iter().map(|state| state.step)
    }

    fn path(&self) -> States {
        (1 << self.path_len) - 1
    }

    fn state_of(&self, step: &Step) -> Option<usize> {
        self.states.iter().position(|state| std::ptr::eq(state.step, step))
    }

    /// Of the `pending` states, those that match a node called `name`; and the successors of those.
    fn transition(&self, pending: States, name: NameId) -> [States; 2] {
        let matching = each(pending).filter(|&state| self.states[state].step.test.has_name(name));
        matching.fold([0, 0], |[matched, next], state| {
            [matched | 1 << state, next | self.states[state].successors]
        })
    }

    /// The value of `formula` in three-valued logic. `leaf` is given each state and each atom.
    fn decide(
        &self,
        formula: &Formula,
        leaf: &mut dyn FnMut(Result<States, &Formula>) -> Option<bool>,
    ) -> Option<bool> {
        match formula {
            Formula::And(all) | Formula::Or(all) => {
                let decisive = matches!(formula, Formula::Or(_));
                let mut value = Some(!decisive);
                for one in all {
                    match self.decide(one, leaf) {
                        Some(truth) if truth == decisive => return Some(decisive),
                        Some(_) => {}
                        None => value = None,
                    }
                }
                value
            }
            Formula::Not(inner) => self.decide(inner, leaf).map(|truth| !truth),
            Formula::Exists(step) => {
                leaf(self.state_of(step).map(|state| 1 << state).ok_or(formula))
            }
            _ => leaf(Err(formula)),
        }
    }
}

fn each(mut states: States) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let state = (states != 0).then(|| states.trailing_zeros() as usize);
        states &= states.wrapping_sub(1);
        state
    })
}
