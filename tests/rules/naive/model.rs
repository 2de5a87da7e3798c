//! A problem as its JSON states it. An unknown field is an error, so no rule goes unchecked.

use serde::Deserialize;
use serde_json::{Value, json};

use super::permutations;
use super::travel::{Place, Travel};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Problem {
    kind: String,
    pub objective: String,
    pub travel: Travel,
    pub agents: Vec<Agent>,
    pub tasks: Vec<Task>,
    pub precedences: Vec<Precedence>,
    pub shipments: Vec<Shipment>,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum End {
    At(Place),
    Named(String),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Agent {
    pub id: String,
    pub start: Place,
    end: Option<End>,
    optional: bool,
    speed: Option<f64>,
    pub available_from: f64,
    pub available_until: Option<f64>,
    pub max_duration: Option<f64>,
    pub max_distance: Option<f64>,
    pub min_tasks: usize,
    pub max_tasks: Option<usize>,
    pub skills: Vec<String>,
    pub capacity: Vec<f64>,
    pub fixed_cost: f64,
    pub locked: Vec<String>,
    pub endurance: Option<f64>,
    pub refill: Option<Refill>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Refill {
    at: Option<Vec<Place>>,
    pub duration: f64,
    pub max_count: Option<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Task {
    pub id: String,
    pub at: Place,
    pub duration: f64,
    pub reward: Option<f64>,
    pub agents: Option<Vec<String>>,
    pub skills: Vec<String>,
    pub window: Window,
    team_size: Option<usize>,
    pub duration_with_helpers: Vec<f64>,
    pub delivery: Vec<f64>,
    pub pickup: Vec<f64>,
}

#[derive(Default, Deserialize)]
pub struct Window {
    pub earliest: Option<f64>,
    pub latest: Option<f64>,
}

#[derive(Deserialize)]
pub struct Precedence {
    pub before: String,
    pub after: String,
    #[serde(default)]
    pub min_gap: f64,
}

#[derive(Deserialize)]
pub struct Shipment {
    pub pickup: String,
    pub delivery: String,
    #[serde(default)]
    pub amount: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visit {
    Task(usize),
    Refill(usize),
}

/// One route for each agent.
pub type Plan = [Vec<Visit>];

#[derive(Clone, Copy, Debug)]
pub struct Score {
    pub missing: usize,
    pub reward: f64,
    pub cost: f64,
    pub distance: f64,
}

impl Score {
    pub fn beats(&self, other: &Self) -> bool {
        let rank = |score: &Self| [score.missing as f64, -score.reward, score.cost, score.distance];
        let mut pairs = rank(self).into_iter().zip(rank(other));
        pairs.find(|&(own, other)| differs(own, other)).is_some_and(|(own, other)| own < other)
    }

    pub fn matches(&self, other: &Self) -> bool {
        !self.beats(other) && !other.beats(self)
    }
}

/// By more than rounding can explain, even on a clock in Unix seconds.
pub fn differs(one: f64, other: f64) -> bool {
    (one - other).abs() > 1e-5
}

impl Problem {
    pub fn new(json: &Value) -> Self {
        Self::deserialize(json).expect("the naive checker knows every field")
    }

    pub fn task(&self, id: &str) -> usize {
        self.tasks.iter().position(|task| task.id == id).expect("the task exists")
    }

    /// Distance and time, if the agent can travel the leg.
    pub fn leg(&self, agent: &Agent, from: Place, to: Place) -> Option<(f64, f64)> {
        self.travel.leg(from, to, agent.speed.unwrap_or(1.0))
    }

    /// The first two parts of the score, which follow from the tasks that are served.
    pub fn coverage(&self, plan: &Plan) -> Score {
        let mut score = Score { missing: 0, reward: 0.0, cost: 0.0, distance: 0.0 };
        for (index, task) in self.tasks.iter().enumerate() {
            match (team_of(plan, index) > 0, task.reward) {
                (true, reward) => score.reward += reward.unwrap_or(0.0),
                (false, reward) => score.missing += usize::from(reward.is_none()),
            }
        }
        score
    }

    pub fn place_of(&self, agent: &Agent, visit: Visit) -> Place {
        match visit {
            Visit::Task(task) => self.tasks[task].at,
            Visit::Refill(station) => agent.stations()[station],
        }
    }

    /// Each way to give every agent an end: more than one where agents may swap depots.
    pub fn choices_of_ends(&self, plan: &Plan) -> Vec<Vec<Place>> {
        let own_end = |(agent, route): (&Agent, &Vec<Visit>)| match (&agent.end, route.last()) {
            (Some(End::At(end)), _) => *end,
            (_, Some(&last)) if agent.ends("open") => self.place_of(agent, last),
            _ => agent.start,
        };
        let own: Vec<Place> = self.agents.iter().zip(plan).map(own_end).collect();
        let roams =
            |&agent: &usize| self.agents[agent].ends("any_depot") && !plan[agent].is_empty();
        let roaming: Vec<usize> = (0..plan.len()).filter(roams).collect();
        let swapped = |hosts: Vec<usize>| {
            let mut ends = own.clone();
            roaming.iter().zip(hosts).for_each(|(&agent, host)| ends[agent] = own[host]);
            ends
        };
        permutations(&roaming).into_iter().map(swapped).collect()
    }

    /// The plan as a request states it.
    pub fn written(&self, plan: &Plan) -> Value {
        let entry = |visit: &Visit| match *visit {
            Visit::Task(task) => json!(self.tasks[task].id),
            Visit::Refill(station) => json!({"refill": station}),
        };
        let route = |(agent, visits): (&Agent, &Vec<Visit>)| json!({"agent": agent.id, "tasks": Value::from_iter(visits.iter().map(entry))});
        json!({"routes": Value::from_iter(self.agents.iter().zip(plan).map(route))})
    }
}

impl Agent {
    fn ends(&self, name: &str) -> bool {
        matches!(&self.end, Some(End::Named(end)) if end == name)
    }

    pub fn must_relocate(&self) -> bool {
        !self.optional && matches!(self.end, Some(End::At(end)) if end != self.start)
    }

    pub fn stations(&self) -> Vec<Place> {
        let places = |refill: &Refill| refill.at.clone().unwrap_or(vec![self.start]);
        self.refill.as_ref().map(places).unwrap_or_default()
    }
}

impl Task {
    pub fn team_sizes(&self) -> std::ops::RangeInclusive<usize> {
        let least = self.team_size.unwrap_or(1);
        least..=least + self.duration_with_helpers.len()
    }

    pub fn duration_for(&self, team: usize) -> f64 {
        match team - self.team_sizes().start() {
            0 => self.duration,
            helpers => self.duration_with_helpers[helpers - 1],
        }
    }
}

pub fn team_of(plan: &Plan, task: usize) -> usize {
    plan.iter().filter(|route| route.contains(&Visit::Task(task))).count()
}

pub fn tasks_of(route: &[Visit]) -> Vec<usize> {
    let task = |visit: &Visit| match *visit {
        Visit::Task(task) => Some(task),
        Visit::Refill(_) => None,
    };
    route.iter().filter_map(task).collect()
}
