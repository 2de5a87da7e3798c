//! What a file leaves out. The command line's flags and the service's query parameters are one type.

use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};

use super::{Companions, FormatError};
use crate::problem::Objective;

#[derive(Clone, Debug, Default, Deserialize, IntoParams)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Reading a file"))]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(crate) struct ReadOptions {
    /// The number of agents, in place of the file's own.
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub agents: Option<usize>,
    /// What to minimise, in place of the format's default.
    #[cfg_attr(feature = "cli", arg(long))]
    #[param(inline)]
    pub objective: Option<Objective>,
    /// How to round each distance between coordinates, in place of the format's default.
    #[cfg_attr(feature = "cli", arg(long))]
    #[param(inline)]
    pub rounding: Option<Rounding>,
    /// The code page of a file that is neither UTF-8 nor UTF-16, if not windows-1252.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// Where agents start: `LAT,LON`, or `X,Y` for targets in the plane.
    #[cfg_attr(feature = "cli", arg(long, value_name = "PLACE", help_heading = TARGETS_HEADING, allow_hyphen_values = true))]
    pub start: Option<String>,
    /// Where they end: a place, `start`, `open` or `any_depot`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "PLACE", help_heading = TARGETS_HEADING, allow_hyphen_values = true))]
    pub end: Option<String>,
    /// Their speed: in metres a second, or with a unit as in `54km/h`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "SPEED", help_heading = TARGETS_HEADING))]
    pub speed: Option<String>,
    /// The longest time of one trip: in seconds, or with a unit as in `25min`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", help_heading = TARGETS_HEADING))]
    pub endurance: Option<String>,
    /// Lets them swap batteries or reload, which takes this long.
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", help_heading = TARGETS_HEADING))]
    pub refill_duration: Option<String>,
    /// Where they may do so if not at their start, with semicolons between places.
    #[cfg_attr(feature = "cli", arg(long, value_name = "PLACES", help_heading = TARGETS_HEADING, allow_hyphen_values = true))]
    pub refill_at: Option<String>,
    /// The longest time of a whole route.
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", help_heading = TARGETS_HEADING))]
    pub max_duration: Option<String>,
    /// The longest route: in metres, or with a unit as in `12km`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "LENGTH", help_heading = TARGETS_HEADING))]
    pub max_distance: Option<String>,
    /// How much each can carry.
    #[cfg_attr(feature = "cli", arg(long, value_name = "LOAD", help_heading = TARGETS_HEADING))]
    pub capacity: Option<String>,
    /// The time of the work at each target that does not state its own.
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", help_heading = TARGETS_HEADING))]
    pub task_duration: Option<String>,
    /// The wind's speed, and where it blows from, as in `5,270` or `5,W`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "SPEED,FROM", help_heading = TARGETS_HEADING))]
    pub wind: Option<String>,
    /// The decimal mark of a sheet whose numbers leave it in doubt.
    #[cfg_attr(feature = "cli", arg(long, value_name = "MARK", help_heading = TARGETS_HEADING))]
    #[param(inline)]
    pub decimal: Option<Decimal>,
}

#[cfg(feature = "cli")]
pub(crate) const TARGETS_HEADING: &str = "Targets from a sheet or a map";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Decimal {
    Point,
    Comma,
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
    /// Those that stand for a column of a fleet's sheet, by the name of its field.
    pub(super) fn for_agents(&self) -> [(&'static str, &Option<String>); 8] {
        [
            ("end", &self.end),
            ("speed", &self.speed),
            ("endurance", &self.endurance),
            ("refill_duration", &self.refill_duration),
            ("refill_at", &self.refill_at),
            ("max_duration", &self.max_duration),
            ("max_distance", &self.max_distance),
            ("capacity", &self.capacity),
        ]
    }

    pub(super) fn refuse_those_for_targets(
        &self,
        companions: Companions,
    ) -> Result<(), FormatError> {
        let others = [
            ("start", self.start.is_some()),
            ("task_duration", self.task_duration.is_some()),
            ("wind", self.wind.is_some()),
            ("decimal", self.decimal.is_some()),
            ("fleet", companions.fleet.is_some()),
            ("zones", companions.zones.is_some()),
        ];
        let mut given =
            self.for_agents().map(|(name, text)| (name, text.is_some())).into_iter().chain(others);
        match given.find(|&(_, is_given)| is_given) {
            Some((name, _)) => {
                Err(FormatError::in_option(name, "it applies only to targets in CSV or GeoJSON"))
            }
            None => Ok(()),
        }
    }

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
