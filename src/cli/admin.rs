//! The operator's commands beside `serve`: `key` and `backup`.

use std::path::PathBuf;

use super::{Failure, output};
use crate::api::ApiKey;
use crate::store;

#[derive(clap::Args)]
pub(super) struct Database {
    /// `sqlite://FILE` or `postgres://USER:PASSWORD@HOST/NAME`
    #[arg(long = "database", env = "SORTIE_DATABASE", hide_env_values = true)]
    #[arg(value_name = "URL", default_value = "sqlite://sortie.db")]
    pub address: String,
}

#[derive(clap::Args)]
pub(super) struct BackupArguments {
    /// The copy to make, which must not exist yet
    file: PathBuf,
    #[command(flatten)]
    database: Database,
}

#[derive(clap::Args)]
pub(super) struct KeyArguments {
    /// Whose key it is. Keys of one name see the same jobs
    name: String,
}

pub(super) fn back_up(arguments: &BackupArguments) -> Result<(), Failure> {
    let address = &arguments.database.address;
    if address.starts_with("postgres") {
        return Err(Failure::usage("this copies SQLite databases; use pg_dump for PostgreSQL"));
    }
    block_on(async { store::back_up(address, &arguments.file).await.map_err(Failure::system) })
}

pub(super) fn make_key(arguments: &KeyArguments) -> Result<(), Failure> {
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

pub(super) fn block_on(work: impl Future<Output = Result<(), Failure>>) -> Result<(), Failure> {
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .max_blocking_threads(64)
        .enable_all()
        .build()
        .map_err(Failure::system)?;
    let outcome = runtime.block_on(work);
    // A large body that is still being read must not outlast the grace period.
    runtime.shutdown_background();
    outcome
}
