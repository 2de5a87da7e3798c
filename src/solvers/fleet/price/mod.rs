//! What a route costs. Each rule has a summary of a piece of route, two summaries merge in
//! constant time, and one function turns a whole route's measures into its price.

mod load;
mod summaries;
mod timing;
mod trips;
mod weights;

pub(super) use load::{Load, overload};
pub(super) use summaries::{Summaries, Summary};
pub(super) use timing::Timing;
pub(super) use trips::Trips;
pub(super) use weights::{BROKEN, Excess, Limit, Measures, Price, STRICT, Weights};

/// `f64::max` without its care for NaN, which the hot loops cannot afford and never meet.
#[inline(always)]
pub(super) fn larger(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}

#[inline(always)]
pub(super) fn smaller(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

/// By how much an amount is past its limit.
#[inline(always)]
pub(super) fn over(amount: f64, limit: f64) -> f64 {
    larger(amount - limit, 0.0)
}
