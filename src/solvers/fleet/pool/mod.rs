//! Good routes met along the way, and the best plan that can be put together from them.

mod partition;

use std::collections::HashMap;

use self::partition::{Column, Partition, Row};
use super::model::{Model, Node};
use super::solution::{Layout, Solution};
use super::stage::{Focus, Stage};
use crate::search::Deadline;

/// A pool stops growing at so many stops in all, and is cut back to so many routes after each use.
const MOST_STOPS: usize = 600_000;
const KEPT_ROUTES: usize = 3000;
/// While collecting, a route's price only breaks ties between prizes.
const COLLECT_TIE_BREAK: f64 = 0.01;

struct Entry {
    key: u64,
    vehicle: usize,
    price: f64,
    nodes: Vec<Node>,
}

/// The cheapest known order for each set of tasks on each kind of vehicle.
#[derive(Default)]
pub(super) struct Pool {
    entries: Vec<Entry>,
    by_key: HashMap<u64, usize>,
    stops: usize,
}

impl Pool {
    /// Adds those of these routes that keep their limits.
    pub fn add(&mut self, solution: &Solution, routes: impl Iterator<Item = usize>) {
        for vehicle in routes {
            let route = solution.route(vehicle);
            if !route.is_empty() && route.price.is_feasible() {
                let nodes = route.stops.iter().map(|stop| stop.node);
                let kind = scramble(!solution.model.vehicles[vehicle].kind);
                let key = nodes.clone().map(scramble).fold(kind, u64::wrapping_add);
                self.offer(key, route.price.total, || Entry {
                    key,
                    vehicle,
                    price: route.price.total,
                    nodes: nodes.collect(),
                });
            }
        }
    }

    pub fn absorb(&mut self, other: Self) {
        other.entries.into_iter().for_each(|entry| self.offer(entry.key, entry.price, || entry));
    }

    fn offer(&mut self, key: u64, price: f64, entry: impl FnOnce() -> Entry) {
        match self.by_key.get(&key) {
            Some(&known) if price < self.entries[known].price - 1e-9 => {
                self.entries[known] = entry()
            }
            None if self.stops < MOST_STOPS => {
                let entry = entry();
                self.stops += entry.nodes.len();
                self.by_key.insert(key, self.entries.len());
                self.entries.push(entry);
            }
            _ => {}
        }
    }

    /// A choice of routes that beats the solution, if one is found within so much work. Then
    /// forgets the routes that show least promise.
    pub fn recombine(
        &mut self,
        solution: &Solution,
        stage: &Stage,
        work: usize,
        deadline: &Deadline,
    ) -> Option<Layout> {
        let model = solution.model;
        self.add(solution, 0..model.vehicles.len());
        let standing = solution.standing_apart();
        let collecting = stage.focus == Focus::Collect;
        let weight = if collecting { COLLECT_TIE_BREAK } else { 1.0 };
        let incumbent =
            weight * standing.price + if collecting { stage.prize(&standing.lost) } else { 0.0 };
        let rows = rows(solution, stage, weight, 2.0 * incumbent + 1.0);
        let column =
            |entry: &Entry| Column { cost: weight * entry.price, rows: rows_of(model, entry) };
        let mut partition =
            Partition::new(rows, self.entries.iter().map(column).collect(), incumbent);
        let chosen = partition.solve(work, deadline).map(|chosen| self.lay_out(model, &chosen));

        let mut entries: Vec<Option<Entry>> =
            std::mem::take(self).entries.into_iter().map(Some).collect();
        for entry in partition
            .most_promising(KEPT_ROUTES)
            .into_iter()
            .filter_map(|index| entries[index].take())
        {
            self.offer(entry.key, entry.price, || entry);
        }
        chosen
    }

    fn lay_out(&self, model: &Model, chosen: &[usize]) -> Layout {
        let mut layout = Layout::locked(model);
        let mut free: Vec<usize> = (0..model.vehicles.len()).collect();
        for entry in chosen.iter().map(|&index| &self.entries[index]) {
            let kind = model.vehicles[entry.vehicle].kind;
            if let Some(index) =
                free.iter().position(|&vehicle| model.vehicles[vehicle].kind == kind)
            {
                layout.0[free.remove(index)].clone_from(&entry.nodes);
            }
        }
        layout.balance_depots(model);
        layout
    }
}

/// A row for each node, as a task or as an end that roaming agents share, then for each kind of vehicle.
fn rows(solution: &Solution, stage: &Stage, weight: f64, prohibitive: f64) -> Vec<Row> {
    let model = solution.model;
    let node_count = model.nodes.places.len();
    let mut rows = vec![Row { count: 0, slack_cost: 0.0 }; node_count + model.vehicles.len()];
    for (number, job) in model.jobs.iter().enumerate() {
        let slack_cost = match stage.focus {
            Focus::Collect => stage.prize(&job.need),
            _ if solution.is_served(number) && !job.worth.is_nothing() => prohibitive,
            _ => 0.0,
        };
        rows[job.task] = Row { count: 1, slack_cost };
    }
    let idle = Solution::new(model, *solution.weights());
    for (vehicle, route) in model.vehicles.iter().zip(idle.routes()) {
        let kind = &mut rows[node_count + vehicle.kind];
        let can_idle = route.is_empty() && route.price.is_feasible();
        *kind = Row {
            count: kind.count + 1,
            slack_cost: if can_idle { weight * route.price.total } else { prohibitive },
        };
        rows[vehicle.start].count += usize::from(vehicle.roams);
    }
    rows
}

fn rows_of(model: &Model, entry: &Entry) -> Vec<u32> {
    let vehicle = &model.vehicles[entry.vehicle];
    let is_job = |node: &Node| {
        model.nodes.task(*node).is_some_and(|task| model.jobs[model.job_of[task]].task == task)
    };
    let end = entry.nodes.last().copied().filter(|_| vehicle.roams);
    let rows = entry.nodes.iter().copied().filter(is_job).chain(end).chain([model
        .nodes
        .places
        .len()
        + vehicle.kind]);
    rows.map(|row| row as u32).collect()
}

/// Spreads a number over all bits, so that sums of different sets almost never agree.
#[inline]
fn scramble(number: usize) -> u64 {
    let mixed = (number as u64 ^ 0x9e37_79b9_7f4a_7c15).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 29).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 32
}
