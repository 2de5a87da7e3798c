//! What is asked. A problem that exists is valid: validation is its only constructor.

mod fault;
mod feature;
pub(crate) mod input;
mod kinds;
mod qap;
mod routing;
mod travel;
mod validate;

pub use fault::Fault;
pub(crate) use fault::{Faults, Pointer, enclosing, quoted};
pub(crate) use feature::Feature;
pub(crate) use qap::QapProblem;
pub(crate) use routing::{
    Agent, Cargo, End, FirstTrip, Objective, Precedence, Refill, RoutingProblem, Shipment, Task,
    amount,
};
pub(crate) use travel::{Coordinates, Metric, Place, PlaceId, Travel};

/// A validated problem of either kind.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a job has just one")]
pub(crate) enum Problem {
    Routing(RoutingProblem),
    Qap(QapProblem),
}
