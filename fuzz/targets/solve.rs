//! Whatever passes validation is solved and replanned without a panic or a hang, and no solution
//! breaks a rule.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|input: &[u8]| -> Corpus {
    sortie::fuzzing::solve(input).map_or(Corpus::Reject, |()| Corpus::Keep)
});
