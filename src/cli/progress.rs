//! One live line on standard error, where that is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

use super::summary;
use crate::solvers::Snapshot;

/// The line is wiped when this is dropped.
pub(super) struct Progress(ProgressBar);

impl Progress {
    pub fn show(time_limit: Option<f64>) -> Self {
        let bar = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            let limit = time_limit.map(|limit| format!(" of {limit}")).unwrap_or_default();
            let clock = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
                let _ = write!(out, "{:.1}{limit} s", state.elapsed().as_secs_f64());
            };
            let style = ProgressStyle::with_template("{spinner} {clock}  {wide_msg}");
            bar.set_style(style.expect("the template is fixed").with_key("clock", clock));
            bar.set_message("looking for a first plan");
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self(bar)
    }

    pub fn improved(&self, best: &Snapshot) {
        if !self.0.is_hidden() {
            let score = summary::score(&best.score.into());
            self.0.set_message(format!("{score} (at {:.1} s; Ctrl-C keeps it)", best.seconds));
        }
    }
}
