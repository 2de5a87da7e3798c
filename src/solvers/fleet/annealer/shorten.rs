//! Handing long routes to the tour engine, whose deep moves find what small ruins miss.

use super::Annealer;
use crate::search::Deadline;
use crate::solvers::fleet::solution::Layout;
use crate::solvers::tour::shorten_path;

/// Shorter routes are put in order well enough by ruin and recreate.
const LONG_ROUTE: usize = 50;

impl Annealer<'_> {
    /// Spends about so many kicks in all. Does nothing where a route's order is bound by any rule
    /// but its length.
    pub fn shorten_routes(&mut self, kicks: usize, deadline: &Deadline) {
        let (model, rules) = (self.solution.model, self.solution.model.rules);
        if rules.timed || rules.coupled || !rules.loads_add_up {
            return;
        }
        let mut layout = Layout::default();
        self.solution.save(&mut layout);
        let mut is_shorter = false;
        for (nodes, vehicle) in layout.0.iter_mut().zip(&model.vehicles) {
            let (first, last) = (vehicle.locked.len(), nodes.len() - 1);
            let is_long =
                vehicle.trips.is_none() && last - first > LONG_ROUTE && !deadline.has_passed();
            if let Some(start) = model.nodes.places[nodes[first]].filter(|_| is_long) {
                let ends = (start, model.nodes.places[nodes[last]]);
                let share = kicks * (last - first) / model.task_count();
                is_shorter |= shorten_path(
                    model.problem,
                    ends,
                    &mut nodes[first + 1..last],
                    share,
                    &mut self.random,
                    deadline,
                );
            }
        }
        if is_shorter {
            self.adopt(&layout);
        }
    }
}
