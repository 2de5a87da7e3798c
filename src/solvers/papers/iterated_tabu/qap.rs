//! Section 5.2: the frame's steps for quadratic assignment, over swaps of two facilities.

use super::frame::{self, Acceptance, Settings, Steps};
use crate::problem::QapProblem;
use crate::search::{Random, Search};
use crate::solvers::papers::qap::walker::Walker;
use crate::solvers::qap::layout::{Layout, with_random_swaps};
use crate::solvers::qap::tabu::TabuList;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "iterated_tabu",
    family: Family::Qap,
    summary: "Short tabu searches, each from a local optimum shaken by random swaps \
              (Misevičius, Lenkevičius and Rubliauskas).",
    parameters: &[TENURE, TABU_ITERATIONS, MIN_LEVEL, MAX_LEVEL, ACCEPTANCE],
    engine: Engine::Qap(solve),
};

const TENURE: Parameter = Parameter::integer(
    "tenure",
    "h",
    "How many of the latest swaps are tabu. By default the square root of 1.5 n.",
    1,
    100_000,
);
const TABU_ITERATIONS: Parameter = Parameter::integer(
    "tabu_iterations",
    "",
    "The length of each tabu search. By default 20 n.",
    1,
    1_000_000_000,
);
const MIN_LEVEL: Parameter = Parameter::integer(
    "min_level",
    "μ_min",
    "The fewest random swaps in a reconstruction. By default n / 10, and at least 2.",
    1,
    100_000,
);
const MAX_LEVEL: Parameter = Parameter::integer(
    "max_level",
    "μ_max",
    "The most, until the search stagnates. By default 0.4 n. Never below `min_level`.",
    1,
    100_000,
);

/// `latest` by default: a search that keeps returning to its best stays in one valley.
const ACCEPTANCE: Parameter = frame::ACCEPTANCE.default(1.0);

struct Swaps<'a, 'b> {
    walker: &'a mut Walker<'b>,
    tenure: usize,
    iterations: usize,
}

fn solve(problem: &QapProblem, params: &Params, search: &mut Search) {
    let size = problem.size;
    let max_level = params.integer_or(&MAX_LEVEL, (2 * size / 5).max(2));
    let min_level = params.integer_or(&MIN_LEVEL, (size / 10).max(2).min(max_level));
    let acceptance = Acceptance::named(params.choice(&ACCEPTANCE));
    let settings = Settings { min_level, max_level: max_level.max(min_level), acceptance };
    let tenure = params.integer_or(&TENURE, (3 * size / 2).isqrt());
    let iterations = params.integer_or(&TABU_ITERATIONS, 20 * size);
    Walker::run(problem, search, |walker, search| {
        let start = walker.best().clone();
        frame::run(&mut Swaps { walker, tenure, iterations }, start, settings, search);
    });
}

impl Steps for Swaps<'_, '_> {
    type Solution = Layout;
    type Cost = i64;

    fn cost(&self, layout: &Layout) -> i64 {
        layout.cost
    }

    fn tabu_search(&mut self, mut best: Layout, search: &mut Search) -> Layout {
        if self.walker.jump_to(&best.sites, search).is_none() {
            return best;
        }
        let mut tabu = TabuList::default();
        for _ in 0..self.iterations {
            // Rule (2): the best swap that is not tabu, or one that beats this search's best.
            let chosen = tabu.choose(self.walker.table, best.cost);
            let Some(swap) = chosen.filter(|_| !search.should_stop()) else {
                break;
            };
            tabu.forbid(self.walker.table, swap, self.tenure, |_, _| false);
            self.walker.make(swap, search);
            best.keep_better(self.walker.table);
        }
        best
    }

    fn reconstruct(&mut self, layout: &Layout, level: usize, random: &mut Random) -> Layout {
        Layout::new(self.walker.problem, with_random_swaps(&layout.sites, level, random))
    }
}
