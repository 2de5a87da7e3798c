//! What every method shares: its budget, the incumbent, random numbers and threads.

mod budget;
mod deadline;
mod random;
mod run;
mod threads;

pub(crate) use budget::{Stop, StopReason, Target};
pub use deadline::Cancel;
pub(crate) use deadline::Deadline;
pub(crate) use random::Random;
pub(crate) use run::{Incumbent, Search};
pub(crate) use threads::in_parallel;
