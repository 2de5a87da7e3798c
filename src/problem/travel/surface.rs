//! The ground that agents fly over: a plane, or the WGS 84 ellipsoid.

use std::sync::LazyLock;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

static WGS_84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

pub(super) const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
/// The equatorial radius over the polar one, squared.
pub(super) const OBLATENESS: f64 = 1.0 / ((1.0 - FLATTENING) * (1.0 - FLATTENING));

/// Up to so many metres, a geodesic is a circular arc to within nanometres.
pub(super) const SHORT: f64 = 30_000.0;
/// A long leg's track turns, so it is taken in up to so many pieces.
const MOST_PIECES: f64 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Surface {
    Plane,
    Globe,
}

/// A point of a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Site {
    /// `[x, y]`, or `[longitude, latitude]`.
    pub point: [f64; 2],
    /// Where it is in space. On the globe, that is in metres from the Earth's centre.
    pub(super) space: [f64; 3],
}

/// Part of a leg: its length, and its direction as a unit vector east and north.
pub(super) type Stretch = (f64, [f64; 2]);

impl Site {
    /// The distance through space, which no way over the surface beats.
    pub fn chord_to(&self, other: &Self) -> f64 {
        let chord = difference(self.space, other.space);
        dot(chord, chord).sqrt()
    }
}

impl Surface {
    pub fn site(self, point: [f64; 2]) -> Site {
        let space = match self {
            Self::Plane => [point[0], point[1], 0.0],
            Self::Globe => on_ellipsoid(point[1].to_radians(), point[0].to_radians(), OBLATENESS),
        };
        Site { point, space }
    }

    /// The length of the straight way.
    #[inline]
    pub(super) fn length(self, from: &Site, to: &Site) -> f64 {
        let chord = difference(to.space, from.space);
        let squared = dot(chord, chord);
        match self {
            Self::Plane => squared.sqrt(),
            Self::Globe if squared <= SHORT * SHORT => short_arc(chord, normal(from, to)),
            Self::Globe => WGS_84.inverse(from.point[1], from.point[0], to.point[1], to.point[0]),
        }
    }

    /// Sums what `of` makes of each stretch of the straight way.
    #[inline]
    pub(super) fn sum_over(self, from: &Site, to: &Site, of: impl Fn(Stretch) -> f64) -> f64 {
        let (length, chord) = (self.length(from, to), difference(to.space, from.space));
        match self {
            _ if length == 0.0 => 0.0,
            Self::Plane => of((length, [chord[0] / length, chord[1] / length])),
            Self::Globe if length <= SHORT => of((length, track(chord, normal(from, to)))),
            Self::Globe => {
                let (pieces, bearing) =
                    ((length / SHORT).ceil().min(MOST_PIECES), self.bearing(from, to));
                let stretch = |piece: u32| {
                    let middle = (f64::from(piece) + 0.5) * length / pieces;
                    let (_, _, heading): (f64, f64, f64) =
                        WGS_84.direct(from.point[1], from.point[0], bearing, middle);
                    (length / pieces, heading.to_radians().sin_cos().into())
                };
                (0..pieces as u32).map(stretch).map(of).sum()
            }
        }
    }

    /// The direction in which the straight way sets out, in degrees clockwise from north.
    pub(super) fn bearing(self, from: &Site, to: &Site) -> f64 {
        let ([from_x, from_y], [to_x, to_y]) = (from.point, to.point);
        match self {
            Self::Plane => (to_x - from_x).atan2(to_y - from_y).to_degrees(),
            Self::Globe => {
                let (bearing, _, _): (f64, f64, f64) = WGS_84.inverse(from_y, from_x, to_y, to_x);
                bearing
            }
        }
    }

    /// Where going straight for this length leads.
    pub(super) fn advance(self, from: &Site, bearing: f64, length: f64) -> Site {
        let [x, y] = from.point;
        self.site(match self {
            Self::Plane => {
                let (east, north) = bearing.to_radians().sin_cos();
                [x + length * east, y + length * north]
            }
            Self::Globe => {
                let (latitude, longitude): (f64, f64) = WGS_84.direct(y, x, bearing, length);
                [longitude, latitude]
            }
        })
    }
}

/// Metres from the centre of an Earth of this oblateness.
pub(super) fn on_ellipsoid(latitude: f64, longitude: f64, oblateness: f64) -> [f64; 3] {
    let (sine, cosine) = latitude.sin_cos();
    let radius = EQUATORIAL_RADIUS / (cosine * cosine + sine * sine / oblateness).sqrt();
    [
        radius * cosine * longitude.cos(),
        radius * cosine * longitude.sin(),
        radius * sine / oblateness,
    ]
}

/// Points straight up, half way between two sites.
fn normal(from: &Site, to: &Site) -> [f64; 3] {
    let [x, y, z] = [0, 1, 2].map(|axis| from.space[axis] + to.space[axis]);
    [x, y, z * OBLATENESS]
}

/// The arc over a chord, bent as the ellipsoid is at its middle and in its direction.
fn short_arc(chord: [f64; 3], normal: [f64; 3]) -> f64 {
    let squared = dot(chord, chord);
    if squared == 0.0 {
        return 0.0;
    }
    let stretched = squared + chord[2] * chord[2] * (OBLATENESS - 1.0);
    // The chord's middle lies a little below the surface.
    let level = normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2] / OBLATENESS;
    let radius_squared = dot(normal, normal) / level * EQUATORIAL_RADIUS * EQUATORIAL_RADIUS;
    let angle_squared = stretched * stretched / (squared * radius_squared);
    squared.sqrt() * (1.0 + angle_squared * (1.0 / 24.0 + angle_squared * (3.0 / 640.0)))
}

/// A chord is level at its middle, so all of its rise along the Earth's axis is northward.
fn track(chord: [f64; 3], normal: [f64; 3]) -> [f64; 2] {
    let east = normal[0] * chord[1] - normal[1] * chord[0];
    let north = chord[2] * dot(normal, normal).sqrt();
    let length = (east * east + north * north).sqrt().max(f64::MIN_POSITIVE);
    [east / length, north / length]
}

pub(super) fn difference<const N: usize>(one: [f64; N], other: [f64; N]) -> [f64; N] {
    std::array::from_fn(|axis| one[axis] - other[axis])
}

pub(super) fn dot<const N: usize>(one: [f64; N], other: [f64; N]) -> f64 {
    (0..N).map(|axis| one[axis] * other[axis]).sum()
}
