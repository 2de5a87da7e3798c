//! No file makes a reader panic or hang. The seeds decide which reader a run explores.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| sortie::fuzzing::read(input));
