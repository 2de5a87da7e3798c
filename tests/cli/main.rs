//! Runs the real binary as a user would.

#![cfg(feature = "cli")]

mod benchmarks;
mod commands;
mod comparisons;
mod examples;
mod exports;
mod sortie;
mod targets;
mod tsplib;
