//! What kind of matrix the legs come from.

use crate::problem::{RoutingProblem, Travel};
use crate::search::Random;

/// A larger matrix takes too long to compare with its transpose.
const MOST_COMPARED: usize = 2600;
/// A smaller problem is searched quickly enough without trusting its matrix.
const FEWEST_TRUSTED: usize = 50;
/// So many pairs of places are tried, each by way of every other.
const PAIRS: usize = 150;
/// What rounding may save on a leg, as a share of the mean way from a place to its nearest.
const ROUNDING: f64 = 0.5;

/// The distances and the durations, where they are given.
pub(super) fn tables(travel: &Travel) -> impl Iterator<Item = &[f64]> {
    [&travel.matrices.distances, &travel.matrices.durations]
        .into_iter()
        .flatten()
        .map(|cells| &cells[..])
}

pub(super) fn is_symmetric(travel: &Travel) -> bool {
    let size = travel.matrices.size;
    let is_mirrored = |cells: &[f64], row: usize| {
        (0..row).all(|column| cells[row * size + column] == cells[column * size + row])
    };
    size <= MOST_COMPARED
        && tables(travel).all(|cells| (0..size).all(|row| is_mirrored(cells, row)))
}

/// Whether going by way of a third place is notably shorter than going straight, as it is not in a
/// table of road distances. This goes by a sample, since it only steers the search.
pub(super) fn has_shortcuts(problem: &RoutingProblem) -> bool {
    let (size, mut random) = (problem.travel.matrices.size, Random::new(0));
    let pairs: Vec<_> = (0..PAIRS).map(|_| [random.below(size), random.below(size)]).collect();
    let has_shortcut = |cells: &[f64]| {
        let leg = |from: usize, to: usize| if from == to { 0.0 } else { cells[from * size + to] };
        let nearest = |from| {
            (0..size).map(|to| leg(from, to)).filter(|&leg| leg > 0.0).fold(f64::MAX, f64::min)
        };
        let rounding =
            ROUNDING * pairs.iter().map(|&[from, _]| nearest(from) / PAIRS as f64).sum::<f64>();
        let is_beaten = |&[from, to]: &[usize; 2]| {
            (0..size).any(|via| leg(from, via) + leg(via, to) + rounding < leg(from, to))
        };
        cells.iter().any(|cell| cell.is_infinite()) || pairs.iter().any(is_beaten)
    };
    problem.tasks.len() < FEWEST_TRUSTED || tables(&problem.travel).any(has_shortcut)
}
