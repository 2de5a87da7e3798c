//! Targets from sheets and maps.

use serde_json::{Value, json};

use crate::sortie::{Reply, convert, resaved};

const SHEET: &str = "\
id,lat,lon,duration,after,crop
Süd,-33.5,-70.25,90,,maize
west,-33.125,-70.5,1200.5,Süd,
";

const FLEET: [&str; 4] = ["--start", "-33,-70", "--speed", "54km/h"];

fn tasks(sheet: impl AsRef<[u8]>) -> Value {
    convert(sheet, &FLEET).json()["tasks"].take()
}

fn with_file(flag: &str, content: &str, flags: &[&str]) -> Reply {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    convert(SHEET, &[&[flag, file.path().to_str().unwrap()], flags].concat())
}

#[test]
fn a_sheet_and_a_few_flags_make_a_problem() {
    let reply = convert(
        SHEET,
        &[&FLEET[..], &["--endurance", "20 min", "--refill-duration", "60", "--wind", "5,W"]]
            .concat(),
    );
    let expected = json!({
        "kind": "routing",
        "travel": {"wind": {"speed": 5, "from_degrees": 270}},
        "agents": [{"id": "a1", "start": {"lat": -33, "lon": -70}, "speed": 15, "endurance": 1200, "refill": {"duration": 60}}],
        "tasks": [
            {"id": "Süd", "at": {"lat": -33.5, "lon": -70.25}, "duration": 90, "metadata": {"crop": "maize"}},
            {"id": "west", "at": {"lat": -33.125, "lon": -70.5}, "duration": 1200.5}
        ],
        "precedences": [{"before": "Süd", "after": "west"}]
    });
    assert_eq!(reply.json(), expected);
    assert!(reply.error.contains("kept as metadata") && reply.error.contains("crop"));
}

#[test]
fn a_sheet_as_people_save_it_gives_the_same_tasks() {
    let german = SHEET.replace(',', ";").replace('.', ",");
    let retyped = [
        SHEET.replace(',', "\t"),
        SHEET.replace(',', " , "),
        SHEET.replace('\n', ",,\n,,,,,,,\n"),
        SHEET.replace("id,lat,lon,duration", "Name,Latitude (deg),LNG,Service time [s]"),
        SHEET.replace("-33.5,-70.25", "33.5 S,W70.25").replace("-33.125", "33°7'30\"S"),
        SHEET.replace("lat,lon", "Lat S,Longitude (°W)").replace("-33.5", "33.5 S").replace('-', ""),
        SHEET.replace("90", "0:01:30").replace("1200.5", "\"1,200.5\""),
        SHEET.replace("90", "1.5 min"),
        format!("Name: north field,,\nTargets, by plot\n\n{SHEET}"),
        format!("{SHEET}Total:,,,1290.5,,\n"),
        format!("sep=;\n{}", german.replace("1200", "1.200")),
        "crop,after,duration,lon,lat,id\nmaize,,90,-70.25,-33.5,Süd\n,Süd,1200.5,-70.5,-33.125,west".into(),
        german,
    ];
    let windows_1252 = SHEET.chars().map(|character| character as u8).collect();
    let expected = tasks(SHEET);
    for variant in
        resaved(SHEET).into_iter().chain(retyped.map(String::into_bytes)).chain([windows_1252])
    {
        assert_eq!(tasks(&variant), expected, "{}", String::from_utf8_lossy(&variant));
    }
}

#[test]
fn a_heading_may_give_the_unit() {
    let task = &tasks("lat,lon,duration_min,earliest,latest (h)\n-33,-70,1.5,1:30 PM,14")[0];
    let window = json!({"earliest": 48600, "latest": 50400});
    assert_eq!(
        *task,
        json!({"id": "t1", "at": {"lat": -33, "lon": -70}, "duration": 90, "window": window})
    );
}

