//! How far it is from place to place, and how long it takes.

mod air;
mod memo;
mod metric;
mod surface;
mod zones;

use super::input::{PlaceInput, ZoneInput};
pub(super) use air::Air;
pub(crate) use metric::Metric;
pub(super) use surface::Surface;
pub(super) use zones::{Detours, REACH, Shape};

/// A position in [`Travel::places`]. Each mention of a place in a problem has its own.
pub(crate) type PlaceId = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    /// `[x, y]`, or `[longitude, latitude]`. Zeros for a matrix place that has no coordinates.
    pub point: [f64; 2],
    /// Its row in the matrices. Zero under every other metric.
    pub index: usize,
    pub coordinates: Coordinates,
}

/// What a place's point means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coordinates {
    None,
    Plane,
    Globe,
}

/// Square tables, row by row, with infinity where a leg cannot be travelled.
/// At least one is present, and each stands in for the other.
#[derive(Debug, Default)]
pub(crate) struct Matrices {
    pub size: usize,
    pub distances: Option<Vec<f64>>,
    pub durations: Option<Vec<f64>>,
}

#[derive(Debug)]
pub(crate) struct Travel {
    pub metric: Metric,
    pub places: Vec<Place>,
    pub matrices: Matrices,
    /// Present on the globe, and in the plane where there is wind or a zone.
    pub(super) air: Option<Air>,
}

impl Travel {
    /// The length of a leg: never negative, and infinite if it cannot be travelled.
    #[inline]
    pub fn distance(&self, from: PlaceId, to: PlaceId) -> f64 {
        if from == to {
            return 0.0;
        }
        if let Some(air) = &self.air {
            return air.distance(from, to);
        }
        let (from, to) = (&self.places[from], &self.places[to]);
        match self.metric {
            Metric::Matrix => self.matrices.leg(from.index, to.index).0,
            metric => metric.between(from.point, to.point),
        }
    }

    /// The time of a leg at a speed: infinite if it cannot be travelled.
    #[inline]
    pub fn duration(&self, from: PlaceId, to: PlaceId, speed: f64) -> f64 {
        match (&self.air, self.metric) {
            (Some(air), _) => air.duration(from, to, speed),
            (None, Metric::Matrix) => {
                let (from, to) = (self.places[from].index, self.places[to].index);
                self.matrices.leg(from, to).1 / speed
            }
            _ => self.distance(from, to) / speed,
        }
    }

    /// Distance and time together, for the price of one.
    #[inline]
    pub fn leg(&self, from: PlaceId, to: PlaceId, speed: f64) -> (f64, f64) {
        let distance = self.distance(from, to);
        if self.time_follows_distance() {
            (distance, distance / speed)
        } else {
            (distance, self.duration(from, to, speed))
        }
    }

    /// Whether every leg's time is its distance divided by the speed.
    pub fn time_follows_distance(&self) -> bool {
        !self.has_wind() && (self.matrices.distances.is_none() || self.matrices.durations.is_none())
    }

    /// With [`Travel::top_speed`], a floor on a leg's time that is quick to work out.
    pub fn least_time(&self, from: PlaceId, to: PlaceId) -> f64 {
        self.air.as_ref().map_or_else(|| self.duration(from, to, 1.0), |air| air.straight(from, to))
    }

    /// The most ground that an agent of this speed covers in a unit of time.
    pub fn top_speed(&self, speed: f64) -> f64 {
        speed + self.air.as_ref().map_or(0.0, Air::wind_speed)
    }

    /// Whether a way through other places can beat the direct leg's [`Travel::least_time`].
    pub fn has_short_cuts(&self) -> bool {
        matches!(self.metric, Metric::Matrix | Metric::Euc2d | Metric::Geo)
    }

    /// About how many times longer a leg takes to work out than a straight line does.
    pub fn leg_effort(&self) -> usize {
        match (&self.air, self.metric) {
            (Some(air), _) => air.leg_effort(),
            (None, Metric::Geo) => 6,
            _ => 1,
        }
    }

