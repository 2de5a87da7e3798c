//! Objects, whose every field must be known and given once.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};

use super::{Json, Read, mismatch, suggestion};
use crate::problem::{Faults, Pointer};

/// An object's fields in their order, repeats included.
pub(in crate::wire) struct Object<'a>(Vec<(Key<'a>, &'a Json)>);

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Object<'a> {
    pub fn parse(json: &'a Json) -> Option<Self> {
        serde_json::Deserializer::from_str(json.get()).deserialize_map(FieldsVisitor).ok()
    }

    /// Reports each field that is not among these, or is repeated.
    pub fn allow(&self, names: &[&str], at: &Pointer, faults: &mut Faults) {
        let mut seen = 0_u128;
        for (Key(key), _) in &self.0 {
            let at = at.key(key);
            match names.iter().position(|name| name == key) {
                Some(field) if seen & (1 << field) == 0 => seen |= 1 << field,
                Some(_) => faults.add(at, "is given more than once"),
                None => faults.add(at, Unknown { key, names }),
            }
        }
    }

    /// The field's JSON. One that is `null` counts as left out.
    pub fn get(&self, name: &str) -> Option<&'a Json> {
        let field = self.0.iter().find(|(Key(key), _)| key == name);
        field.map(|&(_, json)| json).filter(|json| json.get() != "null")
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
    fn read(json: &'a Json, at: &Pointer, faults: &mut Faults) -> Option<Self> {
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

struct FieldsVisitor;

impl<'a> Visitor<'a> for FieldsVisitor {
    type Value = Object<'a>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Object<'a>, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Object)
    }
}

/// Implements [`Read`] for a struct, given its required fields and then its optional ones.
macro_rules! read_object {
    ($type:ty { $($required:ident),* ; $($optional:ident),* $(,)? }) => {
        impl<'a> $crate::wire::read::Read<'a> for $type {
            fn read(
                json: &'a $crate::wire::read::Json,
                at: &$crate::problem::Pointer,
                faults: &mut $crate::problem::Faults,
            ) -> Option<Self> {
                let object = $crate::wire::read::Object::read(json, at, faults)?;
                object.allow(&[$(stringify!($required),)* $(stringify!($optional),)*], at, faults);
                Some(Self {
                    $($required: object.required(stringify!($required), at, faults).unwrap_or_default(),)*
                    $($optional: object.optional(stringify!($optional), at, faults),)*
                })
            }
        }
    };
}
pub(in crate::wire) use read_object;
