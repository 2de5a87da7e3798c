//! The quadratic assignment problem.

/// Two `size` by `size` matrices, row by row. No assignment's cost overflows 64 bits.
#[derive(Debug)]
pub(crate) struct QapProblem {
    pub size: usize,
    pub flows: Vec<i64>,
    pub distances: Vec<i64>,
}

impl QapProblem {
    /// The cost of putting each facility `i` on the site `assignment[i]`.
    pub fn cost(&self, assignment: &[usize]) -> i64 {
        let mut total = 0;
        for (facility, &site) in assignment.iter().enumerate() {
            let flows = &self.flows[facility * self.size..][..self.size];
            let distances = &self.distances[site * self.size..][..self.size];
            for (flow, &other_site) in flows.iter().zip(assignment) {
                total += flow * distances[other_site];
            }
        }
        total
    }
}
