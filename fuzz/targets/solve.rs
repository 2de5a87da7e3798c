//! Whatever passes validation is solved without a panic or a hang, and the solution breaks no rule.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use serde_json::{Map, Value, json};
use sortie::{Cancel, Job};

fuzz_target!(|text: &[u8]| -> Corpus {
    let Ok(mut request) = serde_json::from_slice::<Map<String, Value>>(text) else {
        return Corpus::Reject;
    };
    request.insert("stop".into(), json!({"iterations": 20, "seconds": 1}));
    if let Ok(job) = Job::read(Value::from(request).to_string())
        && let Ok(solution) = job.solve(&Cancel::default())
    {
        let evaluation: Value = job.evaluate(&solution).unwrap().parse().unwrap();
        assert_eq!(evaluation["violations"], json!([]), "{solution}");
    }
    Corpus::Keep
});
