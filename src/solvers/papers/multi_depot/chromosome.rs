//! The chromosome of section 4.1 and the modified two-point crossover of section 4.3.

use std::ops::Range;

use super::tours::{Tour, cities_of, end_of};
use super::{Network, Tours};
use crate::search::Random;

/// The paper writes a depot as a negative number, whether a tour starts or ends there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gene {
    Start(usize),
    City(usize),
    End(usize),
}

/// All the tours, one after another: n + 2m genes.
pub(super) fn encode(tours: &[Tour]) -> Vec<Gene> {
    let mut genes = Vec::with_capacity(tours.iter().map(Vec::len).sum());
    for tour in tours {
        genes.push(Gene::Start(tour[0]));
        genes.extend(cities_of(tour).iter().map(|&city| Gene::City(city)));
        genes.push(Gene::End(end_of(tour)));
    }
    genes
}

/// Nothing if the chromosome is infeasible.
pub(super) fn decode<'a>(network: &'a Network, genes: &[Gene]) -> Option<Tours<'a>> {
    let tour = |genes: &[Gene]| {
        let [Gene::Start(start), cities @ .., Gene::End(end)] = genes else { return None };
        let may_end = start == end || !cities.is_empty() && network.roams(*start);
        let is_feasible = may_end
            && network.admits(*start, cities.len())
            && cities.iter().all(|gene| matches!(gene, Gene::City(_)));
        is_feasible.then(|| genes.iter().map(Gene::node).collect())
    };
    let tours = genes.split_inclusive(|gene| matches!(gene, Gene::End(_))).map(tour);
    Some(Tours::new(network, tours.collect::<Option<_>>()?))
}

/// r1 and r2: two points that lie between cities in both parents, if there are two.
pub(super) fn draw_cuts(parents: [&[Gene]; 2], random: &mut Random) -> Option<Range<usize>> {
    let is_between_cities = |&cut: &usize| {
        parents.iter().all(|genes| matches!(genes[cut - 1..=cut], [Gene::City(_), Gene::City(_)]))
    };
    let mut cuts = Vec::from_iter((1..parents[0].len()).filter(is_between_cities));
    let mut draw = || (!cuts.is_empty()).then(|| cuts.swap_remove(random.below(cuts.len())));
    let (one, other) = (draw()?, draw()?);
    Some(one.min(other)..one.max(other))
}

/// O1 to O4.
pub(super) fn cross([one, other]: [&[Gene]; 2], cuts: Range<usize>) -> [Vec<Gene>; 4] {
    [
        keep_outside(one, other, &cuts),
        keep_inside(one, other, &cuts),
        keep_outside(other, one, &cuts),
        keep_inside(other, one, &cuts),
    ]
}

fn keep_outside(parent: &[Gene], donor: &[Gene], cuts: &Range<usize>) -> Vec<Gene> {
    let (head, tail) = (&parent[..cuts.start], &parent[cuts.end..]);
    [head, &lacking(head.iter().chain(tail), donor, false), tail].concat()
}

fn keep_inside(parent: &[Gene], donor: &[Gene], cuts: &Range<usize>) -> Vec<Gene> {
    let kept = &parent[cuts.clone()];
    let rest = lacking(kept.iter(), donor, true);
    [&rest[..cuts.start], kept, &rest[cuts.start..]].concat()
}

/// The donor's genes that are not yet in the child, in the donor's order, but with the next
/// starting depot moved up beside each ending one. `is_outside` if they begin and end the child.
fn lacking<'a>(
    kept: impl Iterator<Item = &'a Gene>,
    donor: &[Gene],
    is_outside: bool,
) -> Vec<Gene> {
    let mut copies = vec![0_u32; donor.iter().map(Gene::key).max().map_or(0, |key| key + 1)];
    donor.iter().for_each(|gene| copies[gene.key()] += 1);
    kept.for_each(|gene| copies[gene.key()] -= 1);
    let is_lacking = |gene: &Gene| {
        let left = copies[gene.key()].checked_sub(1);
        left.map(|left| copies[gene.key()] = left).is_some()
    };
    let (starts, mut others): (Vec<_>, Vec<_>) =
        donor.iter().copied().filter(is_lacking).partition(|gene| matches!(gene, Gene::Start(_)));
    let mut starts = starts.into_iter();
    let mut genes = Vec::with_capacity(donor.len());
    if is_outside {
        genes.extend(starts.next());
        if let Some(last_end) = others.iter().rposition(|gene| matches!(gene, Gene::End(_))) {
            others[last_end..].rotate_left(1);
        }
    }
    for gene in others {
        genes.push(gene);
        if matches!(gene, Gene::End(_)) {
            genes.extend(starts.next());
        }
    }
    genes
}

impl Gene {
    fn node(&self) -> usize {
        let (Self::Start(node) | Self::City(node) | Self::End(node)) = *self;
        node
    }

    /// A small number that tells genes apart.
    fn key(&self) -> usize {
        2 * self.node() + usize::from(matches!(self, Self::End(_)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const A: usize = 13;
    const B: usize = 14;

    /// The example of section 4.3, but with the second parent's depots in balance.
    #[test]
    fn the_children_are_the_papers() {
        let one =
            encode(&[vec![A, 7, 8, A], vec![B, 5, 1, 12, 4, A], vec![A, 6, 3, 10, 2, 9, 11, B]]);
        let other =
            encode(&[vec![B, 9, 5, 6, A], vec![A, 11, 12, 8, 2, 3, A], vec![A, 4, 10, 1, 7, B]]);
        let [first, second, third, _] = cross([&one, &other], 6..13);
        assert_eq!(
            first,
            encode(&[vec![A, 7, 8, A], vec![B, 5, 6, A], vec![A, 12, 3, 4, 1, 10, 2, 9, 11, B]])
        );
        assert_eq!(
            second,
            encode(&[vec![B, 9, 5, A], vec![A, 11, 1, 12, 4, A], vec![A, 6, 3, 8, 2, 10, 7, B]])
        );
        assert_eq!((&third[..6], &third[13..]), (&other[..6], &other[13..]));
    }
}
