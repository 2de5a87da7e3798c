//! How often a step does what, by the kind of problem.

use crate::solvers::fleet::model::Model;
use crate::solvers::fleet::solution::Solution;

/// Up to this many tasks, a ruin of the usual size would leave too little to build on.
const FEW_TASKS: usize = 40;
/// Past this many, shaking coupled routes takes so long to untangle that it is done less often.
const QUICKLY_UNTANGLED: f64 = 100.0;

/// All but `promise` are chances for each step.
pub(super) struct Habits {
    /// The step is an exchange along a chain, and no ruin.
    pub chain: f64,
    pub shake: f64,
    /// Before the ruin, a route goes to another kind of vehicle whatever that costs.
    pub trade: f64,
    /// After it, the routes are offered to idle vehicles that may do them for less.
    pub other_vehicle: f64,
    pub small_ruin: f64,
    /// Many positions are overlooked.
    pub careless: f64,
    /// A promising candidate gets local search.
    pub descent: f64,
    /// A candidate has promise if it misses acceptance by less than this many typical legs.
    pub promise: f64,
}

impl Habits {
    pub fn new(solution: &Solution) -> Self {
        let (model, usual) = (solution.model, Self::usual(solution.model));
        if model.is_shapeless() {
            // With no geometry, few tasks fit well between two others. Exchanging legs does the work.
            let chain = if model.rules.coupled || model.rules.shipments { 0.0 } else { 0.98 };
            Self {
                chain,
                shake: 0.5,
                small_ruin: 1.0,
                descent: 1.0,
                promise: f64::INFINITY,
                ..usual
            }
        } else if model.task_count() <= FEW_TASKS {
            // Local search does not see waiting, which in a small mission is most of the time.
            let descent = if solution.is_coupled() { 0.05 } else { usual.descent };
            Self { shake: 0.15, small_ruin: 0.7, careless: 0.3, descent, ..usual }
        } else if solution.may_slip() {
            // Which agent goes where, and which way round, matters more than any detail.
            Self { shake: 0.3, ..usual }
        } else if solution.is_coupled() {
            let share = (QUICKLY_UNTANGLED / model.task_count() as f64).min(1.0);
            Self { shake: usual.shake * share * share, ..usual }
        } else if model.rules.windows {
            // Single tasks seldom fit elsewhere, but routes that pass each other can swap tails.
            Self { shake: 0.15, descent: 1.0, promise: 6.0, ..usual }
        } else {
            usual
        }
    }

    fn usual(model: &Model) -> Self {
        let (trade, other_vehicle) = match (model.rules.mixed, model.rules.makespan) {
            (true, false) => (0.2, 0.5),
            // Under makespan every vehicle is busy, and a shake swaps their routes often enough.
            _ => (0.0, 0.0),
        };
        Self {
            chain: 0.0,
            shake: 0.05,
            trade,
            other_vehicle,
            small_ruin: 0.1,
            careless: 0.05,
            descent: 0.4,
            promise: 1.0,
        }
    }
}
