//! From bytes as editors and spreadsheets save them to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::FormatError;
use super::text::quoted;

/// How files begin that are no text, and what to do about each.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "this is a workbook or a ZIP archive: save the sheet as CSV, or unpack it"),
    (b"\xD0\xCF\x11\xE0", "this is an Excel workbook: save the sheet as CSV"),
    (b"\x1F\x8B", "this file is compressed with gzip: unpack it first"),
    (b"\xFF\xFE\0\0", "this file is in UTF-32: save it as UTF-8"),
    (b"\0\0\xFE\xFF", "this file is in UTF-32: save it as UTF-8"),
];

/// Decodes UTF-8 or UTF-16, for a caller that has no way to tell its user of a guess.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, FormatError> {
    let encoding = unmarked_utf_16(bytes).unwrap_or(UTF_8);
    decode_as(bytes, Some(encoding.name()), &mut Vec::new())
}

/// Goes by the byte-order mark, then by `label`, then by what the bytes look like.
/// The lines of the result end in LF or in CRLF.
pub(super) fn decode_as<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<Cow<'a, str>, FormatError> {
    if let Some((_, remedy)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(FormatError::new(remedy));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked.or(label.map(named).transpose()?).or_else(|| unmarked_utf_16(bytes));
    let (text, encoding, is_damaged) = known.unwrap_or(UTF_8).decode(bytes);
    let text = if is_damaged {
        let line = line_of(&text, char::REPLACEMENT_CHARACTER);
        if known.is_some() {
            return Err(FormatError::at(line, format!("this is not valid {}", encoding.name())));
        }
        notes.push(format!(
            "line {line} is not UTF-8, so the file was read as Windows-1252; \
             the option `encoding` names another code page"
        ));
        WINDOWS_1252.decode_without_bom_handling(bytes).0
    } else {
        text
    };
    if text.contains('\0') {
        return Err(FormatError::at(line_of(&text, '\0'), "this is binary data, not text"));
    }
    Ok(tidy(text))
}

fn named(label: &str) -> Result<&'static Encoding, FormatError> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        FormatError::new(format!("{} is not an encoding, as windows-1250 is", quoted(label)))
    })
}

/// Every format begins with mostly ASCII, which in UTF-16 leaves every other byte zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |side| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| zeros(side) > start.len() / 4 && zeros(1 - side) <= start.len() / 16)
        .map(|(_, encoding)| encoding)
}

fn line_of(text: &str, wanted: char) -> usize {
    1 + text.chars().take_while(|&found| found != wanted).filter(|&found| found == '\n').count()
}

/// Undoes what old systems and careless joins leave: lines that end in CR alone, the end-of-file
/// character of DOS, and a second byte-order mark.
fn tidy(mut text: Cow<'_, str>) -> Cow<'_, str> {
    let trimmed = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if trimmed.len() < text.len() {
        text = trimmed.to_owned().into();
    }
    if text.match_indices('\r').any(|(at, _)| !text[at + 1..].starts_with(['\r', '\n'])) {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    text
}
