//! A solution joined with its problem, so that every stop knows its place.

use std::collections::HashMap;

use geographiclib_rs::{DirectGeodesic, Geodesic};

use crate::problem::input::{Metadata, PlaceInput};
use crate::problem::{Agent, RoutingProblem, Task};
use crate::wire::{RouteBody, RoutingSolution, UnassignedBody};

/// `[x, y]`, or `[longitude, latitude]`.
pub(super) type Point = [f64; 2];

pub(super) struct Itinerary<'a> {
    pub problem: &'a RoutingProblem,
    /// Of the agents that move.
    pub journeys: Vec<Journey<'a>>,
    pub left_out: Vec<(&'a UnassignedBody, PlaceInput)>,
    pub zones: Vec<Zone>,
}

pub(super) struct Journey<'a> {
    /// The agent's position in the problem, from 1.
    pub number: usize,
    pub agent: &'a Agent,
    pub route: &'a RouteBody,
    /// Its start, its stops and its end.
    pub halts: Vec<Halt<'a>>,
}

pub(super) struct Halt<'a> {
    /// `start`, `task`, `refill` or `end`.
    pub kind: &'static str,
    pub task: Option<&'a str>,
    /// From 1. A refill belongs to the trip that it ends.
    pub trip: usize,
    pub place: PlaceInput,
    /// The corners of the leg that leads here.
    pub via: &'a [PlaceInput],
    pub arrival: f64,
    pub start: f64,
    pub departure: f64,
    pub metadata: Option<&'a Metadata>,
}

pub(super) struct Zone {
    /// Anticlockwise, with the first corner not repeated. For a circle, points on it.
    pub outline: Vec<Point>,
    /// A circle's centre and radius.
    pub circle: Option<(Point, f64)>,
}

impl<'a> Itinerary<'a> {
    pub fn new(problem: &'a RoutingProblem, solution: &'a RoutingSolution) -> Self {
        let located = |task: &'a Task| (task.id.as_str(), problem.travel.describe(task.at));
        let places: HashMap<_, _> = problem.tasks.iter().map(located).collect();
        let place_of = |id: &str| places.get(id).copied().unwrap_or_default();
        let routes = (1..).zip(&problem.agents).zip(&solution.routes);
        let moving = routes.filter(|(_, route)| route.moves());
        let journeys = moving.map(|((number, agent), route)| {
            let halts = halts(problem.travel.describe(agent.start), route, place_of);
            Journey { number, agent, route, halts }
        });
        let zones = problem.travel.zones().iter().map(|zone| match (zone.center, zone.radius) {
            (Some(center), Some(radius)) => Zone::circle(center, radius),
            _ => Zone::polygon(zone.polygon.as_deref().unwrap_or_default()),
        });
        Self {
            problem,
            journeys: journeys.collect(),
            left_out: solution.unassigned.iter().map(|it| (it, place_of(&it.task))).collect(),
            zones: zones.collect(),
        }
    }
}

fn halts(
    home: PlaceInput,
    route: &RouteBody,
    place_of: impl Fn(&str) -> PlaceInput,
) -> Vec<Halt<'_>> {
    let terminus = |kind, trip, place, via, time| Halt {
        kind,
        task: None,
        trip,
        place,
        via,
        arrival: time,
        start: time,
        departure: time,
        metadata: None,
    };
    let mut halts = vec![terminus("start", 1, home, &[], route.depart)];
    let mut trip = 1;
    for stop in &route.stops {
        let task = stop.task.as_deref();
        halts.push(Halt {
            kind: if task.is_some() { "task" } else { "refill" },
            task,
            trip,
            place: task.map(&place_of).or(stop.at).unwrap_or_default(),
            via: &stop.via,
            arrival: stop.arrival,
            start: stop.start,
            departure: stop.departure,
            metadata: stop.metadata.as_ref(),
        });
        trip += usize::from(task.is_none());
    }
    halts.push(terminus("end", trip, route.end, &route.via_end, route.arrive));
    halts
}

impl Journey<'_> {
    /// Every point that it passes, detours included.
    pub fn track(&self) -> Vec<Point> {
        let places = self.halts.iter().flat_map(|halt| halt.via.iter().chain([&halt.place]));
        places.map(PlaceInput::point).collect()
    }
}

impl Zone {
    fn circle(center: PlaceInput, radius: f64) -> Self {
        let ([x, y], earth) = (center.point(), Geodesic::wgs84());
        let on_rim = |degrees: f64| {
            if center.lat.is_none() {
                let (east, north) = degrees.to_radians().sin_cos();
                return [x + radius * east, y + radius * north];
            }
            let (latitude, longitude) = earth.direct(y, x, degrees, radius);
            [longitude, latitude]
        };
        let outline = (0..72).map(|step| on_rim(-5.0 * f64::from(step))).collect();
        Self { outline, circle: Some(([x, y], radius)) }
    }

    fn polygon(corners: &[PlaceInput]) -> Self {
        let mut outline: Vec<Point> = corners.iter().map(PlaceInput::point).collect();
        outline.dedup();
        if outline.len() > 1 && outline.first() == outline.last() {
            outline.pop();
        }
        let is_on_globe = corners.iter().any(|corner| corner.lat.is_some());
        let flat =
            if is_on_globe { super::antimeridian::unwrapped(&outline) } else { outline.clone() };
        let edges = flat.iter().zip(flat.iter().cycle().skip(1));
        let clockwise_area: f64 =
            edges.map(|(from, to)| (to[0] - from[0]) * (to[1] + from[1])).sum();
        if clockwise_area > 0.0 {
            outline.reverse();
        }
        Self { outline, circle: None }
    }
}

pub(super) fn every_place(problem: &RoutingProblem) -> impl Iterator<Item = PlaceInput> {
    (0..problem.travel.places.len()).map(|place| problem.travel.describe(place))
}

pub(super) fn is_on_globe(problem: &RoutingProblem) -> bool {
    every_place(problem).all(|place| place.lat.is_some())
}
