//! How good a plan is, and how good one can be.

/// How far past a limit a plan may go, to forgive floating-point rounding.
pub(crate) const TOLERANCE: f64 = 5e-7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Score {
    Routing { missing: usize, reward: f64, cost: f64, distance: f64 },
    Qap { cost: i64 },
}

/// A proven limit on the score of every plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    /// No plan that serves every task costs less.
    Cost(f64),
    QapCost(i64),
    /// No plan has fewer missing or, where there are rewards, more reward.
    /// Of the plans that match both, none costs less.
    Ideal {
        missing: usize,
        reward: Option<f64>,
        cost: Option<f64>,
    },
}

impl Bound {
    /// The limit on cost, if it holds for every plan that matches this one's missing and reward.
    pub fn cost_for(&self, score: &Score) -> Option<f64> {
        let (
            &Self::Ideal { missing, reward, cost },
            &Score::Routing { missing: has_missing, reward: has_reward, .. },
        ) = (self, score)
        else {
            return None;
        };
        cost.filter(|_| {
            has_missing <= missing && reward.is_none_or(|most| has_reward >= most * (1.0 - 1e-14))
        })
    }

    /// Whether this proves that no plan beats the score on missing, reward or cost.
    pub fn is_met_by(&self, score: &Score) -> bool {
        let [_, _, cost, _] = score.criteria();
        self.cost_for(score).is_some_and(|least| cost <= least + 1e-9 + 1e-15 * least.abs())
    }
}

impl Score {
    /// The score of a plan that serves everything and whose cost is its length.
    pub fn of_length(length: f64) -> Self {
        Self::Routing { missing: 0, reward: 0.0, cost: length, distance: length }
    }

    /// Fewest missing, then most reward, lowest cost and least distance.
    /// A difference that is only rounding passes the decision on.
    pub fn is_better_than(&self, other: &Self) -> bool {
        if let (Self::Qap { cost }, Self::Qap { cost: other }) = (self, other) {
            return cost < other;
        }
        let mut pairs = self.criteria().into_iter().zip(other.criteria());
        pairs
            .find(|(own, other)| (own - other).abs() > 1e-14 * own.abs().min(other.abs()))
            .is_some_and(|(own, other)| own < other)
    }

    /// Most important first, and lower is better.
    fn criteria(&self) -> [f64; 4] {
        match *self {
            Self::Routing { missing, reward, cost, distance } => {
                [missing as f64, -reward, cost, distance]
            }
            Self::Qap { cost } => [0.0, 0.0, cost as f64, 0.0],
        }
    }
}
