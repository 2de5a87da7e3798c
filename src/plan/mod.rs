//! What is answered. Engines give sequences; this module alone turns them into times and a score.

mod assessment;
mod left_out;
mod loads;
mod resemblance;
mod rules;
mod score;
mod sequences;
mod timing;
mod violation;

pub(crate) use assessment::{Assessment, score, score_routes};
pub(crate) use left_out::{Excuse, LeftOut, explain_left_out};
pub(crate) use resemblance::resemble;
pub(crate) use score::{Bound, Score, TOLERANCE};
pub(crate) use sequences::{Plan, Route, Visit};
pub(crate) use timing::{Point, Timeline, Wait};
pub(crate) use violation::{Rule, Violation, figure};

#[cfg(test)]
mod tests;
