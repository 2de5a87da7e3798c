//! The other benchmark formats, and what holds for all of them.

use serde_json::json;

use crate::sortie::{convert, resaved};
use crate::tsplib::{ORDERING, TRIANGLE};

const VRPLIB: &str = "\
NAME : three
TYPE : VRPTW
DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
SERVICE_TIME : 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 1 1
3 0 4
DEMAND_SECTION
1 0
2 6
3 7
TIME_WINDOW_SECTION
1 0 100
2 10 20
3 0 50
DEPOT_SECTION
1
";

const SOLOMON: &str = "\
three

VEHICLE
NUMBER CAPACITY
2 10

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
0 0 0 0 0 100 0
1 1 1 6 10 20 5
2 0 4 7 0 50 5
";

const CHAO: &str = "n 3\nm 2\ntmax 7.5\n0 0 0\n1 2.5 10\n4 0 0\n";
const MIN_MAX: &str = "three EUC_2D 3 2\n1 0 0\n2 1.5e1 1\n3 0 4\n";
const QAPLIB: &str = "3\n\n0 1 2\n1 0 -3\n2 3 0\n\n0 4 5\n4 0 6\n5 6 7\n";

#[test]
fn vrplib_and_solomon_cut_lengths_to_tenths() {
    let problem = convert(VRPLIB, &[]).json();
    assert_eq!(problem["travel"]["distances"], json!([[0, 1.4, 4], [1.4, 0, 3.1], [4, 3.1, 0]]));
    let depot = json!({"index": 0, "x": 0, "y": 0});
    assert_eq!(
        problem["agents"][1],
        json!({"id": "a2", "start": depot, "capacity": [10], "available_until": 100})
    );
    let task = json!({
        "id": "2", "at": {"index": 1, "x": 1, "y": 1},
        "duration": 5, "window": {"earliest": 10, "latest": 20}, "delivery": [6]
    });
    assert_eq!(problem["tasks"][0], task);
    assert_eq!(convert(SOLOMON, &[]).json(), problem);
}

#[test]
fn an_unlimited_fleet_holds_loads_that_pack_badly() {
    let rows = |row: &str| String::from_iter((1..=31).map(|node| format!("{node} {row}\n")));
    let file = format!(
        "TYPE: CVRP\nDIMENSION: 31\nCAPACITY: 100\nEDGE_WEIGHT_TYPE: EUC_2D\n\
         NODE_COORD_SECTION\n{}DEMAND_SECTION\n{}DEPOT_SECTION\n2\n-1\n",
        rows("0 0"),
        rows("51")
    );
    let problem = convert(&file, &[]).json();
    assert_eq!(problem["agents"].as_array().unwrap().len(), 30);
    assert_eq!([&problem["tasks"][0]["id"], &problem["tasks"][1]["id"]], ["1", "3"]);
    convert(file.replace("2\n-1", "2\n3\n-1"), &[]).assert_refused("a second depot");
}

#[test]
fn chao_has_rewards_and_a_limit() {
    let problem = convert(CHAO, &[]).json();
    let agent = json!({
        "id": "a2", "start": {"x": 0, "y": 0}, "end": {"x": 4, "y": 0}, "optional": true, "max_duration": 7.5
    });
    assert_eq!(problem["agents"][1], agent);
    assert_eq!(problem["tasks"], json!([{"id": "2", "at": {"x": 1, "y": 2.5}, "reward": 10}]));
    assert_eq!(convert(CHAO.replace(' ', ";"), &[]).json(), problem);
}

#[test]
fn min_max_does_not_trust_its_header_for_n() {
    let problem = convert(MIN_MAX, &[]).json();
    assert_eq!(problem["objective"], "makespan");
    assert_eq!(problem["travel"]["metric"], "euclidean");
    assert_eq!(problem["agents"].as_array().unwrap().len(), 2);
    assert_eq!(problem["tasks"][0], json!({"id": "2", "at": {"x": 15, "y": 1}}));
    for header in ["EUC_2D 2", "EUC_2D 2 2"] {
        assert_eq!(convert(MIN_MAX.replace("EUC_2D 3 2", header), &[]).json(), problem);
    }
}

