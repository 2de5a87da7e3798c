//! From a sheet of targets to files for a ground station.

use serde_json::{Value, json};

use crate::support::problems::quick_job;
use crate::support::{TestApp, id};

const TARGETS: &str = "Name;Lat;Lon;Crop\nnorth;46,81;8,2;maize\nsouth;46,79;8,2;\n";
const FLEET: &str = "id,lat,lon,endurance,swap\n\"kite\"\"\r\n\",46.8,8.2,300,60\n";

fn form(parts: &[(&str, &str)]) -> Vec<u8> {
    let part = |(name, content): &(&str, &str)| {
        format!("--cut\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{content}\r\n")
    };
    format!("{}--cut--\r\n", String::from_iter(parts.iter().map(part))).into()
}

fn solved_survey(app: &TestApp) -> Value {
    let client = app.header("Content-Type", "multipart/form-data; boundary=cut");
    let upload = |parts| client.send("POST", "/v1/instances?speed=10", &form(parts));
    upload(&[("file", TARGETS), ("altitude", "9")]).error(400, "malformed_form");
    upload(&[("file", TARGETS)]).error(422, "unreadable_file");
    let refusal = upload(&[("file", "lat,lon,agents\n46,8,owl\n"), ("fleet", FLEET)]).json(422);
    assert!(refusal["errors"][0]["detail"].as_str().unwrap().ends_with("(row 2)"), "{refusal}");
    let instance = upload(&[("file", TARGETS), ("fleet", FLEET)]).json(201);
    assert!(instance["notes"][0].as_str().unwrap().contains("Crop"));
    let job = app.solve(&json!({"instance_id": id(&instance), "stop": {"iterations": 100}}));
    app.delete(&format!("/v1/instances/{}", id(&instance)));
    job
}

#[test]
fn an_uploaded_survey_comes_back_in_every_format() {
    let app = TestApp::start();
    let job = solved_survey(&app);
    for (query, media_type, name, content) in [
        ("geojson", "application/geo+json", "routes.geojson", "FeatureCollection"),
        ("csv", "text/csv", "timetable.csv", ",task,north,46.81,8.2,"),
        ("svg", "image/svg+xml", "routes.svg", "<polyline"),
        ("qgc&altitude=40&trip=2", "application/json", "1-kite_-trip2.plan", "plannedHomePosition"),
        (
            "waypoints&altitude=40&trip=1&agent=kite%22",
            "text/plain",
            "1-kite_-trip1.waypoints",
            "QGC WPL",
        ),
    ] {
        let reply = app.read(&job, &format!("/solution?format={query}"));
        assert!(reply.text().contains(content), "{}", reply.text());
        assert!(reply.header("content-type").unwrap().starts_with(media_type));
        assert!(reply.header("content-disposition").unwrap().ends_with(&format!("=\"{name}\"")));
    }
    let planar = app.solve(&quick_job());
    for (job, query, cause) in [
        (&job, "qgc&trip=1", "`altitude`"),
        (&job, "qgc&altitude=40", "2 flights"),
        (&job, "qgc&altitude=40&trip=3", "no such flight"),
        (&job, "qgc&altitude=40&agent=owl", "no agent has the id"),
        (&job, "csv&trip=1", "only to qgc and waypoints"),
        (&planar, "waypoints&altitude=40", "a latitude and a longitude"),
    ] {
        let reply = app.read(job, &format!("/solution?format={query}"));
        reply.error(422, "cannot_export");
        assert!(reply.text().contains(cause), "{}", reply.text());
    }
}
