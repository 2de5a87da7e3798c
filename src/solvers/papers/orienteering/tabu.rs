//! The tabu search of Figure 2: its two stages, its penalty and its tabu list.

use super::neighbours::{self, Neighbour};
use super::settings::Stage;
use super::{Graph, Record, Settings, Tour, Value};
use crate::search::{Random, Search};

/// η stays within this factor of where it began.
const PENALTY_RANGE: f64 = 1e6;

struct TabuSearch<'a> {
    graph: &'a Graph<'a>,
    settings: &'a Settings,
    current: Vec<Tour<'a>>,
    /// The best feasible solution of this search.
    best: Vec<Tour<'a>>,
    best_value: Value,
    /// q.
    iteration: usize,
    /// For each vertex of the current solution: its agent, and the iteration until which it stays.
    seats: Vec<Option<(usize, usize)>>,
    penalty: Penalty,
}

/// η, and what section 3.2.1 adjusts it by.
struct Penalty {
    first: f64,
    factor: f64,
    /// How many of the solutions since the last adjustment were feasible.
    feasible: usize,
}

/// The best feasible solution that is found from a feasible start.
pub(super) fn improve<'a>(
    start: Vec<Tour<'a>>,
    graph: &'a Graph,
    settings: &'a Settings,
    record: &mut Record,
    search: &mut Search,
) -> Vec<Tour<'a>> {
    let mut tabu = TabuSearch::new(start, graph, settings);
    let [small, large] = &settings.stages;
    let mut idle = 0;
    // An improvement in the large stage leads straight back to the small one.
    while idle < 2 * settings.patience && !search.should_stop() {
        let before = tabu.best_value;
        tabu.step(if idle < settings.patience { small } else { large }, &mut search.random);
        search.count(1);
        record.note(&tabu.best, search);
        idle = if tabu.best_value.collects_more_than(&before) { 0 } else { idle + 1 };
    }
    tabu.best
}

impl<'a> TabuSearch<'a> {
    fn new(start: Vec<Tour<'a>>, graph: &'a Graph, settings: &'a Settings) -> Self {
        let best_value = Value::of(&start);
        let reward_per_time =
            Some(best_value.reward / best_value.duration).filter(|it| it.is_normal());
        let first = settings.penalty.or(reward_per_time).unwrap_or(1.0);
        let mut tabu = Self {
            graph,
            settings,
            best: start.clone(),
            best_value,
            current: start,
            iteration: 0,
            seats: vec![None; graph.rewards.len()],
            penalty: Penalty { first, factor: first, feasible: 0 },
        };
        tabu.seat_vertices(|| 0);
        tabu
    }

    fn step(&mut self, stage: &Stage, random: &mut Random) {
        self.iteration += 1;
        let mut outside = self.graph.outside(&self.current);
        for tour in &mut self.current {
            neighbours::fill(tour, &mut outside);
        }
        self.seat_vertices(|| random.between(stage.tenure.0, stage.tenure.1));
        self.keep_if_best(Value::of(&self.current), None);
        if let Some(neighbour) = self.choose_neighbour(&outside, stage, random) {
            neighbour.apply_to(&mut self.current);
            self.seat_vertices(|| random.between(stage.tenure.0, stage.tenure.1));
        }
        self.penalty.feasible += usize::from(Value::of(&self.current).excess == 0.0);
        if self.iteration.is_multiple_of(self.settings.retrospect) {
            self.penalty.adjust(self.settings.retrospect);
        }
    }

