//! A table of numbers, held flat so that a large one costs eight bytes a cell.

use serde::{Serialize, Serializer};

/// Rows of any lengths: whether they form a square is for validation to say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix<T> {
    /// Row by row. Infinity stands for `null`, and is written as that.
    pub cells: Vec<T>,
    pub row_lengths: Vec<usize>,
}

impl<T> Matrix<T> {
    pub fn rows(&self) -> impl Iterator<Item = &[T]> {
        let mut rest = self.cells.as_slice();
        self.row_lengths.iter().filter_map(move |&length| rest.split_off(..length))
    }
}

impl<T: Serialize> Serialize for Matrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows())
    }
}
