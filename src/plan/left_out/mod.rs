//! Why a task is not in a plan.
//!
//! Each task is tried at the places where it could go, and the rule that stops the most promising
//! of them is its reason. The effort is capped by a count, never the clock, so that answers repeat.

mod obstacles;
mod openings;
mod trial;

use super::{Assessment, Route, Violation};
use crate::problem::{RoutingProblem, quoted};
use obstacles::Attempt;
use openings::Openings;
use trial::{Trials, Verdict};

/// How many places may be tried for all tasks together, where a leg is cheap to work out.
/// As many again are spent on looking everywhere for tasks whose share showed no room.
const MOST_ATTEMPTS: usize = 200_000;

#[derive(Clone, Debug)]
pub(crate) struct LeftOut {
    pub task: usize,
    pub reason: &'static str,
    pub detail: String,
}

/// So many tasks are always tried, however slow their first legs are to work out.
const FEW_TASKS: usize = 200;

/// What to say of a task that nothing is found to keep out.
#[derive(Clone, Copy)]
pub(crate) struct Excuse {
    pub reason: &'static str,
    pub detail: &'static str,
    /// The search was cut short, so a task that it never looked at needs no other reason.
    pub is_cut_short: bool,
}

type Cause = (&'static str, String);

pub(crate) fn explain_left_out(
    problem: &RoutingProblem,
    plan: &Assessment,
    excuse: Excuse,
) -> Vec<LeftOut> {
    let tasks: Vec<_> =
        (0..problem.tasks.len()).filter(|&task| plan.timeline.teams[task] == 0).collect();
    if tasks.is_empty() {
        return Vec::new();
    }
    let mut explainer = Explainer::new(problem, plan, tasks.len());
    explainer.skips_unexplored = excuse.is_cut_short && tasks.len() > FEW_TASKS;
    let mut causes = vec![None; problem.tasks.len()];
    for &task in &tasks {
        causes[task] = explainer.own_cause(task);
    }
    blame_links(problem, plan, &mut causes);
    let explain = |task: usize| {
        let (reason, detail) =
            causes[task].take().or_else(|| explainer.crowded_out(task)).unwrap_or_else(|| {
                if problem.tasks[task].reward == Some(0.0) {
                    ("reward", "Its reward of 0 does not pay for serving it.".to_owned())
                } else {
                    (excuse.reason, excuse.detail.to_owned())
                }
            });
        LeftOut { task, reason, detail }
    };
    tasks.into_iter().map(explain).collect()
}

/// Gives a cause to each task that has none of its own, but needs a task that is left out.
fn blame_links(problem: &RoutingProblem, plan: &Assessment, causes: &mut [Option<Cause>]) {
    let is_left_out = |task: usize| plan.timeline.teams[task] == 0;
    let name = |task: usize, cause: &Option<Cause>| {
        let because =
            cause.as_ref().map(|(reason, _)| format!(" for `{reason}`")).unwrap_or_default();
        format!("{}, which is left out{because}.", quoted(&problem.tasks[task].id))
    };
    for link in &problem.precedences {
        if is_left_out(link.after) && is_left_out(link.before) && causes[link.after].is_none() {
            let detail = format!("It must follow {}", name(link.before, &causes[link.before]));
            causes[link.after] = Some(("precedences", detail));
        }
    }
    for link in &problem.shipments {
        for (task, partner) in [(link.pickup, link.delivery), (link.delivery, link.pickup)] {
            if is_left_out(task) && causes[task].is_none() && causes[partner].is_some() {
                let detail =
                    format!("It is in a shipment with {}", name(partner, &causes[partner]));
                causes[task] = Some(("shipments", detail));
            }
        }
    }
}

struct Explainer<'a> {
    problem: &'a RoutingProblem,
    /// In a plan of only the locked tasks.
    alone: Openings<'a>,
    in_plan: Openings<'a>,
    trials: Trials<'a>,
    /// How many places may be tried for each task.
    allowance: usize,
    reserve: usize,
    skips_unexplored: bool,
}

impl<'a> Explainer<'a> {
    fn new(problem: &'a RoutingProblem, plan: &'a Assessment, left_out: usize) -> Self {
        let locked: Vec<_> = problem.agents.iter().map(Route::locked).collect();
        let reserve = MOST_ATTEMPTS / problem.travel.leg_effort();
        Self {
            problem,
            alone: Openings::new(problem, &locked),
            in_plan: Openings::new(problem, &plan.routes),
            trials: Trials::new(problem, plan),
            allowance: (reserve / left_out).max(1),
            reserve,
            skips_unexplored: false,
        }
    }

