//! The vector kernel. `docs/algorithms/qap.md` derives its formulas, with the same letters.
//!
//! A swap changes every other swap's price by a product of two differences, which is one pass
//! over the triangle. The swaps that share a facility with it need more, and one product of the
//! flows with a vector corrects them all.

use fearless_simd::{Simd, dispatch};

use super::lane::Lane;
use super::matrix::Aligned;
use super::terms::Terms;
use super::triangle::Triangle;
use super::{Swap, SwapTable};
use crate::search::Deadline;

pub(super) struct VectorTable<'a, T> {
    terms: &'a Terms<'a, T>,
    assignment: Vec<usize>,
    cost: i64,
    changes: Triangle<T>,
    /// The cheapest swap, if nothing has been barred or freed since the last pass.
    best: Option<Swap>,
    /// For each term, `a`: how the two swapped facilities' flows to each facility differ.
    flow_gaps: Vec<Aligned<T>>,
    /// For each term, `b`: how their distances to each facility differ.
    distance_gaps: Vec<Aligned<T>>,
    /// `B`: the sum of `b` over the terms.
    total_gaps: Aligned<T>,
    /// `g`: how much more each facility would cost on the one site than on the other.
    site_costs: Aligned<T>,
    scratch: Aligned<T>,
}

impl<'a, T: Lane> VectorTable<'a, T> {
    pub fn new(terms: &'a Terms<'a, T>) -> Self {
        let size = terms.problem.size;
        let row = || Aligned::zeros(size);
        Self {
            terms,
            assignment: Vec::new(),
            cost: 0,
            changes: Triangle::new(size),
            best: None,
            flow_gaps: terms.terms.iter().map(|_| row()).collect(),
            distance_gaps: terms.terms.iter().map(|_| row()).collect(),
            total_gaps: row(),
            site_costs: row(),
            scratch: row(),
        }
    }

    /// Adds to a facility's line all that comes of others moving to its site.
    #[inline(always)]
    fn fill_line<S: Simd>(&mut self, simd: S, facility: usize) {
        let site = self.assignment[facility];
        for (term, gaps) in self.terms.terms.iter().zip(&mut self.distance_gaps) {
            let distances = term.distances.row(site);
            for (gap, &other_site) in gaps.iter_mut().zip(&self.assignment) {
                *gap = distances[other_site];
            }
        }
        self.price_sites(simd, self.terms.own_distance(site));
        // The pair's own flow is counted once, on the line of the later facility.
        self.total_gaps[facility..].fill(T::default());
        let (g, total, line) = (&*self.site_costs, &*self.total_gaps, &mut *self.scratch);
        let [out, back] = self.terms.flows_both_ways(facility);
        for k in (0..line.len()).step_by(T::WIDTH) {
            let flow = T::load(simd, out, k) + T::load(simd, back, k);
            let amounts = T::load(simd, g, k) - g[facility] + flow * T::load(simd, total, k);
            T::store(amounts, line, k);
        }
        self.changes.add_to_line(simd, facility, line);
    }

    #[inline(always)]
    fn make_swap<S: Simd>(&mut self, simd: S, (r, s): Swap) {
        let change = self.changes.change((r, s));
        let sites = [self.assignment[r], self.assignment[s]];
        let pair_step = self.measure_gaps(simd, (r, s));
        let [here, there] = sites.map(|site| self.terms.own_distance(site));
        self.price_sites(simd, here.minus(there));

        // Swapping back undoes the change, whatever the pass is about to add to that cell.
        let reversal = T::wrap(-2 * change).minus(pair_step);
        self.correct_line::<S, false>(simd, (r, s), T::wrap(change), reversal);
        self.correct_line::<S, true>(simd, (s, r), T::wrap(change), T::default());
        for (a, b) in self.flow_gaps.iter().zip(&self.distance_gaps) {
            self.changes.pass(simd, a, b);
        }
        self.best = self.changes.lowest();
        self.assignment.swap(r, s);
        self.cost += change;
    }

