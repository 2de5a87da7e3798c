//! The cost rewritten as a sum over unordered pairs, which is the form that the kernel reads.
//!
//! Facilities `i < j` on sites `k` and `l` cost `flows[i][j] * distances[k][l]` summed over the
//! terms. There are two in general, the matrices and their transposes. If either matrix is
//! symmetric, one term does, with the other matrix added to its transpose.

use fearless_simd::Level;

use super::lane::Lane;
use super::matrix::{Matrix, Multiplier};
use crate::problem::QapProblem;
use crate::search::Deadline;

pub(crate) struct Terms<'a, T> {
    pub(super) problem: &'a QapProblem,
    pub(super) level: Level,
    /// The last term's matrices are always the transposes of the first's.
    pub(super) terms: Vec<Term<T>>,
    /// The diagonal of the flows, as its only row.
    pub(super) own_flows: Matrix<T>,
}

/// Two matrices with zero diagonals.
pub(super) struct Term<T> {
    pub flows: Matrix<T>,
    pub distances: Matrix<T>,
    pub flows_times: Multiplier<T>,
}

#[derive(Clone, Copy)]
enum View {
    Plain,
    Transposed,
    Both,
}

impl<'a, T: Lane> Terms<'a, T> {
    pub(super) fn new(problem: &'a QapProblem, level: Level, deadline: &Deadline) -> Option<Self> {
        let size = problem.size;
        let views: &[_] = if is_symmetric(&problem.distances, size) {
            &[(View::Both, View::Plain)]
        } else if is_symmetric(&problem.flows, size) {
            &[(View::Plain, View::Both)]
        } else {
            &[(View::Plain, View::Plain), (View::Transposed, View::Transposed)]
        };
        let terms = views.iter().map(|&views| Term::new(problem, views, deadline));
        let own_flow = |_, facility| T::wrap(problem.flows[facility * (size + 1)]);
        let own_flows = Matrix::from_fn(1, size, deadline, own_flow)?;
        Some(Self { problem, level, terms: terms.collect::<Option<_>>()?, own_flows })
    }

    #[inline(always)]
    pub(super) fn own_distance(&self, site: usize) -> T {
        T::wrap(self.problem.distances[site * (self.problem.size + 1)])
    }

    /// Two rows that add up to the flow between a facility and each other, both ways.
    #[inline(always)]
    pub(super) fn flows_both_ways(&self, facility: usize) -> [&[T]; 2] {
        [self.terms[0].flows.row(facility), self.terms[self.terms.len() - 1].flows.row(facility)]
    }
}

impl<T: Lane> Term<T> {
    fn new(problem: &QapProblem, views: (View, View), deadline: &Deadline) -> Option<Self> {
        let size = problem.size;
        let flows = views.0.of(&problem.flows, size, deadline)?;
        let distances = views.1.of(&problem.distances, size, deadline)?;
        // The flows are multiplied by differences of two distances.
        let largest = spread_of(&flows, size).max(spread_of(&distances, size));
        let flows_times = Multiplier::new(&flows, size, largest, deadline)?;
        Some(Self { flows, distances, flows_times })
    }
}

impl View {
    fn of<T: Lane>(self, cells: &[i64], size: usize, deadline: &Deadline) -> Option<Matrix<T>> {
        let cell = |row: usize, column: usize| T::wrap(cells[row * size + column]);
        Matrix::from_fn(size, size, deadline, |row, column| match self {
            _ if row == column => T::default(),
            Self::Plain => cell(row, column),
            Self::Transposed => cell(column, row),
            Self::Both => cell(row, column).plus(cell(column, row)),
        })
    }
}

/// A limit on the size of any swap's change in cost: every flow to or from two facilities,
/// moved from the shortest distance to the longest. The same holds with the roles exchanged.
pub(super) fn largest_change(problem: &QapProblem) -> f64 {
    let limit = |weights: &[i64], lengths: &[i64]| {
        2.0 * heaviest_line(weights, problem.size) * spread(lengths.iter().copied()) as f64
    };
    let (flows, distances) = (&problem.flows, &problem.distances);
    limit(flows, distances).min(limit(distances, flows)) * (1.0 + 1e-9)
}

/// The largest total size of a row and the column of the same number.
fn heaviest_line(cells: &[i64], size: usize) -> f64 {
    let mut totals = vec![0.0; size];
    for (row, cells) in cells.chunks_exact(size.max(1)).enumerate() {
        let mut row_total = 0.0;
        for (column_total, cell) in totals.iter_mut().zip(cells) {
            *column_total += (*cell as f64).abs();
            row_total += (*cell as f64).abs();
        }
        totals[row] += row_total;
    }
    totals.into_iter().fold(0.0, f64::max)
}

fn spread_of<T: Lane>(matrix: &Matrix<T>, size: usize) -> u64 {
    spread((0..size).flat_map(|row| matrix.row(row)).map(|cell| cell.wide()))
}

/// The length of the shortest range that holds the values and zero.
fn spread(values: impl Iterator<Item = i64>) -> u64 {
    let (low, high) = values.fold((0, 0), |(low, high), value| (value.min(low), value.max(high)));
    high.abs_diff(low)
}

fn is_symmetric(cells: &[i64], size: usize) -> bool {
    (0..size).all(|i| (0..i).all(|j| cells[i * size + j] == cells[j * size + i]))
}
