//! How a command can fail, each way with its own exit code.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use super::output;

pub(super) const EXIT_CODES: &str = "\
Exit codes:
    0  done, even if some tasks could not be fitted in
    1  a file, port or database could not be used
    2  the arguments are wrong
    3  the problem or plan was refused, or an option that shapes it
    4  no plan keeps the rules, or the given one breaks some
  130  interrupted with no plan to print";

pub(super) const INTERRUPTED: u8 = 130;

#[derive(Debug)]
pub(crate) struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    pub fn system(message: impl Display) -> Self {
        Self::new(1, message)
    }

    pub fn unwritable(path: &Path, error: io::Error) -> Self {
        Self::system(format!("cannot write {}: {error}", path.display()))
    }

    pub fn usage(message: impl Display) -> Self {
        Self::new(2, message)
    }

    pub fn refused(message: impl Display) -> Self {
        Self::new(3, message)
    }

    pub fn infeasible(message: impl Display) -> Self {
        Self::new(4, message)
    }

    pub fn interrupted() -> Self {
        Self::new(INTERRUPTED, "interrupted before the first plan")
    }

    fn new(code: u8, message: impl Display) -> Self {
        Self { code, message: message.to_string() }
    }

    pub(super) fn report(self) -> ExitCode {
        output::tell("error", &self.message);
        ExitCode::from(self.code)
    }
}
