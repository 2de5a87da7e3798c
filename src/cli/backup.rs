//! `sortie backup`

use std::path::PathBuf;

use super::Failure;
use super::runtime::block_on;
use super::serve::Database;
use crate::store;

#[derive(clap::Args)]
#[command(mut_arg("address", |flag| flag.help("The database to copy, as `sqlite://FILE`")))]
pub(super) struct Arguments {
    /// The copy to make, which must not exist yet
    file: PathBuf,
    #[command(flatten)]
    database: Database,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let address = &arguments.database.address;
    if address.starts_with("postgres") {
        return Err(Failure::usage("this copies SQLite databases; use pg_dump for PostgreSQL"));
    }
    block_on(async { store::back_up(address, &arguments.file).await.map_err(Failure::system) })
}
