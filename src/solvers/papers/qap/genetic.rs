//! Fleurent and Ferland's genetic hybrid: every member is the result of a short robust tabu
//! search, and each child replaces the worst.

use super::robust_tabu::{MAX_TENURE, MIN_TENURE, RobustTabu};
use super::walker::Walker;
use crate::problem::QapProblem;
use crate::search::{Random, Search};
use crate::solvers::qap::layout::{Layout, cross, random_sites};
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "genetic",
    family: Family::Qap,
    summary: "A genetic algorithm whose children are improved by robust tabu search \
              (Fleurent and Ferland).",
    parameters: &[POPULATION, TABU_ITERATIONS, BIAS, MIN_TENURE, MAX_TENURE],
    engine: Engine::Qap(solve),
};

const POPULATION: Parameter = Parameter::integer(
    "population",
    "",
    "How many assignments are kept. By default 2 n, and at most 100.",
    2,
    10_000,
);
const TABU_ITERATIONS: Parameter = Parameter::integer(
    "tabu_iterations",
    "",
    "The length of the tabu search that improves each one. By default 4 n.",
    1,
    1_000_000_000,
);
const BIAS: Parameter = Parameter::number(
    "bias",
    "r",
    "How strongly the choice of parents favours the best; 1 is not at all.",
    1.0,
    10.0,
)
.default(2.0);

fn solve(problem: &QapProblem, params: &Params, search: &mut Search) {
    let capacity = params.integer_or(&POPULATION, (2 * problem.size).min(100));
    let iterations = params.integer_or(&TABU_ITERATIONS, 4 * problem.size);
    let mut tabu = RobustTabu::new(problem.size, params, usize::MAX);
    Walker::run(problem, search, |walker, search| {
        // Cheapest first, and no two alike.
        let mut population: Vec<Layout> = Vec::new();
        let mut births = 0;
        while let Some(child) = improve(&mut tabu, iterations, walker, search) {
            births += 1;
            if population.iter().all(|member| member.sites != child.sites) {
                let rank = population.partition_point(|member| member.cost <= child.cost);
                population.insert(rank, child);
                population.truncate(capacity);
            }
            let sites = match births < capacity {
                true => random_sites(problem.size, &mut search.random),
                false => breed(&population, params.number(&BIAS), &mut search.random),
            };
            tabu.forget(walker);
            if walker.jump_to(&sites, search).is_none() {
                return;
            }
        }
    });
}

/// The best layout of a tabu search from where the walker stands, unless the job ends first.
fn improve(
    tabu: &mut RobustTabu,
    iterations: usize,
    walker: &mut Walker,
    search: &mut Search,
) -> Option<Layout> {
    let mut best = Layout::of(walker.table);
    for _ in 0..iterations {
        if walker.is_done(search) {
            return None;
        }
        tabu.step(best.cost, walker, search);
        best.keep_better(walker.table);
    }
    Some(best)
}

/// Crosses two different members, each drawn with a bias towards the front.
fn breed(population: &[Layout], bias: f64, random: &mut Random) -> Vec<usize> {
    let mut draw = |count: usize| (count as f64 * random.fraction().powf(bias)) as usize;
    let (first, second) = (draw(population.len()), draw(population.len() - 1));
    let second = (second + usize::from(second >= first)) % population.len();
    let parents = [first, second].map(|rank| &population[rank].sites[..]);
    cross(parents, random, |_, random| random.below(2))
}
