//! One of the problems on which methods are compared.

use std::path::Path;

use super::best::{Best, BestValues};
use super::contender::Contender;
use crate::cli::Failure;
use crate::cli::input::{Source, listed};
use crate::formats::ReadOptions;
use crate::plan::Score;
use crate::problem::Problem;
use crate::search::Target;
use crate::solvers::Method;
use crate::wire;

pub(super) struct Instance {
    /// The file's name, less its folder and its extension.
    pub name: String,
    pub problem: Problem,
    /// One for each contender.
    pub methods: Vec<Method>,
    pub best: Option<Best>,
    /// Whether runs are judged by reward, in place of cost.
    pub has_rewards: bool,
}

impl Instance {
    pub fn load(
        file: &Path,
        options: &ReadOptions,
        contenders: &[Contender],
        best: Option<&BestValues>,
    ) -> Result<Self, Failure> {
        let source = Source::alone(file, options.clone());
        let problem = source.problem()?;
        let method = |contender: &Contender| {
            wire::read_method(&problem, contender.solver.to_string().as_bytes())
                .map_err(|refusal| listed(file, refusal))
        };
        Ok(Self {
            name: file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            methods: contenders.iter().map(method).collect::<Result<_, _>>()?,
            best: best.map(|values| values.of(file)).transpose()?,
            has_rewards: matches!(&problem, Problem::Routing(it) if it.has_rewards()),
            problem,
        })
    }

    /// Nothing for a plan that leaves out a required task, which cannot be compared.
    pub fn value_of(&self, score: Score) -> Option<f64> {
        match score {
            Score::Routing { missing, reward, cost, .. } => {
                (missing == 0).then_some(if self.has_rewards { reward } else { cost })
            }
            Score::Qap { cost } => Some(cost as f64),
        }
    }

    /// How much worse one value is than another.
    pub fn shortfall(&self, value: f64, best: f64) -> f64 {
        if self.has_rewards { best - value } else { value - best }
    }

    pub fn target(&self) -> Option<Target> {
        let Best { value, rounding } = self.best?;
        Some(match self.has_rewards {
            true => Target { reward: Some(value - rounding), cost: None },
            false => Target { cost: Some(value + rounding), reward: None },
        })
    }
}
