use serde_json::{Value, json};

use super::*;
use crate::search::Random;
use crate::wire::testing::routing;

/// The travel between these places, which are numbered from 0.
fn travel(travel: Value, places: &[Value]) -> Travel {
    let task = |(id, at): (usize, &Value)| json!({"id": id.to_string(), "at": at});
    let tasks: Vec<_> = places[1..].iter().enumerate().map(task).collect();
    let agents = json!([{"id": "a", "start": places[0], "speed": 1}]);
    routing(json!({"travel": travel, "agents": agents, "tasks": tasks})).travel
}

fn plane(points: &[(f64, f64)]) -> Vec<Value> {
    points.iter().map(|(x, y)| json!({"x": x, "y": y})).collect()
}

fn globe(points: &[(f64, f64)]) -> Vec<Value> {
    points.iter().map(|(lat, lon)| json!({"lat": lat, "lon": lon})).collect()
}

fn square(x: f64, y: f64, side: f64) -> Value {
    json!({"polygon": plane(&[(x, y), (x + side, y), (x + side, y + side), (x, y + side)])})
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}

#[test]
fn short_geodesics_match_the_full_formula() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let from = Surface::Globe
            .site([random.fraction() * 360.0 - 180.0, random.fraction() * 180.0 - 90.0]);
        let length = random.fraction() * surface::SHORT;
        let to = Surface::Globe.advance(&from, random.fraction() * 360.0, length);
        assert_near(Surface::Globe.length(&from, &to), length, 2e-8);
    }
}

#[test]
fn wind_helps_hinders_and_closes_legs() {
    let wind = json!({"wind": {"speed": 3, "from_degrees": 270}});
    let flat = travel(wind.clone(), &plane(&[(0.0, 0.0), (80.0, 0.0), (0.0, 80.0)]));
    let near = travel(wind.clone(), &globe(&[(0.0, 179.999), (0.0, -179.99), (0.01, 179.999)]));
    let far = travel(wind, &globe(&[(0.0, 0.0), (0.0, 5.0), (5.0, 0.0)]));
    for travel in [flat, near, far] {
        let ground_speed = |from, to| travel.distance(from, to) / travel.duration(from, to, 5.0);
        assert_near(ground_speed(0, 1), 8.0, 1e-6);
        assert_near(ground_speed(1, 0), 2.0, 1e-6);
        assert_near(ground_speed(0, 2), 4.0, 1e-6);
        assert_eq!([travel.duration(1, 0, 3.0), travel.duration(0, 2, 2.0)], [f64::INFINITY; 2]);
    }
}

#[test]
fn a_short_leg_feels_the_wind_by_its_bearing_at_any_latitude() {
    for (latitude, bearing) in [(-60.0, 30.0), (47.0, 115.0), (80.0, 250.0)] {
        let from = Surface::Globe.site([10.0, latitude]);
        let [lon, lat] = Surface::Globe.advance(&from, bearing, 100.0).point;
        let wind = json!({"wind": {"speed": 3, "from_degrees": bearing + 90.0}});
        let travel = travel(wind, &globe(&[(latitude, 10.0), (lat, lon)]));
        assert_near(travel.duration(0, 1, 5.0), 25.0, 0.002);
    }
}

#[test]
fn a_leg_turns_at_the_corners_of_a_concave_zone() {
    let cup = [
        (0.0, 0.0),
        (0.0, 9.0),
        (1.0, 9.0),
        (1.0, 1.0),
        (7.0, 1.0),
        (7.0, 9.0),
        (8.0, 9.0),
        (8.0, 0.0),
    ];
    let travel =
        travel(json!({"no_fly": [{"polygon": plane(&cup)}]}), &plane(&[(4.0, 5.0), (3.0, -4.0)]));
    assert_eq!(json!(travel.via(0, 1)), json!(plane(&[(1.0, 9.0), (0.0, 9.0), (0.0, 0.0)])));
    assert_eq!(json!(travel.via(1, 0)), json!(plane(&[(0.0, 0.0), (0.0, 9.0), (1.0, 9.0)])));
    assert_eq!([travel.distance(0, 1), travel.distance(1, 0)], [20.0; 2]);
}

#[test]
fn zones_that_touch_have_no_seam_but_their_outer_edge_is_free() {
    let zones = json!({"no_fly": [square(0.0, 0.0, 4.0), square(4.0, 0.0, 4.0)]});
    let places = plane(&[(4.0, -3.0), (4.0, 7.0), (4.0, 2.0), (0.0, 0.0), (8.0, 0.0), (2.0, 4.0)]);
    let travel = travel(zones, &places);
    assert_eq!(travel.distance(0, 1), 14.0);
    assert_eq!(travel.distance(0, 2), f64::INFINITY);
    assert_eq!(travel.distance(3, 4), 8.0);
    assert_eq!(travel.distance(3, 5), 6.0);
}

#[test]
fn a_place_that_zones_enclose_cannot_be_reached() {
    let ring =
        [(-3.0, -1.0), (1.0, -1.0), (-1.0, -3.0), (-1.0, 1.0)].map(|(x, y)| square(x, y, 2.0));
    let travel = travel(json!({"no_fly": ring}), &plane(&[(9.0, 9.0), (0.0, 0.0)]));
    assert_eq!((travel.distance(0, 1), travel.zone_around(1)), (f64::INFINITY, None));
}

#[test]
fn the_way_round_a_circle_is_nearly_the_shortest_even_from_its_rim() {
    let mut random = Random::new(2);
    let polar: Vec<_> =
        (0..20).map(|it| ([1.0, 1.001, 1.1, 5.0][it % 4], random.fraction() * 6.0)).collect();
    let points: Vec<_> = polar
        .iter()
        .map(|&(out, angle): &(f64, f64)| (out * angle.cos(), out * angle.sin()))
        .collect();
    let travel =
        travel(json!({"no_fly": [{"center": {"x": 0, "y": 0}, "radius": 1}]}), &plane(&points));
    for (one, other) in (0..20).flat_map(|one| (0..one).map(move |other| (one, other))) {
        let radii = [polar[one].0, polar[other].0];
        let arc = (polar[one].1 - polar[other].1).cos().acos()
            - radii.map(|it| (1.0 / it).acos()).iter().sum::<f64>();
        let round = arc + radii.map(|it| (it * it - 1.0).sqrt()).iter().sum::<f64>();
        let shortest = if arc > 0.0 { round } else { travel.least_time(one, other) };
        assert_near(travel.distance(one, other) / shortest, 1.0015, 0.001_500_1);
    }
}

#[test]
fn a_zone_may_lie_across_the_180th_meridian() {
    let way = |shift: f64| {
        let at = |points: &[(f64, f64)]| {
            let wrap = |&(lat, lon): &(f64, f64)| (lat, (lon + shift + 180.0) % 360.0 - 180.0);
            globe(&points.iter().map(wrap).collect::<Vec<_>>())
        };
        let zone = at(&[(49.99, -0.01), (49.99, 0.01), (50.02, 0.01), (50.02, -0.01)]);
        let travel =
            travel(json!({"no_fly": [{"polygon": zone}]}), &at(&[(50.0, -0.02), (50.0, 0.02)]));
        let via = travel.via(0, 1);
        assert_eq!(via.len(), 2);
        assert_near(via[0].lat.unwrap(), 49.99, 1e-5);
        travel.distance(0, 1)
    };
    assert_near(way(180.0), way(0.0), 1e-6);
}
