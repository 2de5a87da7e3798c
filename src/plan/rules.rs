//! Checks a timed plan against every rule.

use std::collections::HashMap;

use super::timing::{Point, Time};
use super::{Route, Rule, TOLERANCE, Timeline, Violation};
use crate::problem::RoutingProblem;

pub(super) struct Inspection<'a> {
    pub problem: &'a RoutingProblem,
    pub routes: &'a [Route],
    pub timeline: &'a Timeline,
    /// The agent and the position on its route of each task's last visit.
    visits: Vec<Option<(usize, usize)>>,
    violations: Vec<Violation>,
}

pub(super) fn violations(
    problem: &RoutingProblem,
    routes: &[Route],
    timeline: &Timeline,
) -> Vec<Violation> {
    let visits = vec![None; problem.tasks.len()];
    let mut inspection = Inspection { problem, routes, timeline, visits, violations: Vec::new() };
    for (agent, route) in routes.iter().enumerate() {
        inspection.check_tasks(agent);
        inspection.check_counts(agent);
        if route.moves(&problem.agents[agent], &problem.travel) {
            inspection.check_limits(agent);
        }
    }
    inspection.check_loads();
    inspection.check_teams();
    inspection.check_precedences();
    inspection.check_shipments();
    inspection.check_depots();
    inspection.violations
}

