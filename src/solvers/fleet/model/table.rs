//! A number for each pair of nodes, worked out when it is first asked for, so that a slow metric
//! costs nothing up front. Threads share one table.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Holds each number's bits inverted, so that zero can mean unknown.
pub(super) struct Table {
    cells: Vec<AtomicU64>,
    size: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Cells<'a>(&'a [AtomicU64]);

impl Table {
    /// One that is not `kept` remembers nothing and takes no memory.
    pub fn new(size: usize, kept: bool) -> Self {
        let count = if kept { size * size } else { 0 };
        Self { cells: std::iter::repeat_with(AtomicU64::default).take(count).collect(), size }
    }

    #[inline(always)]
    pub fn get(&self, row: usize, column: usize, work_out: impl FnOnce() -> f64) -> f64 {
        Cells(&self.cells).get(row * self.size + column, work_out)
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> Cells<'_> {
        Cells(self.cells.get(row * self.size..(row + 1) * self.size).unwrap_or_default())
    }
}

impl Cells<'_> {
    #[inline(always)]
    pub fn get(self, index: usize, work_out: impl FnOnce() -> f64) -> f64 {
        match self.0.get(index).map_or(0, |cell| cell.load(Relaxed)) {
            0 => self.fill(index, work_out),
            bits => f64::from_bits(!bits),
        }
    }

    #[cold]
    #[inline(never)]
    fn fill(self, index: usize, work_out: impl FnOnce() -> f64) -> f64 {
        let value = work_out();
        self.0.get(index).inspect(|cell| cell.store(!value.to_bits(), Relaxed));
        value
    }
}
