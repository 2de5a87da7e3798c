//! The way from the caller's numbers to integers and back.

use crate::solvers::tour::leg::Leg;

/// The weight of distance beside length, where it only breaks ties.
const TIE_WEIGHT: f64 = 1.0 / (1u64 << 28) as f64;

/// Costs are rounded down, so a bound on them is a bound on the true lengths.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// The cost of a unit of length: a power of two, so that whole lengths stay exact.
    pub factor: f64,
    /// The cost of a leg that is closed, or far longer than a tour that is already known.
    pub closed: i64,
    /// The cost of a unit of distance, and the most that it adds to one leg.
    tie_factor: f64,
    pub tie_limit: f64,
}

impl Scale {
    /// The finest scale for tours up to `longest` at which no sum over `size` nodes overflows.
    pub fn new(size: usize, longest: Leg, breaks_ties: bool) -> Self {
        let closed = (1i64 << 60) / size.next_power_of_two() as i64;
        let room = closed as f64 / 2.0;
        let length = if longest.length > 0.0 { longest.length } else { 1.0 };
        let factor = (room / length).log2().floor().min(1000.0).exp2();
        let tie_limit = if breaks_ties { room * TIE_WEIGHT } else { 0.0 };
        Self { factor, closed, tie_factor: tie_limit / longest.distance.max(1e-200), tie_limit }
    }

    #[inline]
    pub fn cost_of_length(&self, length: f64) -> i64 {
        ((length * self.factor) as i64).min(self.closed)
    }

    #[inline]
    pub fn cost(&self, leg: Leg) -> i64 {
        let tie = (leg.distance * self.tie_factor).min(self.tie_limit);
        (self.cost_of_length(leg.length) + tie as i64).min(self.closed)
    }
}
