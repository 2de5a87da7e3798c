//! The rules that hold for each trip between refills: endurance and capacity.
//!
//! An agent may wait at a refill for as long as it likes, and that delays nothing that would not
//! have waited anyway. So a trip keeps its endurance exactly if its least duration does.

use super::{Load, Summary, Timing, larger, over};

/// A summary of part of one trip.
pub(in crate::solvers::fleet) trait Trip: Summary + Default {
    /// What the limit applies to.
    fn size(&self) -> f64;

    /// How much of that a refill does not take away.
    fn kept(&self) -> f64;
}

impl Trip for Timing {
    #[inline]
    fn size(&self) -> f64 {
        self.duration
    }

    #[inline]
    fn kept(&self) -> f64 {
        0.0
    }
}

impl Trip for Load {
    #[inline]
    fn size(&self) -> f64 {
        self.peak
    }

    #[inline]
    fn kept(&self) -> f64 {
        self.shipped
    }
}

/// A piece of route that refills may cut into trips. A route's end counts as a refill.
#[derive(Clone, Copy, Default)]
pub(in crate::solvers::fleet) struct Trips<S> {
    /// Up to the first refill, or the whole piece if it has none.
    pub first: S,
    /// From the last refill on.
    last: Option<S>,
    between: WholeTrips,
    limit: f64,
}

/// The trips that begin and end within a piece.
#[derive(Clone, Copy, Default)]
struct WholeTrips {
    /// How far they are over the limit in all, each taken by itself.
    excess: f64,
    /// The largest of them, counting what those before it kept.
    largest: f64,
    kept: f64,
}

impl<S: Trip> Trips<S> {
    #[inline]
    pub fn visit(stop: S, limit: f64) -> Self {
        Self { first: stop, last: None, between: WholeTrips::NONE, limit }
    }

    /// One trip ends with `landing`, and the next begins with `take_off`.
    #[inline]
    pub fn refill(landing: S, take_off: S, limit: f64) -> Self {
        Self { last: Some(take_off), ..Self::visit(landing, limit) }
    }

    /// How far a whole route's trips are over the limit, if it sets out with something `kept`
    /// already, and its first trip alone has an `extra`.
    ///
    /// The sum over the trips guides the search best, but it overlooks shipments that stay on board
    /// through a refill. The largest trip counts those, so the result is zero only if all is well.
    #[inline]
    pub fn excess(&self, kept: f64, extra: f64) -> f64 {
        let worst = over(kept + self.first.kept() + self.between.largest, self.limit);
        over(kept + extra + self.first.size(), self.limit) + larger(self.between.excess, worst)
    }
}

impl<S: Trip> Summary for Trips<S> {
    #[inline(always)]
    fn then(self, travel: f64, next: Self) -> Self {
        let Some(open) = self.last else {
            return Self { first: self.first.then(travel, next.first), ..next };
        };
        let joined = open.then(travel, next.first);
        if next.last.is_none() {
            return Self { last: Some(joined), ..self };
        }
        let (size, kept) = (joined.size(), joined.kept());
        let closed = WholeTrips { excess: over(size, self.limit), largest: size, kept };
        Self { last: next.last, between: self.between.then(closed).then(next.between), ..self }
    }
}

impl WholeTrips {
    const NONE: Self = Self { excess: 0.0, largest: f64::NEG_INFINITY, kept: 0.0 };

    #[inline(always)]
    fn then(self, next: Self) -> Self {
        Self {
            excess: self.excess + next.excess,
            largest: larger(self.largest, self.kept + next.largest),
            kept: self.kept + next.kept,
        }
    }
}
