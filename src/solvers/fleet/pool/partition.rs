//! Set partitioning with slack: choose columns so that no row is used more often than its count,
//! and pay for each use that is left over.
//!
//! Lagrangian prices for the rows show which columns can be part of a better choice at all, and
//! a depth-first search with bounded work looks among those.

use crate::search::Deadline;

/// The prices are refined on so many of the cheapest columns, chosen anew so many times.
const CORE: usize = 1500;
const CORE_CHOICES: usize = 5;
const STEPS_PER_CORE: usize = 50;

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub count: usize,
    pub slack_cost: f64,
}

pub(super) struct Column {
    pub cost: f64,
    pub rows: Vec<u32>,
}

pub(super) struct Partition {
    /// During the search, a count is the uses that are still open.
    rows: Vec<Row>,
    columns: Vec<Column>,
    prices: Vec<f64>,
    /// Each column's cost less the prices of its rows.
    reduced: Vec<f64>,
    /// The cost to beat.
    incumbent: f64,
    chosen: Vec<usize>,
    best: Option<Vec<usize>>,
    work_left: usize,
}

impl Partition {
    pub fn new(rows: Vec<Row>, columns: Vec<Column>, incumbent: f64) -> Self {
        let mut prices: Vec<f64> = rows.iter().map(|row| row.slack_cost).collect();
        if rows.iter().all(|row| row.slack_cost < incumbent) {
            prices.iter_mut().for_each(|price| *price /= 2.0);
        } else {
            for column in &columns {
                let share = column.cost / column.rows.len() as f64;
                column
                    .rows
                    .iter()
                    .for_each(|&row| prices[row as usize] = prices[row as usize].min(share));
            }
        }
        let reduced = vec![0.0; columns.len()];
        Self {
            rows,
            columns,
            prices,
            reduced,
            incumbent,
            chosen: Vec::new(),
            best: None,
            work_left: 0,
        }
    }

    /// The columns of a choice that beats the incumbent, if one is found.
    pub fn solve(&mut self, work: usize, deadline: &Deadline) -> Option<Vec<usize>> {
        let mut stride = 0.5;
        for _ in (0..CORE_CHOICES).take_while(|_| !deadline.has_passed()) {
            self.reduce();
            self.refine_prices(&self.most_promising(CORE), &mut stride);
        }
        self.reduce();
        // A small search that gets to its end is worth more than a large one that does not.
        self.work_left = work;
        let mut size = 100;
        while self.work_left > 0 && size < 4 * self.columns.len().max(100) {
            self.branch(self.price_of_rows(), &self.most_promising(size), deadline);
            size *= 3;
        }
        self.best.take()
    }

    /// So many columns, those of the lowest reduced cost first.
    pub fn most_promising(&self, count: usize) -> Vec<usize> {
        let order =
            |one: &usize, other: &usize| self.reduced[*one].total_cmp(&self.reduced[*other]);
        let mut columns: Vec<usize> = (0..self.columns.len()).collect();
        if count < columns.len() {
            columns.select_nth_unstable_by(count, order);
            columns.truncate(count);
        }
        columns.sort_unstable_by(order);
        columns
    }

    fn reduce(&mut self) {
        self.reduced = self.columns.iter().map(|column| self.reduced_cost(column)).collect();
    }

