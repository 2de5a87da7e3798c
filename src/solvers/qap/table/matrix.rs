//! Dense storage on cache-line boundaries, and the product of a matrix with a vector.

use std::ops::{Deref, DerefMut};

use fearless_simd::Simd;

use super::lane::Lane;
use crate::search::Deadline;

/// A whole number of vectors, none of which straddles two cache lines.
pub(super) struct Aligned<T> {
    values: Vec<T>,
    start: usize,
}

impl<T: Lane> Aligned<T> {
    pub fn zeros(length: usize) -> Self {
        let length = length.next_multiple_of(T::WIDTH);
        let mut values = vec![T::default(); length + T::WIDTH];
        let start = values.as_ptr().align_offset(64).min(T::WIDTH);
        values.truncate(start + length);
        Self { values, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.values[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values[self.start..]
    }
}

/// Rows padded with zeros to whole vectors.
pub(super) struct Matrix<T> {
    cells: Aligned<T>,
    stride: usize,
}

impl<T: Lane> Matrix<T> {
    pub fn from_fn(
        rows: usize,
        columns: usize,
        deadline: &Deadline,
        cell: impl Fn(usize, usize) -> T,
    ) -> Option<Self> {
        let stride = columns.next_multiple_of(T::WIDTH);
        let mut cells = Aligned::zeros(rows * stride);
        for row in 0..rows {
            if deadline.has_passed() {
                return None;
            }
            for (column, value) in cells[row * stride..][..columns].iter_mut().enumerate() {
                *value = cell(row, column);
            }
        }
        Some(Self { cells, stride })
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[T] {
        &self.cells[row * self.stride..][..self.stride]
    }
}

/// A square matrix in the order that its product with a vector reads it: a band of rows as tall
/// as a vector is wide, column by column.
pub(super) struct Multiplier<T> {
    bands: Matrix<T>,
    size: usize,
    /// Whether a lane holds two neighbouring columns, which halves both reading and arithmetic.
    halved: bool,
}

impl<T: Lane> Multiplier<T> {
    /// `largest` limits the size of the matrix's cells and of those of any vector that it is given.
    pub fn new(matrix: &Matrix<T>, size: usize, largest: u64, deadline: &Deadline) -> Option<Self> {
        let halved = largest < 1 << (T::HALF_BITS - 1);
        let columns = if halved { size.div_ceil(2) } else { size };
        let cell = |band: usize, at: usize| {
            let (row, column) = (band * T::WIDTH + at % T::WIDTH, at / T::WIDTH);
            match (row < size, halved) {
                (true, true) => pair_at(matrix.row(row), column),
                (true, false) => matrix.row(row)[column],
                (false, _) => T::default(),
            }
        };
        let bands = Matrix::from_fn(size.div_ceil(T::WIDTH), columns * T::WIDTH, deadline, cell)?;
        Some(Self { bands, size, halved })
    }

    /// Adds the matrix times `vector` to `sums`. All three slices are one padded row long.
    #[inline(always)]
    pub fn add_product<S: Simd>(&self, simd: S, vector: &[T], scratch: &mut [T], sums: &mut [T]) {
        if self.halved {
            for (both, [low, high]) in scratch.iter_mut().zip(vector.as_chunks().0) {
                *both = T::from_halves(*low, *high);
            }
            self.accumulate::<S, true>(simd, scratch, sums);
        } else {
            self.accumulate::<S, false>(simd, vector, sums);
        }
    }

    #[inline(always)]
    fn accumulate<S: Simd, const HALVED: bool>(&self, simd: S, factors: &[T], sums: &mut [T]) {
        for band in 0..self.size.div_ceil(T::WIDTH) {
            let mut sum = T::load(simd, sums, band * T::WIDTH);
            for (column, factor) in self.bands.row(band).chunks_exact(T::WIDTH).zip(factors) {
                let (column, factor) = (T::load(simd, column, 0), factor.splat(simd));
                sum += if HALVED { T::multiply_halves(column, factor) } else { column * factor };
            }
            T::store(sum, sums, band * T::WIDTH);
        }
    }
}

fn pair_at<T: Lane>(row: &[T], pair: usize) -> T {
    T::from_halves(row[2 * pair], row[2 * pair + 1])
}
