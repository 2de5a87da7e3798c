//! The routing rules once more, as plainly as they can be put and sharing no code with the product.

mod exhaustive;
mod model;
mod order;
mod solution;
mod timing;
mod travel;

pub use exhaustive::best_score;
pub use model::{Plan, Problem, Score, Visit};
pub use solution::check_solution;

use timing::Timing;

/// The plan's score under the best choice of times and ends, or a rule that it breaks.
pub fn judge(problem: &Problem, plan: &Plan) -> Result<Score, String> {
    order::check(problem, plan)?;
    let mut verdict: Result<Score, String> = Err(String::new());
    for ends in problem.choices_of_ends(plan) {
        let candidate = Timing::new(problem, plan, &ends).and_then(|timing| timing.best_score());
        verdict = match (verdict, candidate) {
            (Ok(best), Ok(score)) if score.beats(&best) => Ok(score),
            (Ok(best), _) => Ok(best),
            (Err(_), candidate) => candidate,
        };
    }
    verdict
}

fn permutations(items: &[usize]) -> Vec<Vec<usize>> {
    let Some((&first, rest)) = items.split_first() else {
        return vec![vec![]];
    };
    let insertions = |order: Vec<usize>| {
        (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat())
    };
    permutations(rest).into_iter().flat_map(insertions).collect()
}
