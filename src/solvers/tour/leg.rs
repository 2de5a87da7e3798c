//! A leg, or a sum of legs, in the caller's numbers.

use std::ops::Add;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leg {
    /// What the objective counts: the distance, or the time where that is not in step with it.
    pub length: f64,
    /// What decides between equal lengths.
    pub distance: f64,
}

impl Leg {
    pub const FREE: Self = Self { length: 0.0, distance: 0.0 };
    pub const CLOSED: Self = Self { length: f64::INFINITY, distance: f64::INFINITY };

    /// Whether it is shorter by more than rounding, or as long and covers less distance.
    #[inline]
    pub fn beats(self, other: Self) -> bool {
        let is_less = |one: f64, other: f64| one * (1.0 + 1e-14) < other;
        is_less(self.length, other.length)
            || !is_less(other.length, self.length) && is_less(self.distance, other.distance)
    }
}

impl Add for Leg {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { length: self.length + other.length, distance: self.distance + other.distance }
    }
}
