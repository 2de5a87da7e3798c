//! Distances and times between nodes, always finite so that prices can be subtracted.

use super::columns::columns;
use super::matrix;
use super::nodes::{Node, Nodes};
use super::table::{Cells, Table};
use super::vehicle::Vehicle;
use crate::problem::{Metric, PlaceId, RoutingProblem, Travel};

/// Longer legs count as this long, which keeps every price far from overflow.
const LONGEST_LEG: f64 = 1e18;
/// Past this number of nodes, legs are worked out each time.
const TABLE_LIMIT: usize = 2600;

pub(in crate::solvers::fleet) struct Legs<'a> {
    travel: &'a Travel,
    places: Vec<Option<PlaceId>>,
    /// Each node's column in the tables.
    columns: Vec<u32>,
    distances: Table,
    /// For each speed, where a leg's time does not follow from its distance.
    times: Vec<Table>,
    time_follows_distance: bool,
    pub symmetric: bool,
    /// Whether going by way of a third place can be shorter than going straight.
    pub has_shortcuts: bool,
    /// The length that stands for a leg which cannot be travelled: more than any real route's.
    pub closed_distance: f64,
    /// Likewise its time, where a leg can be closed to some agents only.
    pub closed_time: Option<f64>,
}

impl<'a> Legs<'a> {
    pub(super) fn new(problem: &'a RoutingProblem, nodes: &Nodes, vehicles: &[Vehicle]) -> Self {
        let travel = &problem.travel;
        let count = nodes.places.len();
        let by_matrix = travel.metric == Metric::Matrix;
        let closed_distance =
            16.0 * (count as f64 + 64.0) * longest_leg(travel).clamp(1.0, LONGEST_LEG);
        let time_follows_distance = travel.time_follows_distance();
        let speeds = if time_follows_distance {
            0
        } else {
            vehicles.iter().map(|vehicle| vehicle.speed_class + 1).max().unwrap_or(0)
        };
        let slowest = problem.agents.iter().map(|agent| agent.speed).fold(1.0, f64::min);
        Self {
            travel,
            columns: if count <= TABLE_LIMIT {
                columns(travel, &nodes.places)
            } else {
                (0..count as u32).collect()
            },
            places: nodes.places.clone(),
            distances: Table::new(count, count <= TABLE_LIMIT),
            times: (1..=speeds)
                .map(|tables| Table::new(count, tables * count * count <= TABLE_LIMIT.pow(2)))
                .collect(),
            time_follows_distance,
            symmetric: !by_matrix || matrix::is_symmetric(travel),
            has_shortcuts: by_matrix && matrix::has_shortcuts(problem),
            closed_distance,
            closed_time: (!time_follows_distance && !by_matrix)
                .then_some(1e6 * closed_distance / slowest),
        }
    }

    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        self.distances.get(from, self.columns[to] as usize, || self.own_distance(from, to))
    }

    /// The legs that leave one node.
    #[inline(always)]
    pub fn row(&self, from: Node) -> Row<'_> {
        Row { legs: self, from, cells: self.distances.row(from) }
    }

    /// The distance of a leg to `to`, read from that node's own row of the table where the two
    /// directions agree. Trying one node in many places then stays within one row.
    #[inline(always)]
    pub fn distance_into(&self, from: Node, to: Node) -> f64 {
        if self.symmetric { self.distance(to, from) } else { self.distance(from, to) }
    }

    /// The time of a leg whose distance is already known.
    #[inline(always)]
    pub fn time(&self, vehicle: &Vehicle, from: Node, to: Node, distance: f64) -> f64 {
        if self.time_follows_distance {
            distance * vehicle.pace
        } else {
            self.times[vehicle.speed_class]
                .get(from, self.columns[to] as usize, || self.own_time(vehicle, from, to))
        }
    }

    #[inline(always)]
    pub fn time_between(&self, vehicle: &Vehicle, from: Node, to: Node) -> f64 {
        let distance = if self.time_follows_distance { self.distance(from, to) } else { 0.0 };
        self.time(vehicle, from, to, distance)
    }

    fn own_time(&self, vehicle: &Vehicle, from: Node, to: Node) -> f64 {
        let (Some(from), Some(to)) = (self.places[from], self.places[to]) else {
            return 0.0;
        };
        let time = self.travel.duration(from, to, vehicle.speed);
        time.min(self.closed_time.unwrap_or(if time.is_finite() {
            LONGEST_LEG
        } else {
            self.closed_distance
        }))
    }

    fn own_distance(&self, from: Node, to: Node) -> f64 {
        let (Some(from), Some(to)) = (self.places[from], self.places[to]) else {
            return 0.0;
        };
        let distance = self.travel.distance(from, to);
        if distance.is_finite() { distance.min(LONGEST_LEG) } else { self.closed_distance }
    }
}

pub(in crate::solvers::fleet) struct Row<'a> {
    legs: &'a Legs<'a>,
    from: Node,
    cells: Cells<'a>,
}

impl Row<'_> {
    #[inline(always)]
    pub fn to(&self, to: Node) -> f64 {
        self.cells.get(self.legs.columns[to] as usize, || self.legs.own_distance(self.from, to))
    }
}

/// No leg that can be travelled is longer than about this.
fn longest_leg(travel: &Travel) -> f64 {
    if let Some(cells) = matrix::tables(travel).next() {
        return cells
            .iter()
            .map(|&cell| if cell.is_finite() { cell } else { 0.0 })
            .fold(0.0, f64::max);
    }
    let first = travel.places[0].point;
    let farthest = travel.places.iter().step_by(travel.places.len() / 2000 + 1);
    // The margin covers the places that were skipped, and ways round no-fly zones.
    1e4 * farthest.map(|place| travel.metric.between(first, place.point)).fold(0.0, f64::max)
}