    #[inline]
    fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost - column.rows.iter().map(|&row| self.prices[row as usize]).sum::<f64>()
    }

    fn price_of_rows(&self) -> f64 {
        self.rows.iter().zip(&self.prices).map(|(row, price)| row.count as f64 * price).sum()
    }

    /// Subgradient steps from the best prices so far, along a running mean of the directions.
    fn refine_prices(&mut self, core: &[usize], stride: &mut f64) {
        let (mut best_bound, mut best_prices) = (f64::NEG_INFINITY, self.prices.clone());
        let mut direction = vec![0.0; self.rows.len()];
        for step in 0..STEPS_PER_CORE {
            let blend = if step == 0 { 1.0 } else { 0.15 };
            let mut bound = self.price_of_rows();
            for (slope, row) in direction.iter_mut().zip(&self.rows) {
                *slope += blend * (row.count as f64 - *slope);
            }
            for column in core.iter().map(|&column| &self.columns[column]) {
                let reduced = self.reduced_cost(column);
                if reduced < 0.0 {
                    bound += reduced;
                    column.rows.iter().for_each(|&row| direction[row as usize] -= blend);
                }
            }
            *stride *= if bound > best_bound { 1.1 } else { 0.93 };
            if bound > best_bound {
                best_bound = bound;
                best_prices.clone_from(&self.prices);
            }
            let can_move =
                |row: usize| direction[row] < 0.0 || best_prices[row] < self.rows[row].slack_cost;
            let norm: f64 = (0..direction.len())
                .filter(|&row| can_move(row))
                .map(|row| direction[row].powi(2))
                .sum();
            let length = stride.min(2.0) * (self.incumbent - best_bound).max(1e-4 * self.incumbent)
                / norm.max(1e-3);
            for (row, price) in self.prices.iter_mut().enumerate() {
                *price =
                    (best_prices[row] + length * direction[row]).min(self.rows[row].slack_cost);
            }
        }
        self.prices = best_prices;
    }

    /// What leaving a row's open uses unused costs beyond its price.
    fn reduced_slack(&self, row: usize) -> f64 {
        self.rows[row].count as f64 * (self.rows[row].slack_cost - self.prices[row])
    }

    /// Extends the chosen columns by these. `spent` is the rows' prices and the reduced costs so far.
    fn branch(&mut self, spent: f64, open: &[usize], deadline: &Deadline) {
        let mut covers = vec![0usize; self.rows.len()];
        open.iter()
            .flat_map(|&column| &self.columns[column].rows)
            .for_each(|&row| covers[row as usize] += 1);
        let work = covers.len() + covers.iter().sum::<usize>();
        self.work_left =
            if deadline.has_passed() { 0 } else { self.work_left.saturating_sub(work) };

        let cost = spent + (0..covers.len()).map(|row| self.reduced_slack(row)).sum::<f64>();
        if cost < self.incumbent * (1.0 - 1e-9) {
            (self.incumbent, self.best) = (cost, Some(self.chosen.clone()));
        }
        let uncovered: f64 = (0..covers.len())
            .filter(|&row| covers[row] == 0)
            .map(|row| self.reduced_slack(row))
            .sum();
        let hope: f64 = open
            .iter()
            .map(|&column| self.reduced[column])
            .take_while(|&reduced| reduced < 0.0)
            .sum();
        let floor = spent + uncovered + hope;
        let Some(row) =
            self.tightest_row(&covers, self.incumbent - floor).filter(|_| floor < self.incumbent)
        else {
            return;
        };
        let (through, others): (Vec<usize>, Vec<usize>) =
            open.iter().partition(|&&column| self.columns[column].rows.contains(&(row as u32)));
        for column in through {
            if self.work_left == 0 || floor + self.reduced[column].max(0.0) >= self.incumbent {
                break;
            }
            self.choose(column, spent, floor, &others, deadline);
        }
        if self.work_left > 0 && floor + self.reduced_slack(row) < self.incumbent {
            self.branch(spent, &others, deadline);
        }
    }

    fn choose(
        &mut self,
        column: usize,
        spent: f64,
        floor: f64,
        others: &[usize],
        deadline: &Deadline,
    ) {
        self.columns[column].rows.iter().for_each(|&row| self.rows[row as usize].count -= 1);
        self.chosen.push(column);
        let affordable = self.incumbent - floor - self.reduced[column].max(0.0);
        let fits = |other: &usize| {
            self.columns[*other].rows.iter().all(|&row| self.rows[row as usize].count > 0)
        };
        let open: Vec<usize> = others
            .iter()
            .copied()
            .take_while(|&other| self.reduced[other] < affordable)
            .filter(fits)
            .collect();
        self.work_left = self.work_left.saturating_sub(4 * others.len());
        self.branch(spent + self.reduced[column], &open, deadline);
        self.chosen.pop();
        self.columns[column].rows.iter().for_each(|&row| self.rows[row as usize].count += 1);
    }

    /// Of the rows with one use left: the one with the fewest columns among those that must be
    /// used, or else the one that would be dearest to leave.
    fn tightest_row(&self, covers: &[usize], gap: f64) -> Option<usize> {
        let rows = (0..covers.len()).filter(|&row| covers[row] > 0 && self.rows[row].count == 1);
        let needed = rows
            .clone()
            .filter(|&row| self.reduced_slack(row) >= gap)
            .min_by_key(|&row| covers[row]);
        needed.or_else(|| {
            rows.max_by(|&one, &other| {
                self.reduced_slack(one).total_cmp(&self.reduced_slack(other))
            })
        })
    }
}
