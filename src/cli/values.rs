//! Parsers for the flags that `solve` and `bench` share.

use clap::builder::RangedU64ValueParser;
use serde_json::Value;

/// Each thread has its own copy of the search, so a number with no limit could use up the memory.
pub(super) const MOST_THREADS: usize = 1024;

pub(super) fn threads() -> RangedU64ValueParser<usize> {
    (1..=MOST_THREADS as u64).into()
}

pub(super) fn seconds(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds > 0.0);
    number.ok_or("expected a number of seconds above 0, such as 2.5")
}

/// A value that is no JSON is a word, so that choices need no quotes.
pub(super) fn parameter(text: &str) -> Result<(String, Value), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as tenure=7")?;
    Ok((name.to_owned(), serde_json::from_str(value).unwrap_or_else(|_| value.into())))
}
