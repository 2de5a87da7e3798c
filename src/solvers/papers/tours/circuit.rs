//! A round trip and its 2-opt moves, on which all of the paper's methods for tours work.

use crate::search::Random;
use crate::solvers::tour::Costs;

/// The move φ(π, i, j): the cities at positions `first..end` are visited the other way round.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TwoOpt {
    pub first: usize,
    pub end: usize,
}

/// Two cities, the lower first.
pub(crate) type Edge = (usize, usize);

/// The agent's own place is listed at both ends, so no move needs to wrap round.
#[derive(Clone)]
pub(crate) struct Circuit<'a> {
    pub costs: &'a Costs<'a>,
    pub cities: Vec<usize>,
    pub positions: Vec<usize>,
    pub length: i64,
    /// The leg into each position.
    legs: Vec<i64>,
    /// What going backwards would add to the legs up to each position. All zero if symmetric.
    turning: Vec<i64>,
}

impl<'a> Circuit<'a> {
    pub fn new(costs: &'a Costs, cities: Vec<usize>) -> Self {
        let zeros = vec![0; cities.len()];
        let mut circuit = Self {
            costs,
            positions: vec![0; cities.len()],
            cities,
            length: 0,
            legs: zeros.clone(),
            turning: zeros,
        };
        circuit.measure(1, circuit.last());
        circuit
    }

    /// The same cities in a random order.
    pub fn shuffled(&self, random: &mut Random) -> Self {
        self.reordered(|cities| random.shuffle(cities))
    }

    /// The tour after a change to the order of all cities but the agent's own.
    pub fn reordered(&self, change: impl FnOnce(&mut [usize])) -> Self {
        let mut cities = self.cities.clone();
        change(&mut cities[1..self.last()]);
        Self::new(self.costs, cities)
    }

    /// The last position, which is also the paper's n.
    pub fn last(&self) -> usize {
        self.cities.len() - 1
    }

    /// Every move that begins at this position, with the change in length that it would make.
    #[inline]
    pub fn moves_from(&self, first: usize) -> impl Iterator<Item = (TwoOpt, i64)> {
        let moves = (first + 2..self.cities.len()).map(move |end| TwoOpt { first, end });
        moves.map(|it| (it, self.change(it)))
    }

    pub fn random_move(&self, random: &mut Random) -> TwoOpt {
        loop {
            let (one, other) = (random.between(1, self.last()), random.between(1, self.last()));
            if one.abs_diff(other) > 1 {
                return TwoOpt { first: one.min(other), end: one.max(other) };
            }
        }
    }

    #[inline(always)]
    pub fn change(&self, TwoOpt { first, end }: TwoOpt) -> i64 {
        let cost = |from: usize, to: usize| self.costs.get(self.cities[from], self.cities[to]);
        let turned = self.turning[end - 1] - self.turning[first];
        cost(first - 1, end - 1) + cost(first, end) - self.legs[first] - self.legs[end] + turned
    }

    pub fn removed_by(&self, TwoOpt { first, end }: TwoOpt) -> [Edge; 2] {
        [self.edge(first - 1, first), self.edge(end - 1, end)]
    }

    pub fn added_by(&self, TwoOpt { first, end }: TwoOpt) -> [Edge; 2] {
        [self.edge(first - 1, end - 1), self.edge(first, end)]
    }

    pub fn make(&mut self, change: TwoOpt) {
        let predicted = self.length + self.change(change);
        self.cities[change.first..change.end].reverse();
        self.measure(change.first, if self.costs.symmetric { change.end } else { self.last() });
        debug_assert_eq!(self.length, predicted);
    }

    fn edge(&self, one: usize, other: usize) -> Edge {
        // Both ends of the list are one city.
        let [one, other] = [one, other].map(|position| self.cities[position % self.last()]);
        (one.min(other), one.max(other))
    }

    fn measure(&mut self, first: usize, last: usize) {
        for position in first..=last {
            let (from, to) = (self.cities[position - 1], self.cities[position]);
            self.positions[to] = position;
            let leg = self.costs.get(from, to);
            self.length += leg - std::mem::replace(&mut self.legs[position], leg);
            if !self.costs.symmetric {
                self.turning[position] =
                    self.turning[position - 1] + self.costs.get(to, from) - leg;
            }
        }
    }
}
