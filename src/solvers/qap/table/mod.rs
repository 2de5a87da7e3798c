//! The price of every swap of two facilities, kept up to date as swaps are made.
//!
//! The kernel benchmark includes this folder by path, so it uses nothing of the crate beyond the
//! problem and the deadline.

mod lane;
mod matrix;
mod terms;
mod textbook;
mod triangle;
mod vector;

use fearless_simd::Level;

use crate::problem::QapProblem;
use crate::search::Deadline;
use lane::Lane;
use terms::Terms;
use textbook::TextbookTable;
use vector::VectorTable;

/// Two different facilities, in either order.
pub(crate) type Swap = (usize, usize);

/// An assignment together with the change in cost that each swap would bring.
pub(crate) trait SwapTable: Send {
    /// Prices every swap of a new assignment, in cubic time, and lifts all bars.
    /// Returns nothing if the deadline passed, and the table is then of no use until it is reset.
    #[must_use]
    fn reset(&mut self, assignment: &[usize], deadline: &Deadline) -> Option<()>;

    fn assignment(&self) -> &[usize];

    fn cost(&self) -> i64;

    fn cost_after(&self, swap: Swap) -> i64;

    /// Makes the swap, barred or not, in quadratic time.
    fn swap(&mut self, swap: Swap);

    /// Hides a swap from [`Self::best_swap`], or shows it again.
    fn set_barred(&mut self, swap: Swap, barred: bool);

    /// The cheapest swap that is not barred, lower facility first. Making a swap finds the next
    /// one in the same pass, so change the bars before the swap rather than after it.
    fn best_swap(&mut self) -> Option<Swap>;
}

/// A problem laid out for one way of keeping its table. Threads share it.
pub(crate) enum Kernel<'a> {
    Lanes32(Terms<'a, i32>),
    Lanes64(Terms<'a, i64>),
    /// The scalar reference, which is also the only one to take changes that need over 64 bits.
    Textbook(&'a QapProblem),
}

impl<'a> Kernel<'a> {
    /// The fastest kernel that suits the problem and the machine, unless the deadline passes.
    pub fn new(problem: &'a QapProblem, deadline: &Deadline) -> Option<Self> {
        Self::for_level(problem, Level::new(), deadline)
    }

    pub fn for_level(problem: &'a QapProblem, level: Level, deadline: &Deadline) -> Option<Self> {
        let largest = terms::largest_change(problem);
        if largest < i32::CHANGE_LIMIT as f64 {
            Terms::new(problem, level, deadline).map(Self::Lanes32)
        } else if largest < i64::CHANGE_LIMIT as f64 {
            Terms::new(problem, level, deadline).map(Self::Lanes64)
        } else {
            Some(Self::Textbook(problem))
        }
    }

    /// A table that is yet to be reset.
    pub fn table(&self) -> Box<dyn SwapTable + '_> {
        match self {
            Self::Lanes32(terms) => Box::new(VectorTable::new(terms)),
            Self::Lanes64(terms) => Box::new(VectorTable::new(terms)),
            Self::Textbook(problem) => Box::new(TextbookTable::new(problem)),
        }
    }
}

/// Every instruction set that this machine can run.
#[cfg(test)]
pub(crate) fn machine_levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let levels = [
        best.as_sse2().map(Level::Sse2),
        best.as_sse4_2().map(Level::Sse4_2),
        best.as_avx2().map(Level::Avx2),
        best.as_avx512().map(Level::Avx512),
    ];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let levels = [Some(best)];
    levels.into_iter().flatten().collect()
}
