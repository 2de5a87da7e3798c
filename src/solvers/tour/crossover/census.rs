//! How many members of a population have each edge, from which its diversity follows.

use crate::solvers::tour::order::Order;

pub(super) struct Census {
    symmetric: bool,
    /// For each node, the other node and the count of each edge that is filed under it.
    counts: Vec<Vec<(u32, u32)>>,
    /// `k ln k` for each possible count. Entropy falls as the sum of these over all edges rises.
    crowding: Vec<f64>,
    /// The number of ordered pairs of members that share an edge, summed over all edges.
    shared: u64,
}

impl Census {
    pub fn new(size: usize, symmetric: bool, members: usize) -> Self {
        let crowding = (0..members + 2).map(|k| k as f64 * (k.max(1) as f64).ln()).collect();
        Self { symmetric, counts: vec![Vec::new(); size], crowding, shared: 0 }
    }

    pub fn add_tour(&mut self, order: &Order) {
        order.edges().for_each(|edge| self.add(edge));
    }

    pub fn remove_tour(&mut self, order: &Order) {
        order.edges().for_each(|edge| self.remove(edge));
    }

    pub fn add(&mut self, edge: (usize, usize)) {
        let (node, other) = self.key(edge);
        match self.counts[node].iter_mut().find(|entry| entry.0 == other) {
            Some((_, count)) => {
                self.shared += 2 * u64::from(*count);
                *count += 1;
            }
            None => self.counts[node].push((other, 1)),
        }
    }

    pub fn remove(&mut self, edge: (usize, usize)) {
        let (node, other) = self.key(edge);
        let counts = &mut self.counts[node];
        if let Some(index) = counts.iter().position(|entry| entry.0 == other) {
            counts[index].1 -= 1;
            self.shared -= 2 * u64::from(counts[index].1);
            if counts[index].1 == 0 {
                counts.swap_remove(index);
            }
        }
    }

    /// The entropy, times the number of members, that is lost when one exchanges these edges.
    pub fn loss(&self, removed: &[(usize, usize)], added: &[(usize, usize)]) -> f64 {
        let rise = |count: usize| self.crowding[count + 1] - self.crowding[count];
        let lost: f64 = added.iter().map(|&edge| rise(self.count(edge))).sum();
        let won: f64 = removed.iter().map(|&edge| rise(self.count(edge).saturating_sub(1))).sum();
        lost - won
    }

    /// The mean number of edges in which two of these members differ.
    pub fn spread(&self, members: usize) -> f64 {
        self.counts.len() as f64 - self.shared as f64 / (members * (members - 1)) as f64
    }

    #[inline]
    fn count(&self, edge: (usize, usize)) -> usize {
        let (node, other) = self.key(edge);
        self.counts[node].iter().find(|entry| entry.0 == other).map_or(0, |entry| entry.1 as usize)
    }

    #[inline]
    fn key(&self, (from, to): (usize, usize)) -> (usize, u32) {
        if self.symmetric && to < from { (to, from as u32) } else { (from, to as u32) }
    }
}