#[test]
fn what_is_in_doubt_is_named_with_its_row_and_column() {
    for (from, to, message) in [
        ("-33.5", "133.5", "row 2, column \"lat\": \"133.5\" is beyond 90 degrees"),
        ("-33.5", "33.5 W", "row 2, column \"lat\": \"33.5 W\" is not a latitude"),
        ("-33.5", "-33.5 S", "both a minus sign and a hemisphere"),
        ("-33.5", "", "row 2: the column for `lat` is blank"),
        ("90", "1:30", "row 2, column \"duration\": \"1:30\" could be hours and minutes or"),
        ("90", "soon", "row 2, column \"duration\": \"soon\" is not a number"),
        ("90", "-90", "is negative"),
        ("90", "90 m", "the unit \"m\" is none of s, min, h"),
        ("maize", "maize,late", "row 2, column 7: \"late\" is beyond the header's last column"),
        ("maize", "\"maize", "row 2: a quotation mark is never closed"),
        ("\nwest", "\n\n\nSüd", "row 5: the id \"Süd\" is in row 2 too"),
        (",Süd", ",Nord", "row 3: `after` names \"Nord\""),
        ("west", "Total", "row 3: \"Total\" could be a sum or a name"),
        ("crop", "Latitude", "column \"lat\" and column \"Latitude\" mean the same"),
        ("lon", "lon (W)", "row 2, column \"lon (W)\": \"-70.25\" has both a minus sign and"),
        ("lon", "lon (N)", "column \"lon (N)\": the unit \"N\" is none of"),
        ("lon", "breadth", "row 1, the header, needs the columns lat and lon"),
    ] {
        convert(SHEET.replace(from, to), &FLEET).assert_refused(message);
    }
    convert("id,lat,lon\n", &FLEET).assert_refused("row 1, the header, has no targets below it");
    convert("lat,NS,lon,EW\n33,N,70,W\n", &FLEET)
        .assert_refused("column \"EW\" could hold the hemispheres of column \"lon\"");
    convert(SHEET, &[]).assert_refused("set the option `start`");
    convert(SHEET, &["--start", "north"]).assert_refused("the option `start`");
}

#[test]
fn a_fault_in_the_problem_names_the_row_or_feature_that_it_came_from() {
    convert("Targets\nlat,lon,earliest,latest\n-33,-70,1,2\n\n-33,-70,2,1\n", &FLEET)
        .assert_refused("/tasks/1/window: closes at 1, before it opens at 2 (row 5)");
    with_file("--fleet", "id,speed\nkite,9\nowl,0\n", &FLEET)
        .assert_refused("(row 3 of the fleet)");
    let ring = [[-71, -34], [-72, -35], [-71, -35], [-72, -34]];
    let bow_tie = json!({"type": "Polygon", "coordinates": [ring]});
    with_file("--zones", &bow_tie.to_string(), &FLEET).assert_refused("(feature 1 of the zones)");
}

#[test]
fn degrees_under_x_and_y_get_a_note() {
    let notes = |sheet: &str| convert(sheet, &["--start", "0,0"]).error;
    assert!(notes("X,Y\n8.21,46.81\n8.22,46.82\n").contains("name them lon and lat"));
    assert_eq!(notes("X,Y\n8,46\n12,40\n"), "");
}

#[test]
fn an_option_settles_the_decimal_mark() {
    let (sheet, start) = ("x;y\n1.250;7\n", ["--start", "0,0"]);
    convert(sheet, &start).assert_refused("row 2, column \"x\": \"1.250\" could be 1250 or 1.250");
    for (mark, x) in [("point", json!(1.25)), ("comma", json!(1250))] {
        let problem = convert(sheet, &[&start[..], &["--decimal", mark]].concat()).json();
        assert_eq!(problem["tasks"][0]["at"]["x"], x);
    }
}

