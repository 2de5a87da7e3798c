//! The list of algorithms, as callers see it.

use serde::Serialize;
use serde_json::Value;
use utoipa::ToSchema;

use crate::solvers::{ALGORITHMS, AUTO, Domain, Family, Parameter};

/// Every method that `solver.algorithm` can name.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct AlgorithmList {
    /// A name appears once for each problem that has a method of that name.
    pub items: Vec<AlgorithmBody>,
}

/// A search method.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct AlgorithmBody {
    /// Its name in `solver.algorithm`.
    #[schema(example = "iterated_tabu")]
    pub name: &'static str,
    /// What it takes: `tour`, `qap`, `multi_depot`, `orienteering`, `mission`, or `routing` for
    /// every routing problem. The list may grow.
    pub problems: Vec<&'static str>,
    /// What it does.
    pub summary: &'static str,
    /// What `solver.params` may hold.
    pub parameters: Vec<ParameterBody>,
}

/// A setting of a method.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct ParameterBody {
    /// Its name in `solver.params`.
    pub name: &'static str,
    /// What the method's paper calls it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub symbol: Option<&'static str>,
    /// What it does.
    pub description: &'static str,
    /// `integer`, `number` or `string`. The list may grow.
    #[serde(rename = "type")]
    pub kind: &'static str,
    /// `null` where it depends on the problem, as the description then explains.
    pub default: Option<Value>,
    /// The least that a number may be.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<f64>)]
    pub minimum: Option<Value>,
    /// The most that a number may be.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<f64>)]
    pub maximum: Option<Value>,
    /// What a string may be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub options: Option<Vec<&'static str>>,
}

pub(crate) fn algorithms() -> AlgorithmList {
    let auto = AlgorithmBody {
        name: AUTO,
        problems: ["routing"].into_iter().chain(Family::ALL.map(Family::name)).collect(),
        summary: "Takes every problem, and picks the strongest engine for it.",
        parameters: Vec::new(),
    };
    let published = ALGORITHMS.iter().map(|algorithm| AlgorithmBody {
        name: algorithm.name,
        problems: vec![algorithm.family.name()],
        summary: algorithm.summary,
        parameters: algorithm.parameters.iter().map(describe).collect(),
    });
    AlgorithmList { items: [auto].into_iter().chain(published).collect() }
}

fn describe(parameter: &Parameter) -> ParameterBody {
    let (kind, range, options) = match parameter.domain {
        Domain::Integer { min, max } => ("integer", Some((min.into(), max.into())), None),
        Domain::Number { min, max } => ("number", Some((min.into(), max.into())), None),
        Domain::Choice(options) => ("string", None, Some(options.to_vec())),
    };
    let (minimum, maximum) = range.unzip();
    ParameterBody {
        name: parameter.name,
        symbol: Some(parameter.symbol).filter(|symbol| !symbol.is_empty()),
        description: parameter.about,
        kind,
        default: parameter.default.map(|value| value_of(parameter, value)),
        minimum,
        maximum,
        options,
    }
}

/// A parameter's value as a job would write it.
pub(super) fn value_of(parameter: &Parameter, value: f64) -> Value {
    match parameter.domain {
        Domain::Integer { .. } => (value as u64).into(),
        Domain::Number { .. } => value.into(),
        Domain::Choice(options) => options[value as usize].into(),
    }
}
