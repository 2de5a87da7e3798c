//! The three tour improvements of section 3.2.3.2. They save time, and change no reward.

use super::Tour;
use super::tour::is_clearly_less;
use crate::search::Random;

/// (1) Moves vertices from the longer tour to the shorter.
pub(super) fn balance<'a>(one: &mut Tour<'a>, other: &mut Tour<'a>) {
    let (longer, shorter) = if one.duration > other.duration { (one, other) } else { (other, one) };
    for position in (1..=longer.vertices().len()).rev() {
        if longer.graph.watch.is_up(longer.path.len() + shorter.path.len()) {
            return;
        }
        let [before, vertex, after] =
            [position - 1, position, position + 1].map(|at| longer.path[at]);
        let (saved, insertion) =
            (longer.vehicle.legs.detour(before, vertex, after), shorter.cheapest(vertex));
        if is_gain([(longer, -saved), (shorter, insertion.added)]) {
            longer.edit(|path| path.remove(position));
            shorter.insert(insertion);
        }
    }
}

/// (2) Exchanges one vertex for another between two tours, wherever that saves time.
pub(super) fn exchange<'a>(one: &mut Tour<'a>, other: &mut Tour<'a>) {
    for first in 1..=one.vertices().len() {
        if one.graph.watch.is_up(one.path.len() + other.path.len()) {
            return;
        }
        let gains = |&second: &usize| {
            let added = one.vehicle.legs.replacing(&one.path, first, other.path[second]);
            let other_added = other.vehicle.legs.replacing(&other.path, second, one.path[first]);
            is_gain([(one, added), (other, other_added)])
        };
        if let Some(second) = (1..=other.vertices().len()).find(gains) {
            one.edit(|one| other.edit(|other| std::mem::swap(&mut one[first], &mut other[second])));
        }
    }
}

/// Whether adding these times shortens the pair, and takes it no further beyond its limits.
fn is_gain([(one, added), (other, other_added)]: [(&Tour, f64); 2]) -> bool {
    added + other_added < 0.0
        && one.excess_with(added) + other.excess_with(other_added) <= one.excess() + other.excess()
}

/// (3) The random vertex-insertion procedure of Figure 7, with κ `rounds`.
pub(super) fn reinsert_at_random(tour: &mut Tour, rounds: usize, random: &mut Random) {
    let size = tour.vertices().len();
    if size < 2 {
        return;
    }
    let mut trial = Tour::empty(tour.graph, tour.vehicle);
    let mut removed = tour.vertices().to_vec();
    let mut failures = 0;
    for _ in 0..=rounds {
        // Largest insertion: the vertex that adds the most time, wherever it goes, goes first.
        trial.insert_greedily(&mut removed, f64::INFINITY, |insertion| -insertion.added);
        if !removed.is_empty() || tour.graph.watch.is_up(size) {
            return;
        }
        failures += 1;
        if is_clearly_less(trial.duration, tour.duration) {
            (*tour, failures) = (trial.clone(), 0);
        } else if 2 * failures > rounds {
            trial = tour.clone();
        }
        trial.remove_at_random(random.between(1, size - 1), &mut removed, random);
    }
}

impl Tour<'_> {
    /// Moves so many vertices, or all that there are, into the pool.
    pub fn remove_at_random(&mut self, count: usize, pool: &mut Vec<usize>, random: &mut Random) {
        self.edit(|path| {
            for _ in 0..count.min(path.len() - 2) {
                pool.push(path.remove(random.between(1, path.len() - 2)));
            }
        });
    }
}
