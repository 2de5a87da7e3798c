//! The typical sizes of things, so that one tuning fits metres and minutes, grams and pallets.

use super::legs::Legs;
use super::neighbours::Neighbours;
use crate::problem::RoutingProblem;

/// The neighbour whose distance stands for a typical leg.
const TYPICAL_RANK: usize = 3;
const SAMPLE: usize = 200;
/// Tasks at the same spot are passed over, up to so many.
const LOOKED_AT: usize = 64;

/// Each is the reciprocal of a typical amount, so a multiplication makes that amount 1.
pub(in crate::solvers::fleet) struct Scales {
    pub distance: f64,
    /// How much the legs to a task's neighbours differ, as a share of a typical leg. What they
    /// have in common is paid in any plan, so it should not count towards the temperature.
    pub contrast: f64,
    pub time: f64,
    pub loads: Vec<f64>,
    pub reward: f64,
}

impl Scales {
    pub(super) fn new(problem: &RoutingProblem, legs: &Legs, neighbours: &Neighbours) -> Self {
        let (tasks, travel) = (&problem.tasks, &problem.travel);
        let agent = &problem.agents[0];
        let sample = (0..tasks.len()).step_by(tasks.len() / SAMPLE + 1);
        let typical_leg = |task: usize| {
            let from = tasks[task].at;
            let others = neighbours.in_space(task, legs, LOOKED_AT).map(|other| tasks[other].at);
            let apart = |&to: &usize| {
                !travel.is_same_spot(from, to) && travel.distance(from, to).is_finite()
            };
            (from, others.filter(apart).take(TYPICAL_RANK + 1).last().unwrap_or(agent.start))
        };
        let sample: Vec<_> = sample.map(typical_leg).collect();
        let speed = typical(problem.agents.iter().map(|agent| agent.speed));
        let travel_time =
            typical(sample.iter().map(|&(from, to)| travel.duration(from, to, speed)));
        let work = tasks.iter().map(|task| task.duration).sum::<f64>() / tasks.len().max(1) as f64;
        let load = |kind: usize| {
            let of_tasks = tasks.iter().flat_map(|task| [&task.delivery, &task.pickup]);
            let amounts = of_tasks.chain(problem.shipments.iter().map(|shipment| &shipment.amount));
            typical(amounts.filter_map(|amount| amount.get(kind).copied())).recip()
        };
        Self {
            distance: typical(sample.iter().map(|&(from, to)| travel.distance(from, to))).recip(),
            contrast: if legs.symmetric { 1.0 } else { contrast(problem, legs, neighbours) },
            time: (travel_time + 0.1 * work).recip(),
            loads: (0..problem.load_kinds).map(load).collect(),
            reward: typical(tasks.iter().filter_map(|task| task.reward)).recip(),
        }
    }
}

fn contrast(problem: &RoutingProblem, legs: &Legs, neighbours: &Neighbours) -> f64 {
    let sample = (0..problem.tasks.len()).step_by(problem.tasks.len() / SAMPLE + 1);
    let at_rank = |task: usize, rank: usize| neighbours.in_space(task, legs, rank + 1).nth(rank);
    let closeness =
        |task: usize, other: usize| legs.distance(task, other).min(legs.distance(other, task));
    let spread = |task: usize| {
        Some(
            closeness(task, at_rank(task, 2 * TYPICAL_RANK + 1)?)
                - closeness(task, at_rank(task, 0)?),
        )
    };
    let leg = |task: usize| Some(legs.distance(task, at_rank(task, TYPICAL_RANK)?));
    if problem.tasks.len() < 16 {
        return 1.0;
    }
    (typical(sample.clone().filter_map(spread)) / typical(sample.filter_map(leg))).clamp(0.05, 1.0)
}

/// The mean of the positive values without their outliers, or 1 if there are none.
fn typical(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.filter(|value| (1e-12..1e18).contains(value)).collect();
    values.sort_unstable_by(f64::total_cmp);
    let Some(&median) = values.get(values.len().saturating_sub(1) / 2) else {
        return 1.0;
    };
    values.retain(|&value| value <= 50.0 * median);
    values.iter().sum::<f64>() / values.len() as f64
}
