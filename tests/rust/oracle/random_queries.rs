//! Random queries. Each is grown along a walk through the documents, and takes its names and
//! strings from the nodes that it meets, so most select something.

use fastrand::Rng;

use super::evaluate::{Context, Evaluator, PREFIXES, Settings};
use super::query::{AXES, Axis, COMPARISONS, Expr, Start, Step, Test, VALUE_COMPARISONS};
use super::random_documents::{LANGUAGES, WORDS, pick};
use super::tree::{Id, Kind, Tree};
use super::value::Value;

pub fn query(rng: &mut Rng, tree: &Tree) -> (Expr, Settings) {
    let variables = vec![
        ("s", Value::String(pick(rng, &WORDS).into())),
        ("n", Value::Number(pick(rng, &[1.0, 2.0, 3.0, 0.0, -1.0, 1.5, f64::NAN]))),
        ("b", Value::Boolean(rng.bool())),
    ];
    let settings = Settings { strict: rng.u8(..6) == 0, variables };
    let depth = pick(rng, &[1, 1, 2, 2, 2, 3]);
    let mut maker =
        Maker { twig: rng.u8(..5) < 2, evaluator: Evaluator::new(tree, &settings), tree, rng };
    let expr = match maker.rng.u8(..10) {
        0 => maker.scalar(Context::Top, depth + 1),
        1 => call("count", [maker.nodes(Context::Top, depth)]),
        _ => maker.nodes(Context::Top, depth),
    };
    (expr, settings)
}

fn call<const N: usize>(name: &'static str, arguments: [Expr; N]) -> Expr {
    Expr::Call(name, arguments.into())
}

fn relative(axis: Axis, test: Test) -> Expr {
    Expr::Path(Start::Context, vec![Step::new(axis, test)])
}

struct Maker<'a> {
    rng: &'a mut Rng,
    tree: &'a Tree,
    evaluator: Evaluator<'a>,
    /// Keeps to what the automata take: downward steps, and filters of paths and text.
    twig: bool,
}

