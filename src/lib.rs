//! Sortie plans tours, fleets, cooperative missions and quadratic assignments.

mod plan;
mod problem;
mod search;
mod solvers;
