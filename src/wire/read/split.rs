//! Cuts JSON text into its parts without reading them.
//!
//! A value is passed over once for each object or list around it, so this only looks for the
//! closing bracket. That is right for valid JSON, and harmless for anything else.

use memchr::{memchr2, memchr3_iter};

/// The text of a list's items, or of an object's keys and values in turn.
/// Nothing unless the text begins with this opening bracket.
pub(super) fn parts(json: &str, opening: char) -> Option<impl Iterator<Item = &str>> {
    let mut rest = json.strip_prefix(opening)?;
    Some(std::iter::from_fn(move || {
        let gap = rest.bytes().position(|byte| !is_separator(byte))?;
        let length = value_length(&rest.as_bytes()[gap..])?;
        let (value, after) = rest[gap..].split_at_checked(length)?;
        rest = after;
        Some(value)
    }))
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b',' | b':') || byte.is_ascii_whitespace()
}

fn value_length(text: &[u8]) -> Option<usize> {
    match text[0] {
        b']' | b'}' => None,
        b'"' => string_length(text),
        b'[' => nested_length(text, b'[', b']'),
        b'{' => nested_length(text, b'{', b'}'),
        _ => text.iter().position(|&byte| is_separator(byte) || matches!(byte, b']' | b'}')),
    }
}

fn string_length(text: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        length += memchr2(b'"', b'\\', text.get(length..)?)? + 1;
        if text[length - 1] == b'"' {
            return Some(length);
        }
        length += 1;
    }
}

fn nested_length(text: &[u8], opening: u8, closing: u8) -> Option<usize> {
    let (mut depth, mut string_end) = (0_usize, 0);
    for position in memchr3_iter(b'"', opening, closing, text) {
        match text[position] {
            _ if position < string_end => {}
            b'"' => string_end = position + string_length(&text[position..])?,
            byte if byte == opening => depth += 1,
            _ if depth == 1 => return Some(position + 1),
            _ => depth -= 1,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_and_quotes_inside_strings_do_not_count() {
        let items = [r#""a\"]\\""#, r#"{"}": [{"é": "{"}]}"#, "[[], [1, \"[\"]]", "-1.5e3", "null"];
        let list = format!("[ {}\n]", items.join(" ,\t"));
        assert_eq!(parts(&list, '[').unwrap().collect::<Vec<_>>(), items);
        for (end, _) in list.char_indices().skip(1) {
            assert!(items.starts_with(&parts(&list[..end], '[').unwrap().collect::<Vec<_>>()));
        }
    }
}
