//! `sortie key`

use super::{Failure, output};
use crate::api::ApiKey;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Whose key it is. Keys of one name see the same jobs
    name: String,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (key, secret) = ApiKey::generate(&arguments.name).map_err(Failure::usage)?;
    output::print(|out| {
        writeln!(
            out,
            "# For the client, to send as `Authorization: Bearer KEY`. Shown only once."
        )?;
        writeln!(out, "KEY={secret}")?;
        writeln!(out, "# For the server. Put commas between several.")?;
        writeln!(out, "SORTIE_API_KEYS={key}")
    })
}
