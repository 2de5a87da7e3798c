//! Zones, routes and stops from above, with north up.

use super::{Canvas, MARGIN, WIDTH, colour};
use crate::formats::export::antimeridian::near;
use crate::formats::export::itinerary::{Itinerary, Point, every_place, is_on_globe};

const TALLEST: f64 = 640.0;
/// With more tasks than this, their names would cover the routes.
const MOST_LABELS: usize = 60;

pub(super) fn draw(canvas: &mut Canvas, itinerary: &Itinerary) {
    let Some(view) = View::fitting(itinerary) else { return };
    let path = |points: &[Point]| {
        let pairs =
            points.iter().map(|&point| view.project(point)).map(|[x, y]| format!("{x:.1},{y:.1}"));
        Vec::from_iter(pairs).join(" ")
    };
    for zone in &itinerary.zones {
        let points = path(&zone.outline);
        canvas.shape(
            "polygon",
            format_args!(r##"points="{points}" fill="#f6d5d5" stroke="#c66""##),
            "no-fly zone",
        );
    }
    for journey in &itinerary.journeys {
        let (points, colour) = (path(&journey.track()), colour(journey));
        let line = format_args!(
            r#"points="{points}" fill="none" stroke="{colour}" stroke-width="1.5" stroke-linejoin="round""#
        );
        canvas.shape("polyline", line, &journey.agent.id);
    }
    let is_sparse = itinerary.problem.tasks.len() <= MOST_LABELS;
    let mut mark = |[x, y]: Point, task: Option<&str>, fill: &str, title: &str| {
        let Some(task) = task else {
            let square = format_args!(
                r#"x="{:.1}" y="{:.1}" width="10" height="10" fill="{fill}" stroke="black""#,
                x - 5.0,
                y - 5.0
            );
            return canvas.shape("rect", square, title);
        };
        let radius = if is_sparse { 4.0 } else { 1.5 };
        canvas.shape(
            "circle",
            format_args!(r#"cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}" stroke="gray""#),
            title,
        );
        if is_sparse {
            canvas.label([x, y - 8.0], "middle", task);
        }
    };
    for journey in &itinerary.journeys {
        for halt in &journey.halts {
            let title = format!("{}: {}", journey.agent.id, halt.task.unwrap_or(halt.kind));
            mark(view.project(halt.place.point()), halt.task, colour(journey), &title);
        }
    }
    for (task, place) in &itinerary.left_out {
        let title = format!("{} is left out: {}", task.task, task.detail);
        mark(view.project(place.point()), Some(&task.task), "white", &title);
    }
    canvas.height = view.height + 2.0 * MARGIN;
    // A zone may reach beyond the routes, down to where the timeline goes.
    canvas.elements += &format!(
        "<rect y=\"{:.1}\" width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
        canvas.height
    );
}

/// From coordinates to the canvas.
struct View {
    /// On the globe, a point at which a degree east is drawn in its true proportion.
    anchor: Option<Point>,
    middle: Point,
    scale: f64,
    height: f64,
}

impl View {
    fn fitting(itinerary: &Itinerary) -> Option<Self> {
        let places = every_place(itinerary.problem)
            .map(|place| place.x.or(place.lon).map(|_| place.point()));
        let mut points: Vec<Point> = places.collect::<Option<_>>()?;
        points.extend(itinerary.journeys.iter().flat_map(|journey| journey.track()));
        let anchor = points.first().copied().filter(|_| is_on_globe(itinerary.problem));
        let [(west, east), (south, north)] = [0, 1].map(|axis| {
            let values = points.iter().map(|&point| flattened(point, anchor)[axis]);
            (values.clone().fold(f64::INFINITY, f64::min), values.fold(f64::NEG_INFINITY, f64::max))
        });
        let scale = ((WIDTH - 2.0 * MARGIN) / (east - west)).min(TALLEST / (north - south));
        let scale = if scale.is_finite() { scale } else { 1.0 };
        let middle = [(west + east) / 2.0, (south + north) / 2.0];
        Some(Self { anchor, middle, scale, height: scale * (north - south) })
    }

    fn project(&self, point: Point) -> Point {
        let [x, y] = flattened(point, self.anchor);
        [
            WIDTH / 2.0 + self.scale * (x - self.middle[0]),
            MARGIN + self.height / 2.0 - self.scale * (y - self.middle[1]),
        ]
    }
}

fn flattened([x, y]: Point, anchor: Option<Point>) -> Point {
    anchor.map_or([x, y], |[longitude, latitude]| {
        [near(x, longitude) * latitude.to_radians().cos(), y]
    })
}
