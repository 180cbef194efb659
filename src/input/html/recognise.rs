//! Whether a document is HTML or XML.

/// How much of a document's start [`is_html`] wants.
pub const HEAD_LEN: u64 = 4096;

/// Goes by the name's ending where that is plain, and otherwise by `head`.
pub fn is_html(name: &str, head: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.') {
        Some((_, "html" | "htm")) => true,
        Some((_, "xml" | "xhtml" | "xht" | "xsl" | "xslt")) => false,
        _ => starts_as_html(head),
    }
}

/// Looks past comments for a doctype or an `<html>` tag that shows no sign of XML.
fn starts_as_html(head: &[u8]) -> bool {
    // Dropping all but ASCII also drops byte-order marks, and the zeros of UTF-16.
    let ascii = head.iter().filter(|byte| (1..0x80).contains(*byte));
    let head: String = ascii.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    let mut rest = head.trim_start();
    while let Some((_, after)) = rest.strip_prefix("<!--").and_then(|rest| rest.split_once("-->")) {
        rest = after.trim_start();
    }
    let tag = rest.split('>').next().unwrap_or(rest);
    let mut words = tag.split_ascii_whitespace();
    match (words.next(), words.next()) {
        (Some("<!doctype"), Some("html")) => !tag.contains("xhtml") && !tag.contains('['),
        (Some("<html"), _) => !tag.contains("xmlns"),
        _ => false,
    }
}
