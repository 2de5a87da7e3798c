//! Numbers, text and lists.

use std::fmt::Display;

use super::Read;
use super::split::parts;
use crate::problem::input::Metadata;
use crate::problem::{Faults, Pointer, quoted};

/// Says what the value should have been, and what it is.
pub(in crate::wire) fn mismatch<T>(
    json: &str,
    wanted: impl Display,
    at: &Pointer,
    faults: &mut Faults,
) -> Option<T> {
    let found = match json.as_bytes().first() {
        Some(b'{') => "an object",
        Some(b'[') => "a list",
        Some(b'"') if json.len() > 40 => "a string",
        _ if json.len() > 40 => "so long a number",
        _ => json,
    };
    faults.add_unreadable(at, format_args!("must be {wanted}, not {found}"));
    None
}

/// The position of the value among these names.
pub(in crate::wire) fn choice(
    json: &str,
    names: &[&str],
    at: &Pointer,
    faults: &mut Faults,
) -> Option<usize> {
    let given = serde_json::from_str::<String>(json).ok();
    let position = names.iter().position(|name| given.as_deref() == Some(name));
    position.or_else(|| {
        let names: Vec<_> = names.iter().map(|name| quoted(name)).collect();
        mismatch(json, format_args!("one of {}", names.join(", ")), at, faults)
    })
}

/// The name that was probably meant.
pub(in crate::wire) fn suggestion<'a>(given: &str, names: &[&'a str]) -> Option<&'a str> {
    let given = given.get(..given.len().min(64))?.to_lowercase();
    let likeness =
        |name: &str| strsim::jaro_winkler(&given.replace('_', ""), &name.replace('_', ""));
    let best = names.iter().copied().max_by(|one, other| likeness(one).total_cmp(&likeness(other)));
    best.filter(|name| likeness(name) > 0.8)
}

impl Read<'_> for Metadata {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        serde_json::from_str(json).ok().or_else(|| mismatch(json, "JSON", at, faults))
    }
}

impl<'a, T: Read<'a>> Read<'a> for Box<T> {
    fn read(json: &'a str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        T::read(json, at, faults).map(Box::new)
    }
}

impl Read<'_> for bool {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        json.parse().ok().or_else(|| mismatch(json, "true or false", at, faults))
    }
}

impl Read<'_> for String {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        serde_json::from_str(json).ok().or_else(|| mismatch(json, "a string", at, faults))
    }
}

impl Read<'_> for f64 {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        match json.parse::<f64>() {
            Ok(number) if number.is_finite() => Some(number),
            Ok(_) => mismatch(json, "a number that fits in 64 bits", at, faults),
            Err(_) => mismatch(json, "a number", at, faults),
        }
    }
}

/// Also takes `3.0` and `1e6`, which is how some languages write whole numbers.
fn whole<T: TryFrom<i128>>(json: &str) -> Option<T> {
    let is_exact = |number: &f64| number.fract() == 0.0 && number.abs() < 9e15;
    let float = || json.parse().ok().filter(is_exact).map(|number| number as i128);
    json.parse().ok().or_else(float)?.try_into().ok()
}

impl Read<'_> for i64 {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        whole(json).or_else(|| mismatch(json, "a whole number that fits in 64 bits", at, faults))
    }
}

impl Read<'_> for i32 {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        whole(json).or_else(|| mismatch(json, "a whole number that fits in 32 bits", at, faults))
    }
}

impl Read<'_> for u64 {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        whole(json).or_else(|| mismatch(json, "a whole number from 0 to 2^64 - 1", at, faults))
    }
}

impl Read<'_> for usize {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        whole(json).or_else(|| mismatch(json, "a whole number, 0 or more", at, faults))
    }
}

pub(super) fn items<'a>(json: &'a str, at: &Pointer, faults: &mut Faults) -> Option<Vec<&'a str>> {
    parts(json, '[').map(Iterator::collect).or_else(|| mismatch(json, "a list", at, faults))
}

impl<'a, T: Read<'a> + Default> Read<'a> for Vec<T> {
    fn read(json: &'a str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        let items = items(json, at, faults)?.into_iter().enumerate();
        Some(
            items
                .map(|(index, item)| T::read(item, &at.index(index), faults).unwrap_or_default())
                .collect(),
        )
    }
}
