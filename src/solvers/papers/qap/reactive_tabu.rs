//! Battiti and Tecchiolli's reactive tabu search: the tenure grows when assignments come round
//! again and shrinks when they do not, and a random walk escapes from a trap.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::departures::Departures;
use super::walker::Walker;
use crate::problem::QapProblem;
use crate::search::Search;
use crate::solvers::qap::layout::random_swap;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "reactive_tabu",
    family: Family::Qap,
    summary: "A tabu search that tunes its own tenure by the repetitions it meets \
              (Battiti and Tecchiolli).",
    parameters: &[INCREASE, DECREASE, REPETITIONS, CHAOS, LONGEST_CYCLE],
    engine: Engine::Qap(solve),
};

const INCREASE: Parameter =
    Parameter::number("increase", "INC", "What a cycle multiplies the tenure by.", 1.0, 10.0)
        .default(1.1);
const DECREASE: Parameter =
    Parameter::number("decrease", "DEC", "What a spell with no cycle multiplies it by.", 0.01, 1.0)
        .default(0.9);
const REPETITIONS: Parameter = Parameter::integer(
    "repetitions",
    "REP",
    "An assignment that recurs more often than this is a sign of a trap.",
    1,
    1_000_000,
)
.default(3.0);
const CHAOS: Parameter = Parameter::integer(
    "chaos",
    "CHAOS",
    "More such signs than this start an escape.",
    1,
    1_000_000,
)
.default(3.0);
const LONGEST_CYCLE: Parameter = Parameter::integer(
    "longest_cycle",
    "CYCLE_MAX",
    "A recurrence within so many moves is a cycle.",
    2,
    1_000_000,
)
.default(50.0);

/// The history is cleared at this size, to limit its memory.
const MOST_REMEMBERED: usize = 200_000;

struct Reactor<'a> {
    params: &'a Params,
    /// By the hash of each assignment met: when it was last met, and how often it has recurred.
    history: HashMap<u64, (usize, usize)>,
    tenure: f64,
    tenure_changed_at: usize,
    mean_cycle: f64,
    signs_of_a_trap: usize,
}

fn solve(problem: &QapProblem, params: &Params, search: &mut Search) {
    let mut departures = Departures::new(problem.size);
    let mut reactor = Reactor::new(params);
    let mut random_moves = 0;
    Walker::run(problem, search, |walker, search| {
        while !walker.is_done(search) {
            if random_moves == 0 && reactor.is_trapped(walker.table.assignment(), departures.now) {
                let length = (1.0 + search.random.fraction()) * reactor.mean_cycle / 2.0;
                random_moves = 1 + length as usize;
            }
            let record = walker.best().cost;
            let chosen = departures.choose(walker.table, record);
            if chosen.is_none() {
                reactor.scale_tenure(&DECREASE, departures.now);
            }
            let swap = chosen.filter(|_| random_moves == 0);
            let swap = swap.unwrap_or_else(|| random_swap(problem.size, &mut search.random));
            random_moves = random_moves.saturating_sub(1);
            reactor.tenure = reactor.tenure.clamp(1.0, departures.longest_tenure() as f64);
            departures.make(swap, reactor.tenure as usize, walker, search);
        }
    });
}

impl<'a> Reactor<'a> {
    fn new(params: &'a Params) -> Self {
        let history = HashMap::new();
        Self {
            params,
            history,
            tenure: 1.0,
            tenure_changed_at: 0,
            mean_cycle: 1.0,
            signs_of_a_trap: 0,
        }
    }

    /// Notes the current assignment, adjusts the tenure, and says whether to escape.
    fn is_trapped(&mut self, sites: &[usize], now: usize) -> bool {
        if self.history.len() >= MOST_REMEMBERED {
            self.history.clear();
        }
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(sites);
        let visit = self.history.entry(hash).or_insert((now, 0));
        let cycle = now - visit.0;
        if cycle > 0 {
            *visit = (now, visit.1 + 1);
            self.signs_of_a_trap += usize::from(visit.1 > self.params.integer(&REPETITIONS));
            if self.signs_of_a_trap > self.params.integer(&CHAOS) {
                self.signs_of_a_trap = 0;
                self.history.clear();
                return true;
            }
            if cycle < self.params.integer(&LONGEST_CYCLE) {
                self.mean_cycle = 0.1 * cycle as f64 + 0.9 * self.mean_cycle;
                self.scale_tenure(&INCREASE, now);
            }
        }
        if (now - self.tenure_changed_at) as f64 > self.mean_cycle {
            self.scale_tenure(&DECREASE, now);
        }
        false
    }

    fn scale_tenure(&mut self, factor: &Parameter, now: usize) {
        self.tenure *= self.params.number(factor);
        self.tenure_changed_at = now;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_raises_the_tenure_and_then_starts_an_escape() {
        let params = Params::default();
        let mut reactor = Reactor::new(&params);
        let cycle = [[0, 1], [1, 0]];
        let escape = (0..20).find(|&now| reactor.is_trapped(&cycle[now % 2], now));
        // Each has recurred a fourth time by move 9, and the fourth sign of that comes on move 11.
        assert_eq!(escape, Some(11));
        assert!(reactor.tenure > 2.0);
    }

    #[test]
    fn new_ground_lowers_the_tenure() {
        let params = Params::default();
        let mut reactor = Reactor { tenure: 10.0, ..Reactor::new(&params) };
        assert!((0..20).all(|now| !reactor.is_trapped(&[now], now)));
        assert!(reactor.tenure < 5.0);
    }
}
