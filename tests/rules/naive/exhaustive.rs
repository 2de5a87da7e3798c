//! Tries every plan of a tiny problem.

use super::model::{Agent, Problem, Score, Visit, tasks_of, team_of};
use super::{judge, order};

/// The best score and a plan that has it, or nothing if every plan breaks a rule.
pub fn best_score(problem: &Problem) -> Option<(Score, Vec<Vec<Visit>>)> {
    let routes = problem.agents.iter().map(|agent| {
        let mut routes = Vec::new();
        extend_route(problem, agent, &mut Vec::new(), &mut routes);
        // Full plans come first, and spare the timing of those that serve less.
        routes.sort_by_key(|route| std::cmp::Reverse(tasks_of(route).len()));
        routes
    });
    let mut best = None;
    extend_plan(problem, &routes.collect::<Vec<_>>(), &mut Vec::new(), &mut best);
    best
}

/// Collects every route that begins so and that breaks no rule of order by itself.
fn extend_route(
    problem: &Problem,
    agent: &Agent,
    route: &mut Vec<Visit>,
    all: &mut Vec<Vec<Visit>>,
) {
    let tasks = tasks_of(route).len();
    let has_purpose = tasks > 0 || route.is_empty() || agent.must_relocate();
    if has_purpose && order::check_route(problem, agent, route).is_ok() {
        all.push(route.clone());
    }
    let most_refills = agent.refill.as_ref().and_then(|refill| refill.max_count);
    let may_refill = most_refills.is_none_or(|most| route.len() - tasks < most);
    let stations = if may_refill { agent.stations().len() } else { 0 };
    for visit in (0..problem.tasks.len()).map(Visit::Task).chain((0..stations).map(Visit::Refill)) {
        // Coming back to a station with no task done since gains nothing.
        let mut hops = route.iter().rev().take_while(|seen| matches!(seen, Visit::Refill(_)));
        let is_new = match visit {
            Visit::Task(_) => !route.contains(&visit),
            Visit::Refill(_) => hops.all(|&seen| seen != visit),
        };
        if is_new {
            route.push(visit);
            extend_route(problem, agent, route, all);
            route.pop();
        }
    }
}

fn extend_plan(
    problem: &Problem,
    routes: &[Vec<Vec<Visit>>],
    plan: &mut Vec<Vec<Visit>>,
    best: &mut Option<(Score, Vec<Vec<Visit>>)>,
) {
    let Some(choices) = routes.get(plan.len()) else {
        let could_win = |score: Score| best.as_ref().is_none_or(|(best, _)| score.beats(best));
        if could_win(problem.coverage(plan))
            && let Ok(score) = judge(problem, plan)
            && could_win(score)
        {
            *best = Some((score, plan.clone()));
        }
        return;
    };
    let is_full = |task: usize| team_of(plan, task) == *problem.tasks[task].team_sizes().end();
    let full: Vec<Visit> =
        (0..problem.tasks.len()).filter(|&it| is_full(it)).map(Visit::Task).collect();
    for route in choices.iter().filter(|route| !route.iter().any(|visit| full.contains(visit))) {
        plan.push(route.clone());
        extend_plan(problem, routes, plan, best);
        plan.pop();
    }
}
