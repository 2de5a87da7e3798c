//! Runs a property on many random problems, and cuts a failing one down to its essence.

use std::any::Any;
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::Value;

use crate::generate::Generator;

const MOST_REPORTED: usize = 8;

pub struct Cases {
    /// `SORTIE_TEST_CASES` overrides this, and `SORTIE_TEST_SEED` is the first seed.
    pub count: u64,
    pub agents: RangeInclusive<usize>,
    pub tasks: RangeInclusive<usize>,
}

impl Cases {
    /// The property gets a problem, and a seed for whatever else it leaves to chance.
    #[track_caller]
    pub fn hold(self, property: impl Fn(&Value, u64) -> Result<(), String>) {
        let first = setting("SORTIE_TEST_SEED").unwrap_or(0);
        let seeds = first..first + setting("SORTIE_TEST_CASES").unwrap_or(self.count);
        let failure = |seed| {
            let mut generator = Generator::new(seed);
            let agents = generator.between(*self.agents.start(), *self.agents.end());
            let tasks = generator.between(*self.tasks.start(), *self.tasks.end());
            let problem = generator.problem(agents, tasks);
            let fault_in = |problem: &Value| {
                let verdict = catch_unwind(AssertUnwindSafe(|| property(problem, seed)));
                verdict.unwrap_or_else(|panic| Err(message(&*panic))).err()
            };
            let fault = fault_in(&problem)?;
            let (problem, fault) = shrink(problem, fault, fault_in);
            Some(format!("\nSEED {seed}: {fault}\nPROBLEM {problem}"))
        };
        let failures = String::from_iter(seeds.filter_map(failure).take(MOST_REPORTED));
        assert!(failures.is_empty(), "{failures}");
    }
}

fn message(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    format!("panic: {}", text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default())
}

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|text| text.parse().expect("the setting is a whole number"))
}

fn shrink(
    mut problem: Value,
    mut fault: String,
    fault_in: impl Fn(&Value) -> Option<String>,
) -> (Value, String) {
    let still_fails = |smaller: Value| {
        let fault = crate::product::is_valid(&smaller).then(|| fault_in(&smaller))??;
        Some((smaller, fault))
    };
    while let Some(smaller) = with_one_part_less(&problem).into_iter().find_map(still_fails) {
        (problem, fault) = smaller;
    }
    (problem, fault)
}

/// The value with each field or item left out in turn, the outermost first.
fn with_one_part_less(value: &Value) -> Vec<Value> {
    let mut all = Vec::new();
    let mut add = |change: &mut dyn FnMut(&mut Value)| {
        all.push(value.clone());
        all.last_mut().map(change);
    };
    if let Some(fields) = value.as_object() {
        for key in fields.keys() {
            add(&mut |copy| drop(copy.as_object_mut().map(|fields| fields.remove(key))));
        }
        for (key, field) in fields {
            with_one_part_less(field)
                .iter()
                .for_each(|less| add(&mut |copy| copy[key] = less.clone()));
        }
    }
    // The rows of a matrix and the four corners of a zone cannot go one at a time.
    let is_whole = value[0].is_array() || value[3]["x"].is_number();
    if let Some(items) = value.as_array().filter(|_| !is_whole) {
        for index in 0..items.len() {
            add(&mut |copy| drop(copy.as_array_mut().map(|items| items.remove(index))));
        }
        for (index, item) in items.iter().enumerate() {
            with_one_part_less(item)
                .iter()
                .for_each(|less| add(&mut |copy| copy[index] = less.clone()));
        }
    }
    all
}
