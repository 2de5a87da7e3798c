//! What each node is: its place, its work, its window and its load.

use std::collections::HashMap;
use std::ops::Range;

use super::LEEWAY;
use crate::problem::{PlaceId, RoutingProblem};
use crate::solvers::fleet::price::{Load, Timing};

pub(in crate::solvers::fleet) type Node = usize;

pub(in crate::solvers::fleet) struct Nodes {
    /// An open end has no place.
    pub places: Vec<Option<PlaceId>>,
    /// The node alone as a piece of a route, with the work of its smallest team.
    pub timings: Vec<Timing>,
    /// By kind of load, then by node.
    pub loads: Vec<Vec<Load>>,
    pub loads_add_up: bool,
    /// Subtracted from every clock time, so that Unix times keep their precision.
    pub origin: f64,
    /// The task of each node that has one.
    tasks: Vec<usize>,
    /// For each task, the nodes of its team's members after the first.
    further_seats: Vec<Range<Node>>,
    locked: Vec<bool>,
    stations: Vec<Node>,
    shared: HashMap<SharedKey, Node>,
}

/// A spot, and the time that a refill takes there.
type SharedKey = (Option<[u64; 2]>, Option<u64>);

impl Nodes {
    pub(super) fn new(problem: &RoutingProblem) -> Self {
        let mut tasks: Vec<usize> = (0..problem.tasks.len()).collect();
        let mut further_seats = Vec::with_capacity(tasks.len());
        for (number, task) in problem.tasks.iter().enumerate() {
            let first = tasks.len();
            let team = task.largest_team().min(problem.agents.len());
            tasks.extend(std::iter::repeat_n(number, team - 1));
            further_seats.push(first..tasks.len());
        }
        let origin = origin(problem);
        let timings = tasks.iter().map(|&task| &problem.tasks[task]).map(|task| {
            Timing::visit(task.duration, task.earliest - origin, task.latest - origin + LEEWAY)
        });
        let loads = task_loads(problem, tasks.len());
        let loads_add_up = problem.shipments.is_empty()
            && problem.agents.iter().all(|agent| agent.carrying.is_empty())
            && loads.iter().all(|kind| is_one_way(kind));
        Self {
            places: tasks.iter().map(|&task| Some(problem.tasks[task].at)).collect(),
            timings: timings.collect(),
            loads,
            loads_add_up,
            origin,
            locked: vec![false; tasks.len()],
            tasks,
            further_seats,
            stations: Vec::new(),
            shared: HashMap::new(),
        }
    }

    /// How many nodes stand for tasks. Depots and stations come after them.
    pub fn seat_count(&self) -> usize {
        self.tasks.len()
    }

    #[inline]
    pub fn task(&self, node: Node) -> Option<usize> {
        self.tasks.get(node).copied()
    }

    /// A node for each agent that may work on the task. They are filled in this order.
    #[inline]
    pub fn seats(&self, task: usize) -> impl Iterator<Item = Node> + Clone + use<> {
        let Range { start, end } = self.further_seats[task];
        (0..1 + end - start).map(move |member| if member == 0 { task } else { start + member - 1 })
    }

    #[inline]
    pub fn is_locked(&self, node: Node) -> bool {
        self.locked.get(node) == Some(&true)
    }

    pub fn is_station(&self, node: Node) -> bool {
        self.stations.contains(&node)
    }

    /// Reserves the task's next seat for an agent that must begin with it.
    pub(super) fn lock(&mut self, task: usize) -> Option<Node> {
        let seat = self.seats(task).find(|&seat| !self.locked[seat])?;
        self.locked[seat] = true;
        Some(seat)
    }

    /// The node of a depot, or of a station if a `refill` time is given.
    pub(super) fn shared(
        &mut self,
        problem: &RoutingProblem,
        place: Option<PlaceId>,
        refill: Option<f64>,
    ) -> Node {
        let spot = place.map(|place| problem.travel.spot(place));
        *self.shared.entry((spot, refill.map(f64::to_bits))).or_insert_with(|| {
            self.stations.extend(refill.map(|_| self.places.len()));
            self.places.push(place);
            self.timings.push(Timing::any_time(refill.unwrap_or(0.0)));
            self.loads.iter_mut().for_each(|kind| kind.push(Load::default()));
            self.places.len() - 1
        })
    }
}

/// A middling clock time of the problem, if its times are large enough to need one.
fn origin(problem: &RoutingProblem) -> f64 {
    let of_tasks = problem.tasks.iter().flat_map(|task| [task.earliest, task.latest]);
    let of_agents =
        problem.agents.iter().flat_map(|agent| [agent.available_from, agent.available_until]);
    let mut times: Vec<f64> =
        of_tasks.chain(of_agents).filter(|time| (1e7..1e13).contains(&time.abs())).collect();
    let sets_out_late = problem.agents.iter().any(|agent| agent.available_from.abs() >= 1e7);
    let works_late = problem.tasks.iter().any(|task| task.earliest >= 1e7);
    times.sort_unstable_by(f64::total_cmp);
    match times.get(times.len() / 4) {
        Some(time) if sets_out_late || works_late => time.floor(),
        _ => 0.0,
    }
}

fn task_loads(problem: &RoutingProblem, node_count: usize) -> Vec<Vec<Load>> {
    let of_kind = |kind: usize| {
        let amount = |loads: &[f64]| loads.get(kind).copied().unwrap_or(0.0);
        let tasks = problem.tasks.iter().zip(problem.shipped(kind));
        let mut loads: Vec<Load> = tasks
            .map(|(task, shipped)| {
                Load::visit(amount(&task.delivery), amount(&task.pickup), shipped)
            })
            .collect();
        loads.resize(node_count, Load::default());
        loads
    };
    (0..problem.load_kinds).map(of_kind).collect()
}

/// Whether the tasks only take delivery of this kind of load, or only hand it over.
fn is_one_way(loads: &[Load]) -> bool {
    loads.iter().all(|load| load.delivered == 0.0) || loads.iter().all(|load| load.collected == 0.0)
}
