//! The vertices and vehicles of section 2.

use std::collections::BTreeMap;

use super::Tour;
use crate::plan::{Route, TOLERANCE};
use crate::problem::RoutingProblem;
use crate::search::Deadline;
use crate::solvers::papers::shared::{Legs, Watch, nodes};

/// The time of a closed leg. It is finite so that differences are numbers.
const CLOSED: f64 = 1e30;
/// The limit of a vehicle that has none, which still shuts out closed legs.
const NO_LIMIT: f64 = 1e25;

/// Stands for all the agents that could take each other's tours.
pub(super) struct Vehicle<'a> {
    pub agents: Vec<usize>,
    pub start: usize,
    pub end: usize,
    /// L.
    pub limit: f64,
    /// The time of each leg, with the service at its far end: d + s.
    pub legs: Legs<'a>,
}

pub(super) fn vehicles(problem: &RoutingProblem) -> Vec<Vehicle<'_>> {
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for (agent, first) in nodes::first_alike(problem).into_iter().enumerate() {
        alike.entry(first).or_default().push(agent);
    }
    let tables = alike.len();
    let vehicle = |(first, agents): (usize, _)| {
        let agent = &problem.agents[first];
        let legs = Legs::new(problem, tables, move |from, to| {
            let service = problem.tasks.get(to).map_or(0.0, |task| task.duration);
            nodes::leg(problem, from, to, agent.speed).map_or(CLOSED, |(_, time)| time + service)
        });
        let (start, end) = (nodes::start(problem, first), nodes::end(problem, first));
        let limit = agent.max_duration.min(NO_LIMIT) + TOLERANCE / 2.0;
        Vehicle { agents, start, end, limit, legs }
    };
    alike.into_iter().map(vehicle).collect()
}

pub(super) struct Graph<'a> {
    /// The vehicle of each agent.
    pub fleet: Vec<&'a Vehicle<'a>>,
    /// r, for each task. One that is required is worth more than all the optional ones together.
    pub rewards: Vec<f64>,
    /// SE: the tasks that are worth a visit, and not plainly too far for every vehicle.
    pub vertices: Vec<usize>,
    pub watch: Watch,
}

impl<'a> Graph<'a> {
    pub fn new(problem: &RoutingProblem, vehicles: &'a [Vehicle], deadline: Deadline) -> Self {
        let mut fleet = vec![&vehicles[0]; problem.agents.len()];
        for vehicle in vehicles {
            vehicle.agents.iter().for_each(|&agent| fleet[agent] = vehicle);
        }
        let required = 1.0 + 2.0 * problem.tasks.iter().filter_map(|task| task.reward).sum::<f64>();
        let rewards =
            Vec::from_iter(problem.tasks.iter().map(|task| task.reward.unwrap_or(required)));
        let watch = Watch::new(deadline);
        let may_reach = |vehicle: &Vehicle, task| {
            let alone = vehicle.legs.along(&[vehicle.start, task, vehicle.end]);
            // Where the direct way is closed, there may be another.
            alone <= vehicle.limit || alone >= CLOSED
        };
        let is_vertex = |&task: &usize| {
            rewards[task] > 0.0
                && vehicles.iter().any(|vehicle| watch.is_up(2) || may_reach(vehicle, task))
        };
        let vertices = (0..rewards.len()).filter(is_vertex).collect();
        Self { fleet, rewards, vertices, watch }
    }

    pub fn empty_solution(&self) -> Vec<Tour<'_>> {
        self.fleet.iter().map(|vehicle| Tour::empty(self, vehicle)).collect()
    }

    /// S̄: the vertices that are on none of these tours.
    pub fn outside(&self, tours: &[Tour]) -> Vec<usize> {
        let mut is_outside = vec![true; self.rewards.len()];
        tours.iter().flat_map(Tour::vertices).for_each(|&vertex| is_outside[vertex] = false);
        self.vertices.iter().copied().filter(|&vertex| is_outside[vertex]).collect()
    }

    /// A warm start less its repeats, with each tour cut short where it must be.
    pub fn repaired(&self, routes: &[Route]) -> Vec<Tour<'_>> {
        let mut is_free = vec![true; self.rewards.len()];
        let mut solution = self.empty_solution();
        for (tour, route) in solution.iter_mut().zip(routes) {
            let mut tasks =
                Vec::from_iter(route.tasks().filter(|&task| std::mem::take(&mut is_free[task])));
            let Vehicle { start, end, limit, legs, .. } = tour.vehicle;
            let (mut last, mut time, mut kept) = (*start, 0.0, 0);
            for (index, &task) in tasks.iter().enumerate() {
                time += legs.get(std::mem::replace(&mut last, task), task);
                if time + legs.get(task, *end) <= *limit {
                    kept = index + 1;
                }
            }
            tasks.truncate(kept);
            tour.edit(|path| drop(path.splice(1..1, tasks)));
        }
        solution
    }
}
