//! One zone on the chart, grown by a hair so that zones which touch leave no seam between them.

use super::chart::{Chart, Mark, crosses, edges, side};
use crate::problem::travel::surface::{EQUATORIAL_RADIUS, Site, Surface, difference, dot};

/// A way round a polygon of so many sides is at most 0.22% longer than round its inner circle.
const CIRCLE_SIDES: u32 = 48;

/// A zone's shape, with at least three distinct corners or a positive radius.
pub(crate) enum Shape {
    Polygon(Vec<Site>),
    Circle { centre: Site, radius: f64 },
}

#[derive(Debug)]
pub(super) struct Outline {
    /// Anticlockwise, and `margin` outside the zone.
    ring: Vec<Mark>,
    lowest: Mark,
    highest: Mark,
    pub margin: f64,
}

/// A corner that a shortest way may turn at.
#[derive(Debug)]
pub(super) struct Corner {
    pub site: Site,
    /// Half a margin outside the outline.
    pub mark: Mark,
    /// The outward normals of its two sides.
    normals: [Mark; 2],
    slack: f64,
}

impl Shape {
    /// The corners of the polygon that stands for it, which covers no more of these places.
    pub fn corners(&self, surface: Surface, places: &[Site]) -> Vec<Site> {
        let (centre, radius) = match self {
            Self::Polygon(corners) => return corners.clone(),
            Self::Circle { centre, radius } => (centre, *radius),
        };
        let step = 360.0 / f64::from(CIRCLE_SIDES);
        let reach = |angle: f64| radius / (angle / 2.0).to_radians().cos();
        // A side that touches the circle right below a place leaves that place outside.
        let rim = 0.999 * radius..1.001 * reach(step);
        let is_near = |place: &&Site| {
            centre.chord_to(place) < rim.end && rim.contains(&surface.length(centre, place))
        };
        let towards_places =
            places.iter().filter(is_near).map(|it| surface.bearing(centre, it).rem_euclid(360.0));
        let mut touches: Vec<_> =
            (0..=CIRCLE_SIDES).map(|side| f64::from(side) * step).chain(towards_places).collect();
        touches.sort_by(f64::total_cmp);
        touches.dedup_by(|later, earlier| *later - *earlier < 1e-4);
        let corner = |&[one, other]: &[f64; 2]| {
            surface.advance(centre, (one + other) / 2.0, reach(other - one))
        };
        touches.array_windows().map(corner).collect()
    }
}

