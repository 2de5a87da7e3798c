//! Solomon's files of routing with time windows.

use super::distances::Network;
use super::draft::{self, Draft};
use super::options::Rounding;
use super::text::{Line, Text};
use super::{FormatError, ReadOptions};
use crate::problem::input::{TaskInput, WindowInput};

const COLUMNS: [&str; 7] =
    ["customer", "x", "y", "demand", "ready time", "due date", "service time"];

struct Customer {
    point: [f64; 3],
    demand: f64,
    window: WindowInput,
    service: f64,
}

pub(super) fn recognises(text: Text) -> bool {
    text.lines().take(3).any(|line| line.is("VEHICLE"))
}

pub(super) fn read(text: Text, options: &ReadOptions) -> Result<Draft, FormatError> {
    let name = text.lines().next().filter(|line| !line.is("VEHICLE"));
    let body = text.content().skip_while(|line| !line.is("VEHICLE"));
    let mut lines = body.skip_while(|line| !line.begins_with_number());
    let fleet = lines.next().ok_or_else(|| text.ends_early("before the number of vehicles"))?;
    let [vehicles, capacity] = fleet.columns(["number of vehicles", "capacity"])?;
    let rows = lines.skip_while(|line| !line.begins_with_number());
    let customers = rows.enumerate().map(customer).collect::<Result<Vec<_>, _>>()?;
    let depot = customers.first().ok_or_else(|| text.ends_early("before its customers"))?;

    let points: Vec<_> = customers.iter().map(|customer| customer.point).collect();
    let Network { travel, places, formula } =
        Network::straight(&points, options.rounding.unwrap_or(Rounding::Tenths))?;
    let agent = draft::vehicle(places[0], capacity.amount("the capacity")?, &depot.window);
    let tasks = customers.iter().enumerate().skip(1).map(|(node, customer)| TaskInput {
        duration: Some(customer.service),
        window: Some(customer.window.clone()),
        delivery: Some(vec![customer.demand]),
        ..draft::task(node + 1, places[node])
    });
    let vehicles = vehicles.count("the number of vehicles")?;
    let routing = draft::routing(travel, &agent, vehicles, tasks, options)?;
    let draft = Draft::routing(routing, formula, name.map(|line| line.text));
    Ok(Draft { note: doubt_about_size(customers.len() - 1), ..draft })
}

/// The format states no size and has no last line, so only an odd count can show a cut.
fn doubt_about_size(customers: usize) -> Option<String> {
    (customers == 0 || !customers.is_multiple_of(25)).then(|| {
        format!(
            "the file ends after customer {customers}, while published ones have 25, 50, 100 or \
             more; was it cut short?"
        )
    })
}

fn customer((expected, line): (usize, Line)) -> Result<Customer, FormatError> {
    let [number, x, y, demand, ready, due, service] = line.columns(COLUMNS)?;
    number.check_turn("customer", expected)?;
    Ok(Customer {
        point: [x.number()?, y.number()?, 0.0],
        demand: demand.amount("a demand")?,
        window: draft::window(ready, due)?,
        service: service.amount("a service time")?,
    })
}
