//! What one run of annealing is after. The score's criteria differ in size by orders of
//! magnitude, so each gets a run of its own, at temperatures that suit it.

use std::cmp::Ordering;

use super::model::{LEEWAY, Model, Need};
use super::price::{BROKEN, Limit, STRICT, Weights};
use super::solution::Standing;
use crate::problem::Objective;

/// What a typical reward is worth while collecting, in typical legs.
const PRIZE: f64 = 10.0;
/// The share of that which a route may overrun by, while collecting under penalties.
const TOLERANCE: f64 = 0.5;
/// The weight of distance where it only breaks ties. Where waiting absorbs detours it needs more,
/// since duration alone cannot tell a tidy route from a wasteful one.
const TIE_BREAK: f64 = 1e-3;
const GUIDANCE: f64 = 0.02;
/// Under `makespan`, the weight of every route's own length, which keeps the short ones tidy too.
const THRIFT: f64 = 0.05;
const RELAXED_THRIFT: f64 = 0.15;
/// The price of a precedence that slips by a typical leg.
const SLIP: f64 = 0.08;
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

#[derive(Clone, Copy)]
pub(super) enum Heat {
    /// For a fresh start.
    Hot,
    /// For a start whose overall shape is worth keeping.
    Warm,
    /// For one that needs only touching up.
    Mild,
    Cold,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub focus: Focus,
    /// Whether limits hold at every step, or may be broken at a penalty.
    pub strict: bool,
    /// Whether precedences may slip.
    relaxed: bool,
    per_reward: f64,
    per_required: f64,
}

impl Stage {
    pub fn strict(model: &Model, focus: Focus) -> Self {
        let per_reward = PRIZE * model.scales.reward;
        let per_required = PRIZE + per_reward * model.total_reward;
        Self { focus, strict: true, relaxed: false, per_reward, per_required }
    }

    pub fn with_penalties(self) -> Self {
        Self { strict: false, ..self }
    }

    pub fn with_slip(self) -> Self {
        Self { relaxed: true, ..self }
    }

    /// Whether every job that is taken out goes back in, whatever it breaks.
    pub fn keeps_its_jobs(&self) -> bool {
        !self.strict && self.focus != Focus::Collect
    }

    /// The most that a route may pay in penalties once jobs have been forced into it.
    pub fn tolerance(&self) -> f64 {
        if self.strict || self.keeps_its_jobs() { 0.0 } else { TOLERANCE * PRIZE }
    }

    /// The weights to start with. `makespan` is that of the plan to be improved.
    pub fn weights(&self, model: &Model, makespan: f64) -> Weights {
        let (distance, time) = (model.scales.distance, model.scales.time);
        let slip = if self.relaxed { SLIP * time } else { 0.0 };
        let mut none =
            Weights { due: f64::INFINITY, slip, penalties: [STRICT; 5], ..Weights::default() };
        none.penalties[Limit::TooFew as usize] = STRICT_SHORTFALL;
        let by_time = Weights { distance: TIE_BREAK * distance, duration: time, ..none };
        match (self.focus, model.problem.objective) {
            // Whatever the objective, it is thrift with the limited thing that makes room.
            (Focus::Collect, _) if model.rules.windows || model.is_short_of_distance() => {
                Weights { distance, ..none }
            }
            (Focus::Collect, _) => by_time,
            (_, Objective::Distance) => Weights { distance, fixed_cost: distance, ..none },
            (Focus::Cost, Objective::Duration) if model.rules.windows => {
                Weights { distance: GUIDANCE * distance, fixed_cost: time, ..by_time }
            }
            (_, Objective::Duration) => Weights { fixed_cost: time, ..by_time },
            (Focus::Distance, Objective::Makespan) => {
                Weights { distance, due: makespan + LEEWAY / 4.0, overdue: STRICT, ..none }
            }
            (Focus::Cost, Objective::Makespan) => {
                let thrift = if self.relaxed { RELAXED_THRIFT } else { THRIFT };
                let charged = Weights { due: makespan, steepening: 0.1 * time * time, ..by_time };
                // Waiting for a window is free, as long as it does not make the plan longer.
                match model.rules.windows {
                    true => Weights { distance: thrift * distance, duration: 0.0, ..charged },
                    false => Weights { duration: thrift * time, ..charged },
                }
            }
        }
    }

    /// In typical legs. `stride` is what a good plan pays to get from one task to the next, which
    /// windows, skills and fixed costs can make many times a typical leg.
    pub fn temperature(&self, model: &Model, heat: Heat, stride: f64) -> f64 {
        // At the end it is the fine order of close tasks that is left to settle.
        let stride = if matches!(heat, Heat::Cold) { stride.sqrt() } else { stride };
        // Hot, warm, mild and cold.
        let (scale, by_heat) = match (self.focus, model.problem.objective) {
            (Focus::Collect, _) => {
                (PRIZE, [2.4, 0.9, 0.3, (7.2 / model.task_count() as f64).clamp(0.024, 0.072)])
            }
            (Focus::Distance, Objective::Duration) => (TIE_BREAK, [0.8, 0.3, 0.15, 0.02]),
            (Focus::Cost, Objective::Makespan) if self.relaxed => (1.0, [4.0, 1.5, 0.5, 0.25]),
            (Focus::Cost, Objective::Makespan) => (1.0, [1.5, 0.35, 0.1, 0.012]),
            _ if model.is_shapeless() => (model.scales.contrast, [0.9, 0.6, 0.4, 0.3]),
            _ if model.rules.windows => (stride, [3.0, 0.9, 0.35, 0.09]),
            _ => (stride, [1.2, 0.45, 0.16, 0.028]),
        };
        scale * by_heat[heat as usize]
    }

    /// How much more a near miss may miss by while collecting, where a leg saved can earn a prize.
    pub fn promise_scale(&self) -> f64 {
        if self.focus == Focus::Collect { 2.0 * PRIZE } else { 1.0 }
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
