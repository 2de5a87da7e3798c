//! How far a plan has come: the state of each task, and where each agent is.

use super::request::{AgentReport, Positions, ReplanBody};
use crate::plan::{Point, Timeline};
use crate::problem::input::PlaceInput;
use crate::problem::{Faults, Pointer, RoutingProblem, quoted};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Open,
    Working { until: f64 },
    Done { at: f64 },
    Removed,
}

pub(super) struct Situation<'a> {
    pub problem: &'a RoutingProblem,
    pub timeline: &'a Timeline,
    pub now: f64,
    pub task_ids: Positions<'a>,
    pub states: Vec<State>,
    /// The agents that each task is planned for.
    pub teams: Vec<Vec<usize>>,
    pub reports: Vec<AgentReport>,
}

impl State {
    pub fn remains(self) -> bool {
        matches!(self, Self::Open | Self::Working { .. })
    }

    pub fn is_done(self) -> bool {
        matches!(self, Self::Done { .. })
    }
}

impl<'a> Situation<'a> {
    pub fn new(
        problem: &'a RoutingProblem,
        timeline: &'a Timeline,
        request: &ReplanBody,
        faults: &mut Faults,
    ) -> Self {
        let mut situation = Self {
            problem,
            timeline,
            now: request.now,
            task_ids: Positions::new(problem.tasks.iter().map(|task| &task.id)),
            states: vec![State::Open; problem.tasks.len()],
            teams: vec![Vec::new(); problem.tasks.len()],
            reports: reports(problem, request, faults),
        };
        for agent in 0..problem.agents.len() {
            for task in timeline.route(agent).iter().filter_map(Point::task) {
                situation.teams[task].push(agent);
            }
        }
        situation.mark_done_and_removed(request, faults);
        situation.settle_shipments(faults);
        situation.mark_working(request);
        situation
    }

    fn finish(&self, task: usize) -> Option<f64> {
        Some(self.timeline.departure(self.timeline.point_of(task)?).value())
    }

    fn mark_done_and_removed(&mut self, request: &ReplanBody, faults: &mut Faults) {
        let removed = request.remove_tasks.as_deref().unwrap_or_default();
        for task in self.task_ids.find_all(removed, "remove_tasks", faults) {
            self.states[task] = State::Removed;
        }
        let done = match &request.done {
            Some(ids) => self.task_ids.find_all(ids, "done", faults),
            None => (0..self.states.len())
                .filter(|&task| self.finish(task).is_some_and(|it| it <= self.now))
                .collect(),
        };
        for task in done {
            self.states[task] =
                State::Done { at: self.finish(task).map_or(self.now, |it| it.min(self.now)) };
        }
    }

    fn settle_shipments(&mut self, faults: &mut Faults) {
        for shipment in &self.problem.shipments {
            let (pickup, delivery) = (shipment.pickup, shipment.delivery);
            let name = |task: usize| quoted(&self.problem.tasks[task].id);
            match (self.states[pickup], self.states[delivery]) {
                (State::Done { .. }, State::Open) if self.teams[pickup].is_empty() => {
                    faults.add(
                        "/done",
                        format_args!(
                            "has {}, which no route has, so nothing tells who carries its shipment",
                            name(pickup)
                        ),
                    );
                }
                (State::Open, State::Done { .. }) => {
                    faults.add(
                        "/done",
                        format_args!("has {} but not its pickup, {}", name(delivery), name(pickup)),
                    );
                }
                (State::Removed, State::Open) => self.states[delivery] = State::Removed,
                (State::Open, State::Removed) => self.states[pickup] = State::Removed,
                _ => {}
            }
        }
    }

