//! The genetic algorithm, section 4.

use super::chromosome::{cross, decode, draw_cuts, encode};
use super::moves::Operator::{self, Exchange, IntraExchange, Relocate};
use super::{ColdStart, HONOURS, NEEDS, Tours, Trial, run_method, start};
use crate::search::{Random, Search};
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "genetic",
    family: Family::MultiDepot,
    summary: "A genetic algorithm with a two-point crossover of four children and three mutations (Adbesh and Kardel).",
    parameters: &[
        POPULATION,
        CROSSOVER_RATE,
        MUTATION_RATE,
        REPRODUCTION_RATE,
        SELECTION,
        GENERATIONS,
        MIN_DIVERSITY,
    ],
    engine: Engine::Routing {
        honours: HONOURS,
        needs: NEEDS,
        run: |problem, warm_start, params, search| {
            run_method(evolve, ColdStart::Random, problem, warm_start, params, search)
        },
    },
};

const POPULATION: Parameter = Parameter::integer(
    "population",
    "pop-size",
    "The chromosomes in a generation: 80, 110 or 100 for about 50, 100 or 150 tasks.",
    2,
    1000,
);
const CROSSOVER_RATE: Parameter = Parameter::number(
    "crossover_rate",
    "cr",
    "The share of a generation that is open to children: 0.75 for about 50 tasks, and 0.65 for more.",
    0.0,
    1.0,
);
const MUTATION_RATE: Parameter = Parameter::number(
    "mutation_rate",
    "mr",
    "The share that is open to mutants: 0.2 for about 50 tasks, and 0.3 for more.",
    0.0,
    1.0,
);
const REPRODUCTION_RATE: Parameter = Parameter::number(
    "reproduction_rate",
    "rr",
    "The share that is kept for the best of the generation before.",
    0.0,
    1.0,
)
.default(0.05);
const SELECTION: Parameter = Parameter::choice(
    "selection",
    "",
    "How parents are chosen.",
    &["tournament", "roulette", "elitism"],
);
const GENERATIONS: Parameter = Parameter::integer(
    "generations",
    "Gmax",
    "The most generations in one run: 3000, 7000 or 9000 for about 50, 100 or 150 tasks.",
    1,
    1_000_000_000,
);
const MIN_DIVERSITY: Parameter = Parameter::number(
    "min_diversity",
    "σmin",
    "A run ends when the standard deviation of its lengths is less. By default 10 where a typical leg is 55, and in proportion to it.",
    0.0,
    1e15,
);

/// The paper's names for these are 1-bit, 2-opt and intra2-opt.
const MUTATIONS: [Operator; 3] = [Relocate, Exchange, IntraExchange];
/// Elitism draws parents from the best one in so many.
const ELITE: usize = 5;

/// Best first, with no chromosome twice.
#[derive(Default)]
struct Generation<'a>(Vec<Tours<'a>>);

/// Section 4.6's pop-size, c, m and r.
struct Quotas {
    size: usize,
    children: usize,
    mutants: usize,
    copies: usize,
}

/// Each generation is an iteration.
fn evolve(trial: &mut Trial, params: &Params, search: &mut Search) {
    let (size, crossover, mutation, generations) =
        trial.by_size([(80, 0.75, 0.2, 3000), (110, 0.65, 0.3, 7000), (100, 0.65, 0.3, 9000)]);
    let size = params.integer_or(&POPULATION, size);
    let share = |rate: f64| (rate * size as f64).round() as usize;
    let quotas = Quotas {
        size,
        children: share(params.number_or(&CROSSOVER_RATE, crossover)),
        mutants: share(params.number_or(&MUTATION_RATE, mutation)),
        copies: share(params.number(&REPRODUCTION_RATE)),
    };
    let min_diversity = params.number_or(&MIN_DIVERSITY, 10.0 * trial.network.unit);
    let mut generation = Generation::first(size, trial, search);
    for _ in 0..params.integer_or(&GENERATIONS, generations) {
        if !trial.goes_on(search) {
            return;
        }
        generation = generation.next(&quotas, params.choice(&SELECTION), &mut search.random);
        search.count(1);
        trial.note(&generation.0[0], search);
        if generation.diversity() < min_diversity {
            return;
        }
    }
}

