//! Why a file cannot be read or written.

use std::fmt::{self, Display};

/// Why a file was not taken. Its text names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError {
    /// Counted from 1, where one line is to blame.
    pub(crate) line: Option<usize>,
    pub(crate) cause: String,
}

impl FormatError {
    pub(super) fn new(cause: impl Display) -> Self {
        Self { line: None, cause: cause.to_string() }
    }

    pub(super) fn at(line: usize, cause: impl Display) -> Self {
        Self { line: Some(line), cause: cause.to_string() }
    }

    pub(super) fn not_json(error: serde_json::Error) -> Self {
        Self::new(format!("not valid JSON: {error}"))
    }

    pub(super) fn in_option(name: &str, cause: impl Display) -> Self {
        Self::new(format!("the option `{name}`: {cause}"))
    }

    /// Says which of the files that came with the main one is meant.
    pub(super) fn within(self, companion: &str) -> Self {
        Self::new(format!("in the {companion}, {self}"))
    }
}

impl Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for FormatError {}
