//! Lists of numbers by key, in two flat vectors.

/// The numbers of some items, grouped by a key.
#[derive(Debug)]
pub(crate) struct Groups {
    starts: Vec<usize>,
    items: Vec<usize>,
}

impl Groups {
    /// Groups the items `0..` by their `keys`, each of which is below `count`.
    pub fn new(count: usize, keys: impl Iterator<Item = usize> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        for key in keys.clone() {
            starts[key + 2] += 1;
        }
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![0; starts[count + 1]];
        for (item, key) in keys.enumerate() {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        }
        Self { starts, items }
    }

    /// In ascending order.
    pub fn of(&self, key: usize) -> &[usize] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}
