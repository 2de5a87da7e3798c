//! The row or the feature that each part of a problem came from, so that a fault can name it.

use std::collections::HashMap;

use crate::problem::enclosing;
use crate::wire::Refusal;

/// By pointers into the problem, such as `/tasks/3`.
#[derive(Debug, Default)]
pub(crate) struct Provenance(HashMap<String, String>);

impl Provenance {
    pub(super) fn record(&mut self, list: &str, position: usize, source: String) {
        self.0.insert(format!("/{list}/{position}"), source);
    }

    /// A sheet's author has never seen the JSON that the faults point into.
    pub fn explain(&self, mut refusal: Refusal) -> Refusal {
        if let Refusal::Invalid(faults) = &mut refusal {
            for fault in faults {
                if let Some(source) = self.source_of(&fault.pointer) {
                    fault.detail = format!("{} ({source})", fault.detail);
                }
            }
        }
        refusal
    }

    fn source_of(&self, pointer: &str) -> Option<&String> {
        let pointer = pointer.strip_prefix("/problem").unwrap_or(pointer);
        enclosing(pointer).find_map(|outer| self.0.get(outer))
    }
}
