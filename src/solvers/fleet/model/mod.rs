//! The problem in the compact form that the search works on.
//!
//! Whatever a route can stop at is a node. The tasks come first, under their own numbers. Then
//! come the further seats of team tasks, so that a node is on one route at most, and last the
//! depots and refill stations, which routes share.

mod columns;
mod jobs;
mod legs;
mod links;
mod matrix;
mod neighbours;
mod nodes;
mod scales;
mod table;
mod vehicle;

pub(super) use jobs::{Job, JobId, Need};
pub(super) use nodes::Node;
pub(super) use vehicle::{TripRules, Vehicle};

use std::sync::OnceLock;

use self::legs::Legs;
use self::links::Links;
use self::neighbours::Neighbours;
use self::nodes::Nodes;
use self::scales::Scales;
use crate::problem::{Objective, RoutingProblem, Task};

/// How far past a limit the search lets a plan go: less than `plan` forgives, so that a
/// difference in rounding between the two does not decide.
pub(super) const LEEWAY: f64 = 0.8 * crate::plan::TOLERANCE;

pub(super) struct Model<'a> {
    pub problem: &'a RoutingProblem,
    pub nodes: Nodes,
    pub legs: Legs<'a>,
    pub vehicles: Vec<Vehicle>,
    pub jobs: Vec<Job>,
    /// The job of each task.
    pub job_of: Vec<JobId>,
    pub links: Links,
    pub scales: Scales,
    pub rules: Rules,
    pub total_reward: f64,
    neighbours: Neighbours<'a>,
    /// By task, then by vehicle. Filled as tasks are asked about.
    eligible: Vec<OnceLock<Box<[bool]>>>,
}

/// Which rules are in play, so that a problem pays only for those that it has.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// A route's duration does not follow from its distance and its work.
    pub timed: bool,
    pub windows: bool,
    /// One route's times can depend on another's.
    pub coupled: bool,
    /// There are enough precedences, and no teams, for letting them slip to be of use.
    pub may_relax: bool,
    /// Some task is closed to some agent.
    pub restricted: bool,
    /// A route is fullest at its start or at its end, whatever its order.
    pub loads_add_up: bool,
    /// There are several kinds of vehicle, and one can take over a route with no harm to the others.
    pub mixed: bool,
    pub shipments: bool,
    pub rewards: bool,
    pub any_depot: bool,
    pub refills: bool,
    pub makespan: bool,
    /// Adding a task never makes a route cheaper.
    pub monotone: bool,
    /// Likewise, except in the rare case that the task makes a refill needless.
    pub nearly_monotone: bool,
}

impl<'a> Model<'a> {
    pub fn new(problem: &'a RoutingProblem) -> Self {
        let mut nodes = Nodes::new(problem);
        let mut vehicles = vehicle::fleet(problem, &mut nodes);
        let neighbours = Neighbours::new(problem);
        let legs = Legs::new(problem, &nodes, &vehicles);
        for vehicle in &mut vehicles {
            vehicle.shun_closed_legs(&legs);
        }
        let links = Links::new(problem);
        let scales = Scales::new(problem, &legs, &neighbours);
        let rules = Rules::new(problem, &nodes, &legs, &vehicles);
        let (jobs, job_of) = jobs::group(problem, &links, &nodes, &scales);
        let total_reward = jobs.iter().map(|job| job.need.reward).sum();
        Self {
            problem,
            nodes,
            legs,
            vehicles,
            jobs,
            job_of,
            links,
            scales,
            rules,
            total_reward,
            neighbours,
            eligible: vec![OnceLock::new(); problem.tasks.len()],
        }
    }

    pub fn task_count(&self) -> usize {
        self.problem.tasks.len()
    }

    /// The tasks closest to this one, nearest first.
    #[inline]
    pub fn neighbours(&self, task: usize) -> &[u32] {
        self.neighbours.of(task, &self.legs)
    }

    /// The job of a task, then those of its neighbours.
    pub fn jobs_around(&self, task: usize) -> impl Iterator<Item = JobId> {
        let neighbours = self.neighbours(task).iter().map(|&task| task as usize);
        std::iter::once(task).chain(neighbours).map(|task| self.job_of[task])
    }

