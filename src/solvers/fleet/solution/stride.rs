//! What a plan pays to get from one task to the next, which sets the scale of the temperature.

use super::Layout;
use crate::problem::Objective;
use crate::solvers::fleet::model::{Model, Node};

/// A stride outside this range comes of a few odd legs, and says nothing about the rest.
const STRIDES: (f64, f64) = (0.4, 20.0);
/// Changing the mix of vehicles takes more heat than their costs alone suggest.
const FIXED_COST_WEIGHT: f64 = 3.0;

impl Layout {
    /// The mean leg between two tasks, and each task's share of the fixed costs, in typical legs.
    pub fn stride(&self, model: &Model) -> f64 {
        let (mut legs, mut distance, mut fixed_cost) = (0.0, 0.0, 0.0);
        for (nodes, vehicle) in
            self.0.iter().zip(&model.vehicles).filter(|(nodes, _)| nodes.len() > 3)
        {
            let is_task = |node: &Node| model.nodes.task(*node).is_some();
            for leg in nodes.windows(2).filter(|leg| leg.iter().all(is_task)) {
                legs += 1.0;
                distance += model.legs.distance(leg[0], leg[1]);
            }
            fixed_cost += vehicle.fixed_cost;
        }
        let per_cost = if model.problem.objective == Objective::Distance {
            model.scales.distance
        } else {
            model.scales.time
        };
        let total = distance * model.scales.distance
            + if model.rules.mixed { FIXED_COST_WEIGHT * fixed_cost * per_cost } else { 0.0 };
        // One typical leg more keeps a plan that has none from dividing by zero.
        ((total + 1.0) / (legs + 1.0)).clamp(STRIDES.0, STRIDES.1)
    }
}
