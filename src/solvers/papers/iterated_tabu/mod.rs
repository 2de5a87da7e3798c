//! Misevičius, Lenkevičius and Rubliauskas, "Iterated tabu search: an improvement to standard
//! tabu search" (2006): one frame, and its steps for each of the paper's two problems.

mod frame;
pub(crate) mod qap;
pub(crate) mod tour;
