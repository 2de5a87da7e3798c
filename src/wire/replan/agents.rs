//! Restates each agent from where it is, with what is left of its limits.

use super::situation::{Situation, State};
use crate::plan::{Point, Visit};
use crate::problem::input::{AgentInput, EndInput, FirstTripInput, PlaceInput};
use crate::problem::{Agent, End, RoutingProblem};
use crate::wire::plan::{Entry, SequenceBody};

/// One agent's part of the situation.
pub(super) struct Journey<'a> {
    pub situation: &'a Situation<'a>,
    pub index: usize,
    pub agent: &'a Agent,
    pub route: &'a [Point],
    /// The positions on the route of the last point that it reached, and of its trip's start.
    pub reached: usize,
    pub trip_start: usize,
    pub phase: Phase,
    place: PlaceInput,
    covered: f64,
    done: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    AtStart,
    UnderWay,
    Refilling,
    AtEnd,
}

impl<'a> Journey<'a> {
    pub fn new(situation: &'a Situation<'a>, index: usize) -> Self {
        let (agent, route) = (&situation.problem.agents[index], situation.timeline.route(index));
        let reached = situation.last_reached(index);
        let (place, beyond) = situation.whereabouts(index, reached);
        let covered = beyond + route[..=reached].iter().map(|point| point.distance).sum::<f64>();
        let done = route
            .iter()
            .filter_map(Point::task)
            .filter(|&it| situation.states[it].is_done())
            .count();
        let is_working = route
            .iter()
            .filter_map(Point::task)
            .any(|it| matches!(situation.states[it], State::Working { .. }));

        let trip_start = route[..=reached].iter().rposition(Point::is_refill).unwrap_or(0);
        let stays =
            beyond == 0.0 && situation.now <= situation.timeline.departure(&route[reached]).value();
        let phase = if covered == 0.0 && done == 0 && trip_start == 0 && !is_working {
            Phase::AtStart
        } else if route[reached].is_refill() && stays {
            Phase::Refilling
        } else if reached == route.len() - 1 && beyond == 0.0 {
            Phase::AtEnd
        } else {
            Phase::UnderWay
        };
        Self { situation, index, agent, route, reached, trip_start, phase, place, covered, done }
    }

    /// When it left a point that it has passed.
    fn left(&self, position: usize) -> f64 {
        self.situation.timeline.departure(&self.route[position]).value().min(self.situation.now)
    }

    /// `fixes_depot` holds an `any_depot` agent to its planned end.
    pub fn restate(&self, input: &mut AgentInput, fixes_depot: bool) {
        let (situation, agent) = (self.situation, self.agent);
        let from = self.available_from();
        if situation.is_lost(self.index) {
            let AgentInput { id, start, speed, metadata, .. } = std::mem::take(input);
            *input = AgentInput {
                id,
                start,
                speed,
                metadata,
                max_tasks: Some(0),
                available_from: Some(from),
                ..AgentInput::default()
            };
            return;
        }
        input.available_from = Some(from);
        let locked = self
            .remaining_tasks()
            .filter(|&it| self.is_working(it))
            .chain(agent.locked.iter().copied().filter(|&it| situation.states[it] == State::Open));
        let locked: Vec<_> = locked.map(|task| situation.problem.tasks[task].id.clone()).collect();
        input.locked = Some(locked).filter(|locked| !locked.is_empty());
        if agent.end == End::AnyDepot && fixes_depot && self.route.len() > 2 {
            input.end = Some(EndInput::At(
                situation.problem.travel.describe(self.route[self.route.len() - 1].place),
            ));
            input.optional = None;
        } else if self.phase != Phase::AtStart && agent.end != End::Open {
            let home = if let End::At(end) = agent.end { end } else { agent.start };
            input.end = Some(EndInput::At(situation.problem.travel.describe(home)));
            input.optional = None;
        }
        if self.phase != Phase::AtStart {
            self.use_up_route(input);
            self.use_up_battery(input);
        }
        if input.available_until.is_some_and(|until| until < from) {
            // Its time is up. A problem cannot say so with a limit that is before its departure.
            (input.available_until, input.max_tasks) = (Some(from), Some(0));
            (input.min_tasks, input.locked) = (None, None);
        }
    }

