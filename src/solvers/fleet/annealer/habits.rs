//! How often a step does what, by the kind of problem.

use crate::solvers::fleet::solution::Solution;

/// Up to this many tasks, a ruin of the usual size would leave too little to build on.
const FEW_TASKS: usize = 40;
/// Past this many, shaking coupled routes takes so long to untangle that it is done less often.
const QUICKLY_UNTANGLED: f64 = 100.0;

/// All but `promise` are chances for each step.
pub(super) struct Habits {
    pub shake: f64,
    pub small_ruin: f64,
    /// Many positions are overlooked.
    pub careless: f64,
    /// A promising candidate gets local search.
    pub descent: f64,
    /// A candidate has promise if it misses acceptance by less than this many typical legs.
    pub promise: f64,
}

impl Default for Habits {
    fn default() -> Self {
        Self { shake: 0.05, small_ruin: 0.1, careless: 0.05, descent: 0.4, promise: 1.0 }
    }
}

impl Habits {
    pub fn new(solution: &Solution) -> Self {
        let (model, usual) = (solution.model, Self::default());
        if model.is_shapeless() {
            // With no geometry, few tasks fit well between two others. Exchanging legs does the work.
            Self { shake: 0.5, small_ruin: 1.0, descent: 1.0, promise: f64::INFINITY, ..usual }
        } else if model.task_count() <= FEW_TASKS {
            Self { shake: 0.15, small_ruin: 0.7, careless: 0.3, ..usual }
        } else if solution.may_slip() {
            // Which agent goes where, and which way round, matters more than any detail.
            Self { shake: 0.3, ..usual }
        } else if solution.is_coupled() {
            let share = (QUICKLY_UNTANGLED / model.task_count() as f64).min(1.0);
            Self { shake: usual.shake * share * share, ..usual }
        } else {
            usual
        }
    }
}
