//! Adapting the weights as the search goes: penalties that keep it near the edge of what is
//! feasible, and the arrival time that stands in for the makespan.

use crate::solvers::fleet::model::Model;
use crate::solvers::fleet::price::{Excess, Limit, Weights};
use crate::solvers::fleet::solution::{Solution, Standing};
use crate::solvers::fleet::stage::{Focus, Stage};

/// The weights change once in so many steps.
const PERIOD: usize = 32;
/// The share of steps in which each limit should be broken.
const BROKEN_SHARE: f64 = 0.33;
/// How fast a penalty moves towards that share.
const ADAPTATION: f64 = 0.08;
/// And how much faster for each period that a limit stays broken.
const IMPATIENCE: f64 = 0.03;
/// And at first, while it is still only a guess.
const FIRST_HASTE: f64 = 20.0;
/// The first guess, and the least that it is for each degree of temperature.
const FIRST_PENALTY: f64 = 5.0;
const FIRST_PER_DEGREE: f64 = 3.0;
const PENALTY_RANGE: (f64, f64) = (0.01, 1e9);
/// With more tasks than this, on routes of so many stops each, loads pack well enough without
/// overloading, and it would only drift away from valid plans. They get a penalty that holds them.
const MANY_TASKS: usize = 250;
const ROOMY_ROUTE: usize = 10;
const HOLDING_PENALTY: f64 = 1000.0;
/// Arrivals are charged from a margin before the makespan on. It is this many typical legs for
/// each degree of temperature, times the square root of a route's stops.
const MARGIN: f64 = 3.5;

pub(super) struct Penalties {
    penalties: Excess,
    broken: [usize; 5],
    /// For how many periods in a row each limit has been broken throughout.
    streaks: [f64; 5],
    holds_loads: bool,
    steps: usize,
    periods: f64,
    /// The current solution's makespan, smoothed.
    makespan: f64,
    pub temperature: f64,
}

impl Penalties {
    pub fn new(model: &Model) -> Self {
        let penalties = [FIRST_PENALTY * model.scales.contrast; 5];
        Self {
            penalties,
            broken: [0; 5],
            streaks: [0.0; 5],
            holds_loads: false,
            steps: 0,
            periods: 0.0,
            makespan: 0.0,
            temperature: 1.0,
        }
    }

    /// The weights for a new run. What earlier runs learnt about the penalties is kept.
    pub fn begin(&mut self, solution: &Solution, stage: &Stage, makespan: f64) -> Weights {
        let (model, tasks) = (solution.model, solution.model.task_count());
        self.holds_loads = tasks > MANY_TASKS && tasks >= ROOMY_ROUTE * solution.busy_routes();
        (self.makespan, self.temperature) = (makespan, 1.0);
        self.penalties = self.penalties.map(|penalty| penalty.min(100.0 * FIRST_PENALTY));
        self.apply(model, stage, stage.weights(model, makespan), makespan)
    }

    /// Counts a step. Returns new weights when they are due.
    pub fn observe(
        &mut self,
        model: &Model,
        stage: &Stage,
        weights: &Weights,
        current: &Standing,
        best_makespan: f64,
    ) -> Option<Weights> {
        self.broken
            .iter_mut()
            .zip(current.excess)
            .for_each(|(count, excess)| *count += usize::from(excess > 0.0));
        self.steps += 1;
        if self.steps < PERIOD {
            return None;
        }
        let broken = std::mem::take(&mut self.broken);
        if !stage.strict {
            self.periods += 1.0;
            for ((penalty, streak), broken) in
                self.penalties.iter_mut().zip(&mut self.streaks).zip(broken)
            {
                *streak = if broken == PERIOD { *streak + 1.0 } else { 0.0 };
                let haste = if broken == PERIOD { FIRST_HASTE / self.periods } else { 0.0 };
                let surplus = broken as f64 / PERIOD as f64 - BROKEN_SHARE;
                let factor = (ADAPTATION * surplus * (1.0 + haste + IMPATIENCE * *streak)).exp();
                let least = if self.periods == 1.0 {
                    FIRST_PER_DEGREE * self.temperature
                } else {
                    PENALTY_RANGE.0
                };
                *penalty = (*penalty * factor).max(least).min(PENALTY_RANGE.1);
            }
        }
        self.steps = 0;
        self.makespan += 0.2 * (current.makespan - self.makespan);
        Some(self.apply(model, stage, *weights, best_makespan))
    }

    fn apply(
        &self,
        model: &Model,
        stage: &Stage,
        mut weights: Weights,
        best_makespan: f64,
    ) -> Weights {
        if !stage.strict {
            weights.penalties = self.penalties;
            if self.holds_loads {
                let load = &mut weights.penalties[Limit::Load as usize];
                *load = load.max(HOLDING_PENALTY);
            }
        }
        if model.rules.makespan && stage.focus == Focus::Cost {
            let stops = model.task_count() as f64 / model.vehicles.len() as f64;
            let margin = MARGIN * self.temperature * stops.max(1.0).sqrt() / model.scales.time;
            weights.due = self.makespan.min(best_makespan) - margin;
            // At the makespan itself, one more typical leg costs 1.
            weights.steepening = model.scales.time / (2.0 * margin);
        }
        weights
    }
}
