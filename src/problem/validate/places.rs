//! Checks `travel`, and each place against it.

use super::numbers::{Range, square_size};
use crate::problem::input::{Matrix, PlaceInput, RoutingInput, TravelInput, WindInput, ZoneInput};
use crate::problem::travel::Matrices;
use crate::problem::{Coordinates, Faults, Metric, Place, PlaceId, Pointer, Travel};

/// The problem's travel, while its places are being gathered.
pub(super) struct Places {
    travel: Travel,
    wind: Option<WindInput>,
    zones: Vec<ZoneInput>,
}

impl Places {
    pub fn new(problem: &mut RoutingInput, at: &Pointer, faults: &mut Faults) -> Self {
        let input = problem.travel.take().unwrap_or_default();
        let metric = input.metric.unwrap_or_else(|| implied_metric(&input, problem));
        let matrices = matrices(metric, input.distances, input.durations, at, faults);
        let places = Vec::with_capacity(problem.agents.len() + problem.tasks.len());
        let travel = Travel { metric, places, matrices, air: None };
        Self { travel, wind: input.wind, zones: input.no_fly.unwrap_or_default() }
    }

    pub fn travel(&self) -> &Travel {
        &self.travel
    }

    pub fn into_travel(mut self, at: &Pointer, faults: &mut Faults) -> Travel {
        let (wind, zones) = (self.wind.take(), std::mem::take(&mut self.zones));
        Travel { air: self.air(wind, zones, at, faults), ..self.travel }
    }

    pub fn add(&mut self, input: PlaceInput, at: &Pointer, faults: &mut Faults) -> PlaceId {
        let place = self.check(input, at, faults);
        self.push(place)
    }

    /// Another mention of a place that is already checked.
    pub fn repeat(&mut self, place: PlaceId) -> PlaceId {
        self.push(self.travel.places[place])
    }

    fn push(&mut self, place: Place) -> PlaceId {
        self.travel.places.push(place);
        self.travel.places.len() - 1
    }

    pub fn check(&self, input: PlaceInput, at: &Pointer, faults: &mut Faults) -> Place {
        let Some((point, coordinates)) = coordinates(input, at, faults) else {
            return Place { point: [0.0; 2], index: 0, coordinates: Coordinates::None };
        };
        let (fits, form) = match self.travel.metric {
            Metric::Matrix => (input.index.is_some(), "an index"),
            Metric::Geodesic => (coordinates == Coordinates::Globe, "lat and lon"),
            _ => (coordinates == Coordinates::Plane, "x and y"),
        };
        let (index, size) = (input.index.unwrap_or(0), self.travel.matrices.size);
        if !fits {
            // A place whose numbers could not be read has its faults already.
            if !faults.hides_part_of(at) {
                faults.add(at, format_args!("needs {form}, to go with the problem's metric"));
            }
        } else if self.travel.metric != Metric::Matrix && input.index.is_some() {
            faults.add(at.key("index"), "goes only with the matrix metric");
        } else if index >= size && size > 0 {
            let detail = format_args!("must be below {size}, the number of rows, not {index}");
            faults.add(at.key("index"), detail);
        }
        Place { point, index, coordinates }
    }
}

fn coordinates(
    input: PlaceInput,
    at: &Pointer,
    faults: &mut Faults,
) -> Option<([f64; 2], Coordinates)> {
    match (input.x, input.y, input.lat, input.lon) {
        (None, None, None, None) => Some(([0.0; 2], Coordinates::None)),
        (Some(x), Some(y), None, None) => {
            Range::SIGNED.check(x, &at.key("x"), faults);
            Range::SIGNED.check(y, &at.key("y"), faults);
            Some(([x, y], Coordinates::Plane))
        }
        (None, None, Some(lat), Some(lon)) => {
            Range::LATITUDE.check(lat, &at.key("lat"), faults);
            Range::LONGITUDE.check(lon, &at.key("lon"), faults);
            Some(([lon, lat], Coordinates::Globe))
        }
        (x, y, None, None) => {
            faults.add(at.key(if x.is_none() && y.is_some() { "x" } else { "y" }), "is required");
            None
        }
        (None, None, lat, _) => {
            faults.add(at.key(if lat.is_none() { "lat" } else { "lon" }), "is required");
            None
        }
        _ => {
            faults.add(at, "takes x and y, or lat and lon, but not both");
            None
        }
    }
}

fn implied_metric(travel: &TravelInput, problem: &RoutingInput) -> Metric {
    if travel.distances.is_some() || travel.durations.is_some() {
        return Metric::Matrix;
    }
    let starts = problem.agents.iter().map(|agent| &agent.start);
    let mut places = starts.chain(problem.tasks.iter().map(|task| &task.at));
    match places.find(|&place| *place != PlaceInput::default()) {
        Some(place) if place.index.is_some() => Metric::Matrix,
        Some(place) if place.lat.or(place.lon).is_some() => Metric::Geodesic,
        _ => Metric::Euclidean,
    }
}

fn matrices(
    metric: Metric,
    distances: Option<Matrix<f64>>,
    durations: Option<Matrix<f64>>,
    at: &Pointer,
    faults: &mut Faults,
) -> Matrices {
    if metric == Metric::Matrix && distances.is_none() && durations.is_none() {
        faults.add(at, "needs distances or durations, for places that have an index");
    }
    let mut size = 0;
    let [distances, durations] =
        [("distances", distances), ("durations", durations)].map(|(field, table)| {
            let (table, at) = (table?, at.key(field));
            if metric != Metric::Matrix {
                faults.add(at, "goes only with the matrix metric");
                return None;
            }
            let rows = square_size(&table, &at, faults);
            if size > 0 && rows != size {
                faults.add(at, format_args!("has {rows} rows, but distances has {size}"));
            }
            size = size.max(rows);
            check_cells(&table, &at, faults);
            Some(table.cells)
        });
    Matrices { size, distances, durations }
}

/// The diagonal is never read, so it may hold anything.
fn check_cells(table: &Matrix<f64>, at: &Pointer, faults: &mut Faults) {
    for (row, cells) in table.rows().enumerate() {
        for (column, &cell) in cells.iter().enumerate() {
            if !Range::LIMIT.contains(cell) && cell != f64::INFINITY && row != column {
                Range::LIMIT.check(cell, &at.index(row).index(column), faults);
            }
        }
    }
}
