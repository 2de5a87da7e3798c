//! Works out what each agent has on board.

use super::agents::{Journey, Phase};
use super::situation::State;
use super::tasks::pin;
use crate::plan::Point;
use crate::problem::input::{AgentInput, TaskInput};

impl Journey<'_> {
    /// States the load in the agent's `first_trip`, and ties to it the tasks that the load is for.
    pub(super) fn restate_cargo(&self, input: &mut AgentInput, tasks: &mut [TaskInput]) {
        let (problem, states) = (self.situation.problem, &self.situation.states);
        let inherited = self.agent.first_trip.as_ref();
        let mut load = vec![0.0; problem.load_kinds];
        if let Some(first_trip) = inherited.filter(|_| self.trip_start == 0) {
            add(&mut load, &first_trip.load);
        }
        let mut aboard = self.take_on_shipments(tasks);
        aboard.extend(
            inherited.iter().flat_map(|it| &it.aboard).filter(|&&it| !states[it].is_done()),
        );
        let is_loading = match self.phase {
            Phase::AtStart => inherited.is_none(),
            Phase::Refilling => aboard.is_empty(),
            Phase::UnderWay | Phase::AtEnd => false,
        };
        if is_loading || self.situation.is_lost(self.index) {
            return;
        }
        for task in self.route[self.trip_start + 1..].iter().map_while(Point::task) {
            if states[task].is_done() {
                add(&mut load, &problem.tasks[task].pickup);
            } else if problem.tasks[task].has_delivery() {
                aboard.push(task);
            }
        }
        aboard.sort_unstable();
        aboard.dedup();
        let mut ids = Vec::new();
        for index in aboard {
            let task = &mut tasks[index];
            if states[index] == State::Removed {
                add(&mut load, task.delivery.as_deref().unwrap_or_default());
            } else {
                pin(task, vec![self.agent.id.clone()]);
                ids.push(task.id.clone());
            }
        }
        let first_trip = input.first_trip.get_or_insert_default();
        (first_trip.load, first_trip.aboard) = (Some(load), Some(ids));
    }

    /// Turns each shipment that it has picked up into a delivery which only it can make.
    fn take_on_shipments(&self, tasks: &mut [TaskInput]) -> Vec<usize> {
        let (problem, states) = (self.situation.problem, &self.situation.states);
        let carried = problem.shipments.iter().filter(|it| {
            self.situation.teams[it.pickup] == [self.index]
                && states[it.pickup].is_done()
                && !states[it.delivery].is_done()
        });
        carried
            .map(|shipment| {
                let task = &mut tasks[shipment.delivery];
                let delivery = task.delivery.get_or_insert_default();
                delivery.resize(problem.load_kinds, 0.0);
                add(delivery, &shipment.amount);
                task.agents = Some(vec![self.agent.id.clone()]);
                shipment.delivery
            })
            .collect()
    }
}

fn add(total: &mut [f64], amounts: &[f64]) {
    total.iter_mut().zip(amounts).for_each(|(total, amount)| *total += amount);
}
