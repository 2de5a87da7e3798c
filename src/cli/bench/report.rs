//! The figures that the papers report, as a table, and the runs behind them as CSV.

use std::io::{self, Write};

use super::best::Best;
use super::contender::Contender;
use super::instance::Instance;
use super::runs::Finished;
use crate::cli::output::printable;
use crate::cli::summary::figure;
use crate::formats::export::as_text;

const HEADINGS: [&str; 10] = [
    "problem",
    "algorithm",
    "best",
    "mean",
    "gap %",
    "within 1%",
    "at best",
    "failed",
    "found s",
    "time s",
];
/// The rest hold figures, and are set flush right.
const TEXT_COLUMNS: usize = 2;

type Line = [String; HEADINGS.len()];

pub(super) struct Results<'a> {
    instances: &'a [Instance],
    pub contenders: &'a [Contender],
    pub runs: Vec<Finished>,
    /// For each instance: the value that was given, or else the best of its runs.
    best: Vec<Option<Best>>,
}

impl<'a> Results<'a> {
    pub fn new(
        instances: &'a [Instance],
        contenders: &'a [Contender],
        runs: Vec<Finished>,
    ) -> Self {
        let best_of = |(index, instance): (usize, &Instance)| {
            let values =
                runs.iter().filter(|run| run.instance == index).filter_map(Finished::value);
            let best_found =
                || values.min_by(|&one, &other| instance.shortfall(one, other).total_cmp(&0.0));
            instance.best.or_else(|| best_found().map(Best::exactly))
        };
        let best = instances.iter().enumerate().map(best_of).collect();
        Self { instances, contenders, runs, best }
    }

    /// In percent, and negative for a value that beats the best. A best of 0 counts as 1 here.
    pub fn gap(&self, run: &Finished, value: f64) -> f64 {
        let Some(best) = self.best[run.instance] else { return 0.0 };
        let shortfall = self.instances[run.instance].shortfall(value, best.value);
        let scale = if best.value == 0.0 { 1.0 } else { best.value.abs() };
        if shortfall.abs() <= best.rounding { 0.0 } else { 100.0 * shortfall / scale }
    }

    /// A line for each problem and method, and then one for each method over all problems.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = vec![HEADINGS.map(str::to_owned)];
        for runs in self.runs.chunk_by(|one, other| {
            (one.instance, one.contender) == (other.instance, other.contender)
        }) {
            lines.push(self.line(Some(runs[0].instance), runs[0].contender, &Vec::from_iter(runs)));
        }
        if self.instances.len() > 1 {
            lines.push(Line::default());
            for contender in 0..self.contenders.len() {
                lines.push(self.line(
                    None,
                    contender,
                    &Vec::from_iter(self.runs.iter().filter(|run| run.contender == contender)),
                ));
            }
        }
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let widths = Vec::from_iter((0..HEADINGS.len()).map(width));
        for line in &lines {
            let cells = line.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
                if column < TEXT_COLUMNS {
                    format!("{cell:width$}")
                } else {
                    format!("{cell:>width$}")
                }
            });
            writeln!(out, "{}", Vec::from_iter(cells).join("  ").trim_end())?;
        }
        Ok(())
    }

    fn line(&self, instance: Option<usize>, contender: usize, runs: &[&Finished]) -> Line {
        let gaps = Vec::from_iter(runs.iter().filter_map(|run| Some(self.gap(run, run.value()?))));
        let within = |limit: f64| {
            format!("{}/{}", gaps.iter().filter(|&&gap| gap <= limit).count(), runs.len())
        };
        let mean_of =
            |figure: fn(&Finished) -> Option<f64>| mean(runs.iter().filter_map(|run| figure(run)));
        let short = |number: Option<f64>| number.map_or("-".to_owned(), figure);
        let fixed =
            |number: Option<f64>| number.map_or("-".to_owned(), |number| format!("{number:.3}"));
        [
            instance.map_or("all".to_owned(), |index| printable(&self.instances[index].name)),
            printable(&self.contenders[contender].label),
            short(instance.and_then(|index| self.best[index]).map(|best| best.value)),
            short(instance.and(mean_of(Finished::value))),
            fixed(mean(gaps.iter().copied())),
            within(1.0),
            within(0.0),
            (runs.len() - gaps.len()).to_string(),
            fixed(mean_of(Finished::seconds_to_best)),
            fixed(mean_of(|run| Some(run.seconds))),
        ]
    }

    pub fn csv(&self) -> io::Result<Vec<u8>> {
        let mut table = csv::Writer::from_writer(Vec::new());
        table.write_record([
            "problem",
            "algorithm",
            "seed",
            "best",
            "value",
            "gap_percent",
            "seconds_to_value",
            "seconds",
            "iterations",
            "stop_reason",
        ])?;
        for run in &self.runs {
            table.serialize((
                as_text(&self.instances[run.instance].name),
                as_text(&self.contenders[run.contender].label),
                run.seed,
                self.best[run.instance].map(|best| best.value),
                run.value(),
                run.value().map(|value| self.gap(run, value)),
                run.seconds_to_best(),
                run.seconds,
                run.iterations,
                run.reason.name(),
            ))?;
        }
        table.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

/// Nothing if there are no numbers.
pub(super) fn mean(numbers: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = numbers.fold((0.0, 0.0), |(sum, count), number| (sum + number, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