    /// Fills `a` and `b`, and returns what the pass will add to the swap's own cell.
    #[inline(always)]
    fn measure_gaps<S: Simd>(&mut self, simd: S, (r, s): Swap) -> T {
        let mut pair_step = T::default();
        let gaps = self.flow_gaps.iter_mut().zip(&mut self.distance_gaps);
        for (term, (a, b)) in self.terms.terms.iter().zip(gaps) {
            let (a, b, by_site) = (&mut **a, &mut **b, &mut *self.scratch);
            let (site_r, site_s) = (self.assignment[r], self.assignment[s]);
            subtract(simd, term.distances.row(site_r), term.distances.row(site_s), by_site);
            subtract(simd, term.flows.row(r), term.flows.row(s), a);
            for (gap, &site) in b.iter_mut().zip(&self.assignment) {
                *gap = by_site[site];
            }
            pair_step = pair_step.plus(a[r].minus(a[s]).times(b[r].minus(b[s])));
        }
        pair_step
    }

    /// Fills `g` and `B` from `b`.
    #[inline(always)]
    fn price_sites<S: Simd>(&mut self, simd: S, own_distance: T) {
        let (g, total) = (&mut *self.site_costs, &mut *self.total_gaps);
        let own_flows = self.terms.own_flows.row(0);
        for k in (0..g.len()).step_by(T::WIDTH) {
            T::store(T::load(simd, own_flows, k) * own_distance, g, k);
            let mut sum = T::default().splat(simd);
            for b in &self.distance_gaps {
                sum += T::load(simd, b, k);
            }
            T::store(sum, total, k);
        }
        for (term, b) in self.terms.terms.iter().zip(&self.distance_gaps) {
            term.flows_times.add_product(simd, b, &mut self.scratch, g);
        }
    }

    /// Adds to the line of the swapped facility `u` what the pass will miss there.
    /// The gaps were measured from `u` to `v`, or else are `REVERSED`.
    #[inline(always)]
    fn correct_line<S: Simd, const REVERSED: bool>(
        &mut self,
        simd: S,
        (u, v): Swap,
        change: T,
        for_the_pair: T,
    ) {
        let (g, total, line) = (&*self.site_costs, &*self.total_gaps, &mut *self.scratch);
        let ([out_u, back_u], [out_v, back_v]) =
            (self.terms.flows_both_ways(u), self.terms.flows_both_ways(v));
        let undone = T::default().minus(change).splat(simd);
        let (g_v, total_u, total_v) = (g[v].splat(simd), total[u].splat(simd), total[v]);
        for k in (0..line.len()).step_by(T::WIDTH) {
            let flow_u = T::load(simd, out_u, k) + T::load(simd, back_u, k);
            let flow_v = T::load(simd, out_v, k) + T::load(simd, back_v, k);
            let shift = g_v - T::load(simd, g, k)
                + flow_u * (total_u - T::load(simd, total, k))
                + flow_v * total_v;
            T::store(if REVERSED { undone - shift } else { undone + shift }, line, k);
        }
        (line[u], line[v]) = (T::default(), for_the_pair);
        self.changes.add_to_line(simd, u, line);
    }
}

#[inline(always)]
fn subtract<T: Lane, S: Simd>(simd: S, one: &[T], other: &[T], differences: &mut [T]) {
    for k in (0..differences.len()).step_by(T::WIDTH) {
        T::store(T::load(simd, one, k) - T::load(simd, other, k), differences, k);
    }
}

impl<T: Lane> SwapTable for VectorTable<'_, T> {
    fn reset(&mut self, assignment: &[usize], deadline: &Deadline) -> Option<()> {
        assignment.clone_into(&mut self.assignment);
        self.cost = self.terms.problem.cost(assignment);
        self.best = None;
        self.changes.clear();
        for facility in 0..assignment.len() {
            if facility % 16 == 0 && deadline.has_passed() {
                return None;
            }
            dispatch!(self.terms.level, simd => self.fill_line(simd, facility));
        }
        Some(())
    }

    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn cost_after(&self, swap: Swap) -> i64 {
        self.cost + self.changes.change(swap)
    }

    fn swap(&mut self, swap: Swap) {
        dispatch!(self.terms.level, simd => self.make_swap(simd, swap));
    }

    fn set_barred(&mut self, swap: Swap, barred: bool) {
        self.changes.set_barred(swap, barred);
        self.best = None;
    }

    fn best_swap(&mut self) -> Option<Swap> {
        if self.best.is_none() {
            // A pass that adds nothing still finds the lowest cells.
            self.scratch.fill(T::default());
            let zeros = &self.scratch;
            dispatch!(self.terms.level, simd => self.changes.pass(simd, zeros, zeros));
            self.best = self.changes.lowest();
        }
        self.best
    }
}
