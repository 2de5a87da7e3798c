//! Which tasks must come before which: the precedences, and each shipment's two ends.

use crate::ordering::Ordering;
use crate::problem::RoutingProblem;

#[derive(Clone, Copy)]
pub(in crate::solvers::fleet) struct Link {
    pub task: usize,
    pub gap: f64,
}

pub(in crate::solvers::fleet) struct Links {
    pub before: Vec<Vec<Link>>,
    pub after: Vec<Vec<Link>>,
    /// Whether the task has a link or may have a team.
    pub is_tied: Vec<bool>,
    pub tied: Vec<usize>,
    /// All tasks, each after those that it waits for.
    pub order: Vec<usize>,
}

impl Links {
    pub(super) fn new(problem: &RoutingProblem) -> Self {
        let count = problem.tasks.len();
        let (mut before, mut after) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let precedences =
            problem.precedences.iter().map(|rule| (rule.before, rule.after, rule.min_gap));
        let shipments =
            problem.shipments.iter().map(|shipment| (shipment.pickup, shipment.delivery, 0.0));
        let mut arcs = Vec::new();
        for (first, second, gap) in precedences.chain(shipments) {
            arcs.push((first, second));
            before[second].push(Link { task: first, gap });
            after[first].push(Link { task: second, gap });
        }
        let order = Ordering::new(count, &arcs).nodes;
        let is_tied = |task: usize| {
            before[task].len() + after[task].len() > 0 || problem.tasks[task].takes_team()
        };
        let tied = (0..count).filter(|&task| is_tied(task)).collect();
        Self { is_tied: (0..count).map(is_tied).collect(), tied, before, after, order }
    }
}
