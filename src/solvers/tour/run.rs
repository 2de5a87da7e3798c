//! A search on one graph: its best tour, its best bound, and how much of the budget is left.

use super::graph::Graph;
use super::order::Tour;
use crate::plan::{Bound, Plan, Score};
use crate::search::Search;

/// The share of the budget after which a search that has no full plan makes way for another.
const SHARE_WITHOUT_PLAN: f64 = 0.25;
/// The share of the budget for a model that may miss the best plan.
const PROVISIONAL_SHARE: f64 = 0.8;

/// Fractional lengths that differ by less than this share are the same, as sums of floats go.
const ROUNDING: f64 = 1e-12;

pub(super) struct Run<'a, 's> {
    pub graph: &'a Graph<'a>,
    pub search: &'a mut Search<'s>,
    pub best: Tour,
    is_offered: bool,
    /// No tour costs less.
    floor: i64,
    is_solved: bool,
    /// The share of the budget and the iterations that were used when the pace was last reset.
    paced_from: (f64, u64),
}

impl<'a, 's> Run<'a, 's> {
    pub fn new(graph: &'a Graph<'a>, best: Tour, search: &'a mut Search<'s>) -> Self {
        let paced_from = (search.share_used(), search.iterations());
        Self {
            graph,
            search,
            best,
            is_offered: true,
            floor: i64::MIN / 2,
            is_solved: false,
            paced_from,
        }
    }

    pub fn is_over(&mut self) -> bool {
        let share = self.search.share_used();
        self.is_solved
            || self.search.should_stop()
            || self.needs_finer_scale()
            || !self.has_plan() && share > SHARE_WITHOUT_PLAN
            || self.graph.costs.model.is_provisional && share > PROVISIONAL_SHARE
    }

    /// Whether to stop as soon as more effort seems unlikely to help.
    pub fn ends_when_stalled(&self) -> bool {
        self.search.ends_when_stalled() || !self.has_plan() || self.graph.costs.model.is_provisional
    }

    /// Whether the best tour is so much shorter than the first that rounding could mislead.
    pub fn needs_finer_scale(&self) -> bool {
        let costs = &self.graph.costs;
        let is_coarse = !costs.are_whole && self.best.cost + costs.shift < costs.scale.closed >> 7;
        is_coarse && !self.is_solved && self.length() > 1e-280
    }

    /// Counts work that has been done, as far as the budget has room for it.
    pub fn count(&mut self, iterations: usize) {
        self.search.count((iterations as u64).min(self.search.iterations_left()));
    }

    /// As many of the wanted iterations as the budget's count allows.
    pub fn allow(&self, iterations: usize) -> usize {
        (iterations as u64).min(self.search.iterations_left()) as usize
    }

    /// Forgets how fast iterations have been so far, since another kind of work begins.
    pub fn reset_pace(&mut self) {
        self.paced_from = (self.search.share_used(), self.search.iterations());
    }

    /// The share of the whole budget that this run has left.
    pub fn share_left(&mut self) -> f64 {
        let end = if self.graph.costs.model.is_provisional { PROVISIONAL_SHARE } else { 1.0 };
        (end - self.search.share_used()).max(0.0)
    }

    /// About how many more iterations there is time for, at their recent pace.
    pub fn iterations_left(&mut self) -> f64 {
        let counted = self.search.iterations_left() as f64;
        let done = (self.search.iterations() - self.paced_from.1) as f64;
        let spent = self.search.share_used() - self.paced_from.0;
        if spent > 0.0 && done > 0.0 {
            counted.min(self.share_left() * done / spent)
        } else {
            counted
        }
    }

    /// Keeps the tour if it is the best so far.
    pub fn record(&mut self, tour: &Tour) {
        if tour.cost < self.best.cost {
            self.best.clone_from(tour);
            self.is_offered = false;
            self.search.note_improvement();
            self.settle();
        }
        self.offer_if_due();
    }

    pub fn offer_if_due(&mut self) {
        let estimate = self.plan_cost(self.graph.costs.least_length(self.best.cost));
        if !self.is_offered && self.search.offer_is_due(&Score::of_length(estimate)) {
            self.offer();
        }
    }

    pub fn offer(&mut self) {
        if !std::mem::replace(&mut self.is_offered, true) {
            let routes = self.graph.costs.model.routes_of(&self.nodes());
            self.search.offer(Plan::Routes(routes));
        }
    }

    /// Takes note that no tour costs less than this.
    pub fn raise_floor(&mut self, floor: i64) {
        let costs = &self.graph.costs;
        self.floor = self.floor.max(floor);
        if !costs.is_open(self.floor) {
            self.is_solved = true;
        } else if costs.model.is_faithful() && self.floor + costs.shift > 0 {
            let bound = self.plan_cost(costs.least_length(self.floor));
            // The plan's own cost is summed in another order, and may round the other way.
            let margin = if bound.fract() == 0.0 { 0.0 } else { bound.abs() * 1e-12 };
            self.search.prove_bound(Bound::Cost(bound - margin));
        }
        self.settle();
    }

    /// The lowest floor that would prove the best tour to be optimal in the caller's numbers.
    pub fn cutoff(&self) -> i64 {
        let costs = &self.graph.costs;
        if !self.has_plan() {
            return costs.scale.closed - costs.shift;
        }
        let length = self.length();
        (length * costs.scale.factor).ceil() as i64 - self.indifference(length) - costs.shift
    }

    /// The largest difference in cost that cannot hide a shorter tour than one of this length.
    fn indifference(&self, length: f64) -> i64 {
        let costs = &self.graph.costs;
        match costs.are_whole {
            true => costs.scale.cost_of_length(1.0) - 1,
            false => costs.scale.cost_of_length(length * ROUNDING),
        }
    }

    /// Ends the run if the floor has met the best tour.
    fn settle(&mut self) {
        let costs = &self.graph.costs;
        let is_close =
            self.best.cost - self.floor <= self.indifference(costs.least_length(self.best.cost));
        if is_close
            && self.has_plan()
            && !costs.model.has_ties_to_break()
            && self.floor >= self.cutoff()
        {
            self.is_solved = true;
            self.offer();
            super::proof::claim(costs.model, self.search);
        }
    }

    fn has_plan(&self) -> bool {
        self.graph.costs.is_open(self.best.cost)
    }

    fn nodes(&self) -> Vec<usize> {
        self.graph.costs.model.travelled(&self.best.order, self.graph.costs.symmetric)
    }

    fn length(&self) -> f64 {
        self.graph.costs.model.total(&self.nodes()).length
    }

    fn plan_cost(&self, length: f64) -> f64 {
        let (offset, speed) = self.graph.costs.model.offset_and_speed;
        offset + length / speed
    }
}
