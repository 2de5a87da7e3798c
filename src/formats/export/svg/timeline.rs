//! A row for each agent: a line while it travels, and a block while it waits, works or refills.

use super::{Canvas, MARGIN, WIDTH, colour};
use crate::formats::export::itinerary::Journey;

const ROW: f64 = 26.0;
/// The agents' names stand to the left of this.
const LEFT: f64 = 150.0;

pub(super) fn draw(canvas: &mut Canvas, journeys: &[Journey]) {
    let first = journeys.iter().map(|journey| journey.route.depart).reduce(f64::min).unwrap_or(0.0);
    let last = journeys.iter().map(|journey| journey.route.arrive).fold(first, f64::max);
    let span = if last > first { last - first } else { 1.0 };
    let x_of = |time: f64| LEFT + (WIDTH - MARGIN - LEFT) * (time - first) / span;
    for journey in journeys {
        canvas.height += ROW;
        let (y, colour, route) = (canvas.height, colour(journey), journey.route);
        canvas.label([LEFT - 10.0, y + 4.0], "end", &journey.agent.id);
        let mut bar = |from: f64, to: f64, thickness: f64, fill: &str, what: &str| {
            let (x, y, width) = (x_of(from), y - thickness / 2.0, (x_of(to) - x_of(from)).max(1.0));
            let attributes = format_args!(
                r#"x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{thickness}" fill="{fill}""#
            );
            canvas.shape("rect", attributes, &format!("{what}, {from:.1} to {to:.1}"));
        };
        bar(route.depart, route.arrive, 2.0, colour, &journey.agent.id);
        for halt in &journey.halts[1..journey.halts.len() - 1] {
            if halt.start > halt.arrival {
                bar(halt.arrival, halt.start, 8.0, "#ccc", "waiting");
            }
            let fill = if halt.task.is_some() { colour } else { "black" };
            bar(halt.start, halt.departure, 16.0, fill, halt.task.unwrap_or(halt.kind));
        }
    }
    canvas.height += ROW;
    let (step, decimals) = tick_step(span);
    let ticks = (0..=10).map(|tick| step * ((first / step).ceil() + f64::from(tick)));
    for time in ticks.take_while(|&time| time <= last) {
        canvas.label([x_of(time), canvas.height], "middle", &format!("{time:.decimals$}"));
    }
    canvas.height += ROW;
}

/// A round step that gives ten ticks at most, and the decimals that it needs.
fn tick_step(span: f64) -> (f64, usize) {
    let exponent = (span / 10.0).log10().floor();
    let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10_f64.powf(exponent));
    let step = steps.into_iter().find(|step| span / step <= 10.0).unwrap_or(span);
    (step, (-exponent).clamp(0.0, 9.0) as usize)
}
