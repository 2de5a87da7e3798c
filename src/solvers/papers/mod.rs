//! Published methods, each written to be read beside its paper.

pub(super) mod iterated_tabu;
pub(super) mod mission;
pub(super) mod multi_depot;
pub(super) mod orienteering;
pub(super) mod qap;
mod shared;
pub(super) mod tours;
