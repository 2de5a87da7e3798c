//! Good layouts that are kept apart from each other, less and less so as an epoch goes on.

use super::layout::{Layout, cross, distance, random_sites, with_random_swaps};
use super::shape::{Shape, Signature};
use crate::search::Random;

/// How often a structured problem's child is crossed by region rather than at random.
const REGIONAL_SHARE: f64 = 0.6;

pub(super) struct Population<'a> {
    pub shape: &'a Shape<'a>,
    /// Cheapest first.
    members: Vec<Member>,
    /// How many layouts have applied. The first, the founders, come from random assignments.
    applicants: usize,
    pub capacity: usize,
    /// A newcomer whose signature differs this little from a member's competes with it.
    pub spacing: f32,
}

struct Member {
    oriented: Vec<usize>,
    cost: i64,
    signature: Signature,
}

impl<'a> Population<'a> {
    pub fn new(shape: &'a Shape) -> Self {
        Self { shape, members: Vec::new(), applicants: 0, capacity: 1, spacing: 0.0 }
    }

    /// The start of a new walk.
    pub fn breed(&self, random: &mut Random) -> Vec<usize> {
        let size = self.shape.size;
        if self.applicants < self.capacity {
            return random_sites(size, random);
        }
        let parents = self.choose_parents(random).map(|parent| &parent.oriented[..]);
        let child = if !self.shape.is_uniform && random.chance(REGIONAL_SHARE) {
            // One parent's facilities around some site, and the other's everywhere else.
            let from_centre = self.shape.distances_from(random.below(size));
            let radius = from_centre[random.below(size)];
            let is_outside = |facility: usize| from_centre[parents[0][facility]] > radius;
            cross(parents, random, |facility, _| usize::from(is_outside(facility)))
        } else {
            cross(parents, random, |_, random| random.below(2))
        };
        // A child that is nearly one of its parents would walk straight back to it.
        let nearest = distance(&child, parents[0]).min(distance(&child, parents[1]));
        let swaps = random.between(6, size / 10 + 14).saturating_sub(nearest).div_ceil(2);
        self.shape.orient(with_random_swaps(&child, swaps, random))
    }

    /// Any member, and the more alike of two others: strangers seldom have a good child.
    fn choose_parents(&self, random: &mut Random) -> [&Member; 2] {
        let count = self.members.len();
        let first = random.below(count);
        let [one, other] = [(); 2].map(|()| random.other_than(first, count));
        let [first, one, other] = [first, one, other].map(|rank| &self.members[rank]);
        let gap = |mate: &Member| self.shape.difference(&first.signature, &mate.signature);
        [first, if gap(one) <= gap(other) { one } else { other }]
    }

    /// Takes a layout in place of its rivals, unless one of them is at least as good.
    pub fn admit(&mut self, Layout { sites, cost }: Layout) {
        self.applicants += 1;
        let rank = self.members.partition_point(|member| member.cost <= cost);
        if rank >= self.capacity {
            return;
        }
        let oriented = self.shape.orient(sites);
        let signature = self.shape.signature(&oriented);
        let is_rival =
            |member: &Member| self.shape.difference(&member.signature, &signature) <= self.spacing;
        if self.members[..rank].iter().any(is_rival) {
            return;
        }
        self.members.retain(|member| !is_rival(member));
        self.members.insert(rank, Member { oriented, cost, signature });
        self.members.truncate(self.capacity);
    }
}
