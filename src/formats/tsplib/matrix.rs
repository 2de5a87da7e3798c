//! EDGE_WEIGHT_SECTION in each of its nine layouts.

use std::ops::Range;

use super::document::Section;
use crate::formats::FormatError;
use crate::formats::text::{Line, quoted};

/// Which cells of each row are written. A triangle by columns is the other triangle by rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl Layout {
    pub fn named(name: Line) -> Result<Self, FormatError> {
        Ok(match name.text.to_ascii_uppercase().as_str() {
            "FULL_MATRIX" => Self::Full,
            "UPPER_ROW" | "LOWER_COL" => Self::Upper { diagonal: false },
            "LOWER_ROW" | "UPPER_COL" => Self::Lower { diagonal: false },
            "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Self::Upper { diagonal: true },
            "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Self::Lower { diagonal: true },
            _ => {
                return Err(name.error(format!(
                    "{} is not the layout of a matrix, as FULL_MATRIX and UPPER_ROW are",
                    quoted(name.text)
                )));
            }
        })
    }

    fn columns(self, row: usize, size: usize) -> Range<usize> {
        match self {
            Self::Full => 0..size,
            Self::Upper { diagonal } => row + usize::from(!diagonal)..size,
            Self::Lower { diagonal } => 0..row + usize::from(diagonal),
        }
    }

    fn cell_count(self, size: usize) -> usize {
        let triangle = size.saturating_mul(size - 1) / 2;
        match self {
            Self::Full => size.saturating_mul(size),
            Self::Upper { diagonal } | Self::Lower { diagonal } => {
                triangle.saturating_add(if diagonal { size } else { 0 })
            }
        }
    }
}

/// In a sequential ordering file, -1 marks a precedence. Such a leg cannot be travelled.
pub(super) fn read(
    section: &Section,
    layout: Layout,
    size: usize,
    has_precedences: bool,
) -> Result<Vec<f64>, FormatError> {
    let words = section.rows.iter().flat_map(|row| row.words());
    let repeats_size = has_precedences
        && size > 1
        && section.rows.first().is_some_and(|row| row.number() == Ok(size as f64));
    let mut words = words.skip(usize::from(repeats_size));
    let (found, needed) = (words.clone().count(), layout.cell_count(size));
    if found < needed {
        return Err(section.is_short(found, needed, "weights"));
    }

    let mut table = vec![0.0; size * size];
    let cells =
        (0..size).flat_map(|row| layout.columns(row, size).map(move |column| (row, column)));
    for ((row, column), word) in cells.zip(words.by_ref()) {
        let weight = match word.number()? {
            _ if row == column => continue,
            -1.0 if has_precedences => f64::INFINITY,
            _ => word.amount("a weight")?,
        };
        table[row * size + column] = weight;
        if layout != Layout::Full {
            table[column * size + row] = weight;
        }
    }
    match words.next() {
        Some(extra) => Err(extra.error(format!(
            "DIMENSION and EDGE_WEIGHT_FORMAT call for {needed} weights, but there are {found}"
        ))),
        None => Ok(table),
    }
}