    /// Steps B and C: of β neighbours, the one with the most quasi-reward that is not tabu.
    /// A tabu one will do if it is the best feasible solution yet.
    fn choose_neighbour(
        &mut self,
        outside: &[usize],
        stage: &Stage,
        random: &mut Random,
    ) -> Option<Neighbour<'a>> {
        let is_rvi_due = self.iteration.is_multiple_of(self.settings.improvement_interval);
        let mut chosen: Option<(Neighbour, Value)> = None;
        for _ in 0..stage.neighbours {
            if self.graph.watch.is_up(outside.len() + self.current.len()) {
                break;
            }
            let mut neighbour = Neighbour::draw(&self.current, outside, stage, random);
            let others = self.value_without(&neighbour.agents);
            let is_ahead = |value: Value| {
                chosen.as_ref().is_none_or(|(_, other)| self.penalty.prefers(value, *other))
            };
            // Shortening is slow, so it is kept for the neighbours that it may carry to the top.
            let hoped = others.plus(neighbour.hoped_value());
            let may_aspire = hoped.excess == 0.0 && hoped.collects_more_than(&self.best_value);
            let has_chance = may_aspire || is_ahead(hoped) && !self.is_tabu(&neighbour);
            if !has_chance || !self.differs(&neighbour) {
                continue;
            }
            neighbour.shorten(is_rvi_due.then_some(stage.reinsertions), random);
            let value = others.plus(Value::of(&neighbour.tours));
            let is_ahead = is_ahead(value);
            let aspires = self.keep_if_best(value, Some(&neighbour));
            if is_ahead && (aspires || !self.is_tabu(&neighbour)) {
                chosen = Some((neighbour, value));
            }
        }
        chosen.map(|(neighbour, _)| neighbour)
    }

    fn value_without(&self, agents: &[usize]) -> Value {
        let others = self.current.iter().enumerate().filter(|(agent, _)| !agents.contains(agent));
        Value::of(others.map(|(_, tour)| tour))
    }

    /// The `value` is that of the current solution, after any `change`.
    fn keep_if_best(&mut self, value: Value, change: Option<&Neighbour<'a>>) -> bool {
        let is_best = value.excess == 0.0 && value.beats(&self.best_value);
        if is_best {
            (self.best, self.best_value) = (self.current.clone(), value);
            change.inspect(|change| change.apply_to(&mut self.best));
        }
        is_best
    }

    /// The same vertices in another order, or on other tours, are no neighbour.
    fn differs(&self, neighbour: &Neighbour) -> bool {
        let before: usize =
            neighbour.agents.iter().map(|&agent| self.current[agent].vertices().len()).sum();
        let mut vertices = neighbour.tours.iter().flat_map(Tour::vertices);
        vertices.clone().count() != before || vertices.any(|&vertex| self.seats[vertex].is_none())
    }

    /// Whether a vertex would leave a tour that it must stay on.
    fn is_tabu(&self, neighbour: &Neighbour) -> bool {
        neighbour.agents.iter().zip(&neighbour.tours).any(|(&agent, tour)| {
            let must_stay = |vertex: &&usize| {
                self.seats[**vertex]
                    .is_some_and(|(seat, until)| seat == agent && self.iteration < until)
            };
            let staying = |tour: &Tour| tour.vertices().iter().filter(must_stay).count();
            staying(tour) < staying(&self.current[agent])
        })
    }

    /// Gives each vertex that is new to its tour a tenure θ.
    fn seat_vertices(&mut self, mut tenure: impl FnMut() -> usize) {
        let mut seats = vec![None; self.seats.len()];
        for (agent, tour) in self.current.iter().enumerate() {
            for &vertex in tour.vertices() {
                let kept = self.seats[vertex].filter(|&(seat, _)| seat == agent);
                seats[vertex] = kept.or_else(|| Some((agent, self.iteration + tenure())));
            }
        }
        self.seats = seats;
    }
}

impl Penalty {
    /// By quasi-reward, and then by time.
    fn prefers(&self, one: Value, other: Value) -> bool {
        let quasi =
            |value: Value| Value { reward: value.reward - self.factor * value.excess, ..value };
        quasi(one).beats(&quasi(other))
    }

    /// Halves after δ feasible solutions, and doubles after δ infeasible ones.
    fn adjust(&mut self, retrospect: usize) {
        match std::mem::take(&mut self.feasible) {
            0 => self.factor = (self.factor * 2.0).min(self.first * PENALTY_RANGE),
            count if count == retrospect => {
                self.factor = (self.factor / 2.0).max(self.first / PENALTY_RANGE)
            }
            _ => {}
        }
    }
}
