//! QAPLIB files: n, then the flows and the distances, n by n each and wrapped anyhow.

use super::draft::Draft;
use super::text::{Line, Text, quoted};
use super::{FormatError, ReadOptions};
use crate::problem::input::{Matrix, ProblemInput, QapInput};

pub(super) fn recognises(text: Text) -> bool {
    let is_numbers = |line: Line| line.words().all(|word| word.number().is_ok());
    text.lines().next().is_some_and(is_numbers)
}

pub(super) fn read(text: Text, options: &ReadOptions) -> Result<Draft, FormatError> {
    options.refuse_unused("a QAPLIB file", &[])?;
    let mut words = text.content().flat_map(Line::words);
    let stated = words.next().ok_or_else(|| text.ends_early("before n"))?;
    let size = stated.count("QAPLIB's n")?;
    if size == 0 {
        return Err(stated.error("QAPLIB's n must be at least 1"));
    }
    let needed = size.saturating_mul(size).saturating_mul(2);
    let beside_size = words.clone().take_while(|word| word.number == stated.number).count();
    let found = words.clone().count();
    // Some files note their optimum after n: on its line, or else as the one number too many.
    let notes = match beside_size {
        1 | 2 if beside_size < size || found > needed => beside_size,
        _ => usize::from(found.checked_sub(1) == Some(needed) && stands_alone(text, size)),
    };
    let mut words = words.skip(notes);
    let cells = words.by_ref().take(needed).map(integer).collect::<Result<Vec<_>, _>>()?;
    if cells.len() < needed {
        return Err(text.ends_early(format!(
            "after {} of the {needed} numbers that a QAPLIB file with n = {size} has",
            cells.len()
        )));
    }
    if let Some(extra) = words.next() {
        return Err(extra.error(format!(
            "a QAPLIB file with n = {size} has {needed} numbers, but {} follows them",
            quoted(extra.text)
        )));
    }
    let square = |cells: &[i64]| Matrix { cells: cells.to_vec(), row_lengths: vec![size; size] };
    let (flows, distances) = cells.split_at(needed / 2);
    let problem =
        ProblemInput::Qap(QapInput { flows: square(flows), distances: square(distances) });
    Ok(Draft { problem, name: None, formula: None, note: None })
}

/// Whether the number after n has a line to itself, as the first of a row would not.
fn stands_alone(text: Text, size: usize) -> bool {
    size > 1 && text.lines().take(2).all(|line| line.words().count() == 1)
}

fn integer(word: Line) -> Result<i64, FormatError> {
    /// Up to here a float holds every whole number.
    const EXACT: f64 = (1_u64 << 53) as f64;
    word.text.parse().or_else(|_| match word.number()? {
        number if number.fract() == 0.0 && number.abs() < EXACT => Ok(number as i64),
        _ => Err(word.error(format!("{} is not a whole number of 64 bits", quoted(word.text)))),
    })
}