impl<'a> Generation<'a> {
    /// Section 4.2. A small problem may not have so many different chromosomes.
    fn first(size: usize, trial: &Trial<'a>, search: &mut Search) -> Self {
        let mut first = Self(vec![trial.start.clone()]);
        for _ in 0..2 * size {
            if first.0.len() == size || search.should_stop() {
                break;
            }
            let cities = trial.start.cities().collect();
            if let Some(tours) = start::at_random(trial.network, cities, &mut search.random) {
                first.admit(tours);
            }
        }
        first
    }

    /// Places that as many matings as there are members do not fill go to the best that are left.
    fn next(mut self, quotas: &Quotas, selection: &str, random: &mut Random) -> Self {
        let network = self.0[0].network;
        let mut next = Self(self.0.iter().take(quotas.copies).cloned().collect());
        let (mut children, mut mutants) = (quotas.children, quotas.mutants);
        for _ in 0..quotas.size {
            if children + mutants == 0 || next.0.len() >= quotas.size {
                break;
            }
            let parents = self.choose_parents(selection, random);
            let worse = parents[0].length.max(parents[1].length);
            for child in offspring(parents, random) {
                if mutants > 0
                    && let Some(mutant) = better_mutant(&child, random)
                {
                    mutants -= usize::from(next.admit(mutant));
                }
                if children > 0 && child.length < worse {
                    children -= usize::from(next.admit(child));
                }
            }
            if network.watch.is_up(network.cities.len()) {
                break;
            }
        }
        for survivor in self.0.drain(..) {
            if next.0.len() < quotas.size {
                next.admit(survivor);
            }
        }
        next.0.truncate(quotas.size);
        next
    }

    /// False if it is a member already.
    fn admit(&mut self, tours: Tours<'a>) -> bool {
        let rank = self.0.partition_point(|member| member.length < tours.length);
        let mut equals = self.0[rank..].iter().take_while(|member| member.length == tours.length);
        let is_new = equals.all(|member| member.tours != tours.tours);
        if is_new {
            self.0.insert(rank, tours);
        }
        is_new
    }

    /// Section 4.5. If the same is drawn twice, the next in rank stands in.
    fn choose_parents(&self, selection: &str, random: &mut Random) -> [&Tours<'a>; 2] {
        let size = self.0.len();
        let [one, other] = [(); 2].map(|()| match selection {
            "elitism" => random.below(size.div_ceil(ELITE)),
            "roulette" => random.weighted(self.0.iter().map(|member| member.length.recip())),
            _ => random.below(size).min(random.below(size)),
        });
        [&self.0[one], &self.0[(other + usize::from(one == other)) % size]]
    }

    /// σ, from section 7.3.1.
    fn diversity(&self) -> f64 {
        let (lengths, size) = (self.0.iter().map(|member| member.length), self.0.len() as f64);
        let mean = lengths.clone().sum::<f64>() / size;
        (lengths.map(|length| (length - mean).powi(2)).sum::<f64>() / size).sqrt()
    }
}

/// The feasible ones among the four children. Parents that cannot be cut stand in for them.
fn offspring<'a>(parents: [&Tours<'a>; 2], random: &mut Random) -> Vec<Tours<'a>> {
    let network = parents[0].network;
    let [one, other] = parents.map(|parent| encode(&parent.tours));
    let Some(cuts) = draw_cuts([&one, &other], random) else {
        return parents.map(Tours::clone).into();
    };
    let children = cross([&one, &other], cuts);
    let in_time = children.iter().take_while(|genes| !network.watch.is_up(genes.len()));
    in_time.filter_map(|genes| decode(network, genes)).collect()
}

fn better_mutant<'a>(child: &Tours<'a>, random: &mut Random) -> Option<Tours<'a>> {
    let (change, _) = child.draw_move(&MUTATIONS, random).filter(|&(_, rise)| rise < 0.0)?;
    let mut mutant = child.clone();
    mutant.make(change);
    Some(mutant)
}
