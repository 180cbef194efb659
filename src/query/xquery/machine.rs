//! Runs code.

use std::rc::Rc;

use super::code::{Code, Keeping, Op, Program};
use super::joins::Table;
use super::made::Name;
use super::memory::Memory;
use super::sequence::{Item, Sequence, check_len};
use crate::index::{Index, Kind, Tree};
use crate::query::eval::{Evaluator, Ranking, best_first};
use crate::query::number;
use crate::query::sets::NodeSet;
use crate::query::syntax::ast::Comparison;
use crate::{Error, ErrorCode, Result, budget};

/// How deep evaluation may nest, in expressions and in bytes of stack. A browser gives about 1 MB.
const MAX_DEPTH: u32 = 800;
const MAX_STACK: usize = 700 << 10;

pub struct Focus {
    /// `None` at the top of the query.
    pub item: Option<Item>,
    pub position: u32,
    pub size: u32,
}

pub const TOP: Focus = Focus { item: None, position: 1, size: 1 };

/// Something kept, with the stamp of the innermost variable that it was made from.
#[derive(Default)]
pub struct Kept {
    pub stamp: Option<u64>,
    pub value: Option<Sequence>,
    pub table: Option<Rc<Table>>,
}

pub struct Machine<'m, 'i> {
    pub index: &'i Index<'i>,
    pub tree: &'i Tree<'i>,
    pub paths: &'m mut Evaluator<'i>,
    program: &'m Program,
    /// Each binding has a stamp of its own. The running function's variables start at `base`.
    pub variables: Vec<(Sequence, u64)>,
    base: usize,
    /// Counts bindings and constructed trees.
    pub clock: u64,
    globals: Vec<Option<Sequence>>,
    kept: Vec<Kept>,
    /// The best full-text score since this was last cleared, and the last distances found.
    pub score: f64,
    pub ranking: Ranking,
    pub memory: Memory,
    depth: u32,
    stack_start: usize,
}

fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl<'m, 'i> Machine<'m, 'i> {
    pub fn new(index: &'i Index<'i>, program: &'m Program, paths: &'m mut Evaluator<'i>) -> Self {
        paths.prepare(program.path_slots);
        paths.parse_number = number::parse_scientific;
        let (globals, kept) = (
            vec![None; program.globals.len()],
            (0..program.kept_slots).map(|_| Kept::default()).collect(),
        );
        let (tree, variables, ranking, stack_start) =
            (&index.tree, Vec::new(), Vec::new(), stack_address());
        Self {
            index,
            tree,
            paths,
            program,
            variables,
            base: 0,
            clock: 0,
            globals,
            kept,
            score: 0.0,
            ranking,
            memory: Memory::default(),
            depth: 0,
            stack_start,
        }
    }

    pub fn run(mut self) -> Result<Sequence> {
        self.value(&self.program.body, &TOP)
    }

    /// Runs a loop over `source`, so that paths from its nodes are matched for all of them at once.
    #[inline]
    pub fn looping<T>(&mut self, source: &Sequence, body: impl FnOnce(&mut Self) -> T) -> T {
        let nodes = if let Sequence::Nodes(nodes) = source { nodes } else { &NodeSet::Empty };
        let outer = self.paths.start_loop(nodes);
        let result = body(self);
        self.paths.end_loop(outer);
        result
    }

    pub fn bind(&mut self, value: Sequence) {
        self.clock += 1;
        self.variables.push((value, self.clock));
    }

    /// What is kept there, cleared if its variables have changed; and whether they have.
    pub fn kept(&mut self, keeping: Keeping) -> (&mut Kept, bool) {
        let stamp =
            Some(keeping.level.checked_sub(1).map_or(0, |last| self.variables[self.base + last].1));
        let kept = &mut self.kept[keeping.slot];
        let is_new = kept.stamp != stamp;
        if is_new {
            *kept = Kept { stamp, ..Kept::default() };
        }
        (kept, is_new)
    }

    /// Counts a level of nesting, which the caller ends with [`Self::leave`].
    pub fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        match self.depth > MAX_DEPTH || self.stack_start.abs_diff(stack_address()) > MAX_STACK {
            true => Err(Error::new(
                ErrorCode::Limit,
                "calls nest too deeply here; does the recursion end?",
            )),
            false => budget::spend(1),
        }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn value(&mut self, code: &Code, focus: &Focus) -> Result<Sequence> {
        // A join's table goes on after a failure, which may have left loops unfinished.
        let (depth, bound) = (self.depth, self.variables.len());
        let value = self.enter().and_then(|()| self.evaluate(code, focus));
        self.depth = depth;
        self.variables.truncate(bound);
        value
            .and_then(|value| self.memory.hold(&value).map(|()| value))
            .map_err(|error| error.at(code.span.clone()))
    }

    pub fn is_true(&mut self, code: &Code, focus: &Focus) -> Result<bool> {
        self.value(code, focus)?.is_true().map_err(|error| error.at(code.span.clone()))
    }

    // The arms that do more than recurse are out of line, so that recursion takes little stack.
    fn evaluate(&mut self, code: &Code, focus: &Focus) -> Result<Sequence> {
        let operands = &code.operands[..];
        match &code.op {
            Op::Constant(value) => Ok(value.clone()),
            Op::Variable(place) => Ok(self.variables[self.base + place].0.clone()),
            Op::Global(number) => self.global(*number),
            Op::Context => Ok(focus
                .item
                .clone()
                .map_or_else(|| Sequence::Nodes(self.paths.documents()), Sequence::from)),
            Op::Root => self.document(focus.item.as_ref()),
            Op::Kept(keeping) => self.kept_value(*keeping, &operands[0], focus),
            Op::List => self.list(operands, focus),
            Op::Steps(planned, plain) => self.steps(&operands[0], planned, plain, focus),
            Op::Filter { reverse, join } => self.filtered(operands, *reverse, *join, focus),
            Op::Map { is_path } => self.map(operands, *is_path, focus),
            Op::Flwor(clauses, order) => self.flwor(clauses, order, operands, focus),
            Op::Some(clauses) => self
                .tuples(clauses, operands, focus, &mut |_| Ok(false))
                .map(|ended| (!ended).into()),
            Op::If => self
                .is_true(&operands[0], focus)
                .and_then(|truth| self.value(&operands[2 - usize::from(truth)], focus)),
            Op::Logic(decisive) => {
                for operand in operands {
                    if self.is_true(operand, focus)? == *decisive {
                        return Ok((*decisive).into());
                    }
                }
                Ok((!decisive).into())
            }
            Op::Construct(_) => self.construct(code, focus),
            Op::Function(number) => self
                .values(operands, focus)
                .and_then(|arguments| self.in_frame(&self.program.functions[*number], arguments)),
            _ => self.values(operands, focus).and_then(|values| self.apply(code, values, focus)),
        }
    }

    fn values(&mut self, operands: &[Code], focus: &Focus) -> Result<Vec<Sequence>> {
        let mut values = Vec::with_capacity(operands.len());
        for operand in operands {
            values.push(self.value(operand, focus)?);
        }
        Ok(values)
    }

    /// The operations that need all their operands' values.
    #[inline(never)]
    fn apply(&mut self, code: &Code, mut values: Vec<Sequence>, focus: &Focus) -> Result<Sequence> {
        budget::note(values.iter().map(Sequence::weight).sum());
        let (tree, mut take) =
            (self.tree, |at: usize| std::mem::replace(&mut values[at], Sequence::EMPTY));
        match &code.op {
            &Op::Compare { comparison, general: true } => {
                self.compare(take(0), comparison, take(1)).map(Sequence::from)
            }
            Op::Compare { .. } | Op::Arithmetic(_) => {
                let (Some(a), Some(b)) = (self.atom(take(0))?, self.atom(take(1))?) else {
                    return Ok(Sequence::EMPTY);
                };
                match code.op {
                    Op::Compare { comparison, .. } => {
                        a.holds(comparison, &b, false).map(Sequence::from)
                    }
                    Op::Arithmetic(operator) => a.arithmetic(operator, b).map(Sequence::from),
                    _ => unreachable!(),
                }
            }
            Op::Typed(how, ty) => self.typed(*how, take(0), ty),
            Op::Builtin(builtin) => self.builtin(*builtin, values, focus),
            Op::Library(known) => self.library(known, values, &code.span),
            Op::Near(nearness) => {
                let sets = [&self.stored(take(0))?, &self.stored(take(1))?];
                self.ranking = self.paths.near(*nearness, sets, 1, &code.span);
                Ok(best_first(&self.ranking)
                    .into_iter()
                    .map(|(node, _)| Item::Node(node))
                    .collect::<Vec<_>>()
                    .into())
            }
            Op::Words(selection, slot) => {
                let (texts, mut operands, mut found) = (take(0), vec![Vec::new()], false);
                for (number, value) in (1..).zip(values.drain(1..)) {
                    let (atoms, is_text) = (self.atoms(value)?, selection.has_words_from(number));
                    if !atoms.iter().all(|atom| atom.serves_as_operand(is_text)) {
                        let needed = if is_text { "strings are" } else { "a number is" };
                        return super::wrong(format!("{needed} needed here"))
                            .map_err(|error| error.at(code.operands[number].span.clone()));
                    }
                    operands.push(atoms.iter().map(|atom| atom.text().to_string()).collect());
                }
                let words = self.paths.prepared_words(selection, operands, *slot, &code.span)?;
                for item in texts.items(tree) {
                    let matched = match &item {
                        Item::Node(node) => self.paths.words_in(&words, *node)?,
                        Item::Made(made, at) => words.find(&made.string(*at), &made.breaks(*at))?,
                        atom => words.find(&atom.text(), &[])?,
                    };
                    found |=
                        matched.map(|matched| self.score = self.score.max(matched.score)).is_some();
                }
                Ok(found.into())
            }
            _ => unreachable!("it has an arm of its own"),
        }
    }

    fn compare(&mut self, a: Sequence, comparison: Comparison, b: Sequence) -> Result<bool> {
        let others = self.atoms(b)?;
        for item in a.items(self.tree).take(if others.is_empty() { 0 } else { usize::MAX }) {
            let atom = self.atomised(item);
            budget::spend(others.len())?;
            for other in &others {
                if atom.holds(comparison, other, true)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    #[inline(never)]
    fn list(&mut self, operands: &[Code], focus: &Focus) -> Result<Sequence> {
        let mut items = Vec::new();
        operands
            .iter()
            .try_for_each(|operand| self.value(operand, focus)?.append_to(self.tree, &mut items))?;
        Ok(items.into())
    }

    #[inline(never)]
    fn kept_value(&mut self, keeping: Keeping, code: &Code, focus: &Focus) -> Result<Sequence> {
        if let Some(value) = &self.kept(keeping).0.value {
            return Ok(value.clone());
        }
        let is_first = keeping.level == 0 || self.clock <= self.variables.len() as u64;
        let line = self.paths.trace.open_hoisted(is_first);
        let value = self.value(code, focus)?;
        self.paths.trace.close_hoisted(line, &code.span, false);
        self.kept(keeping).0.value = Some(value.clone());
        Ok(value)
    }

    #[inline(never)]
    fn global(&mut self, number: usize) -> Result<Sequence> {
        if let Some(value) = &self.globals[number] {
            return Ok(value.clone());
        }
        let value = self.in_frame(&self.program.globals[number], Vec::new())?;
        Ok(self.globals[number].insert(value).clone())
    }

    fn in_frame(&mut self, code: &Code, arguments: Vec<Sequence>) -> Result<Sequence> {
        let outer = std::mem::replace(&mut self.base, self.variables.len());
        arguments.into_iter().for_each(|argument| self.bind(argument));
        let value = self.value(code, &TOP);
        self.variables.truncate(std::mem::replace(&mut self.base, outer));
        value
    }

    pub fn kind_and_name(&self, item: &Item) -> Option<(Kind, Option<Rc<Name>>)> {
        match item {
            Item::Node(node) => Some((self.tree.kind(*node), Name::of(self.index, *node))),
            Item::Made(made, at) => Some((made.node(*at).kind, made.node(*at).name.clone())),
            _ => None,
        }
    }

    pub fn atomised(&mut self, item: Item) -> Item {
        let (text, kind) = match item {
            Item::Node(node) if node.is_branch() => {
                (self.paths.reader.string(node), self.tree.kind(node))
            }
            Item::Node(node) => (self.paths.reader.string(node), Kind::Text),
            Item::Made(made, at) => (made.string(at), made.node(at).kind),
            atom => return atom,
        };
        if matches!(kind, Kind::Comment | Kind::Instruction) {
            Item::string(text)
        } else {
            Item::Untyped(text.into())
        }
    }

    pub fn atoms(&mut self, value: Sequence) -> Result<Vec<Item>> {
        check_len(value.len() as usize)?;
        value.items(self.tree).map(|item| self.held_atom(item)).collect()
    }

    pub fn atom(&mut self, value: Sequence) -> Result<Option<Item>> {
        value.at_most_one(self.tree)?.map(|item| self.held_atom(item)).transpose()
    }

    fn held_atom(&mut self, item: Item) -> Result<Item> {
        let atom = self.atomised(item);
        budget::spend(1).and_then(|()| self.memory.hold_item(&atom)).map(|()| atom)
    }
}
