//! Which agents can take over each other's routes.

use std::collections::HashMap;

use super::{Agent, End, RoutingProblem};

impl RoutingProblem {
    /// Numbers the agents so that those which differ in nothing but their names share a number.
    pub fn agent_kinds(&self) -> Vec<usize> {
        let mut named_by = vec![Vec::new(); self.agents.len()];
        for (number, task) in self.tasks.iter().enumerate() {
            task.agents.iter().flatten().for_each(|&agent| named_by[agent].push(number));
        }
        let place = |place: usize| self.travel.places[place];
        let mut known = HashMap::new();
        let kind = |(agent, named_by): (&Agent, Vec<usize>)| {
            let (end, end_place) = match agent.end {
                End::At(end) => (End::At(0), Some(place(end))),
                other => (other, None),
            };
            let refill = agent.refill.as_ref().map(|refill| {
                (
                    refill.at.iter().map(|&at| place(at)).collect::<Vec<_>>(),
                    refill.duration,
                    refill.max_count,
                )
            });
            // Locks hold seats that belong to one agent alone.
            let id = if agent.locked.is_empty() { String::new() } else { agent.id.clone() };
            let rest = Agent { id, start: 0, end, refill: None, metadata: None, ..agent.clone() };
            // Floats cannot be hashed, but their exact printed form can.
            let description = format!("{:?}", (place(agent.start), end_place, refill, rest));
            let next = known.len();
            *known.entry((description, named_by)).or_insert(next)
        };
        self.agents.iter().zip(named_by).map(kind).collect()
    }
}
