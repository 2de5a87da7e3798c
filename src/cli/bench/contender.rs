//! One of the methods that are compared.

use std::str::FromStr;

use serde_json::{Map, Value, json};

use crate::cli::values::parameter;
use crate::solvers::Method;

/// A method with its parameters.
#[derive(Clone)]
pub(super) struct Contender {
    /// As it was typed.
    pub label: String,
    /// A job's `solver`.
    pub solver: Value,
}

impl FromStr for Contender {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut parts = text.trim().split(':');
        let algorithm = parts.next().unwrap_or_default();
        if !Method::names().contains(&algorithm) {
            return Err(format!("the methods are {}", Method::names().join(", ")));
        }
        let params = parts.map(parameter).collect::<Result<Map<_, _>, _>>()?;
        Ok(Self {
            label: text.trim().to_owned(),
            solver: json!({"algorithm": algorithm, "params": params}),
        })
    }
}
