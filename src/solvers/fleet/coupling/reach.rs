//! Where a task can go without closing a cycle.
//!
//! On each route, all that the task waits for lies before one position, and all that waits for
//! the task lies after another. Any position between the two is safe.

use std::ops::RangeInclusive;

use crate::solvers::fleet::solution::{Solution, Spot};

#[derive(Default)]
pub(in crate::solvers::fleet) struct Reach {
    /// For each route, the last position that the task waits for, and the first that waits for it.
    awaited: Vec<usize>,
    waiting: Vec<usize>,
    pending: Vec<usize>,
    /// A task has been seen if its entry equals `stamp`.
    seen: Vec<u64>,
    stamp: u64,
}

impl Reach {
    pub fn find(&mut self, solution: &Solution, task: usize) {
        self.awaited.clear();
        self.awaited.resize(solution.routes().len(), 0);
        self.waiting.clear();
        self.waiting.extend(solution.routes().iter().map(|route| route.last()));
        self.seen.resize(solution.model.task_count(), 0);
        if solution.model.links.is_tied[task] {
            self.spread(solution, task, Direction::Back);
            self.spread(solution, task, Direction::Ahead);
        }
    }

    /// The positions before which the task may be put.
    #[inline]
    pub fn safe(&self, route: usize) -> RangeInclusive<usize> {
        self.awaited[route] + 1..=self.waiting[route]
    }

    /// Links count through unserved tasks too, so that those can still be put back.
    fn spread(&mut self, solution: &Solution, from: usize, direction: Direction) {
        let model = solution.model;
        let links = match direction {
            Direction::Back => &model.links.before,
            Direction::Ahead => &model.links.after,
        };
        self.stamp += 1;
        self.see(from);
        while let Some(task) = self.pending.pop() {
            links[task].iter().for_each(|link| self.see(link.task));
            for Spot { route, position } in solution.team(task) {
                let newly_reached = match direction {
                    Direction::Back => {
                        let known = self.awaited[route];
                        self.awaited[route] = known.max(position);
                        known + 1..position
                    }
                    Direction::Ahead => {
                        let known = self.waiting[route];
                        self.waiting[route] = known.min(position);
                        position + 1..known
                    }
                };
                let stops = solution.route(route).stops.get(newly_reached).unwrap_or_default();
                let tasks = stops.iter().filter_map(|stop| model.nodes.task(stop.node));
                tasks.filter(|&task| model.links.is_tied[task]).for_each(|task| self.see(task));
            }
        }
    }

    #[inline]
    fn see(&mut self, task: usize) {
        if std::mem::replace(&mut self.seen[task], self.stamp) != self.stamp {
            self.pending.push(task);
        }
    }
}

#[derive(Clone, Copy)]
enum Direction {
    Back,
    Ahead,
}
