//! What is answered. Engines give sequences; this module alone turns them into times and a score.

mod score;
mod sequences;

pub(crate) use score::{Bound, Score, TOLERANCE};
pub(crate) use sequences::{Plan, Route, Visit};
