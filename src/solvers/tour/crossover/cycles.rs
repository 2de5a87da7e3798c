//! Finds the cycles in which two tours differ: an edge of the first, one of the second, and so on.

use super::ports::port;
use crate::search::Random;
use crate::solvers::tour::order::Order;

const UNSEEN: u32 = u32::MAX;

pub(super) struct Cycles {
    symmetric: bool,
    /// The ports by which the cycles leave along the first tour's edges, cycle after cycle.
    ports: Vec<usize>,
    ends: Vec<usize>,
    /// The walk so far: each node that it left, and to which side. Even steps are on the first tour.
    walk: Vec<(usize, usize)>,
    /// For each node, the step of the walk that left it on either tour.
    step_from: Vec<[u32; 2]>,
    /// For each node, a bit for each of its four edges that has been walked.
    walked: Vec<u8>,
    touched: Vec<usize>,
}

impl Cycles {
    pub fn new(size: usize, symmetric: bool) -> Self {
        Self {
            symmetric,
            ports: Vec::new(),
            ends: Vec::new(),
            walk: Vec::new(),
            step_from: vec![[UNSEEN; 2]; size],
            walked: vec![0; size],
            touched: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The first tour loses the edge at each of these ports, and joins its far end to the next.
    pub fn get(&self, index: usize) -> &[usize] {
        &self.ports[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// Finds about `wanted` cycles, or all if there are fewer, from a random place on.
    pub fn find(&mut self, tours: [&Order; 2], wanted: usize, random: &mut Random) {
        self.ports.clear();
        self.ends.clear();
        let (size, origin) = (tours[0].len(), random.below(tours[0].len()));
        let mut before = tours[0].previous(origin);
        let mut position_before = tours[1].position(before);
        for node in tours[0].lap_from(origin) {
            let position = tours[1].position(node);
            let apart = tours[1].wrap(position + size - position_before);
            if apart != 1 && (apart != size - 1 || !self.symmetric) {
                self.trace(tours, before, random);
                if self.len() >= wanted {
                    break;
                }
            }
            (before, position_before) = (node, position);
        }
        self.touched.drain(..).for_each(|node| self.walked[node] = 0);
    }

    /// Walks at random, and cuts off a cycle whenever the walk meets itself in step.
    fn trace(&mut self, tours: [&Order; 2], mut node: usize, random: &mut Random) {
        while let Some((side, next)) = self.way_on(tours, node, random) {
            let tour = self.walk.len() % 2;
            self.step_from[node][tour] = self.walk.len() as u32;
            self.walk.push((node, side));
            self.walked[node] |= bit(tour, side);
            self.walked[next] |= bit(tour, 1 - side);
            self.touched.push(node);
            node = next;
            let met = self.step_from[node][1 - tour];
            if met != UNSEEN {
                self.cut_off(tours[0], met as usize);
            }
        }
    }

    /// An edge from this node, on the tour whose turn it is, that is not shared and not yet walked.
    #[inline]
    fn way_on(
        &self,
        tours: [&Order; 2],
        node: usize,
        random: &mut Random,
    ) -> Option<(usize, usize)> {
        let tour = self.walk.len() % 2;
        let [own, other] =
            [tour, 1 - tour].map(|it| [tours[it].previous(node), tours[it].next(node)]);
        let is_free = |side: usize| {
            let is_usable = match self.symmetric {
                true => !other.contains(&own[side]),
                // Forwards on the first tour and backwards on the second, so nothing is reversed.
                false => side != tour && own[side] != other[side],
            };
            is_usable && self.walked[node] & bit(tour, side) == 0
        };
        let side = match (is_free(0), is_free(1)) {
            (false, false) => return None,
            (true, true) => random.below(2),
            (_, forwards) => usize::from(forwards),
        };
        Some((side, own[side]))
    }

    fn cut_off(&mut self, first: &Order, from_step: usize) {
        for (step, (node, side)) in (from_step..).zip(self.walk.drain(from_step..)) {
            self.step_from[node][step % 2] = UNSEEN;
            if step % 2 == 0 {
                self.ports.push(port(first.position(node), side));
            }
        }
        self.ends.push(self.ports.len());
    }
}

#[inline]
fn bit(tour: usize, side: usize) -> u8 {
    1 << (2 * tour + side)
}
