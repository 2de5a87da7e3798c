//! A moment that keeps its precision far from zero.

use std::ops::{Add, Sub};

/// A sum of two floats. One float near today's Unix time rounds by 1e-7 at every step of a route,
/// which would soon add up to more than a limit forgives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Time {
    coarse: f64,
    fine: f64,
}

impl Time {
    pub fn at(moment: f64) -> Self {
        Self { coarse: moment, fine: 0.0 }
    }

    pub fn value(self) -> f64 {
        self.coarse + self.fine
    }

    pub fn min(self, other: Self) -> Self {
        if other - self < 0.0 { other } else { self }
    }

    pub fn max(self, other: Self) -> Self {
        if other - self > 0.0 { other } else { self }
    }

    pub fn is_finite(self) -> bool {
        self.coarse.is_finite()
    }
}

impl Add<f64> for Time {
    type Output = Self;

    /// Knuth's two-sum, which recovers what the addition rounded off. Both terms must be finite.
    fn add(self, span: f64) -> Self {
        let coarse = self.coarse + span;
        let added = coarse - self.coarse;
        let lost = (self.coarse - (coarse - added)) + (span - added);
        Self { coarse, fine: self.fine + lost }
    }
}

impl Sub for Time {
    type Output = f64;

    fn sub(self, earlier: Self) -> f64 {
        (self.coarse - earlier.coarse) + (self.fine - earlier.fine)
    }
}
