//! One crossing: of the children that a tour can have with a donor, the one worth keeping.

use super::assembly::Assembly;
use super::blocks::Blocks;
use super::census::Census;
use super::cycles::Cycles;
use crate::search::Random;
use crate::solvers::tour::graph::Graph;
use crate::solvers::tour::order::{Order, Piece, Tour};

/// How many cycles one crossing looks at.
const CYCLES: usize = 30;

/// How much of the donor a child takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// One cycle.
    Single,
    /// One cycle, and those that it is tangled up with.
    Block,
}

/// A child, as a change to its parent.
#[derive(Debug, Default)]
pub(super) struct Child {
    pub gain: i64,
    pub pieces: Vec<Piece>,
    pub removed: Vec<(usize, usize)>,
    pub added: Vec<(usize, usize)>,
}

pub(super) struct Breeder<'a> {
    symmetric: bool,
    cycles: Cycles,
    assembly: Assembly<'a>,
    gains: Vec<i64>,
    blocks: Blocks,
    trial: Child,
}

impl<'a> Breeder<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            symmetric: graph.costs.symmetric,
            cycles: Cycles::new(graph.size(), graph.costs.symmetric),
            assembly: Assembly::new(graph),
            gains: Vec::new(),
            blocks: Blocks::default(),
            trial: Child::default(),
        }
    }

    /// Leaves in `best` the child that gains most for the diversity that it costs.
    /// Its gain is zero if none beats the parent.
    pub fn cross(
        &mut self,
        [parent, donor]: [&Tour; 2],
        reach: Reach,
        census: &Census,
        random: &mut Random,
        best: &mut Child,
    ) {
        let order = &parent.order;
        let centres = self.prepare([order, &donor.order], reach, random);
        let mut best_merit = 0.0;
        best.gain = 0;
        for centre in centres {
            let block = match reach {
                Reach::Single => &[centre],
                Reach::Block => self.blocks.around(centre, &self.cycles, random),
            };
            // Mending seldom gains anything, so an exchange that loses is not worth the work.
            let gain = block.iter().map(|&cycle| self.gains[cycle]).sum();
            if gain <= 0 {
                continue;
            }
            self.assembly.exchange(block.iter().map(|&cycle| self.cycles.get(cycle)), gain);
            // Mending hardly changes the loss, so this gain is needed to beat the best child.
            self.list_changes(order);
            let least = best_merit * census.loss(&self.trial.removed, &self.trial.added).max(0.0);
            // A copy of the donor adds nothing to the population.
            if !self.assembly.mend(order, least as i64)
                || parent.cost - self.assembly.gain == donor.cost
            {
                continue;
            }
            self.list_changes(order);
            let loss = census.loss(&self.trial.removed, &self.trial.added);
            let merit = self.assembly.gain as f64 / loss.max(1e-6);
            if merit > best_merit {
                best_merit = merit;
                self.trial.gain = self.assembly.gain;
                self.trial.pieces.clear();
                self.trial.pieces.extend(self.assembly.pieces());
                std::mem::swap(best, &mut self.trial);
            }
        }
    }

    /// Finds and prices the cycles, and returns those around which to build children.
    fn prepare(&mut self, tours: [&Order; 2], reach: Reach, random: &mut Random) -> Vec<usize> {
        let sought = if reach == Reach::Single { CYCLES } else { usize::MAX };
        self.cycles.find(tours, sought, random);
        let mut centres: Vec<usize> = (0..self.cycles.len()).collect();
        self.gains.clear();
        self.gains
            .extend(centres.iter().map(|&it| self.assembly.gain_of(tours[0], self.cycles.get(it))));
        // Short cycles are cheap to try, and set a mark that most long ones are soon seen to miss.
        random.shuffle(&mut centres);
        centres.sort_by_key(|&cycle| self.cycles.get(cycle).len());
        if reach == Reach::Block {
            self.blocks.survey(&self.cycles);
            centres.drain(..centres.len().saturating_sub(CYCLES));
        }
        centres
    }

    fn list_changes(&mut self, parent: &Order) {
        let Child { removed, added, .. } = &mut self.trial;
        removed.clear();
        added.clear();
        for [port, before, now] in self.assembly.changes() {
            // Both ends report each edge. An asymmetric one is taken from the end that it leaves.
            let counts = |other: usize| if self.symmetric { port < other } else { port % 2 == 1 };
            let edge = |other: usize| (parent.at(port / 2), parent.at(other / 2));
            removed.extend(counts(before).then(|| edge(before)));
            added.extend(counts(now).then(|| edge(now)));
        }
    }
}
