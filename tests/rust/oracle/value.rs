//! XPath's four types, their conversions and their comparisons.

use super::tree::{Id, Tree};

#[derive(Clone)]
pub enum Value {
    /// In document order, each once.
    Nodes(Vec<Id>),
    String(String),
    Number(f64),
    Boolean(bool),
}

pub const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

impl Value {
    pub fn nodes(mut nodes: Vec<Id>) -> Self {
        nodes.sort_unstable();
        nodes.dedup();
        Self::Nodes(nodes)
    }

    pub fn boolean(&self) -> bool {
        match self {
            Self::Nodes(nodes) => !nodes.is_empty(),
            Self::String(text) => !text.is_empty(),
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::Boolean(truth) => *truth,
        }
    }

    pub fn string(&self, tree: &Tree) -> String {
        match self {
            Self::Nodes(nodes) => nodes.first().map_or("", |&id| &tree.nodes[id].text).into(),
            Self::String(text) => text.clone(),
            Self::Number(number) if *number == 0.0 => "0".into(),
            Self::Number(number) => number.to_string().replace("inf", "Infinity"),
            Self::Boolean(truth) => truth.to_string(),
        }
    }

    pub fn number(&self, tree: &Tree) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Boolean(truth) => f64::from(*truth),
            _ => {
                let text = self.string(tree);
                let text = text.trim_matches(SPACE);
                let digits = text.strip_prefix('-').unwrap_or(text);
                let plain = digits.chars().all(|c| c.is_ascii_digit() || c == '.');
                text.parse().ok().filter(|_| plain).unwrap_or(f64::NAN)
            }
        }
    }

    /// The string value of each node, or else the value itself.
    pub fn atoms(&self, tree: &Tree) -> Vec<Self> {
        match self {
            Self::Nodes(nodes) => {
                nodes.iter().map(|&id| Self::String(tree.nodes[id].text.clone())).collect()
            }
            other => vec![other.clone()],
        }
    }
}

pub fn holds<T: PartialOrd>(operator: &str, left: T, right: T) -> bool {
    match operator {
        "=" | "eq" => left == right,
        "!=" | "ne" => left != right,
        "<" | "lt" => left < right,
        "<=" | "le" => left <= right,
        ">" | "gt" => left > right,
        ">=" | "ge" => left >= right,
        _ => unreachable!("{operator} is not a comparison"),
    }
}

/// Section 3.4 of XPath 1.0.
pub fn compare(tree: &Tree, operator: &str, left: &Value, right: &Value) -> bool {
    use Value::{Boolean, Nodes, Number};
    match (left, right) {
        (Nodes(_), Boolean(_)) | (Boolean(_), Nodes(_)) => {
            holds(operator, left.boolean(), right.boolean())
        }
        (Nodes(_), _) => left.atoms(tree).iter().any(|atom| compare(tree, operator, atom, right)),
        (_, Nodes(_)) => right.atoms(tree).iter().any(|atom| compare(tree, operator, left, atom)),
        _ if !matches!(operator, "=" | "!=") => {
            holds(operator, left.number(tree), right.number(tree))
        }
        (Boolean(_), _) | (_, Boolean(_)) => holds(operator, left.boolean(), right.boolean()),
        (Number(_), _) | (_, Number(_)) => holds(operator, left.number(tree), right.number(tree)),
        _ => holds(operator, left.string(tree), right.string(tree)),
    }
}
