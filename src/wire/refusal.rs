//! Why a request is not taken.

use std::fmt;

use crate::problem::Fault;

/// Why a problem, a job or a plan is not taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// It is not JSON. The text gives the line, the column and the cause.
    Malformed(String),
    /// It is JSON, and this is everything that is wrong with it.
    Invalid(Vec<Fault>),
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => write!(out, "not valid JSON: {cause}"),
            Self::Invalid(faults) => {
                let line = |fault: &Fault| match fault.pointer.as_str() {
                    "" => fault.detail.clone(),
                    pointer => format!("{}: {}", pointer.escape_debug(), fault.detail),
                };
                out.write_str(&faults.iter().map(line).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

impl std::error::Error for Refusal {}
