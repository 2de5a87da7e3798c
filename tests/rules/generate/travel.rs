//! Places, matrices, wind and zones.

use serde_json::{Value, json};

use super::Generator;

impl Generator {
    pub(super) fn place(&mut self) -> Value {
        match self.matrix {
            Some(size) => json!({"index": self.between(0, size - 1)}),
            None => json!({"x": 3 * self.between(0, 4), "y": 4 * self.between(0, 3)}),
        }
    }

    pub(super) fn travel(&mut self) -> Value {
        let Some(size) = self.matrix else { return self.plane() };
        let closed = self.one_of(&[0, 0, 10, 30]);
        let mut cell = || json!((!self.chance(closed)).then(|| self.between(0, 150) as f64 / 10.0));
        let mut table =
            || Value::from_iter((0..size).map(|_| Value::from_iter((0..size).map(|_| cell()))));
        let (distances, durations) = (table(), table());
        match self.between(0, 4) {
            0 => json!({"durations": durations}),
            1 => json!({"distances": distances, "durations": durations}),
            _ => json!({"distances": distances}),
        }
    }

    fn plane(&mut self) -> Value {
        if self.chance(20) {
            return json!({"metric": "euc_2d"});
        }
        let mut travel = json!({});
        if self.chance(25) {
            travel["wind"] =
                json!({"speed": self.one_of(&[0.3, 0.9]), "from_degrees": self.between(0, 359)});
        }
        if self.chance(25) {
            travel["no_fly"] = (0..self.between(1, 3)).map(|_| self.wall()).collect();
        }
        travel
    }

    /// A zone between two lines of the grid. Its odd sides make no two ways round equally long.
    fn wall(&mut self) -> Value {
        let lengths = self.one_of(&[[0, 2], [2, 0], [0, 1], [1, 0]]);
        let [[west, east], [south, north]] =
            [(3, lengths[0]), (4, lengths[1])].map(|(step, cells)| {
                let first = self.between(0, 2);
                [step * first, step * (first + cells) + 1]
                    .map(|line| line as f64 + self.between(100, 999) as f64 / 1009.0)
            });
        let corners = [[west, south], [east, south], [east, north], [west, north]];
        json!({"polygon": corners.map(|[x, y]| json!({"x": x, "y": y}))})
    }
}
