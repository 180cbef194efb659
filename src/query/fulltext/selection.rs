//! What follows `contains text`, as parsed. Expressions inside it are operands, known by number.

pub type Operand = usize;

#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    Words(Operand, Mode),
    Times(Box<Selection>, Bounds),
    And(Vec<Selection>),
    Or(Vec<Selection>),
    Not(Box<Selection>),
    NotIn(Box<Selection>, Box<Selection>),
    Filtered(Box<Selection>, Filter<Bounds>),
    Using(Box<Selection>, Vec<Setting>),
    Weighted(Box<Selection>, Operand),
}

/// The least and the most.
pub type Bounds = [Option<Operand>; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Any,
    All,
    Phrase,
    AnyWord,
    AllWords,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Words,
    Sentences,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filter<B> {
    Ordered,
    /// It has only an upper bound.
    Window(B, Unit),
    Distance(B, Unit),
    SameSentence,
    DifferentSentence,
    AtStart,
    AtEnd,
    EntireContent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Insensitive,
    Sensitive,
    Lower,
    Upper,
}

/// A match option. Each variant is one of the standard's groups.
#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Wildcards(bool),
    Stemming(bool),
    Case(Case),
    Diacritics(bool),
    /// The primary subtag, in lower case.
    Language(String),
    StopWords(Vec<String>),
    NoThesaurus,
}

impl Selection {
    /// Whether `operand` gives words to look for. Any other is a number.
    #[cfg(feature = "xquery")]
    pub fn has_words_from(&self, operand: Operand) -> bool {
        match self {
            Self::Words(own, _) => *own == operand,
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().any(|part| part.has_words_from(operand))
            }
            Self::NotIn(a, b) => a.has_words_from(operand) || b.has_words_from(operand),
            Self::Times(inner, _)
            | Self::Not(inner)
            | Self::Filtered(inner, _)
            | Self::Using(inner, _)
            | Self::Weighted(inner, _) => inner.has_words_from(operand),
        }
    }

    /// Whether a match may depend on the absence of something.
    pub fn excludes(&self) -> bool {
        match self {
            Self::Words(..) | Self::NotIn(..) => false,
            Self::Not(_) => true,
            Self::Times(_, [_, most]) => most.is_some(),
            Self::And(parts) | Self::Or(parts) => parts.iter().any(Self::excludes),
            Self::Filtered(inner, _) | Self::Using(inner, _) | Self::Weighted(inner, _) => {
                inner.excludes()
            }
        }
    }
}