    fn eligible(&self, task: usize) -> impl Iterator<Item = usize> + use<'a> {
        let problem = self.problem;
        (0..problem.agents.len()).filter(move |&agent| problem.is_eligible(agent, task))
    }

    fn skips(&self, task: usize) -> bool {
        self.skips_unexplored && !self.problem.travel.is_explored(self.problem.tasks[task].at)
    }

    /// What would keep the task out even if no other were in its way.
    fn own_cause(&self, index: usize) -> Option<Cause> {
        let (problem, task) = (self.problem, &self.problem.tasks[index]);
        if let Some(zone) = problem.travel.zone_around(task.at) {
            return Some(("unreachable", format!("It is inside the zone travel.no_fly[{zone}].")));
        }
        let (able, size) = (self.eligible(index).take(task.team_size).count(), task.team_size);
        if able == 0 {
            let skills: Vec<_> = task.skills.iter().map(|skill| quoted(skill)).collect();
            let among = if task.agents.is_some() { " among its `agents`" } else { "" };
            return Some(("skills", format!("No agent{among} has all of {}.", skills.join(", "))));
        }
        if able < size {
            return Some((
                "team_size",
                format!("It needs a team of {size}, and only {able} may do it."),
            ));
        }
        if self.skips(index) || self.eligible(index).nth(self.allowance).is_some() {
            return None;
        }
        let obstacle =
            team_obstacle(&self.attempts(&self.alone, index, size, self.allowance), size)?.clone();
        // Where detours can be short cuts, other tasks may be just what it needs.
        team_obstacle(&self.attempts(&self.in_plan, index, size, self.allowance), size)?;
        let lead = if problem.agents.iter().any(|it| !it.locked.is_empty()) {
            "With only locked tasks"
        } else {
            "With no other task"
        };
        Some(self.cause(lead, &obstacle))
    }

    /// What keeps the task out of this plan.
    fn crowded_out(&mut self, task: usize) -> Option<Cause> {
        if self.skips(task) {
            return None;
        }
        let size = self.problem.tasks[task].team_size;
        let enough = if self.trials.can_go_on() { usize::MAX } else { size };
        let mut attempts = self.attempts(&self.in_plan, task, enough, self.allowance);
        let all = self.in_plan.count();
        if team_obstacle(&attempts, size).is_some()
            && (self.allowance + 1..=self.reserve).contains(&all)
        {
            self.reserve -= all;
            attempts = self.attempts(&self.in_plan, task, enough, all);
        }
        let obstacle = match team_obstacle(&attempts, size) {
            Some(obstacle) => obstacle.clone(),
            None => match self.trials.judge(task, &attempts, &self.in_plan) {
                Verdict::Breaks(violation) => violation,
                Verdict::MayFit => return None,
            },
        };
        Some(self.cause("With it at the best place tried", &obstacle))
    }

    /// Each agent's best place for the task, the best first, until `enough` of them look free.
    fn attempts(
        &self,
        openings: &Openings,
        task: usize,
        enough: usize,
        allowance: usize,
    ) -> Vec<Attempt> {
        let stride = openings.count().div_ceil(allowance);
        let most = allowance.max(self.problem.tasks[task].team_size);
        let (mut attempts, mut free) = (Vec::new(), 0);
        for agent in self.eligible(task).take(most) {
            let attempt = openings.best_attempt(agent, task, stride);
            free += usize::from(attempt.as_ref().is_some_and(|it| it.obstacle.is_none()));
            attempts.extend(attempt);
            if free >= enough {
                break;
            }
        }
        attempts.sort_by(Attempt::compare);
        attempts
    }

    fn cause(&self, lead: &str, obstacle: &Violation) -> Cause {
        (obstacle.rule.name(), format!("{lead}, {}.", obstacle.describe(self.problem)))
    }
}

/// What stops the last member of the most promising team.
fn team_obstacle(attempts: &[Attempt], size: usize) -> Option<&Violation> {
    attempts.get(size - 1)?.obstacle.as_ref()
}

#[cfg(test)]
mod tests;
