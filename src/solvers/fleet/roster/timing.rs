//! Timing a roster: each task starts as soon as its crew is there and what it waits for is done.

use super::{Duty, MOST_AGENTS, MOST_TASKS, members};
use crate::solvers::fleet::model::Model;
use crate::solvers::fleet::price::larger;

/// The weight of the mean arrival beside the last, which alone would hide most gains.
const MEAN_ARRIVAL: f64 = 0.3;
/// In the table of legs, this stands for an agent's start and its end.
const HOME: usize = MOST_TASKS;

pub(super) struct Clock<'a> {
    model: &'a Model<'a>,
    /// By agent, then from task to task.
    legs: Vec<[[f64; HOME + 1]; HOME + 1]>,
}

pub(super) struct Ending {
    pub makespan: f64,
    pub price: f64,
}

impl<'a> Clock<'a> {
    pub fn new(model: &'a Model<'a>) -> Self {
        let node = |task: usize, home| if task < model.task_count() { task } else { home };
        let legs = model.vehicles.iter().map(|vehicle| {
            let time = |from, to| {
                model.legs.time_between(vehicle, node(from, vehicle.start), node(to, vehicle.end))
            };
            let mut legs = std::array::from_fn(|from| std::array::from_fn(|to| time(from, to)));
            if !vehicle.moves_when_idle {
                let from_home: &mut [f64; HOME + 1] = &mut legs[HOME];
                from_home[HOME] = 0.0;
            }
            legs
        });
        Self { model, legs: legs.collect() }
    }

    pub fn first_departure(&self) -> f64 {
        self.model
            .vehicles
            .iter()
            .map(|vehicle| vehicle.available_from)
            .fold(f64::INFINITY, f64::min)
    }

    /// Nothing if a task comes before one that it waits for.
    #[inline]
    pub fn run(&self, duties: &[Duty]) -> Option<Ending> {
        let model = self.model;
        let (mut place, mut free) = ([HOME; MOST_AGENTS], [0.0; MOST_AGENTS]);
        free.iter_mut()
            .zip(&model.vehicles)
            .for_each(|(free, vehicle)| *free = vehicle.available_from);
        let (mut finish, mut done) = ([0.0; MOST_TASKS], 0u32);
        for &Duty { task, crew } in duties {
            let mut start = f64::NEG_INFINITY;
            for link in &model.links.before[task] {
                if done & 1 << link.task == 0 {
                    return None;
                }
                start = larger(start, finish[link.task] + link.gap);
            }
            let mut size = 0;
            for agent in members(crew) {
                start = larger(start, free[agent] + self.legs[agent][place[agent]][task]);
                size += 1;
            }
            finish[task] = start + model.problem.tasks[task].duration_for(size);
            done |= 1 << task;
            members(crew).for_each(|agent| (place[agent], free[agent]) = (task, finish[task]));
        }
        let arrivals = self
            .legs
            .iter()
            .zip(place)
            .zip(free)
            .map(|((legs, place), free)| free + legs[place][HOME]);
        let makespan = arrivals.clone().fold(f64::NEG_INFINITY, larger);
        let mean = arrivals.sum::<f64>() / self.legs.len() as f64;
        Some(Ending { makespan, price: makespan + MEAN_ARRIVAL * (mean - makespan) })
    }
}
