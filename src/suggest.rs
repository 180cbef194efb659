//! Finds the name that a user most likely meant.

/// The end of a message that offers the nearest candidate, or nothing if none is near.
pub fn did_you_mean(word: &str, candidates: &mut dyn Iterator<Item = &str>) -> String {
    nearest(word, candidates).map_or(String::new(), |name| format!("; did you mean `{name}`?"))
}

/// The candidate that `word` is most likely a slip for, if any is close: at most one edit in three
/// characters, where ASCII case is free and swapping neighbours is one edit. The first wins a tie.
pub fn nearest(word: &str, candidates: &mut dyn Iterator<Item = &str>) -> Option<String> {
    let fold = |text: &str| text.chars().map(|c| c.to_ascii_lowercase()).collect::<Vec<_>>();
    let word = fold(word);
    let mut to_beat = (word.len() / 3).clamp(1, 8) + 1;
    let mut best = None;
    for candidate in candidates {
        let letters = fold(candidate);
        // The distance is quadratic, so very long names get no suggestion.
        if letters.len().abs_diff(word.len()) < to_beat && letters.len() <= 256 {
            let edits = distance(&word, &letters);
            // Changing every character is no likeness: `x` does not suggest `y`.
            if edits < to_beat && edits < word.len().max(letters.len()) {
                (best, to_beat) = (Some(candidate), edits);
            }
        }
    }
    best.map(String::from)
}

/// The optimal string alignment distance.
pub fn distance(a: &[char], b: &[char]) -> usize {
    let width = b.len() + 1;
    let mut table = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..width {
            let here = i * width + j;
            table[here] = i.max(j);
            if i > 0 && j > 0 {
                let change = table[here - width - 1] + usize::from(a[i - 1] != b[j - 1]);
                table[here] = change.min(table[here - 1] + 1).min(table[here - width] + 1);
            }
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[here] = table[here].min(table[here - 2 * width - 2] + 1);
            }
        }
    }
    table[table.len() - 1]
}
