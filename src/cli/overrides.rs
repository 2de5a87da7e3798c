//! Flags that stand for a job's `solver` and `stop`. They are written into the job's JSON, so that
//! they are validated as those fields are.

use clap::builder::PossibleValuesParser;
use serde_json::{Map, Value, json};

use super::values::{parameter, seconds, threads};
use crate::solvers::Method;
use crate::wire;

#[derive(clap::Args)]
#[command(next_help_heading = "Searching")]
pub(super) struct Overrides {
    /// Stop after this time, reading included [default: when the search stalls, 60 at most]
    #[arg(long, value_name = "S", value_parser = seconds)]
    seconds: Option<f64>,
    /// Stop after so many iterations. With the same seed and threads, the run repeats exactly
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Where the random numbers start [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads search [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads())]
    threads: Option<usize>,
    /// The method. All but `auto` follow a paper [default: auto]
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(Method::names()))]
    algorithm: Option<String>,
    /// One of the algorithm's parameters. Repeat it for more
    #[arg(long = "param", value_name = "NAME=VALUE", value_parser = parameter)]
    params: Vec<(String, Value)>,
}

impl Overrides {
    /// The job's `stop` and `solver` with these flags in them. Nothing if there are none, or if the
    /// job is too malformed to take them, which validation will then explain.
    pub fn written_into(&self, job: &[u8]) -> Option<Vec<(&'static str, String)>> {
        let stop =
            given([("seconds", json!(self.seconds)), ("iterations", json!(self.iterations))]);
        let solver = given([
            ("algorithm", json!(self.algorithm)),
            ("seed", json!(self.seed)),
            ("threads", json!(self.threads)),
        ]);
        if stop.is_empty() && solver.is_empty() && self.params.is_empty() {
            return None;
        }
        let object = |name: &str| -> Option<Map<String, Value>> {
            let text = wire::field(job, name).unwrap_or("null");
            serde_json::from_str::<Option<_>>(text).ok().map(Option::unwrap_or_default)
        };
        let (mut all_stop, mut all_solver) = (object("stop")?, object("solver")?);
        // The job's parameters belong to the job's algorithm.
        if solver.get("algorithm").is_some_and(|new| Some(new) != all_solver.get("algorithm")) {
            all_solver.remove("params");
        }
        all_stop.extend(stop);
        all_solver.extend(solver);
        let params = all_solver.entry("params").or_insert(Value::Null);
        if params.is_null() {
            *params = json!({});
        }
        params.as_object_mut()?.extend(self.params.iter().cloned());
        Some(vec![("stop", json!(all_stop).to_string()), ("solver", json!(all_solver).to_string())])
    }
}

fn given<const N: usize>(flags: [(&str, Value); N]) -> Map<String, Value> {
    let present = flags.into_iter().filter(|(_, value)| !value.is_null());
    present.map(|(name, value)| (name.to_owned(), value)).collect()
}
