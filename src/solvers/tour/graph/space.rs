//! A k-d tree. Unlike a general spatial index it finds the nearest point within a quadrant,
//! which is what links one cluster to the next.

pub type Point = [f64; 3];

const LEAF: usize = 8;

/// A box, with its sides.
#[derive(Clone, Copy, Debug)]
pub struct Region {
    pub low: Point,
    pub high: Point,
}

impl Region {
    pub const EVERYWHERE: Self = Self { low: [f64::NEG_INFINITY; 3], high: [f64::INFINITY; 3] };
    const NOWHERE: Self = Self { low: Self::EVERYWHERE.high, high: Self::EVERYWHERE.low };

    fn around(entries: &[(Point, usize)]) -> Self {
        let mut region = Self::NOWHERE;
        for (point, _) in entries {
            for (axis, &value) in point.iter().enumerate() {
                region.low[axis] = region.low[axis].min(value);
                region.high[axis] = region.high[axis].max(value);
            }
        }
        region
    }

    fn axes_by_width(&self) -> [usize; 3] {
        let width = |axis: usize| self.high[axis] - self.low[axis];
        let mut axes = [0, 1, 2];
        axes.sort_by(|&one, &other| width(other).total_cmp(&width(one)));
        axes
    }

    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.overlaps(&Self { low: point, high: point })
    }

    #[inline]
    fn overlaps(&self, other: &Self) -> bool {
        (0..3).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }

    #[inline]
    fn squared_distance_to(&self, point: Point) -> f64 {
        let nearest = [0, 1, 2].map(|axis| point[axis].max(self.low[axis]).min(self.high[axis]));
        squared_distance(point, nearest)
    }
}

#[inline]
pub fn squared_distance(one: Point, other: Point) -> f64 {
    (0..3).map(|axis| (one[axis] - other[axis]).powi(2)).sum()
}

/// The points' indices, with near points mostly near each other.
pub fn spatial_order(points: &[Point]) -> impl Iterator<Item = usize> + use<> {
    Space::new(points).entries.into_iter().map(|(_, index)| index)
}

pub struct Space {
    /// Each point and its index. A branch holds a slice, and its children hold the two halves.
    entries: Vec<(Point, usize)>,
    /// The box of each branch. The children of branch `b` are `2b` and `2b + 1`.
    boxes: Vec<Region>,
}

/// The nearest points found so far, nearest first, with their squared distances.
struct Query<'a> {
    from: Point,
    within: &'a Region,
    count: usize,
    found: &'a mut Vec<(f64, usize)>,
}

impl Query<'_> {
    #[inline]
    fn reach(&self) -> f64 {
        self.found.get(self.count - 1).map_or(f64::INFINITY, |&(squared, _)| squared)
    }
}

impl Space {
    pub fn new(points: &[Point]) -> Self {
        let mut entries: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut boxes = vec![Region::NOWHERE; 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        split(&mut entries, 1, &mut boxes);
        Self { entries, boxes }
    }

    /// The two axes along which the points spread most.
    pub fn plane(&self) -> [usize; 2] {
        let [widest, second, _] = self.boxes[1].axes_by_width();
        [widest, second]
    }

    /// Puts the `count` points of a region that are nearest to `from` into `found`.
    pub fn nearest(
        &self,
        from: Point,
        within: &Region,
        count: usize,
        found: &mut Vec<(f64, usize)>,
    ) {
        found.clear();
        self.search(&self.entries, 1, &mut Query { from, within, count, found });
    }

    fn search(&self, entries: &[(Point, usize)], branch: usize, query: &mut Query) {
        if entries.len() <= LEAF {
            for &(point, index) in entries {
                let squared = squared_distance(query.from, point);
                if squared < query.reach() && query.within.contains(point) {
                    query.found.truncate(query.count - 1);
                    let rank = query.found.iter().take_while(|near| near.0 <= squared).count();
                    query.found.insert(rank, (squared, index));
                }
            }
            return;
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        let mut children = [(low, 2 * branch), (high, 2 * branch + 1)]
            .map(|(half, child)| (self.boxes[child].squared_distance_to(query.from), half, child));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (squared, half, child) in children {
            if squared < query.reach() && self.boxes[child].overlaps(query.within) {
                self.search(half, child, query);
            }
        }
    }
}

fn split(entries: &mut [(Point, usize)], branch: usize, boxes: &mut [Region]) {
    boxes[branch] = Region::around(entries);
    if entries.len() > LEAF {
        let (axis, middle) = (boxes[branch].axes_by_width()[0], entries.len() / 2);
        entries.select_nth_unstable_by(middle, |one, other| one.0[axis].total_cmp(&other.0[axis]));
        let (low, high) = entries.split_at_mut(middle);
        split(low, 2 * branch, boxes);
        split(high, 2 * branch + 1, boxes);
    }
}
