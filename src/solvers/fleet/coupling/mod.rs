//! Timing for routes that wait on each other.
//!
//! The plan is a graph of route arcs and precedence arcs, in which a team's task is one node on
//! several routes. [`Timetable`] times that graph exactly. [`Paths`] keeps the longest paths to
//! and from each stop, which price an insertion in constant time, and [`Reach`] finds the
//! positions at which an insertion cannot close a cycle.

mod paths;
mod reach;
mod slip;
mod timetable;

pub(super) use paths::{Paths, Ties};
pub(super) use reach::Reach;
pub(super) use timetable::Timetable;
