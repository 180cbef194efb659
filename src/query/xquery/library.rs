//! XQuery's functions and operators. Those on strings alone are XPath's, called with converted arguments.

use std::cmp::Ordering;

use super::atoms::Atomic;
use super::decimal::ONE;
use super::machine::{Focus, Machine};

use super::sequence::{Item, Sequence, check_len};
use super::wrong;

use crate::Result;
use crate::query::number;
use crate::query::plan::{Function, Signature, constant};
use crate::query::sets::SetOp;
use crate::query::syntax::ast::{Operator, Span};
use crate::query::value::{Type, Value};

macro_rules! builtins {
    ($($variant:ident $name:literal $least:literal $most:literal,)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Builtin { $($variant),* }

        /// Each with the fewest and the most arguments. A lone optional one stands for the context item.
        pub static BUILTINS: &[(&str, Builtin, u8, u16)] = &[$(($name, Builtin::$variant, $least, $most)),*];
    };
}

builtins! {
    Position "position" 0 0, Last "last" 0 0, Boolean "boolean" 1 1, Not "not" 1 1, Count "count" 1 1,
    Empty "empty" 1 1, Exists "exists" 1 1, Data "data" 0 1, String "string" 0 1, Number "number" 0 1,
    Concat "concat" 2 65535, StringJoin "string-join" 1 2, Replace "replace" 3 4, Tokenize "tokenize" 2 3,
    ToCodepoints "string-to-codepoints" 1 1, FromCodepoints "codepoints-to-string" 1 1,
    Sum "sum" 1 2, Average "avg" 1 1, Min "min" 1 1, Max "max" 1 1,
    Plus "+" 1 1, Abs "abs" 1 1, Floor "floor" 1 1, Ceiling "ceiling" 1 1, Round "round" 1 1, Idiv "idiv" 2 2,
    Range "to" 2 2, Distinct "distinct-values" 1 1, Reverse "reverse" 1 1, Subsequence "subsequence" 2 3,
    Remove "remove" 2 2, InsertBefore "insert-before" 3 3, IndexOf "index-of" 2 2, Head "head" 1 1, Tail "tail" 1 1,
    ExactlyOne "exactly-one" 1 1, ZeroOrOne "zero-or-one" 1 1, OneOrMore "one-or-more" 1 1, Unordered "unordered" 1 1,
    DeepEqual "deep-equal" 2 2, Name "name" 0 1, LocalName "local-name" 0 1, NamespaceUri "namespace-uri" 0 1,
    Root "root" 0 1, Is "is" 2 2, Precedes "<<" 2 2, Follows ">>" 2 2,
    Union "|" 2 65535, Intersect "intersect" 2 2, Except "except" 2 2, Error "error" 0 3,
}

