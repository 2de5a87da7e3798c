//! Opens a database, brings its schema up to date, and finds out whether this node is alone on it.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::migrate::{MigrateError, Migrator};
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{AnyConnection, AnyPool, Connection, Executor};
use tokio::sync::mpsc;

use super::{Dialect, Store, upkeep};

static MIGRATIONS: Migrator = sqlx::migrate!();

const SQLITE_SETTINGS: &str = "PRAGMA busy_timeout = 2000; PRAGMA synchronous = FULL; \
    PRAGMA foreign_keys = ON; PRAGMA wal_autocheckpoint = 8192; PRAGMA journal_size_limit = 67108864";

/// The timeouts keep a node that freezes inside a transaction from holding up the others.
/// The shared lock is this node's presence, and its key is "sortie" in ASCII.
const POSTGRES_SETTINGS: &str = "SET idle_in_transaction_session_timeout = '5s'; \
    SET lock_timeout = '10s'; SELECT pg_advisory_lock_shared(126922498795877)";
const IS_ALONE_ON_POSTGRES: &str = "(SELECT pg_try_advisory_xact_lock(126922498795877))";

/// None of these repeats the address, which may hold a password.
#[derive(Debug, thiserror::Error)]
pub(crate) enum OpenError {
    #[error("the database's address must be sqlite://FILE or postgres://USER@HOST/NAME")]
    Address,
    #[error(
        "the database was written by a newer release of Sortie (schema version {0}) and has been \
         left as it is; run that release or restore a backup"
    )]
    Newer(i64),
    #[error("cannot use {path}: {1}", path = .0.display())]
    File(PathBuf, std::io::Error),
    #[error("cannot open the database: {0}")]
    Database(#[from] sqlx::Error),
}

impl From<MigrateError> for OpenError {
    fn from(error: MigrateError) -> Self {
        match error {
            MigrateError::VersionMissing(version) => Self::Newer(version),
            other => Self::Database(other.into()),
        }
    }
}

impl Store {
    /// A node that finds itself alone takes back at once the jobs that are marked as running.
    pub async fn open(address: &str) -> Result<Self, OpenError> {
        sqlx::any::install_default_drivers();
        if address.starts_with("postgres://") || address.starts_with("postgresql://") {
            Self::open_postgres(address).await
        } else {
            Self::open_sqlite(&sqlite_file(address)?).await
        }
    }

    async fn open_sqlite(file: &Path) -> Result<Self, OpenError> {
        let lock_path = PathBuf::from(format!("{}-lock", file.display()));
        let file_error = |error| OpenError::File(file.to_owned(), error);
        let presence = File::create(lock_path).map_err(file_error)?;
        let is_alone = presence.try_lock().is_ok();
        if !is_alone {
            // Waits while the first node migrates.
            presence.lock_shared().map_err(file_error)?;
        }

        let address = sqlite_address(file, "rwc");
        let mut connection = AnyConnection::connect(&address).await?;
        MIGRATIONS.run(&mut connection).await?;
        connection.execute("PRAGMA journal_mode = WAL").await?;
        if is_alone {
            upkeep::take_back(&mut connection, Dialect::Sqlite, "TRUE").await?;
            presence.unlock().and_then(|()| presence.lock_shared()).map_err(file_error)?;
        }
        connection.close().await?;

        let pool = |size| pool(&address, size, Dialect::Sqlite);
        let store = Self::start(Dialect::Sqlite, pool(4)?, pool(1)?, Some(presence));
        tokio::spawn(store.clone().keep_log_short());
        Ok(store)
    }

    async fn open_postgres(address: &str) -> Result<Self, OpenError> {
        let mut connection = AnyConnection::connect(address).await?;
        connection.execute("SET client_min_messages = warning").await?;
        // This holds an advisory lock, so nodes that start together take turns.
        MIGRATIONS.run(&mut connection).await?;
        upkeep::take_back(&mut connection, Dialect::Postgres, IS_ALONE_ON_POSTGRES).await?;
        connection.close().await?;

        let pool = || pool(address, 4, Dialect::Postgres);
        let store = Self::start(Dialect::Postgres, pool()?, pool()?, None);
        tokio::spawn(store.clone().relay_signals(address.to_owned()));
        Ok(store)
    }

    fn start(dialect: Dialect, readers: AnyPool, writers: AnyPool, presence: Option<File>) -> Self {
        let (submissions, requests) = mpsc::unbounded_channel();
        let (polls, questions) = mpsc::unbounded_channel();
        let store = Self {
            dialect,
            readers,
            writers,
            submissions,
            polls,
            signals: Arc::default(),
            last_failure: Arc::default(),
            _presence: presence.map(Arc::new),
        };
        tokio::spawn(store.clone().commit_submissions(requests));
        tokio::spawn(store.clone().answer_polls(questions));
        store
    }
}

fn pool(address: &str, size: u32, dialect: Dialect) -> sqlx::Result<AnyPool> {
    let (settings, patience) = match dialect {
        Dialect::Sqlite => (SQLITE_SETTINGS, 10),
        Dialect::Postgres => (POSTGRES_SETTINGS, 3),
    };
    AnyPoolOptions::new()
        .max_connections(size)
        .acquire_timeout(Duration::from_secs(patience))
        .test_before_acquire(dialect == Dialect::Postgres)
        .after_connect(move |connection, _| {
            Box::pin(async move { connection.execute(settings).await.map(drop) })
        })
        // On a full disk SQLite rolls back by itself, and the driver never learns of it.
        .after_release(|connection, _| Box::pin(async move { Ok(!connection.is_in_transaction()) }))
        .connect_lazy(address)
}

/// The file that a `sqlite:` address names. A database in memory could not keep a job safe.
pub(super) fn sqlite_file(address: &str) -> Result<PathBuf, OpenError> {
    if !address.starts_with("sqlite:") || address.contains(":memory:") {
        return Err(OpenError::Address);
    }
    let options: SqliteConnectOptions = address.parse()?;
    std::path::absolute(options.get_filename()).map_err(|_| OpenError::Address)
}

pub(super) fn sqlite_address(file: &Path, mode: &str) -> String {
    let path = file.to_string_lossy().replace('%', "%25").replace('?', "%3F").replace('#', "%23");
    format!("sqlite:{path}?mode={mode}")
}
