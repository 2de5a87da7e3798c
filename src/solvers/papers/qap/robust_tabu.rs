//! Taillard's robust tabu search: a tenure that changes at random, and moves that are forced to
//! bring back long-forgotten placements.

use super::departures::Departures;
use super::walker::Walker;
use crate::problem::QapProblem;
use crate::search::Search;
use crate::solvers::qap::layout::random_swap;
use crate::solvers::qap::table::Swap;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "robust_tabu",
    family: Family::Qap,
    summary: "One long tabu search whose tenure is drawn anew from time to time (Taillard).",
    parameters: &[MIN_TENURE, MAX_TENURE, HORIZON],
    engine: Engine::Qap(solve),
};

pub(super) const MIN_TENURE: Parameter = Parameter::number(
    "min_tenure",
    "s_min",
    "One end of the range that the tenure is drawn from, as a multiple of n.",
    0.0,
    20.0,
)
.default(0.9);
pub(super) const MAX_TENURE: Parameter =
    Parameter::number("max_tenure", "s_max", "The other end of that range.", 0.0, 20.0)
        .default(1.1);
const HORIZON: Parameter = Parameter::number(
    "horizon",
    "t",
    "A facility is forced onto a site that it has not held for so many moves, as a multiple of n².",
    1.0,
    1e6,
)
.default(5.0);

pub(super) struct RobustTabu {
    departures: Departures,
    tenures: (usize, usize),
    tenure: usize,
    horizon: usize,
}

fn solve(problem: &QapProblem, params: &Params, search: &mut Search) {
    let horizon = (params.number(&HORIZON) * problem.size.pow(2) as f64) as usize;
    let mut tabu = RobustTabu::new(problem.size, params, horizon);
    Walker::run(problem, search, |walker, search| {
        while !walker.is_done(search) {
            tabu.step(walker.best().cost, walker, search);
        }
    });
}

impl RobustTabu {
    pub fn new(size: usize, params: &Params, horizon: usize) -> Self {
        let moves = |end| ((params.number(end) * size as f64).round() as usize).max(1);
        let (one, other) = (moves(&MIN_TENURE), moves(&MAX_TENURE));
        let tenures = (one.min(other), one.max(other));
        Self { departures: Departures::new(size), tenures, tenure: one, horizon }
    }

    /// Makes one move. A tabu swap is allowed if it leads below the cost `record`.
    pub fn step(&mut self, record: i64, walker: &mut Walker, search: &mut Search) {
        if self.departures.now.is_multiple_of(2 * self.tenures.1) {
            self.tenure = search.random.between(self.tenures.0, self.tenures.1);
        }
        let chosen = self.departures.choose(walker.table, record);
        let breaks_record = chosen.filter(|&swap| walker.table.cost_after(swap) < record);
        let swap = breaks_record.or_else(|| self.overdue(walker.table.assignment())).or(chosen);
        let swap = swap.unwrap_or_else(|| random_swap(walker.problem.size, &mut search.random));
        self.departures.make(swap, self.tenure, walker, search);
    }

    pub fn forget(&mut self, walker: &mut Walker) {
        self.departures.forget(walker.table);
    }

    /// Each move looks at one placement in turn, and forces it if it lies beyond the horizon.
    fn overdue(&self, sites: &[usize]) -> Option<Swap> {
        let (now, size) = (self.departures.now, sites.len());
        let (facility, site) = (now % size, (now / size + now) % size);
        if self.departures.moves_since_leaving(facility, site) <= self.horizon {
            return None;
        }
        let occupant = sites.iter().position(|&held| held == site)?;
        (occupant != facility).then_some((facility, occupant))
    }
}
