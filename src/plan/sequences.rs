//! A plan as engines and callers state it: who does what in which order, with no times.

use crate::problem::{Agent, End, Problem, Travel};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Plan {
    /// One route for each agent, in the problem's order. A team's task is on each member's route.
    Routes(Vec<Route>),
    /// The site of each facility.
    Assignment(Vec<usize>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Route {
    pub visits: Vec<Visit>,
    /// For an `any_depot` agent, the agent at whose start it ends. Chosen for it if left out.
    pub end_depot: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    Task(usize),
    /// A stop at this position in the agent's `refill.at`.
    Refill(usize),
}

impl Plan {
    /// The plan that takes no search: only the locked tasks, or each facility on its own site.
    pub fn least(problem: &Problem) -> Self {
        match problem {
            Problem::Routing(problem) => {
                Self::Routes(problem.agents.iter().map(Route::locked).collect())
            }
            Problem::Qap(problem) => Self::Assignment((0..problem.size).collect()),
        }
    }
}

impl Route {
    pub fn through(tasks: impl IntoIterator<Item = usize>) -> Self {
        Self { visits: tasks.into_iter().map(Visit::Task).collect(), end_depot: None }
    }

    pub fn locked(agent: &Agent) -> Self {
        Self::through(agent.locked.iter().copied())
    }

    /// Whether the agent leaves its start at all.
    pub fn moves(&self, agent: &Agent, travel: &Travel) -> bool {
        !self.visits.is_empty() || agent.moves_when_idle(travel)
    }

    /// Whether the agent leaves its depot and may end at another.
    pub fn roams(&self, agent: &Agent) -> bool {
        agent.end == End::AnyDepot && !self.visits.is_empty()
    }

    pub fn tasks(&self) -> impl Iterator<Item = usize> + '_ {
        self.visits.iter().filter_map(|visit| match visit {
            Visit::Task(task) => Some(*task),
            Visit::Refill(_) => None,
        })
    }
}
