//! Other people's files. Each reader turns one format into our own JSON, so that every problem
//! passes the same validation however it arrived.

mod chao;
mod decode;
mod distances;
mod draft;
mod error;
#[cfg(feature = "cli")]
pub(crate) mod export;
#[cfg(feature = "cli")]
pub(crate) mod lp;
mod minmax;
mod options;
mod provenance;
mod qaplib;
mod solomon;
mod targets;
mod text;
mod tsplib;

use std::borrow::Cow;

pub(crate) use decode::decode;
pub use error::FormatError;
pub(crate) use options::ReadOptions;
#[cfg(feature = "cli")]
pub(crate) use options::TARGETS_HEADING;
pub(crate) use provenance::Provenance;

use draft::Draft;
use targets::Targets;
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
    pub provenance: Provenance,
}

/// The files that may come with a sheet or a map of targets.
#[derive(Clone, Copy, Default)]
pub(crate) struct Companions<'a> {
    pub fleet: Option<&'a [u8]>,
    pub zones: Option<&'a [u8]>,
}

struct Reader {
    format: &'static str,
    recognises: fn(Text) -> bool,
    read: fn(Text, &ReadOptions) -> Result<Draft, FormatError>,
}

/// The first that recognises a file reads it.
const READERS: &[Reader] = &[
    Reader { format: "tsplib", recognises: tsplib::recognises, read: tsplib::read },
    Reader { format: "solomon", recognises: solomon::recognises, read: solomon::read },
    Reader { format: "chao", recognises: chao::recognises, read: chao::read },
    Reader { format: "minmax", recognises: minmax::recognises, read: minmax::read },
    Reader { format: "qaplib", recognises: qaplib::recognises, read: qaplib::read },
];

/// Reads a file in any format that we know, which is told from its content.
pub(crate) fn read<'a>(
    bytes: &'a [u8],
    companions: Companions,
    options: &ReadOptions,
) -> Result<Converted<'a>, FormatError> {
    read_if_admitted(bytes, companions, options, |_| Ok(()))
}

/// As [`read`], but a table of distances is worked out only if `admit` takes its number of cells.
pub(crate) fn read_if_admitted<'a, E: From<FormatError>>(
    bytes: &'a [u8],
    companions: Companions,
    options: &ReadOptions,
    admit: impl FnOnce(usize) -> Result<(), E>,
) -> Result<Converted<'a>, E> {
    let mut notes = Vec::new();
    let decoded = decode::decode_as(bytes, options.encoding.as_deref(), &mut notes)?;
    let text = Text::new(&decoded);
    let is_json = is_json(&decoded);
    if let Some((format, targets)) = Targets::read(&decoded, options, &mut notes)? {
        let (problem, provenance) = targets.into_problem(companions, options, &mut notes)?;
        let json = draft::terse_json(&problem)?.into();
        return Ok(Converted { json, format, name: None, notes, provenance });
    }
    let provenance = Provenance::default();
    let reader = READERS.iter().find(|reader| !is_json && (reader.recognises)(text));
    if reader.is_none() && !is_json {
        return Err(unrecognised(text).into());
    }
    options.refuse_those_for_targets(companions)?;
    let Some(reader) = reader else {
        options.refuse_unused("JSON", &[])?;
        return Ok(Converted { json: decoded, format: "json", name: None, notes, provenance });
    };
    let mut draft = (reader.read)(text, options)?;
    if let Some(formula) = &draft.formula {
        admit(formula.cells())?;
    }
    draft.fill_in_table();
    notes.extend(draft.note);
    let json = draft::terse_json(&draft.problem)?.into();
    Ok(Converted { json, format: reader.format, name: draft.name, notes, provenance })
}

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '['])
}

fn unrecognised(text: Text) -> FormatError {
    let Some(first) = text.lines().next() else {
        return FormatError::new("the file is empty");
    };
    first.error(format!(
        "{} begins no format that Sortie reads: JSON, GeoJSON, CSV with the columns lat and lon \
         or x and y, TSPLIB, VRPLIB, Solomon, Chao, min-max or QAPLIB",
        text::quoted(first.text)
    ))
}
