//! Building a plan one route or trip at a time, each grown from the remotest task that is left.
//!
//! Inserting tasks in any order scatters each route over the map, and once the routes are full it
//! takes many steps to sort that out. Grown routes are compact from the start.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::insert::{Effort, Inserter};
use super::model::{JobId, Model};
use super::price::{BROKEN, Weights};
use super::solution::Solution;
use crate::search::Deadline;

/// How many of a new stop's unserved neighbours are offered a place on its route.
const CANDIDATES: usize = 10;
const WINDOW_CANDIDATES: usize = 30;
/// How much a task's remoteness counts for it: the later it is served, the more of a trip it wastes.
const REMOTENESS: f64 = 0.5;
/// A seed joins an earlier route if that costs less than this share of its remoteness.
const ON_THE_WAY: f64 = 0.3;
/// So many different starts stand for all of them.
const MOST_STARTS: usize = 32;

pub(super) struct Grower<'s, 'm> {
    solution: &'s mut Solution<'m>,
    inserter: &'s mut Inserter,
    /// For each job, the way from the nearest start, in typical legs.
    remoteness: Vec<f64>,
    frontier: BinaryHeap<Candidate>,
    /// For each job, the seed of the last route that had no room for it.
    refused_by: Vec<JobId>,
}

#[derive(PartialEq)]
struct Candidate {
    appeal: f64,
    job: JobId,
}

impl<'s, 'm> Grower<'s, 'm> {
    pub fn new(solution: &'s mut Solution<'m>, inserter: &'s mut Inserter) -> Self {
        let model = solution.model;
        let refused_by = vec![usize::MAX; model.jobs.len()];
        Self {
            remoteness: remoteness(model),
            frontier: BinaryHeap::new(),
            refused_by,
            solution,
            inserter,
        }
    }

    /// Serves what it can of the required jobs. The weights must be strict.
    pub fn run(&mut self, deadline: &Deadline) {
        let (model, weights) = (self.solution.model, *self.solution.weights());
        let by_distance = Weights {
            distance: model.scales.distance,
            penalties: weights.penalties,
            ..Weights::default()
        };
        let mut seeds: Vec<JobId> =
            (0..model.jobs.len()).filter(|&job| self.is_wanted(job)).collect();
        seeds.sort_by(|&one, &other| self.remoteness[other].total_cmp(&self.remoteness[one]));
        self.inserter.survey(self.solution);
        for seed in seeds.into_iter().take_while(|_| !deadline.has_passed()) {
            if !self.is_wanted(seed) {
                continue;
            }
            // A seed that is on the way of an earlier route is no reason to open another.
            let on_the_way = ON_THE_WAY * self.remoteness[seed];
            self.solution.set_weights(by_distance);
            let mut is_placed =
                self.inserter.insert(self.solution, seed, on_the_way, Effort::Nearby);
            if !is_placed {
                self.solution.set_weights(weights);
                is_placed = self.inserter.insert(self.solution, seed, BROKEN, Effort::NewTrip);
                self.solution.set_weights(by_distance);
            }
            if is_placed {
                self.grow_from(seed, deadline);
            }
        }
        self.solution.set_weights(weights);
    }

    fn grow_from(&mut self, seed: JobId, deadline: &Deadline) {
        let effort = Effort::Within(self.solution.route_of(self.solution.model.jobs[seed].task));
        self.offer_around(seed, seed, effort);
        while let Some(Candidate { appeal, job }) = self.frontier.pop() {
            // The route has changed since the job was priced.
            let Some(now) = self.candidate(job, seed, effort) else { continue };
            if now.appeal < appeal && self.frontier.peek().is_some_and(|next| *next > now) {
                self.frontier.push(now);
            } else if !deadline.has_passed()
                && self.inserter.insert(self.solution, job, BROKEN, effort)
            {
                self.offer_around(job, seed, effort);
            }
        }
    }

    fn offer_around(&mut self, job: JobId, seed: JobId, effort: Effort) {
        let model = self.solution.model;
        let mut wanted = if model.rules.windows { WINDOW_CANDIDATES } else { CANDIDATES };
        for other in model.jobs[job].tasks().flat_map(|task| model.jobs_around(task)) {
            if let Some(candidate) = self.candidate(other, seed, effort) {
                self.frontier.push(candidate);
                wanted -= 1;
                if wanted == 0 {
                    break;
                }
            }
        }
    }

    fn candidate(&mut self, job: JobId, seed: JobId, effort: Effort) -> Option<Candidate> {
        if !self.is_wanted(job) || self.refused_by[job] == seed {
            return None;
        }
        let Some(quote) = self.inserter.quote(self.solution, job, BROKEN, effort) else {
            self.refused_by[job] = seed;
            return None;
        };
        Some(Candidate { appeal: REMOTENESS * self.remoteness[job] - quote.price, job })
    }

    fn is_wanted(&self, job: JobId) -> bool {
        !self.solution.is_served(job) && !self.solution.model.jobs[job].need.is_optional()
    }
}

fn remoteness(model: &Model) -> Vec<f64> {
    let mut starts: Vec<_> = model.vehicles.iter().map(|vehicle| vehicle.start).collect();
    starts.sort_unstable();
    starts.dedup();
    starts.truncate(MOST_STARTS);
    let nearest = |task| {
        starts.iter().map(|&start| model.legs.distance(start, task)).fold(f64::INFINITY, f64::min)
    };
    model.jobs.iter().map(|job| nearest(job.task) * model.scales.distance).collect()
}

impl Eq for Candidate {}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        self.appeal.total_cmp(&other.appeal).then(self.job.cmp(&other.job))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
