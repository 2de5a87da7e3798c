//! An assignment with its cost, and the ways to make new assignments from old ones.

use super::table::{Swap, SwapTable};
use crate::problem::QapProblem;
use crate::search::Random;

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// The site of each facility.
    pub sites: Vec<usize>,
    pub cost: i64,
}

impl Layout {
    pub fn new(problem: &QapProblem, sites: Vec<usize>) -> Self {
        Self { cost: problem.cost(&sites), sites }
    }

    pub fn of(table: &dyn SwapTable) -> Self {
        Self { sites: table.assignment().to_vec(), cost: table.cost() }
    }

    /// Becomes the table's assignment if that is cheaper, and says whether it did.
    pub fn keep_better(&mut self, table: &dyn SwapTable) -> bool {
        let better = table.cost() < self.cost;
        if better {
            self.cost = table.cost();
            self.sites.copy_from_slice(table.assignment());
        }
        better
    }
}

/// The number of facilities that two assignments put on different sites.
pub(crate) fn distance(one: &[usize], other: &[usize]) -> usize {
    one.iter().zip(other).filter(|(one, other)| one != other).count()
}

pub(crate) fn random_sites(size: usize, random: &mut Random) -> Vec<usize> {
    let mut sites = Vec::from_iter(0..size);
    random.shuffle(&mut sites);
    sites
}

/// Two different numbers below `size`, which is at least two.
pub(crate) fn random_swap(size: usize, random: &mut Random) -> Swap {
    let one = random.below(size);
    (one, random.other_than(one, size))
}

pub(crate) fn with_random_swaps(sites: &[usize], count: usize, random: &mut Random) -> Vec<usize> {
    let mut sites = sites.to_vec();
    for _ in 0..count {
        let (one, other) = random_swap(sites.len(), random);
        sites.swap(one, other);
    }
    sites
}

/// Each facility takes its site in its `favourite` parent, or else in the other, or if both are
/// taken, any that is left. So whatever the parents agree on is kept.
pub(crate) fn cross(
    parents: [&[usize]; 2],
    random: &mut Random,
    favourite: impl Fn(usize, &mut Random) -> usize,
) -> Vec<usize> {
    let size = parents[0].len();
    let (mut child, mut taken) = (vec![0; size], vec![false; size]);
    let favourites = Vec::from_iter((0..size).map(|facility| favourite(facility, random)));
    let mut homeless = random_sites(size, random);
    for choice in 0..2 {
        homeless.retain(|&facility| {
            child[facility] = parents[favourites[facility] ^ choice][facility];
            std::mem::replace(&mut taken[child[facility]], true)
        });
    }
    for (facility, site) in homeless.into_iter().zip((0..size).filter(|&site| !taken[site])) {
        child[facility] = site;
    }
    child
}
