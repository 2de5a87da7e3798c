//! One run of annealing on every thread, from a temperature down to cold.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Schedule;
use crate::search::in_parallel;
use crate::solvers::fleet::annealer::Annealer;
use crate::solvers::fleet::pool::Pool;
use crate::solvers::fleet::solution::Layout;
use crate::solvers::fleet::stage::{Focus, Heat};

/// The steps between two looks at the budget. Starting threads is only worth it for many.
const BATCH: f64 = 32.0;
const THREADED_BATCH: f64 = 400.0;
/// Dealing out the routes takes time in proportion to the tasks.
const SHARED_STEPS_PER_TASK: f64 = 0.4;
/// Routes are pooled once this share of the run is done, since hot ones are poor.
const POOL_FROM: f64 = 0.3;
/// In a run that takes the rest of the budget, all threads join the leading one so many times.
const MEETINGS: f64 = 60.0;
/// Long routes go to the tour engine at these intervals of a run's second half, each time for a
/// number of kicks in proportion to the steps so far.
const SHORTEN_FROM: f64 = 0.55;
const SHORTEN_EVERY: f64 = 0.1;
const KICKS_PER_STEP: f64 = 0.01;

/// A run ends after so many steps of each thread, or once so much of the budget is used.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub steps: f64,
    pub until: f64,
    /// Whether the threads work on one plan together, rather than each on its own.
    pub is_joint: bool,
}

impl Schedule<'_, '_, '_> {
    /// With `pooled`, each thread ends up with a pool of the routes that it met.
    pub(super) fn cool(&mut self, heat: Heat, extent: Extent, pooled: bool) {
        let (began, first_step, stage) =
            (self.search.share_used(), self.annealers[0].steps, self.annealers[0].stage);
        let stride = self.record.best.as_ref().map_or(1.0, |best| best.layout.stride(self.model));
        let [first, last] =
            [heat, Heat::Cold].map(|heat| stage.temperature(self.model, heat, stride));
        let (mut meetings, mut next_shortening) = (0.0, SHORTEN_FROM);
        let shares = if extent.is_joint { self.share_count() } else { 1 };
        if shares > 1 {
            self.join_leader();
        }
        while !self.search.should_stop()
            && (stage.focus == Focus::Distance || !self.record.is_proven)
        {
            let steps = (self.annealers[0].steps - first_step) as f64;
            let by_budget = (self.search.share_used() - began) / (extent.until - began).max(1e-9);
            let progress = (steps / extent.steps.max(1.0)).max(by_budget).min(1.0);
            let has_all = stage.focus == Focus::Collect && !self.record.lacks_jobs();
            if steps > 0.0 && (progress == 1.0 || has_all) {
                break;
            }
            if pooled && progress >= POOL_FROM && self.annealers[0].pool.is_none() {
                self.annealers
                    .iter_mut()
                    .for_each(|annealer| annealer.pool = Some(Pool::default()));
            }
            let mut kicks = 0;
            if progress >= next_shortening {
                next_shortening = progress + SHORTEN_EVERY;
                kicks = 1 + (KICKS_PER_STEP * steps) as usize;
            }
            if shares == 1 && extent.steps.is_infinite() && progress * MEETINGS > meetings + 1.0 {
                meetings += 1.0;
                self.join_leader();
            }
            let temperature = first * (last / first).powf(progress);
            self.run_batch(extent, shares, temperature, kicks);
        }
        if shares > 1 {
            self.hand_round();
        }
    }

    fn run_batch(&mut self, extent: Extent, shares: usize, temperature: f64, kicks: usize) {
        let threads = self.annealers.len() as u64;
        let most = match (threads, shares) {
            (1, _) => BATCH,
            (_, 1) => THREADED_BATCH,
            _ => THREADED_BATCH.max(SHARED_STEPS_PER_TASK * self.model.task_count() as f64),
        };
        let batch = (extent.steps / 16.0).clamp(8.0, most) as u64;
        let batch = batch.min(self.search.iterations_left().div_ceil(threads));
        let (deadline, before) = (self.deadline.clone(), self.total_steps());
        // Unless the run must repeat exactly, no thread waits for a slower one.
        let (may_cut_short, is_over) = (!self.search.must_repeat(), AtomicBool::new(false));
        let work = |annealer: &mut Annealer| {
            if kicks > 0 {
                annealer.shorten_routes(kicks, &deadline);
            }
            annealer.run(batch, temperature, || is_over.load(Relaxed), &deadline);
            is_over.store(may_cut_short, Relaxed);
        };
        match shares {
            1 => in_parallel(&mut self.annealers, work),
            _ => self.work_in_shares(shares, work),
        }
        self.search.count(self.total_steps() - before);
        self.record.gather(&self.annealers, self.search);
    }

    /// Each thread has weights of its own, so the leader is judged by the true score.
    fn join_leader(&mut self) {
        let standing = |thread: &usize| &self.annealers[*thread].current;
        let threads = 0..self.annealers.len();
        let valid = threads.clone().filter(|thread| standing(thread).is_feasible());
        let Some(leader) = valid.min_by(|one, other| standing(one).compare(standing(other))) else {
            return;
        };
        let behind: Vec<usize> =
            threads.filter(|thread| standing(thread).compare(standing(&leader)).is_gt()).collect();
        let mut layout = Layout::default();
        self.annealers[leader].solution.save(&mut layout);
        behind.into_iter().for_each(|thread| self.annealers[thread].adopt(&layout));
    }

    fn total_steps(&self) -> u64 {
        self.annealers.iter().map(|annealer| annealer.steps).sum()
    }
}