impl Outline {
    /// The outline and its convex corners. Nothing if the polygon crosses itself or has no area.
    pub fn new(
        surface: Surface,
        chart: &Chart,
        mut sites: Vec<Site>,
    ) -> Option<(Self, Vec<Corner>)> {
        sites.dedup_by_key(|site| chart.mark(site));
        if sites.len() > 1 && chart.mark(&sites[0]) == chart.mark(&sites[sites.len() - 1]) {
            sites.pop();
        }
        let mut marks: Vec<_> = sites.iter().map(|site| chart.mark(site)).collect();
        let area: f64 = edges(&marks).map(|[from, to]| side(marks[0], from, to)).sum();
        if area == 0.0 || crosses_itself(&marks) {
            return None;
        }
        if area < 0.0 {
            marks.reverse();
            sites.reverse();
        }
        let (margin, count) = (margin(surface, &sites, &marks), marks.len());
        let (mut ring, mut corners) = (Vec::new(), Vec::new());
        for (index, (&here, site)) in marks.iter().zip(&sites).enumerate() {
            let (before, after) = (marks[(index + count - 1) % count], marks[(index + 1) % count]);
            let normals = [outward(before, here), outward(here, after)];
            let mitre = mitre(normals);
            let shifted =
                |margins: f64| [0, 1].map(|axis| here[axis] + margins * margin * mitre[axis]);
            ring.push(shifted(1.0));
            if side(before, here, after) > 0.0 {
                let mark = shifted(1.5);
                corners.push(Corner {
                    site: chart.turning_point(site, mark),
                    mark,
                    normals,
                    slack: 8.0 * margin,
                });
            }
        }
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| ring.iter().map(|it| it[axis]).fold(ring[0][axis], pick))
        };
        let (lowest, highest) = (extreme(f64::min), extreme(f64::max));
        Some((Self { ring, lowest, highest, margin }, corners))
    }

    pub fn contains(&self, mark: Mark) -> bool {
        let spans = |&[from, to]: &[Mark; 2]| (from[1] > mark[1]) != (to[1] > mark[1]);
        let is_east = |&[from, to]: &[Mark; 2]| (side(from, to, mark) > 0.0) == (to[1] > from[1]);
        self.overlaps([mark, mark])
            && edges(&self.ring).filter(spans).filter(is_east).count() % 2 == 1
    }

    /// Whether the segment between two marks that are outside passes through.
    #[inline]
    pub fn blocks(&self, [from, to]: [Mark; 2]) -> bool {
        let ([across, up], [width, height]) =
            (difference(to, from), difference(self.highest, self.lowest));
        let middle = [self.lowest[0] + width / 2.0, self.lowest[1] + height / 2.0];
        2.0 * side(from, to, middle).abs() <= across.abs() * height + up.abs() * width
            && self.overlaps([from, to])
            && edges(&self.ring).any(|edge| crosses([from, to], edge))
    }

    fn overlaps(&self, [from, to]: [Mark; 2]) -> bool {
        (0..2).all(|it| {
            from[it].max(to[it]) >= self.lowest[it] && from[it].min(to[it]) <= self.highest[it]
        })
    }
}

impl Corner {
    /// Whether the line from the mark only grazes the zone here, as a shortest way must.
    #[inline]
    pub fn is_tangent_from(&self, mark: Mark) -> bool {
        let [one, other] = self.normals.map(|normal| dot(normal, difference(mark, self.mark)));
        one.min(other) <= self.slack && one.max(other) >= -self.slack
    }
}

/// In the plane, well above rounding. On the globe, enough to cover the bow between a side and
/// the straight line that a map in degrees would draw for it.
fn margin(surface: Surface, sites: &[Site], marks: &[Mark]) -> f64 {
    let largest = |values: &mut dyn Iterator<Item = f64>| values.map(f64::abs).fold(0.0, f64::max);
    match surface {
        Surface::Plane => {
            1e-11
                * largest(
                    &mut sites
                        .iter()
                        .flat_map(|it| it.point)
                        .chain(marks.iter().flatten().copied()),
                )
        }
        Surface::Globe => {
            let longest = largest(
                &mut edges(marks).map(|[from, to]| difference(to, from)).map(|it| dot(it, it)),
            );
            let slope = sites[0].point[1].to_radians().tan().abs();
            (longest * slope / (6.0 * EQUATORIAL_RADIUS)).clamp(0.001, 0.5)
        }
    }
}

fn outward(from: Mark, to: Mark) -> Mark {
    let [across, up] = difference(to, from);
    [up, -across].map(|part| part / across.hypot(up))
}

/// How a corner moves when both its sides move out by one. A spike's tip is held back.
fn mitre([one, other]: [Mark; 2]) -> Mark {
    let sum = [one[0] + other[0], one[1] + other[1]];
    match sum[0].hypot(sum[1]) {
        length if length < 1e-9 => [-one[1], one[0]],
        length => sum.map(|part| part / length * (2.0 / length).min(4.0)),
    }
}

fn crosses_itself(marks: &[Mark]) -> bool {
    let straddles = |[from, to]: [Mark; 2], [one, other]: [Mark; 2]| {
        side(from, to, one) * side(from, to, other) < 0.0
    };
    let sides: Vec<_> = edges(marks).collect();
    let mut sides_so_far = sides.iter().enumerate();
    sides_so_far.any(|(count, &one)| {
        sides[..count].iter().any(|&other| straddles(one, other) && straddles(other, one))
    })
}
