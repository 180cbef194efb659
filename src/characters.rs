//! The classes of characters in XML 1.0, fifth edition, which XPath shares.

#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

#[inline]
pub fn is_space_char(c: char) -> bool {
    u8::try_from(c).is_ok_and(is_space)
}

/// NameStartChar, which includes the colon.
pub fn is_name_start(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '_' | ':'
        | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}'
        | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}'
        | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}'
        | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

pub fn is_name_char(c: char) -> bool {
    is_name_start(c)
        || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}')
}

/// Whether `c` may stand at offset `at` of a name without a prefix.
pub fn fits_local_name(at: usize, c: char) -> bool {
    c != ':' && if at == 0 { is_name_start(c) } else { is_name_char(c) }
}

/// The character with this code, if XML allows it.
pub fn xml_char(code: u32) -> Option<char> {
    char::from_u32(code)
        .filter(|&c| (c >= ' ' || is_space_char(c)) && !matches!(c, '\u{FFFE}' | '\u{FFFF}'))
}
