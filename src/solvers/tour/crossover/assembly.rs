//! Builds a child on paper: a parent with some edges exchanged, and its subtours joined up again.
//!
//! The work depends on how many edges change, not on the length of the tour.

use super::ports::{facing, port};
use crate::solvers::tour::graph::Graph;
use crate::solvers::tour::order::{Order, Piece};

const UNLABELLED: usize = usize::MAX;
/// In a long subtour, a way out is sought only this many nodes from each of its new edges.
const SIGHT: usize = 25;

/// A stretch of the parent that is still whole, from position `first` to `last`.
#[derive(Clone, Copy, Debug)]
struct Segment {
    first: usize,
    last: usize,
    subtour: usize,
}

/// Joins two ports, and also the ports to which they were joined.
#[derive(Clone, Copy, Debug)]
struct Bridge {
    ports: [usize; 2],
    cost: i64,
}

pub(super) struct Assembly<'a> {
    graph: &'a Graph<'a>,
    /// The port to which each port is joined.
    mates: Vec<u32>,
    /// In the parent's order, which they cover.
    segments: Vec<Segment>,
    /// The nodes in each subtour. One that has been joined to another has none.
    sizes: Vec<usize>,
    /// How much cheaper the child is than its parent.
    pub gain: i64,
}

impl<'a> Assembly<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mates = (0..2 * graph.size()).map(|port| facing(port, graph.size()) as u32).collect();
        Self { graph, mates, segments: Vec::new(), sizes: Vec::new(), gain: 0 }
    }

    /// What a cycle's edges save, before any subtour is mended.
    pub fn gain_of(&self, parent: &Order, cycle: &[usize]) -> i64 {
        let cost =
            |from: usize, to: usize| self.graph.costs.get(parent.at(from / 2), parent.at(to / 2));
        let far_ends = cycle.iter().map(|&port| facing(port, parent.len()));
        let followers = cycle[1..].iter().chain(&cycle[..1]);
        let edges = cycle.iter().zip(far_ends).zip(followers);
        edges.map(|((&port, far), &next)| cost(port, far) - cost(next, far)).sum()
    }

    /// Starts anew from the parent, with the edges of these cycles exchanged for this gain.
    pub fn exchange<'c>(&mut self, cycles: impl Iterator<Item = &'c [usize]>, gain: i64) {
        let size = self.graph.size();
        for Segment { first, last, .. } in self.segments.drain(..) {
            for port in [port(first, 0), port(last, 1)] {
                self.mates[port] = facing(port, size) as u32;
            }
        }
        let segment = |first| Segment { first, last: size - 1, subtour: UNLABELLED };
        self.segments.push(segment(0));
        for cycle in cycles {
            for (&port, &next) in cycle.iter().zip(cycle[1..].iter().chain(&cycle[..1])) {
                self.join(facing(port, size), next);
                self.segments.push(segment(self.position_after(port)));
            }
        }
        self.segments.sort_unstable_by_key(|segment| segment.first);
        self.segments.dedup_by_key(|segment| segment.first);
        for index in 1..self.segments.len() {
            self.segments[index - 1].last = self.segments[index].first - 1;
        }
        self.gain = gain;
    }

    /// Joins the subtours, smallest first. Gives up once the gain is down to `least`.
    pub fn mend(&mut self, parent: &Order, least: i64) -> bool {
        if self.gain <= least {
            return false;
        }
        self.label_subtours();
        for _ in 1..self.sizes.len() {
            let subtours = (0..self.sizes.len()).filter(|&subtour| self.sizes[subtour] > 0);
            let smallest = subtours.min_by_key(|&subtour| self.sizes[subtour]).unwrap_or(0);
            let Some(Bridge { ports, cost }) =
                self.cheapest_bridge(parent, smallest, self.gain - least)
            else {
                return false;
            };
            let mates = ports.map(|port| self.mate(port));
            ports.into_iter().for_each(|port| self.cut(port));
            self.join(ports[0], ports[1]);
            self.join(mates[0], mates[1]);
            self.gain -= cost;
            let other = self.subtour_at(ports[1] / 2);
            self.sizes[other] += std::mem::take(&mut self.sizes[smallest]);
            for segment in self.segments.iter_mut().filter(|segment| segment.subtour == smallest) {
                segment.subtour = other;
            }
        }
        true
    }

    #[inline]
    fn subtour_at(&self, position: usize) -> usize {
        self.segments[self.segment_at(position)].subtour
    }

    /// Each edge that the child has lost with the one that it has in its place, from port to port.
    pub fn changes(&self) -> impl Iterator<Item = [usize; 3]> {
        let ends = self.segments.iter().flat_map(|it| [port(it.first, 0), port(it.last, 1)]);
        ends.map(|port| [port, facing(port, self.graph.size()), self.mate(port)])
            .filter(|[_, before, now]| before != now)
    }

    /// The mended child, as pieces of its parent.
    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        let entries = std::iter::successors(Some(0), |&entry| Some(self.cross(entry).1));
        entries.take(self.segments.len()).map(|entry| {
            let Segment { first, last, .. } = self.segments[self.segment_at(entry / 2)];
            Piece { first, len: last + 1 - first, reversed: entry % 2 == 1 }
        })
    }

    fn label_subtours(&mut self) {
        self.sizes.clear();
        for index in 0..self.segments.len() {
            let (mut entry, mut size) = (port(self.segments[index].first, 0), 0);
            while let (index, next) = self.cross(entry)
                && let segment = &mut self.segments[index]
                && segment.subtour == UNLABELLED
            {
                segment.subtour = self.sizes.len();
                size += segment.last + 1 - segment.first;
                entry = next;
            }
            if size > 0 {
                self.sizes.push(size);
            }
        }
    }

    /// The cheapest way to join a subtour to another, if one costs less than `limit`.
    fn cheapest_bridge(&self, parent: &Order, subtour: usize, limit: i64) -> Option<Bridge> {
        let mut best = Bridge { ports: [0, 0], cost: limit };
        for segment in self.segments.iter().filter(|segment| segment.subtour == subtour) {
            let head_end = (segment.first + SIGHT).min(segment.last + 1);
            let tail = (segment.last + 1).saturating_sub(SIGHT).max(head_end)..segment.last + 1;
            for position in (segment.first..head_end).chain(tail) {
                self.try_bridges(parent, segment, position, &mut best);
            }
        }
        (best.cost < limit).then_some(best)
    }

    #[inline]
    fn try_bridges(&self, parent: &Order, segment: &Segment, position: usize, best: &mut Bridge) {
        let Graph { costs, candidates } = self.graph;
        let beyond = |port: usize| parent.at(self.mate(port) / 2);
        let node = parent.at(position);
        // An asymmetric tour is left by the port that looks onwards, and entered by the other.
        let (exits, entries) = if costs.symmetric { (0, 2) } else { (1, 1) };
        let mut own = None;
        for candidate in candidates.of(node) {
            let target = parent.position(candidate.node);
            if (segment.first..=segment.last).contains(&target)
                || self.subtour_at(target) == segment.subtour
            {
                continue;
            }
            let own: &[(usize, i64); 2] = own.get_or_insert_with(|| {
                [0, 1].map(|side| beyond(port(position, side))).map(|it| (it, costs.get(node, it)))
            });
            if candidate.cost - own[0].1.max(own[1].1) >= best.cost && costs.symmetric {
                break;
            }
            for entry in (0..entries).map(|side| port(target, side)) {
                let freed = beyond(entry);
                let opened = candidate.cost - costs.get(freed, candidate.node);
                for (side, &(neighbour, saving)) in own.iter().enumerate().skip(exits) {
                    let cost = opened - saving + costs.get(freed, neighbour);
                    if cost < best.cost {
                        *best = Bridge { ports: [port(position, side), entry], cost };
                    }
                }
            }
        }
    }

    /// The segment that is entered at this port, and the port at which the next is entered.
    #[inline]
    fn cross(&self, entry: usize) -> (usize, usize) {
        let index = self.segment_at(entry / 2);
        let Segment { first, last, .. } = self.segments[index];
        (index, self.mate(if entry.is_multiple_of(2) { port(last, 1) } else { port(first, 0) }))
    }

    /// Makes a segment end at this port.
    fn cut(&mut self, port: usize) {
        let first = self.position_after(port);
        let index = self.segment_at(first);
        if self.segments[index].first != first {
            self.segments.insert(index + 1, Segment { first, ..self.segments[index] });
            self.segments[index].last = first - 1;
        }
    }

    /// The position that follows the parent's edge at this port.
    #[inline]
    fn position_after(&self, port: usize) -> usize {
        if port + 1 == self.mates.len() { 0 } else { port.div_ceil(2) }
    }

    #[inline]
    fn segment_at(&self, position: usize) -> usize {
        self.segments.partition_point(|segment| segment.first <= position) - 1
    }

    #[inline]
    fn mate(&self, port: usize) -> usize {
        self.mates[port] as usize
    }

    #[inline]
    fn join(&mut self, one: usize, other: usize) {
        (self.mates[one], self.mates[other]) = (other as u32, one as u32);
    }
}
