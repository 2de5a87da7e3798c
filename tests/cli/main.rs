//! Runs the real binary as a user would.

#![cfg(feature = "cli")]

mod benchmark_files;
mod commands;
mod comparisons;
mod examples;
mod exports;
mod integer_programs;
mod sortie;
mod targets;
mod tsplib;
