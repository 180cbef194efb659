//! XML, DTDs, includes, HTML and encodings. The input is a document, then any outside parts, each after a
//! form feed; an address that ends in a digit names the part of that number.

use xsift::{BuildOptions, Builder, Index, Resolver, TextKind};

use super::samples::options;

/// The size of the parser's window.
const WINDOW: usize = 1 << 16;

struct Parts<'a>(&'a [&'a [u8]]);

impl Resolver for Parts<'_> {
    fn read(&mut self, system: &str, base: &str) -> Result<(String, Vec<u8>), String> {
        let address = if system.is_empty() { base } else { system };
        let number = address.chars().last().and_then(|last| last.to_digit(10));
        let part = number.and_then(|number| Some((number, self.0.get(number as usize)?)));
        part.map(|(number, bytes)| (number.to_string(), bytes.to_vec())).ok_or("no file".into())
    }
}

fn build(path: &str, mut own: &[u8], parts: &[&[u8]], options: &BuildOptions) -> Option<Vec<u8>> {
    let mut builder = Builder::new(options.clone());
    match builder.add_file("a", path, &mut own, &mut Parts(parts)) {
        Ok(_) => Some(builder.finish().unwrap()),
        Err(error) => {
            let mut place = error.message().split(':').skip(1).take(2);
            assert!(place.all(|number| number.parse::<u64>().is_ok()), "no place: {error}");
            None
        }
    }
}

fn extract(index: &Index) -> String {
    let mut xml = String::new();
    let mut append = |piece: &str| {
        xml.push_str(piece);
        Ok(())
    };
    index.extract("a", &mut append).unwrap();
    xml
}

/// The same document, with so much space in its prolog that a window ends `at` bytes into the rest.
fn across_windows(own: &[u8], at: usize) -> Option<Vec<u8>> {
    let declared = own.strip_prefix(b"<?xml ").and(own.iter().position(|&byte| byte == b'>'));
    let (head, rest) = own.split_at(declared.map_or(0, |end| end + 1));
    let is_late = rest.windows(5).any(|five| five == b"<?xml");
    let is_plain = own.starts_with(b"<") && !own.contains(&0) && !is_late;
    let room = WINDOW.checked_sub(head.len() + at % rest.len().max(1)).filter(|_| is_plain)?;
    Some([head, &vec![b' '; room], rest].concat())
}

pub fn check(data: &[u8]) -> bool {
    let parts: Vec<&[u8]> = data.split(|&byte| byte == 0x0C).collect();
    let turn = data.iter().fold(0usize, |turn, &byte| (turn * 31 + usize::from(byte)) % 1_000_003);
    let text = [TextKind::Fm, TextKind::Runs].get(turn % 16).copied().unwrap_or(TextKind::Words);
    let (own, mut options) = (parts[0], options(text, turn.is_multiple_of(3)));
    let is_html = own.starts_with(b"<html") || own.starts_with(b"<!doctype html");
    let path = if is_html { "a.html" } else { "a.xml" };
    let built = build(path, own, &parts, &options);
    if let Some(padded) = across_windows(own, turn / 48).filter(|_| built.is_some()) {
        assert!(build(path, &padded, &parts, &options) == built, "the window's end matters");
    }
    let Some(bytes) = built else { return false };
    let index = Index::open(&bytes).unwrap();
    index.verify().unwrap();
    let xml = extract(&index);
    // An include that was kept would be tried again.
    if !xml.contains("/XInclude") {
        options.strict = true;
        let mut builder = Builder::new(options);
        builder.add("a", format!("<?xml version='1.0'?>{xml}").as_bytes()).expect(&xml);
        assert_eq!(extract(&Index::open(&builder.finish().unwrap()).unwrap()), xml);
    }
    true
}
