//! Why a task is not in a plan.

use super::Assessment;
use crate::problem::RoutingProblem;

#[derive(Clone, Debug)]
pub(crate) struct LeftOut {
    pub task: usize,
    pub reason: &'static str,
    pub detail: String,
}

pub(crate) fn explain_left_out(problem: &RoutingProblem, plan: &Assessment) -> Vec<LeftOut> {
    let explain = |task: usize| {
        let mut listed =
            (0..problem.agents.len()).filter(|&agent| problem.tasks[task].lists(agent));
        let (reason, detail) = match listed.any(|agent| problem.is_eligible(agent, task)) {
            true => ("time_limit", "no place was found for it"),
            false => ("skills", "no agent that may do it has its skills"),
        };
        LeftOut { task, reason, detail: detail.to_owned() }
    };
    (0..problem.tasks.len()).filter(|&task| plan.timeline.teams[task] == 0).map(explain).collect()
}
