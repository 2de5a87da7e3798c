//! The five move operators of sections 5.2 and 6.2. The mutations of section 4.4 are three of them.

use super::Tours;
use super::tours::{cities_of, end_of};
use crate::search::Random;

#[derive(Clone, Copy, Debug)]
pub(super) enum Operator {
    Relocate,
    Exchange,
    TailSwap,
    DepotExchange,
    IntraExchange,
}

/// A tour, and a position in it. The starting depot is at 0.
pub(super) type Spot = (usize, usize);

#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// The city at the first spot goes after the second, in another tour.
    Relocate(Spot, Spot),
    /// Two cities change places. If they are in one tour, the earlier is given first.
    Exchange(Spot, Spot),
    /// Two tours trade the cities that follow these spots, and keep their ending depots.
    TailSwap(Spot, Spot),
    ExchangeStarts(usize, usize),
    ExchangeEnds(usize, usize),
}

impl Tours<'_> {
    /// A random move by one of these operators, and the rise in length that it would bring.
    /// Nothing if the one that is drawn would break a rule or change nothing.
    pub fn draw_move(&self, operators: &[Operator], random: &mut Random) -> Option<(Move, f64)> {
        let one = random.below(self.tours.len());
        let other = random.other_than(one, self.tours.len());
        let change = match operators[random.below(operators.len())] {
            Operator::Relocate => {
                Move::Relocate(self.any_city(one, random)?, self.any_cut(other, random))
            }
            Operator::Exchange => {
                Move::Exchange(self.any_city(one, random)?, self.any_city(other, random)?)
            }
            Operator::TailSwap => {
                Move::TailSwap(self.any_cut(one, random), self.any_cut(other, random))
            }
            Operator::DepotExchange if random.chance(0.5) => Move::ExchangeStarts(one, other),
            Operator::DepotExchange => Move::ExchangeEnds(one, other),
            Operator::IntraExchange => {
                let (first, second) = (self.any_city(one, random)?, self.any_city(one, random)?);
                Move::Exchange(first.min(second), first.max(second))
            }
        };
        let rise = self.allows(change).then(|| self.rise(change))?;
        rise.is_finite().then_some((change, rise))
    }

    pub fn rise(&self, change: Move) -> f64 {
        let (legs, tours) = (&self.network.legs, &self.tours);
        match change {
            Move::Relocate((one, at), (other, after)) => {
                let (one, other) = (&tours[one], &tours[other]);
                legs.detour(other[after], one[at], other[after + 1])
                    - legs.detour(one[at - 1], one[at], one[at + 1])
            }
            Move::Exchange((one, at), second) if second == (one, at + 1) => {
                let stretch = &tours[one][at - 1..=at + 2];
                legs.along(&[0, 2, 1, 3].map(|position| stretch[position])) - legs.along(stretch)
            }
            Move::Exchange((one, first), (other, second)) => {
                let (one, other) = (&tours[one], &tours[other]);
                legs.replacing(one, first, other[second])
                    + legs.replacing(other, second, one[first])
            }
            Move::TailSwap(one, other) => {
                self.joints(one, other) + self.joints(other, one)
                    - self.joints(one, one)
                    - self.joints(other, other)
            }
            Move::ExchangeStarts(one, other) => self.crossing((one, 0), (other, 0)),
            Move::ExchangeEnds(one, other) => {
                self.crossing((one, self.size(one)), (other, self.size(other)))
            }
        }
    }

    pub fn make(&mut self, change: Move) {
        match change {
            Move::Relocate((one, at), (other, after)) => {
                let city = self.tours[one].remove(at);
                self.tours[other].insert(after + 1, city);
            }
            Move::Exchange(one, other) => self.swap(one, other),
            Move::TailSwap((one, first), (other, second)) => {
                let tails = (first + 1..=self.size(one), second + 1..=self.size(other));
                let (tail, other_tail) =
                    (self.tail((one, first)).to_vec(), self.tail((other, second)).to_vec());
                self.tours[one].splice(tails.0, other_tail);
                self.tours[other].splice(tails.1, tail);
            }
            Move::ExchangeStarts(one, other) => self.swap((one, 0), (other, 0)),
            Move::ExchangeEnds(one, other) => {
                self.swap((one, self.size(one) + 1), (other, self.size(other) + 1))
            }
        }
        self.measure();
    }

    /// How many cities a tour has.
    pub fn size(&self, tour: usize) -> usize {
        self.tours[tour].len() - 2
    }

    fn allows(&self, change: Move) -> bool {
        let (network, tours) = (self.network, &self.tours);
        let fits = |tour: usize, size| network.admits(tours[tour][0], size);
        let may_trade = |one, other| one != other && network.roams(one) && network.roams(other);
        match change {
            Move::Relocate((one, _), (other, _)) => {
                fits(one, self.size(one) - 1) && fits(other, self.size(other) + 1)
            }
            Move::Exchange(one, other) => one != other,
            Move::TailSwap(one, other) => {
                let (tail, other_tail) = (self.tail(one).len(), self.tail(other).len());
                tail + other_tail > 0
                    && fits(one.0, one.1 + other_tail)
                    && fits(other.0, other.1 + tail)
            }
            Move::ExchangeStarts(one, other) => {
                may_trade(tours[one][0], tours[other][0])
                    && fits(one, self.size(other))
                    && fits(other, self.size(one))
            }
            Move::ExchangeEnds(one, other) => may_trade(end_of(&tours[one]), end_of(&tours[other])),
        }
    }

    fn any_city(&self, tour: usize, random: &mut Random) -> Option<Spot> {
        (self.size(tour) > 0).then(|| (tour, random.between(1, self.size(tour))))
    }

    fn any_cut(&self, tour: usize, random: &mut Random) -> Spot {
        (tour, random.between(0, self.size(tour)))
    }

    fn tail(&self, (tour, cut): Spot) -> &[usize] {
        &cities_of(&self.tours[tour])[cut..]
    }

    /// The legs that join a tail to a head and to the head's ending depot.
    fn joints(&self, (tour, cut): Spot, tail: Spot) -> f64 {
        let (legs, tour) = (&self.network.legs, &self.tours[tour]);
        match self.tail(tail) {
            [] => legs.get(tour[cut], end_of(tour)),
            tail => legs.get(tour[cut], tail[0]) + legs.get(end_of(tail), end_of(tour)),
        }
    }

    /// The rise if the legs that leave these two spots trade their destinations.
    fn crossing(&self, one: Spot, other: Spot) -> f64 {
        let leg = |from: Spot, to: Spot| {
            self.network.legs.get(self.tours[from.0][from.1], self.tours[to.0][to.1 + 1])
        };
        leg(one, other) + leg(other, one) - leg(one, one) - leg(other, other)
    }

    fn swap(&mut self, one: Spot, other: Spot) {
        let node = self.tours[one.0][one.1];
        self.tours[one.0][one.1] = std::mem::replace(&mut self.tours[other.0][other.1], node);
    }
}
