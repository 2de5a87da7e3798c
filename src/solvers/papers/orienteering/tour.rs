//! One vehicle's tour, and the insertion procedure that Figures 4, 6 and 7 have in common.

use super::graph::{Graph, Vehicle};

#[derive(Clone)]
pub(super) struct Tour<'a> {
    pub graph: &'a Graph<'a>,
    pub vehicle: &'a Vehicle<'a>,
    /// The vehicle's start, the vertices, and its end.
    pub path: Vec<usize>,
    /// D(τ).
    pub duration: f64,
    /// R(τ).
    pub reward: f64,
}

/// Where a vertex would go, and the time that it would add.
#[derive(Clone, Copy)]
pub(super) struct Insertion {
    pub vertex: usize,
    pub position: usize,
    pub added: f64,
}

/// The totals of some tours.
#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub reward: f64,
    pub duration: f64,
    /// The time beyond their limits.
    pub excess: f64,
}

impl<'a> Tour<'a> {
    pub fn empty(graph: &'a Graph, vehicle: &'a Vehicle) -> Self {
        let path = vec![vehicle.start, vehicle.end];
        Self { graph, vehicle, duration: vehicle.legs.along(&path), path, reward: 0.0 }
    }

    pub fn vertices(&self) -> &[usize] {
        &self.path[1..self.path.len() - 1]
    }

    /// A vehicle with no vertices has none, even if its end is out of reach.
    pub fn excess(&self) -> f64 {
        if self.vertices().is_empty() { 0.0 } else { self.excess_with(0.0) }
    }

    pub fn excess_with(&self, added: f64) -> f64 {
        (self.duration + added - self.vehicle.limit).max(0.0)
    }

    /// Sums afresh after every change, so that no rounding builds up against the limit.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Vec<usize>) -> T) -> T {
        let result = change(&mut self.path);
        self.duration = self.vehicle.legs.along(&self.path);
        self.reward = self.vertices().iter().map(|&vertex| self.graph.rewards[vertex]).sum();
        result
    }

    pub fn insert(&mut self, Insertion { vertex, position, .. }: Insertion) {
        self.edit(|path| path.insert(position, vertex));
    }

    pub fn cheapest(&self, vertex: usize) -> Insertion {
        let first = self.at(vertex, 1);
        (2..self.path.len())
            .map(|position| self.at(vertex, position))
            .fold(first, Insertion::cheaper)
    }

    /// Inserts vertices from the pool for as long as any fits within `limit`. The next is always
    /// the one whose cheapest insertion has the least `measure`.
    pub fn insert_greedily(
        &mut self,
        pool: &mut Vec<usize>,
        limit: f64,
        measure: impl Fn(&Insertion) -> f64,
    ) {
        let watch = &self.graph.watch;
        let in_time = pool.iter().take_while(|_| !watch.is_up(self.path.len()));
        let mut options = Vec::from_iter(in_time.map(|&vertex| self.cheapest(vertex)));
        while !watch.is_up(self.path.len()) {
            let fitting =
                options.iter().enumerate().filter(|(_, it)| self.duration + it.added <= limit);
            let measured = fitting.map(|(index, option)| (measure(option), index));
            let Some((_, index)) = measured.min_by(|one, other| one.0.total_cmp(&other.0)) else {
                return;
            };
            pool.swap_remove(index);
            let chosen = options.swap_remove(index);
            self.insert(chosen);
            for option in &mut options {
                let is_displaced = option.position == chosen.position;
                if watch.is_up(if is_displaced { self.path.len() } else { 2 }) {
                    return;
                }
                *option = if is_displaced {
                    self.cheapest(option.vertex)
                } else {
                    self.revised(*option, chosen.position)
                };
            }
        }
    }

    /// An insertion whose own leg is still there, against the two legs of a vertex just inserted.
    fn revised(&self, mut option: Insertion, inserted: usize) -> Insertion {
        option.position += usize::from(option.position > inserted);
        option
            .cheaper(self.at(option.vertex, inserted))
            .cheaper(self.at(option.vertex, inserted + 1))
    }

    #[inline]
    fn at(&self, vertex: usize, position: usize) -> Insertion {
        let added = self.vehicle.legs.detour(self.path[position - 1], vertex, self.path[position]);
        Insertion { vertex, position, added }
    }
}

impl Insertion {
    #[inline]
    fn cheaper(self, other: Self) -> Self {
        if other.added < self.added { other } else { self }
    }
}

impl Value {
    pub fn of<'a>(tours: impl IntoIterator<Item = &'a Tour<'a>>) -> Self {
        let used = tours.into_iter().filter(|tour| !tour.vertices().is_empty());
        used.fold(Self::default(), |sum, tour| {
            sum.plus(Self { reward: tour.reward, duration: tour.duration, excess: tour.excess() })
        })
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            reward: self.reward + other.reward,
            duration: self.duration + other.duration,
            excess: self.excess + other.excess,
        }
    }

    pub fn collects_more_than(&self, other: &Self) -> bool {
        is_clearly_less(other.reward, self.reward)
    }

    /// More reward, or as much in less time.
    pub fn beats(&self, other: &Self) -> bool {
        self.collects_more_than(other)
            || !other.collects_more_than(self) && is_clearly_less(self.duration, other.duration)
    }
}

/// By more than the rounding of a sum.
pub(super) fn is_clearly_less(one: f64, other: f64) -> bool {
    one < other - 1e-12 * other.abs()
}
