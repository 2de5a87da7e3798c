//! Building a plan one route or trip at a time, each grown from the remotest task that is left.
//!
//! Inserting tasks in any order scatters each route over the map, and once the routes are full it
//! takes many steps to sort that out. Grown routes are compact from the start.

mod trial;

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
/// A new route takes no detour that costs more than this share of opening it. It would only be
/// filled with tasks that a later route passes anyway.
const DEAREST_DETOUR: f64 = 0.2;
/// So many different starts stand for all of them.
const MOST_STARTS: usize = 32;

pub(super) struct Grower<'s, 'm> {
    solution: &'s mut Solution<'m>,
    inserter: &'s mut Inserter,
    /// For each job, the way from the nearest start, in typical legs.
    remoteness: Vec<f64>,
    work: Vec<f64>,
    /// A route is opened under the search's weights, and grown by distance alone.
    opening: Weights,
    growing: Weights,
    frontier: BinaryHeap<Candidate>,
    /// For each job, the number of the last growth that had no room for it.
    refused_by: Vec<usize>,
    growths: usize,
}

/// One route's growth from a seed.
#[derive(Clone, Copy)]
struct Growth {
    effort: Effort,
    /// The most that a job may add.
    ceiling: f64,
}

#[derive(PartialEq)]
struct Candidate {
    appeal: f64,
    job: JobId,
}

impl<'s, 'm> Grower<'s, 'm> {
    pub fn new(solution: &'s mut Solution<'m>, inserter: &'s mut Inserter) -> Self {
        let (model, opening) = (solution.model, *solution.weights());
        let growing = Weights {
            distance: model.scales.distance,
            penalties: opening.penalties,
            ..Weights::default()
        };
        let remoteness = remoteness(model);
        let bulks: Vec<f64> = model.jobs.iter().map(|job| job.bulk).collect();
        Self {
            solution,
            inserter,
            work: trial::work(&remoteness, &bulks),
            remoteness,
            opening,
            growing,
            frontier: BinaryHeap::new(),
            refused_by: vec![0; model.jobs.len()],
            growths: 0,
        }
    }

    /// Serves what it can of the required jobs. The weights must be strict.
    pub fn run(&mut self, deadline: &Deadline) {
        let model = self.solution.model;
        let mut seeds: Vec<JobId> =
            (0..model.jobs.len()).filter(|&job| self.is_wanted(job)).collect();
        seeds.sort_by(|&one, &other| self.remoteness[other].total_cmp(&self.remoteness[one]));
        self.inserter.survey(self.solution);
        for seed in seeds.into_iter().take_while(|_| !deadline.has_passed()) {
            if self.is_wanted(seed) && !self.join_on_the_way(seed, deadline) {
                let effort = match model.rules.mixed {
                    true => self.best_opening(seed, deadline),
                    false => Effort::NewTrip,
                };
                self.open(seed, effort, deadline);
            }
        }
    }

    /// A seed that is on the way of an earlier route is no reason to open another.
    fn join_on_the_way(&mut self, seed: JobId, deadline: &Deadline) -> bool {
        let ceiling = ON_THE_WAY * self.remoteness[seed];
        self.solution.set_weights(self.growing);
        let has_joined = self.inserter.insert(self.solution, seed, ceiling, Effort::Nearby);
        if has_joined {
            self.grow_from(seed, BROKEN, deadline);
        }
        self.solution.set_weights(self.opening);
        has_joined
    }

    /// Begins a route or a trip with the seed, and grows it. Returns the work that it took on.
    fn open(&mut self, seed: JobId, effort: Effort, deadline: &Deadline) -> f64 {
        if !self.inserter.insert(self.solution, seed, BROKEN, effort) {
            return 0.0;
        }
        let vehicle = &self.solution.model.vehicles[self.route_of(seed)];
        let outlay = 2.0 * self.remoteness[seed] + self.opening.fixed_cost * vehicle.fixed_cost;
        self.solution.set_weights(self.growing);
        let work = self.grow_from(seed, (DEAREST_DETOUR * outlay).min(BROKEN), deadline);
        self.solution.set_weights(self.opening);
        work
    }

    /// Returns the work of the seed and of the jobs that joined it.
    fn grow_from(&mut self, seed: JobId, ceiling: f64, deadline: &Deadline) -> f64 {
        let growth = Growth { effort: Effort::Within(self.route_of(seed)), ceiling };
        let mut work = self.work[seed];
        self.growths += 1;
        self.offer_around(seed, growth);
        while let Some(Candidate { appeal, job }) = self.frontier.pop() {
            // The route has changed since the job was priced.
            let Some(now) = self.candidate(job, growth) else { continue };
            if now.appeal < appeal && self.frontier.peek().is_some_and(|next| *next > now) {
                self.frontier.push(now);
            } else if !deadline.has_passed()
                && self.inserter.insert(self.solution, job, BROKEN, growth.effort)
            {
                work += self.work[job];
                self.offer_around(job, growth);
            }
        }
        work
    }

    fn offer_around(&mut self, job: JobId, growth: Growth) {
        let model = self.solution.model;
        let mut wanted = if model.rules.windows { WINDOW_CANDIDATES } else { CANDIDATES };
        for other in model.jobs[job].tasks().flat_map(|task| model.jobs_around(task)) {
            if let Some(candidate) = self.candidate(other, growth) {
                self.frontier.push(candidate);
                wanted -= 1;
                if wanted == 0 {
                    break;
                }
            }
        }
    }

    fn candidate(&mut self, job: JobId, growth: Growth) -> Option<Candidate> {
        if !self.is_wanted(job) || self.refused_by[job] == self.growths {
            return None;
        }
        let Some(quote) = self.inserter.quote(self.solution, job, growth.ceiling, growth.effort)
        else {
            self.refused_by[job] = self.growths;
            return None;
        };
        Some(Candidate { appeal: REMOTENESS * self.remoteness[job] - quote.price, job })
    }

    fn route_of(&self, job: JobId) -> usize {
        self.solution.route_of(self.solution.model.jobs[job].task)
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
