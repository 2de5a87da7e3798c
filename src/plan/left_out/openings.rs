//! The places in a plan where one more task could go, and how much room each has.

use crate::groups::Groups;
use crate::plan::timing::Point;
use crate::plan::{Route, Rule, Timeline, Visit};
use crate::problem::{Agent, End, PlaceId, RoutingProblem, Shipment};

pub(super) struct Openings<'a> {
    pub problem: &'a RoutingProblem,
    pub routes: Vec<RouteUse>,
    timeline: Timeline,
    precedences_into: Groups,
    shipments: Vec<Option<&'a Shipment>>,
    count: usize,
}

/// What a route has used of its agent's limits.
pub(super) struct RouteUse {
    pub tasks: usize,
    pub can_refill: bool,
    pub distance: f64,
    /// Travel and work, without waiting.
    pub busy: f64,
    pub trips: Vec<TripUse>,
    /// Those after the locked tasks.
    pub openings: Vec<Opening>,
}

pub(super) struct TripUse {
    pub busy: f64,
    pub deliveries: Vec<f64>,
    pub pickups: Vec<f64>,
}

/// A leg that a task could be put into.
pub(super) struct Opening {
    /// How many visits come before it.
    pub position: usize,
    pub trip: usize,
    pub from: PlaceId,
    /// Nothing at an open end.
    pub to: Option<PlaceId>,
    pub distance: f64,
    pub travel_time: f64,
    /// The earliest departure from `from`.
    pub free_at: f64,
    pub deadline: Deadline,
}

/// The limit further along a route that a delay breaks first.
#[derive(Clone)]
pub(super) struct Deadline {
    pub rule: Rule,
    pub task: Option<usize>,
    pub limit: f64,
    /// The least time from the leg's end to the event that is limited.
    pub lead: f64,
}

impl<'a> Openings<'a> {
    pub fn new(problem: &'a RoutingProblem, routes: &[Route]) -> Self {
        let timeline = Timeline::earliest(problem, routes);
        let routes: Vec<_> =
            (0..routes.len()).map(|agent| RouteUse::new(problem, &timeline, agent)).collect();
        let mut shipments = vec![None; problem.tasks.len()];
        for shipment in &problem.shipments {
            (shipments[shipment.pickup], shipments[shipment.delivery]) =
                (Some(shipment), Some(shipment));
        }
        let afters = problem.precedences.iter().map(|link| link.after);
        let precedences_into = Groups::new(problem.tasks.len(), afters);
        let count = routes.iter().map(|route| route.openings.len()).sum();
        Self { problem, routes, timeline, precedences_into, shipments, count }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn shipment_of(&self, task: usize) -> Option<&'a Shipment> {
        self.shipments[task]
    }

    /// The earliest start that the task's window and its served predecessors allow.
    pub fn ready_at(&self, task: usize) -> f64 {
        let links = self.precedences_into.of(task).iter().map(|&it| &self.problem.precedences[it]);
        let finish = |task| Some(self.timeline.departure(self.timeline.point_of(task)?).value());
        let ready = links.filter_map(|link| Some(finish(link.before)? + link.min_gap));
        ready.fold(self.problem.tasks[task].earliest, f64::max)
    }
}

impl RouteUse {
    fn new(problem: &RoutingProblem, timeline: &Timeline, index: usize) -> Self {
        let (agent, points) = (&problem.agents[index], timeline.route(index));
        let tasks = points.iter().filter_map(Point::task).count();
        let refills = points.len() - 2 - tasks;
        let mut openings = openings(problem, timeline, index);
        let last_locked = points
            .iter()
            .enumerate()
            .filter(|(_, it)| it.task().is_some())
            .take(agent.locked.len())
            .last();
        openings.drain(..last_locked.map_or(0, |(position, _)| position));
        Self {
            tasks,
            can_refill: agent.refill.as_ref().is_some_and(|refill| refills < refill.max_count),
            distance: timeline.distance(index),
            busy: points.iter().map(|point| point.travel_time + stay(agent, point)).sum(),
            trips: timeline.trips(index).map(|trip| TripUse::new(problem, trip)).collect(),
            openings,
        }
    }
}

impl TripUse {
    fn new(problem: &RoutingProblem, trip: &[Point]) -> Self {
        let (mut deliveries, mut pickups) =
            (vec![0.0; problem.load_kinds], vec![0.0; problem.load_kinds]);
        for task in trip.iter().filter_map(Point::task).map(|task| &problem.tasks[task]) {
            let loads = deliveries
                .iter_mut()
                .zip(&task.delivery)
                .chain(pickups.iter_mut().zip(&task.pickup));
            loads.for_each(|(total, amount)| *total += amount);
        }
        let busy = trip[1..].iter().map(|point| point.travel_time + point.work).sum();
        Self { busy, deliveries, pickups }
    }
}

fn openings(problem: &RoutingProblem, timeline: &Timeline, index: usize) -> Vec<Opening> {
    let (agent, points) = (&problem.agents[index], timeline.route(index));
    let mut trip = timeline.trips(index).count() - 1;
    let mut deadline = Deadline {
        rule: Rule::AvailableUntil,
        task: None,
        limit: agent.available_until,
        lead: 0.0,
    };
    let mut openings = Vec::with_capacity(points.len());
    for (position, [from, to]) in points.array_windows().enumerate().rev() {
        deadline.lead += stay(agent, to);
        trip -= usize::from(to.is_refill());
        let own = match (to.task(), &agent.first_trip) {
            (Some(task), _) => Some((Rule::Window, problem.tasks[task].latest)),
            (None, Some(first_trip)) if trip == 0 => Some((Rule::FirstTripUntil, first_trip.until)),
            (None, _) => None,
        };
        if let Some((rule, limit)) =
            own.filter(|&(_, limit)| limit < deadline.limit - deadline.lead)
        {
            deadline = Deadline { rule, task: to.task(), limit, lead: 0.0 };
        }
        openings.push(Opening {
            position,
            trip,
            from: from.place,
            to: match (to.visit, agent.end) {
                (None, End::Open) => None,
                (None, End::At(end)) => Some(end),
                (None, End::AnyDepot) if to.place == from.place => Some(agent.start),
                _ => Some(to.place),
            },
            distance: to.distance,
            travel_time: to.travel_time,
            free_at: timeline.departure(from).value(),
            deadline: deadline.clone(),
        });
        deadline.lead += to.travel_time;
    }
    openings.reverse();
    openings
}

/// The least time spent at a point.
fn stay(agent: &Agent, point: &Point) -> f64 {
    match (point.visit, &agent.refill) {
        (Some(Visit::Refill(_)), Some(refill)) => refill.duration,
        _ => point.work,
    }
}
