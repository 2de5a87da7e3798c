//! Distances that follow from coordinates.

use serde::Serialize;
use utoipa::ToSchema;

use super::surface::{Surface, on_ellipsoid};

/// How distances are found. `euclidean` is the straight line, `geodesic` is metres on WGS 84 and
/// `matrix` reads the tables. The others are TSPLIB's functions of those names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Metric {
    Euclidean,
    Geodesic,
    #[serde(rename = "euc_2d")]
    Euc2d,
    #[serde(rename = "ceil_2d")]
    Ceil2d,
    Att,
    Geo,
    Matrix,
}

impl Metric {
    /// The distance between two points. A matrix has none to give.
    #[inline(always)]
    pub fn between(self, from: [f64; 2], to: [f64; 2]) -> f64 {
        let (across, up) = (from[0] - to[0], from[1] - to[1]);
        let squared = across * across + up * up;
        match self {
            Self::Euclidean => squared.sqrt(),
            Self::Euc2d => rounded_down(squared.sqrt() + 0.5),
            Self::Ceil2d => rounded_up(squared.sqrt()),
            Self::Att => rounded_up((squared / 10.0).sqrt()),
            Self::Geo => tsplib_geo(from, to),
            Self::Geodesic => geodesic(from, to),
            Self::Matrix => f64::INFINITY,
        }
    }

    pub(super) fn embed(self, [x, y]: [f64; 2]) -> Option<[f64; 3]> {
        match self {
            Self::Euclidean | Self::Euc2d | Self::Ceil2d | Self::Att => Some([x, y, 0.0]),
            Self::Geo => Some(on_ellipsoid(tsplib_radians(x), tsplib_radians(y), 1.0)),
            Self::Geodesic => Some(Surface::Globe.site([x, y]).space),
            Self::Matrix => None,
        }
    }
}

#[inline(never)]
fn geodesic(from: [f64; 2], to: [f64; 2]) -> f64 {
    Surface::Globe.length(&Surface::Globe.site(from), &Surface::Globe.site(to))
}

/// For lengths, which fit an `i64`. On plain x86-64, `floor` and `ceil` are calls into a library.
#[inline]
fn rounded_down(length: f64) -> f64 {
    length as i64 as f64
}

#[inline]
fn rounded_up(length: f64) -> f64 {
    let whole = rounded_down(length);
    whole + f64::from(u8::from(whole < length))
}

/// Kilometres on TSPLIB's sphere, where x is the latitude.
#[inline(never)]
fn tsplib_geo(from: [f64; 2], to: [f64; 2]) -> f64 {
    let [from_latitude, from_longitude] = from.map(tsplib_radians);
    let [to_latitude, to_longitude] = to.map(tsplib_radians);
    let along = (from_longitude - to_longitude).cos();
    let apart = (from_latitude - to_latitude).cos();
    let together = (from_latitude + to_latitude).cos();
    let cosine = 0.5 * ((1.0 + along) * apart - (1.0 - along) * together);
    (6378.388 * cosine.clamp(-1.0, 1.0).acos() + 1.0).floor()
}

/// TSPLIB writes angles as degrees.minutes.
#[expect(clippy::approx_constant, reason = "the published optima use this short pi")]
fn tsplib_radians(angle: f64) -> f64 {
    3.141592 * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0
}
