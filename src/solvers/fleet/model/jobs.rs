//! A job is what is served or left out as a whole: one task, or the two ends of a shipment.

use std::collections::HashMap;

use super::links::Links;
use super::nodes::Nodes;
use super::scales::Scales;
use crate::problem::RoutingProblem;

pub(in crate::solvers::fleet) type JobId = usize;

pub(in crate::solvers::fleet) struct Job {
    pub task: usize,
    /// The other end, if `task` is a shipment's pickup.
    pub delivery: Option<usize>,
    /// What leaving it out costs.
    pub need: Need,
    /// The same with a share of what waits for it, since a cheap task may unlock a rich one.
    pub worth: Need,
    /// How many tasks stand before it in its longest chain of precedences.
    pub depth: usize,
    /// How hard it is to fit in, by its loads and its work.
    pub bulk: f64,
}

/// The parts of the score that outrank cost, most important first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::solvers::fleet) struct Need {
    /// Tasks without which a lock is broken, so that the plan is not valid.
    pub pinned: f64,
    pub required: f64,
    pub reward: f64,
}

impl Job {
    pub fn tasks(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.task).chain(self.delivery)
    }
}

impl Need {
    pub fn add(&mut self, other: Self, share: f64) {
        self.pinned += share * other.pinned;
        self.required += share * other.required;
        self.reward += share * other.reward;
    }

    pub fn is_optional(&self) -> bool {
        self.pinned + self.required == 0.0
    }

    pub fn is_nothing(&self) -> bool {
        *self == Self::default()
    }
}

/// The jobs, and the job of each task.
pub(super) fn group(
    problem: &RoutingProblem,
    links: &Links,
    nodes: &Nodes,
    scales: &Scales,
) -> (Vec<Job>, Vec<JobId>) {
    let needs = needs(problem, links);
    let (worths, depths) = (worths(&needs, links), depths(links));
    let mut job_of = vec![usize::MAX; needs.len()];
    let mut jobs = Vec::new();
    let shipments =
        problem.shipments.iter().map(|shipment| (shipment.pickup, Some(shipment.delivery)));
    for (task, delivery) in shipments.chain((0..needs.len()).map(|task| (task, None))) {
        if job_of[task] != usize::MAX {
            continue;
        }
        let mut job =
            Job { task, delivery, need: Need::default(), worth: worths[task], depth: 0, bulk: 0.0 };
        for task in job.tasks() {
            job_of[task] = jobs.len();
            job.need.add(needs[task], 1.0);
            let loads = nodes
                .loads
                .iter()
                .zip(&scales.loads)
                .map(|(loads, scale)| loads[task].peak * scale);
            job.bulk += loads.sum::<f64>() + nodes.timings[task].duration * scales.time;
            job.depth = job.depth.max(depths[task]);
        }
        jobs.push(job);
    }
    (jobs, job_of)
}

fn needs(problem: &RoutingProblem, links: &Links) -> Vec<Need> {
    let need = |reward: Option<f64>| match reward {
        Some(reward) => Need { reward, ..Need::default() },
        None => Need { required: 1.0, ..Need::default() },
    };
    let mut needs: Vec<Need> = problem.tasks.iter().map(|task| need(task.reward)).collect();
    let delivery_of: HashMap<usize, usize> =
        problem.shipments.iter().map(|shipment| (shipment.pickup, shipment.delivery)).collect();
    let mut pinned: Vec<usize> =
        problem.agents.iter().flat_map(|agent| agent.locked.clone()).collect();
    while let Some(task) = pinned.pop() {
        if std::mem::replace(&mut needs[task].pinned, 1.0) == 0.0 {
            pinned.extend(
                links.before[task]
                    .iter()
                    .map(|link| link.task)
                    .chain(delivery_of.get(&task).copied()),
            );
        }
    }
    needs
}

fn worths(needs: &[Need], links: &Links) -> Vec<Need> {
    let mut worths = needs.to_vec();
    for &task in links.order.iter().rev() {
        let worth = worths[task];
        for link in &links.before[task] {
            worths[link.task].add(worth, 1.0 / links.before[task].len() as f64);
        }
    }
    worths
}

fn depths(links: &Links) -> Vec<usize> {
    let mut depths = vec![0; links.order.len()];
    for &task in &links.order {
        depths[task] =
            links.before[task].iter().map(|link| depths[link.task] + 1).max().unwrap_or(0);
    }
    depths
}
