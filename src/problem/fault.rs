//! What is wrong with a request, and where.

use std::collections::HashSet;
use std::fmt::{self, Display};

use serde::Serialize;
use utoipa::ToSchema;

/// More faults than this help nobody, and a large matrix could hold millions.
const MOST_LISTED: usize = 1000;

/// One thing that is wrong with a request.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[non_exhaustive]
pub struct Fault {
    /// Where it is, as a JSON pointer into the request.
    #[schema(example = "/problem/tasks/3/at")]
    pub pointer: String,
    /// What is wrong there.
    #[schema(example = "is required")]
    pub detail: String,
}

/// A JSON pointer that costs nothing until a fault needs its text.
#[derive(Clone, Copy)]
pub(crate) enum Pointer<'a> {
    Root,
    Key(&'a Pointer<'a>, &'a str),
    Index(&'a Pointer<'a>, usize),
}

impl<'a> Pointer<'a> {
    pub fn key(&'a self, key: &'a str) -> Self {
        Self::Key(self, key)
    }

    pub fn index(&'a self, index: usize) -> Self {
        Self::Index(self, index)
    }
}

impl Display for Pointer<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Root => Ok(()),
            Self::Key(parent, key) => {
                write!(out, "{parent}/{}", key.replace('~', "~0").replace('/', "~1"))
            }
            Self::Index(parent, index) => write!(out, "{parent}/{index}"),
        }
    }
}

/// Collects every fault of a request, so that one reply names them all.
#[derive(Debug, Default)]
pub(crate) struct Faults {
    listed: Vec<Fault>,
    unlisted: usize,
    /// Values that could not be read. Checking goes on with stand-ins, whose faults are not real.
    unreadable: HashSet<String>,
}

impl Faults {
    pub fn add(&mut self, at: impl Display, detail: impl Display) {
        if self.listed.len() >= MOST_LISTED {
            self.unlisted += 1;
            return;
        }
        let pointer = at.to_string();
        if !enclosing(&pointer).any(|outer| self.unreadable.contains(outer)) {
            self.listed.push(Fault { pointer, detail: detail.to_string() });
        }
    }

    /// Adds a fault that leaves nothing more to say about this value or its parts.
    pub fn add_unreadable(&mut self, at: &Pointer, detail: impl Display) {
        self.add(at, detail);
        if self.unlisted == 0 {
            self.unreadable.insert(at.to_string());
        }
    }

    /// Whether a stand-in has taken the place of this value or of one of its parts.
    pub fn hides_part_of(&self, at: &Pointer) -> bool {
        let at = at.to_string();
        self.unlisted > 0
            || self.unreadable.iter().any(|pointer| {
                let rest = pointer.strip_prefix(&at);
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
            })
    }

    pub fn count(&self) -> usize {
        self.listed.len() + self.unlisted
    }

    pub fn into_list(mut self) -> Vec<Fault> {
        if self.unlisted > 0 {
            let detail = format!("up to {} more faults are not listed", self.unlisted);
            self.listed.push(Fault { pointer: String::new(), detail });
        }
        self.listed
    }
}

/// The pointers to the root, to each value on the way from there, and to the value itself.
pub(crate) fn enclosing(pointer: &str) -> impl Iterator<Item = &str> {
    pointer.match_indices('/').map(|(end, _)| &pointer[..end]).chain([pointer])
}

/// A caller's text for a message: in quotes, with control characters escaped, and not too long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
