//! Holds the solver to the routing rules, through the library's public face and the service.

mod edges;
mod fleets;
mod generate;
mod naive;
mod product;
mod properties;
#[cfg(feature = "server")]
mod replans;
mod runner;
#[cfg(feature = "server")]
#[path = "../service/support/mod.rs"]
#[expect(dead_code, unused_imports, reason = "the service's own suite uses the rest")]
mod support;

/// Like `assert!`, but returns the message, so that a failing problem can be cut down.
macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
use ensure;
