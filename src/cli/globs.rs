//! The patterns of `--include` and `--exclude`.

use std::path::Path;

use glob::{MatchOptions, Pattern};

#[derive(Clone)]
pub struct Glob {
    /// One for each choice in braces.
    patterns: Vec<Pattern>,
}

impl Glob {
    pub fn new(text: &str) -> Result<Self, String> {
        let text = text.trim_start_matches("./").trim_end_matches('/');
        let (mut pending, mut patterns) = (vec![text.to_owned()], Vec::new());
        while let Some(text) = pending.pop() {
            if let Some((before, rest)) = text.rsplit_once('{') {
                let (choices, after) = rest.split_once('}').ok_or("a `{` is never closed")?;
                pending.extend(choices.split(',').map(|choice| format!("{before}{choice}{after}")));
            } else {
                let text = if text.contains('/') { text } else { format!("**/{text}") };
                patterns.push(Pattern::new(&text).map_err(|error| error.msg)?);
            }
        }
        Ok(Self { patterns })
    }

    fn matching(&self, path: &Path) -> impl Iterator<Item = &Pattern> {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        let path = path.strip_prefix(".").unwrap_or(path).to_string_lossy().into_owned();
        self.patterns.iter().filter(move |pattern| pattern.matches_with(&path, options))
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.matching(path).next().is_some()
    }

    /// Whether it matches by how the name ends, and so asks for the file whatever its kind.
    pub fn names(&self, path: &Path) -> bool {
        self.matching(path).any(|pattern| !pattern.as_str().ends_with('*'))
    }
}