#[test]
fn the_fleet_may_be_a_sheet_or_json_and_flags_fill_its_blanks() {
    let expected = json!([
        {"id": "kite", "start": {"lat": -33.25, "lon": -70}, "speed": 20, "skills": ["a", "b"]},
        {"id": "owl", "start": {"lat": -33, "lon": -70}, "speed": 15}
    ]);
    let sheet = "Aircraft;Lat;Lon;Speed (km/h);Skills\nkite;-33,25;-70;72;a, b\nowl\n";
    let listed = json!([expected[0], {"id": "owl"}]);
    for fleet in [sheet, &listed.to_string(), &json!({"agents": listed}).to_string()] {
        assert_eq!(with_file("--fleet", fleet, &FLEET).json()["agents"], expected);
    }
    with_file("--fleet", &sheet.replace("72", "fast"), &FLEET)
        .assert_refused("in the fleet, row 2, column");
    with_file("--fleet", &sheet.replace("owl", "\nChecked by Ann"), &FLEET)
        .assert_refused("in the fleet, row 4: \"Checked by Ann\" could be a remark or an agent");
}

#[test]
fn a_map_gives_tasks_and_zones() {
    let feature = |kind, coordinates, properties| json!({"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties});
    let map = |features: &[&Value]| {
        json!({"type": "FeatureCollection", "features": features}).to_string()
    };
    let task = feature(
        "Point",
        json!([-70.25, -33.5, 800]),
        json!({"name": 7, "duration": 9, "tags": [1]}),
    );
    let polygon = feature(
        "Polygon",
        json!([[[-71, -34], [-71, -34.1], [-71.1, -34], [-71, -34]]]),
        json!(null),
    );
    let circle = feature("Point", json!([-70.1, -33.1]), json!({"radius": 50, "no_fly": true}));
    let problem = convert(map(&[&task, &polygon, &circle]), &FLEET).json();
    let expected = json!([{"id": "7", "at": {"lat": -33.5, "lon": -70.25}, "duration": 9, "metadata": {"tags": [1]}}]);
    assert_eq!(problem["tasks"], expected);
    let zones = json!([
        {"polygon": [{"lat": -34, "lon": -71}, {"lat": -34.1, "lon": -71}, {"lat": -34, "lon": -71.1}]},
        {"center": {"lat": -33.1, "lon": -70.1}, "radius": 50}
    ]);
    assert_eq!(problem["travel"]["no_fly"], zones);
    assert_eq!(
        with_file("--zones", &map(&[&polygon, &circle]), &FLEET).json()["travel"]["no_fly"],
        zones
    );

    let unsure = feature("Point", json!([-70.1, -33.1]), json!({"radius": 50}));
    convert(map(&[&task, &unsure]), &FLEET).assert_refused("feature 2: a point with a `radius`");
    let line = feature("LineString", json!([[0, 0], [1, 1]]), json!({}));
    convert(map(&[&line]), &FLEET).assert_refused("feature 1: a LineString is neither");
    convert(map(&[&task]).replace("800", "NaN"), &FLEET).assert_refused("not valid JSON");

    // As a GIS writes them.
    let field =
        feature("Polygon", polygon["geometry"]["coordinates"].clone(), json!({"no_fly": 0}));
    let circle =
        feature("MultiPoint", json!([[-70.1, -33.1]]), json!({"radius": "50", "no_fly": "True"}));
    assert_eq!(
        convert(map(&[&field, &polygon, &circle]), &FLEET).json()["travel"]["no_fly"],
        zones
    );
    let bare = with_file("--zones", &polygon["geometry"].to_string(), &FLEET).json();
    assert_eq!(bare["travel"]["no_fly"], json!([zones[0]]));
    let circle = feature("Point", json!([-70.1, -33.1]), json!({"RADIUS_KM": 0.05, "NO_FLY": 1}));
    assert_eq!(convert(map(&[&polygon, &circle]), &FLEET).json()["travel"]["no_fly"], zones);
    let open = feature("Point", json!([-70.2, -33.1]), json!({"radius": 9, "No fly": "no"}));
    let beyond = feature("Point", json!([289.5, -34]), json!({"radius": 9}));
    assert_eq!(
        with_file("--zones", &map(&[&open, &beyond]), &FLEET).json()["travel"]["no_fly"],
        json!([{"center": {"lat": -34, "lon": -70.5}, "radius": 9}])
    );
    assert!(with_file("--zones", &map(&[]), &FLEET).error.contains("zones has no features"));
}
