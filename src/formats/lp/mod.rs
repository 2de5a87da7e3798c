//! The papers' integer programs, in the LP format that MIP solvers read.

mod multi_depot;
mod orienteering;
mod writer;

use std::io::{self, Write};

use super::FormatError;
use crate::problem::{Feature, Problem, RoutingProblem};
use multi_depot::MultiDepot;
use writer::Writer;

/// A problem that one of the programs states exactly.
pub(crate) struct Program<'a>(Model<'a>);

enum Model<'a> {
    MultiDepot(MultiDepot<'a>),
    Orienteering(&'a RoutingProblem),
}

impl<'a> Program<'a> {
    /// The orienteering program if any task has a reward, and otherwise the multi-depot one.
    pub fn new(problem: &'a Problem) -> Result<Self, FormatError> {
        let Problem::Routing(problem) = problem else {
            return Err(FormatError::new("/kind: there are LP files for routing problems only"));
        };
        if problem.tasks.is_empty() {
            return Err(FormatError::new("/tasks: an LP file needs at least one task"));
        }
        if problem.has_rewards() {
            refuse_others(problem, "orienteering", orienteering::FEATURES)?;
            return Ok(Self(Model::Orienteering(problem)));
        }
        refuse_others(problem, "multi-depot", multi_depot::FEATURES)?;
        MultiDepot::new(problem).map(Model::MultiDepot).map(Self)
    }

    /// Row by row, since the file grows with the square of the problem.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = Writer::new(out);
        match &self.0 {
            Model::MultiDepot(program) => program.write(&mut writer)?,
            Model::Orienteering(problem) => orienteering::write(problem, &mut writer)?,
        }
        writer.section("End")
    }
}

fn refuse_others(
    problem: &RoutingProblem,
    program: &str,
    known: &[Feature],
) -> Result<(), FormatError> {
    let others = problem.features().into_iter().filter(|(feature, _)| !known.contains(feature));
    let faults = Vec::from_iter(others.map(|(feature, pointer)| {
        format!("{pointer}: the {program} program cannot state {}", feature.describe().0)
    }));
    if faults.is_empty() { Ok(()) } else { Err(FormatError::new(faults.join("\n"))) }
}
