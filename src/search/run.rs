//! One run of an engine: all that it knows of the world outside its problem.

use std::time::{Duration, Instant};

use super::budget::PLANNED_SECONDS;
use super::{Cancel, Deadline, Random, Stop, StopReason};
use crate::plan::{Bound, Plan, Score};

/// The keeper of the best plan, which checks everything that it is offered.
pub(crate) trait Incumbent {
    /// Keeps the plan if it breaks no rule and is the best so far.
    /// Returns its true score, or nothing if it breaks a rule.
    fn offer(&mut self, plan: Plan, seconds: f64, iterations: u64) -> Option<Score>;

    fn best(&self) -> Option<(&Plan, Score)>;

    fn set_bound(&mut self, bound: Bound);
}

/// An engine's budget and its line to the incumbent. It stays on the job's own thread.
pub(crate) struct Search<'a> {
    pub random: Random,
    pub threads: usize,
    stop: Stop,
    deadline: Deadline,
    incumbent: &'a mut dyn Incumbent,
    began: Instant,
    /// The seconds that earlier attempts of the same job used.
    seconds_before: f64,
    iterations: u64,
    improved_at: u64,
    next_offer: Instant,
    follows_clock: bool,
    proven: bool,
}

/// Checking offers takes at most one part in so many of the search's time.
const OFFER_SPACING: u32 = 50;

impl<'a> Search<'a> {
    pub fn new(
        stop: Stop,
        seed: u64,
        threads: usize,
        cancel: Cancel,
        incumbent: &'a mut dyn Incumbent,
    ) -> Self {
        let began = Instant::now();
        let search = Self {
            random: Random::new(seed),
            threads: threads.max(1),
            stop,
            deadline: Deadline { cancel, at: None },
            incumbent,
            began,
            seconds_before: 0.0,
            iterations: 0,
            improved_at: 0,
            next_offer: began,
            follows_clock: stop.iterations.is_none(),
            proven: false,
        };
        search.after(0.0, 0)
    }

    /// Counts what loading the job and its earlier attempts have already used.
    pub fn after(mut self, seconds: f64, iterations: u64) -> Self {
        self.seconds_before = seconds;
        self.iterations = iterations;
        self.improved_at = iterations;
        self.deadline.at = self.stop.time_limit().and_then(|limit| {
            let left = Duration::try_from_secs_f64((limit - seconds).max(0.0)).ok()?;
            self.began.checked_add(left)
        });
        self
    }

    pub fn deadline(&self) -> Deadline {
        self.deadline.clone()
    }

    pub fn seconds(&self) -> f64 {
        self.seconds_before + self.began.elapsed().as_secs_f64()
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    pub fn count(&mut self, iterations: u64) {
        self.iterations = self.iterations.saturating_add(iterations);
    }

    /// How many more iterations the rules allow, if nothing improves.
    pub fn iterations_left(&self) -> u64 {
        let idle_end = self.stop.idle_iterations.map(|idle| idle.saturating_add(self.improved_at));
        let end = idle_end.into_iter().chain(self.stop.iterations).min();
        end.map_or(u64::MAX, |end| end.saturating_sub(self.iterations))
    }

    /// Whether the same seed and threads must give the same result again.
    pub fn must_repeat(&self) -> bool {
        self.stop.iterations.is_some() || self.stop.idle_iterations.is_some()
    }

    /// With no rule at all, the engine ends the search itself once it has stalled.
    pub fn ends_when_stalled(&self) -> bool {
        self.stop == Stop::default()
    }

    /// The share of the budget that is used, from 0 to 1, where the budget has a known end.
    ///
    /// Under `stop.iterations` this ignores the clock, so that the run repeats exactly,
    /// unless the time is plainly going to run out first.
    pub fn progress(&mut self) -> Option<f64> {
        let by_clock = self.stop.seconds.map(|limit| self.seconds() / limit.max(1e-9));
        let by_count =
            self.stop.iterations.map(|limit| self.iterations as f64 / limit.max(1) as f64);
        if let (Some(clock), Some(count)) = (by_clock, by_count) {
            self.follows_clock |= clock > 0.25 + 2.0 * count;
        }
        let share = if self.follows_clock { by_clock } else { by_count };
        share.map(|share| share.min(1.0))
    }

    /// Likewise, but with the time that a search plans for if no rule gives it one. It stays at
    /// zero if only `stop.idle_iterations` can end the search.
    pub fn share_used(&mut self) -> f64 {
        let is_counted = self.iterations_left() < u64::MAX;
        let by_plan = if is_counted { 0.0 } else { self.seconds() / PLANNED_SECONDS };
        self.progress().unwrap_or(by_plan)
    }

    pub fn should_stop(&self) -> bool {
        self.stop_reason().is_some()
    }

    /// The rule that has been met, if any.
    pub fn stop_reason(&self) -> Option<StopReason> {
        let reached = |limit: Option<u64>, count: u64| limit.is_some_and(|limit| count >= limit);
        if self.deadline.cancel.is_cancelled() {
            Some(StopReason::Cancelled)
        } else if self.proven {
            Some(StopReason::Optimal)
        } else if self.best().is_some_and(|(_, score)| self.meets_target(&score)) {
            Some(StopReason::Target)
        } else if reached(self.stop.iterations, self.iterations) {
            Some(StopReason::IterationLimit)
        } else if reached(self.stop.idle_iterations, self.iterations - self.improved_at) {
            Some(StopReason::Stalled)
        } else {
            self.deadline.has_passed().then_some(StopReason::TimeLimit)
        }
    }

    /// Resets `stop.idle_iterations`. Call it for every new best plan, offered or not.
    pub fn note_improvement(&mut self) {
        self.improved_at = self.iterations;
    }

    /// Whether a new best plan of about this score is worth the cost of offering now.
    /// If not, hold on to it and ask again; always offer the best before returning.
    pub fn offer_is_due(&self, estimate: &Score) -> bool {
        self.meets_target(estimate) || Instant::now() >= self.next_offer
    }

    /// Has the plan checked, and kept if it is the best. Returns nothing if it breaks a rule.
    pub fn offer(&mut self, plan: Plan) -> Option<Score> {
        let before = Instant::now();
        let score = self.incumbent.offer(plan, self.seconds(), self.iterations);
        self.next_offer = Instant::now() + before.elapsed() * OFFER_SPACING;
        score
    }

    /// The best valid plan so far, which may be the warm start.
    pub fn best(&self) -> Option<(&Plan, Score)> {
        self.incumbent.best()
    }

    pub fn prove_bound(&mut self, bound: Bound) {
        self.incumbent.set_bound(bound);
    }

    /// States that no plan beats the best one offered, which ends the search.
    pub fn prove_optimal(&mut self) {
        self.proven = true;
    }

    pub fn is_proven_optimal(&self) -> bool {
        self.proven
    }

    fn meets_target(&self, score: &Score) -> bool {
        self.stop.target.is_some_and(|target| target.is_met_by(score))
    }
}
