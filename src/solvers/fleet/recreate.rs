//! Putting jobs back, greedily, in an order that varies from step to step.

use super::insert::{Effort, Inserter};
use super::model::{JobId, Model};
use super::solution::Solution;
use super::stage::{Focus, Stage};

/// While collecting, the chance that jobs go in by what they earn for what they use.
const BY_YIELD: f64 = 0.5;
/// How far chance may stretch a job's yield, at most.
const YIELD_NOISE: f64 = 1.0;
/// Added to every price, so that a job which lies on the way has no infinite yield.
const YIELD_FLOOR: f64 = 0.1;
/// The chance that teams go in before all else, since they are the hardest to fit.
const TEAMS_FIRST: f64 = 0.3;
/// Ranking by yield takes time in the square of the queue's length.
const LONGEST_YIELD_QUEUE: usize = 500;

/// A job that waits to be put back.
#[derive(Clone, Copy)]
struct Waiting {
    job: JobId,
    effort: Effort,
    /// The job with the highest goes in first.
    rank: f64,
    /// For ranking by yield: its prize with noise.
    appeal: f64,
}

pub(super) struct Recreate {
    pub inserter: Inserter,
    waiting: Vec<Waiting>,
    is_waiting: Vec<bool>,
}

impl Recreate {
    pub fn new(model: &Model, inserter: Inserter) -> Self {
        Self { inserter, waiting: Vec::new(), is_waiting: vec![false; model.jobs.len()] }
    }

    /// Queues a job unless it is served or queued.
    pub fn queue(&mut self, solution: &Solution, job: JobId, effort: Effort) -> bool {
        let is_new =
            !solution.is_served(job) && !std::mem::replace(&mut self.is_waiting[job], true);
        if is_new {
            self.waiting.push(Waiting { job, effort, rank: 0.0, appeal: 0.0 });
        }
        is_new
    }

    /// Inserts what it can of the queue. `gives_up` is asked before each job, and ends the run
    /// if it says so; the result is whether the run got to its end.
    pub fn run(
        &mut self,
        solution: &mut Solution,
        stage: &Stage,
        gives_up: impl Fn(&Solution) -> bool,
    ) -> bool {
        self.inserter.survey(solution);
        let by_yield = stage.focus == Focus::Collect
            && self.waiting.len() < LONGEST_YIELD_QUEUE
            && self.inserter.random.chance(BY_YIELD);
        if by_yield {
            self.rank_by_yield(solution, stage);
        } else {
            self.rank_at_random(solution, stage);
        }
        while !self.waiting.is_empty() && !gives_up(solution) {
            let Some(next) = (if by_yield { self.take_best() } else { self.waiting.pop() }) else {
                break;
            };
            self.is_waiting[next.job] = false;
            let job = &solution.model.jobs[next.job];
            let ceiling = stage.ceiling(&job.worth);
            let is_inserted = self.can_follow(solution, next.job)
                && self.inserter.insert(solution, next.job, ceiling, next.effort);
            if is_inserted && by_yield {
                self.favour_neighbours(solution, job.task);
            }
        }
        let finished = self.waiting.is_empty();
        self.waiting.drain(..).for_each(|left| self.is_waiting[left.job] = false);
        finished
    }

    /// Whether everything that the job waits for is served, or may yet be.
    fn can_follow(&self, solution: &Solution, job: JobId) -> bool {
        let model = solution.model;
        let mut awaited = model.jobs[job]
            .tasks()
            .flat_map(|task| &model.links.before[task])
            .map(|link| model.job_of[link.task]);
        !model.rules.coupled
            || awaited
                .all(|other| other == job || solution.is_served(other) || self.is_waiting[other])
    }

    /// Sorts by one of several keys, so that the last job is the first to go in.
    fn rank_at_random(&mut self, solution: &Solution, stage: &Stage) {
        let (model, random) = (solution.model, &mut self.inserter.random);
        let is_first_plan = self.inserter.blink == 0.0;
        let depot = model.vehicles[random.below(model.vehicles.len())].start;
        let key = random.below(if model.rules.windows { 14 } else { 11 });
        let teams_first =
            model.nodes.seat_count() > model.task_count() && random.chance(TEAMS_FIRST);
        for waiting in &mut self.waiting {
            let job = &model.jobs[waiting.job];
            let window = &model.nodes.timings[job.task];
            waiting.rank = match key {
                _ if is_first_plan && model.rules.coupled => random.fraction() - job.depth as f64,
                _ if teams_first && model.problem.tasks[job.task].takes_team() => {
                    f64::MAX * random.fraction()
                }
                0..4 => random.fraction(),
                4..8 if stage.focus == Focus::Collect && model.rules.rewards => {
                    stage.prize(&job.worth) * (1.0 + random.fraction())
                }
                4..8 => job.bulk + 1e-3 * random.fraction(),
                8..10 => model.legs.distance(depot, job.task),
                10 => -model.legs.distance(depot, job.task),
                11 => (window.earliest - window.latest).max(-1e18),
                12 => -window.earliest.max(-1e18),
                _ => window.latest.min(1e18),
            };
        }
        let class = |waiting: &Waiting| {
            let worth = &model.jobs[waiting.job].worth;
            (worth.pinned > 0.0, worth.required > 0.0)
        };
        self.waiting.sort_unstable_by(|one, other| {
            class(one).cmp(&class(other)).then(one.rank.total_cmp(&other.rank))
        });
    }

    fn rank_by_yield(&mut self, solution: &Solution, stage: &Stage) {
        let noise = YIELD_NOISE * self.inserter.random.fraction();
        self.waiting.retain_mut(|waiting| {
            let worth = &solution.model.jobs[waiting.job].worth;
            waiting.appeal = stage.prize(worth) * (1.0 + noise * self.inserter.random.fraction());
            let quote = match solution.spot(solution.model.jobs[waiting.job].task) {
                Some(_) => Some(0.0),
                None => self
                    .inserter
                    .quote(solution, waiting.job, stage.ceiling(worth), Effort::Nearby)
                    .map(|quote| quote.price),
            };
            waiting.rank = quote.map_or(0.0, |price| yield_of(waiting.appeal, price));
            self.is_waiting[waiting.job] = quote.is_some() || waiting.effort != Effort::Nearby;
            self.is_waiting[waiting.job]
        });
    }

    fn take_best(&mut self) -> Option<Waiting> {
        let best = (0..self.waiting.len())
            .max_by(|&one, &other| self.waiting[one].rank.total_cmp(&self.waiting[other].rank))?;
        Some(self.waiting.swap_remove(best))
    }

    /// A new stop brings two new legs, from which other jobs may be a shorter way off.
    fn favour_neighbours(&mut self, solution: &Solution, task: usize) {
        let (model, Some(at)) = (solution.model, solution.spot(task)) else { return };
        let stops = &solution.route(at.route).stops[at.position - 1..=at.position + 1];
        let rate = solution.weights().of_detour(model, &model.vehicles[at.route]);
        for waiting in &mut self.waiting {
            let other = model.jobs[waiting.job].task;
            let [before, own, after] =
                [0, 1, 2].map(|stop| model.legs.distance(stops[stop].node, other));
            let detour = own + (before - stops[1].leg).min(after - stops[2].leg);
            let price =
                rate * detour + solution.weights().duration * model.nodes.timings[other].duration;
            waiting.rank = waiting.rank.max(yield_of(waiting.appeal, price));
        }
    }
}

#[inline]
fn yield_of(prize: f64, price: f64) -> f64 {
    prize / (price.max(0.0) + YIELD_FLOOR)
}
