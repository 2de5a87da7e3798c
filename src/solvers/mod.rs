//! The engines, and the one entry point that picks among them and verifies what they find.

mod algorithms;
mod bounds;
mod fleet;
mod keeper;
mod method;
mod papers;
mod params;
mod qap;
mod run;
mod tour;

pub(crate) use algorithms::{ALGORITHMS, Algorithm, Engine, Family};
pub(crate) use keeper::{Keeper, Snapshot};
pub(crate) use method::{AUTO, Method};
pub(crate) use params::{Domain, Parameter, Params};
pub(crate) use run::{Outcome, Run, all_cores, solve};

use crate::plan::{Plan, Route, Score};
use crate::problem::RoutingProblem;
use crate::search::Search;

/// What `auto` does with a routing problem.
fn solve_routing(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    limits: bounds::Limits,
    search: &mut Search,
) {
    if !tour::accepts(problem) {
        return fleet::solve(problem, warm_start, limits, search);
    }
    tour::solve(problem, warm_start, search);
    // Closed legs can leave no tour through every task. Choosing what to leave out is fleet work.
    let (routes, is_whole) = match search.best() {
        Some((Plan::Routes(routes), Score::Routing { missing, .. })) => {
            (Some(routes.clone()), missing == 0)
        }
        _ => (None, false),
    };
    if !is_whole && !search.should_stop() {
        fleet::solve(problem, routes.as_deref(), limits, search);
    }
}
