//! The rules that a task plainly breaks at one place, found in constant time.

use std::cmp::Ordering;

use super::openings::{Opening, Openings};
use crate::plan::{Rule, TOLERANCE, Violation};
use crate::problem::amount;

/// A task tried at one place. With no obstacle it may fit, which only a full trial can tell.
#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub agent: usize,
    pub position: usize,
    /// The first rule that it breaks.
    pub obstacle: Option<Violation>,
    broken: usize,
    /// How many checks it passed before that one.
    passed: usize,
    detour: f64,
}

impl Attempt {
    /// The more promising comes first.
    pub fn compare(&self, other: &Self) -> Ordering {
        let excess =
            |it: &Self| it.obstacle.as_ref().and_then(Violation::excess).unwrap_or(it.detour);
        (self.broken, other.passed)
            .cmp(&(other.broken, self.passed))
            .then(excess(self).total_cmp(&excess(other)))
    }

    fn check(&mut self, rule: Rule, task: Option<usize>, actual: f64, limit: f64) {
        if actual > limit + TOLERANCE {
            self.fail(rule, task, Some((actual, limit)));
        } else if self.broken == 0 {
            self.passed += 1;
        }
    }

    fn fail(&mut self, rule: Rule, task: Option<usize>, figures: Option<(f64, f64)>) {
        self.broken += 1;
        self.obstacle.get_or_insert(Violation { rule, agent: Some(self.agent), task, figures });
    }
}

impl Openings<'_> {
    /// The best of every `stride`-th place on the agent's route, counted from its end.
    pub(super) fn best_attempt(&self, agent: usize, task: usize, stride: usize) -> Option<Attempt> {
        let (ready, solo_trip) = (self.ready_at(task), self.solo_trip(agent, task));
        let openings = self.routes[agent].openings.iter().rev().step_by(stride);
        openings
            .map(|opening| self.attempt(agent, task, opening, ready, solo_trip))
            .min_by(Attempt::compare)
    }

    /// If the agent has a refill to spare, the shortest trip that could hold the task.
    fn solo_trip(&self, index: usize, task: usize) -> Option<f64> {
        let (agent, task) = (&self.problem.agents[index], &self.problem.tasks[task]);
        let refill = agent.refill.as_ref().filter(|_| self.routes[index].can_refill)?;
        let time = |from, to| self.problem.travel.duration(from, to, agent.speed);
        let stations = || refill.at.iter().copied();
        let end = self.routes[index].openings.last()?.to.unwrap_or(task.at);
        let out = stations()
            .chain([agent.start])
            .map(|it| time(it, task.at))
            .fold(f64::INFINITY, f64::min);
        let back =
            stations().chain([end]).map(|it| time(task.at, it)).fold(f64::INFINITY, f64::min);
        Some(out + task.shortest_duration() + back).filter(|time| time.is_finite())
    }

    fn attempt(
        &self,
        agent: usize,
        index: usize,
        opening: &Opening,
        ready: f64,
        solo_trip: Option<f64>,
    ) -> Attempt {
        let (limits, task, route) =
            (&self.problem.agents[agent], &self.problem.tasks[index], &self.routes[agent]);
        let (travel, own) = (&self.problem.travel, Some(index));
        let (distance_in, time_in) = travel.leg(opening.from, task.at, limits.speed);
        let (distance_out, time_out) =
            travel.leg(task.at, opening.to.unwrap_or(task.at), limits.speed);
        let detour = distance_in + distance_out - opening.distance;
        let mut attempt = Attempt {
            agent,
            position: opening.position,
            obstacle: None,
            broken: 0,
            passed: 0,
            detour,
        };
        if !(detour + time_in + time_out).is_finite() {
            attempt.fail(Rule::Unreachable, own, None);
            return Attempt { broken: usize::MAX, ..attempt };
        }
        let start = ready.max(opening.free_at + time_in);
        let onward = task.shortest_duration() + time_out;
        let added = time_in + onward - opening.travel_time;
        attempt.check(Rule::MaxTasks, None, route.tasks as f64 + 1.0, limits.max_tasks as f64);
        self.check_loads(&mut attempt, index, opening);
        attempt.check(Rule::MaxDistance, None, route.distance + detour, limits.max_distance);
        attempt.check(Rule::Window, own, start, task.latest);
        let later = &opening.deadline;
        attempt.check(later.rule.clone(), later.task, start + onward + later.lead, later.limit);
        attempt.check(Rule::MaxDuration, None, route.busy + added, limits.max_duration);
        let trip = solo_trip.unwrap_or(route.trips[opening.trip].busy + added);
        attempt.check(Rule::Endurance, own, trip, limits.endurance);
        attempt
    }

    fn check_loads(&self, attempt: &mut Attempt, index: usize, opening: &Opening) {
        let (agent, route) = (&self.problem.agents[attempt.agent], &self.routes[attempt.agent]);
        let (task, trip) = (&self.problem.tasks[index], &route.trips[opening.trip]);
        // With a refill to spare, the task could have a trip to itself.
        let shared = |total: f64| if route.can_refill { 0.0 } else { total };
        for (kind, &capacity) in agent.capacity.iter().enumerate() {
            let shipped = self.shipment_of(index).map_or(0.0, |it| amount(&it.amount, kind));
            let delivered = shared(trip.deliveries[kind]) + amount(&task.delivery, kind);
            let picked_up = shared(trip.pickups[kind]) + amount(&task.pickup, kind);
            attempt.check(
                Rule::Capacity { kind },
                Some(index),
                shipped.max(delivered).max(picked_up),
                capacity,
            );
        }
        if opening.trip == 0 && !route.can_refill && agent.lacks_delivery(index, task) {
            attempt.fail(Rule::NotAboard, Some(index), None);
        }
    }
}
