//! Atomic values: their text, casts, order and arithmetic. No item here is a node.

use std::cmp::Ordering;
use std::rc::Rc;

use super::decimal::{self, ONE};
use super::sequence::Item;
use super::wrong;
use crate::Result;
use crate::query::number;
use crate::query::syntax::ast::{Comparison, Operator};

/// Numbers are promoted upward.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Atomic {
    Any,
    Untyped,
    String,
    Boolean,
    Integer,
    Decimal,
    Double,
}

pub const ATOMIC: [(&str, Atomic); 7] = [
    ("anyAtomicType", Atomic::Any),
    ("untypedAtomic", Atomic::Untyped),
    ("string", Atomic::String),
    ("boolean", Atomic::Boolean),
    ("integer", Atomic::Integer),
    ("decimal", Atomic::Decimal),
    ("double", Atomic::Double),
];

impl Atomic {
    pub fn name(self) -> &'static str {
        ATOMIC[self as usize].0
    }

    pub fn is_number(self) -> bool {
        self >= Self::Integer
    }
}

fn overflow<T>(value: Option<T>) -> Result<T> {
    value.map_or_else(|| wrong("the number is too large"), Ok)
}

impl Item {
    pub fn ty(&self) -> Atomic {
        match self {
            Self::Node(_) | Self::Made(..) => Atomic::Any,
            Self::Untyped(_) => Atomic::Untyped,
            Self::String(_) => Atomic::String,
            Self::Boolean(_) => Atomic::Boolean,
            Self::Integer(_) => Atomic::Integer,
            Self::Decimal(_) => Atomic::Decimal,
            Self::Double(_) => Atomic::Double,
        }
    }

    pub fn is_true(&self) -> bool {
        match self {
            Self::Node(_) | Self::Made(..) => true,
            Self::Untyped(text) | Self::String(text) => !text.is_empty(),
            _ => self.double().abs() > 0.0,
        }
    }

    pub fn text(&self) -> Rc<String> {
        Rc::new(match self {
            Self::Untyped(text) | Self::String(text) => return text.clone(),
            Self::Boolean(truth) => if *truth { "true" } else { "false" }.into(),
            Self::Double(value) => format_double(*value),
            _ => decimal::format(self.exact()),
        })
    }

    /// `number()`: NaN for text that is no number.
    pub fn double(&self) -> f64 {
        match self {
            Self::Boolean(truth) => u8::from(*truth).into(),
            Self::Integer(value) => *value as f64,
            Self::Double(value) => *value,
            _ => number::parse_scientific(self.text().as_bytes()),
        }
    }

    /// The value of an integer or a decimal.
    pub fn exact(&self) -> i128 {
        match self {
            Self::Integer(value) => i128::from(*value) * ONE,
            Self::Decimal(value) => **value,
            _ => 0,
        }
    }

    /// An integer or a decimal, as `ty` says. An integer's fraction is dropped.
    pub fn of_exact(value: Option<i128>, ty: Atomic) -> Result<Self> {
        let value = overflow(value)?;
        Ok(if ty == Atomic::Integer {
            Self::Integer(overflow((value / ONE).try_into().ok())?)
        } else {
            Self::Decimal(value.into())
        })
    }

    pub fn cast(self, ty: Atomic) -> Result<Self> {
        let is_text = self.ty() <= Atomic::String;
        let text = if is_text || ty <= Atomic::String { self.text() } else { Rc::default() };
        let cast = match (ty, text.trim_ascii()) {
            _ if ty == self.ty() || ty == Atomic::Any => return Ok(self),
            (Atomic::Untyped, _) => Some(Self::Untyped(text.clone())),
            (Atomic::String, _) => Some(Self::String(text.clone())),
            (Atomic::Boolean, _) if !is_text => Some(Self::Boolean(self.is_true())),
            (Atomic::Boolean, word) => ["false", "0", "true", "1"]
                .iter()
                .position(|known| *known == word)
                .map(|at| Self::Boolean(at > 1)),
            (Atomic::Double, word) => Some(self.double())
                .filter(|value| !is_text || !value.is_nan() || word == "NaN")
                .map(Self::Double),
            (Atomic::Integer, word) if word.contains('.') => None,
            (_, word) => {
                let exact = match self.ty() {
                    Atomic::Integer | Atomic::Decimal => Some(self.exact()),
                    _ if is_text => decimal::parse(word),
                    _ => decimal::parse(&number::format(self.double())),
                };
                Self::of_exact(exact, ty).ok()
            }
        };
        cast.map_or_else(
            || {
                wrong(format!(
                    "\"{}\" is not an xs:{}",
                    crate::index::cut(self.text().to_string(), 40),
                    ty.name()
                ))
            },
            Ok,
        )
    }

