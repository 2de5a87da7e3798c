//! Section 5.1: the frame's steps for one tour, over 2-opt moves.

use super::frame::{self, ACCEPTANCE, Acceptance, Settings, Steps};
use crate::plan::Route;
use crate::problem::RoutingProblem;
use crate::search::{Random, Search};
use crate::solvers::papers::tours::tabu::TabuSearch;
use crate::solvers::papers::tours::{Circuit, Neighbourhood, Record, run_method};
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "iterated_tabu",
    family: Family::Tour,
    summary: "Short tabu searches over 2-opt moves, each from a local optimum in which some cities \
              have changed places (Misevičius, Lenkevičius and Rubliauskas).",
    parameters: &[TENURE, IDLE_MOVES, MIN_LEVEL, MAX_LEVEL, ACCEPTANCE],
    engine: Engine::Routing { honours: &[], needs: &[], run },
};

const TENURE: Parameter = Parameter::integer(
    "tenure",
    "h",
    "For so many moves, an edge that was removed may not come back.",
    1,
    100_000,
)
.default(10.0);
const IDLE_MOVES: Parameter = Parameter::integer(
    "idle_moves",
    "",
    "Each tabu search ends after so many moves in a row that do not beat its best tour.",
    1,
    1_000_000_000,
)
.default(10.0);
const MIN_LEVEL: Parameter = Parameter::integer(
    "min_level",
    "μ_min",
    "The fewest random interchanges in a reconstruction.",
    1,
    100_000,
)
.default(2.0);
const MAX_LEVEL: Parameter = Parameter::integer(
    "max_level",
    "μ_max",
    "The most, until the search stagnates. By default n / 6, from 10 to 50. Never below `min_level`.",
    1,
    100_000,
);

struct TwoOpts<'r, 'a> {
    record: &'r mut Record<'a>,
    moves: Neighbourhood<'a>,
    tenure: usize,
    idle_moves: usize,
}

fn run(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    let min_level = params.integer(&MIN_LEVEL);
    let max_level =
        params.integer_or(&MAX_LEVEL, (problem.tasks.len() / 6).clamp(10, 50)).max(min_level);
    let acceptance = Acceptance::named(params.choice(&ACCEPTANCE));
    let settings = Settings { min_level, max_level, acceptance };
    let (tenure, idle_moves) = (params.integer(&TENURE), params.integer(&IDLE_MOVES));
    run_method(problem, warm_start, search, |start, record, search| {
        let moves = Neighbourhood::new(&start, search.deadline());

        frame::run(&mut TwoOpts { record, moves, tenure, idle_moves }, start, settings, search);
    });
}

impl<'a> Steps for TwoOpts<'_, 'a> {
    type Solution = Circuit<'a>;
    type Cost = i64;

    fn cost(&self, circuit: &Circuit) -> i64 {
        circuit.length
    }

    fn tabu_search(&mut self, start: Circuit<'a>, search: &mut Search) -> Circuit<'a> {
        let (mut tabu, mut idle) = (TabuSearch::new(start, self.tenure), 0);
        while idle < self.idle_moves && !search.should_stop() {
            let before = tabu.best.length;
            tabu.step(&self.moves, self.record, search);
            idle = if tabu.best.length < before { 0 } else { idle + 1 };
        }
        tabu.best
    }

    /// Section 4's random pairwise interchanges.
    fn reconstruct(
        &mut self,
        circuit: &Circuit<'a>,
        level: usize,
        random: &mut Random,
    ) -> Circuit<'a> {
        circuit.reordered(|cities| {
            for _ in 0..level {
                let one = random.below(cities.len());
                let other = random.other_than(one, cities.len());
                cities.swap(one, other);
            }
        })
    }
}
