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
        if self.may_slip() {
            return self.slipping_ties(task);
        }
        let (tail, finish_by) = self.onward(task);
        Ties { release: self.release(task), tail, finish_by }
    }

    /// The length of the longest path through a stop. It is the makespan for a critical one.
    pub fn span(&self, at: Spot) -> f64 {
        let paths = self.paths(at);
        paths.leave - self.route(at.route).stops[at.position].work + paths.tail
    }

    /// What waiting for other routes adds to the price of working for so long before a spot.
    #[inline(always)]
    pub fn price_of_ties(&self, at: Spot, ties: &Ties, [time_in, work, time_out]: [f64; 3]) -> f64 {
        if self.may_slip() {
            return self.price_of_slip(at, ties, time_in, work);
        }
        let (route, weights) = (self.route(at.route), self.weights());
        let (before, after) = (&route.paths[at.position - 1], &route.paths[at.position]);
        let arrival = before.leave + time_in;
        let finish = larger(arrival, ties.release) + work;
        let direct = before.leave + route.stops[at.position].time;
        let late = over(finish, smaller(ties.finish_by, after.latest - time_out));
        let span = finish + larger(ties.tail, time_out + after.tail);
        weights.of_lateness(self.model) * over(late, over(direct, after.latest))
            + over(weights.of_arrival(span), weights.of_arrival(direct + after.tail))
            + WAITING * weights.duration * over(ties.release, arrival)
    }

    /// Renews one route's paths.
    #[inline]
    pub fn retime(&mut self, route: usize) {
        if self.is_coupled() {
            let spots = (0..self.route(route).stops.len()).map(|position| Spot { route, position });
            self.retime_in_order(spots);
        }
    }

    /// Renews the paths of these stops, each of which comes after those that it waits for.
    pub(super) fn retime_in_order(&mut self, spots: impl DoubleEndedIterator<Item = Spot> + Clone) {
        for at in spots.clone() {
            self.look_back(at);
        }
        for at in spots.rev() {
            self.look_ahead(at);
        }
    }

    #[inline(always)]
    fn look_back(&mut self, at: Spot) {
        let stop = self.route(at.route).stops[at.position];
        let start = match self.model.nodes.task(stop.node) {
            Some(task) if self.model.links.is_tied[task] => self.release(task),
            _ if at.position == 0 => self.model.vehicles[at.route].available_from,
            _ => larger(self.arrival(at), self.model.nodes.timings[stop.node].earliest),
        };
        self.paths_mut(at).leave = start + stop.work;
    }

    #[inline(always)]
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

    #[inline(always)]
    fn release(&self, task: usize) -> f64 {
        let mut release = self.model.nodes.timings[task].earliest;
        for link in &self.model.links.before[task] {
            if let Some(before) = self.spot(link.task) {
                release = larger(release, self.paths(before).leave + link.gap);
            }
        }
        for member in self.team(task) {
            release = larger(release, self.arrival(member));
        }
        release
    }

    /// The longest chain after a task's work, and the latest that the work may finish.
    #[inline(always)]
    fn onward(&self, task: usize) -> (f64, f64) {
        let (mut tail, mut finish_by) = (0.0, f64::INFINITY);
        for link in &self.model.links.after[task] {
            if let Some(after) = self.spot(link.task).map(|after| self.paths(after)) {
                tail = larger(tail, link.gap + after.tail);
                finish_by = smaller(finish_by, after.latest - link.gap);
            }
        }
        for member in self.team(task) {
            let next = self.along_route(member);
            (tail, finish_by) = (larger(tail, next.0), smaller(finish_by, next.1));
        }
        (tail, finish_by)
    }

    #[inline(always)]
    fn along_route(&self, at: Spot) -> (f64, f64) {
        let route = self.route(at.route);
        let travel = route.stops[at.position + 1].time;
        let next = &route.paths[at.position + 1];
        (travel + next.tail, next.latest - travel)
    }

    #[inline(always)]
    fn arrival(&self, at: Spot) -> f64 {
        let route = self.route(at.route);
        route.paths[at.position - 1].leave + route.stops[at.position].time
    }

    #[inline(always)]
    fn paths(&self, at: Spot) -> &Paths {
        &self.route(at.route).paths[at.position]
    }
}
