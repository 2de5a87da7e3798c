//! What the methods for several agents have in common.

mod legs;
pub(super) mod nodes;
#[cfg(test)]
pub(super) mod testing;
mod watch;

pub(super) use legs::Legs;
pub(super) use watch::Watch;
