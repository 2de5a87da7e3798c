//! Starting points for small missions, from annealing a roster: one list of all tasks, each with
//! its crew.
//!
//! Where a few agents keep waiting for each other, greedy insertion misjudges so much that some of
//! the best plans are nearly out of its reach. A roster is changed blindly, but is timed exactly
//! in one short pass, and can never deadlock.

mod change;
mod timing;

use self::timing::Clock;
use super::model::Model;
use super::solution::Layout;
use crate::problem::Feature;
use crate::search::{Deadline, Random};

const MOST_TASKS: usize = 24;
const MOST_AGENTS: usize = 6;
const CHANGES_PER_PAIR: usize = 300;
/// The first and last temperatures, as shares of the time that a plan takes for each task.
const HEAT: (f64, f64) = (0.5, 0.08);
/// The temperature falls in so many stages.
const STAGES: usize = 50;

/// A set of agents, one bit each.
type Crew = u8;

#[derive(Clone, Copy)]
struct Duty {
    task: usize,
    crew: Crew,
}

pub(super) struct Roster<'a> {
    model: &'a Model<'a>,
    /// For each task, the crews that may do it.
    crews: Vec<Vec<Crew>>,
    clock: Clock<'a>,
}

impl<'a> Roster<'a> {
    /// There is none for a problem that is too large, or has a rule that a roster does not see.
    pub fn new(model: &'a Model<'a>) -> Option<Self> {
        let is_seen = |feature: &Feature| {
            matches!(
                feature,
                Feature::SeveralAgents
                    | Feature::MakespanObjective
                    | Feature::OtherEnd
                    | Feature::OpenEnd
                    | Feature::Eligibility
                    | Feature::Team
                    | Feature::Helpers
                    | Feature::Precedences
                    | Feature::Wind
                    | Feature::NoFly
            )
        };
        let suits = model.rules.coupled
            && model.rules.makespan
            && model.task_count() <= MOST_TASKS
            && (2..=MOST_AGENTS).contains(&model.vehicles.len())
            && model.problem.features().iter().all(|(feature, _)| is_seen(feature));
        let crews = suits.then(|| (0..model.task_count()).map(|task| crews(model, task)))?;
        let crews: Vec<Vec<Crew>> = crews.collect();
        crews.iter().all(|crews| !crews.is_empty()).then(|| Self {
            model,
            crews,
            clock: Clock::new(model),
        })
    }

    /// The best plan of one run from scratch. `makespan` is that of any good plan.
    pub fn anneal(&self, makespan: f64, random: &mut Random, deadline: &Deadline) -> Layout {
        let tasks = self.model.task_count();
        let duty = |task| Duty { task, crew: self.draw_crew(task, random) };
        let mut current: Vec<Duty> = self.model.links.order.iter().copied().map(duty).collect();
        let (mut candidate, mut best) = (current.clone(), current.clone());
        let (mut price, mut shortest) = (f64::INFINITY, f64::INFINITY);
        let scale = (makespan - self.clock.first_departure()) / tasks as f64;
        for stage in (0..STAGES).take_while(|_| !deadline.has_passed()) {
            let temperature = scale * HEAT.0 * (HEAT.1 / HEAT.0).powf(stage as f64 / STAGES as f64);
            for _ in 0..CHANGES_PER_PAIR * tasks * tasks / STAGES {
                candidate.copy_from_slice(&current);
                self.change(&mut candidate, random);
                let Some(ending) = self.clock.run(&candidate) else { continue };
                if ending.makespan < shortest {
                    shortest = ending.makespan;
                    best.copy_from_slice(&candidate);
                }
                if ending.price - price < -temperature * (1.0 - random.fraction()).ln() {
                    price = ending.price;
                    std::mem::swap(&mut current, &mut candidate);
                }
            }
        }
        self.lay_out(&best)
    }

    fn draw_crew(&self, task: usize, random: &mut Random) -> Crew {
        self.crews[task][random.below(self.crews[task].len())]
    }

    fn lay_out(&self, duties: &[Duty]) -> Layout {
        let mut layout = Layout::locked(self.model);
        for duty in duties {
            for (agent, seat) in members(duty.crew).zip(self.model.nodes.seats(duty.task)) {
                let nodes = &mut layout.0[agent];
                nodes.insert(nodes.len() - 1, seat);
            }
        }
        layout
    }
}

fn crews(model: &Model, task: usize) -> Vec<Crew> {
    let sizes = model.problem.tasks[task].team_size..=model.nodes.seats(task).count();
    let may_do = |&crew: &Crew| {
        sizes.contains(&members(crew).count())
            && members(crew).all(|agent| model.allows(agent, task))
    };
    (1..1 << model.vehicles.len()).filter(may_do).collect()
}

#[inline(always)]
fn members(mut crew: Crew) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let agent = (crew != 0).then(|| crew.trailing_zeros() as usize)?;
        crew &= crew - 1;
        Some(agent)
    })
}
