//! Checks a quadratic assignment problem.

use super::numbers::square_size;
use crate::problem::input::QapInput;
use crate::problem::{Faults, Pointer, QapProblem};

pub(super) fn validate(input: QapInput, at: &Pointer, faults: &mut Faults) -> QapProblem {
    let size = square_size(&input.flows, &at.key("flows"), faults);
    let sites = square_size(&input.distances, &at.key("distances"), faults);
    if size != sites && size.min(sites) > 0 {
        faults.add(at.key("distances"), format_args!("has {sites} rows, but flows has {size}"));
    }
    let (flows, distances) = (input.flows.cells, input.distances.cells);
    let most = largest_total(&flows, &distances).min(largest_total(&distances, &flows));
    if most > i64::MAX as u128 {
        let detail = "flows times distances could add up to more than 64 bits hold: scale one down";
        faults.add(at.key("flows"), detail);
    }
    QapProblem { size, flows, distances }
}

/// No sum of products that pairs the cells of the two tables is further from zero than this.
fn largest_total(summed: &[i64], other: &[i64]) -> u128 {
    let magnitude = |cell: &i64| u128::from(cell.unsigned_abs());
    let largest = other.iter().map(magnitude).max().unwrap_or(0);
    summed.iter().map(magnitude).sum::<u128>().saturating_mul(largest)
}
