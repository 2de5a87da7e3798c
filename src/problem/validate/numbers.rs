//! The ranges that keep every sum, product and quotient of a problem's numbers finite.

use crate::problem::input::Matrix;
use crate::problem::{Faults, Pointer};

#[derive(Clone, Copy)]
pub(super) struct Range(f64, f64);

impl Range {
    /// A coordinate, or a moment on the clock.
    pub const SIGNED: Self = Self(-1e15, 1e15);
    pub const AMOUNT: Self = Self(0.0, 1e15);
    pub const POSITIVE: Self = Self(1e-9, 1e15);
    /// Limits and matrix cells leave room for the huge numbers that people write for "never".
    pub const LIMIT: Self = Self(0.0, 1e100);
    pub const DEADLINE: Self = Self(-1e15, 1e100);
    pub const RADIUS_ON_GLOBE: Self = Self(0.01, 1e6);
    pub const DEGREES: Self = Self(-360.0, 360.0);
    pub const LATITUDE: Self = Self(-90.0, 90.0);
    pub const LONGITUDE: Self = Self(-180.0, 180.0);

    pub fn contains(self, value: f64) -> bool {
        (self.0..=self.1).contains(&value)
    }

    pub fn check(self, value: f64, at: &Pointer, faults: &mut Faults) {
        if value < self.0 {
            faults.add(at, format_args!("must be at least {:?}, not {value:?}", self.0));
        } else if !self.contains(value) {
            faults.add(at, format_args!("must be at most {:?}, not {value:?}", self.1));
        }
    }

    pub fn check_each(self, values: &[f64], at: &Pointer, faults: &mut Faults) {
        for (index, &value) in values.iter().enumerate() {
            self.check(value, &at.index(index), faults);
        }
    }
}

/// The number of rows, having checked that each has as many cells.
pub(super) fn square_size<T>(matrix: &Matrix<T>, at: &Pointer, faults: &mut Faults) -> usize {
    let size = matrix.row_lengths.len();
    if size == 0 {
        faults.add(at, "needs at least one row");
    }
    for (row, &length) in matrix.row_lengths.iter().enumerate() {
        if length != size {
            let detail =
                format_args!("has {length} cells, but a square of {size} rows needs {size}");
            faults.add(at.index(row), detail);
        }
    }
    size
}