#[test]
fn qaplib_may_be_wrapped_and_may_note_its_optimum() {
    let expected = json!({
        "kind": "qap",
        "flows": [[0, 1, 2], [1, 0, -3], [2, 3, 0]],
        "distances": [[0, 4, 5], [4, 0, 6], [5, 6, 7]]
    });
    let noted = QAPLIB.replacen('3', "3 28", 1);
    let wrapped = [QAPLIB.replace('\n', " "), QAPLIB.replace(' ', "\n")];
    for file in [QAPLIB, &noted, &QAPLIB.replacen('3', "3\n28", 1), &wrapped[0], &wrapped[1]] {
        assert_eq!(convert(file, &[]).json(), expected, "{file}");
    }
    convert(noted.replace(" 7", ""), &[])
        .assert_refused("line 9: the file ends after 17 of the 18");
    convert(format!("{QAPLIB}8"), &[]).assert_refused("line 10: a QAPLIB file with n = 3 has 18");
    convert(QAPLIB.replace('7', "7.5"), &[])
        .assert_refused("line 9: \"7.5\" is not a whole number");
    convert("99999999999 1 2 3", &[]).assert_refused("the file ends after 3 of");
}

#[test]
fn how_a_file_was_saved_changes_nothing() {
    for file in [TRIANGLE, ORDERING, VRPLIB, SOLOMON, CHAO, MIN_MAX, QAPLIB] {
        let expected = convert(file, &[]).json();
        let retyped = [file.replace(' ', " \t"), file.to_lowercase(), file.to_uppercase()];
        for variant in resaved(file).into_iter().chain(retyped.map(String::into_bytes)) {
            assert_eq!(convert(&variant, &[]).json(), expected, "{variant:?}");
        }
    }
}

#[test]
fn a_file_that_states_its_size_is_refused_wherever_it_is_cut() {
    for file in [&TRIANGLE.replace("EOF\n", ""), ORDERING, VRPLIB, CHAO, MIN_MAX, QAPLIB] {
        for (cut, _) in file.trim_end().match_indices('\n') {
            convert(&file[..cut], &[]).assert_refused("line ");
        }
    }
}

#[test]
fn a_solomon_file_of_an_unusual_size_gets_a_note() {
    assert!(convert(SOLOMON, &[]).error.contains("ends after customer 2"));
    let rest = String::from_iter((3..=25).map(|number| format!("{number} 1 1 0 0 50 0\n")));
    let whole = convert(format!("{SOLOMON}{rest}"), &[]);
    assert_eq!((whole.code, whole.error.as_str()), (Some(0), ""));
}

#[test]
fn what_is_no_problem_at_all_is_named() {
    convert("", &[]).assert_refused("the file is empty");
    convert("Dear Sortie\n", &[]).assert_refused("line 1: \"Dear Sortie\" begins no format");
    convert(b"PK\x03\x04\0", &[]).assert_refused("save the sheet as CSV");
    convert(b"\x1F\x8B\x08", &[]).assert_refused("gzip");
    convert(b"\x7FELF\x02\x01\x01\0", &[]).assert_refused("binary data");
}

#[test]
fn a_guessed_code_page_is_reported_and_can_be_named() {
    let mut job =
        br#"{"kind": "routing", "agents": [{"id": "?", "start": {"x": 0, "y": 0}}], "tasks": []}"#
            .to_vec();
    job.iter_mut().filter(|byte| **byte == b'?').for_each(|byte| *byte = 0xE8);
    let guessed = convert(&job, &[]);
    assert_eq!(guessed.json()["agents"][0]["id"], "è");
    assert!(guessed.error.contains("read as Windows-1252"));
    assert_eq!(convert(&job, &["--encoding", "windows-1250"]).json()["agents"][0]["id"], "č");
}
