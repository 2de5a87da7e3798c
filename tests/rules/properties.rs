//! What holds for every routing problem, whichever rules it mixes.

use serde_json::{Value, json};

use crate::ensure;
use crate::generate::Generator;
use crate::naive::{Problem, Score, best_score, check_solution, judge};
use crate::product::{Solved, briefly, check_repeats, evaluate, solve};
use crate::runner::Cases;

#[test]
fn evaluate_agrees_with_the_checker() {
    Cases { count: 300, agents: 1..=4, tasks: 0..=7 }.hold(|json, seed| {
        let (problem, mut generator) = (Problem::new(json), Generator::new(seed));
        for _ in 0..6 {
            let plan = generator.plan(&problem);
            let written = problem.written(&plan);
            let evaluation = evaluate(json, &written)?;
            let expected = judge(&problem, &plan);
            let agrees = evaluation["feasible"] == expected.is_ok();
            ensure!(agrees, "{written} is {expected:?}, but evaluates as {evaluation}");
            if let Ok(expected) = expected {
                let found = check_solution(&problem, &evaluation["solution"]);
                let agrees = found.as_ref().is_ok_and(|found| found.matches(&expected));
                ensure!(agrees, "{written} is {expected:?}, but {found:?} in {evaluation}");
            }
        }
        Ok(())
    });
}

#[test]
fn every_solution_keeps_every_rule() {
    Cases { count: 150, agents: 1..=4, tasks: 5..=25 }.hold(|json, seed| {
        let found = solve(json, briefly(seed, 150))?;
        let problem = Problem::new(json);
        let staying_home = judge(&problem, &vec![Vec::new(); problem.agents.len()]);
        is_no_worse(found.as_ref(), staying_home.ok())
    });
}

#[test]
fn tiny_problems_match_exhaustive_search() {
    Cases { count: 150, agents: 1..=3, tasks: 0..=4 }.hold(|json, seed| {
        let problem = Problem::new(json);
        let found = solve(json, json!({"solver": {"seed": seed}}))?;
        let Some((best, plan)) = best_score(&problem) else {
            ensure!(found.is_none(), "the search is not exhaustive");
            return Ok(());
        };
        let plan = problem.written(&plan);
        is_no_worse(found.as_ref(), Some(best)).map_err(|fault| format!("{fault}: {plan}"))?;
        ensure!(found.is_none_or(|it| it.score.matches(&best)), "the search is not exhaustive");
        Ok(())
    });
}

#[test]
fn proofs_are_true_however_short_the_search() {
    Cases { count: 150, agents: 1..=2, tasks: 0..=5 }.hold(|json, seed| {
        let Some(Solved { solution, score }) = solve(json, briefly(seed, 1 + seed % 20))? else {
            return Ok(());
        };
        if solution["optimal"] == false && solution["bound"].is_null() {
            return Ok(());
        }
        let (best, _) = best_score(&Problem::new(json)).ok_or("the search is not exhaustive")?;
        let is_optimal = Score { distance: best.distance, ..score }.matches(&best);
        ensure!(is_optimal || solution["optimal"] == false, "{best:?} beats {solution}");
        let bound = |name| solution["bound"][name].as_f64();
        let holds = bound("cost").is_none_or(|least| least <= best.cost + 1e-6)
            && bound("reward").is_none_or(|most| most >= best.reward - 1e-6);
        ensure!(holds, "{best:?} is beyond the bound of {solution}");
        Ok(())
    });
}

#[test]
fn a_warm_start_is_repaired_and_never_made_worse() {
    Cases { count: 150, agents: 1..=3, tasks: 2..=12 }.hold(|json, seed| {
        let problem = Problem::new(json);
        let from = |initial: &Value, iterations| {
            let mut job = briefly(seed, iterations);
            job["initial"] = initial.clone();
            solve(json, job).map_err(|fault| format!("from {initial}: {fault}"))
        };
        let plan = Generator::new(seed).plan(&problem);
        let first = from(&problem.written(&plan), 50)?;
        is_no_worse(first.as_ref(), judge(&problem, &plan).ok())?;
        let Some(first) = first else { return Ok(()) };
        is_no_worse(from(&first.solution, 5)?.as_ref(), Some(first.score))
    });
}

#[test]
fn a_seed_repeats_on_any_number_of_threads() {
    Cases { count: 16, agents: 1..=4, tasks: 10..=25 }
        .hold(|json, seed| check_repeats(json, briefly(seed, 200), 1 + seed % 2));
}

fn is_no_worse(found: Option<&Solved>, known: Option<Score>) -> Result<(), String> {
    let found = found.map(|found| found.score);
    let is_beaten = known.is_some_and(|known| found.is_none_or(|found| known.beats(&found)));
    ensure!(!is_beaten, "found {found:?}, but there is {known:?}");
    Ok(())
}
