//! Tabu search over a Pareto list, section 5.

use super::moves::Move;
use super::moves::Operator::{self, DepotExchange, Exchange, Relocate, TailSwap};
use super::{ColdStart, HONOURS, NEEDS, Tours, Trial, run_method};
use crate::search::{Random, Search};
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "tabu",
    family: Family::MultiDepot,
    summary: "Tabu search by fitness value, always on the worst of a list of solutions (Adbesh and Kardel).",
    parameters: &[PATIENCE, LIST_LENGTH, MIN_TENURE, MAX_TENURE, INTRA_INTERVAL],
    engine: Engine::Routing {
        honours: HONOURS,
        needs: NEEDS,
        run: |problem, warm_start, params, search| {
            run_method(empty_list, ColdStart::NearestNeighbour, problem, warm_start, params, search)
        },
    },
};

const PATIENCE: Parameter = Parameter::integer(
    "patience",
    "mc",
    "A solution leaves the list after so many moves fail in a row: 16000, 20000 or 26000 for about 50, 100 or 150 tasks.",
    1,
    1_000_000_000,
);
const LIST_LENGTH: Parameter = Parameter::integer(
    "list_length",
    "p",
    "The solutions in the Pareto list: 10 for about 50 tasks, and 20 for more.",
    1,
    1000,
);
const MIN_TENURE: Parameter = Parameter::integer(
    "min_tenure",
    "t",
    "The fewest accepted moves for which a fitness stays tabu: 25, 30 or 35 for about 50, 100 or 150 tasks.",
    0,
    10_000,
);
const MAX_TENURE: Parameter = Parameter::integer(
    "max_tenure",
    "t",
    "The most, if that is more: 35, 40 or 55 for about 50, 100 or 150 tasks.",
    0,
    10_000,
);
const INTRA_INTERVAL: Parameter = Parameter::integer(
    "intra_interval",
    "v",
    "The intra-exchange phase follows so many moves that fail in a row.",
    1,
    1_000_000_000,
)
.default(40.0);

const OPERATORS: [Operator; 4] = [Relocate, Exchange, TailSwap, DepotExchange];
/// Limits on the tours may leave few cities free to relocate.
const RELOCATION_TRIES: usize = 20;

/// Table 3, and the tabu list of section 5.3.
struct TabuSearch {
    patience: usize,
    tenure: (usize, usize),
    intra_interval: usize,
    /// Each fitness that is tabu, and for how many more accepted moves.
    tabu: Vec<(f64, usize)>,
}

/// Works on the worst solution of the list, and drops it once it cannot be improved.
fn empty_list(trial: &mut Trial, params: &Params, search: &mut Search) {
    let (patience, length, least, most) =
        trial.by_size([(16_000, 10, 25, 35), (20_000, 20, 30, 40), (26_000, 20, 35, 55)]);
    let mut tabu_search = TabuSearch {
        patience: params.integer_or(&PATIENCE, patience),
        tenure: (params.integer_or(&MIN_TENURE, least), params.integer_or(&MAX_TENURE, most)),
        intra_interval: params.integer(&INTRA_INTERVAL),
        tabu: Vec::new(),
    };
    let mut list = vec![trial.start.clone()];
    while list.len() < params.integer_or(&LIST_LENGTH, length) && trial.goes_on(search) {
        let member = relocated(&trial.start, &mut search.random);
        trial.note(&member, search);
        list.push(member);
    }
    while trial.goes_on(search) {
        let by_length =
            |&one: &usize, &other: &usize| list[one].length.total_cmp(&list[other].length);
        let Some(worst) = (0..list.len()).max_by(by_length) else { return };
        if tabu_search.improve(&mut list[worst], trial, search) {
            trial.note(&list[worst], search);
            tabu_search.forbid(list[worst].length, &mut search.random);
        } else {
            list.swap_remove(worst);
        }
    }
}

fn relocated<'a>(start: &Tours<'a>, random: &mut Random) -> Tours<'a> {
    let mut tours = start.clone();
    if let Some((change, _)) =
        (0..RELOCATION_TRIES).find_map(|_| start.draw_move(&[Relocate], random))
    {
        tours.make(change);
    }
    tours
}

impl TabuSearch {
    /// Draws moves, each an iteration, until the solution is shorter. False if patience runs out.
    fn improve(&self, current: &mut Tours, trial: &mut Trial, search: &mut Search) -> bool {
        let rounding = trial.network.rounding();
        for failures in 1..=self.patience {
            if !trial.goes_on(search) {
                break;
            }
            search.count(1);
            let is_admissible = |&(_, rise): &(Move, f64)| {
                let fitness = current.length + rise;
                let is_tabu =
                    || self.tabu.iter().any(|(tabu, _)| (tabu - fitness).abs() <= rounding);
                rise < -rounding && (fitness < trial.shortest - rounding || !is_tabu())
            };
            if let Some((change, _)) =
                current.draw_move(&OPERATORS, &mut search.random).filter(is_admissible)
            {
                current.make(change);
                return true;
            }
            // The paper repeats the phase, which finds nothing new while the solution is the same.
            if failures == self.intra_interval && intra_exchange(current) {
                return true;
            }
        }
        false
    }

    fn forbid(&mut self, fitness: f64, random: &mut Random) {
        self.tabu.iter_mut().for_each(|(_, tenure)| *tenure -= 1);
        self.tabu.push((fitness, random.between(self.tenure.0, self.tenure.1)));
        self.tabu.retain(|&(_, tenure)| tenure > 0);
    }
}

/// Section 5.5: makes the best exchange of two cities within each tour. True if any was a gain.
fn intra_exchange(current: &mut Tours) -> bool {
    let (network, before) = (current.network, current.length);
    for tour in 0..current.tours.len() {
        let size = current.size(tour);
        let pairs = (1..size).flat_map(|one| (one + 1..=size).map(move |other| (one, other)));
        let moves = pairs
            .take_while(|_| !network.watch.is_up(8))
            .map(|(one, other)| Move::Exchange((tour, one), (tour, other)));
        let best = moves
            .map(|change| (current.rise(change), change))
            .min_by(|one, other| one.0.total_cmp(&other.0));
        if let Some((_, change)) = best.filter(|&(rise, _)| rise < -network.rounding())
            && !network.watch.is_up(network.cities.len())
        {
            current.make(change);
        }
    }
    current.length < before
}
