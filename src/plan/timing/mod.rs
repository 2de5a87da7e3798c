//! When everything in a plan happens.
//!
//! Times are the least solution of a system of difference constraints. Travel, work and
//! precedences hold later events back; `max_duration` and `endurance` put a departure off.

mod build;
mod depots;
mod network;
mod spans;
mod time;
mod waits;

use std::ops::Range;

use super::{Route, Visit};
use crate::problem::{Objective, PlaceId, RoutingProblem};
pub(super) use depots::choose_ends;
use network::{Event, INSTANT, Network, Schedule};
pub(crate) use time::Time;
pub(crate) use waits::Wait;

/// A place on a route: its start, a visit or its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub visit: Option<Visit>,
    pub place: PlaceId,
    /// The length of the leg that leads here.
    pub distance: f64,
    /// That leg cannot be travelled. It counts as nothing, so that the rest can still be timed.
    pub is_cut_off: bool,
    pub travel_time: f64,
    /// The start of work, which a team shares, or else the arrival.
    begins: Event,
    /// The agent moves on `work` after this. Only at a refill is it an event of its own.
    leaves: Event,
    pub work: f64,
}

/// A plan with its times. Any plan has one, whatever rules it breaks.
#[derive(Debug)]
pub(crate) struct Timeline {
    points: Vec<Point>,
    /// Each route's part of `points`.
    routes: Vec<Range<usize>>,
    /// How many agents do each task.
    pub teams: Vec<usize>,
    /// Where each served task is first found in `points`.
    first_points: Vec<Option<usize>>,
    /// Tasks that wait for each other in a circle.
    pub circles: Vec<Vec<usize>>,
    network: Network,
    schedule: Schedule,
}

impl Timeline {
    /// An `any_depot` route with no `end_depot` stops at its last visit.
    pub(super) fn new(problem: &RoutingProblem, routes: &[Route]) -> Self {
        let mut timeline = Self::earliest(problem, routes);
        if problem.objective == Objective::Duration {
            timeline.shorten(problem);
        }
        timeline.wait_before_leaving();
        timeline
    }

    /// An agent waits at its start or at a refill, rather than at the task that follows.
    fn wait_before_leaving(&mut self) {
        for route in &self.routes {
            for [here, next] in self.points[route.clone()].array_windows() {
                let ready = self.begin(next) + -next.travel_time;
                if here.task().is_none() && ready - self.departure(here) > INSTANT {
                    self.schedule.times[here.leaves] = ready;
                }
            }
        }
    }

    /// The agent's start, its visits and its end.
    pub fn route(&self, agent: usize) -> &[Point] {
        &self.points[self.routes[agent].clone()]
    }

    /// Each trip of the agent, from the point that it leaves to the refill or end that it reaches.
    pub fn trips(&self, agent: usize) -> impl Iterator<Item = &[Point]> {
        trips(self.route(agent))
    }

    pub fn point_of(&self, task: usize) -> Option<&Point> {
        self.first_points[task].map(|point| &self.points[point])
    }

    pub fn arrival(&self, previous: &Point, point: &Point) -> Time {
        self.departure(previous) + point.travel_time
    }

    pub fn begin(&self, point: &Point) -> Time {
        self.schedule.times[point.begins]
    }

    pub fn departure(&self, point: &Point) -> Time {
        self.schedule.times[point.leaves] + point.work
    }

    /// When a route or a trip sets out, and when it ends.
    pub fn span(&self, points: &[Point]) -> (Time, Time) {
        (self.departure(&points[0]), self.begin(&points[points.len() - 1]))
    }

    pub fn distance(&self, agent: usize) -> f64 {
        self.route(agent).iter().map(|point| point.distance).sum()
    }

    fn last_point(&self, agent: usize) -> &Point {
        &self.points[self.routes[agent].end - 1]
    }
}

impl Point {
    pub fn is_refill(&self) -> bool {
        matches!(self.visit, Some(Visit::Refill(_)))
    }

    pub fn task(&self) -> Option<usize> {
        match self.visit {
            Some(Visit::Task(task)) => Some(task),
            _ => None,
        }
    }
}

fn trips(mut rest: &[Point]) -> impl Iterator<Item = &[Point]> {
    std::iter::from_fn(move || {
        let end = 1 + rest[1..].iter().position(|point| point.task().is_none())?;
        let trip = &rest[..=end];
        rest = &rest[end..];
        Some(trip)
    })
}
