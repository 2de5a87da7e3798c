//! Which file is wanted. The command line's flags and the service's query parameters are one type.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, clap::ValueEnum,
)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ExportFormat {
    /// The solution itself.
    #[default]
    Json,
    /// Routes, stops and zones for a map.
    Geojson,
    /// A timetable.
    Csv,
    /// A drawing of the routes, with a timeline.
    Svg,
    /// A QGroundControl plan for each trip.
    Qgc,
    /// A MAVLink waypoint list for each trip.
    Waypoints,
    /// The no-fly zones as MAVLink fence items, which a waypoint list cannot hold.
    Fence,
}

#[derive(Clone, Debug, Default, Deserialize, IntoParams, clap::Args)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(crate) struct ExportOptions {
    /// `json` if left out.
    #[arg(skip)]
    #[param(inline)]
    pub format: Option<ExportFormat>,
    /// For `qgc` and `waypoints`: the agent's id, where more than one flies.
    #[arg(skip)]
    pub agent: Option<String>,
    /// For `qgc` and `waypoints`: which of its trips, from 1, where it has more than one.
    #[arg(skip)]
    pub trip: Option<usize>,
    /// For `qgc` and `waypoints`: the height to fly at, in metres over the point of take-off.
    #[arg(long, value_name = "M")]
    pub altitude: Option<f64>,
    /// For `qgc` and `waypoints`: `multirotor` if left out. A fixed wing circles where that hovers.
    #[arg(long, requires = "altitude")]
    #[param(inline)]
    pub airframe: Option<Airframe>,
    /// For `qgc`: the autopilot that the plan is marked for, `generic` if left out.
    #[arg(long, requires = "altitude")]
    #[param(inline)]
    pub firmware: Option<Firmware>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
#[value(rename_all = "snake_case")]
pub(crate) enum Airframe {
    Multirotor,
    FixedWing,
}

/// With MAVLink's numbers for them.
#[derive(Clone, Copy, Debug, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Firmware {
    Generic = 0,
    Ardupilot = 3,
    Px4 = 12,
}

impl ExportOptions {
    pub(super) fn has_altitude(&self) -> bool {
        self.altitude.is_some_and(|altitude| altitude.is_finite() && altitude > 0.0)
    }

    pub(super) fn is_fixed_wing(&self) -> bool {
        self.airframe == Some(Airframe::FixedWing)
    }
}
