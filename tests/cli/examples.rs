//! Every example is solved in full.

use crate::sortie::run;

#[test]
fn every_example_gets_a_plan_that_evaluate_accepts() {
    let paths = std::fs::read_dir("examples").unwrap().map(|entry| entry.unwrap().path());
    let is_problem = |kind: &std::ffi::OsStr| kind == "json" || kind == "tsp";
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(is_problem)).collect();
    assert!(paths.len() >= 8);
    for path in paths.iter().map(|path| path.to_str().unwrap()) {
        let solution =
            run(&["solve", path, "--iterations", "100", "--threads", "1", "--json"], "").json();
        assert_eq!(solution["score"]["missing"].as_u64().unwrap_or(0), 0, "{path}");
        let evaluation = run(&["evaluate", path, "-", "--json"], solution.to_string()).json();
        assert_eq!(evaluation["solution"]["score"], solution["score"], "{path}");
    }
}
