//! Checks precedences and shipments, and that they leave some order to do the tasks in.

use super::{Range, Validator};
use crate::ordering::Ordering;
use crate::problem::input::{PrecedenceInput, ShipmentInput};
use crate::problem::{Pointer, Precedence, Shipment, Task, quoted};

impl Validator<'_> {
    pub(super) fn links(
        &mut self,
        precedences: Vec<PrecedenceInput>,
        shipments: Vec<ShipmentInput>,
        tasks: &[Task],
        at: &Pointer,
    ) -> (Vec<Precedence>, Vec<Shipment>) {
        let (precedences_at, shipments_at) = (at.key("precedences"), at.key("shipments"));
        let precedences = self.each(precedences, &precedences_at, Self::precedence);
        let shipments = self.each(shipments, &shipments_at, Self::shipment);
        self.check_shipped_tasks(&shipments, tasks, &shipments_at);

        let carried = shipments.iter().enumerate().filter_map(|(index, link)| {
            link.as_ref().map(|link| ((link.pickup, link.delivery), shipments_at.index(index)))
        });
        let ordered = precedences.iter().enumerate().filter_map(|(index, link)| {
            link.as_ref().map(|link| ((link.before, link.after), precedences_at.index(index)))
        });
        let (arcs, pointers): (Vec<_>, Vec<_>) = carried.chain(ordered).unzip();
        self.check_cycles(&arcs, &pointers, tasks);
        (precedences.into_iter().flatten().collect(), shipments.into_iter().flatten().collect())
    }

    fn precedence(&mut self, input: PrecedenceInput, at: &Pointer) -> Option<Precedence> {
        let before = self.task_ids.find(&input.before, at.key("before"), self.faults);
        let after = self.task_ids.find(&input.after, at.key("after"), self.faults);
        let min_gap = self.number(input.min_gap, Range::AMOUNT, at.key("min_gap")).unwrap_or(0.0);
        Some(Precedence { before: before?, after: after?, min_gap })
    }

    fn shipment(&mut self, input: ShipmentInput, at: &Pointer) -> Option<Shipment> {
        let pickup = self.task_ids.find(&input.pickup, at.key("pickup"), self.faults);
        let delivery = self.task_ids.find(&input.delivery, at.key("delivery"), self.faults);
        let amount = self.load(input.amount, Range::AMOUNT, at.key("amount"));
        Some(Shipment { pickup: pickup?, delivery: delivery?, amount })
    }

    fn check_shipped_tasks(
        &mut self,
        shipments: &[Option<Shipment>],
        tasks: &[Task],
        at: &Pointer,
    ) {
        let mut shipment_of = vec![None; tasks.len()];
        for (index, shipment) in shipments.iter().enumerate() {
            let Some(shipment) = shipment else { continue };
            for (field, task) in [("pickup", shipment.pickup), ("delivery", shipment.delivery)] {
                let first = *shipment_of[task].get_or_insert(index);
                let fault = if first != index {
                    format!("is already in {}", at.index(first))
                } else if tasks[task].takes_team() {
                    "has a team or helpers, so it cannot be in a shipment".to_owned()
                } else {
                    continue;
                };
                let detail = format!("{} {fault}", quoted(&tasks[task].id));
                self.faults.add(at.index(index).key(field), detail);
            }
        }
    }

    fn check_cycles(&mut self, arcs: &[(usize, usize)], pointers: &[Pointer], tasks: &[Task]) {
        if arcs.is_empty() {
            return;
        }
        for cycle in Ordering::new(tasks.len(), arcs).cycles {
            let names: Vec<_> = cycle.iter().map(|&arc| quoted(&tasks[arcs[arc].0].id)).collect();
            let detail = format!("closes a cycle: {} before {}", names.join(" before "), names[0]);
            self.faults.add(pointers[cycle[cycle.len() - 1]], detail);
        }
    }
}
