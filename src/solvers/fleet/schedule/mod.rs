//! Spending the budget on rounds of annealing.

mod cooling;
mod record;
mod round;
mod sharing;

use self::cooling::Extent;
use self::record::Record;
use self::round::POOLED_TASKS;
use super::annealer::Annealer;
use super::model::Model;
use super::pool::Pool;
use super::population::Population;
use super::roster::Roster;
use super::stage::Focus;
use crate::search::{Deadline, Search};
use crate::solvers::bounds::Limits;

/// A round takes so many steps for each pair of tasks, within the budget.
const STEPS_PER_PAIR: f64 = 0.5;
/// Which tasks are served is settled early in a round, so more and shorter ones try more choices.
const REWARD_STEPS_PER_PAIR: f64 = 0.2;
/// And so it takes this many times more idle rounds to call such a search stalled.
const REWARD_PATIENCE: usize = 2;
const LEAST_STEPS: f64 = 300.0;
/// Coupled routes have rougher landscapes, so their rounds take longer to settle.
const COUPLED_STEPS_PER_TASK: f64 = 60.0;
/// A relaxed round either finds how the routes fit together or does not, so more rounds beat longer.
const RELAXED_STEPS_PER_TASK: f64 = 100.0;
/// The first round is short, so that a good plan is there early.
const FIRST_STEPS_PER_TASK: f64 = 15.0;
const FIRST_SHARE: f64 = 0.04;
/// Breeding needs many rounds to pay. If the budget holds only a few, one long round does better;
/// between the two, rounds are shortened to make enough, if there is a pool to profit by them.
const FEW_ROUNDS: f64 = 4.0;
const ENOUGH_ROUNDS: f64 = 12.0;

pub(super) struct Schedule<'a, 's, 'i> {
    model: &'a Model<'a>,
    search: &'s mut Search<'i>,
    deadline: Deadline,
    /// One for each thread. They go through the same stages in step.
    annealers: Vec<Annealer<'a>>,
    record: Record<'a>,
    /// How many steps each task can expect in a round. Heat needs time to anneal away.
    steps_per_task: f64,
    population: Population,
    pool: Pool,
    roster: Option<Roster<'a>>,
    /// The focus whose prices the pool's routes have.
    pooled_under: Option<Focus>,
}

impl<'a, 's, 'i> Schedule<'a, 's, 'i> {
    pub fn new(
        model: &'a Model<'a>,
        annealers: Vec<Annealer<'a>>,
        limits: Limits,
        search: &'s mut Search<'i>,
    ) -> Self {
        let deadline = search.deadline();
        let record = Record::new(model, annealers[0].doubtful, limits);
        Self {
            model,
            search,
            deadline,
            annealers,
            record,
            steps_per_task: 0.0,
            population: Population::default(),
            pool: Pool::default(),
            pooled_under: None,
            roster: Roster::new(model),
        }
    }

    pub fn run(mut self) {
        let tasks = self.model.task_count() as f64;
        let is_rough = self.model.rules.coupled && self.roster.is_none();
        let least = if is_rough { COUPLED_STEPS_PER_TASK * tasks } else { LEAST_STEPS };
        let most =
            if self.model.rules.may_relax { RELAXED_STEPS_PER_TASK * tasks } else { f64::INFINITY };
        let patience = (200.0 / tasks).clamp(2.0, 10.0) as usize;
        let (per_pair, patience) = match self.model.rules.rewards {
            true => (REWARD_STEPS_PER_PAIR, REWARD_PATIENCE * patience),
            false => (STEPS_PER_PAIR, patience),
        };
        let mut steps = (per_pair * tasks * tasks)
            .clamp(least, most.max(least))
            .min(self.search.iterations_left() as f64);
        let is_large = self.model.task_count() > POOLED_TASKS;
        let few_rounds = if is_large { ENOUGH_ROUNDS } else { FEW_ROUNDS };
        let began = self.search.share_used();
        self.record.gather(&self.annealers, self.search);

        let mut extent = Extent {
            steps: (FIRST_STEPS_PER_TASK * tasks).min(steps),
            until: began + FIRST_SHARE,
            // The first round of a large problem is all that many budgets have time for.
            is_joint: is_large,
        };
        self.steps_per_task = FIRST_STEPS_PER_TASK;
        let mut idle_rounds = 0;
        for round in 0.. {
            let improvements = self.record.improvements;
            self.round(round, extent);
            idle_rounds = if self.record.improvements > improvements { 0 } else { idle_rounds + 1 };
            let has_stalled = self.search.ends_when_stalled()
                && (idle_rounds >= patience || self.search.share_used() >= 1.0);
            if has_stalled || self.record.is_proven || self.search.should_stop() {
                break;
            }
            let share_of_step =
                (self.search.share_used() - began) / self.annealers[0].steps.max(1) as f64;
            let rounds_left = (1.0 - self.search.share_used()) / (steps * share_of_step);
            let threads = self.annealers.len() as f64;
            let is_last =
                if round == 0 { threads * rounds_left < few_rounds } else { rounds_left < 2.0 }
                    && !self.search.ends_when_stalled();
            if round == 0 && !is_last && !self.search.ends_when_stalled() {
                steps *= (threads * rounds_left / ENOUGH_ROUNDS).min(1.0);
            }
            self.steps_per_task = steps
                * if is_last {
                    self.share_count() as f64 * rounds_left
                } else {
                    rounds_left.min(1.0)
                }
                / tasks;
            let steps = if is_last { f64::INFINITY } else { steps };
            extent = Extent { steps, until: 1.0, is_joint: is_last };
        }
        self.record.finish(self.search);
    }
}
