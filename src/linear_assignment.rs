//! The cheapest perfect matching of rows to columns, by shortest augmenting paths.

use std::ops::{Add, Sub};

/// A number that can be a cost. `Default` gives zero.
pub(crate) trait Cost:
    Copy + Default + PartialOrd + Add<Output = Self> + Sub<Output = Self>
{
    /// Above every sum of real costs.
    const UNREACHED: Self;
}

impl Cost for i64 {
    const UNREACHED: Self = Self::MAX;
}

impl Cost for f64 {
    const UNREACHED: Self = Self::INFINITY;
}

/// No cell costs less than its row's price plus its column's, and a matched cell costs just that.
#[derive(Clone, Debug)]
pub(crate) struct Matching<C> {
    pub column_of: Vec<usize>,
    pub row_prices: Vec<C>,
    pub column_prices: Vec<C>,
    pub cost: C,
}

const FREE: usize = usize::MAX;

/// Matches `size` rows to as many columns, using no cell whose `cost` is `None`.
///
/// Gives nothing if that cannot be done or `should_stop` says so, which is asked after about
/// every 64 rows of costs. Integer costs must leave room for sums of `4 * size` of them.
pub(crate) fn solve<C: Cost>(
    size: usize,
    cost: impl Fn(usize, usize) -> Option<C>,
    mut should_stop: impl FnMut() -> bool,
) -> Option<Matching<C>> {
    let zeros = vec![C::default(); size];
    let mut solver = Solver {
        matching: Matching {
            column_of: vec![FREE; size],
            row_prices: zeros.clone(),
            column_prices: zeros,
            cost: C::default(),
        },
        row_of: vec![FREE; size],
        distances: vec![C::UNREACHED; size],
        reached_from: vec![FREE; size],
        columns: (0..size).collect(),
    };
    let mut scans = 0_usize;
    let mut cost_of_row = |row| {
        scans += 1;
        let cost = &cost;
        (!scans.is_multiple_of(64) || !should_stop()).then_some(move |column| cost(row, column))
    };
    for row in 0..size {
        let settled = solver.find_path(row, &mut cost_of_row)?;
        solver.augment(row, settled);
    }
    let mut matching = solver.matching;
    for (row, &column) in matching.column_of.iter().enumerate() {
        matching.cost = matching.cost + cost(row, column)?;
    }
    Some(matching)
}

struct Solver<C> {
    matching: Matching<C>,
    row_of: Vec<usize>,
    distances: Vec<C>,
    reached_from: Vec<usize>,
    /// The settled columns first, in the order in which they were settled.
    columns: Vec<usize>,
}

impl<C: Cost> Solver<C> {
    /// Dijkstra's search from a free row to a free column. Returns how many columns it settled.
    fn find_path<R: Fn(usize) -> Option<C>>(
        &mut self,
        mut row: usize,
        cost_of_row: &mut impl FnMut(usize) -> Option<R>,
    ) -> Option<usize> {
        self.distances.fill(C::UNREACHED);
        let mut so_far = C::default();
        for settled in 0..self.columns.len() {
            let cost = cost_of_row(row)?;
            let base = so_far - self.matching.row_prices[row];
            let (mut nearest, mut least) = (None, C::UNREACHED);
            for (position, &column) in self.columns.iter().enumerate().skip(settled) {
                if let Some(cost) = cost(column) {
                    let distance = base + cost - self.matching.column_prices[column];
                    if distance < self.distances[column] {
                        self.distances[column] = distance;
                        self.reached_from[column] = row;
                    }
                }
                let distance = self.distances[column];
                // Among equals a free column ends the search at once.
                let is_better_tie = distance == least && nearest.is_some();
                if distance < least || (is_better_tie && self.row_of[column] == FREE) {
                    (nearest, least) = (Some(position), distance);
                }
            }
            self.columns.swap(settled, nearest?);
            (row, so_far) = (self.row_of[self.columns[settled]], least);
            if row == FREE {
                return Some(settled + 1);
            }
        }
        None
    }

    /// Makes the path's cells tight, and shifts the matching along it.
    fn augment(&mut self, first_row: usize, settled: usize) {
        let Matching { column_of, row_prices, column_prices, .. } = &mut self.matching;
        let mut column = self.columns[settled - 1];
        let length = self.distances[column];
        row_prices[first_row] = row_prices[first_row] + length;
        for &passed in &self.columns[..settled - 1] {
            let (row, slack) = (self.row_of[passed], length - self.distances[passed]);
            row_prices[row] = row_prices[row] + slack;
            column_prices[passed] = column_prices[passed] - slack;
        }
        while column != FREE {
            let row = self.reached_from[column];
            self.row_of[column] = row;
            column = std::mem::replace(&mut column_of[row], column);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    fn cheapest_by_trying_all(cells: &[Vec<Option<i64>>], taken: u32) -> Option<i64> {
        let Some((row, rest)) = cells.split_first() else { return Some(0) };
        let free = (0..row.len()).filter(|column| taken & (1 << column) == 0);
        free.filter_map(|at| Some(row[at]? + cheapest_by_trying_all(rest, taken | (1 << at))?))
            .min()
    }

    #[test]
    fn matches_exhaustive_search_and_proves_it_with_prices() {
        let mut random = Random::new(1);
        for round in 0..400 {
            let size = round % 7;
            let mut cell = || random.chance(0.7).then(|| random.below(21) as i64 - 10);
            let cells: Vec<Vec<_>> =
                (0..size).map(|_| (0..size).map(|_| cell()).collect()).collect();
            let found = solve(size, |row, column| cells[row][column], || false);
            assert_eq!(found.as_ref().map(|it| it.cost), cheapest_by_trying_all(&cells, 0));
            let Some(Matching { row_prices, column_prices, cost, .. }) = found else { continue };
            assert_eq!(row_prices.iter().chain(&column_prices).sum::<i64>(), cost);
            for (row, row_price) in cells.iter().zip(row_prices) {
                for (cell, column_price) in row.iter().zip(&column_prices) {
                    assert!(cell.is_none_or(|cell| cell >= row_price + column_price));
                }
            }
        }
    }

    #[test]
    fn stops_when_asked() {
        assert!(solve(100, |row, column| Some((row * column) as f64), || true).is_none());
    }
}
