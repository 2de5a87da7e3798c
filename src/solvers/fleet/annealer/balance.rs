//! A first plan for makespan, in which all vehicles have about as much to do.

use super::Annealer;
use crate::search::Deadline;
use crate::solvers::fleet::insert::Effort;
use crate::solvers::fleet::model::JobId;
use crate::solvers::fleet::price::{BROKEN, Weights};

/// An idle vehicle's first job is the one of so many that is farthest from the latest others.
const SEED_DRAWS: usize = 12;
const SEEDS_COMPARED: usize = 32;
/// Fewer tasks than this are soon evened out by the search itself.
const MANY_TASKS: usize = 250;
const SAMPLES: usize = 24;
/// How fast the charge grows for a route that is ahead, by its lead as a share of the mean route.
const STEEPENING: f64 = 15.0;

impl Annealer<'_> {
    pub(super) fn share_out(&mut self, deadline: &Deadline) {
        self.spread_out(deadline);
        if !self.solution.model.rules.coupled && self.solution.unserved().len() > MANY_TASKS {
            self.insert_evenly(deadline);
        }
    }

    /// Gives each idle vehicle one job, far from the others'. Greedy insertion alone would leave
    /// most of them at home, since setting out is dearer than any detour.
    fn spread_out(&mut self, deadline: &Deadline) {
        let model = self.solution.model;
        let mut seeds = vec![model.vehicles[0].start];
        for _ in
            (0..model.vehicles.len().min(model.jobs.len())).take_while(|_| !deadline.has_passed())
        {
            let remoteness = |job: &JobId| {
                let others = seeds.iter().rev().take(SEEDS_COMPARED);
                others
                    .map(|&other| model.legs.distance(other, model.jobs[*job].task))
                    .fold(f64::INFINITY, f64::min)
            };
            let unserved = self.solution.unserved();
            let drawn = (0..SEED_DRAWS)
                .filter_map(|_| unserved.get(self.random.below(unserved.len())).copied());
            let Some(job) =
                drawn.max_by(|one, other| remoteness(one).total_cmp(&remoteness(other)))
            else {
                break;
            };
            self.recreate.inserter.survey(&self.solution);
            if self.recreate.inserter.insert(&mut self.solution, job, BROKEN, Effort::IdleOnly) {
                seeds.push(model.jobs[job].task);
            }
        }
    }

    /// Inserts the jobs a sample at a time, and charges the routes that have got ahead of the rest.
    /// Left alone, a route that is long already is near more tasks, and grows the faster.
    fn insert_evenly(&mut self, deadline: &Deadline) {
        let (model, usual) = (self.solution.model, *self.solution.weights());
        let mut jobs = self.solution.unserved().to_vec();
        jobs.retain(|&job| !model.jobs[job].need.is_optional());
        self.random.shuffle(&mut jobs);
        for sample in jobs.chunks(jobs.len() / SAMPLES + 1) {
            let routes = self.solution.routes().iter().map(|route| route.measures);
            let fleet = model.vehicles.len() as f64;
            let due = routes.clone().map(|route| route.arrival).sum::<f64>() / fleet;
            let duration = routes.map(|route| route.duration).sum::<f64>() / fleet;
            let steepening =
                STEEPENING * model.scales.time / (duration + model.scales.time.recip());
            self.solution.set_weights(Weights { due, steepening, ..usual });
            self.insert_all(sample.iter().copied(), deadline);
            self.solution.commit();
        }
        self.solution.set_weights(usual);
    }
}
