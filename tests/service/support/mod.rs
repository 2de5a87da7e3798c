mod app;
mod client;
mod database;
pub mod problems;

use std::time::{Duration, Instant};

pub use app::{TestApp, sortie};
pub use client::Client;
pub use database::Database;

/// Only a broken server takes this long, even in a debug build on a busy machine.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// Looks until there is something to see.
#[track_caller]
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    while began.elapsed() < PATIENCE {
        if let Some(seen) = look() {
            return seen;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    panic!("gave up waiting for {what}");
}

pub fn id(thing: &serde_json::Value) -> &str {
    thing["id"].as_str().unwrap()
}
