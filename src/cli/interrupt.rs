//! What Ctrl-C does to a search.

use super::{Failure, failure};
use crate::search::Cancel;

/// The first Ctrl-C ends the search, and a second the process.
pub(super) fn cancel_on_interrupt() -> Result<Cancel, Failure> {
    let cancel = Cancel::default();
    let switch = cancel.clone();
    let on_interrupt = move || {
        if switch.is_cancelled() {
            std::process::exit(failure::INTERRUPTED.into());
        }
        switch.cancel();
    };
    ctrlc::set_handler(on_interrupt).map_err(Failure::system)?;
    Ok(cancel)
}
