//! Checks what agents carry.

use super::Rule;
use super::rules::Inspection;
use super::timing::Point;

impl Inspection<'_> {
    pub(super) fn check_loads(&mut self) {
        let problem = self.problem;
        for kind in 0..problem.load_kinds {
            // Unlike other loads, these stay on board through a refill.
            let mut shipped = vec![0.0; problem.tasks.len()];
            for shipment in &problem.shipments {
                shipped[shipment.pickup] = amount(&shipment.amount, kind);
                shipped[shipment.delivery] = -amount(&shipment.amount, kind);
            }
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
        let first_trip = self.problem.agents[agent].first_trip.as_ref();
        let is_aboard =
            |task: &usize| first_trip.is_some_and(|it| it.aboard.binary_search(task).is_ok());
        let delivery = |task: usize| amount(&self.problem.tasks[task].delivery, kind);
        let mut load: f64 = self.routes[agent].tasks().filter(is_aboard).map(delivery).sum();
        let mut picked_up = first_trip.map_or(0.0, |it| it.load[kind]);
        let mut peak = (0.0, None);
        for trip in self.timeline.trips(agent) {
            let tasks = trip.iter().filter_map(Point::task);
            load += tasks.clone().filter(|task| !is_aboard(task)).map(delivery).sum::<f64>();
            for task in std::iter::once(None).chain(tasks.map(Some)) {
                if let Some(task) = task {
                    load += shipped[task] - delivery(task);
                    picked_up += amount(&self.problem.tasks[task].pickup, kind);
                }
                if load + picked_up > peak.0 {
                    peak = (load + picked_up, task);
                }
            }
            picked_up = 0.0;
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

pub(super) fn amount(load: &[f64], kind: usize) -> f64 {
    load.get(kind).copied().unwrap_or(0.0)
}
