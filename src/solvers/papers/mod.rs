//! Published methods, each written to be read beside its paper.

pub(super) mod iterated_tabu;
pub(super) mod qap;
