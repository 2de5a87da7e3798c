//! Places and the ways between them, as a caller states them.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Matrix;
use crate::problem::Metric;

/// `x` and `y`, or `lat` and `lon`, or an `index`, which may carry either pair for drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"x": 300, "y": 400})))]
pub(crate) struct PlaceInput {
    /// Its row in the matrices, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<usize>,
    /// Eastward in the plane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// Northward in the plane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    /// Degrees north on WGS 84.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lat: Option<f64>,
    /// Degrees east on WGS 84.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lon: Option<f64>,
}

impl PlaceInput {
    /// `[x, y]`, or `[longitude, latitude]`. A place with no coordinates is at the origin.
    pub fn point(&self) -> [f64; 2] {
        [self.lon.or(self.x), self.lat.or(self.y)].map(Option::unwrap_or_default)
    }
}

/// How far it is from place to place, and how long it takes.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct TravelInput {
    /// If left out, it follows from the places.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub metric: Option<Metric>,
    /// A square table, where `null` is a leg that cannot be travelled.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Vec<Option<f64>>>>)]
    pub distances: Option<Matrix<f64>>,
    /// Likewise for times. Where one table is left out, the other stands in for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Vec<Option<f64>>>>)]
    pub durations: Option<Matrix<f64>>,
    /// With the `euclidean` and `geodesic` metrics.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wind: Option<WindInput>,
    /// With the `euclidean` and `geodesic` metrics. Legs take the shortest way round.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub no_fly: Option<Vec<ZoneInput>>,
}

/// A steady wind. Agents hold their track, so a leg's time depends on its direction.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct WindInput {
    /// In the unit of the agents' speeds.
    pub speed: f64,
    /// Where it blows from, clockwise from north.
    pub from_degrees: f64,
}

/// An area that no leg enters: a `polygon`, or a `center` and a `radius`.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ZoneInput {
    /// At least three corners, in either direction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polygon: Option<Vec<PlaceInput>>,
    /// The middle of a circle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub center: Option<PlaceInput>,
    /// The radius of that circle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius: Option<f64>,
}
