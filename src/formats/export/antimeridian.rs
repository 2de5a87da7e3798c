//! Shapes that cross the 180th meridian, which GeoJSON wants cut in two.

use super::itinerary::Point;

/// The longitude plus as many whole turns as bring it nearest to `reference`.
pub(super) fn near(longitude: f64, reference: f64) -> f64 {
    longitude + 360.0 * ((reference - longitude) / 360.0).round()
}

/// With longitudes that run on past 180 rather than jump.
pub(super) fn unwrapped(points: &[Point]) -> Vec<Point> {
    let mut previous = points.first().map_or(0.0, |first| first[0]);
    let follow = |&[longitude, latitude]: &Point| {
        previous = near(longitude, previous);
        [previous, latitude]
    };
    points.iter().map(follow).collect()
}

pub(super) fn cut_line(points: &[Point]) -> Vec<Vec<Point>> {
    let (mut lines, mut line) = (Vec::new(), Vec::<Point>::new());
    for &point in points {
        if let Some(&from) = line.last().filter(|from| (point[0] - from[0]).abs() > 180.0) {
            let edge = 180_f64.copysign(from[0]);
            let [_, latitude] = crossing(from, [near(point[0], from[0]), point[1]], edge);
            line.push([edge, latitude]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, latitude]]));
        }
        line.push(point);
    }
    lines.push(line);
    lines
}

/// The ring's part on each side, with the first corner repeated as the last.
pub(super) fn cut_ring(corners: &[Point]) -> Vec<Vec<Point>> {
    let ring = unwrapped(corners);
    let part = |turn: f64| {
        let shifted: Vec<Point> =
            ring.iter().map(|&[longitude, latitude]| [longitude + turn, latitude]).collect();
        let mut part = clipped(&clipped(&shifted, 180.0), -180.0);
        let has_area = part.iter().any(|corner| corner[0].abs() < 180.0);
        part.push(*part.first().filter(|_| has_area)?);
        Some(part)
    };
    [0.0, -360.0, 360.0].into_iter().filter_map(part).collect()
}

/// What is left of a ring on the prime meridian's side of `edge`.
fn clipped(ring: &[Point], edge: f64) -> Vec<Point> {
    let is_kept = |point: Point| point[0] / edge <= 1.0;
    let mut kept = Vec::new();
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        if is_kept(from) {
            kept.push(from);
        }
        if is_kept(from) != is_kept(to) {
            kept.push(crossing(from, to, edge));
        }
    }
    kept
}

fn crossing(from: Point, to: Point, longitude: f64) -> Point {
    let share = if from[0] == to[0] { 0.0 } else { (longitude - from[0]) / (to[0] - from[0]) };
    [longitude, from[1] + share * (to[1] - from[1])]
}
