//! The table of published methods that can be asked for by name.

use super::{Parameter, Params, papers};
use crate::plan::Route;
use crate::problem::{Feature, QapProblem, RoutingProblem};
use crate::search::Search;

/// Rows may share a name. The first that can honour the problem is used.
pub(crate) const ALGORITHMS: &[Algorithm] = &[
    papers::iterated_tabu::tour::ALGORITHM,
    papers::tours::tabu::ALGORITHM,
    papers::tours::annealing::ALGORITHM,
    papers::tours::multistart::ALGORITHM,
    papers::iterated_tabu::qap::ALGORITHM,
    papers::qap::robust_tabu::ALGORITHM,
    papers::qap::reactive_tabu::ALGORITHM,
    papers::qap::annealing::ALGORITHM,
    papers::qap::genetic::ALGORITHM,
    papers::multi_depot::genetic::ALGORITHM,
    papers::multi_depot::tabu::ALGORITHM,
    papers::multi_depot::annealing::ALGORITHM,
    papers::orienteering::ALGORITHM,
    papers::mission::ALGORITHM,
];

#[derive(Debug)]
pub(crate) struct Algorithm {
    pub name: &'static str,
    pub family: Family,
    pub summary: &'static str,
    pub parameters: &'static [Parameter],
    pub engine: Engine,
}

/// The problem that a method's paper is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Tour,
    Qap,
    MultiDepot,
    Orienteering,
    Mission,
}

#[derive(Debug)]
pub(crate) enum Engine {
    Qap(fn(&QapProblem, &Params, &mut Search)),
    Routing {
        /// A problem that uses any other feature is refused.
        honours: &'static [Feature],
        /// So is one that lacks any of these, which are honoured too.
        needs: &'static [Feature],
        /// Takes the warm start as it was given: it may be partial or break rules.
        run: fn(&RoutingProblem, Option<&[Route]>, &Params, &mut Search),
    },
}

impl Family {
    pub const ALL: [Self; 5] =
        [Self::Tour, Self::Qap, Self::MultiDepot, Self::Orienteering, Self::Mission];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tour => "tour",
            Self::Qap => "qap",
            Self::MultiDepot => "multi_depot",
            Self::Orienteering => "orienteering",
            Self::Mission => "mission",
        }
    }
}
