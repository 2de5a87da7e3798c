//! Rare, large changes that no run of small steps would get to. Each is made without pricing:
//! the ruin and recreate that follow mend its seams, and annealing judges the result.

use super::coupling::Timetable;
use super::model::JobId;
use super::moves::swapped_tails;
use super::repair::{clear_route, misfits, untangle};
use super::solution::{Piece, Solution, Spot, Stop};
use crate::search::{Deadline, Random};

/// A route of more stops than this is never emptied in one step.
const SMALL_ROUTE: usize = 30;

pub(super) struct Shake<'s, 'm> {
    pub solution: &'s mut Solution<'m>,
    pub timetable: &'s mut Timetable,
    pub random: &'s mut Random,
    pub deadline: &'s Deadline,
    /// Gains the jobs that had to come out.
    pub removed: &'s mut Vec<JobId>,
}

impl Shake<'_, '_> {
    /// Changes the route of a task at random.
    pub fn around(&mut self, task: usize) {
        let Some(at) = self.solution.spot(task) else { return };
        let other = self.random.below(self.solution.routes().len());
        match self.random.below(8) {
            0 | 1 => self.turn_round(at.route),
            2 => self.hand_over(at.route, other),
            3 => self.empty(at.route),
            4 => self.split(at, other),
            5 if self.solution.model.rules.any_depot => self.swap_ends(at.route, other),
            _ => self.cross(task, at),
        }
    }

    /// Gives the route of a task to another kind of vehicle, which may take on a nearby route too.
    pub fn trade(&mut self, task: usize) {
        let Some(at) = self.solution.spot(task) else { return };
        let neighbours = self.solution.model.neighbours(task).iter();
        let nearby = neighbours
            .filter_map(|&other| self.solution.spot(other as usize))
            .find(|other| other.route != at.route);
        if let Some(nearby) = nearby.filter(|_| self.random.chance(0.5)) {
            self.empty(nearby.route);
        }
        let other = self.random.below(self.solution.routes().len());
        self.hand_over(at.route, other);
    }

    fn turn_round(&mut self, route: usize) {
        let (free, last) = (self.solution.first_free(route), self.solution.route(route).last());
        let pieces = [
            Piece::stops(route, 0..free),
            Piece::reversed(route, free..last),
            Piece::stops(route, last..last + 1),
        ];
        self.rewire(vec![(route, self.solution.stops_of(&pieces))]);
    }

    /// Two different vehicles swap all their work.
    fn hand_over(&mut self, one: usize, other: usize) {
        if self.solution.model.vehicles[one].kind != self.solution.model.vehicles[other].kind {
            let [one, other] =
                [one, other].map(|route| Spot { route, position: self.solution.first_free(route) });
            self.swap_tails(one, other);
        }
    }

    fn empty(&mut self, route: usize) {
        if self.solution.route(route).visits().len() <= SMALL_ROUTE {
            clear_route(self.solution, route, self.removed);
        }
    }

    /// An idle vehicle takes over from this spot on.
    fn split(&mut self, at: Spot, from: usize) {
        let count = self.solution.routes().len();
        if let Some(route) = (from..count)
            .chain(0..from)
            .find(|&route| self.solution.route(route).is_empty() && self.solution.has_route(route))
        {
            self.swap_tails(at, Spot { route, position: 1 });
        }
    }

    fn swap_ends(&mut self, one: usize, other: usize) {
        if [one, other].iter().all(|&route| self.solution.model.vehicles[route].roams) {
            let [one, other] = [one, other]
                .map(|route| Spot { route, position: self.solution.route(route).last() });
            self.swap_tails(one, other);
        }
    }

    /// Swaps tails with a route that passes nearby, or turns round the loop that leads back here.
    fn cross(&mut self, task: usize, at: Spot) {
        let near = self.solution.model.neighbours(task);
        let Some(other) = near
            .get(self.random.below(near.len().min(10)))
            .and_then(|&task| self.solution.spot(task as usize))
        else {
            return;
        };
        if other.route != at.route {
            return self.swap_tails(Spot { position: at.position + 1, ..at }, other);
        }
        let (route, end) = (at.route, self.solution.route(at.route).stops.len());
        let (from, to) = (at.position.min(other.position) + 1, at.position.max(other.position) + 1);
        if from >= self.solution.first_free(route) {
            let pieces = [
                Piece::stops(route, 0..from),
                Piece::reversed(route, from..to),
                Piece::stops(route, to..end),
            ];
            self.rewire(vec![(route, self.solution.stops_of(&pieces))]);
        }
    }

    fn swap_tails(&mut self, one: Spot, other: Spot) {
        if one.route != other.route
            && self.solution.has_route(other.route)
            && [one, other].iter().all(|at| at.position >= self.solution.first_free(at.route))
        {
            let [first, second] = swapped_tails(self.solution, one, other)
                .map(|pieces| self.solution.stops_of(&pieces));
            self.rewire(vec![(one.route, first), (other.route, second)]);
        }
    }

    /// Gives routes new stops, and takes out whatever may not be where it has landed.
    fn rewire(&mut self, mut routes: Vec<(usize, Vec<Stop>)>) {
        let model = self.solution.model;
        let mut jobs = Vec::new();
        for (route, stops) in &mut routes {
            let stations = model.vehicles[*route].stations();
            stops
                .retain(|stop| !model.nodes.is_station(stop.node) || stations.contains(&stop.node));
            jobs.append(&mut misfits(self.solution, *route, &stops[1..stops.len() - 1]));
        }
        self.solution.replace(&routes);
        self.solution.remove(&jobs);
        self.removed.append(&mut jobs);
        untangle(self.solution, self.timetable, self.removed, self.deadline);
    }
}
