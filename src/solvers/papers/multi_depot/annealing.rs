//! Simulated annealing, section 6.

use super::moves::Operator::{self, DepotExchange, Exchange, IntraExchange, Relocate, TailSwap};
use super::{ColdStart, HONOURS, NEEDS, Tours, Trial, run_method};
use crate::search::Search;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "annealing",
    family: Family::MultiDepot,
    summary: "Simulated annealing over five moves, with epochs counted in accepted moves (Adbesh and Kardel).",
    parameters: &[FIRST_TEMPERATURE, COOLING, EPOCH_LENGTH, TEMPERATURES],
    engine: Engine::Routing {
        honours: HONOURS,
        needs: NEEDS,
        run: |problem, warm_start, params, search| {
            run_method(anneal, ColdStart::NearestNeighbour, problem, warm_start, params, search)
        },
    },
};

const FIRST_TEMPERATURE: Parameter = Parameter::number(
    "first_temperature",
    "T0",
    "In units of distance. By default 10, 10 or 5 for about 50, 100 or 150 tasks, where a typical leg is 55, and in proportion to it.",
    0.0,
    1e15,
);
const COOLING: Parameter = Parameter::number(
    "cooling",
    "α",
    "What each epoch multiplies the temperature by: 0.9, 0.85 or 0.9 for about 50, 100 or 150 tasks.",
    0.0,
    1.0,
);
const EPOCH_LENGTH: Parameter = Parameter::integer(
    "epoch_length",
    "E",
    "The moves accepted at each temperature: 70, 100 or 200 for about 50, 100 or 150 tasks.",
    1,
    1_000_000_000,
);
const TEMPERATURES: Parameter = Parameter::integer(
    "temperatures",
    "M",
    "The epochs of one run: 45, 30 or 20 for about 50, 100 or 150 tasks.",
    1,
    1_000_000_000,
);

const OPERATORS: [Operator; 5] = [Relocate, Exchange, TailSwap, DepotExchange, IntraExchange];
/// A run has frozen when so many moves for each pair of nodes are refused in a row.
const REFUSALS_PER_PAIR: usize = 10;

fn anneal(trial: &mut Trial, params: &Params, search: &mut Search) {
    let (heat, cooling, epoch_length, temperatures) =
        trial.by_size([(10.0, 0.9, 70, 45), (10.0, 0.85, 100, 30), (5.0, 0.9, 200, 20)]);
    let mut temperature = params.number_or(&FIRST_TEMPERATURE, heat * trial.network.unit);
    let mut current = trial.start.clone();
    for _ in 0..params.integer_or(&TEMPERATURES, temperatures) {
        for _ in 0..params.integer_or(&EPOCH_LENGTH, epoch_length) {
            if !accept_one_move(&mut current, temperature, trial, search) {
                return;
            }
        }
        temperature *= params.number_or(&COOLING, cooling);
    }
}

/// Draws moves, each an iteration, until Metropolis's rule accepts one. False if none is.
fn accept_one_move<'a>(
    current: &mut Tours<'a>,
    temperature: f64,
    trial: &mut Trial<'a>,
    search: &mut Search,
) -> bool {
    let nodes = trial.network.cities.len() + current.tours.len();
    for _ in 0..nodes.saturating_mul(nodes * REFUSALS_PER_PAIR) {
        if !trial.goes_on(search) {
            break;
        }
        search.count(1);
        if let Some((change, rise)) = current.draw_move(&OPERATORS, &mut search.random)
            && (rise <= 0.0 || search.random.chance((-rise / temperature).exp()))
        {
            current.make(change);
            trial.note(current, search);
            return true;
        }
    }
    false
}
