//! A plan judged: its times, its score and the rules that it breaks.

use std::borrow::Cow;

use super::timing::choose_ends;
use super::{Plan, Route, Score, Timeline, Violation, Visit, rules};
use crate::problem::{Objective, Problem, RoutingProblem};

#[derive(Debug)]
pub(crate) struct Assessment<'a> {
    /// The routes, with the ends that they left to choose.
    pub routes: Cow<'a, [Route]>,
    pub timeline: Timeline,
    pub score: Score,
    pub violations: Vec<Violation>,
}

impl<'a> Assessment<'a> {
    /// There must be a route for each agent, naming only tasks, refills and depots that exist.
    pub fn new(problem: &RoutingProblem, routes: &'a [Route]) -> Self {
        let routes = choose_ends(problem, routes).map_or(Cow::Borrowed(routes), Cow::Owned);
        let timeline = Timeline::new(problem, &routes);
        let score = tally(problem, &routes, &timeline);
        let violations = rules::violations(problem, &routes, &timeline);
        Self { routes, timeline, score, violations }
    }
}

/// The plan's score, or nothing if it breaks a rule or is not a plan for this problem.
pub(crate) fn score(problem: &Problem, plan: &Plan) -> Option<Score> {
    match (problem, plan) {
        (Problem::Routing(problem), Plan::Routes(routes)) => score_routes(problem, routes),
        (Problem::Qap(problem), Plan::Assignment(sites)) => {
            let mut is_free = vec![true; problem.size];
            let is_permutation = sites.len() == problem.size
                && sites.iter().all(|&site| is_free.get_mut(site).is_some_and(std::mem::take));
            is_permutation.then(|| Score::Qap { cost: problem.cost(sites) })
        }
        _ => None,
    }
}

pub(crate) fn score_routes(problem: &RoutingProblem, routes: &[Route]) -> Option<Score> {
    let assessment = is_well_formed(problem, routes).then(|| Assessment::new(problem, routes))?;
    assessment.violations.is_empty().then_some(assessment.score)
}

fn is_well_formed(problem: &RoutingProblem, routes: &[Route]) -> bool {
    routes.len() == problem.agents.len()
        && routes.iter().zip(&problem.agents).all(|(route, agent)| {
            route.end_depot.is_none_or(|depot| depot < routes.len())
                && route.visits.iter().all(|&visit| match visit {
                    Visit::Task(task) => task < problem.tasks.len(),
                    Visit::Refill(at) => agent.refill.as_ref().is_some_and(|it| at < it.at.len()),
                })
        })
}

fn tally(problem: &RoutingProblem, routes: &[Route], timeline: &Timeline) -> Score {
    let (mut missing, mut reward) = (0, 0.0);
    for (task, &team) in problem.tasks.iter().zip(&timeline.teams) {
        match task.reward {
            Some(gain) if team > 0 => reward += gain,
            None if team == 0 => missing += 1,
            _ => {}
        }
    }
    let (mut fixed, mut distance, mut duration, mut makespan) = (0.0, 0.0, 0.0, None::<f64>);
    for (index, (route, agent)) in routes.iter().zip(&problem.agents).enumerate() {
        if route.tasks().next().is_some() {
            fixed += agent.fixed_cost;
        }
        if route.moves(agent, &problem.travel) {
            // From the rounded times, so that a reader of the solution gets the same sum.
            let (departure, arrival) = timeline.span(timeline.route(index));
            duration += arrival.value() - departure.value();
            distance += timeline.distance(index);
            makespan = Some(makespan.map_or(arrival.value(), |last| last.max(arrival.value())));
        }
    }
    let cost = match problem.objective {
        Objective::Distance => fixed + distance,
        Objective::Duration => fixed + duration,
        Objective::Makespan => makespan.unwrap_or(0.0),
    };
    Score::Routing { missing, reward, cost, distance }
}