    pub fn is_same_spot(&self, one: PlaceId, other: PlaceId) -> bool {
        self.spot(one) == self.spot(other)
    }

    /// A key that is equal for every mention of one place.
    pub fn spot(&self, place: PlaceId) -> [u64; 2] {
        let place = &self.places[place];
        match self.metric {
            Metric::Matrix => [place.index as u64, 0],
            // Adding zero turns a negative zero into the plain one.
            _ => place.point.map(|coordinate| (coordinate + 0.0).to_bits()),
        }
    }

    /// The place as the caller wrote it.
    pub fn describe(&self, place: PlaceId) -> PlaceInput {
        let Place { point, index, coordinates } = self.places[place];
        PlaceInput {
            index: (self.metric == Metric::Matrix).then_some(index),
            ..coordinates.describe(point)
        }
    }

    pub fn has_wind(&self) -> bool {
        self.air.as_ref().is_some_and(|air| air.wind.is_some())
    }

    /// The no-fly zones as the caller wrote them.
    pub fn zones(&self) -> &[ZoneInput] {
        self.air.as_ref().map_or(&[], |air| &air.zones)
    }

    /// The position of a zone that the place is in.
    pub fn zone_around(&self, place: PlaceId) -> Option<usize> {
        self.air.as_ref()?.detours.as_ref()?.zone_around(place)
    }

    /// Whether the slow part of finding the place's ways round the zones is done, or not needed.
    pub fn is_explored(&self, place: PlaceId) -> bool {
        self.air.iter().flat_map(|air| &air.detours).all(|detours| detours.has_tree(place))
    }

    /// The corners at which a leg turns to keep out of the zones.
    pub fn via(&self, from: PlaceId, to: PlaceId) -> Vec<PlaceInput> {
        let corners = self.air.iter().flat_map(|air| air.via(from, to));
        corners.map(|corner| self.places[from].coordinates.describe(corner.point)).collect()
    }

    /// Where an agent is so long after it began a leg, and how far it has come.
    /// This has a meaning only under the `euclidean` and `geodesic` metrics.
    pub fn progress(&self, from: PlaceId, to: PlaceId, speed: f64, time: f64) -> (PlaceInput, f64) {
        let (point, covered) = match &self.air {
            Some(air) => air.progress(from, to, speed, time),
            None => Air::new(Surface::Plane, &[self.places[from], self.places[to]], None)
                .progress(0, 1, speed, time),
        };
        (self.places[from].coordinates.describe(point), covered)
    }

    /// A point in space such that nearer points mean shorter legs, for spatial indexes.
    /// There is none where legs come from a table.
    pub fn embedding(&self, place: PlaceId) -> Option<[f64; 3]> {
        self.metric.embed(self.places[place].point)
    }
}

impl Coordinates {
    fn describe(self, [across, up]: [f64; 2]) -> PlaceInput {
        let bare = PlaceInput::default();
        match self {
            Self::None => bare,
            Self::Plane => PlaceInput { x: Some(across), y: Some(up), ..bare },
            Self::Globe => PlaceInput { lat: Some(up), lon: Some(across), ..bare },
        }
    }
}

impl Matrices {
    /// Distance and time. A gap in either table closes the leg.
    #[inline]
    fn leg(&self, from: usize, to: usize) -> (f64, f64) {
        if from == to {
            return (0.0, 0.0);
        }
        let cell = from * self.size + to;
        match (&self.distances, &self.durations) {
            (Some(distances), Some(durations))
                if (distances[cell] + durations[cell]).is_finite() =>
            {
                (distances[cell], durations[cell])
            }
            (Some(only), None) | (None, Some(only)) => (only[cell], only[cell]),
            _ => (f64::INFINITY, f64::INFINITY),
        }
    }
}

#[cfg(test)]
mod tests;