impl Inspection<'_> {
    pub fn report(&mut self, rule: Rule, agent: Option<usize>, task: Option<usize>) {
        self.violations.push(Violation { rule, agent, task, figures: None });
    }

    pub fn at_most(
        &mut self,
        rule: Rule,
        agent: usize,
        task: Option<usize>,
        actual: f64,
        limit: f64,
    ) {
        self.no_later(rule, agent, task, Time::at(actual), limit);
    }

    fn no_later(&mut self, rule: Rule, agent: usize, task: Option<usize>, time: Time, limit: f64) {
        if time - Time::at(limit) > TOLERANCE {
            let figures = Some((time.value(), limit));
            self.violations.push(Violation { rule, agent: Some(agent), task, figures });
        }
    }

    fn agent_of(&self, task: usize) -> Option<usize> {
        self.visits[task].map(|(agent, _)| agent)
    }

    fn check_tasks(&mut self, agent: usize) {
        for (position, point) in self.timeline.route(agent).iter().enumerate() {
            if point.is_cut_off {
                self.report(Rule::Unreachable, Some(agent), point.task());
            }
            let Some(task) = point.task() else { continue };
            if self.agent_of(task) == Some(agent) {
                self.report(Rule::Repeated, Some(agent), Some(task));
            }
            self.visits[task] = Some((agent, position));
            if !self.problem.tasks[task].lists(agent) {
                self.report(Rule::Agents, Some(agent), Some(task));
            }
            if let Some(lacking) =
                self.problem.agents[agent].lacking_skill(&self.problem.tasks[task])
            {
                self.report(Rule::Skills { lacking }, Some(agent), Some(task));
            }
            let latest = self.problem.tasks[task].latest;
            self.no_later(Rule::Window, agent, Some(task), self.timeline.begin(point), latest);
        }
    }

    fn check_counts(&mut self, index: usize) {
        let (agent, route) = (&self.problem.agents[index], &self.routes[index]);
        let tasks = route.tasks().count();
        if tasks < agent.min_tasks {
            let figures = Some((tasks as f64, agent.min_tasks as f64));
            self.violations.push(Violation {
                rule: Rule::MinTasks,
                agent: Some(index),
                task: None,
                figures,
            });
        }
        self.at_most(Rule::MaxTasks, index, None, tasks as f64, agent.max_tasks as f64);
        let refills = route.visits.len() - tasks;
        let allowed = agent.refill.as_ref().map_or(0, |refill| refill.max_count);
        self.at_most(Rule::RefillCount, index, None, refills as f64, allowed as f64);
        let mut planned = route.tasks();
        if let Some(&task) = agent.locked.iter().find(|&&task| planned.next() != Some(task)) {
            self.report(Rule::Locked, Some(index), Some(task));
        }
    }

    fn check_limits(&mut self, index: usize) {
        let (agent, timeline) = (&self.problem.agents[index], self.timeline);
        let (departure, arrival) = timeline.span(timeline.route(index));
        self.no_later(Rule::AvailableUntil, index, None, arrival, agent.available_until);
        self.at_most(Rule::MaxDuration, index, None, arrival - departure, agent.max_duration);
        self.at_most(Rule::MaxDistance, index, None, timeline.distance(index), agent.max_distance);
        for (number, trip) in timeline.trips(index).enumerate() {
            let ((departure, arrival), task) =
                (timeline.span(trip), trip.iter().rev().find_map(Point::task));
            self.at_most(Rule::Endurance, index, task, arrival - departure, agent.endurance);
            if let Some(first_trip) = agent.first_trip.as_ref().filter(|_| number == 0) {
                self.no_later(Rule::FirstTripUntil, index, task, arrival, first_trip.until);
            }
        }
    }

    fn check_teams(&mut self) {
        for (index, (task, &size)) in
            self.problem.tasks.iter().zip(&self.timeline.teams).enumerate()
        {
            let allowed = size.clamp(task.team_size, task.largest_team());
            if size > 0 && size != allowed {
                let (agent, figures) = (self.agent_of(index), Some((size as f64, allowed as f64)));
                self.violations.push(Violation {
                    rule: Rule::TeamSize,
                    agent,
                    task: Some(index),
                    figures,
                });
            }
        }
    }

    fn check_precedences(&mut self) {
        let timeline = self.timeline;
        for circle in &timeline.circles {
            let task = circle.first().copied();
            let agent = task.and_then(|task| self.agent_of(task));
            self.report(Rule::Deadlock { circle: circle.clone() }, agent, task);
        }
        for link in &self.problem.precedences {
            let Some(after) = timeline.point_of(link.after) else { continue };
            let (agent, task) = (self.agent_of(link.after), Some(link.after));
            let Some(before) = timeline.point_of(link.before) else {
                self.report(Rule::ServedWithout { before: link.before }, agent, task);
                continue;
            };
            let (start, ready) = (timeline.begin(after), timeline.departure(before) + link.min_gap);
            // Timing keeps every precedence that is not part of a deadlock.
            if !timeline.circles.is_empty() && ready - start > TOLERANCE {
                let (rule, figures) =
                    (Rule::TooSoon { before: link.before }, Some((start.value(), ready.value())));
                self.violations.push(Violation { rule, agent, task, figures });
            }
        }
    }

    fn check_shipments(&mut self) {
        for shipment in &self.problem.shipments {
            let carrier = match (self.visits[shipment.pickup], self.visits[shipment.delivery]) {
                (None, None) => continue,
                (Some(pickup), Some(delivery)) if pickup.0 == delivery.0 && pickup < delivery => {
                    continue;
                }
                (Some((agent, _)), _) | (None, Some((agent, _))) => agent,
            };
            let rule = Rule::Shipment { pickup: shipment.pickup };
            self.report(rule, Some(carrier), Some(shipment.delivery));
        }
    }

    fn check_depots(&mut self) {
        let (problem, routes) = (self.problem, self.routes);
        let roaming =
            (0..routes.len()).filter(|&agent| routes[agent].roams(&problem.agents[agent]));
        let depot_of = |agent: usize| problem.travel.spot(problem.agents[agent].start);
        let mut vacancies = HashMap::<_, usize>::new();
        for agent in roaming.clone() {
            *vacancies.entry(depot_of(agent)).or_default() += 1;
        }
        for agent in roaming {
            match vacancies.get_mut(&depot_of(routes[agent].end_depot.unwrap_or(agent))) {
                Some(count @ 1..) => *count -= 1,
                _ => self.report(Rule::DepotBalance, Some(agent), None),
            }
        }
    }
}
