//! Each method's mean gap over time, as SVG.
//!
//! Time is on a logarithmic scale. So is the gap, except near zero, where it must be able to go.

use super::report::{Results, mean};
use super::runs::Finished;
use crate::formats::export::{COLOURS, escaped};

const WIDTH: f64 = 800.0;
/// The edges of the plot itself. The legend is below it.
const LEFT: f64 = 70.0;
const RIGHT: f64 = WIDTH - 30.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 400.0;
const LINE_HEIGHT: f64 = 20.0;
const LABEL_WIDTH: f64 = 50.0;

const SAMPLES: u32 = 350;
/// Gaps below this, in percent, are on an even scale.
const SMALL_GAP: f64 = 0.05;
const EARLIEST: f64 = 1e-4;

/// Both ends are logarithms. It begins at a power of ten, and ends with the longest run.
struct TimeAxis {
    first: i32,
    last: f64,
}

/// Both ends are warped.
struct GapAxis {
    low: f64,
    high: f64,
}

pub(super) fn draw(results: &Results) -> String {
    let time = TimeAxis::spanning(&results.runs);
    let curves = Vec::from_iter(
        (0..results.contenders.len()).map(|contender| curve(results, contender, &time)),
    );
    let gap = GapAxis::spanning(curves.iter().flatten().map(|&(_, gap)| gap));

    let mut parts = vec![text(LEFT, TOP - 16.0, "start", "Mean gap to the best value")];
    for (x, seconds) in time.ticks() {
        parts.push(line([x, TOP], [x, BOTTOM], "stroke=\"#ddd\""));
        parts.push(text(x, BOTTOM + 18.0, "middle", &format!("{seconds} s")));
    }
    for (tick, label) in gap.ticks() {
        let y = gap.y(tick);
        parts.push(line(
            [LEFT, y],
            [RIGHT, y],
            if tick == 0.0 { "stroke=\"#777\"" } else { "stroke=\"#ddd\"" },
        ));
        parts.push(text(LEFT - 8.0, y + 4.0, "end", &format!("{label}%")));
    }
    let mut y = BOTTOM + 30.0;
    for (index, (curve, contender)) in curves.iter().zip(results.contenders).enumerate() {
        let dashes = if index < COLOURS.len() { "none" } else { "6 4" };
        let stroke = format!(
            "stroke=\"{}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\"",
            COLOURS[index % COLOURS.len()]
        );
        let points =
            Vec::from_iter(curve.iter().map(|&(x, mean)| format!("{x:.1},{:.1}", gap.y(mean))));
        parts.push(format!("<polyline points=\"{}\" fill=\"none\" {stroke}/>", points.join(" ")));
        y += LINE_HEIGHT;
        parts.push(line([LEFT, y - 4.0], [LEFT + 24.0, y - 4.0], &stroke));
        parts.push(text(LEFT + 32.0, y, "start", &contender.label));
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n</svg>\n",
        y + LINE_HEIGHT,
        parts.join("\n")
    )
}

/// Pairs of x and mean gap, from the time when each run that did not fail has a value.
fn curve(results: &Results, contender: usize, time: &TimeAxis) -> Vec<(f64, f64)> {
    let runs = Vec::from_iter(
        results.runs.iter().filter(|run| run.contender == contender && run.value().is_some()),
    );
    let point = |sample: u32| {
        let power = f64::from(time.first) + time.decades() * f64::from(sample) / f64::from(SAMPLES);
        let now = if sample < SAMPLES { 10_f64.powf(power) } else { f64::INFINITY };
        let gap_now = |run: &&Finished| {
            let found = run.history.partition_point(|&(seconds, _)| seconds <= now);
            Some(results.gap(run, run.history[..found].last()?.1))
        };
        let gaps = runs.iter().map(gap_now).collect::<Option<Vec<_>>>()?;
        Some((time.x(power), mean(gaps.into_iter())?))
    };
    (0..=SAMPLES).filter_map(point).collect()
}

impl TimeAxis {
    fn spanning(runs: &[Finished]) -> Self {
        let latest = runs.iter().map(|run| run.seconds).fold(EARLIEST, f64::max);
        let earliest = runs
            .iter()
            .filter_map(|run| run.history.first())
            .map(|found| found.0)
            .fold(latest, f64::min);
        let first = earliest.max(EARLIEST).log10().floor() as i32;
        Self { first, last: latest.log10().max(f64::from(first + 1)) }
    }

    fn decades(&self) -> f64 {
        self.last - f64::from(self.first)
    }

    /// The x and the label of each power of ten, and of the end unless one of those is too near.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let highest = self.last.floor() as i32;
        let end = format!("{:.*}", (1 - highest).max(0) as usize, 10_f64.powf(self.last));
        let has_room = RIGHT - self.x(highest.into()) > LABEL_WIDTH;
        let powers =
            (self.first..=highest).map(|power| (self.x(power.into()), power_of_ten(power)));
        powers.chain(has_room.then_some((RIGHT, end)))
    }

    fn x(&self, power: f64) -> f64 {
        LEFT + (RIGHT - LEFT) * (power - f64::from(self.first)) / self.decades()
    }
}

impl GapAxis {
    fn spanning(gaps: impl Iterator<Item = f64>) -> Self {
        let (low, high) =
            gaps.fold((0.0_f64, 1.0_f64), |(low, high), gap| (low.min(gap), high.max(gap)));
        Self { low: warp(low), high: warp(10_f64.powi(high.log10().ceil() as i32)) }
    }

    fn y(&self, gap: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * (warp(gap) - self.low) / (self.high - self.low)
    }

    /// Zero, and the powers of ten on each side of it that are in range.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let both_sides = |power| {
            [
                (10_f64.powi(power), power_of_ten(power)),
                (-10_f64.powi(power), format!("-{}", power_of_ten(power))),
            ]
        };
        let ticks = (-1..=6).flat_map(both_sides).chain([(0.0, "0".to_owned())]);
        ticks.filter(|(tick, _)| (self.low..=self.high).contains(&warp(*tick)))
    }
}

fn warp(gap: f64) -> f64 {
    (gap / SMALL_GAP).asinh()
}

fn power_of_ten(power: i32) -> String {
    format!("{:.*}", power.min(0).unsigned_abs() as usize, 10_f64.powi(power))
}

fn line([x1, y1]: [f64; 2], [x2, y2]: [f64; 2], stroke: &str) -> String {
    format!("<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\" {stroke}/>")
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>", escaped(words))
}
