//! The few ways in which routes change.

use std::ops::Range;

use super::{NOWHERE, Piece, Solution, Spot, Stop};
use crate::solvers::fleet::coupling::Paths;
use crate::solvers::fleet::model::{JobId, Node};

impl Solution<'_> {
    /// Puts a stop before the one that stands at the spot.
    pub fn insert(&mut self, at: Spot, stop: Stop) {
        self.touch(at.route);
        let route = &mut self.routes[at.route];
        route.stops.insert(at.position, stop);
        route.join(self.model, &self.model.vehicles[at.route], at.position..at.position + 2);
        self.refresh(at.route, at.position..at.position + 1);
    }

    /// Takes the jobs off their routes, except for the stops that locks hold.
    pub fn remove(&mut self, jobs: &[JobId]) {
        let model = self.model;
        let mut spans: Vec<(usize, Range<usize>)> = Vec::with_capacity(8);
        for &job in jobs {
            if model.rules.coupled && self.is_served(job) {
                self.last_teams[model.jobs[job].task] = self.team(model.jobs[job].task).count();
            }
            self.mark_served(job, false);
            for seat in model.jobs[job].tasks().flat_map(|task| model.nodes.seats(task)) {
                let Some(Spot { route, position }) =
                    self.spot(seat).filter(|_| !model.nodes.is_locked(seat))
                else {
                    continue;
                };
                self.spots[seat] = NOWHERE;
                match spans.iter_mut().find(|(known, _)| *known == route) {
                    Some((_, span)) => *span = span.start.min(position)..span.end.max(position + 1),
                    None => spans.push((route, position..position + 1)),
                }
            }
        }
        for (route, span) in &mut spans {
            span.end = self.close_gaps(*route, span.clone());
            self.summarise(*route, span.clone());
        }
        spans.iter().for_each(|(route, _)| self.retime(*route));
    }

    pub fn remove_refill(&mut self, at: Spot) {
        self.touch(at.route);
        let route = &mut self.routes[at.route];
        route.stops.remove(at.position);
        route.join(self.model, &self.model.vehicles[at.route], at.position..at.position + 1);
        self.refresh(at.route, at.position..at.position);
    }

    /// Changes how long a stop takes, as when its team grows.
    pub fn set_work(&mut self, at: Spot, work: f64) {
        self.touch(at.route);
        self.routes[at.route].stops[at.position].work = work;
        self.refresh(at.route, at.position..at.position + 1);
    }

    pub fn set_end(&mut self, route: usize, end: Node) {
        self.touch(route);
        let last = self.routes[route].last();
        self.routes[route].stops[last].node = end;
        self.routes[route].join(self.model, &self.model.vehicles[route], last..last + 1);
        self.refresh(route, last..last + 1);
    }

    /// Gives routes new stops, start and end included. No task may be gained or lost in all.
    pub fn replace(&mut self, changes: &[(usize, Vec<Stop>)]) {
        for (route, stops) in changes {
            self.touch(*route);
            self.routes[*route].stops.clone_from(stops);
            self.routes[*route].join(self.model, &self.model.vehicles[*route], 1..stops.len());
            self.summarise(*route, 0..stops.len());
        }
        changes.iter().for_each(|(route, _)| self.retime(*route));
    }

    /// Sets the longest paths of one stop. They guide the search and are no part of any price.
    #[inline]
    pub fn paths_mut(&mut self, at: Spot) -> &mut Paths {
        &mut self.routes[at.route].paths[at.position]
    }

    /// Drops the span's stops that no longer have a spot. Returns where the span now ends.
    fn close_gaps(&mut self, number: usize, span: Range<usize>) -> usize {
        self.touch(number);
        let (route, vehicle) = (&mut self.routes[number], &self.model.vehicles[number]);
        let (mut kept, mut after_gap) = (span.start, false);
        for position in span.clone() {
            let stop = route.stops[position];
            if self.spots.get(stop.node) == Some(&NOWHERE) {
                after_gap = true;
                continue;
            }
            route.stops[kept] = stop;
            if std::mem::take(&mut after_gap) {
                route.join(self.model, vehicle, kept..kept + 1);
            }
            kept += 1;
        }
        route.stops.drain(kept..span.end);
        route.join(self.model, vehicle, kept..kept + 1);
        kept
    }

    fn refresh(&mut self, route: usize, changed: Range<usize>) {
        self.summarise(route, changed);
        self.retime(route);
    }

    fn summarise(&mut self, number: usize, changed: Range<usize>) {
        let vehicle = &self.model.vehicles[number];
        self.locate(number, changed.start);
        let route = &mut self.routes[number];
        route.summarise(self.model, vehicle, changed);
        if self.model.rules.coupled {
            route.paths.resize(route.stops.len(), Paths::default());
        }
        let whole = Piece::stops(number, 0..route.stops.len());
        let measures = match vehicle.trips {
            None => route.measure(self.model, vehicle),
            Some(_) => self.measure(number, &[whole]),
        };
        let route = &mut self.routes[number];
        route.price = self.weights.price(self.model, vehicle, &measures);
        route.measures = measures;
    }

    /// Records the spots of a route's stops from a position on.
    pub(super) fn locate(&mut self, route: usize, from: usize) {
        self.is_busy[route] = !self.routes[route].is_empty();
        for (stop, position) in self.routes[route].stops[from..].iter().zip(from..) {
            if let Some(spot) = self.spots.get_mut(stop.node) {
                *spot = Spot { route, position };
            }
        }
    }
}
