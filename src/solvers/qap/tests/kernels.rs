//! Every kernel that the machine can run, against the textbook's table and full recomputation.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::super::layout::{random_sites, random_swap};
use super::super::table::{Kernel, Swap, machine_levels};
use super::super::twins::Twins;
use super::{hidden_grid, matrix};
use crate::problem::QapProblem;
use crate::search::{Deadline, Random};

/// The largest flow and distance that lead to each kernel, with halved lanes and without.
const MAGNITUDES: [(i64, i64); 6] =
    [(1, 1), (100, 100), (60_000, 10), (1 << 20, 1 << 20), (1 << 40, 1 << 10), (3, 1 << 33)];

fn all_swaps(size: usize) -> impl Iterator<Item = Swap> {
    (0..size).flat_map(move |one| (one + 1..size).map(move |other| (one, other)))
}

fn recomputed(problem: &QapProblem, sites: &[usize], (one, other): Swap) -> i64 {
    let mut sites = sites.to_vec();
    sites.swap(one, other);
    problem.cost(&sites)
}

/// Makes random swaps and bars on every table at once, and compares all that they say.
fn check_walk(problem: &QapProblem, random: &mut Random) {
    let (size, deadline) = (problem.size, Deadline::default());
    let kernel = |level| Kernel::for_level(problem, level, &deadline).unwrap();
    let mut kernels = vec![Kernel::Textbook(problem)];
    kernels.extend(machine_levels().into_iter().map(kernel));
    let mut tables = Vec::from_iter(kernels.iter().map(Kernel::table));
    let mut sites = random_sites(size, random);
    tables.iter_mut().for_each(|table| table.reset(&sites, &deadline).unwrap());

    let mut barred = Vec::new();
    for _ in 0..6 {
        let best = tables[0].best_swap();
        let swap = best.filter(|_| random.chance(0.5)).unwrap_or_else(|| random_swap(size, random));
        let freed = barred.pop_if(|_| random.chance(0.3));
        barred.extend(best);
        sites.swap(swap.0, swap.1);
        for table in &mut tables {
            best.into_iter().for_each(|swap| table.set_barred(swap, true));
            freed.into_iter().for_each(|swap| table.set_barred(swap, false));
            table.swap(swap);
        }
        let costs = Vec::from_iter(all_swaps(size).map(|swap| tables[0].cost_after(swap)));
        let open = all_swaps(size).zip(&costs).filter(|(swap, _)| !barred.contains(swap));
        let cheapest = open.min_by_key(|(_, cost)| **cost).map(|(swap, _)| swap);
        for table in &mut tables {
            assert_eq!((table.assignment(), table.cost()), (&sites[..], problem.cost(&sites)));
            assert!(all_swaps(size).map(|swap| table.cost_after(swap)).eq(costs.iter().copied()));
            assert_eq!(table.best_swap(), cheapest);
        }
    }
    for swap in all_swaps(size) {
        assert_eq!(tables[0].cost_after(swap), recomputed(problem, &sites, swap));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_kernel_equals_the_textbook_and_recomputation(
        size in 2..36_usize,
        magnitudes in prop::sample::select(&MAGNITUDES[..]),
        symmetric: [bool; 2],
        seed: u64,
    ) {
        let mut random = Random::new(seed);
        let flows = matrix(size, magnitudes.0, symmetric[0], &mut random);
        let distances = matrix(size, magnitudes.1, symmetric[1], &mut random);
        check_walk(&QapProblem { size, flows, distances }, &mut random);
    }
}

#[test]
fn changes_at_the_edge_of_each_width_are_exact() {
    let width = |problem: &QapProblem| match Kernel::new(problem, &Deadline::default()).unwrap() {
        Kernel::Lanes32(_) => 32,
        Kernel::Lanes64(_) => 64,
        Kernel::Textbook(_) => 65,
    };
    // Reversing the one flow changes the cost by twice its size.
    let cases = [((1 << 27) - 1, 32), (1 << 28, 64), ((1 << 59) - (1 << 40), 64), (i64::MAX, 65)];
    for (flow, expected) in cases {
        let flows = vec![0, flow, 0, 0, 0, 0, 0, 0, 0];
        let problem = QapProblem { size: 3, flows, distances: vec![0, 1, -1, -1, 0, 1, 1, -1, 0] };
        assert_eq!(width(&problem), expected, "for a flow of {flow}");
        check_walk(&problem, &mut Random::new(1));
    }
}

#[test]
fn just_the_swaps_of_twins_stay_barred_along_a_walk() {
    let (grid, _) = hidden_grid(3, 2);
    let exchanged =
        QapProblem { size: 9, flows: grid.distances.clone(), distances: grid.flows.clone() };
    for problem in [grid, exchanged] {
        let (deadline, mut random) = (Deadline::default(), Random::new(1));
        let (kernel, twins) =
            (Kernel::Textbook(&problem), Twins::new(&problem, &deadline).unwrap());
        let mut table = kernel.table();
        table.reset(&random_sites(9, &mut random), &deadline).unwrap();
        twins.bar_all(&mut *table);
        for _ in 0..100 {
            let swap = random_swap(9, &mut random);
            if !twins.is_idle(swap, table.assignment()) {
                twins.prepare_for(swap, &mut *table);
                table.swap(swap);
            }
        }
        let mut barred = Vec::from_iter(all_swaps(9));
        while let Some(open) = table.best_swap() {
            barred.retain(|&swap| swap != open);
            table.set_barred(open, true);
        }
        assert_eq!(barred.len(), 3, "three dummies make three idle swaps");
        assert!(barred.iter().all(|&swap| twins.is_idle(swap, table.assignment())));
        assert!(barred.iter().all(|&swap| table.cost_after(swap) == table.cost()));
    }
}
