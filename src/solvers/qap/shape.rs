//! What kind of problem this is, as far as breeding needs to know.
//!
//! Files give the two matrices in either order, and exchanging them only inverts the assignment.
//! Here the more uneven one is taken for the flows, and assignments are *oriented* to match.

use super::layout::{random_sites, random_swap};
use crate::problem::QapProblem;
use crate::search::Random;

/// Flows whose deviation exceeds their mean by this factor are dominated by a few of them.
const DOMINANCE: f64 = 1.0;
/// The squared correlation between rows, above chance, that shows a geometry in the distances.
const CORRELATION: f64 = 0.08;
const SAMPLED_ROW_PAIRS: usize = 200;
const PROBES_PER_FACILITY: usize = 4;

pub(super) struct Shape<'a> {
    pub size: usize,
    /// Whether both matrices look like independent noise.
    pub is_uniform: bool,
    exchanged: bool,
    distances: &'a [i64],
    /// Pairs of facilities, drawn in proportion to their flow.
    probes: Vec<(usize, usize)>,
    /// The mean difference between the signatures of unrelated assignments.
    unrelated: f32,
}

/// The distance across each probe. Mirror images and exchanged twins have the same signature,
/// and moving a facility to a site close by alters it little.
pub(super) struct Signature(Vec<f32>);

impl<'a> Shape<'a> {
    pub fn new(problem: &'a QapProblem, random: &mut Random) -> Self {
        let size = problem.size;
        let [first, second] = [&problem.flows, &problem.distances].map(|cells| unevenness(cells));
        let exchanged = second > first;
        let (flows, distances) = match exchanged {
            true => (&problem.distances, &problem.flows),
            false => (&problem.flows, &problem.distances),
        };
        let is_uniform = first.max(second) < DOMINANCE
            && [flows, distances].iter().all(|cells| !rows_correlate(cells, size, random));
        let probes = draw_probes(flows, size, random);
        let mut shape = Self { size, is_uniform, exchanged, distances, probes, unrelated: 1.0 };
        let mut stranger = || shape.signature(&random_sites(size, random));
        let differences = (0..8).map(|_| shape.difference(&stranger(), &stranger()));
        shape.unrelated = (differences.sum::<f32>() / 8.0).max(f32::MIN_POSITIVE);
        shape
    }

    /// Turns an assignment to the orientation used here, or back.
    pub fn orient(&self, sites: Vec<usize>) -> Vec<usize> {
        if !self.exchanged {
            return sites;
        }
        let mut inverse = vec![0; self.size];
        for (facility, site) in sites.into_iter().enumerate() {
            inverse[site] = facility;
        }
        inverse
    }

    pub fn distances_from(&self, site: usize) -> &[i64] {
        &self.distances[site * self.size..][..self.size]
    }

    pub fn signature(&self, oriented: &[usize]) -> Signature {
        let across =
            |&(from, to): &(usize, usize)| self.distances_from(oriented[from])[oriented[to]];
        Signature(self.probes.iter().map(|probe| across(probe) as f32).collect())
    }

    /// From 0 for equivalent assignments to about 1 for unrelated ones.
    pub fn difference(&self, one: &Signature, other: &Signature) -> f32 {
        // Eight separate sums let the compiler use vectors without reordering any addition.
        let mut sums = [0.0; 8];
        for (one, other) in one.0.as_chunks::<8>().0.iter().zip(other.0.as_chunks::<8>().0) {
            sums = std::array::from_fn(|lane| sums[lane] + (one[lane] - other[lane]).abs());
        }
        sums.iter().sum::<f32>() / self.unrelated
    }
}

/// The standard deviation of the cells' sizes over their mean.
fn unevenness(cells: &[i64]) -> f64 {
    let sizes = cells.iter().map(|&cell| (cell as f64).abs());
    let (sum, squares) = sizes.fold((0.0, 0.0), |sums, size| (sums.0 + size, sums.1 + size * size));
    (squares * cells.len() as f64 / (sum * sum).max(1.0) - 1.0).max(0.0).sqrt()
}

fn rows_correlate(cells: &[i64], size: usize, random: &mut Random) -> bool {
    let centred = |row: usize| {
        let cells = cells[row * size..][..size].iter().map(|&cell| cell as f64);
        let mean = cells.clone().sum::<f64>() / size as f64;
        Vec::from_iter(cells.map(|cell| cell - mean))
    };
    let dot = |one: &[f64], other: &[f64]| one.iter().zip(other).map(|(x, y)| x * y).sum::<f64>();
    let squared_correlations = (0..SAMPLED_ROW_PAIRS).map(|_| {
        let (one, other) = random_swap(size, random);
        let (one, other) = (centred(one), centred(other));
        dot(&one, &other).powi(2) / (dot(&one, &one) * dot(&other, &other)).max(f64::MIN_POSITIVE)
    });
    squared_correlations.sum::<f64>() / SAMPLED_ROW_PAIRS as f64 > CORRELATION + 1.0 / size as f64
}

/// Takes a cell each time that the running total of flow passes another equal step.
fn draw_probes(flows: &[i64], size: usize, random: &mut Random) -> Vec<(usize, usize)> {
    let count = (PROBES_PER_FACILITY * size).next_multiple_of(8);
    let weights = flows.iter().map(|&flow| (flow as f64).abs());
    let step = weights.clone().sum::<f64>().max(1.0) / count as f64;
    let mut probes = Vec::with_capacity(count);
    let mut until_next = step * random.fraction();
    for (cell, weight) in weights.enumerate() {
        until_next -= weight;
        while until_next < 0.0 {
            probes.push((cell / size, cell % size));
            until_next += step;
        }
    }
    probes
}
