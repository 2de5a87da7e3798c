//! The random changes to a roster. They keep every crew fit for its task, but may break the order.

use super::{Crew, Duty, Roster};
use crate::search::Random;

impl Roster<'_> {
    #[inline]
    pub(super) fn change(&self, duties: &mut [Duty], random: &mut Random) {
        let [from, to] = [(); 2].map(|()| random.below(duties.len()));
        let stretch = from.min(to)..=from.max(to);
        match random.below(20) {
            0..7 => {
                duties[from].crew = self.draw_crew(duties[from].task, random);
                shift(duties, from, to);
            }
            7..11 => shift(duties, from, to),
            11..15 => {
                duties.swap(from, to);
                let crews = [duties[to].crew, duties[from].crew];
                self.offer_crew(&mut duties[from], crews[0]);
                self.offer_crew(&mut duties[to], crews[1]);
            }
            15 => duties.swap(from, to),
            16..18 => self.swap_agents(&mut duties[stretch], random),
            _ => duties[stretch].reverse(),
        }
    }

    /// Two agents take over each other's parts in these duties.
    fn swap_agents(&self, duties: &mut [Duty], random: &mut Random) {
        let agents = self.model.vehicles.len();
        let one = random.below(agents);
        let pair: Crew = 1 << one | 1 << random.other_than(one, agents);
        for duty in duties.iter_mut().filter(|duty| (duty.crew & pair).is_power_of_two()) {
            self.offer_crew(duty, duty.crew ^ pair);
        }
    }

    fn offer_crew(&self, duty: &mut Duty, crew: Crew) {
        if self.crews[duty.task].contains(&crew) {
            duty.crew = crew;
        }
    }
}

fn shift(duties: &mut [Duty], from: usize, to: usize) {
    let duty = duties[from];
    if from < to {
        duties.copy_within(from + 1..=to, from);
    } else {
        duties.copy_within(to..from, to + 1);
    }
    duties[to] = duty;
}
