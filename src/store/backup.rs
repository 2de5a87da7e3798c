//! A consistent copy of a SQLite database that may be in use.

use std::fs::File;
use std::io::{Error, ErrorKind};
use std::path::{Path, PathBuf};

use sqlx::{AnyConnection, Connection};

use super::OpenError;
use super::connect::{sqlite_address, sqlite_file};

/// The copy gets its name only once it is whole and on disk, and never replaces a file.
pub(crate) async fn back_up(address: &str, copy: &Path) -> Result<(), OpenError> {
    let copy_error = |error| OpenError::File(copy.to_owned(), error);
    if copy.exists() {
        return Err(copy_error(Error::new(ErrorKind::AlreadyExists, "it exists already")));
    }
    let source = sqlite_file(address)?;
    source.metadata().map_err(|error| OpenError::File(source.clone(), error))?;

    sqlx::any::install_default_drivers();
    let mut connection = AnyConnection::connect(&sqlite_address(&source, "ro")).await?;
    let partial = PathBuf::from(format!("{}.partial", copy.display()));
    let file = File::create(&partial).map_err(copy_error)?;
    let vacuum = sqlx::query("VACUUM INTO $1").bind(partial.to_string_lossy().into_owned());
    if let Err(error) = vacuum.execute(&mut connection).await {
        std::fs::remove_file(&partial).map_err(copy_error)?;
        return Err(error.into());
    }
    file.sync_all().and_then(|()| std::fs::rename(&partial, copy)).map_err(copy_error)
}
