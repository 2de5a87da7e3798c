//! Removing a few strings of stops that lie near each other, after Christiaens and Vanden Berghe (2020).

use super::model::JobId;
use super::solution::{Solution, Spot};
use crate::search::Random;

/// How many tasks a ruin takes on average, and the longest string.
const AVERAGE_REMOVED: f64 = 10.0;
const LONGEST_STRING: f64 = 10.0;
/// The chance that a string leaves a run in its middle standing, and that the run grows by one more.
const SPLIT: f64 = 0.5;
const KEEP_MORE: f64 = 0.7;
/// A route of more stops than this may pass the same area twice, and lose a string each time.
const WINDING_ROUTE: usize = 15;

#[derive(Default)]
pub(super) struct Ruin {
    /// The jobs that are out and wait to be put back.
    pub removed: Vec<JobId>,
    strings: Vec<(Spot, usize)>,
}

impl Ruin {
    /// Removes strings around a task, which need not be served. A `size` of 1 is the usual.
    pub fn around(&mut self, solution: &mut Solution, seed: usize, size: f64, random: &mut Random) {
        let model = solution.model;
        let busy_routes = solution.busy_routes();
        let served = solution.served_count();
        let longest =
            (size * LONGEST_STRING.min(served as f64 / busy_routes.max(1) as f64)).max(1.0);
        let average = size * AVERAGE_REMOVED.min(1.0 + 0.5 * served as f64);
        let most_strings = 4.0 * average / (1.0 + longest) - 1.0;
        let wanted = 1 + (random.fraction() * most_strings.max(2.0)) as usize;

        let already_out = self.removed.len();
        self.strings.clear();
        for task in
            std::iter::once(seed).chain(model.neighbours(seed).iter().map(|&task| task as usize))
        {
            match solution.spot(task) {
                Some(at) if self.is_fresh(solution, at) => {
                    self.mark_string(solution, at, longest, random)
                }
                _ => continue,
            }
            if self.strings.len() == wanted {
                break;
            }
        }
        solution.remove(&self.removed[already_out..]);
    }

    /// Whether a string through this spot would open another part of the plan.
    fn is_fresh(&self, solution: &Solution, at: Spot) -> bool {
        let is_winding = solution.route(at.route).stops.len() > WINDING_ROUTE;
        let is_clear_of = |&(start, length): &(Spot, usize)| {
            start.route != at.route
                || is_winding
                    && !(start.position.saturating_sub(2)..start.position + length + 2)
                        .contains(&at.position)
        };
        self.strings.iter().all(is_clear_of)
    }

    fn mark_string(&mut self, solution: &Solution, at: Spot, longest: f64, random: &mut Random) {
        let (model, route) = (solution.model, solution.route(at.route));
        let stops = route.visits().len();
        let removed = 1 + (random.fraction() * longest.min(stops as f64)) as usize;
        let mut kept = usize::from(removed > 1 && removed < stops && random.chance(SPLIT));
        while kept > 0 && removed + kept < stops && random.chance(KEEP_MORE) {
            kept += 1;
        }
        let length = removed + kept;
        let first = random.between(
            (at.position + 1).saturating_sub(length).max(1),
            at.position.min(stops + 1 - length),
        );
        let gap = first + random.between(1, removed - 1);
        let task_at = |position: usize| model.nodes.task(route.stops[position].node);
        for task in (first..first + length)
            .filter(|position| !(gap..gap + kept).contains(position))
            .filter_map(task_at)
        {
            if !self.removed.contains(&model.job_of[task]) {
                self.removed.push(model.job_of[task]);
            }
        }
        self.strings.push((Spot { position: first, ..at }, length));
    }
}
