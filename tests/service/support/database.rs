//! A database of its own for each test.

use std::path::PathBuf;

use sqlx::{AnyConnection, AssertSqlSafe, Connection, Executor};
use tempfile::TempDir;
use tokio::runtime::Runtime;

pub struct Database {
    pub address: String,
    pub folder: TempDir,
    /// The address of the server's own database, and the name of this one.
    postgres: Option<(String, String)>,
    runtime: Runtime,
}

impl Database {
    /// On whichever engine the suite is run for.
    pub fn new() -> Self {
        let mut database = Self::sqlite();
        if let Ok(server) = std::env::var("SORTIE_TEST_POSTGRES") {
            let name = format!("sortie_test_{}", uuid::Uuid::new_v4().simple());
            let admin = format!("{server}/postgres");
            database.execute_on(&admin, &format!("CREATE DATABASE {name}"));
            database.address = format!("{server}/{name}");
            database.postgres = Some((admin, name));
        }
        database
    }

    pub fn sqlite() -> Self {
        sqlx::any::install_default_drivers();
        let folder = tempfile::tempdir().unwrap();
        let address = format!("sqlite://{}", folder.path().join("jobs.db").display());
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        Self { address, folder, postgres: None, runtime }
    }

    pub fn file(&self) -> PathBuf {
        self.folder.path().join("jobs.db")
    }

    pub fn execute(&self, sql: &str) {
        self.execute_on(&self.address, sql);
    }

    pub fn count(&self, table: &str) -> i64 {
        self.runtime.block_on(async {
            let mut connection = AnyConnection::connect(&self.address).await.unwrap();
            let count = sqlx::query_scalar(AssertSqlSafe(format!("SELECT COUNT(*) FROM {table}")));
            count.fetch_one(&mut connection).await.unwrap()
        })
    }

    /// Meanwhile a SQLite file is locked, and PostgreSQL has dropped and refuses all connections.
    pub fn during_outage(&self, meanwhile: impl FnOnce()) {
        let Some((admin, name)) = &self.postgres else {
            let mut lock = self.runtime.block_on(AnyConnection::connect(&self.address)).unwrap();
            self.runtime.block_on(lock.execute("BEGIN IMMEDIATE")).unwrap();
            meanwhile();
            return self.runtime.block_on(lock.close()).unwrap();
        };
        self.execute_on(admin, &format!("ALTER DATABASE {name} ALLOW_CONNECTIONS false"));
        let sessions = format!("pg_stat_activity WHERE datname = '{name}'");
        self.execute_on(admin, &format!("SELECT pg_terminate_backend(pid) FROM {sessions}"));
        meanwhile();
        self.execute_on(admin, &format!("ALTER DATABASE {name} ALLOW_CONNECTIONS true"));
    }

    fn execute_on(&self, address: &str, sql: &str) {
        self.runtime.block_on(async {
            let mut connection = AnyConnection::connect(address).await.unwrap();
            connection.execute(AssertSqlSafe(sql)).await.unwrap();
            connection.close().await.unwrap();
        });
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        if let Some((admin, name)) = &self.postgres {
            self.execute_on(admin, &format!("DROP DATABASE {name} WITH (FORCE)"));
        }
    }
}
