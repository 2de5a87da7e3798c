//! How often a step does what, by the kind of problem.

use crate::solvers::fleet::model::Model;

/// Up to this many tasks, a ruin of the usual size would leave too little to build on.
const FEW_TASKS: usize = 40;
const SHAKE: f64 = 0.05;
const DESCENT: f64 = 0.4;
const SMALL_RUIN: f64 = 0.1;
const CARELESS: f64 = 0.05;
const FEW_SHAKE: f64 = 0.15;
const FEW_SMALL_RUIN: f64 = 0.7;
const FEW_CARELESS: f64 = 0.3;

/// Each is a chance for each step.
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

impl Habits {
    pub fn new(model: &Model) -> Self {
        let usual = Self {
            shake: SHAKE,
            small_ruin: SMALL_RUIN,
            careless: CARELESS,
            descent: DESCENT,
            promise: 1.0,
        };
        if model.is_shapeless() {
            // With no geometry, few tasks fit well between two others. Exchanging legs does the work.
            Self { shake: 0.5, small_ruin: 1.0, descent: 1.0, promise: f64::INFINITY, ..usual }
        } else if model.task_count() <= FEW_TASKS {
            Self { shake: FEW_SHAKE, small_ruin: FEW_SMALL_RUIN, careless: FEW_CARELESS, ..usual }
        } else {
            usual
        }
    }
}
