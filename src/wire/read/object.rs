//! Objects, whose every field must be known and given once.

use std::borrow::Cow;
use std::fmt;

use super::split::parts;
use super::{Read, mismatch, suggestion};
use crate::problem::{Faults, Pointer};

/// An object's fields in their order, repeats included.
#[derive(Default)]
pub(in crate::wire) struct Object<'a>(Vec<(Cow<'a, str>, &'a str)>);

impl<'a> Object<'a> {
    pub fn parse(json: &'a str) -> Option<Self> {
        let mut parts = parts(json, '{')?;
        Some(Self(std::iter::from_fn(|| Some((unquote(parts.next()?), parts.next()?))).collect()))
    }

    /// The object that a document seems to be, without checking its syntax.
    pub fn glance_at(document: &'a [u8]) -> Option<Self> {
        Self::parse(str::from_utf8(document).ok()?.trim_ascii_start())
    }

    /// Reports each field that is not among these, or is repeated.
    pub fn allow(&self, names: &[&str], at: &Pointer, faults: &mut Faults) {
        let mut seen = 0_u128;
        for (key, _) in &self.0 {
            let at = at.key(key);
            match names.iter().position(|name| name == key) {
                Some(field) if seen & (1 << field) == 0 => seen |= 1 << field,
                Some(_) => faults.add(at, "is given more than once"),
                None => faults.add(at, Unknown { key, names }),
            }
        }
    }

    /// The field's JSON. One that is `null` counts as left out.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        let field = self.0.iter().find(|(key, _)| key == name);
        field.map(|&(_, json)| json).filter(|&json| json != "null")
    }

    pub fn set(&mut self, name: &'a str, json: &'a str) {
        self.0.retain(|(key, _)| key != name);
        self.0.push((name.into(), json));
    }

    pub fn optional<T: Read<'a>>(
        &self,
        name: &str,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<T> {
        T::read(self.get(name)?, &at.key(name), faults)
    }

    pub fn required<T: Read<'a>>(
        &self,
        name: &str,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<T> {
        if self.get(name).is_none() {
            faults.add_unreadable(&at.key(name), "is required");
        }
        self.optional(name, at, faults)
    }
}

impl<'a> Read<'a> for Object<'a> {
    fn read(json: &'a str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        Self::parse(json).or_else(|| mismatch(json, "an object", at, faults))
    }
}

/// The sentence for an unknown field, worked out only if it is listed.
struct Unknown<'a> {
    key: &'a str,
    names: &'a [&'a str],
}

impl fmt::Display for Unknown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match suggestion(self.key, self.names) {
            Some(name) => write!(out, "is not a known field: did you mean `{name}`?"),
            None if self.names.is_empty() => write!(out, "is not a known field: there are none"),
            None => write!(out, "is not a known field: they are {}", self.names.join(", ")),
        }
    }
}

/// A key that cannot be decoded is kept as it is written, and so is reported as unknown.
fn unquote(key: &str) -> Cow<'_, str> {
    match key.strip_prefix('"').and_then(|key| key.strip_suffix('"')) {
        Some(plain) if !plain.contains('\\') => plain.into(),
        _ => serde_json::from_str::<String>(key).map_or(key.into(), Cow::Owned),
    }
}

/// Implements [`Read`] for a struct, given its required fields and then its optional ones.
macro_rules! read_object {
    ($type:ty { $($required:ident),* ; $($optional:ident),* $(,)? }) => {
        impl<'a> $crate::wire::read::Read<'a> for $type {
            fn read(
                json: &'a str,
                at: &$crate::problem::Pointer,
                faults: &mut $crate::problem::Faults,
            ) -> Option<Self> {
                Some(Self::from_object(&$crate::wire::read::Object::read(json, at, faults)?, at, faults))
            }
        }

        impl $type {
            fn from_object(
                object: &$crate::wire::read::Object,
                at: &$crate::problem::Pointer,
                faults: &mut $crate::problem::Faults,
            ) -> Self {
                object.allow(&[$(stringify!($required),)* $(stringify!($optional),)*], at, faults);
                Self {
                    $($required: object.required(stringify!($required), at, faults).unwrap_or_default(),)*
                    $($optional: object.optional(stringify!($optional), at, faults),)*
                }
            }
        }
    };
}
pub(in crate::wire) use read_object;