    /// An operand of arithmetic.
    pub fn numeric(self) -> Result<Self> {
        match self.ty() {
            Atomic::Untyped => self.cast(Atomic::Double),
            ty if ty.is_number() => Ok(self),
            ty => wrong(format!("a number is needed here, and this is an xs:{}", ty.name())),
        }
    }

    /// The order of two values, with untyped ones as strings. NaN has none.
    pub fn compare(&self, other: &Self) -> Result<Option<Ordering>> {
        match (self.ty(), other.ty()) {
            (a, b) if a <= Atomic::String && b <= Atomic::String => {
                Ok(Some(self.text().cmp(&other.text())))
            }
            (a, b)
                if a.is_number() && b.is_number() && a != Atomic::Double && b != Atomic::Double =>
            {
                Ok(Some(self.exact().cmp(&other.exact())))
            }
            (a, b) if a == b || a.is_number() && b.is_number() => {
                Ok(self.double().partial_cmp(&other.double()))
            }
            (a, b) => {
                wrong(format!("an xs:{} and an xs:{} cannot be compared", a.name(), b.name()))
            }
        }
    }

    /// In a `general` comparison an untyped value takes the other's type.
    pub fn holds(&self, comparison: Comparison, other: &Self, general: bool) -> Result<bool> {
        let adapted = |own: &Self, other: Atomic| match own {
            Self::Untyped(_) if general && other > Atomic::String => {
                own.clone().cast(if other.is_number() { Atomic::Double } else { other })
            }
            _ => Ok(own.clone()),
        };
        let order = adapted(self, other.ty())?.compare(&adapted(other, self.ty())?)?;
        Ok(order.map_or(comparison == Comparison::NotEqual, |order| {
            comparison.holds(&order, &Ordering::Equal)
        }))
    }

    /// As `distinct-values` and `deep-equal` see it: NaN is itself, and unlike types differ.
    pub fn is_same(&self, other: &Self) -> bool {
        self.compare(other).is_ok_and(|order| {
            order.map_or_else(|| self.double().is_nan() && other.double().is_nan(), Ordering::is_eq)
        })
    }

    pub fn arithmetic(self, operator: Operator, other: Self) -> Result<Self> {
        let (a, b) = (self.numeric()?, other.numeric()?);
        let ty = if a.ty() > b.ty() { a.ty() } else { b.ty() };
        if ty == Atomic::Double {
            return Ok(Self::Double(operator.apply(a.double(), b.double())));
        }
        let (a, b) = (a.exact(), b.exact());
        match operator {
            Operator::Divide | Operator::Modulo if b == 0 => wrong("this divides by zero"),
            Operator::Add => Self::of_exact(a.checked_add(b), ty),
            Operator::Subtract => Self::of_exact(a.checked_sub(b), ty),
            Operator::Multiply => Self::of_exact(decimal::multiply(a, b), ty),
            Operator::Divide => Self::of_exact(decimal::divide(a, b), Atomic::Decimal),
            Operator::Modulo => Self::of_exact(a.checked_rem(b), ty),
        }
    }
}

/// With an exponent below a millionth and from a million on.
fn format_double(value: f64) -> String {
    let (plain, sign) = (
        number::format(value.abs()),
        if value.is_sign_negative() && !value.is_nan() { "-" } else { "" },
    );
    if value.is_infinite() || !(value.abs() >= 1e6 || value != 0.0 && value.abs() < 1e-6) {
        return [sign, if value.is_infinite() { "INF" } else { &plain }].concat();
    }
    let (all, point) = (plain.replace('.', ""), plain.find('.').unwrap_or(plain.len()));
    let digits = all.trim_start_matches('0');
    let (exponent, rest) =
        (point as i32 - (all.len() - digits.len()) as i32 - 1, digits[1..].trim_end_matches('0'));
    format!("{sign}{}.{}E{exponent}", &digits[..1], if rest.is_empty() { "0" } else { rest })
}
