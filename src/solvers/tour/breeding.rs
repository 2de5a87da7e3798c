//! The life of one population: founded, bred until its members agree, and thinned if time is short.

use super::crossover::{Population, Reach};
use super::founder::Founder;
use super::run::Run;

/// A smaller population does no better than kicks would in the same time.
pub(super) const FEWEST_MEMBERS: usize = 6;
/// Founding may take this much of the budget that is left, however few members that gives.
const FOUNDING_SHARE: f64 = 0.5;
/// A founder counts as one iteration for every so many nodes.
const NODES_PER_ITERATION: usize = 16;
/// A stage ends after so many generations in a row with no child, or with no better best member.
const BARREN_GENERATIONS: usize = 3;
const IDLE_GENERATIONS: usize = 30;

pub(super) fn evolve(run: &mut Run, members: usize, founder: Founder) {
    let (graph, deadline, threads) = (run.graph, run.search.deadline(), run.search.threads);
    let mut population =
        Population::new(graph, members + 1, threads, &mut run.search.random, deadline);
    let breed_from = run.share_left() * (1.0 - FOUNDING_SHARE);
    while population.len() < members
        && (population.len() < FEWEST_MEMBERS || run.share_left() > breed_from)
    {
        if run.is_over() {
            return;
        }
        let founded = population.grow(members - population.len(), founder, &run.best.order);
        run.count(founded * graph.size().div_ceil(NODES_PER_ITERATION));
    }
    let champion = run.best.clone();
    let outset = Outset {
        members: population.len(),
        spread: population.spread(),
        share_left: run.share_left(),
    };
    breed(run, &mut population, Reach::Single, &outset);
    // Any earlier, the best tour so far would have made all the others like itself.
    population.add(champion);
    breed(run, &mut population, Reach::Block, &outset);
}

/// How things stood when breeding began.
struct Outset {
    members: usize,
    spread: f64,
    share_left: f64,
}

impl Outset {
    /// How many members can be brought to agree in time. A population that is cut off halfway
    /// is worth far less than a smaller one that has finished.
    fn affordable(&self, spread: f64, share_left: f64) -> usize {
        // The spread falls slowly at first, so it may lag twice as far behind as the time.
        let ease = 2.0 * (share_left / self.share_left) / (spread / self.spread);
        ((ease * ease * self.members as f64) as usize).max(FEWEST_MEMBERS)
    }
}

fn breed(run: &mut Run, population: &mut Population, reach: Reach, outset: &Outset) {
    let (mut lowest, mut idle, mut barren) = (i64::MAX, 0, 0);
    while barren < BARREN_GENERATIONS && idle < IDLE_GENERATIONS && !run.is_over() {
        if population.len() > outset.affordable(population.spread(), run.share_left()) {
            population.drop_worst();
        }
        let replaced = population.breed(reach, &mut run.search.random);
        run.count(population.len());
        let Some(best) = population.best() else { return };
        run.record(best);
        idle = if best.cost < lowest { 0 } else { idle + 1 };
        barren = if replaced > 0 { 0 } else { barren + 1 };
        lowest = lowest.min(best.cost);
    }
}
