//! The service from outside: the real binary, on a real socket and a real database.
//!
//! This is also the conformance suite of the two databases. It runs on SQLite, and on PostgreSQL
//! when `SORTIE_TEST_POSTGRES` holds the address of a server, such as `postgres://user@127.0.0.1`.

mod access;
mod documents;
#[cfg(unix)]
mod faults;
mod files;
mod instances;
mod jobs;
mod limits;
#[cfg(unix)]
mod nodes;
mod queue;
mod replan;
mod support;
mod survey;
