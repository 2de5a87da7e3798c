//! Why agents wait, and which tasks decide when the plan ends.

use super::{Point, Timeline};
use crate::plan::TOLERANCE;

/// What holds up the start of a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wait {
    Window,
    /// The task that must finish first.
    Task(usize),
    /// The last of the team to arrive.
    Agent(usize),
}

impl Timeline {
    /// For each task, what its start waits for if an agent is there early.
    pub fn waits(&self) -> Vec<Wait> {
        let tasks = self.tasks_by_event();
        let cause = |point: &Point| self.schedule.causes[point.begins];
        let earlier_task = |task| tasks[cause(self.point_of(task)?)?];
        let mut waits: Vec<_> = (0..self.teams.len())
            .map(|task| earlier_task(task).map_or(Wait::Window, Wait::Task))
            .collect();
        for agent in 0..self.routes.len() {
            for [previous, point] in self.route(agent).array_windows() {
                let comes_last = cause(point) == Some(previous.leaves)
                    && self.begin(point) - self.arrival(previous, point) <= TOLERANCE;
                if let Some(task) = point.task().filter(|_| comes_last) {
                    waits[task] = Wait::Agent(agent);
                }
            }
        }
        waits
    }

    /// The chain of tasks, each holding up the next, that leads to the agent's arrival at its end.
    pub fn critical_path(&self, agent: usize) -> Vec<usize> {
        let mut tasks = self.tasks_by_event();
        let chain = self.schedule.chain_behind(self.last_point(agent).begins);
        let mut path: Vec<_> = chain.filter_map(|event| tasks[event].take()).collect();
        path.reverse();
        path
    }
}
