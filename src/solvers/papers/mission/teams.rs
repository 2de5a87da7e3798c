//! The sets of agents that may be assigned to a task, equations 27 and 28.

use crate::problem::RoutingProblem;
use crate::search::Random;

/// Agents in ascending order. It is empty for a task that too few may do.
pub(super) type Team = Vec<usize>;

/// The power set grows too fast to list. Past this, a sample of it stands in.
const MOST_TEAMS: usize = 256;

pub(super) struct Candidates {
    eligible: Vec<usize>,
    smallest: usize,
    largest: usize,
}

impl Candidates {
    pub fn for_task(problem: &RoutingProblem, task: usize) -> Self {
        let eligible = Vec::from_iter(
            (0..problem.agents.len()).filter(|&agent| problem.is_eligible(agent, task)),
        );
        let task = &problem.tasks[task];
        Self {
            smallest: task.team_size,
            largest: task.largest_team().min(eligible.len()),
            eligible,
        }
    }

    /// A team with as many of the wanted agents as it can have, and random others if it needs more.
    pub fn team_with(&self, wanted: &[usize], random: &mut Random) -> Team {
        let mut team = Vec::from_iter(
            wanted.iter().copied().filter(|agent| self.eligible.binary_search(agent).is_ok()),
        );
        team.dedup();
        team.truncate(self.largest);
        self.completed(team, self.smallest, random)
    }

    /// Every team, in a random order.
    pub fn library(&self, random: &mut Random) -> Vec<Team> {
        let mut teams = self.all().unwrap_or_else(|| self.sample(random));
        random.shuffle(&mut teams);
        teams
    }

    /// Nothing if there are too many.
    fn all(&self) -> Option<Vec<Team>> {
        let most = MOST_TEAMS.max(self.eligible.len());
        let mut teams = Vec::new();
        for size in self.smallest..=self.largest {
            let mut picks = Vec::from_iter(0..size);
            loop {
                if teams.len() == most {
                    return None;
                }
                teams.push(picks.iter().map(|&pick| self.eligible[pick]).collect());
                let slack = self.eligible.len() - size;
                let Some(slot) = (0..size).rfind(|&slot| picks[slot] < slot + slack) else { break };
                let next = picks[slot] + 1;
                picks.splice(slot.., next..next + size - slot);
            }
        }
        Some(teams)
    }

    fn sample(&self, random: &mut Random) -> Vec<Team> {
        let draw =
            |_| self.completed(Vec::new(), random.between(self.smallest, self.largest), random);
        let mut teams = Vec::from_iter((0..MOST_TEAMS).map(draw));
        teams.sort_unstable();
        teams.dedup();
        teams
    }

    fn completed(&self, mut team: Team, size: usize, random: &mut Random) -> Team {
        if size > self.eligible.len() {
            return Team::new();
        }
        while team.len() < size {
            let agent = self.eligible[random.below(self.eligible.len())];
            if let Err(position) = team.binary_search(&agent) {
                team.insert(position, agent);
            }
        }
        team
    }
}
