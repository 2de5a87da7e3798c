//! Other people's files. Each reader turns one format into our own JSON, so that every problem
//! passes the same validation however it arrived.

mod chao;
mod decode;
mod distances;
mod draft;
mod error;
#[cfg(feature = "cli")]
pub(crate) mod lp;
mod minmax;
mod options;
mod qaplib;
mod solomon;
mod text;
mod tsplib;

use std::borrow::Cow;

pub(crate) use decode::decode;
pub use error::FormatError;
pub(crate) use options::ReadOptions;

use draft::Draft;
use text::Text;

/// A file as our own JSON.
#[derive(Debug)]
pub(crate) struct Converted<'a> {
    /// A problem. A file that was JSON already is only decoded, and may hold a whole job.
    pub json: Cow<'a, str>,
    pub format: &'static str,
    /// What the file calls itself.
    pub name: Option<String>,
    /// What was assumed on the way, for the user to check.
    pub notes: Vec<String>,
}

struct Reader {
    format: &'static str,
    recognises: fn(Text) -> bool,
    read: fn(Text, &ReadOptions) -> Result<Draft, FormatError>,
}

/// The first that recognises a file reads it.
const READERS: [Reader; 5] = [
    Reader { format: "tsplib", recognises: tsplib::recognises, read: tsplib::read },
    Reader { format: "solomon", recognises: solomon::recognises, read: solomon::read },
    Reader { format: "chao", recognises: chao::recognises, read: chao::read },
    Reader { format: "minmax", recognises: minmax::recognises, read: minmax::read },
    Reader { format: "qaplib", recognises: qaplib::recognises, read: qaplib::read },
];

/// Reads a file in any format that we know, which is told from its content.
pub(crate) fn read<'a>(
    bytes: &'a [u8],
    options: &ReadOptions,
) -> Result<Converted<'a>, FormatError> {
    let decode::Decoded { text, guess } = decode::decode_as(bytes, options.encoding.as_deref())?;
    let mut notes = Vec::from_iter(guess);
    if text.trim_start().starts_with(['{', '[']) {
        options.refuse_unused("JSON", &[])?;
        return Ok(Converted { json: text, format: "json", name: None, notes });
    }
    let text = Text::new(&text);
    let Some(first) = text.lines().next() else {
        return Err(FormatError::new("the file is empty"));
    };
    let Some(reader) = READERS.iter().find(|reader| (reader.recognises)(text)) else {
        return Err(first.error(format!(
            "{} begins no format that Sortie reads: JSON, TSPLIB, VRPLIB, Solomon, Chao, min-max \
             or QAPLIB",
            text::quoted(first.text)
        )));
    };
    let mut draft = (reader.read)(text, options)?;
    let json = draft.json()?;
    notes.append(&mut draft.notes);
    Ok(Converted { json: json.into(), format: reader.format, name: draft.name, notes })
}
