//! Undoing a step of the search, at a cost in proportion to what it touched.

use super::{NOWHERE, Route, Solution};
use crate::solvers::fleet::model::{JobId, Node};

pub(super) struct Journal {
    /// The touched routes as they were.
    saved: Vec<Route>,
    is_touched: Vec<bool>,
    touched: Vec<usize>,
    /// Jobs that went from served to unserved, or back.
    flipped: Vec<JobId>,
    /// Scratch space: the nodes that stood on either side of each.
    adjacent: Vec<[Node; 2]>,
}

/// A set of jobs that can be listed, tested and changed in constant time.
pub(super) struct JobSet {
    members: Vec<JobId>,
    positions: Vec<Option<usize>>,
}

impl Journal {
    pub fn new(routes: usize) -> Self {
        Self {
            saved: vec![Route::default(); routes],
            is_touched: vec![false; routes],
            touched: Vec::new(),
            flipped: Vec::new(),
            adjacent: Vec::new(),
        }
    }
}

impl JobSet {
    pub fn full(jobs: usize) -> Self {
        Self { members: (0..jobs).collect(), positions: (0..jobs).map(Some).collect() }
    }

    pub fn members(&self) -> &[JobId] {
        &self.members
    }

    #[inline]
    pub fn contains(&self, job: JobId) -> bool {
        self.positions[job].is_some()
    }

    fn flip(&mut self, job: JobId) {
        let Some(position) = self.positions[job].take() else {
            self.positions[job] = Some(self.members.len());
            return self.members.push(job);
        };
        self.members.swap_remove(position);
        if let Some(&moved) = self.members.get(position) {
            self.positions[moved] = Some(position);
        }
    }
}

impl Solution<'_> {
    /// The routes that have changed since the last commit.
    pub fn touched(&self) -> &[usize] {
        &self.journal.touched
    }

    /// How much dearer the routes have become since the last commit.
    pub fn price_change(&self) -> f64 {
        let change =
            |&route: &usize| self.routes[route].price.total - self.journal.saved[route].price.total;
        self.journal.touched.iter().map(change).sum()
    }

    /// Whether the edits since the last commit came back to where they began.
    pub fn is_unchanged(&self) -> bool {
        self.journal.touched.iter().all(|&route| {
            let (now, before) = (&self.routes[route].stops, &self.journal.saved[route].stops);
            now.len() == before.len()
                && now
                    .iter()
                    .zip(before)
                    .all(|(now, before)| now.node == before.node && now.work == before.work)
        })
    }

    /// Adds the tasks that have a leg which they did not have at the last commit.
    pub fn find_rejoined(&mut self, tasks: &mut Vec<usize>) {
        let journal = &mut self.journal;
        journal.adjacent.resize(self.model.nodes.places.len(), [usize::MAX; 2]);
        for &route in &journal.touched {
            for stops in journal.saved[route].stops.windows(3) {
                journal.adjacent[stops[1].node] = [stops[0].node, stops[2].node];
            }
        }
        for &route in &journal.touched {
            for stops in self.routes[route].stops.windows(3) {
                let (node, [before, after]) = (stops[1].node, [stops[0].node, stops[2].node]);
                if journal.adjacent[node] != [before, after]
                    && journal.adjacent[node] != [after, before]
                    && node < self.model.task_count()
                {
                    tasks.push(node);
                }
            }
        }
    }

    /// The longest leg of a touched route, now or before.
    pub(super) fn longest_leg_seen(&self, route: usize) -> f64 {
        let stops = self.routes[route].stops.iter().chain(&self.journal.saved[route].stops);
        stops.map(|stop| stop.leg).fold(0.0, f64::max)
    }

    pub fn commit(&mut self) {
        for route in self.journal.touched.drain(..) {
            self.journal.is_touched[route] = false;
        }
        self.journal.flipped.clear();
    }

    pub fn roll_back(&mut self) {
        for &job in self.journal.flipped.iter().rev() {
            self.unserved.flip(job);
        }
        for &route in &self.journal.touched {
            std::mem::swap(&mut self.routes[route], &mut self.journal.saved[route]);
        }
        for index in 0..self.journal.touched.len() {
            let route = self.journal.touched[index];
            for stop in &self.journal.saved[route].stops {
                if let Some(spot) = self.spots.get_mut(stop.node).filter(|spot| spot.route == route)
                {
                    *spot = NOWHERE;
                }
            }
            self.locate(route, 1);
        }
        self.commit();
    }

    pub fn mark_served(&mut self, job: JobId, served: bool) {
        if self.is_served(job) != served {
            self.unserved.flip(job);
            self.journal.flipped.push(job);
        }
    }

    /// Saves a route before its first change.
    #[inline]
    pub(super) fn touch(&mut self, route: usize) {
        if !std::mem::replace(&mut self.journal.is_touched[route], true) {
            self.journal.saved[route].copy_from(&self.routes[route]);
            self.journal.touched.push(route);
        }
    }
}