impl Machine<'_, '_> {
    pub fn builtin(
        &mut self,
        builtin: Builtin,
        mut values: Vec<Sequence>,
        focus: &Focus,
    ) -> Result<Sequence> {
        use Builtin::*;
        let (tree, first) =
            (self.tree, if values.is_empty() { Sequence::EMPTY } else { values.remove(0) });
        let (len, integer) = (first.len(), |number: u32| Item::Integer(number.into()).into());
        Ok(match builtin {
            Position => integer(focus.position),
            Last => integer(focus.size),
            Count => integer(len),
            Boolean | Not => (first.is_true()? == (builtin == Boolean)).into(),
            Empty | Exists => ((len == 0) == (builtin == Empty)).into(),
            Data => self.atoms(first)?.into(),
            String => {
                Item::String(self.atom(first)?.map(|atom| atom.text()).unwrap_or_default()).into()
            }
            Number => Item::Double(self.atom(first)?.map_or(f64::NAN, |atom| atom.double())).into(),
            ExactlyOne | OneOrMore if len == 0 => {
                return wrong("an item is needed here, and there is none");
            }
            ExactlyOne | ZeroOrOne => first.at_most_one(tree)?.into(),
            OneOrMore | Unordered => first,
            Concat | StringJoin | Replace | Tokenize | ToCodepoints | FromCodepoints => {
                self.on_strings(builtin, first, values)?
            }
            Sum if len == 0 => {
                values.pop().map_or(Ok(integer(0)), |zero| self.atom(zero).map(Sequence::from))?
            }
            Sum | Average | Min | Max => self.aggregate(builtin, first)?.into(),
            Plus | Abs | Floor | Ceiling | Round => {
                self.atom(first)?.map(|atom| rounded(builtin, atom.numeric()?)).transpose()?.into()
            }
            Idiv => {
                let quotient = self
                    .atom(first)?
                    .zip(self.atom(values.remove(0))?)
                    .map(|(a, b)| a.arithmetic(Operator::Divide, b));
                quotient.map(|quotient| quotient?.cast(Atomic::Integer)).transpose()?.into()
            }
            Range => {
                let (Some(from), Some(to)) =
                    (self.integer(first)?, self.integer(values.remove(0))?)
                else {
                    return Ok(Sequence::EMPTY);
                };
                check_len(to.saturating_sub(from).clamp(0, i32::MAX.into()) as usize)?;
                (from..=to).map(Item::Integer).collect::<Vec<_>>().into()
            }
            Name | LocalName | NamespaceUri | Root | Is | Precedes | Follows => {
                self.on_nodes(builtin, first, values.pop())?
            }
            Union | Intersect | Except => {
                let op = if builtin == Union {
                    SetOp::Or
                } else if builtin == Intersect {
                    SetOp::And
                } else {
                    SetOp::Minus
                };
                values.into_iter().try_fold(first, |a, b| self.combine(a, op, b))?
            }
            Error => {
                let mut message = "the query stopped with an error: ".into();
                self.join_texts(values.into_iter().next().unwrap_or(first), " ", &mut message)?;
                return wrong(message);
            }
            _ => self.on_sequences(builtin, first, values)?,
        })
    }

    pub fn integer(&mut self, value: Sequence) -> Result<Option<i64>> {
        match self
            .atom(value)?
            .map(
                |atom| {
                    if atom.ty() == Atomic::Untyped { atom.cast(Atomic::Integer) } else { Ok(atom) }
                },
            )
            .transpose()?
        {
            None => Ok(None),
            Some(Item::Integer(number)) => Ok(Some(number)),
            Some(other) => wrong(format!(
                "an xs:integer is needed here, and this is an xs:{}",
                other.ty().name()
            )),
        }
    }

    pub fn double(&mut self, value: Sequence) -> Result<f64> {
        self.atom(value)?.map_or_else(
            || wrong("a number is needed here, and there is none"),
            |atom| Ok(atom.numeric()?.double()),
        )
    }

    /// No item is the empty string.
    pub fn string(&mut self, value: Sequence) -> Result<std::rc::Rc<String>> {
        match self.atom(value)? {
            Some(atom) if atom.ty() > Atomic::String => {
                wrong(format!("a string is needed here, and this is an xs:{}", atom.ty().name()))
            }
            atom => Ok(atom.map(|atom| atom.text()).unwrap_or_default()),
        }
    }

    pub fn library(
        &mut self,
        known: &Signature,
        mut values: Vec<Sequence>,
        span: &Span,
    ) -> Result<Sequence> {
        let (function, mut arguments) = (known.function, Vec::new());
        let context =
            matches!(function, Function::Id | Function::Lang).then(|| values.pop()).flatten();
        let context =
            context.map(|context| self.stored(context)).transpose()?.filter(|set| set.len() == 1);
        if matches!(function, Function::Compare | Function::Doc)
            && values.iter().any(|value| value.len() == 0)
        {
            return Ok(Sequence::EMPTY);
        }
        for (number, value) in values.into_iter().enumerate() {
            let mut joined = String::new();
            arguments.push(constant(
                match known.parameter(number) {
                    Some(Type::Number) => Value::Number(self.double(value)?),
                    Some(_) => Value::String(self.string(value)?),
                    None => {
                        self.join_texts(value, " ", &mut joined).map(|()| Value::string(joined))?
                    }
                },
                span,
            ));
        }
        Ok(
            match self.paths.apply(
                function,
                &arguments,
                context.and_then(|set| set.first(self.tree)),
            )? {
                Value::Nodes(set) => Sequence::Nodes(set),
                Value::String(text) => Item::String(text).into(),
                Value::Number(number) => Item::Integer(number as i64).into(),
                Value::Boolean(truth) => truth.into(),
            },
        )
    }

