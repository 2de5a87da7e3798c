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

/// The ring's parts on both sides, each with its first corner repeated as the last.
pub(super) fn cut_ring(corners: &[Point]) -> Vec<Vec<Point>> {
    let ring = unwrapped(corners);
    let parts = |turn: f64| {
        let shifted = ring.iter().map(|&[longitude, latitude]| [longitude + turn, latitude]);
        clipped(shifted.collect(), 180.0).into_iter().flat_map(|part| clipped(part, -180.0))
    };
    let closed = |mut part: Vec<Point>| {
        part.push(*part.first()?);
        part.dedup();
        Some(part)
    };
    [0.0, -360.0, 360.0].into_iter().flat_map(parts).filter_map(closed).collect()
}

/// What is left of a ring on the prime meridian's side of `edge`. A concave one may fall apart.
fn clipped(ring: Vec<Point>, edge: f64) -> Vec<Vec<Point>> {
    let is_kept = |point: Point| point[0] / edge < 1.0;
    let Some(outside) = ring.iter().position(|&corner| !is_kept(corner)) else {
        return vec![ring];
    };
    let corners = ring.iter().copied().cycle().skip(outside);
    let (mut arcs, mut arc) = (Vec::new(), Vec::new());
    for (from, to) in corners.clone().zip(corners.skip(1)).take(ring.len()) {
        if is_kept(from) != is_kept(to) {
            arc.push(crossing(from, to, edge));
        }
        if is_kept(to) {
            arc.push(to);
        } else if is_kept(from) {
            arcs.push(std::mem::take(&mut arc));
        }
    }
    joined(arcs)
}

/// Rings from arcs that begin and end on one meridian. Each stretch of it that lies within the
/// shape has one arc's end and one arc's beginning, so from south to north they pair off.
fn joined(mut arcs: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let northwards = |latitude: fn(&[Point]) -> f64| {
        let mut order = Vec::from_iter(0..arcs.len());
        order.sort_by(|&a, &b| latitude(&arcs[a]).total_cmp(&latitude(&arcs[b])));
        order
    };
    let (ends, beginnings) = (northwards(|arc| arc[arc.len() - 1][1]), northwards(|arc| arc[0][1]));
    let mut following = vec![0; arcs.len()];
    ends.into_iter().zip(beginnings).for_each(|(arc, next)| following[arc] = next);
    let ring_from = |mut arc: usize| {
        let mut ring = Vec::new();
        while !arcs[arc].is_empty() {
            ring.append(&mut arcs[arc]);
            arc = following[arc];
        }
        ring
    };
    (0..following.len()).map(ring_from).filter(|ring| !ring.is_empty()).collect()
}

fn crossing(from: Point, to: Point, longitude: f64) -> Point {
    let share = if from[0] == to[0] { 0.0 } else { (longitude - from[0]) / (to[0] - from[0]) };
    [longitude, from[1] + share * (to[1] - from[1])]
}
