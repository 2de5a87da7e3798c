//! The least that it can take each agent to get from its start to a place, and on to its end.

use std::collections::HashMap;

use crate::problem::{End, PlaceId, RoutingProblem, Travel};
use crate::search::Deadline;

/// How many legs may be worked out for one proof, where each is cheap.
pub(super) const MOST_LEGS: usize = 2_000_000;

/// Times at speed 1, which no way through other places beats.
pub(super) struct Paths {
    /// By place. One is empty where it would have cost too much, and then counts as zeros.
    tables: Vec<Vec<f64>>,
    /// For each agent, its table from the start and its table to the end.
    tables_of: Vec<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Terminal {
    From([u64; 2]),
    To([u64; 2]),
    AnyDepot,
    Anywhere,
}

impl Paths {
    pub fn new(problem: &RoutingProblem, deadline: &Deadline) -> Self {
        let travel = &problem.travel;
        let roaming = problem.agents.iter().filter(|agent| agent.end == End::AnyDepot);
        let depots: Vec<_> = roaming.map(|agent| agent.start).collect();
        let (mut tables, mut known) = (Vec::new(), HashMap::new());
        let mut legs_left = MOST_LEGS / travel.leg_effort();
        let mut table = |terminal: Terminal, places: &[PlaceId]| {
            *known.entry(terminal).or_insert_with(|| {
                let is_outward = matches!(terminal, Terminal::From(_));
                let table = (!deadline.has_passed())
                    .then(|| shortest(travel, places, is_outward, &mut legs_left));
                tables.push(table.flatten().unwrap_or_default());
                tables.len() - 1
            })
        };
        let tables_of = problem.agents.iter().map(|agent| {
            let outward = table(Terminal::From(travel.spot(agent.start)), &[agent.start]);
            let homeward = match agent.end {
                End::At(end) => table(Terminal::To(travel.spot(end)), &[end]),
                End::AnyDepot => table(Terminal::AnyDepot, &depots),
                End::Open => table(Terminal::Anywhere, &[]),
            };
            [outward, homeward]
        });
        Self { tables_of: tables_of.collect(), tables }
    }

    /// From the agent's start to the place, and from there to its end.
    pub fn through(&self, agent: usize, place: PlaceId) -> [f64; 2] {
        self.tables_of[agent].map(|table| self.tables[table].get(place).copied().unwrap_or(0.0))
    }

    /// The earliest arrival of each agent that must travel to its end even when idle.
    pub fn relocations(&self, problem: &RoutingProblem) -> impl Iterator<Item = f64> {
        let agents = problem.agents.iter().enumerate();
        agents.filter(|(_, agent)| agent.moves_when_idle(&problem.travel)).map(|(index, agent)| {
            let [_, way] = self.through(index, agent.start);
            agent.available_from + way / problem.travel.top_speed(agent.speed)
        })
    }
}

/// For each place, the shortest way from the nearest of the terminals, or to it.
fn shortest(
    travel: &Travel,
    terminals: &[PlaceId],
    is_outward: bool,
    legs_left: &mut usize,
) -> Option<Vec<f64>> {
    let size = travel.places.len();
    let detours = if travel.has_short_cuts() { size / 2 } else { 0 };
    terminals.first()?;
    *legs_left = legs_left.checked_sub(size.saturating_mul(terminals.len() + detours))?;
    let leg = |near, far| {
        if is_outward { travel.least_time(near, far) } else { travel.least_time(far, near) }
    };
    let direct = |place| terminals.iter().map(|&it| leg(it, place)).fold(f64::INFINITY, f64::min);
    let mut times: Vec<_> = (0..size).map(direct).collect();
    // Dijkstra's search, where a detour may be quicker than the direct leg.
    let mut open: Vec<_> = if detours > 0 { (0..size).collect() } else { Vec::new() };
    while let Some(nearest) =
        (0..open.len()).min_by(|&one, &other| times[open[one]].total_cmp(&times[open[other]]))
    {
        let near = open.swap_remove(nearest);
        for &far in &open {
            times[far] = times[far].min(times[near] + leg(near, far));
        }
    }
    Some(times)
}
