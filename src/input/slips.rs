//! Faults that have only one meaning. They are read with a warning, unless reading is strict.

use html5ever::data::NAMED_ENTITIES;

pub struct Slip {
    /// What is wrong, and how to mend it.
    pub cause: String,
    /// What is done instead.
    pub reading: String,
}

impl Slip {
    pub fn new(cause: impl Into<String>, reading: impl Into<String>) -> Self {
        Self { cause: cause.into(), reading: reading.into() }
    }

    pub fn surrogates() -> Self {
        let cause = "two references to surrogates spell one character; write it as one reference";
        Self::new(cause, "read as that character")
    }
}

/// The text of HTML's entity `&name;`.
pub fn html_entity(name: &str) -> Option<String> {
    let &(first, second) = NAMED_ENTITIES.get(format!("{name};").as_str())?;
    [first, second].into_iter().filter(|&code| code != 0).map(char::from_u32).collect()
}
