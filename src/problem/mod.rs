//! What is asked. A problem that exists is valid: validation is its only constructor.

mod qap;
mod routing;
mod travel;

pub(crate) use qap::QapProblem;
pub(crate) use routing::{
    Agent, End, Objective, Precedence, Refill, RoutingProblem, Shipment, Task,
};
pub(crate) use travel::{Metric, Place, PlaceId, Travel};

/// A validated problem of either kind.
#[derive(Debug)]
pub(crate) enum Problem {
    Routing(RoutingProblem),
    Qap(QapProblem),
}
