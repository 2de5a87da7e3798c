//! Each task's nearest tasks, found when they are first asked for.

use std::sync::OnceLock;

use rstar::primitives::GeomWithData;
use rstar::{PointDistance, RTree};

use super::legs::Legs;
use crate::problem::{RoutingProblem, Task};
use crate::solvers::fleet::price::over;

const NEIGHBOURS: usize = 64;
/// With windows, the neighbours are the closest in time among so many that are close in space.
const CANDIDATES: usize = 200;
/// Looking at all tasks is quicker than asking the index, up to so many for each that is wanted.
const SCANNED_TASKS_PER_NEIGHBOUR: usize = 40;
/// What waiting and being late count for, beside travelling for as long.
const WAITING_WEIGHT: f64 = 0.2;
const LATENESS_WEIGHT: f64 = 1.0;

pub(super) struct Neighbours<'a> {
    tasks: &'a [Task],
    lists: Vec<OnceLock<Box<[u32]>>>,
    /// Absent where legs come from a matrix.
    space: Option<Space>,
    /// The time for each unit of closeness, where there are windows.
    pace: Option<f64>,
}

struct Space {
    points: Vec<[f64; 3]>,
    index: RTree<GeomWithData<[f64; 3], usize>>,
}

/// How close another task is, and then how close its number is, so that tasks at one address do not
/// all share one list. As one integer it sorts several times faster than a pair would.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Near(u64);

impl<'a> Neighbours<'a> {
    pub fn new(problem: &'a RoutingProblem) -> Self {
        let points = problem.tasks.iter().map(|task| problem.travel.embedding(task.at));
        let space = points.collect::<Option<Vec<_>>>().map(|points| {
            let located =
                points.iter().zip(0..).map(|(&point, task)| GeomWithData::new(point, task));
            Space { index: RTree::bulk_load(located.collect()), points }
        });
        let has_windows = problem.tasks.iter().any(|task| task.latest.is_finite());
        let pace = has_windows.then(|| pace(problem, space.as_ref())).flatten();
        Self {
            tasks: &problem.tasks,
            lists: vec![OnceLock::new(); problem.tasks.len()],
            space,
            pace,
        }
    }

    /// Those that could best come just before or after the task.
    #[inline]
    pub fn of(&self, task: usize, legs: &Legs) -> &[u32] {
        self.lists[task].get_or_init(|| {
            let mut near = self.candidates(
                task,
                legs,
                if self.pace.is_some() { CANDIDATES } else { NEIGHBOURS },
            );
            if let Some(pace) = self.pace {
                for near in &mut near {
                    let (number, time) = (near.other(task), near.closeness() * pace);
                    let (own, other) = (&self.tasks[task], &self.tasks[number]);
                    let mismatch = mismatch(own, time, other).min(mismatch(other, time, own));
                    *near = Near::new(time + mismatch, task, number);
                }
            }
            closest(task, near, NEIGHBOURS).map(|other| other as u32).collect()
        })
    }

    /// So many of the nearest, whatever their windows.
    pub fn in_space(
        &self,
        task: usize,
        legs: &Legs,
        count: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        closest(task, self.candidates(task, legs, count), count)
    }

    /// Other tasks in any order, with at least so many of the nearest among them.
    fn candidates(&self, task: usize, legs: &Legs, count: usize) -> Vec<Near> {
        let others = (0..task).chain(task + 1..self.tasks.len());
        let Some(Space { points, index }) = &self.space else {
            // A short leg in either direction makes a neighbour.
            let leg = |other| legs.distance(task, other).min(legs.distance_into(other, task));
            return others.map(|other| Near::new(leg(other), task, other)).collect();
        };
        let [x, y, z] = points[task];
        let near = |other: usize| {
            let [a, b, c] = points[other];
            Near::new(((x - a).powi(2) + (y - b).powi(2) + (z - c).powi(2)).sqrt(), task, other)
        };
        if self.tasks.len() <= SCANNED_TASKS_PER_NEIGHBOUR * count {
            return others.map(near).collect();
        }
        let nearest = index.nearest_neighbor_iter(points[task]).map(|found| found.data);
        nearest.filter(|&other| other != task).take(count).map(near).collect()
    }
}

impl Near {
    #[inline]
    fn new(closeness: f64, task: usize, other: usize) -> Self {
        let by_number = 2 * task.abs_diff(other) as u64 + u64::from(other > task);
        // The bits of floats with no sign are in the order of their values.
        Self(u64::from((closeness as f32).abs().to_bits()) << 32 | by_number)
    }

    fn closeness(self) -> f64 {
        f32::from_bits((self.0 >> 32) as u32).into()
    }

    fn other(self, task: usize) -> usize {
        let apart = self.0 as u32 as usize / 2;
        if self.0 % 2 == 1 { task + apart } else { task - apart }
    }
}

fn closest(task: usize, mut near: Vec<Near>, count: usize) -> impl Iterator<Item = usize> {
    if near.len() > count {
        near.select_nth_unstable(count);
        near.truncate(count);
    }
    near.sort_unstable();
    near.into_iter().map(move |near| near.other(task))
}

/// The waiting and the lateness that cannot be avoided between two tasks.
#[inline]
fn mismatch(first: &Task, travel: f64, second: &Task) -> f64 {
    let apart = first.duration + travel;
    WAITING_WEIGHT * over(second.earliest, first.latest + apart)
        + LATENESS_WEIGHT * over(first.earliest + apart, second.latest)
}

/// Measured on the first leg between tasks that takes any time.
fn pace(problem: &RoutingProblem, space: Option<&Space>) -> Option<f64> {
    let (tasks, travel) = (&problem.tasks, &problem.travel);
    let speed = problem.agents[problem.agents.len() / 2].speed;
    let of_leg = |task: usize| {
        let (from, to) = (tasks[task - 1].at, tasks[task].at);
        let closeness = match space {
            Some(Space { points, .. }) => points[task - 1].distance_2(&points[task]).sqrt(),
            None => travel.distance(from, to),
        };
        travel.duration(from, to, speed) / closeness
    };
    (1..tasks.len()).map(of_leg).find(|pace| pace.is_normal())
}
