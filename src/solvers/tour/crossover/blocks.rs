//! Sets of cycles that belong together, after Nagata and Kobayashi's second block strategy.
//!
//! Along the parent, the edges that the donor lacks each belong to a cycle. A set of cycles has a
//! border wherever one of its edges is followed by another cycle's. Few borders mean few subtours.

use super::cycles::Cycles;
use crate::search::Random;

/// The search for a block ends after so many steps that find none with fewer borders.
const PATIENCE: usize = 10;
const LONGEST_TENURE: usize = 10;

#[derive(Default)]
pub(super) struct Blocks {
    /// For each cycle, the other cycle at each of its borders.
    neighbours: Vec<Vec<usize>>,
    states: Vec<State>,
    /// The cycles that have been in the block or beside it.
    nearby: Vec<usize>,
    borders: isize,
    best: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct State {
    is_nearby: bool,
    is_taken: bool,
    /// How many of its borders are with the block.
    contacts: isize,
    tabu_until: usize,
}

impl Blocks {
    /// Finds which cycles border on which.
    pub fn survey(&mut self, cycles: &Cycles) {
        let edges = |cycle| cycles.get(cycle).iter().map(move |&port| (port, cycle));
        let mut edges: Vec<(usize, usize)> = (0..cycles.len()).flat_map(edges).collect();
        edges.sort_unstable_by_key(|&(port, _)| port);
        self.neighbours.iter_mut().for_each(Vec::clear);
        self.neighbours.resize_with(self.neighbours.len().max(cycles.len()), Vec::new);
        self.states.resize(self.neighbours.len(), State::default());
        for (&(_, one), &(_, other)) in edges.iter().zip(edges.iter().cycle().skip(1)) {
            if one != other {
                self.neighbours[one].push(other);
                self.neighbours[other].push(one);
            }
        }
    }

    /// A set with this cycle in it and few borders, by a short tabu search from a random one.
    pub fn around(&mut self, centre: usize, cycles: &Cycles, random: &mut Random) -> &[usize] {
        self.nearby.drain(..).for_each(|cycle| self.states[cycle] = State::default());
        self.borders = 0;
        self.notice(centre);
        self.toggle(centre);
        for index in 1..self.nearby.len() {
            let cycle = self.nearby[index];
            if cycles.get(cycle).len() < cycles.get(centre).len() && random.chance(0.5) {
                self.toggle(cycle);
            }
        }
        let (mut fewest, mut last_step) = (isize::MAX, 0);
        for step in 0.. {
            if self.borders < fewest {
                (fewest, last_step) = (self.borders, step + PATIENCE);
                self.best.clear();
                self.best.extend(self.nearby.iter().filter(|&&cycle| self.states[cycle].is_taken));
            }
            let is_allowed = |&&cycle: &&usize| {
                let State { is_taken, contacts, tabu_until, .. } = self.states[cycle];
                (is_taken || contacts > 0)
                    && (tabu_until <= step || self.borders + self.change(cycle) < fewest)
            };
            let next =
                self.nearby[1..].iter().filter(is_allowed).min_by_key(|&&it| self.change(it));
            let Some(&cycle) = next.filter(|_| step < last_step && fewest > 2) else { break };
            self.toggle(cycle);
            self.states[cycle].tabu_until = step + 1 + random.between(1, LONGEST_TENURE);
        }
        &self.best
    }

    /// The borders that taking or dropping this cycle would add.
    #[inline]
    fn change(&self, cycle: usize) -> isize {
        let if_taken = self.neighbours[cycle].len() as isize - 2 * self.states[cycle].contacts;
        if self.states[cycle].is_taken { -if_taken } else { if_taken }
    }

    fn toggle(&mut self, cycle: usize) {
        self.borders += self.change(cycle);
        self.states[cycle].is_taken ^= true;
        let contact = if self.states[cycle].is_taken { 1 } else { -1 };
        for index in 0..self.neighbours[cycle].len() {
            let neighbour = self.neighbours[cycle][index];
            self.notice(neighbour);
            self.states[neighbour].contacts += contact;
        }
    }

    fn notice(&mut self, cycle: usize) {
        if !std::mem::replace(&mut self.states[cycle].is_nearby, true) {
            self.nearby.push(cycle);
        }
    }
}