    fn available_from(&self) -> f64 {
        let ready = match (self.phase, &self.agent.refill) {
            (Phase::AtStart, _) => self.agent.available_from,
            (Phase::Refilling, Some(refill)) => {
                self.situation.timeline.begin(&self.route[self.reached]).value() + refill.duration
            }
            _ => self.situation.now,
        };
        ready.max(self.situation.now)
    }

    fn use_up_route(&self, input: &mut AgentInput) {
        let home = std::mem::replace(&mut input.start, self.place);
        if let Some(refill) = &mut input.refill {
            let made = self.route[..=self.reached].iter().filter(|it| it.is_refill()).count();
            refill.at.get_or_insert(vec![home]);
            refill.max_count = refill.max_count.map(|count| count.saturating_sub(made));
        }
        if let Some(duration) = input.max_duration {
            // The route began in the past, so waiting now cannot put its end off.
            let until = self.left(0) + duration;
            input.max_duration = Some((until - self.available_from()).max(0.0));
            end_by(input, until);
        }
        input.max_distance = input.max_distance.map(|most| (most - self.covered).max(0.0));
        input.min_tasks = input.min_tasks.map(|count| count.saturating_sub(self.done));
        input.max_tasks = input.max_tasks.map(|count| count.saturating_sub(self.done));
        input.fixed_cost = input.fixed_cost.filter(|_| self.done == 0);
    }

    fn use_up_battery(&self, input: &mut AgentInput) {
        let (now, first_trip) = (self.situation.now, self.agent.first_trip.as_ref());
        let inherited =
            first_trip.filter(|_| self.trip_start == 0).map_or(f64::INFINITY, |it| it.until);
        let empty_at = inherited.min(self.left(self.trip_start) + self.agent.endurance);
        let until = match self.phase {
            Phase::UnderWay => empty_at,
            // A battery does not drain at the route's end.
            Phase::AtEnd => now + (empty_at - self.left(self.reached)),
            Phase::AtStart | Phase::Refilling => f64::INFINITY,
        };
        input.first_trip = None;
        if until.is_finite() && input.refill.is_some() {
            input.first_trip =
                Some(FirstTripInput { until: Some(until.max(now)), ..FirstTripInput::default() });
        } else if until.is_finite() {
            input.endurance = Some((until - now).max(0.0));
            if self.phase == Phase::UnderWay {
                end_by(input, until);
            }
        }
    }

    fn is_working(&self, task: usize) -> bool {
        matches!(self.situation.states[task], State::Working { .. })
    }

    fn remaining_tasks(&self) -> impl Iterator<Item = usize> {
        self.route
            .iter()
            .filter_map(Point::task)
            .filter(|&task| self.situation.states[task].remains())
    }

    /// What is left of its route, as a warm start. Tasks that it skipped come after any at hand.
    pub fn rest_of_route(&self) -> SequenceBody {
        let mut visits: Vec<_> = self
            .route
            .iter()
            .enumerate()
            .filter_map(|(position, point)| match point.visit? {
                Visit::Task(task) => self.situation.states[task].remains().then_some(point.visit?),
                Visit::Refill(_) => (position > self.reached).then_some(point.visit?),
            })
            .collect();
        visits.sort_by_key(|&visit| !matches!(visit, Visit::Task(task) if self.is_working(task)));
        sequence(self.situation.problem, self.agent, &visits)
    }
}

pub(super) fn sequence(problem: &RoutingProblem, agent: &Agent, visits: &[Visit]) -> SequenceBody {
    let entry = |&visit: &Visit| match visit {
        Visit::Task(task) => Entry::Task(problem.tasks[task].id.clone()),
        Visit::Refill(refill) => Entry::Refill { refill },
    };
    SequenceBody { agent: agent.id.clone(), tasks: visits.iter().map(entry).collect(), end: None }
}

fn end_by(input: &mut AgentInput, time: f64) {
    input.available_until = Some(input.available_until.map_or(time, |until| until.min(time)));
}
