//! Puts a task into the plan and judges the whole, to find what the quick checks cannot see.

use super::obstacles::Attempt;
use super::openings::Openings;
use crate::plan::{Assessment, Route, Rule, Violation, Visit};
use crate::problem::{Objective, RoutingProblem};

/// How many stops may be timed in all trials together, where a leg is cheap to work out.
const MOST_STOPS: usize = 60_000;
const MOST_TEAMS: usize = 3;

pub(super) enum Verdict {
    MayFit,
    Breaks(Violation),
}

pub(super) struct Trials<'a> {
    problem: &'a RoutingProblem,
    routes: &'a [Route],
    left: usize,
}

impl<'a> Trials<'a> {
    pub fn new(problem: &'a RoutingProblem, plan: &'a Assessment) -> Self {
        let visits: usize = plan.routes.iter().map(|route| route.visits.len() + 2).sum();
        let size =
            visits * problem.travel.leg_effort() + problem.tasks.len() + problem.precedences.len();
        let is_retimed = problem.objective == Objective::Duration && problem.is_coupled();
        let passes = if is_retimed { problem.agents.len() } else { 1 };
        // In a plan that already breaks rules, a trial could not tell whose fault they are.
        let left = if plan.violations.is_empty() { MOST_STOPS / size / passes } else { 0 };
        Self { problem, routes: &plan.routes, left }
    }

    pub fn can_go_on(&self) -> bool {
        self.left > 0
    }

    /// Tries the first few teams that the attempts offer.
    pub fn judge(&mut self, task: usize, attempts: &[Attempt], openings: &Openings) -> Verdict {
        if !self.can_go_on() {
            return Verdict::MayFit;
        }
        let free = attempts.partition_point(|attempt| attempt.obstacle.is_none());
        let tasks =
            openings.shipment_of(task).map_or(vec![task], |it| vec![it.pickup, it.delivery]);
        let mut nearest: Option<Vec<Violation>> = None;
        for team in attempts[..free].windows(self.problem.tasks[task].team_size).take(MOST_TEAMS) {
            for (at_end, refills) in self.variants(team) {
                self.left = self.left.saturating_sub(1);
                let routes = self.insert(&tasks, team, at_end, refills);
                let violations = Assessment::new(self.problem, &routes).violations;
                if violations.is_empty() || !self.can_go_on() {
                    return Verdict::MayFit;
                }
                if nearest.as_ref().is_none_or(|nearest| gravity(&violations) < gravity(nearest)) {
                    nearest = Some(violations);
                }
            }
        }
        nearest.and_then(|it| it.into_iter().next()).map_or(Verdict::MayFit, Verdict::Breaks)
    }

    /// At the best place or at the route's end, which cannot deadlock; with a refill before, after,
    /// both or neither.
    fn variants(&self, team: &[Attempt]) -> Vec<(bool, [bool; 2])> {
        let may_refill =
            team.iter().any(|member| self.problem.agents[member.agent].refill.is_some());
        let refills = [[false, false], [true, false], [false, true], [true, true]];
        let refills = &refills[..if may_refill { 4 } else { 1 }];
        [false, true]
            .into_iter()
            .flat_map(|at_end| refills.iter().map(move |&it| (at_end, it)))
            .collect()
    }

    fn insert(
        &self,
        tasks: &[usize],
        team: &[Attempt],
        at_end: bool,
        [before, after]: [bool; 2],
    ) -> Vec<Route> {
        let mut routes = self.routes.to_vec();
        for member in team {
            let route = &mut routes[member.agent];
            let position = if at_end { route.visits.len() } else { member.position };
            let refill = |wanted: bool, task: usize| {
                self.nearest_refill(member.agent, task).filter(|_| wanted)
            };
            let visits = tasks.iter().copied().map(Visit::Task);
            let visits = refill(before, tasks[0])
                .into_iter()
                .chain(visits)
                .chain(refill(after, tasks[tasks.len() - 1]));
            if route.visits.is_empty() {
                route.end_depot = Some(member.agent);
            }
            route.visits.splice(position..position, visits);
        }
        routes
    }

    fn nearest_refill(&self, agent: usize, task: usize) -> Option<Visit> {
        let stations = &self.problem.agents[agent].refill.as_ref()?.at;
        let distance = |station: usize| {
            self.problem.travel.distance(stations[station], self.problem.tasks[task].at)
        };
        (0..stations.len())
            .min_by(|&one, &other| distance(one).total_cmp(&distance(other)))
            .map(Visit::Refill)
    }
}

/// A deadlock or a closed leg says less about the task than about the place that was tried.
fn gravity(violations: &[Violation]) -> (bool, usize) {
    let is_misplaced =
        |it: &Violation| matches!(it.rule, Rule::Deadlock { .. } | Rule::Unreachable);
    (violations.iter().any(is_misplaced), violations.len())
}