    fn aggregate(&mut self, builtin: Builtin, value: Sequence) -> Result<Option<Item>> {
        let (count, mut result) = (value.len(), None::<Item>);
        for item in value.items(self.tree) {
            let atom = self.atomised(item);
            let is_extreme = matches!(builtin, Builtin::Min | Builtin::Max);
            let atom =
                if is_extreme && atom.ty() != Atomic::Untyped { atom } else { atom.numeric()? };
            result = Some(match result {
                None => atom,
                Some(sum) if !is_extreme => sum.arithmetic(Operator::Add, atom)?,
                Some(best) => {
                    let (ty, order) = (
                        if atom.ty() > best.ty() { atom.ty() } else { best.ty() },
                        atom.compare(&best)?,
                    );
                    let wins = order
                        == Some(if builtin == Builtin::Min {
                            Ordering::Less
                        } else {
                            Ordering::Greater
                        });
                    if order.is_none() {
                        Item::Double(f64::NAN)
                    } else {
                        if wins { atom } else { best }.cast(if ty == Atomic::Double {
                            ty
                        } else {
                            Atomic::Any
                        })?
                    }
                }
            });
        }
        result
            .map(|sum| {
                if builtin == Builtin::Average {
                    sum.arithmetic(Operator::Divide, Item::Integer(count.into()))
                } else {
                    Ok(sum)
                }
            })
            .transpose()
    }

    fn on_nodes(
        &mut self,
        builtin: Builtin,
        first: Sequence,
        second: Option<Sequence>,
    ) -> Result<Sequence> {
        let node = |value: Sequence| {
            value.at_most_one(self.tree)?.map(|item| self.root(&item).map(|_| item)).transpose()
        };
        let (first, second) = (node(first)?, second.map(node).transpose()?.flatten());
        let name = first.as_ref().and_then(|node| self.kind_and_name(node)?.1).unwrap_or_default();
        let order = |wanted| {
            first.as_ref().zip(second.as_ref()).map(|(a, b)| Item::Boolean(a.order(b) == wanted))
        };
        Ok(match builtin {
            Builtin::Name => Some(Item::string(name.spelling())),
            // A namespace node's name is its prefix, in no namespace.
            Builtin::LocalName if name.local.is_empty() => Some(Item::string(&name.prefix)),
            Builtin::NamespaceUri if name.local.is_empty() => Some(Item::string("")),
            Builtin::LocalName => Some(Item::string(&name.local)),
            Builtin::NamespaceUri => Some(Item::string(&name.uri)),
            Builtin::Root => first.as_ref().map(|node| self.root(node)).transpose()?,
            Builtin::Is => order(Ordering::Equal),
            Builtin::Precedes => order(Ordering::Less),
            _ => order(Ordering::Greater),
        }
        .into())
    }

    fn combine(&mut self, a: Sequence, op: SetOp, b: Sequence) -> Result<Sequence> {
        let (tree, a, b) = (self.tree, self.in_order(a)?, self.in_order(b)?);
        if let (Sequence::Nodes(a), Sequence::Nodes(b)) = (&a, &b) {
            return Ok(Sequence::Nodes(a.combine(tree, op, b)));
        }
        let (mut items, others): (Vec<Item>, Vec<Item>) =
            (a.items(tree).collect(), b.items(tree).collect());
        match op {
            SetOp::Or => items.extend(others),
            _ => items.retain(|item| {
                others.binary_search_by(|other| other.order(item)).is_ok() == (op == SetOp::And)
            }),
        }
        Sequence::of_nodes(items)
    }
}

fn rounded(builtin: Builtin, number: Item) -> Result<Item> {
    let (double, exact) =
        (if let Item::Double(value) = number { value } else { 0.0 }, number.exact());
    let floor = |value: Option<i128>| value?.div_euclid(ONE).checked_mul(ONE);
    let (double, exact) = match builtin {
        Builtin::Abs => (double.abs(), exact.checked_abs()),
        Builtin::Floor => (double.floor(), floor(Some(exact))),
        Builtin::Ceiling => (double.ceil(), floor(exact.checked_add(ONE - 1))),
        Builtin::Round => (number::round(double), floor(exact.checked_add(ONE / 2))),
        _ => return Ok(number),
    };
    if number.ty() == Atomic::Double {
        Ok(Item::Double(double))
    } else {
        Item::of_exact(exact, number.ty())
    }
}
