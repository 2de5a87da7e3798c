//! Moves per second of each swap table that this machine can run: `cargo bench --bench qap_kernel`.
//!
//! Every table makes the same tabu walk, and the run fails unless they all agree on its cost.

#![allow(dead_code, reason = "the included files also serve the rest of the library")]

#[path = "../src/problem/qap.rs"]
mod problem;
#[path = "../src/search/deadline.rs"]
mod search;
#[path = "../src/solvers/qap/table/mod.rs"]
mod table;

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use problem::QapProblem;
use search::Deadline;
use table::Kernel;

const TIME_EACH: Duration = Duration::from_millis(150);
const MOVES_BETWEEN_CLOCKS: usize = 100;
const TENURE: usize = 10;

/// A name, the size, whether the matrices are symmetric, and a limit on their cells.
const CASES: [(&str, usize, bool, u64); 7] = [
    ("symmetric", 100, true, 100),
    ("asymmetric", 100, false, 100),
    ("64-bit", 100, true, 100_000),
    ("symmetric", 32, true, 100),
    ("symmetric", 64, true, 100),
    ("symmetric", 256, true, 100),
    ("symmetric", 512, true, 100),
];

fn main() {
    println!("{:<11}{:>4}  {:<9}{:>10}{:>9}", "matrices", "n", "kernel", "moves/s", "speed-up");
    for (name, size, symmetric, limit) in CASES {
        let problem = uniform_problem(size, symmetric, limit);
        let (textbook_speed, textbook_cost) = walk(&Kernel::Textbook(&problem), size);
        let report = |kernel: &str, speed: f64| {
            println!(
                "{name:<11}{size:>4}  {kernel:<9}{speed:>10.0}{:>9.1}",
                speed / textbook_speed
            );
        };
        report("Textbook", textbook_speed);
        for level in table::machine_levels() {
            let kernel = Kernel::for_level(&problem, level, &Deadline::default());
            let (speed, cost) = walk(&kernel.expect("there is no deadline"), size);
            assert_eq!(cost, textbook_cost, "{level:?} left the textbook's path");
            report(format!("{level:?}").split('(').next().unwrap_or_default(), speed);
        }
    }
}

/// The moves per second, and the cost after the first few.
fn walk(kernel: &Kernel, size: usize) -> (f64, i64) {
    let mut table = kernel.table();
    table.reset(&Vec::from_iter(0..size), &Deadline::default()).expect("there is no deadline");
    let mut tabu = VecDeque::new();
    let mut costs = Vec::new();
    let began = Instant::now();
    while began.elapsed() < TIME_EACH {
        for _ in 0..MOVES_BETWEEN_CLOCKS {
            let swap = table.best_swap().expect("few swaps are barred");
            table.set_barred(swap, true);
            tabu.push_front(swap);
            for freed in tabu.drain(tabu.len().min(TENURE)..) {
                table.set_barred(freed, false);
            }
            table.swap(swap);
        }
        costs.push(table.cost());
    }
    ((costs.len() * MOVES_BETWEEN_CLOCKS) as f64 / began.elapsed().as_secs_f64(), costs[0])
}

fn uniform_problem(size: usize, symmetric: bool, limit: u64) -> QapProblem {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut matrix = || {
        let mut cells = vec![0; size * size];
        for (row, column) in (0..size).flat_map(|row| (0..row).map(move |column| (row, column))) {
            let [there, back] = [(); 2].map(|()| (random.next_u64() % limit) as i64);
            cells[row * size + column] = there;
            cells[column * size + row] = if symmetric { there } else { back };
        }
        cells
    };
    QapProblem { size, flows: matrix(), distances: matrix() }
}
