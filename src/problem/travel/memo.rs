//! Remembers the times of recent legs. A search asks for the same few again and again, and a full
//! table for every airspeed would not fit in memory.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, fence};

use super::PlaceId;

const MOST_SLOTS: usize = 1 << 18;

#[derive(Debug)]
pub(super) struct Memo {
    size: usize,
    slots: OnceLock<Vec<Slot>>,
}

/// A sequence lock, so that threads which only read do not slow each other down.
#[derive(Debug, Default)]
#[repr(align(32))]
struct Slot {
    /// Odd while the slot is being written, and zero until it first is.
    version: AtomicU64,
    /// The two places, the speed and the time.
    words: [AtomicU64; 3],
}

impl Memo {
    pub fn new(places: usize) -> Self {
        let size = places.saturating_mul(4 * places).clamp(1, MOST_SLOTS).next_power_of_two();
        Self { size, slots: OnceLock::new() }
    }

    #[inline]
    pub fn time(
        &self,
        from: PlaceId,
        to: PlaceId,
        speed: f64,
        work_out: impl FnOnce() -> f64,
    ) -> f64 {
        let key = [(from as u64) << 32 | to as u64, speed.to_bits()];
        let hash = (key[0] ^ key[1].rotate_left(28)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 46;
        let slots = self.slots.get_or_init(|| (0..self.size).map(|_| Slot::default()).collect());
        let slot = &slots[hash as usize & (self.size - 1)];
        match slot.read() {
            Some([places, speed, time]) if [places, speed] == key => f64::from_bits(time),
            _ => {
                let time = work_out();
                slot.write([key[0], key[1], time.to_bits()]);
                time
            }
        }
    }
}

impl Slot {
    #[inline]
    fn read(&self) -> Option<[u64; 3]> {
        let version = self.version.load(Acquire);
        let words = self.words.each_ref().map(|word| word.load(Relaxed));
        fence(Acquire);
        (version > 0 && version.is_multiple_of(2) && self.version.load(Relaxed) == version)
            .then_some(words)
    }

    /// Gives way to a thread that is already writing.
    fn write(&self, words: [u64; 3]) {
        let version = self.version.fetch_or(1, Acquire);
        if version.is_multiple_of(2) {
            fence(Release);
            self.words.iter().zip(words).for_each(|(slot, word)| slot.store(word, Relaxed));
            self.version.store(version + 2, Release);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_that_share_a_slot_each_get_their_own_time() {
        let memo = Memo::new(0);
        let ask = |from: usize| {
            for round in 0..20_000 {
                let (to, speed) = (round / 2 % 3, (round / 6 % 2 + 1) as f64);
                let time = (10 * from + to) as f64 / speed;
                assert_eq!(memo.time(from, to, speed, || time), time);
            }
        };
        std::thread::scope(|scope| {
            scope.spawn(|| ask(1));
            ask(2);
        });
        memo.time(0, 1, 1.0, || 7.0);
        assert_eq!(memo.time(0, 1, 1.0, || unreachable!()), 7.0);
    }
}
