//! The swaps that a tabu search has lately made and may not make again yet.

use super::table::{Swap, SwapTable};

/// Each swap on the list is barred in the table, so the kernel never has to read the list.
#[derive(Default)]
pub(crate) struct TabuList {
    /// Swaps, and the move on which each is freed.
    entries: Vec<(Swap, usize)>,
    moves: usize,
}

impl TabuList {
    /// As [`best_or_aspired`], but if every swap is tabu, the one that is next to be freed.
    pub fn choose(&self, table: &mut dyn SwapTable, record: i64) -> Option<Swap> {
        let chosen = best_or_aspired(table, self.entries.iter().map(|entry| entry.0), record);
        chosen.or_else(|| self.entries.iter().min_by_key(|entry| entry.1).map(|entry| entry.0))
    }

    /// Forbids a swap that is about to be made for the next `tenure` moves, and frees those whose
    /// time is up, unless they are to `stay_barred` for another reason.
    pub fn forbid(
        &mut self,
        table: &mut dyn SwapTable,
        swap: Swap,
        tenure: usize,
        stay_barred: impl Fn(Swap, &[usize]) -> bool,
    ) {
        self.moves += 1;
        while let Some(at) =
            self.entries.iter().position(|&(old, end)| end <= self.moves || old == swap)
        {
            let (freed, _) = self.entries.swap_remove(at);
            table.set_barred(freed, stay_barred(freed, table.assignment()));
        }
        self.entries.push((swap, self.moves + tenure));
        table.set_barred(swap, true);
    }
}

/// The best swap that is not barred, or a better one that is tabu but leads below the cost `record`.
pub(crate) fn best_or_aspired(
    table: &mut dyn SwapTable,
    tabu: impl Iterator<Item = Swap>,
    record: i64,
) -> Option<Swap> {
    let mut chosen = table.best_swap();
    let mut to_beat = chosen.map_or(record, |swap| table.cost_after(swap).min(record));
    for swap in tabu {
        let cost = table.cost_after(swap);
        if cost < to_beat {
            (chosen, to_beat) = (Some(swap), cost);
        }
    }
    chosen
}
