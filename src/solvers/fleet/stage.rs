//! What one run of annealing is after. The score's criteria differ in size by orders of
//! magnitude, so each gets a run of its own, at a temperature that suits it.

use std::cmp::Ordering;

use super::model::{LEEWAY, Model, Need};
use super::price::{BROKEN, Limit, STRICT, Weights};
use super::solution::Standing;
use crate::problem::Objective;

/// What a typical reward is worth while collecting, in typical legs.
const PRIZE: f64 = 10.0;
const COLLECT_HEAT: f64 = 30.0;
const MAKESPAN_HEAT: f64 = 1.0;
const SLIP: f64 = 0.1;
/// The weight of distance where it only breaks ties.
const TIE_BREAK: f64 = 1e-3;
/// How steeply an arrival is charged once it nears the makespan.
const OVERDUE: f64 = 0.5;
const STEEPENING: f64 = 0.3;
/// The weight of every route's own length beside that, which keeps the short routes tidy too.
const THRIFT: f64 = 0.05;
/// A lack of tasks must stay comparable with detours, since insertions are what mends it.
const STRICT_SHORTFALL: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Focus {
    /// Serving more, or more valuable, tasks.
    Collect,
    Cost,
    /// Shortening a plan while its cost stays as it is.
    Distance,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub focus: Focus,
    /// Whether limits hold at every step, or may be broken at a penalty.
    pub strict: bool,
    /// Whether precedences may slip.
    pub relaxed: bool,
    per_reward: f64,
    per_required: f64,
}

impl Stage {
    pub fn new(model: &Model, focus: Focus, strict: bool) -> Self {
        let per_reward = PRIZE * model.scales.reward;
        Self { focus, strict, relaxed: false, per_reward, per_required: PRIZE + per_reward * model.total_reward }
    }

    pub fn with_slip(self) -> Self {
        Self { relaxed: true, ..self }
    }

    /// The weights to start with. `makespan` is that of the plan to be improved.
    pub fn weights(&self, model: &Model, makespan: f64) -> Weights {
        let (distance, time) = (model.scales.distance, model.scales.time);
        let mut weights =
            Weights { due: f64::INFINITY, penalties: [STRICT; 5], ..Weights::default() };
        weights.penalties[Limit::TooFew as usize] = STRICT_SHORTFALL;
        weights.slip = if self.relaxed { SLIP * time } else { 0.0 };
        let by_time = Weights { distance: TIE_BREAK * distance, duration: time, ..weights };
        match (self.focus, model.problem.objective) {
            // Whatever the objective, it is thrift with the limited thing that makes room.
            (Focus::Collect, _) if model.rules.timed || model.is_short_of_distance() => {
                Weights { distance, ..weights }
            }
            (Focus::Collect, _) => by_time,
            (_, Objective::Distance) => Weights { distance, fixed_cost: distance, ..weights },
            (_, Objective::Duration) if model.rules.timed => {
                Weights { distance: self.guidance() * distance, fixed_cost: time, ..by_time }
            }
            (_, Objective::Duration) => Weights { fixed_cost: time, ..by_time },
            (Focus::Distance, Objective::Makespan) => {
                Weights { distance, due: makespan + LEEWAY / 4.0, overdue: STRICT, ..weights }
            }
            (Focus::Cost, Objective::Makespan) => {
                let charge = Weights {
                    due: makespan,
                    overdue: OVERDUE * time,
                    steepening: STEEPENING * time * time,
                    ..by_time
                };
                // Waiting for a window is free, as long as it does not make the plan longer.
                if model.rules.timed {
                    Weights { distance: THRIFT * distance, duration: 0.0, ..charge }
                } else {
                    Weights { duration: THRIFT * time, ..charge }
                }
            }
        }
    }

    /// Where waiting absorbs detours, duration alone cannot tell a tidy route from a wasteful one.
    fn guidance(&self) -> f64 {
        if self.focus == Focus::Distance { TIE_BREAK } else { 20.0 * TIE_BREAK }
    }

    /// The temperatures of a run are multiplied by this.
    pub fn heat(&self, model: &Model) -> f64 {
        match (self.focus, model.problem.objective) {
            (Focus::Collect, _) => COLLECT_HEAT,
            (Focus::Distance, Objective::Duration) => TIE_BREAK,
            (Focus::Cost, Objective::Makespan) => MAKESPAN_HEAT,
            _ => 1.0,
        }
    }

    /// The price that it is worth paying to meet a need.
    #[inline]
    pub fn prize(&self, need: &Need) -> f64 {
        (1e3 * need.pinned + need.required) * self.per_required + need.reward * self.per_reward
    }

    /// The most that a job's insertion may add.
    #[inline]
    pub fn ceiling(&self, worth: &Need) -> f64 {
        match self.focus {
            Focus::Cost | Focus::Distance if worth.is_nothing() => 0.0,
            _ if self.strict => BROKEN,
            Focus::Collect => self.prize(worth),
            _ => f64::INFINITY,
        }
    }

    /// By how much a candidate is worse than the current solution.
    pub fn worsening(&self, candidate: &Standing, current: &Standing) -> f64 {
        if self.strict && candidate.is_feasible() != current.is_feasible() {
            return if candidate.is_feasible() { f64::NEG_INFINITY } else { f64::INFINITY };
        }
        let dearer = candidate.price - current.price;
        match (self.focus, candidate.compare_losses(current)) {
            (Focus::Collect, _) => {
                dearer + (self.prize(&candidate.lost) - self.prize(&current.lost))
            }
            (_, Ordering::Equal) => dearer,
            (_, Ordering::Less) => f64::NEG_INFINITY,
            (_, Ordering::Greater) => f64::INFINITY,
        }
    }
}
