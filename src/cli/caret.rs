//! Shows a query with carets under the place at fault.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the place, and of the place itself.
const CONTEXT: usize = 48;

/// Two lines: that of `query` in which `span` starts, numbered if there are several, and the carets.
pub fn underline(query: &str, span: Range<usize>) -> String {
    // A fault at the very end belongs after the last word, not on an empty last line.
    let query = query.trim_end_matches(['\n', '\r']);
    let (before, after) = query.split_at_checked(span.start).unwrap_or((query, ""));
    let number = before.matches('\n').count() + 1;
    let margin = if query.contains('\n') { format!("  {number} | ") } else { "  ".to_owned() };
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.lines().next().unwrap_or_default();
    let (place, after) = after.split_at_checked(span.len()).unwrap_or((after, ""));

    let hidden = before.chars().count().saturating_sub(CONTEXT);
    let ellipsis = if hidden > 0 { "..." } else { "" };
    let before = format!("{margin}{ellipsis}{}", printable(before.chars().skip(hidden)));
    let (place, after) = (shortened(place), shortened(after));
    let carets = "^".repeat(place.width().max(1));
    format!("{before}{place}{after}\n{}{carets}", " ".repeat(before.width()))
}

fn shortened(text: &str) -> String {
    let ellipsis = if text.chars().nth(CONTEXT).is_some() { "..." } else { "" };
    printable(text.chars().take(CONTEXT)) + ellipsis
}

/// A tab's width depends on the terminal, and other controls would move its cursor.
fn printable(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if c.is_control() { ' ' } else { c }).collect()
}

#[cfg(test)]
mod tests {
    use super::underline;

    #[test]
    fn carets_stand_under_the_place() {
        assert_eq!(underline("//a[foo(1)]", 4..7), "  //a[foo(1)]\n      ^^^");
        assert_eq!(underline("//a[\n", 5..5), "  //a[\n      ^");
        assert_eq!(underline("//本[$名]", 6..10), "  //本[$名]\n       ^^^");
        assert_eq!(underline("e\u{301}\t?", 4..5), "  e\u{301} ?\n    ^");
        assert_eq!(underline("//a\r\n [b c\r\n]", 9..13), "  2 |  [b c\n          ^");
    }

    #[test]
    fn a_long_line_is_cut_around_the_place() {
        let (query, side) = (format!("{0}?{0}", "é".repeat(500)), "é".repeat(48));
        let expected = format!("  ...{side}?{side}...\n{}^", " ".repeat(53));
        assert_eq!(underline(&query, 1000..1001), expected);
    }
}
