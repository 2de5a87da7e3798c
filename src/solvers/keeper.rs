//! Verifies every plan that an engine offers, and keeps the best.

use std::sync::Arc;

use crate::plan::{self, Bound, Plan, Score};
use crate::problem::Problem;
use crate::search::Incumbent;

/// A valid plan and when it was found. A clone shares the plan.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    pub plan: Arc<Plan>,
    pub score: Score,
    pub bound: Option<Bound>,
    pub optimal: bool,
    pub seconds: f64,
    pub iterations: u64,
}

pub(crate) struct Keeper<'a> {
    problem: &'a Problem,
    best: Option<Snapshot>,
    bound: Option<Bound>,
    on_improvement: Option<&'a mut dyn FnMut(&Snapshot)>,
}

impl<'a> Keeper<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, best: None, bound: None, on_improvement: None }
    }

    pub fn reporting_to(self, on_improvement: &'a mut dyn FnMut(&Snapshot)) -> Self {
        Self { on_improvement: Some(on_improvement), ..self }
    }

    pub fn into_best(self) -> Option<Snapshot> {
        self.best.map(|best| Snapshot { bound: self.bound, ..best })
    }
}

impl Incumbent for Keeper<'_> {
    fn offer(&mut self, plan: Plan, seconds: f64, iterations: u64) -> Option<Score> {
        let score = plan::score(self.problem, &plan)?;
        if self.best.as_ref().is_none_or(|best| score.is_better_than(&best.score)) {
            let (plan, bound) = (Arc::new(plan), self.bound);
            let best = self.best.insert(Snapshot {
                plan,
                score,
                bound,
                optimal: false,
                seconds,
                iterations,
            });
            if let Some(on_improvement) = &mut self.on_improvement {
                on_improvement(best);
            }
        }
        Some(score)
    }

    fn best(&self) -> Option<(&Plan, Score)> {
        self.best.as_ref().map(|best| (&*best.plan, best.score))
    }

    /// Keeps the tighter of two bounds on the same thing.
    fn set_bound(&mut self, bound: Bound) {
        self.bound = Some(match (self.bound, bound) {
            (Some(Bound::Cost(old)), Bound::Cost(new)) => Bound::Cost(old.max(new)),
            (Some(Bound::QapCost(old)), Bound::QapCost(new)) => Bound::QapCost(old.max(new)),
            _ => bound,
        });
    }
}
