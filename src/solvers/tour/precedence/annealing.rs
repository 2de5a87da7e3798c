//! Kicks and descents under annealing, in cycles of cooling that grow longer and longer.

use super::Precedences;
use super::sequence::Sequence;
use crate::search::{Deadline, Random, in_parallel};
use crate::solvers::tour::local::LocalSearch;
use crate::solvers::tour::order::Tour;
use crate::solvers::tour::proof::take_free_bound;
use crate::solvers::tour::run::Run;

/// The temperature at the ends of a cycle, as a share of what a failed kick typically loses.
const HOT: f64 = 0.5;
const COLD: f64 = 0.05;
/// The kicks for each node in the first cycle, and in the longest.
const FIRST_CYCLE: usize = 10;
const LONGEST_CYCLE: usize = 1000;
/// A search with no budget ends after so many cycles in a row that find nothing new.
const CYCLES_TO_STALL: usize = 3;
/// The kicks of each thread between two looks at the budget.
const ROUND: usize = 500;

/// One thread's own walk.
struct Walker<'a> {
    sequence: Sequence<'a>,
    random: Random,
    /// About the median of what kicks lose, when they do.
    typical_loss: f64,
    lowest: i64,
    /// The route that cost `lowest`, until it has been reported.
    found: Option<Vec<usize>>,
}

pub fn search(run: &mut Run, precedences: &Precedences, starts: Vec<Tour>) {
    let (graph, deadline) = (run.graph, run.search.deadline());
    let listed = |tour: &Tour| graph.costs.model.travelled(&tour.order, graph.costs.symmetric);
    // Only the free bound: the others would offer tours that ignore the precedences.
    take_free_bound(run);
    for mut tour in starts {
        LocalSearch::new(graph, deadline.clone()).descend(&mut tour, &mut run.search.random);
        let stops = listed(&tour).into_iter().filter(|&node| node != 1);
        let nodes = precedences.repair(&stops.chain([1]).collect::<Vec<_>>());
        let mut sequence = Sequence::new(graph, precedences, nodes);
        sequence.descend(&deadline);
        run.record(&graph.tour(sequence.nodes));
    }
    run.reset_pace();

    let (mut kicks_per_node, mut idle_cycles) = (FIRST_CYCLE, 0);
    while !run.is_over() && (idle_cycles < CYCLES_TO_STALL || !run.ends_when_stalled()) {
        let cost = run.best.cost;
        let threads = run.search.threads;
        let walker = |_| Walker {
            sequence: Sequence::new(graph, precedences, listed(&run.best)),
            random: run.search.random.fork(),
            typical_loss: (cost + graph.costs.shift) as f64 / graph.size() as f64 + 1.0,
            lowest: cost,
            found: None,
        };
        let mut walkers: Vec<_> = (0..threads).map(walker).collect();
        cool(run, &mut walkers, kicks_per_node * graph.size());
        idle_cycles = if run.best.cost < cost { 0 } else { idle_cycles + 1 };
        kicks_per_node = (2 * kicks_per_node).min(LONGEST_CYCLE);
    }
}

/// One cycle of so many kicks for each walker, or of fewer if the budget ends sooner.
fn cool(run: &mut Run, walkers: &mut [Walker], kicks: usize) {
    let (deadline, count, mut done) = (run.search.deadline(), walkers.len(), 0);
    while done < kicks && !run.is_over() {
        let left = (run.iterations_left() / count as f64).min((kicks - done) as f64);

        let heat = HOT * (COLD / HOT).powf(done as f64 / (done as f64 + left).max(1.0));
        let round = run.allow(ROUND * count).div_ceil(count);
        in_parallel(walkers, |walker| walker.walk(round, heat, &deadline));
        run.count(round * count);
        done += round;
        for nodes in walkers.iter_mut().filter_map(|walker| walker.found.take()) {
            run.record(&run.graph.tour(nodes));
        }
        run.offer_if_due();
    }
}

impl Walker<'_> {
    fn walk(&mut self, kicks: usize, heat: f64, deadline: &Deadline) {
        let sequence = &mut self.sequence;
        for _ in (0..kicks).take_while(|count| count % 16 != 0 || !deadline.has_passed()) {
            let before = sequence.cost;
            sequence.kick(&mut self.random);
            sequence.descend(deadline);
            let loss = (sequence.cost - before) as f64;
            if loss > 0.0 {
                self.typical_loss *= if loss > self.typical_loss { 1.02 } else { 1.0 / 1.02 };
                if !self.random.chance((-loss / (heat * self.typical_loss)).exp()) {
                    sequence.undo(before);
                }
            } else if sequence.cost < self.lowest {
                self.lowest = sequence.cost;
                self.found.get_or_insert_default().clone_from(&sequence.nodes);
            }
        }
    }
}
