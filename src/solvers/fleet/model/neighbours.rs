//! Each task's nearest tasks, found when they are first asked for.

use std::sync::OnceLock;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::legs::Legs;
use crate::problem::RoutingProblem;

const NEIGHBOURS: usize = 64;

pub(super) struct Neighbours {
    lists: Vec<OnceLock<Box<[u32]>>>,
    /// Absent where legs come from a matrix.
    index: Option<RTree<GeomWithData<[f64; 3], u32>>>,
}

impl Neighbours {
    pub fn new(problem: &RoutingProblem) -> Self {
        let located = problem.tasks.iter().zip(0..).map(|(task, number)| {
            problem.travel.embedding(task.at).map(|point| GeomWithData::new(point, number))
        });
        Self {
            lists: vec![OnceLock::new(); problem.tasks.len()],
            index: located.collect::<Option<_>>().map(RTree::bulk_load),
        }
    }

    #[inline]
    pub fn of(&self, task: usize, legs: &Legs) -> &[u32] {
        self.lists[task].get_or_init(|| match (&self.index, legs.embedding(task)) {
            (Some(index), Some(point)) => {
                let nearest = index.nearest_neighbor_iter(point).map(|found| found.data);
                nearest.filter(|&other| other as usize != task).take(NEIGHBOURS).collect()
            }
            _ => self.scan(task, legs),
        })
    }

    /// A short leg in either direction makes a neighbour.
    fn scan(&self, task: usize, legs: &Legs) -> Box<[u32]> {
        let closeness = |other| legs.distance(task, other).min(legs.distance_into(other, task));
        let others = (0..self.lists.len()).filter(|&other| other != task);
        let mut others: Vec<(f64, usize)> = others.map(|other| (closeness(other), other)).collect();
        // Ties go to nearby numbers, so that tasks at one address do not all share one list.
        let order = |one: &(f64, usize), other: &(f64, usize)| {
            one.0
                .total_cmp(&other.0)
                .then((one.1.abs_diff(task), one.1).cmp(&(other.1.abs_diff(task), other.1)))
        };
        if others.len() > NEIGHBOURS {
            others.select_nth_unstable_by(NEIGHBOURS, order);
            others.truncate(NEIGHBOURS);
        }
        others.sort_unstable_by(order);
        others.into_iter().map(|(_, other)| other as u32).collect()
    }
}
