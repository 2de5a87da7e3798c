//! How the budget is spent: a local optimum, some kicks, then ever larger populations.

use super::crossover::{Population, Reach};
use super::knob;
use super::local::{LocalSearch, kick_in_windows};
use super::order::Tour;
use super::proof::Prover;
use super::run::Run;

/// A smaller population does no better than kicks would in the same time.
const FEWEST_MEMBERS: usize = 8;
const FIRST_MEMBERS: usize = 16;
const MOST_MEMBERS: usize = 1000;
/// The nodes that all members may hold together, at eight bytes each.
const MOST_NODES: usize = 8_000_000;
/// Each population is so many times larger than the one before.
const GROWTH: usize = 3;
/// A search with no budget ends when a population of at least this size finds nothing new.
const MEMBERS_TO_STALL: usize = 40;
/// A local optimum from scratch counts as one iteration for every so many nodes.
const NODES_PER_ITERATION: usize = 10;

pub(super) fn search(run: &mut Run, starts: Vec<Tour>) {
    let size = run.graph.size();
    let mut prover = Prover::new(run);
    for mut tour in starts {
        run.record(&tour);
        LocalSearch::new(run.graph, run.search.deadline())
            .descend(&mut tour, &mut run.search.random);
        run.record(&tour);
    }
    run.reset_pace();
    kick(run, (size / 2).min(2000));

    let most = MOST_MEMBERS.min(MOST_NODES / size);
    let mut iterations_per_member = size as f64 * knob(5, 0.5);
    let mut wanted = FIRST_MEMBERS;
    while !run.is_over() {
        let affordable = (run.iterations_left() / iterations_per_member) as usize;
        // If this population would leave too little for a larger one, it takes everything.
        let is_last = affordable < wanted * (1 + GROWTH + 1);
        let mut members = most.min(if is_last { affordable } else { wanted });
        if knob(6, 0.0) > 0.0 {
            members = knob(6, 0.0) as usize;
        }
        if members < FEWEST_MEMBERS {
            let effort = run.iterations_left() / 30.0;
            prover.attempt(run, effort);
            kick(run, size);
            continue;
        }
        if is_last {
            prover.attempt(run, members as f64 * iterations_per_member / 30.0);
        }
        let (cost, iterations) = (run.best.cost, run.search.iterations());
        run.reset_pace();
        evolve(run, members);
        if knob(6, 0.0) > 0.0 {
            return;
        }
        let spent = (run.search.iterations() - iterations) as f64;
        iterations_per_member = (spent / members as f64).max(1.0);
        let has_stalled = run.best.cost == cost && members >= MEMBERS_TO_STALL || members == most;
        if (has_stalled || is_last) && run.ends_when_stalled() {
            return prover.attempt(run, spent);
        }
        prover.attempt(run, spent / 3.0);
        wanted = most.min(wanted * GROWTH);
    }
}

fn kick(run: &mut Run, mut kicks: usize) {
    let (graph, deadline, threads) = (run.graph, run.search.deadline(), run.search.threads);
    let mut tour = run.best.clone();
    while kicks > 0 && !run.is_over() {
        let round = run.allow(kicks.min((graph.size() / 8).max(50)));
        kick_in_windows(graph, &mut tour, round, threads, &mut run.search.random, &deadline);
        run.count(round);
        run.record(&tour);
        kicks -= round;
    }
}

/// Breeds a new population until it has nothing more to give.
fn evolve(run: &mut Run, members: usize) {
    let (graph, deadline, threads) = (run.graph, run.search.deadline(), run.search.threads);
    let mut population =
        Population::new(graph, members + 1, threads, &mut run.search.random, deadline);
    while population.len() < members {
        if run.is_over() {
            return;
        }
        let founders = population.grow(members - population.len());
        run.count(founders * graph.size().div_ceil(NODES_PER_ITERATION));
    }
    let champion = run.best.clone();
    breed(run, &mut population, Reach::Single);
    // Any earlier, the best tour so far would have made all the others like itself.
    population.add(champion);
    breed(run, &mut population, Reach::Block);
}

fn breed(run: &mut Run, population: &mut Population, reach: Reach) {
    let (mut lowest, mut idle, mut barren) = (i64::MAX, 0, 0);
    let mut generation = 0;
    while !run.is_over() {
        let replaced = population.breed(reach, &mut run.search.random);
        run.count(population.len());
        let Some(best) = population.best() else { return };
        run.record(best);
        idle = if best.cost < lowest { 0 } else { idle + 1 };
        barren = if replaced > 0 { 0 } else { barren + 1 };
        lowest = lowest.min(best.cost);
        let done = barren >= 3 || idle >= knob(7, 30.0) as usize;
        if knob(8, 0.0) > 0.0 && (done || generation % knob(8, 0.0) as usize == 0) {
            eprintln!(
                "{reach:?} g{generation} t{:.2} it{} n{} best {} spread {:.0} repl {replaced}",
                run.search.seconds(),
                run.search.iterations(),
                population.len(),
                run.graph.costs.least_length(best.cost),
                population.spread()
            );
        }
        generation += 1;
        if done {
            return;
        }
    }
}
