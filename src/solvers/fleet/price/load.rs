//! One kind of load along a piece of route.

use super::{Summary, larger, over};
use crate::solvers::fleet::model::{Model, Vehicle};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Load {
    /// Brought from the trip's start.
    pub delivered: f64,
    /// Taken on to the trip's end.
    pub collected: f64,
    /// Shipments picked up less shipments dropped.
    pub shipped: f64,
    /// The most that is on board within the piece, counting only the piece's own loads.
    pub peak: f64,
}

impl Load {
    #[inline]
    pub fn visit(delivered: f64, collected: f64, shipped: f64) -> Self {
        Self { delivered, collected, shipped, peak: delivered.max(collected + shipped) }
    }
}

impl Summary for Load {
    #[inline]
    fn then(self, _travel: f64, next: Self) -> Self {
        Self {
            delivered: self.delivered + next.delivered,
            collected: self.collected + next.collected,
            shipped: self.shipped + next.shipped,
            peak: larger(self.peak + next.delivered, self.collected + self.shipped + next.peak),
        }
    }
}

/// How far a vehicle is over its capacities, in typical loads, given the peak of each kind.
#[inline(always)]
pub(in crate::solvers::fleet) fn overload(
    model: &Model,
    vehicle: &Vehicle,
    peak: impl Fn(usize) -> f64,
) -> f64 {
    let mut overload = 0.0;
    for (kind, (&capacity, scale)) in vehicle.capacity.iter().zip(&model.scales.loads).enumerate() {
        overload += over(peak(kind), capacity) * scale;
    }
    overload
}