impl Maker<'_> {
    fn one_in(&mut self, n: u32) -> bool {
        self.rng.u32(..n) == 0
    }

    fn nodes(&mut self, at: Context, depth: u32) -> Expr {
        match self.rng.u8(..16) {
            0 if depth > 0 => {
                Expr::binary("|", self.nodes(at, depth - 1), self.nodes(at, depth - 1))
            }
            1 | 2 if depth > 0 && !self.twig => {
                let nodes = self.primary(at, depth - 1);
                match self.evaluator.nodes(&nodes, at) {
                    Some(found) if !found.is_empty() && self.rng.bool() => {
                        let steps = self.steps(&found, 1, depth - 1);
                        Expr::Path(Start::Expr(Box::new(nodes)), steps)
                    }
                    _ => nodes,
                }
            }
            _ => self.path(at, depth),
        }
    }

    fn primary(&mut self, at: Context, depth: u32) -> Expr {
        match self.rng.u8(..12) {
            0 => call("collection", []),
            1 => {
                let root = pick(self.rng, &self.tree.roots());
                call("doc", [Expr::String(self.tree.documents[&root].clone())])
            }
            2 => call("id", [Expr::String(pick(self.rng, &["i0", "i1", "i3 i0\ti2 i0"]).into())]),
            3 => {
                let mut steps = vec![Step::new(Axis::DescendantOrSelf, Test::Node)];
                steps.push(Step::new(Axis::Attribute, Test::Name("", "ref".into())));
                call("id", [Expr::Path(Start::Context, steps)])
            }
            4 | 5 => Expr::binary("|", self.nodes(at, depth), self.nodes(at, depth)),
            _ => {
                let nodes = self.nodes(at, depth + 1);
                let found = self.evaluator.nodes(&nodes, at).unwrap_or_default();
                Expr::Filter(Box::new(nodes), Box::new(self.predicate(&found, depth)))
            }
        }
    }

    fn path(&mut self, at: Context, depth: u32) -> Expr {
        let top = matches!(at, Context::Top);
        let count = pick(self.rng, if top { &[1, 1, 2, 2, 3, 4] } else { &[1, 1, 1, 1, 2, 3] });
        if self.one_in(if self.twig { 40 } else { 8 }) == top {
            return Expr::Path(
                Start::Context,
                self.steps(&self.evaluator.context_nodes(at), count, depth),
            );
        }
        let count = if self.one_in(40) { 0 } else { count };
        Expr::Path(Start::Root, self.steps(&self.evaluator.roots(at), count, depth))
    }

    fn steps(&mut self, starts: &[Id], count: u32, depth: u32) -> Vec<Step> {
        let (mut steps, mut from) = (Vec::new(), pick(self.rng, starts));
        for left in (0..count).rev() {
            let below = self.tree.axis(Axis::Descendant, from);
            let is_root = self.tree.nodes[from].kind == Kind::Document;
            if !below.is_empty() && self.rng.u8(..10) < if is_root { 7 } else { 2 } {
                if steps.is_empty() && !is_root {
                    steps.push(Step::new(Axis::Itself, Test::Node));
                }
                steps.push(Step::new(Axis::DescendantOrSelf, Test::Node));
                from = self.tree.nodes[pick(self.rng, &below)]
                    .parent
                    .expect("a descendant has a parent");
            }
            let (axis, target) = self.target(from, left > 0);
            let mut step = Step::new(axis, self.test(axis, target));
            step.short = !self.one_in(8);
            let mut found = self.evaluator.step(&step, from).unwrap_or_default();
            while depth > 0
                && step.predicates.len() < 3
                && self.rng.u8(..10) < if step.predicates.is_empty() { 5 } else { 2 }
            {
                let predicate = self.predicate(&found, depth - 1);
                found = self.evaluator.filter(found, &predicate).unwrap_or_default();
                step.predicates.push(predicate);
            }
            from = self.rng.choice(found).unwrap_or(target);
            steps.push(step);
        }
        steps
    }

    /// An axis and, if one can be found, a node on it. A path that `goes_on` favours elements.
    fn target(&mut self, from: Id, goes_on: bool) -> (Axis, Id) {
        use Axis::{Attribute, Child, Descendant, DescendantOrSelf, Itself};
        loop {
            let axis = match self.twig || self.one_in(3) {
                true if self.one_in(10) => pick(self.rng, &[Itself, DescendantOrSelf]),
                true => pick(self.rng, &[Child, Child, Child, Child, Descendant, Attribute]),
                false => pick(self.rng, &AXES).0,
            };
            let mut nodes = self.tree.axis(axis, from);
            if !self.one_in(if goes_on { 6 } else { 2 }) {
                nodes.retain(|&id| self.tree.nodes[id].kind == Kind::Element);
            }
            match self.rng.choice(nodes) {
                Some(node) => return (axis, node),
                None if self.one_in(30) => return (axis, from),
                None => {}
            }
        }
    }

    fn test(&mut self, axis: Axis, mut target: Id) -> Test {
        if self.one_in(25) {
            target = self.rng.usize(..self.tree.nodes.len());
        }
        let node = &self.tree.nodes[target];
        let prefixes = PREFIXES.iter().filter(|binding| binding.1 == node.uri);
        let prefix = self.rng.choice(prefixes.collect::<Vec<_>>()).map_or("", |binding| binding.0);
        let local = node.local().to_string();
        match (node.kind, self.rng.u8(..16)) {
            (Kind::Document, _) | (_, 0) => Test::Node,
            (Kind::Text, _) => Test::Text,
            (Kind::Comment, _) => Test::Comment,
            (Kind::Instruction, _) => Test::Instruction(self.rng.bool().then_some(local)),
            (Kind::Attribute, 1) => Test::Attribute,
            (Kind::Attribute, 2..) if axis != Axis::Attribute && !self.one_in(5) => {
                pick(self.rng, &[Test::Node, Test::Attribute])
            }
            (Kind::Namespace, 1..) if axis != Axis::Namespace && !self.one_in(5) => Test::Node,
            (_, 1..4) => Test::Any,
            _ if local.is_empty() => Test::Any,
            (_, 4) => Test::AnyNamespace(local),
            (_, 5 | 6) if !prefix.is_empty() => Test::AnyLocal(prefix),
            (_, 7..13) if node.prefix().is_empty() => Test::Name("", local),
            _ => Test::Name(prefix, local),
        }
    }

    /// A predicate that probably keeps one of `nodes`.
    fn predicate(&mut self, nodes: &[Id], depth: u32) -> Expr {
        if nodes.is_empty() {
            return Expr::Number(1.0);
        }
        loop {
            let (size, position) = (nodes.len(), self.rng.usize(1..=nodes.len()));
            let at = Context::Node { node: nodes[position - 1], position, size };
            let (here, last) = (Expr::Number(position as f64), call("last", []));
            let predicate = match if self.twig { u8::MAX } else { self.rng.u8(..20) } {
                0 | 1 => Expr::Number(1.0),
                2 => here,
                3 => last,
                4 => Expr::binary("-", last, Expr::Number((size - position) as f64)),
                5 => {
                    let bound = pick(self.rng, &[here, last, Expr::Number(2.0), Expr::Number(2.5)]);
                    self.comparison(call("position", []), bound)
                }
                6 => self.scalar(at, depth),
                _ => self.boolean(at, depth),
            };
            let keeps = match self.evaluator.evaluate(&predicate, at) {
                Some(Value::Number(number)) => number == position as f64,
                other => other.is_none_or(|value| value.boolean()),
            };
            if keeps || self.one_in(8) {
                return predicate;
            }
        }
    }

    fn comparison(&mut self, left: Expr, right: Expr) -> Expr {
        let operator = if self.rng.bool() { "=" } else { pick(self.rng, &COMPARISONS) };
        let (left, right) = if self.one_in(4) { (right, left) } else { (left, right) };
        Expr::binary(operator, left, right)
    }

    fn boolean(&mut self, at: Context, depth: u32) -> Expr {
        let less = depth.saturating_sub(1);
        match self.rng.u8(..if self.twig { 14 } else { 24 }) {
            0..4 if depth > 0 || self.one_in(3) => {
                let operator = pick(self.rng, &["and", "or"]);
                Expr::binary(operator, self.boolean(at, less), self.boolean(at, less))
            }
            4 | 5 => call("not", [self.boolean(at, depth)]),
            6..10 => self.text_test(at, depth),
            14 | 15 => {
                let (left, right) = (self.nodes(at, less), self.nodes(at, less));
                self.comparison(left, right)
            }
            16 => {
                let left = self.subject(at, less);
                let step = Step::new(Axis::Attribute, Test::Any);
                let last = pick(self.rng, &[step, Step::new(Axis::Child, Test::Text)]);
                let right = Expr::Path(
                    Start::Root,
                    vec![Step::new(Axis::DescendantOrSelf, Test::Node), last],
                );
                self.comparison(left, right)
            }
            17 | 18 => {
                let left =
                    if self.rng.bool() { self.subject(at, less) } else { self.number(at, depth) };
                let right = self.number(at, 0);
                self.comparison(left, right)
            }
            19 | 20 => {
                let (left, right) = (self.any(at, less), self.any(at, less));
                self.comparison(left, right)
            }
            21 => {
                let operator = pick(self.rng, &VALUE_COMPARISONS);
                Expr::binary(operator, self.single(at, less), self.single(at, less))
            }
            22 => call("lang", [Expr::String(pick(self.rng, &LANGUAGES).into())]),
            23 if self.rng.bool() => call("boolean", [self.any(at, less)]),
            23 => pick(self.rng, &[call("true", []), call("false", []), Expr::Variable("b")]),
            _ => self.nodes(at, depth),
        }
    }

    fn subject(&mut self, at: Context, depth: u32) -> Expr {
        if self.one_in(3) { relative(Axis::Itself, Test::Node) } else { self.nodes(at, depth) }
    }

    fn text_test(&mut self, at: Context, depth: u32) -> Expr {
        let subject = if !self.twig && self.one_in(4) {
            self.string(at, depth + 1)
        } else {
            self.subject(at, depth)
        };
        // Any of the nodes, though the functions read only the first.
        let atoms = self.evaluator.evaluate(&subject, at).map(|value| value.atoms(self.tree));
        let text = self.rng.choice(atoms.unwrap_or_default()).map(|atom| atom.string(self.tree));
        let letters: Vec<char> = text.unwrap_or_default().chars().collect();
        let length = self.rng.usize(1..12).min(letters.len());
        let (name, range) = match self.rng.u8(..9) {
            0 | 1 => ("starts-with", 0..length),
            2 => ("ends-with", letters.len() - length..letters.len()),
            3..6 if letters.len() < 200 => ("=", 0..letters.len()),
            _ => {
                let start = self.rng.usize(..=letters.len() - length);
                ("contains", start..start + length)
            }
        };
        let needle = match self.rng.u8(..24) {
            0 => Expr::Variable("s"),
            1 | 2 => self.string(at, 0),
            3 if !self.twig => self.any(at, 0),
            _ => literal(letters[range].iter().collect()),
        };
        match name {
            "=" if self.one_in(3) => self.comparison(subject, needle),
            "=" => Expr::binary("=", subject, needle),
            _ => call(name, [subject, needle]),
        }
    }

    fn any(&mut self, at: Context, depth: u32) -> Expr {
        if self.rng.bool() { self.subject(at, depth) } else { self.scalar(at, depth) }
    }

    fn scalar(&mut self, at: Context, depth: u32) -> Expr {
        match self.rng.u8(..5) {
            0 => self.boolean(at, depth),
            1 | 2 => self.number(at, depth),
            _ => self.string(at, depth),
        }
    }

    /// A value, or at most one node.
    fn single(&mut self, at: Context, depth: u32) -> Expr {
        match self.any(at, depth) {
            nodes if nodes.is_node_set() => {
                Expr::Filter(Box::new(nodes), Box::new(Expr::Number(1.0)))
            }
            value => value,
        }
    }

    /// A call on the context node, or on `argument`.
    fn optional(&mut self, name: &'static str, argument: Expr) -> Expr {
        if self.one_in(3) { call(name, []) } else { call(name, [argument]) }
    }

    fn number(&mut self, at: Context, depth: u32) -> Expr {
        let Some(less) = depth.checked_sub(1) else {
            return match self.rng.u8(..10) {
                0 => Expr::Variable("n"),
                1 if matches!(at, Context::Node { .. }) => {
                    call(pick(self.rng, &["position", "last"]), [])
                }
                _ => Expr::Number(pick(self.rng, &[0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 10.0, 0.5, 2.5])),
            };
        };
        match self.rng.u8(..12) {
            0..3 => call("count", [self.nodes(at, less)]),
            3 => call("sum", [self.nodes(at, less)]),
            4 | 5 => {
                let (name, argument) =
                    (pick(self.rng, &["number", "string-length"]), self.any(at, less));
                self.optional(name, argument)
            }
            6 => call(pick(self.rng, &["floor", "ceiling", "round"]), [self.number(at, depth)]),
            7 => call("compare", [self.string(at, less), self.string(at, less)]),
            8 => Expr::Negate(Box::new(self.number(at, less))),
            _ => {
                let left = if self.one_in(4) { self.any(at, less) } else { self.number(at, less) };
                Expr::binary(
                    pick(self.rng, &["+", "-", "*", "div", "mod"]),
                    left,
                    self.number(at, less),
                )
            }
        }
    }

    fn string(&mut self, at: Context, depth: u32) -> Expr {
        let Some(less) = depth.checked_sub(1) else {
            return match self.rng.u8(..8) {
                0 => Expr::Variable("s"),
                1 => literal(pick(self.rng, &["", " ", "1", "absent"]).into()),
                _ => literal(pick(self.rng, &WORDS).into()),
            };
        };
        let (nodes, value) = (self.nodes(at, less), self.any(at, less));
        match self.rng.u8(..12) {
            0 | 1 => {
                let name = pick(self.rng, &["name", "local-name", "namespace-uri"]);
                self.optional(name, nodes)
            }
            2 => self.optional("string", value),
            3 => self.optional("normalize-space", value),
            4 => call("concat", [value, self.string(at, 0), nodes]),
            5 => call("substring", [value, self.number(at, less)]),
            6 => call("substring", [value, self.number(at, less), self.number(at, less)]),
            7 => call(
                pick(self.rng, &["substring-before", "substring-after"]),
                [value, self.string(at, 0)],
            ),
            8 => call("translate", [value, self.string(at, 0), self.string(at, 0)]),
            9 => call("string-join", [nodes, self.string(at, 0)]),
            _ => call(pick(self.rng, &["lower-case", "upper-case"]), [value]),
        }
    }
}

fn literal(text: String) -> Expr {
    Expr::String(if text.contains('\'') { text.replace('"', "") } else { text })
}
