//! What a file leaves out. The command line's flags and the service's query parameters are one type.

use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};

use super::FormatError;
use crate::problem::Objective;

#[derive(Clone, Debug, Default, Deserialize, IntoParams)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Reading a file"))]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(crate) struct ReadOptions {
    /// The number of agents, in place of the file's own.
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub agents: Option<usize>,
    /// What to minimise, in place of the format's custom.
    #[cfg_attr(feature = "cli", arg(long))]
    #[param(inline)]
    pub objective: Option<Objective>,
    /// How to round each distance between coordinates, in place of the format's custom.
    #[cfg_attr(feature = "cli", arg(long))]
    #[param(inline)]
    pub rounding: Option<Rounding>,
    /// The code page of a file that is neither UTF-8 nor UTF-16, if not windows-1252.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rounding {
    /// Not at all.
    None,
    /// To the nearest whole number.
    Nearest,
    /// Up to a whole number.
    Up,
    /// Down to a whole number.
    Down,
    /// Down to one decimal.
    Tenths,
}

/// A few bytes can ask for any number of agents, and each takes memory.
const MOST_AGENTS: usize = 10_000;

impl ReadOptions {
    /// An option that is silently dropped would give the answer to another question.
    pub(super) fn refuse_unused(&self, format: &str, used: &[&str]) -> Result<(), FormatError> {
        let given = [
            ("agents", self.agents.is_some()),
            ("objective", self.objective.is_some()),
            ("rounding", self.rounding.is_some()),
        ];
        match given.iter().find(|(name, is_given)| *is_given && !used.contains(name)) {
            Some((name, _)) => {
                Err(FormatError::new(format!("the option `{name}` does not apply to {format}")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn fleet_size(&self, in_file: usize) -> Result<usize, FormatError> {
        match self.agents.unwrap_or(in_file) {
            size @ 1..=MOST_AGENTS => Ok(size),
            size => Err(FormatError::new(format!(
                "the number of agents must be from 1 to {MOST_AGENTS}, but is {size}; \
                 the option `agents` sets it"
            ))),
        }
    }
}
