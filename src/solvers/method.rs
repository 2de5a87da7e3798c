//! Finds the method that a job names, and checks that it can honour the problem.

use super::{ALGORITHMS, Algorithm, Engine, Params};
use crate::problem::{Faults, Feature, Pointer, Problem};

/// The name of the method that takes every problem.
pub(crate) const AUTO: &str = "auto";

/// An algorithm that can honour the job's problem, and its parameters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Method {
    /// Nothing stands for `auto`.
    pub algorithm: Option<&'static Algorithm>,
    pub params: Params,
}

impl Method {
    /// Every name that can be asked for, in the order of the alphabet.
    pub fn names() -> Vec<&'static str> {
        let mut names = Vec::from_iter(ALGORITHMS.iter().map(|it| it.name).chain([AUTO]));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn name(&self) -> &'static str {
        self.algorithm.map_or(AUTO, |algorithm| algorithm.name)
    }
}

impl Algorithm {
    /// The row of this name that comes nearest to honouring the problem, with a fault for each
    /// field still in its way. Nothing if no such row is for this kind of problem.
    pub fn find(
        name: &str,
        problem: &Problem,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<&'static Self> {
        let features = match problem {
            Problem::Routing(problem) => Some(problem.features()),
            Problem::Qap(_) => None,
        };
        let named = ALGORITHMS.iter().filter(|algorithm| algorithm.name == name);
        let fits = named.filter_map(|algorithm| match (&algorithm.engine, &features) {
            (Engine::Qap(_), None) => Some((algorithm, Vec::new())),
            (Engine::Routing { honours, needs, .. }, Some(features)) => {
                Some((algorithm, obstacles(honours, needs, features)))
            }
            _ => None,
        });
        let (algorithm, obstacles) = fits.min_by_key(|(_, obstacles)| obstacles.len())?;
        for (pointer, cause) in obstacles {
            let family = algorithm.family.name();
            let detail = format_args!(
                "`{name}`, a method for {family} problems, {cause}; `{AUTO}` takes every problem"
            );
            faults.add(format_args!("{at}{pointer}"), detail);
        }
        Some(algorithm)
    }
}

/// Each field in a method's way, as a pointer from the problem, and what is wrong with it.
fn obstacles(
    honours: &[Feature],
    needs: &[Feature],
    used: &[(Feature, String)],
) -> Vec<(String, String)> {
    let unwanted = used.iter().filter(|(it, _)| !honours.contains(it) && !needs.contains(it));
    let lacking = needs.iter().filter(|&need| used.iter().all(|(feature, _)| feature != need));
    unwanted
        .map(|(feature, pointer)| {
            (pointer.clone(), format!("cannot honour {}", feature.describe().0))
        })
        .chain(lacking.map(|feature| {
            let (words, field) = feature.describe();
            (format!("/{field}"), format!("needs {words}"))
        }))
        .collect()
}
