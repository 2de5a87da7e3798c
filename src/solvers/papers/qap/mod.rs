//! The four methods for quadratic assignment that Misevičius, Lenkevičius and Rubliauskas compare
//! their own with in Tables 2 and 3. `docs/papers/qap.md` lists the choices made.

pub(crate) mod annealing;
mod departures;
pub(crate) mod genetic;
pub(crate) mod reactive_tabu;
pub(crate) mod robust_tabu;
pub(super) mod walker;