    /// Work goes on if it was due to, its whole team is there, and it has nothing to wait for.
    fn mark_working(&mut self, request: &ReplanBody) {
        let mut must_wait = vec![false; self.states.len()];
        let links = self.problem.precedences.iter().map(|it| (it.before, it.after));
        for (before, after) in
            links.chain(self.problem.shipments.iter().map(|it| (it.pickup, it.delivery)))
        {
            must_wait[after] |= self.states[before].remains();
        }
        for after in
            request.add_precedences.iter().flatten().filter_map(|it| self.task_ids.get(&it.after))
        {
            must_wait[after] = true;
        }
        let next_task = |agent: usize| {
            let next = self.timeline.route(agent).get(self.last_reached(agent) + 1)?;
            next.task().filter(|_| !self.is_lost(agent) && self.may_be_at(agent, next))
        };
        let next_tasks: Vec<_> = (0..self.reports.len()).map(next_task).collect();
        for &task in next_tasks.iter().flatten() {
            let Some(point) = self.timeline.point_of(task) else { continue };
            let (start, until) =
                (self.timeline.begin(point).value(), self.timeline.departure(point).value());
            let is_manned = self.teams[task].iter().all(|&agent| next_tasks[agent] == Some(task));
            if self.states[task] == State::Open
                && is_manned
                && !must_wait[task]
                && start < self.now
                && self.now < until
            {
                self.states[task] = State::Working { until };
            }
        }
    }

    pub fn is_lost(&self, agent: usize) -> bool {
        self.reports[agent].lost == Some(true)
    }

    /// Whether no report puts the agent elsewhere.
    pub fn may_be_at(&self, agent: usize, point: &Point) -> bool {
        self.reports[agent].at.is_none_or(|at| at == self.problem.travel.describe(point.place))
    }

    /// The position on the agent's route of its last done task, or of a refill or the end that it
    /// has reached since.
    pub fn last_reached(&self, agent: usize) -> usize {
        let route = self.timeline.route(agent);
        let is_done = |point: &Point| point.task().is_some_and(|task| self.states[task].is_done());
        let has_reached = |point: &&Point| {
            let is_past_refill =
                point.is_refill() && self.timeline.departure(point).value() <= self.now;
            point.task().is_none()
                && self.timeline.begin(point).value() <= self.now
                && (is_past_refill || self.may_be_at(agent, point))
        };
        let last_done = route.iter().rposition(is_done).unwrap_or(0);
        last_done + route[last_done + 1..].iter().take_while(has_reached).count()
    }

    /// Where the agent is, and how far it has come since the point that it last reached.
    pub fn whereabouts(&self, agent: usize, reached: usize) -> (PlaceInput, f64) {
        let (travel, route) = (&self.problem.travel, self.timeline.route(agent));
        let (here, next) = (&route[reached], &route[(reached + 1).min(route.len() - 1)]);
        let elapsed = self.now - self.timeline.departure(here).value();
        match self.reports[agent].at {
            Some(at) => (at, travel.metric.between(travel.places[here.place].point, at.point())),
            None if elapsed <= 0.0 => (travel.describe(here.place), 0.0),
            None => {
                travel.progress(here.place, next.place, self.problem.agents[agent].speed, elapsed)
            }
        }
    }
}

/// A report for each agent, which is blank where the request has none.
fn reports(
    problem: &RoutingProblem,
    request: &ReplanBody,
    faults: &mut Faults,
) -> Vec<AgentReport> {
    let ids = Positions::new(problem.agents.iter().map(|agent| &agent.id));
    let mut reports = vec![None; problem.agents.len()];
    let list_at = Pointer::Root.key("agents");
    for (index, report) in request.agents.iter().flatten().enumerate() {
        let at = list_at.index(index);
        if report.at.is_some() && report.lost == Some(true) {
            faults.add(at.key("at"), "does not go with `lost`");
        }
        if let Some(agent) = ids.find(&report.id, at.key("id"), faults)
            && reports[agent].replace(report.clone()).is_some()
        {
            faults.add(at.key("id"), "is reported more than once");
        }
    }
    reports.into_iter().map(Option::unwrap_or_default).collect()
}
