//! Reads JSON into typed values, and goes on past each fault so as to report them all.
//!
//! Serde's derived readers stop at the first. Here serde checks the syntax once, and then each
//! value stays as text until its type is known, so no tree is ever built.

mod matrix;
mod object;
mod problem;
mod split;
mod values;

use serde_json::value::RawValue;

use super::Refusal;
use crate::problem::{Faults, Pointer};
pub(super) use object::{Object, read_object};
pub(super) use values::{choice, mismatch, suggestion};

/// A type that can be read from JSON. A part that cannot be read gets a stand-in and a fault.
pub(super) trait Read<'a>: Sized {
    /// Gives nothing only after adding a fault.
    fn read(json: &'a str, at: &Pointer, faults: &mut Faults) -> Option<Self>;
}

fn parse(bytes: &[u8]) -> Result<&str, Refusal> {
    serde_json::from_slice(bytes)
        .map(RawValue::get)
        .map_err(|error| Refusal::Malformed(error.to_string()))
}

/// What `read` makes of the document, unless it finds any fault.
pub(super) fn document<'a, T>(
    bytes: &'a [u8],
    read: impl FnOnce(&'a str, &mut Faults) -> Option<T>,
) -> Result<T, Refusal> {
    let mut faults = Faults::default();
    match read(parse(bytes)?, &mut faults) {
        Some(value) if faults.count() == 0 => Ok(value),
        _ => Err(Refusal::Invalid(faults.into_list())),
    }
}
