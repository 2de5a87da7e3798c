//! Restates the tasks that remain, and the links between them.

use super::request::Positions;
use super::situation::{Situation, State};
use crate::plan::TOLERANCE;
use crate::problem::input::{OwnTerms, PrecedenceInput, TaskInput, WindowInput};

/// Undoes what an earlier replan changed for its own job alone.
pub(super) fn restore(task: &mut TaskInput) {
    if let Some(own) = task.before_replan.take() {
        let OwnTerms { agents, duration, window, team_size, duration_with_helpers } = *own;
        (task.agents, task.duration, task.window) = (agents, duration, window);
        (task.team_size, task.duration_with_helpers) = (team_size, duration_with_helpers);
    }
}

/// Gives the task to these agents, in a way that [`restore`] undoes.
pub(super) fn pin(task: &mut TaskInput, agents: Vec<String>) {
    let own = OwnTerms {
        agents: task.agents.replace(agents),
        duration: task.duration,
        window: task.window.clone(),
        team_size: task.team_size,
        duration_with_helpers: task.duration_with_helpers.clone(),
    };
    task.before_replan.get_or_insert(Box::new(own));
}

impl Situation<'_> {
    /// Holds work in progress to its team, and so every planned task if `keeps_assignments`.
    pub(super) fn hold(&self, index: usize, task: &mut TaskInput, keeps_assignments: bool) {
        let team = &self.teams[index];
        let ids = || team.iter().map(|&agent| self.problem.agents[agent].id.clone()).collect();
        if let State::Working { until } = self.states[index] {
            pin(task, ids());
            task.duration = Some(until - self.now);
            task.window = Some(WindowInput { earliest: Some(self.now), latest: Some(self.now) });
            (task.team_size, task.duration_with_helpers) = (Some(team.len()), None);
        } else if keeps_assignments && !team.is_empty() && !team.iter().any(|&it| self.is_lost(it))
        {
            pin(task, ids());
        }
    }

    /// Whether the link is still needed. A gap that is owed to a finished task goes into the window
    /// of the task that waits. `added` names the last of `tasks`, which take over the ids they use.
    pub(super) fn keeps(
        &self,
        link: &PrecedenceInput,
        tasks: &mut [TaskInput],
        added: &Positions,
    ) -> bool {
        let find = |id: &str| match added.get(id) {
            Some(index) => Some((self.states.len() + index, State::Open)),
            None => self.task_ids.get(id).map(|index| (index, self.states[index])),
        };
        // Validation reports an id that names nothing.
        let (Some((_, before)), Some((task, after))) = (find(&link.before), find(&link.after))
        else {
            return true;
        };
        if let (State::Done { at }, State::Open) = (before, after) {
            self.put_off(&mut tasks[task], at + link.min_gap.unwrap_or(0.0));
        }
        before.remains() && after.remains()
    }

    fn put_off(&self, task: &mut TaskInput, ready: f64) {
        if ready <= self.now {
            return;
        }
        let window = task.window.get_or_insert_default();
        match window.latest {
            // A window may not close before it opens, so one that cannot be met is put in the past.
            Some(latest) if latest + TOLERANCE < ready => {
                *window = WindowInput { earliest: None, latest: Some(latest.min(self.now - 1.0)) };
            }
            latest => {
                let ready = latest.map_or(ready, |latest| latest.min(ready));
                window.earliest =
                    Some(window.earliest.map_or(ready, |earliest| earliest.max(ready)));
            }
        }
    }
}
