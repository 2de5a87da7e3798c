//! Works out what each agent has on board.

use super::agents::{Journey, Phase};
use super::situation::State;
use super::tasks::pin;
use crate::plan::Point;
use crate::problem::input::{AgentInput, CargoInput, TaskInput};

impl Journey<'_> {
    /// States what the agent has on board, and ties to it the tasks that this is for.
    pub(super) fn restate_cargo(&self, input: &mut AgentInput, tasks: &mut [TaskInput]) {
        let (problem, states) = (self.situation.problem, &self.situation.states);
        let mut load = vec![0.0; problem.load_kinds];
        let mut carrying = Vec::new();
        for (delivery, amount) in self.shipments_on_board() {
            let task = &mut tasks[delivery];
            if states[delivery] == State::Removed {
                add(&mut load, amount);
            } else {
                task.agents = Some(vec![self.agent.id.clone()]);
                carrying
                    .push(CargoInput { delivery: task.id.clone(), amount: Some(amount.to_vec()) });
            }
        }
        if self.situation.is_lost(self.index) {
            return;
        }
        input.carrying = Some(carrying).filter(|carrying| !carrying.is_empty());
        let is_loading = match self.phase {
            Phase::AtStart => self.agent.first_trip.is_none(),
            Phase::Refilling => true,
            Phase::UnderWay | Phase::AtEnd => false,
        };
        if !is_loading {
            let aboard = self.deliveries_on_board(&mut load, tasks);
            let first_trip = input.first_trip.get_or_insert_default();
            (first_trip.load, first_trip.aboard) = (Some(load), Some(aboard));
        }
    }

    /// The task and the amount of each shipment that it has picked up and not delivered.
    fn shipments_on_board(&self) -> impl Iterator<Item = (usize, &[f64])> {
        let (problem, states) = (self.situation.problem, &self.situation.states);
        let picked_up = problem.shipments.iter().filter(|it| {
            self.situation.teams[it.pickup] == [self.index] && states[it.pickup].is_done()
        });
        let inherited = self.agent.carrying.iter().map(|it| (it.delivery, &it.amount[..]));
        let all = inherited.chain(picked_up.map(|it| (it.delivery, &it.amount[..])));
        all.filter(|&(delivery, _)| !states[delivery].is_done())
    }

    /// The ids of the tasks whose `delivery` it set out with. All else on board goes into `load`.
    fn deliveries_on_board(&self, load: &mut [f64], tasks: &mut [TaskInput]) -> Vec<String> {
        let (problem, states) = (self.situation.problem, &self.situation.states);
        let mut aboard = Vec::new();
        if let Some(inherited) = self.agent.first_trip.as_ref().filter(|_| self.trip_start == 0) {
            add(load, &inherited.load);
            aboard.extend(inherited.aboard.iter().filter(|&&it| !states[it].is_done()));
        }
        for task in self.route[self.trip_start + 1..].iter().map_while(Point::task) {
            if states[task].is_done() {
                add(load, &problem.tasks[task].pickup);
            } else if problem.tasks[task].has_delivery() {
                aboard.push(task);
            }
        }
        aboard.sort_unstable();
        aboard.dedup();
        let mut ids = Vec::new();
        for index in aboard {
            if states[index] == State::Removed {
                add(load, &problem.tasks[index].delivery);
            } else {
                pin(&mut tasks[index], vec![self.agent.id.clone()]);
                ids.push(tasks[index].id.clone());
            }
        }
        ids
    }
}

fn add(total: &mut [f64], amounts: &[f64]) {
    total.iter_mut().zip(amounts).for_each(|(total, amount)| *total += amount);
}
