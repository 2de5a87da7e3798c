//! Sortie plans tours, fleets, cooperative missions and quadratic assignments.
//!
//! The library reads, solves and evaluates the JSON that the service takes, with no I/O.
//! Turn off the default features to leave out the server and the command line.
//!
//! ```
//! use sortie::{Cancel, Job};
//!
//! let job = Job::read(
//!     r#"{
//!         "kind": "routing",
//!         "agents": [{"id": "a1", "start": {"x": 0, "y": 0}}],
//!         "tasks": [{"id": "scan", "at": {"x": 3, "y": 4}}]
//!     }"#,
//! )?;
//! let solution = job.solve(&Cancel::default())?;
//! assert!(job.evaluate(&solution)?.starts_with(r#"{"feasible":true"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]
// Some of the shared code has only the server for a user. The full build still finds what is dead.
#![cfg_attr(not(feature = "server"), allow(dead_code, unused_imports))]

#[cfg(feature = "server")]
mod api;
#[cfg(feature = "cli")]
mod cli;
mod facade;
mod formats;
// Clippy sees it too, so that the targets are checked without a fuzzer's build.
#[cfg(any(fuzzing, clippy))]
pub mod fuzzing;
mod groups;
mod linear_assignment;
#[cfg(feature = "server")]
mod metrics;
mod ordering;
mod plan;
mod problem;
mod search;
mod solvers;
#[cfg(feature = "server")]
mod store;
mod wire;
#[cfg(feature = "server")]
mod worker;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use facade::{Job, NoSolution, convert};
pub use formats::FormatError;
pub use problem::Fault;
pub use search::Cancel;
pub use wire::Refusal;
