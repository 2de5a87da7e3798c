//! Tables of numbers, read a row at a time into one flat list.

use serde::de::DeserializeOwned;

use super::Read;
use super::values::items;
use crate::problem::input::Matrix;
use crate::problem::{Faults, Pointer};

pub(in crate::wire) trait Cell:
    for<'a> Read<'a> + DeserializeOwned + Copy + Default
{
    /// What `null` stands for, if it is allowed.
    const NULL: Option<Self>;
}

impl Cell for f64 {
    const NULL: Option<Self> = Some(Self::INFINITY);
}

impl Cell for i64 {
    const NULL: Option<Self> = None;
}

impl<T: Cell> Read<'_> for Matrix<T> {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        let rows = items(json, at, faults)?;
        // A cell takes two bytes at least, so the text bounds what many short rows can ask for.
        let size = rows.len().saturating_mul(rows.len()).min(json.len() / 2);
        let mut matrix = Self { cells: Vec::with_capacity(size), row_lengths: Vec::new() };
        for (index, row) in rows.into_iter().enumerate() {
            let cells =
                plain_row::<T>(row).unwrap_or_else(|| row_by_cell(row, &at.index(index), faults));
            matrix.row_lengths.push(cells.len());
            matrix.cells.extend(cells);
        }
        Some(matrix)
    }
}

fn plain_row<T: Cell>(row: &str) -> Option<Vec<T>> {
    let cells: Vec<Option<T>> = serde_json::from_str(row).ok()?;
    cells.into_iter().map(|cell| cell.or(T::NULL)).collect()
}

/// The slow way, which finds each fault.
fn row_by_cell<T: Cell>(row: &str, at: &Pointer, faults: &mut Faults) -> Vec<T> {
    let cells = items(row, at, faults).unwrap_or_default().into_iter().enumerate();
    let read = |(index, cell): (usize, &str)| {
        let null = T::NULL.filter(|_| cell == "null");
        null.or_else(|| T::read(cell, &at.index(index), faults)).unwrap_or_default()
    };
    cells.map(read).collect()
}
