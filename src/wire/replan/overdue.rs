//! Brings home each agent that can no longer get there within its limits.
//!
//! No plan would keep such an agent's rules, and the others would be left with none. So its limits
//! are raised just enough for its best way home, and the caller is told by how much.

use crate::plan::{Assessment, Route, Rule, TOLERANCE, Violation, Visit};
use crate::problem::input::AgentInput;
use crate::problem::{Agent, End, PlaceId, RoutingProblem, Travel};

/// The limits that had to be raised. Their agents' routes in `plan` become their ways home.
pub(super) fn bring_home(
    problem: &RoutingProblem,
    plan: &mut [Route],
    inputs: &mut [AgentInput],
) -> Vec<Violation> {
    let mut ways = vec![Route::default(); plan.len()];
    let mut is_late = vec![false; plan.len()];
    for (agent, _) in overruns(problem, plan) {
        if !std::mem::replace(&mut is_late[agent], true) {
            ways[agent].visits = Way::home(&problem.travel, &problem.agents[agent]);
        }
    }
    if !is_late.contains(&true) {
        return Vec::new();
    }
    let unavoidable = overruns(problem, &ways).filter(|&(agent, _)| is_late[agent]);
    let raise = |(agent, overrun): (usize, Violation)| {
        plan[agent] = ways[agent].clone();
        raise_limit(&mut inputs[agent], &overrun);
        overrun
    };
    unavoidable.map(raise).collect()
}

/// Each limit on an agent's time or distance that these routes break.
fn overruns(
    problem: &RoutingProblem,
    routes: &[Route],
) -> impl Iterator<Item = (usize, Violation)> + use<> {
    use Rule::{AvailableUntil, Endurance, FirstTripUntil, MaxDistance, MaxDuration};
    Assessment::new(problem, routes).violations.into_iter().filter_map(|it| match it.rule {
        AvailableUntil | MaxDuration | MaxDistance | Endurance | FirstTripUntil => {
            Some((it.agent?, it))
        }
        _ => None,
    })
}

fn raise_limit(agent: &mut AgentInput, overrun: &Violation) {
    let limit = match overrun.rule {
        Rule::AvailableUntil => &mut agent.available_until,
        Rule::MaxDuration => &mut agent.max_duration,
        Rule::MaxDistance => &mut agent.max_distance,
        Rule::Endurance => &mut agent.endurance,
        _ => &mut agent.first_trip.get_or_insert_default().until,
    };
    if let (Some(limit), Some((needed, _))) = (limit, overrun.figures) {
        *limit = limit.max(needed.next_up());
    }
    (agent.min_tasks, agent.locked) = (None, None);
    // After a refill it may work again, unless a limit on its whole route is spent too.
    if overrun.rule != Rule::FirstTripUntil {
        agent.max_tasks = Some(0);
    }
}

/// Legs from an agent's start, with nothing but refills between them.
#[derive(Clone)]
struct Way {
    refills: Vec<Visit>,
    place: PlaceId,
    /// The time that the battery has left.
    charge: f64,
    /// The time flown on an empty battery, and then the time in all.
    cost: (f64, f64),
}

impl Way {
    /// The refills on the way that asks the least of the battery, and is then the quickest.
    fn home(travel: &Travel, agent: &Agent) -> Vec<Visit> {
        let (End::At(end), Some(refill)) = (agent.end, &agent.refill) else { return Vec::new() };
        let empty_at = agent.first_trip.as_ref().map_or(f64::INFINITY, |trip| trip.until);
        let charge = agent.endurance.min(empty_at - agent.available_from);
        let start = Self { refills: Vec::new(), place: agent.start, charge, cost: (0.0, 0.0) };
        let mut best = start.on_to(end, travel, agent);
        let mut least_costs = vec![(f64::INFINITY, f64::INFINITY); refill.at.len()];
        // Each round makes one more refill, and keeps the ways that no fewer refills can match.
        let mut ways = vec![start];
        while ways.first().is_some_and(|way| way.refills.len() < refill.max_count) {
            let reach = |(station, &place): (usize, &PlaceId)| {
                let arrivals = ways.iter().map(|way| way.on_to(place, travel, agent));
                let mut way =
                    arrivals.reduce(Self::better).filter(|it| it.cost < least_costs[station])?;
                least_costs[station] = way.cost;
                way.refills.push(Visit::Refill(station));
                way.cost.1 += refill.duration;
                Some(Self { charge: agent.endurance, ..way })
            };
            ways = refill.at.iter().enumerate().filter_map(reach).collect();
            best = ways.iter().map(|way| way.on_to(end, travel, agent)).fold(best, Self::better);
        }
        best.refills
    }

    fn on_to(&self, place: PlaceId, travel: &Travel, agent: &Agent) -> Self {
        let time = travel.duration(self.place, place, agent.speed);
        let overrun = (time - self.charge.min(f64::MAX) - TOLERANCE).max(0.0);
        Self { place, cost: (self.cost.0 + overrun, self.cost.1 + time), ..self.clone() }
    }

    fn better(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}
