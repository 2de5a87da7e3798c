//! Holds the solver to the routing rules, through the library's public face.

mod cases;
mod generate;
mod naive;
mod product;
mod properties;
mod property;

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
