//! The method that a job asks for.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::Refusal;
use super::algorithms::value_of;
use super::read::{Object, Read, choice, document, mismatch, read_object, suggestion};
use crate::problem::{Faults, Pointer, Problem, quoted};
use crate::solvers::{AUTO, Algorithm, Domain, Method, Parameter, Params};

/// How to search.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct SolverBody {
    /// A name from the list of algorithms: `auto` if left out.
    #[schema(example = "auto")]
    pub algorithm: Option<String>,
    /// Starts the random numbers.
    #[schema(example = 1)]
    pub seed: Option<u64>,
    /// How many threads the search may use.
    #[schema(example = 1, minimum = 1)]
    pub threads: Option<usize>,
    /// The algorithm's own parameters, by name.
    #[schema(value_type = Option<Object>)]
    pub params: Option<Box<RawValue>>,
}

read_object!(SolverBody { ; algorithm, seed, threads, params });

/// Reads a job's `solver` on its own.
pub(crate) fn read_method(problem: &Problem, solver: &[u8]) -> Result<Method, Refusal> {
    document(solver, |json, faults| {
        let at = Pointer::Root.key("solver");
        Some(SolverBody::read(json, &at, faults)?.method(Some(problem), &at, faults))
    })
}

impl SolverBody {
    /// What a job really uses, with the defaults of its parameters filled in.
    pub fn new(method: &Method, seed: u64, threads: usize) -> Self {
        let parameters = method.algorithm.into_iter().flat_map(|algorithm| algorithm.parameters);
        let entry =
            |it: &Parameter| Some((it.name.to_owned(), value_of(it, method.params.get(it)?)));
        let params: Map<String, Value> = parameters.filter_map(entry).collect();
        Self {
            algorithm: Some(method.name().to_owned()),
            seed: Some(seed),
            threads: Some(threads),
            params: serde_json::value::to_raw_value(&params).ok(),
        }
    }

    /// Checks what it can, also where the problem is faulty.
    pub(super) fn method(
        &self,
        problem: Option<&Problem>,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Method {
        if self.threads == Some(0) {
            faults.add(at.key("threads"), "must be at least 1");
        }
        let algorithm = match self.algorithm.as_deref() {
            None | Some(AUTO) => None,
            Some(name) => match find(name, problem, &at.key("algorithm"), faults) {
                None => return Method::default(),
                found => found,
            },
        };
        let parameters = algorithm.map_or(&[][..], |algorithm| algorithm.parameters);
        let params = self
            .params
            .as_ref()
            .and_then(|json| params(json.get(), parameters, &at.key("params"), faults));
        Method { algorithm, params: params.unwrap_or_default() }
    }
}

fn find(
    name: &str,
    problem: Option<&Problem>,
    at: &Pointer,
    faults: &mut Faults,
) -> Option<&'static Algorithm> {
    let names = Method::names();
    if !names.contains(&name) {
        let hint = match suggestion(name, &names) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("they are {}", names.join(", ")),
        };
        faults.add(at, format_args!("no algorithm is called {}: {hint}", quoted(name)));
        return None;
    }
    let found = Algorithm::find(name, problem?, &Pointer::Root.key("problem"), faults);
    if found.is_none() {
        faults.add("/problem/kind", format_args!("`{name}` does not take problems of this kind"));
    }
    found
}

fn params(
    json: &str,
    parameters: &[Parameter],
    at: &Pointer,
    faults: &mut Faults,
) -> Option<Params> {
    let object = Object::read(json, at, faults)?;
    let names: Vec<_> = parameters.iter().map(|parameter| parameter.name).collect();
    object.allow(&names, at, faults);
    let mut params = Params::default();
    for parameter in parameters {
        let given = object.get(parameter.name);
        if let Some(value) =
            given.and_then(|json| value(json, parameter.domain, &at.key(parameter.name), faults))
        {
            params.set(parameter, value);
        }
    }
    Some(params)
}

fn value(json: &str, domain: Domain, at: &Pointer, faults: &mut Faults) -> Option<f64> {
    let (value, min, max) = match domain {
        Domain::Choice(options) => return choice(json, options, at, faults).map(|it| it as f64),
        Domain::Integer { min, max } => {
            (i64::read(json, at, faults)? as f64, min as f64, max as f64)
        }
        Domain::Number { min, max } => (f64::read(json, at, faults)?, min, max),
    };
    let within = (min..=max).contains(&value).then_some(value);
    within.or_else(|| mismatch(json, format_args!("from {min} to {max}"), at, faults))
}
