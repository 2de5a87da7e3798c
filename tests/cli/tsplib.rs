//! TSPLIB files.

use serde_json::{Value, json};

use crate::sortie::convert;

pub const TRIANGLE: &str = "\
NAME : triangle
TYPE : TSP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4.5
3 -6 8e0
EOF
";

pub const ORDERING: &str = "\
TYPE: SOP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
4
 0  1  2 99
-1  0 -1  3
-1  4  0  5
-1 -1 -1  0
";

fn explicit(layout: &str, weights: &str) -> String {
    format!(
        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
         EDGE_WEIGHT_SECTION\n{weights}\n"
    )
}

fn distances(file: &str) -> Value {
    convert(file, &[]).json()["travel"]["distances"].take()
}

#[test]
fn a_tour_starts_at_the_first_node() {
    let expected = json!({
        "kind": "routing",
        "travel": {"metric": "euc_2d"},
        "agents": [{"id": "a1", "start": {"x": 0, "y": 0}}],
        "tasks": [{"id": "2", "at": {"x": 3, "y": 4.5}}, {"id": "3", "at": {"x": -6, "y": 8}}]
    });
    assert_eq!(convert(TRIANGLE, &[]).json(), expected);
    let shuffled = TRIANGLE.replace("1 0 0\n", "").replace("EOF", "1 0 0");
    assert_eq!(convert(shuffled, &[]).json(), expected);
}

#[test]
fn every_layout_gives_the_same_matrix() {
    let expected = json!([[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]);
    for (layout, weights) in [
        ("FULL_MATRIX", "99 1 2 3 1 99\n4 5 2 4 99 6 3 5 6 99"),
        ("UPPER_ROW", "1 2 3\n4 5\n6"),
        ("LOWER_ROW", "1\n2 4\n3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3\n0 4 5\n0 6\n0"),
        ("LOWER_DIAG_ROW", "0\n1 0\n2 4 0\n3 5 6 0"),
        ("UPPER_COL", "1\n2 4\n3 5 6"),
        ("LOWER_COL", "1 2 3\n4 5\n6"),
        ("UPPER_DIAG_COL", "0\n1 0\n2 4 0\n3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3\n0 4 5\n0 6\n0"),
    ] {
        assert_eq!(distances(&explicit(layout, weights)), expected, "{layout}");
    }
}

#[test]
fn a_weight_type_with_no_metric_becomes_a_matrix() {
    for (kind, from, to, weight) in [
        ("EUC_3D", "0 0 0", "2 3 6.2", 7),
        ("MAN_2D", "0 0", "2.3 -3.3", 6),
        ("MAN_3D", "0 0 0", "2 3 -6", 11),
        ("MAX_2D", "0 0", "2 -3.6", 4),
        ("MAX_3D", "0 0 0", "2 3 6", 6),
        ("FLOOR_2D", "0 0", "2 2", 2),
        ("XRAY1", "5 0 0", "355 3 6", 1000),
        ("XRAY2", "5 0 0", "355 15 6", 1000),
    ] {
        let file =
            format!("DIMENSION: 2\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 {from}\n2 {to}");
        assert_eq!(distances(&file), json!([[0, weight], [weight, 0]]), "{kind}");
    }
}

#[test]
fn the_other_weight_types_are_metrics() {
    for (kind, metric) in
        [("CEIL_2D", "ceil_2d"), ("ATT", "att"), ("GEO", "geo"), ("EXACT_2D", "euclidean")]
    {
        let problem = convert(TRIANGLE.replace("EUC_2D", kind), &[]).json();
        assert_eq!(problem["travel"], json!({"metric": metric}));
    }
}

#[test]
fn a_sequential_ordering_has_precedences() {
    let problem = convert(ORDERING, &[]).json();
    assert_eq!(
        problem["agents"],
        json!([{"id": "a1", "start": {"index": 0}, "end": {"index": 3}}])
    );
    assert_eq!(problem["precedences"], json!([{"before": "3", "after": "2"}]));
    assert_eq!(problem["travel"]["distances"][1], json!([null, 0, null, 3]));
}

#[test]
fn options_turn_a_tour_into_a_min_max_problem() {
    let flags = ["--agents", "2", "--objective", "makespan", "--rounding", "none"];
    let problem = convert(TRIANGLE, &flags).json();
    assert_eq!(problem["agents"][1]["id"], "a2");
    assert_eq!(problem["objective"], "makespan");
    assert_eq!(problem["travel"]["metric"], "euclidean");
    convert(ORDERING, &["--rounding", "up"]).assert_refused("`rounding` does not apply");
    convert(TRIANGLE, &["--agents", "0"]).assert_refused("from 1 to");
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (from, to, message) in [
        ("3 -6 8e0\nEOF", "", "line 7: NODE_COORD_SECTION ends after 2 of its 3 nodes"),
        (" 8e0\nEOF", "", "line 8: expected 3 values (node, x, y), but found 2"),
        ("4.5", "4,5", "line 7: \"4,5\" is not a number"),
        ("4.5", "1e999", "line 7: \"1e999\" is not a number"),
        ("3 -6", "2 -6", "line 8: node 2 is in NODE_COORD_SECTION twice"),
        ("3 -6", "7 -6", "line 8: there is no node 7"),
        (": 3", ": 99999999999999999999", "ends after 3 of its"),
        (
            "EOF",
            "FIXED_EDGES_SECTION\n1 2\n-1",
            "line 9: Sortie cannot honour \"FIXED_EDGES_SECTION\"",
        ),
        ("EOF", "EOF\n4 1 1", "line 10: the file goes on after EOF"),
        ("EUC_2D", "SPECIAL", "line 4: the weight type \"SPECIAL\""),
        (": TSP", ": HCP", "line 2: Sortie reads the types"),
    ] {
        convert(TRIANGLE.replace(from, to), &[]).assert_refused(message);
    }
    convert(explicit("UPPER_ROW", "1 2 3\n4"), &[])
        .assert_refused("line 6: EDGE_WEIGHT_SECTION ends after 4");
    convert(explicit("UPPER_ROW", "1 2 3 4 5 6\n7"), &[]).assert_refused("line 6: DIMENSION and");
    let huge = explicit("FULL_MATRIX", "1 2 3").replace(": 4", ": 4000000000000");
    convert(huge, &[]).assert_refused("ends after 3 of its");
}
