//! Checks the tasks.

use super::{Range, Validator};
use crate::problem::input::{TaskInput, WindowInput};
use crate::problem::{Pointer, Task};

const LARGEST_TEAM: usize = 1_000_000;

impl Validator<'_> {
    pub(super) fn task(&mut self, input: TaskInput, at: &Pointer) -> Task {
        let (earliest, latest) = self.window(input.window.unwrap_or_default(), &at.key("window"));
        let duration_with_helpers = input.duration_with_helpers.unwrap_or_default();
        let helpers_at = at.key("duration_with_helpers");
        Range::AMOUNT.check_each(&duration_with_helpers, &helpers_at, self.faults);
        let task = Task {
            id: input.id,
            at: self.places.add(input.at, &at.key("at"), self.faults),
            duration: self.number(input.duration, Range::AMOUNT, at.key("duration")).unwrap_or(0.0),
            reward: self.number(input.reward, Range::AMOUNT, at.key("reward")),
            agents: input.agents.map(|ids| self.eligible_agents(&ids, at.key("agents"))),
            skills: input.skills.unwrap_or_default(),
            earliest,
            latest,
            team_size: self.team_size(input.team_size.unwrap_or(1), at.key("team_size")),
            duration_with_helpers,
            delivery: self.load(input.delivery, Range::AMOUNT, at.key("delivery")),
            pickup: self.load(input.pickup, Range::AMOUNT, at.key("pickup")),
            metadata: input.metadata,
        };
        for (field, load) in [("delivery", &task.delivery), ("pickup", &task.pickup)] {
            if task.takes_team() && !load.is_empty() {
                self.faults.add(at.key(field), "does not go with a team or helpers");
            }
        }
        task
    }

    fn window(&mut self, input: WindowInput, at: &Pointer) -> (f64, f64) {
        let earliest = self.number(input.earliest, Range::SIGNED, at.key("earliest"));
        let latest = self.number(input.latest, Range::DEADLINE, at.key("latest"));
        let (earliest, latest) =
            (earliest.unwrap_or(f64::NEG_INFINITY), latest.unwrap_or(f64::INFINITY));
        if latest < earliest {
            self.faults.add(at, format_args!("closes at {latest}, before it opens at {earliest}"));
        }
        (earliest, latest)
    }

    fn eligible_agents(&mut self, ids: &[String], at: Pointer) -> Vec<usize> {
        if ids.is_empty() {
            self.faults.add(at, "admits no agent: leave it out to admit all");
        }
        self.agent_ids.find_set(ids, at, self.faults)
    }

    fn team_size(&mut self, size: usize, at: Pointer) -> usize {
        if !(1..=LARGEST_TEAM).contains(&size) {
            self.faults.add(at, format_args!("must be from 1 to {LARGEST_TEAM}, not {size}"));
        }
        size.clamp(1, LARGEST_TEAM)
    }
}
