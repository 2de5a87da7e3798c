//! Half a symmetric table of changes, laid out for one streaming pass.
//!
//! The columns are cut into strips one vector wide. A strip holds its rows one after another,
//! from its own first column down, so only the square on the diagonal is stored twice.
//! A barred cell, and each on the diagonal, is raised above every true change.

use fearless_simd::prelude::*;

use super::Swap;
use super::lane::Lane;
use super::matrix::Aligned;

pub(super) struct Triangle<T> {
    size: usize,
    cells: Aligned<T>,
    /// Where each strip begins, and where the last ends.
    strip_starts: Vec<usize>,
    /// The lowest cell of each column, as of the last pass.
    column_lows: Aligned<T>,
}

impl<T: Lane> Triangle<T> {
    const BAR: i64 = 2 * T::CHANGE_LIMIT;

    pub fn new(size: usize) -> Self {
        let mut strip_starts = vec![0];
        let mut length = 0;
        for first_column in (0..size).step_by(T::WIDTH) {
            length += (size - first_column) * T::WIDTH;
            strip_starts.push(length);
        }
        let (cells, column_lows) = (Aligned::zeros(length), Aligned::zeros(size));
        Self { size, cells, strip_starts, column_lows }
    }

    pub fn clear(&mut self) {
        self.cells.fill(T::default());
        for line in 0..self.size {
            self.set_barred((line, line), true);
        }
    }

    #[inline(always)]
    pub fn change(&self, (one, other): Swap) -> i64 {
        let value = self.cells[self.index(one.max(other), one.min(other))].wide();
        if value < T::CHANGE_LIMIT { value } else { value - Self::BAR }
    }

    #[inline(always)]
    pub fn set_barred(&mut self, (one, other): Swap, barred: bool) {
        let value = T::wrap(self.change((one, other)) + if barred { Self::BAR } else { 0 });
        let (row, column) = (one.max(other), one.min(other));
        let twice = row / T::WIDTH == column / T::WIDTH;
        let mirror = if twice { self.index(column, row) } else { self.index(row, column) };
        for index in [self.index(row, column), mirror] {
            self.cells[index] = value;
        }
    }

    /// Adds `amounts[other]` to the cell of `line` and each `other`.
    #[inline(always)]
    pub fn add_to_line<S: Simd>(&mut self, simd: S, line: usize, amounts: &[T]) {
        let own_strip = line / T::WIDTH;
        let cells = &mut *self.cells;
        for (strip, start) in self.strip_starts[..=own_strip].iter().enumerate() {
            let at = start + (line - strip * T::WIDTH) * T::WIDTH;
            let sum = T::load(simd, cells, at) + T::load(simd, amounts, strip * T::WIDTH);
            T::store(sum, cells, at);
        }
        let strip = &mut cells[self.strip_starts[own_strip]..self.strip_starts[own_strip + 1]];
        for (row, amount) in strip.chunks_exact_mut(T::WIDTH).zip(&amounts[own_strip * T::WIDTH..])
        {
            row[line % T::WIDTH] = row[line % T::WIDTH].plus(*amount);
        }
    }

    /// Adds `(a[i] - a[j]) * (b[i] - b[j])` to every cell, and notes the lowest of each column.
    #[inline(always)]
    pub fn pass<S: Simd>(&mut self, simd: S, a: &[T], b: &[T]) {
        let (cells, column_lows) = (&mut *self.cells, &mut *self.column_lows);
        for (strip, bounds) in self.strip_starts.windows(2).enumerate() {
            let first = strip * T::WIDTH;
            let (column_a, column_b) = (T::load(simd, a, first), T::load(simd, b, first));
            let mut lowest = T::wrap(Self::BAR).splat(simd);
            let rows = cells[bounds[0]..bounds[1]].chunks_exact_mut(T::WIDTH);
            for (row, (&row_a, &row_b)) in rows.zip(a[first..].iter().zip(&b[first..])) {
                let changes = T::load(simd, row, 0) + (column_a - row_a) * (column_b - row_b);
                T::store(changes, row, 0);
                lowest = lowest.min(changes);
            }
            T::store(lowest, column_lows, first);
        }
    }

    /// The lowest cell of the last pass, unless all were barred.
    #[inline(always)]
    pub fn lowest(&self) -> Option<Swap> {
        let column_lows = &self.column_lows[..self.size];
        let lowest = column_lows.iter().copied().fold(T::wrap(Self::BAR), T::min);
        if lowest.wide() >= T::CHANGE_LIMIT {
            return None;
        }
        let column = column_lows.iter().position(|&low| low == lowest)?;
        let end = self.strip_starts[column / T::WIDTH + 1];
        let mut rows = self.cells[self.index(column, column)..end].chunks(T::WIDTH);
        Some((column, column + rows.position(|row| row[0] == lowest)?))
    }

    #[inline(always)]
    fn index(&self, row: usize, column: usize) -> usize {
        let strip = column / T::WIDTH;
        self.strip_starts[strip] + (row - strip * T::WIDTH) * T::WIDTH + column % T::WIDTH
    }
}
