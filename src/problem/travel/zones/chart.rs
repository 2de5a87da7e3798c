//! A flat map on which straight ways are straight lines.

use crate::problem::travel::surface::{
    EQUATORIAL_RADIUS, OBLATENESS, Site, Surface, difference, dot,
};

/// A position on a chart.
pub(super) type Mark = [f64; 2];

/// How far from its centre a chart of the globe may be used, in metres.
pub(crate) const REACH: f64 = 3_000_000.0;

/// The plane itself, or the gnomonic projection of the globe, which knows no 180th meridian.
#[derive(Clone, Copy, Debug)]
pub(super) enum Chart {
    Plane { centre: Mark },
    Globe { eye: [f64; 3], east: [f64; 3], north: [f64; 3], up: [f64; 3] },
}

impl Chart {
    pub fn around(surface: Surface, centre: &Site) -> Self {
        if surface == Surface::Plane {
            return Self::Plane { centre: centre.point };
        }
        let [x, y, z] = centre.space;
        let normal = [x, y, z * OBLATENESS];
        let (east, north) = horizon(normal);
        let up = normal.map(|part| part / dot(normal, normal).sqrt());
        Self::Globe {
            eye: difference(centre.space, up.map(|part| part * EQUATORIAL_RADIUS)),
            east,
            north,
            up,
        }
    }

    pub fn mark(&self, site: &Site) -> Mark {
        match *self {
            Self::Plane { centre } => difference(site.point, centre),
            Self::Globe { eye, east, north, up } => {
                let ray = difference(site.space, eye);
                [east, north].map(|axis| dot(ray, axis) * EQUATORIAL_RADIUS / dot(ray, up))
            }
        }
    }

    /// Where to turn at a zone's corner, given a mark just outside it. In the plane that margin
    /// only settles ties, so the corner itself will do.
    pub fn turning_point(&self, corner: &Site, [across, along]: Mark) -> Site {
        let Self::Globe { eye, east, north, up } = *self else { return *corner };
        let ray =
            [0, 1, 2].map(|it| across * east[it] + along * north[it] + EQUATORIAL_RADIUS * up[it]);
        let product = |one: [f64; 3], other: [f64; 3]| {
            dot(one, other) + one[2] * other[2] * (OBLATENESS - 1.0)
        };
        let (square, half, rest) =
            (product(ray, ray), product(ray, eye), product(eye, eye) - EQUATORIAL_RADIUS.powi(2));
        let scale = ((half * half - square * rest).sqrt() - half) / square;
        let [x, y, z] = [0, 1, 2].map(|axis| eye[axis] + scale * ray[axis]);
        Surface::Globe.site([y.atan2(x), (z * OBLATENESS).atan2(x.hypot(y))].map(f64::to_degrees))
    }
}

/// The unit vectors that point east and north where this one points up.
fn horizon([x, y, z]: [f64; 3]) -> ([f64; 3], [f64; 3]) {
    let (across, whole) = ((x * x + y * y).sqrt(), (x * x + y * y + z * z).sqrt());
    let [cosine, sine] = if across > 0.0 { [x / across, y / across] } else { [1.0, 0.0] };
    ([-sine, cosine, 0.0], [-z / whole * cosine, -z / whole * sine, across / whole])
}

/// Positive if `point` is to the left of the line from `from` to `to`: its distance from that
/// line times the distance between the two.
#[inline]
pub(super) fn side(from: Mark, to: Mark, point: Mark) -> f64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

/// Whether two segments cross. A point on a line counts as to its right, so a segment through the
/// joint of two others crosses exactly one of them.
#[inline]
pub(super) fn crosses([from, to]: [Mark; 2], [one, other]: [Mark; 2]) -> bool {
    (side(from, to, one) > 0.0) != (side(from, to, other) > 0.0)
        && (side(one, other, from) > 0.0) != (side(one, other, to) > 0.0)
}

/// The sides of a polygon.
pub(super) fn edges(ring: &[Mark]) -> impl Iterator<Item = [Mark; 2]> + Clone {
    let closing = ring.last().zip(ring.first()).map(|(&last, &first)| [last, first]);
    ring.array_windows().copied().chain(closing)
}
