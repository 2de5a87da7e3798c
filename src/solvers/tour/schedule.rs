//! How the budget is spent: a local optimum, some kicks, then ever larger populations.

use super::breeding::{FEWEST_MEMBERS, evolve};
use super::founder::Founder;
use super::local::{LocalSearch, kick_in_windows};
use super::order::Tour;
use super::proof::{Prover, take_free_bound};
use super::run::Run;

/// The first population's size, and how many times larger each is than the one before.
const FIRST_MEMBERS: usize = 24;
const GROWTH: usize = 2;
const MOST_MEMBERS: usize = 1000;
/// The nodes that all members may hold together, at eight bytes each.
const MOST_NODES: usize = 8_000_000;
/// The kicks for each node that take as long as one member does: so many, and so many more
/// for each node of the tour.
const MEMBER_COST: (f64, f64) = (0.12, 8e-6);
/// A member of a larger population needs so many times more iterations.
const MARGIN: f64 = 1.2;
/// A search with no budget ends when a population of at least the first size finds nothing new,
/// and after one of the second in any case.
const MEMBERS_TO_STALL: [usize; 2] = [48, 192];
/// What proofs may take of the time that has been spent, and of the time of the last population.
const PROOF_SHARES: [f64; 2] = [0.3, 0.02];

pub(super) fn search(run: &mut Run, starts: Vec<Tour>, founder: Founder) {
    let size = run.graph.size();
    let mut prover = Prover::default();
    take_free_bound(run);
    let founder = begin(run, starts, founder);
    run.reset_pace();
    kick(run, (size / 8).clamp(20, 1000));

    let most = MOST_MEMBERS.min(MOST_NODES / size);
    // A guess from the kicks that have just been timed, until a population has shown better.
    let mut per_member = size as f64 * (MEMBER_COST.0 + MEMBER_COST.1 * size as f64);
    let mut wanted = FIRST_MEMBERS.min(most);
    while !run.is_over() {
        let left = run.iterations_left();
        // If this population would leave too little for a larger one, it takes everything.
        let is_last = left < per_member * (wanted * (2 + GROWTH)) as f64;
        let members = if is_last { most.min((left / per_member) as usize) } else { wanted };
        let (cost, iterations) = (run.best.cost, run.search.iterations());
        if members < FEWEST_MEMBERS {
            prover.attempt(run, size as f64 * PROOF_SHARES[1]);
            kick(run, size);
            if run.best.cost == cost && run.ends_when_stalled() {
                return;
            }
            continue;
        }
        if is_last {
            prover.attempt(run, left * PROOF_SHARES[1]);
        }
        run.reset_pace();
        evolve(run, members, founder.for_population(members));
        let spent = (run.search.iterations() - iterations) as f64;
        per_member = (MARGIN * spent / members as f64).max(1.0);
        let enough = MEMBERS_TO_STALL[usize::from(run.best.cost < cost)].min(most);
        if (members >= enough || is_last) && run.ends_when_stalled() {
            return prover.attempt(run, spent);
        }
        prover.attempt(run, spent * PROOF_SHARES[0]);
        wanted = most.min(wanted * GROWTH);
    }
}

/// Takes each start to a local optimum. Returns the founder, less its mirror if that is no help.
fn begin<'a>(run: &mut Run, starts: Vec<Tour>, founder: Founder<'a>) -> Founder<'a> {
    let deadline = run.search.deadline();
    let mirrored =
        founder.mirror.map(|_| founder.found(0, None, &mut run.search.random, &deadline));

    let mut costs = Vec::new();
    for mut tour in mirrored.into_iter().chain(starts) {
        run.record(&tour);
        if deadline.has_passed() {
            return founder;
        }
        LocalSearch::new(run.graph, deadline.clone()).descend(&mut tour, &mut run.search.random);
        run.record(&tour);
        costs.push(tour.cost);
    }
    Founder { mirror: founder.mirror.filter(|_| costs[0] < costs[1]), ..founder }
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
