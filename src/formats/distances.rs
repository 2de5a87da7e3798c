//! From a file's coordinates or weights to places and the way to travel between them.

use super::FormatError;
use super::options::Rounding;
use crate::problem::Metric;
use crate::problem::input::{Matrix, PlaceInput, TravelInput};

/// The most places for which we fill in a table: 25 million cells.
const LARGEST_TABLE: usize = 5_000;

pub(super) struct Network {
    pub travel: TravelInput,
    /// One for each node of the file, in its order.
    pub places: Vec<PlaceInput>,
    /// What `travel.distances` is still to be worked out from.
    pub formula: Option<Formula>,
}

/// A table that is not filled in yet. It takes far more memory than its file.
pub(super) struct Formula {
    points: Vec<[f64; 3]>,
    length: fn([f64; 3]) -> f64,
    rounding: Rounding,
}

impl Formula {
    pub fn cells(&self) -> usize {
        self.points.len().pow(2)
    }

    pub fn table(&self) -> Matrix<f64> {
        let Self { points, length, rounding } = self;
        let leg = |from: &[f64; 3], to: &[f64; 3]| {
            let apart = std::array::from_fn(|axis| (from[axis] - to[axis]).abs());
            rounding.apply(length(apart))
        };
        let mut cells = Vec::with_capacity(self.cells());
        cells.extend(points.iter().flat_map(|from| points.iter().map(|to| leg(from, to))));
        square(points.len(), cells)
    }
}

impl Network {
    /// Points under one of our own metrics.
    pub fn with_metric(metric: Metric, points: &[[f64; 3]]) -> Self {
        let travel = TravelInput { metric: Some(metric), ..TravelInput::default() };
        Self { travel, places: points.iter().map(place).collect(), formula: None }
    }

    /// Straight lines in the plane.
    pub fn straight(points: &[[f64; 3]], rounding: Rounding) -> Result<Self, FormatError> {
        match rounding {
            Rounding::None => Ok(Self::with_metric(Metric::Euclidean, points)),
            Rounding::Nearest => Ok(Self::with_metric(Metric::Euc2d, points)),
            Rounding::Up => Ok(Self::with_metric(Metric::Ceil2d, points)),
            Rounding::Down | Rounding::Tenths => Self::tabulated(points, euclidean, rounding)
                .map_err(|error| {
                    FormatError::new(format!("{error}; set the option `rounding` to `none`"))
                }),
        }
    }

    /// A function of the distances along the axes, which is none of our metrics, as a table.
    pub fn tabulated(
        points: &[[f64; 3]],
        length: fn([f64; 3]) -> f64,
        rounding: Rounding,
    ) -> Result<Self, FormatError> {
        if points.len() > LARGEST_TABLE {
            return Err(FormatError::new(format!(
                "these distances need a table, which is made for at most {LARGEST_TABLE} nodes, \
                 and the file has {}",
                points.len()
            )));
        }
        let formula = Some(Formula { points: points.to_vec(), length, rounding });
        Ok(Self { formula, ..Self::indexed(points.len(), None, points) })
    }

    /// The points are only for drawing, and there may be none.
    pub fn with_table(size: usize, cells: Vec<f64>, points: &[[f64; 3]]) -> Self {
        Self::indexed(size, Some(square(size, cells)), points)
    }

    fn indexed(size: usize, distances: Option<Matrix<f64>>, points: &[[f64; 3]]) -> Self {
        let drawn = |index| points.get(index).map(place).unwrap_or_default();
        let places = (0..size).map(|index| PlaceInput { index: Some(index), ..drawn(index) });
        let travel =
            TravelInput { metric: Some(Metric::Matrix), distances, ..TravelInput::default() };
        Self { travel, places: places.collect(), formula: None }
    }
}

fn square(size: usize, cells: Vec<f64>) -> Matrix<f64> {
    Matrix { cells, row_lengths: vec![size; size] }
}

fn place(&[x, y, _]: &[f64; 3]) -> PlaceInput {
    PlaceInput { x: Some(x), y: Some(y), ..PlaceInput::default() }
}

pub(super) fn euclidean([x, y, z]: [f64; 3]) -> f64 {
    (x * x + y * y + z * z).sqrt()
}

impl Rounding {
    fn apply(self, length: f64) -> f64 {
        // A length that is whole on paper can come out a hair to either side of it.
        const HAIR: f64 = 1e-9;
        match self {
            Self::None => length,
            Self::Nearest => (length + 0.5).floor(),
            Self::Up => (length - HAIR).ceil(),
            Self::Down => (length + HAIR).floor(),
            Self::Tenths => (10.0 * length + HAIR).floor() / 10.0,
        }
    }
}
