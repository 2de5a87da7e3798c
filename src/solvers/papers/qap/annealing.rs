//! Simulated annealing in Misevičius's manner: swaps tried in a fixed order, temperatures taken
//! from a sample of them, Lundy and Mees's cooling, and reheating once it is cold.

use super::walker::Walker;
use crate::problem::QapProblem;
use crate::search::{Random, Search};
use crate::solvers::qap::layout::random_swap;
use crate::solvers::qap::table::{Swap, SwapTable};
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "annealing",
    family: Family::Qap,
    summary: "Simulated annealing over swaps, reheated after each cooling (Misevičius).",
    parameters: &[SWEEPS, FIRST_HEAT, LAST_HEAT],
    engine: Engine::Qap(solve),
};

const SWEEPS: Parameter = Parameter::integer(
    "sweeps",
    "Q",
    "How often each swap is tried in one cooling.",
    1,
    1_000_000_000,
)
.default(500.0);
const FIRST_HEAT: Parameter = Parameter::number(
    "first_heat",
    "λ1",
    "The first temperature, from the least sampled rise in cost (0) to their mean (1).",
    0.0,
    1.0,
)
.default(0.5);
const LAST_HEAT: Parameter =
    Parameter::number("last_heat", "λ2", "The last temperature, on the same scale.", 0.0, 1.0)
        .default(0.01);

const SAMPLED_SWAPS: usize = 10_000;
/// With no stop rule, the search has stalled after so many coolings without a better assignment.
const PATIENCE: usize = 10;

fn solve(problem: &QapProblem, params: &Params, search: &mut Search) {
    Walker::run(problem, search, |walker, search| {
        let (least, mean) = sample_rises(walker.table, &mut search.random);
        let heat = |share| least + params.number(share) * (mean - least);
        let mut idle_coolings = 0;
        while !(search.should_stop() || search.ends_when_stalled() && idle_coolings >= PATIENCE) {
            let cost_before = walker.best().cost;
            cool(walker, [heat(&FIRST_HEAT), heat(&LAST_HEAT)], params.integer(&SWEEPS), search);
            idle_coolings = if walker.best().cost < cost_before { 0 } else { idle_coolings + 1 };
        }
    });
}

/// The least and the mean of the rises in cost among random swaps, made or undone.
fn sample_rises(table: &dyn SwapTable, random: &mut Random) -> (f64, f64) {
    let swaps = (0..SAMPLED_SWAPS).map(|_| random_swap(table.assignment().len(), random));
    let rises =
        Vec::from_iter(swaps.map(|swap| rise(table, swap).abs()).filter(|&rise| rise > 0.0));
    let least = rises.iter().copied().reduce(f64::min);
    least.map_or((1.0, 1.0), |least| (least, rises.iter().sum::<f64>() / rises.len() as f64))
}

/// Each trial is one iteration, and takes the temperature `t` to `t / (1 + βt)`.
fn cool(walker: &mut Walker, [first, last]: [f64; 2], sweeps: usize, search: &mut Search) {
    let size = walker.problem.size;
    let trials = sweeps as f64 * (size * (size - 1) / 2) as f64;
    let beta = (first - last) / (trials * first * last);
    // The same rule adds β to the inverse, which spares a division.
    let mut coldness = 1.0 / first;
    for one in (0..sweeps).flat_map(|_| 0..size) {
        if search.should_stop() {
            return;
        }
        let allowed = usize::try_from(search.iterations_left()).unwrap_or(usize::MAX);
        for other in (one + 1..size).take(allowed) {
            coldness += beta;
            if !accepts(rise(walker.table, (one, other)) * coldness, &mut search.random) {
                search.count(1);
                continue;
            }
            walker.make((one, other), search);
            if search.should_stop() {
                return;
            }
        }
    }
}

/// Metropolis's rule. A rise of twenty temperatures is not worth drawing a number for.
fn accepts(rise_in_temperatures: f64, random: &mut Random) -> bool {
    rise_in_temperatures < 20.0 && random.chance((-rise_in_temperatures).exp())
}

fn rise(table: &dyn SwapTable, swap: Swap) -> f64 {
    let (before, after) = (table.cost(), table.cost_after(swap));
    after.checked_sub(before).map_or_else(|| after as f64 - before as f64, |rise| rise as f64)
}