    /// Whether the legs have so little to do with each other that nearness means little.
    pub fn is_shapeless(&self) -> bool {
        self.scales.contrast < 0.4
    }

    /// Whether a first plan may be better for being grown route by route. That takes limits which
    /// say when a route is full, and small problems soon forget how they began.
    pub fn suits_growing(&self) -> bool {
        let rules = self.rules;
        self.task_count() > 40
            && !self.is_shapeless()
            && !rules.coupled
            && (rules.refills || !rules.makespan)
    }

    pub fn is_short_of_distance(&self) -> bool {
        self.problem.agents.iter().any(|agent| agent.max_distance.is_finite())
    }

    /// The vehicle's station that is least out of the way from one node to another.
    pub fn station_between(&self, vehicle: &Vehicle, from: Node, to: Node) -> Option<Node> {
        let way =
            |station: Node| self.legs.distance(from, station) + self.legs.distance(station, to);
        let stations =
            vehicle.stations().iter().copied().filter(|&station| station != from && station != to);
        stations.min_by(|&one, &other| way(one).total_cmp(&way(other)))
    }

    #[inline]
    pub fn allows(&self, vehicle: usize, task: usize) -> bool {
        let is_open =
            |agent| self.problem.is_eligible(agent, task) && self.is_in_range(agent, task);
        let table = || (0..self.vehicles.len()).map(is_open).collect();
        !self.rules.restricted || self.eligible[task].get_or_init(table)[vehicle]
    }

    /// Whether one trip of the vehicle could take in the task. Trying a task that none can is slow,
    /// since it fails only after every position and every station has been priced.
    fn is_in_range(&self, number: usize, task: usize) -> bool {
        let (vehicle, travel) = (&self.vehicles[number], &self.problem.travel);
        if travel.zone_around(self.problem.tasks[task].at).is_some() {
            return false;
        }
        let is_bounded = !travel.has_short_cuts() && !vehicle.roams;
        let Some(trips) = vehicle.trips.as_ref().filter(|_| is_bounded) else { return true };
        let time = |from, to| self.legs.time_between(vehicle, from, to);
        let (mut out, mut back) = (time(vehicle.start, task), time(task, vehicle.end));
        for &station in &trips.stations {
            (out, back) = (out.min(time(station, task)), back.min(time(task, station)));
        }
        out + self.problem.tasks[task].shortest_duration() + back <= trips.endurance
    }
}

impl Rules {
    fn new(problem: &RoutingProblem, nodes: &Nodes, legs: &Legs, vehicles: &[Vehicle]) -> Self {
        let (tasks, agents) = (&problem.tasks, &problem.agents);
        let windows = tasks.iter().any(|task| task.earliest.is_finite() || task.latest.is_finite());
        let refills = agents.iter().any(|agent| agent.refill.is_some());
        let quotas = agents.iter().any(|agent| agent.min_tasks > 0);
        let waits_count = windows && problem.objective == Objective::Duration;
        let nearly_monotone = !(quotas || waits_count || legs.has_shortcuts);
        let is_closed_to_some = |task: &Task| {
            task.agents.is_some()
                || !task.skills.is_empty()
                || problem.travel.zone_around(task.at).is_some()
        };
        Self {
            timed: windows || !problem.travel.time_follows_distance(),
            windows,
            coupled: problem.is_coupled(),
            may_relax: problem.precedences.len() >= 8
                && !tasks.iter().any(|task| task.takes_team()),
            restricted: tasks.iter().any(is_closed_to_some)
                || agents.iter().any(|agent| agent.refill.is_some() && agent.endurance.is_finite()),
            loads_add_up: nodes.loads_add_up,
            mixed: !problem.is_coupled()
                && vehicles.iter().all(|vehicle| !vehicle.roams)
                && vehicles.iter().any(|vehicle| vehicle.kind > 0),
            shipments: !problem.shipments.is_empty(),
            rewards: problem.has_rewards(),
            any_depot: agents.iter().any(|agent| agent.end == crate::problem::End::AnyDepot),
            refills,
            makespan: problem.objective == Objective::Makespan,
            monotone: nearly_monotone && !refills,
            nearly_monotone,
        }
    }
}
