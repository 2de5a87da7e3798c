//! What a caller reports when it asks for a new plan.

use std::collections::HashMap;

use utoipa::ToSchema;

use crate::problem::input::{PlaceInput, PrecedenceInput, TaskInput};
use crate::problem::{Faults, Pointer, quoted};
use crate::wire::read::read_object;
use crate::wire::{SolverBody, StopBody};

/// What has changed since a plan was made. Whatever is not mentioned has gone as planned.
#[derive(ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"now": 120, "agents": [{"id": "a2", "lost": true}]})))]
pub(crate) struct ReplanBody {
    /// The time, on the problem's clock.
    pub(super) now: f64,
    /// The ids of all of this job's tasks that are finished: as planned if left out.
    pub(super) done: Option<Vec<String>>,
    /// Agents that are not where they should be.
    pub(super) agents: Option<Vec<AgentReport>>,
    /// New tasks.
    pub(super) add_tasks: Option<Vec<TaskInput>>,
    /// New precedences, which may name tasks that are new or done.
    pub(super) add_precedences: Option<Vec<PrecedenceInput>>,
    /// The ids of tasks that are withdrawn. A shipment that is not begun is withdrawn whole.
    pub(super) remove_tasks: Option<Vec<String>>,
    /// Whether a planned task must stay with its agent, unless that agent is lost.
    pub(super) keep_assignments: Option<bool>,
    /// As for any job.
    pub(super) solver: Option<SolverBody>,
    /// As for any job.
    pub(super) stop: Option<StopBody>,
}

/// News of one agent.
#[derive(Clone, Default, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct AgentReport {
    /// The agent's id.
    pub(super) id: String,
    /// Where it is now.
    pub(super) at: Option<PlaceInput>,
    /// Whether it can do nothing more.
    pub(super) lost: Option<bool>,
}

read_object!(ReplanBody {
    now;
    done, agents, add_tasks, add_precedences, remove_tasks, keep_assignments, solver, stop,
});
read_object!(AgentReport { id; at, lost });

/// The position of each of the old problem's agents or tasks, by its id.
pub(super) struct Positions<'a>(HashMap<&'a str, usize>);

impl<'a> Positions<'a> {
    pub fn new(ids: impl Iterator<Item = &'a String>) -> Self {
        Self(ids.map(String::as_str).zip(0..).collect())
    }

    pub fn get(&self, id: &str) -> Option<usize> {
        self.0.get(id).copied()
    }

    pub fn find(&self, id: &str, at: Pointer, faults: &mut Faults) -> Option<usize> {
        if self.get(id).is_none() {
            faults.add(at, format_args!("the job that is replanned has no {}", quoted(id)));
        }
        self.get(id)
    }

    /// The positions that a list at the top of the request names.
    pub fn find_all(&self, ids: &[String], field: &str, faults: &mut Faults) -> Vec<usize> {
        let (at, ids) = (Pointer::Root.key(field), ids.iter().enumerate());
        ids.filter_map(|(index, id)| self.find(id, at.index(index), faults)).collect()
    }
}
