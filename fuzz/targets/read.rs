//! No file makes a reader panic or hang. The seeds decide which reader a run explores.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(json) = sortie::convert(file) {
        _ = sortie::Job::read(json);
    }
});
