//! The longest paths to and from each stop.
//!
//! An edit renews its own route's paths from what the other routes say at that moment. That is an
//! estimate, good enough to choose insertions by; the paths are made exact when a step is accepted.

use crate::solvers::fleet::price::{larger, over, smaller};
use crate::solvers::fleet::solution::{Solution, Spot};

/// How much of a wait counts against an insertion. Later ones may yet fill it.
const WAITING: f64 = 0.3;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Paths {
    /// The soonest that the stop can be left.
    pub leave: f64,
    /// The longest chain of work and travel from the start of its work to any route's end.
    pub tail: f64,
    /// The latest start of its work that breaks no window and no availability.
    pub latest: f64,
}

/// What the tasks before and after a task, and its team, ask of it wherever it stands.
#[derive(Clone, Copy)]
pub(in crate::solvers::fleet) struct Ties {
    /// The soonest that its work can start.
    pub release: f64,
    /// The longest chain that follows its work, and the latest that its work may finish.
    pub tail: f64,
    pub finish_by: f64,
}

impl Solution<'_> {
    pub fn ties(&self, task: usize) -> Ties {
        let (tail, finish_by) = self.onward(task);
        Ties { release: self.release(task), tail, finish_by }
    }

    /// The length of the longest path through a stop. It is the makespan for a critical one.
    pub fn span(&self, at: Spot) -> f64 {
        let paths = self.paths(at);
        paths.leave - self.route(at.route).stops[at.position].work + paths.tail
    }

    /// What waiting for other routes adds to the price of working for so long before a spot.
    #[inline]
    pub fn price_of_ties(&self, at: Spot, ties: &Ties, [time_in, work, time_out]: [f64; 3]) -> f64 {
        let (route, weights) = (self.route(at.route), self.weights());
        let (before, after) = (&route.paths[at.position - 1], &route.paths[at.position]);
        let arrival = before.leave + time_in;
        let finish = larger(arrival, ties.release) + work;
        let direct =
            before.leave + route.time_into(self.model, &self.model.vehicles[at.route], at.position);
        let late = over(finish, smaller(ties.finish_by, after.latest - time_out));
        let span = finish + larger(ties.tail, time_out + after.tail);
        weights.of_lateness(self.model) * over(late, over(direct, after.latest))
            + over(weights.of_arrival(span), weights.of_arrival(direct + after.tail))
            + WAITING * weights.duration * over(ties.release, arrival)
    }

    /// Renews one route's paths.
    #[inline]
    pub fn retime(&mut self, route: usize) {
        if self.model.rules.coupled {
            let spots = (0..self.route(route).stops.len()).map(|position| Spot { route, position });
            self.retime_in_order(spots);
        }
    }

    /// Renews the paths of these stops, each of which comes after those that it waits for.
    pub(super) fn retime_in_order(&mut self, spots: impl DoubleEndedIterator<Item = Spot> + Clone) {
        spots.clone().for_each(|at| self.look_back(at));
        spots.rev().for_each(|at| self.look_ahead(at));
    }

    #[inline]
    fn look_back(&mut self, at: Spot) {
        let stop = self.route(at.route).stops[at.position];
        let start = match self.model.nodes.task(stop.node) {
            Some(task) if self.model.links.is_tied[task] => self.release(task),
            _ if at.position == 0 => self.model.vehicles[at.route].available_from,
            _ => larger(self.arrival(at), self.model.nodes.timings[stop.node].earliest),
        };
        self.paths_mut(at).leave = start + stop.work;
    }

    #[inline]
    fn look_ahead(&mut self, at: Spot) {
        let route = self.route(at.route);
        let stop = route.stops[at.position];
        let (tail, finish_by) = match self.model.nodes.task(stop.node) {
            Some(task) if self.model.links.is_tied[task] => self.onward(task),
            _ if at.position == route.last() => {
                (0.0, self.model.vehicles[at.route].available_until)
            }
            _ => self.along_route(at),
        };
        let latest = smaller(finish_by - stop.work, self.model.nodes.timings[stop.node].latest);
        let paths = self.paths_mut(at);
        (paths.tail, paths.latest) = (stop.work + tail, latest);
    }

    fn release(&self, task: usize) -> f64 {
        let before = self.model.links.before[task].iter();
        let ready =
            before.filter_map(|link| Some(self.paths(self.spot(link.task)?).leave + link.gap));
        ready
            .chain(self.team(task).map(|member| self.arrival(member)))
            .fold(self.model.nodes.timings[task].earliest, larger)
    }

    /// The longest chain after a task's work, and the latest that the work may finish.
    fn onward(&self, task: usize) -> (f64, f64) {
        let after = self.model.links.after[task].iter().filter_map(|link| {
            let paths = self.paths(self.spot(link.task)?);
            Some((link.gap + paths.tail, paths.latest - link.gap))
        });
        let all = after.chain(self.team(task).map(|member| self.along_route(member)));
        all.fold((0.0, f64::INFINITY), |most, next| {
            (larger(most.0, next.0), smaller(most.1, next.1))
        })
    }

    #[inline]
    fn along_route(&self, at: Spot) -> (f64, f64) {
        let route = self.route(at.route);
        let travel = route.time_into(self.model, &self.model.vehicles[at.route], at.position + 1);
        let next = &route.paths[at.position + 1];
        (travel + next.tail, next.latest - travel)
    }

    #[inline]
    fn arrival(&self, at: Spot) -> f64 {
        let route = self.route(at.route);
        route.paths[at.position - 1].leave
            + route.time_into(self.model, &self.model.vehicles[at.route], at.position)
    }

    #[inline]
    fn paths(&self, at: Spot) -> &Paths {
        &self.route(at.route).paths[at.position]
    }
}
