//! One thread's search: propose a candidate, then accept it or undo it.

mod balance;
mod habits;
mod penalties;
mod propose;
mod seed;
mod shorten;
mod start;

use self::habits::Habits;
use self::penalties::Penalties;
use super::coupling::Timetable;
use super::insert::Inserter;
use super::model::{JobId, Model};
use super::moves::Chain;
use super::pool::Pool;
use super::population::Elite;
use super::recreate::Recreate;
use super::ruin::Ruin;
use super::solution::{Solution, Standing};
use super::stage::{Focus, Stage};
use crate::search::{Deadline, Random};

/// Annealers lie side by side and write on every step, so each gets cache lines of its own.
#[repr(align(128))]
pub(super) struct Annealer<'a> {
    pub solution: Solution<'a>,
    pub current: Standing,
    /// The best valid solution since the search last started afresh.
    pub best: Option<Elite>,
    pub stage: Stage,
    pub random: Random,
    pub steps: u64,
    /// For each job, whether no vehicle could serve it even with nothing else to do.
    pub doubtful: &'a [bool],
    /// Gathers the routes of accepted candidates while it is present.
    pub pool: Option<Pool>,
    habits: Habits,
    chain: Chain,
    ruin: Ruin,
    recreate: Recreate,
    timetable: Timetable,
    penalties: Penalties,
    /// The task that the latest steps were near.
    area: usize,
    /// The jobs that this step put in regardless of limits.
    forced: Vec<JobId>,
    /// The tasks that local search has yet to look at.
    rejoined: Vec<usize>,
}

impl<'a> Annealer<'a> {
    pub fn new(model: &'a Model<'a>, doubtful: &'a [bool], mut random: Random) -> Self {
        let stage = Stage::strict(model, Focus::Collect);
        let solution = Solution::new(model, stage.weights(model, 0.0));
        Self {
            habits: Habits::new(&solution),
            solution,
            current: Standing::default(),
            best: None,
            stage,
            steps: 0,
            doubtful,
            pool: None,
            chain: Chain::default(),
            ruin: Ruin::default(),
            recreate: Recreate::new(model, Inserter::new(random.fork())),
            timetable: Timetable::default(),
            penalties: Penalties::new(model),
            area: 0,
            forced: Vec::new(),
            rejoined: Vec::new(),
            random,
        }
    }

    pub fn run(
        &mut self,
        steps: u64,
        temperature: f64,
        is_over: impl Fn() -> bool,
        deadline: &Deadline,
    ) {
        self.penalties.temperature = temperature;
        for _ in (0..steps).take_while(|_| !deadline.has_passed() && !is_over()) {
            let allowance = -temperature * (1.0 - self.random.fraction()).ln();
            if !(self.propose(allowance, deadline) && self.judge(allowance)) {
                self.solution.roll_back();
            }
            self.adapt();
            self.steps += 1;
        }
    }

    /// Keeps the candidate if it is worse by no more than the allowance.
    fn judge(&mut self, allowance: f64) -> bool {
        if self.is_plainly_worse(allowance) {
            return false;
        }
        let mut candidate = self.solution.standing_apart();
        if self.solution.model.rules.coupled {
            // Waiting only adds, so most candidates fail without being timed.
            if self.stage.worsening(&candidate, &self.current) > allowance
                && !self.would_be_best(&candidate)
            {
                return false;
            }
            let Some(timed) = self.timetable.standing(&self.solution) else { return false };
            candidate = timed;
        }
        self.remember(&candidate);
        if self.stage.worsening(&candidate, &self.current) > allowance {
            return false;
        }
        if let Some(pool) = &mut self.pool {
            pool.add(&self.solution, self.solution.touched().iter().copied());
        }
        self.settle_on(candidate);
        true
    }

    /// Whether the touched routes alone show that the candidate is no new best, and worse by more
    /// than the margin. That spares most steps a pass over the whole fleet.
    fn is_plainly_worse(&self, margin: f64) -> bool {
        let rules = self.solution.model.rules;
        !(rules.coupled || rules.makespan)
            && self.stage.focus == Focus::Cost
            && self.current.is_feasible()
            && self.current.lost.is_nothing()
            && self.solution.price_change() > margin
    }

    /// Makes the solution as it stands, which has just been timed, the current one.
    fn settle_on(&mut self, standing: Standing) {
        self.current = standing;
        if self.solution.is_coupled() {
            self.timetable.renew_paths(&mut self.solution);
        }
        self.solution.commit();
    }

    fn would_be_best(&self, candidate: &Standing) -> bool {
        candidate.is_feasible()
            && !self.solution.may_slip()
            && self.best.as_ref().is_none_or(|best| candidate.compare(&best.standing).is_lt())
    }

    fn remember(&mut self, candidate: &Standing) {
        if self.would_be_best(candidate) {
            let best = self.best.get_or_insert_default();
            best.standing = *candidate;
            self.solution.save(&mut best.layout);
        }
    }

    fn adapt(&mut self) {
        let best_makespan = self.best.as_ref().map_or(f64::INFINITY, |best| best.standing.makespan);
        let (model, weights) = (self.solution.model, self.solution.weights());
        if let Some(weights) =
            self.penalties.observe(model, &self.stage, weights, &self.current, best_makespan)
        {
            self.solution.set_weights(weights);
            self.current = self.timetable.standing(&self.solution).unwrap_or(self.current);
        }
    }
}
