//! An agent as the search sees it. Its limits include the leeway, and its times count from the origin.

use std::collections::HashMap;

use super::LEEWAY;
use super::legs::Legs;
use super::nodes::{Node, Nodes};
use crate::problem::{Agent, End, FirstTrip, RoutingProblem};
use crate::solvers::fleet::price::Timing;

pub(in crate::solvers::fleet) struct Vehicle {
    pub start: Node,
    /// For an agent that may end at any depot, its own start.
    pub end: Node,
    pub roams: bool,
    pub moves_when_idle: bool,
    pub speed: f64,
    /// Numbers the fleet's different speeds.
    pub speed_class: usize,
    /// Time per distance.
    pub pace: f64,
    pub available_from: f64,
    pub available_until: f64,
    pub max_duration: f64,
    pub max_distance: f64,
    pub min_tasks: usize,
    pub max_tasks: usize,
    pub max_refills: usize,
    pub capacity: Vec<f64>,
    pub fixed_cost: f64,
    pub locked: Vec<Node>,
    /// Absent where the whole route is one ordinary trip.
    pub trips: Option<TripRules>,
    /// Vehicles of one kind can take over each other's routes at no cost.
    pub kind: usize,
}

pub(in crate::solvers::fleet) struct TripRules {
    pub endurance: f64,
    /// In the order of the agent's `refill.at`.
    pub stations: Vec<Node>,
    /// Here its `load` includes the deliveries on board.
    pub first: Option<FirstTrip>,
    /// The shipments on board at the start, for each kind of load.
    pub carried: Vec<f64>,
}

pub(super) fn fleet(problem: &RoutingProblem, nodes: &mut Nodes) -> Vec<Vehicle> {
    let agents = problem.agents.iter().zip(problem.agent_kinds());
    let mut speeds = HashMap::new();
    let vehicle = |(agent, kind): (&Agent, usize)| {
        let next = speeds.len();
        Vehicle::new(
            problem,
            agent,
            kind,
            *speeds.entry(agent.speed.to_bits()).or_insert(next),
            nodes,
        )
    };
    agents.map(vehicle).collect()
}

impl Vehicle {
    fn new(
        problem: &RoutingProblem,
        agent: &Agent,
        kind: usize,
        speed_class: usize,
        nodes: &mut Nodes,
    ) -> Self {
        let end = match agent.end {
            End::At(place) => Some(place),
            End::AnyDepot => Some(agent.start),
            End::Open => None,
        };
        let trips = TripRules::new(problem, agent, nodes);
        let whole_trip = if trips.is_none() { agent.endurance } else { f64::INFINITY };
        Self {
            start: nodes.shared(problem, Some(agent.start), None),
            end: nodes.shared(problem, end, None),
            roams: agent.end == End::AnyDepot,
            moves_when_idle: agent.moves_when_idle(&problem.travel),
            speed: agent.speed,
            speed_class,
            pace: agent.speed.recip(),
            available_from: agent.available_from - nodes.origin,
            available_until: agent.available_until - nodes.origin + LEEWAY,
            max_duration: agent.max_duration.min(whole_trip) + LEEWAY,
            max_distance: agent.max_distance + LEEWAY,
            min_tasks: agent.min_tasks,
            max_tasks: agent.max_tasks,
            max_refills: agent.refill.as_ref().map_or(0, |refill| refill.max_count),
            capacity: agent.capacity.iter().map(|capacity| capacity + LEEWAY).collect(),
            fixed_cost: agent.fixed_cost,
            locked: agent.locked.iter().filter_map(|&task| nodes.lock(task)).collect(),
            trips,
            kind,
        }
    }

    /// A closed leg has a very great length and time, so limits just below those rule it out.
    pub(super) fn shun_closed_legs(&mut self, legs: &Legs) {
        self.max_distance = self.max_distance.min(legs.closed_distance / 2.0);
        if let Some(closed_time) = legs.closed_time {
            self.max_duration = self.max_duration.min(closed_time / 2.0);
        }
    }

    /// Its start as a piece of route.
    #[inline]
    pub fn setting_out(&self) -> Timing {
        Timing::visit(0.0, self.available_from, f64::INFINITY)
    }

    pub fn stations(&self) -> &[Node] {
        self.trips.as_ref().map_or(&[], |trips| &trips.stations)
    }
}

impl TripRules {
    #[inline]
    pub fn limits_time(&self) -> bool {
        self.endurance.is_finite() || self.first.is_some()
    }

    fn new(problem: &RoutingProblem, agent: &Agent, nodes: &mut Nodes) -> Option<Self> {
        if agent.refill.is_none() && agent.first_trip.is_none() && agent.carrying.is_empty() {
            return None;
        }
        let mut stations = Vec::new();
        if let Some(refill) = &agent.refill {
            let station = |&place| nodes.shared(problem, Some(place), Some(refill.duration));
            stations.extend(refill.at.iter().map(station));
        }
        let kinds = || 0..problem.load_kinds;
        let first = agent.first_trip.as_ref().map(|trip| FirstTrip {
            until: trip.until - nodes.origin + LEEWAY,
            load: kinds().map(|kind| trip.whole_load(kind, &problem.tasks)).collect(),
            aboard: trip.aboard.clone(),
        });
        let carried = kinds().map(|kind| agent.carried(kind)).collect();
        Some(Self { endurance: agent.endurance + LEEWAY, stations, first, carried })
    }
}
