//! Checks what agents carry.

use super::Rule;
use super::rules::Inspection;
use super::timing::Point;
use crate::problem::amount;

impl Inspection<'_> {
    pub(super) fn check_loads(&mut self) {
        let problem = self.problem;
        for kind in 0..problem.load_kinds {
            // Unlike other loads, these stay on board through a refill.
            let shipped = problem.shipped(kind);
            for (index, agent) in problem.agents.iter().enumerate() {
                if agent.capacity[kind].is_finite() && !self.routes[index].visits.is_empty() {
                    let (peak, task) = self.peak_load(index, kind, &shipped);
                    self.at_most(Rule::Capacity { kind }, index, task, peak, agent.capacity[kind]);
                }
            }
        }
        for agent in 0..problem.agents.len() {
            self.check_aboard(agent);
        }
    }

    /// The most that the agent carries, and the task after which it does. None is a trip's start.
    fn peak_load(&self, agent: usize, kind: usize, shipped: &[f64]) -> (f64, Option<usize>) {
        let (tasks, limits) = (&self.problem.tasks, &self.problem.agents[agent]);
        let delivery = |task: usize| amount(&tasks[task].delivery, kind);
        let (mut under_way, mut carried) = (limits.first_trip.as_ref(), limits.carried(kind));
        let mut peak = (0.0, None);
        for trip in self.timeline.trips(agent) {
            let visits = trip.iter().filter_map(Point::task);
            let mut load = match under_way.take() {
                Some(first_trip) => first_trip.whole_load(kind, tasks),
                None => visits.clone().map(delivery).sum(),
            };
            for task in std::iter::once(None).chain(visits.map(Some)) {
                if let Some(task) = task {
                    carried += shipped[task];
                    load += amount(&tasks[task].pickup, kind) - delivery(task);
                }
                if load + carried > peak.0 {
                    peak = (load + carried, task);
                }
            }
        }
        peak
    }

    fn check_aboard(&mut self, agent: usize) {
        for task in self.timeline.trips(agent).take(1).flatten().filter_map(Point::task) {
            if self.problem.agents[agent].lacks_delivery(task, &self.problem.tasks[task]) {
                self.report(Rule::NotAboard, Some(agent), Some(task));
            }
        }
    }
}
