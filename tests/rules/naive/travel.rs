//! Legs: from a matrix or in the plane, in wind and round rectangular no-fly zones.

use std::cell::RefCell;

use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Travel {
    metric: String,
    distances: Option<Vec<Vec<Option<f64>>>>,
    durations: Option<Vec<Vec<Option<f64>>>>,
    wind: Option<Wind>,
    no_fly: Vec<Zone>,
    #[serde(skip)]
    known_ways: RefCell<Vec<Vec<Place>>>,
}

#[derive(Deserialize)]
struct Wind {
    speed: f64,
    from_degrees: f64,
}

/// A rectangle along the axes, from its south-west corner.
#[derive(Deserialize)]
struct Zone {
    polygon: [Place; 4],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Place {
    x: f64,
    y: f64,
    index: Option<usize>,
}

impl Travel {
    /// Distance and time, if the leg can be travelled at this speed.
    pub fn leg(&self, from: Place, to: Place, speed: f64) -> Option<(f64, f64)> {
        if from == to {
            return Some((0.0, 0.0));
        }
        if let (Some(from), Some(to)) = (from.index, to.index) {
            let (distances, durations) = (self.distances.as_ref(), self.durations.as_ref());
            return Some((
                distances.or(durations)?[from][to]?,
                durations.or(distances)?[from][to]? / speed,
            ));
        }
        let way = self.way(from, to);
        way.windows(2).try_fold((0.0, 0.0), |(distance, time), ends| {
            let exact = length(ends);
            let straight = if self.metric == "euc_2d" { exact.round() } else { exact };
            Some((distance + straight, time + straight / self.ground_speed(ends, speed)?))
        })
    }

    /// Whether these corners make a way that keeps out of the zones and is as short as can be.
    pub fn is_best_way(&self, from: Place, via: &[Place], to: Place) -> bool {
        let stated = [&[from], via, &[to]].concat();
        stated.windows(2).all(|ends| self.is_clear(ends[0], ends[1]))
            && length(&stated) < length(&self.way(from, to)) + 1e-6
    }

    fn ground_speed(&self, ends: &[Place], airspeed: f64) -> Option<f64> {
        let Some(wind) = &self.wind else { return Some(airspeed) };
        let track = (ends[1].x - ends[0].x).atan2(ends[1].y - ends[0].y);
        let (across, against) = (wind.from_degrees.to_radians() - track).sin_cos();
        let along = (airspeed.powi(2) - (wind.speed * across).powi(2)).sqrt();
        Some(along - wind.speed * against).filter(|&speed| speed > 0.0)
    }

    /// The shortest, with both its ends. The generator's zones never shut a place in.
    fn way(&self, from: Place, to: Place) -> Vec<Place> {
        if self.is_clear(from, to) {
            return vec![from, to];
        }
        let mut known = self.known_ways.borrow_mut();
        if let Some(way) = known.iter().find(|way| way[0] == from && way.ends_with(&[to])) {
            return way.clone();
        }
        let mut unreached =
            Vec::from_iter(self.no_fly.iter().flat_map(|zone| zone.polygon).chain([to]));
        let mut ways = vec![vec![from]];
        while unreached.contains(&to) {
            let steps = ways.iter().flat_map(|way| unreached.iter().map(move |&next| (way, next)));
            let clear = steps.filter(|(way, next)| self.is_clear(way[way.len() - 1], *next));
            let longer = clear.map(|(way, next)| [&way[..], &[next]].concat());
            let nearest =
                longer.min_by(|one, other| length(one).total_cmp(&length(other))).unwrap();
            unreached.retain(|&place| !nearest.ends_with(&[place]));
            ways.push(nearest);
        }
        known.extend(ways.pop());
        known[known.len() - 1].clone()
    }

    /// A line is inside a rectangle while it is between its sides on both axes.
    fn is_clear(&self, from: Place, to: Place) -> bool {
        self.no_fly.iter().all(|Zone { polygon: [low, _, high, _] }| {
            let (mut enters, mut leaves) = (0_f64, 1_f64);
            for [start, end, low, high] in
                [[from.x, to.x, low.x, high.x], [from.y, to.y, low.y, high.y]]
            {
                let [one, other] =
                    [low + 1e-9, high - 1e-9].map(|side| (side - start) / (end - start));
                (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
            }
            enters >= leaves
        })
    }
}

fn length(way: &[Place]) -> f64 {
    way.windows(2).map(|ends| (ends[1].x - ends[0].x).hypot(ends[1].y - ends[0].y)).sum()
}
