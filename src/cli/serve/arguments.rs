//! The flags of `sortie serve`, each of which also reads a `SORTIE_*` variable.

use std::net::{SocketAddr, ToSocketAddrs};
use std::num::NonZeroU16;
use std::time::Duration;

use axum::http::{HeaderValue, Uri};
use clap::ValueEnum;

use crate::api::{Access, Limits, MapTiles};
use crate::cli::Failure;

#[derive(clap::Args)]
pub(in crate::cli) struct Arguments {
    /// The address and port to listen on
    #[arg(long, env = "SORTIE_BIND", default_value = "127.0.0.1:8080", value_parser = address)]
    pub(super) bind: SocketAddr,
    #[command(flatten)]
    pub(super) database: Database,
    /// The number of solver threads [default: all cores]
    #[arg(long, env = "SORTIE_WORKERS", value_name = "N")]
    pub(super) workers: Option<NonZeroU16>,
    /// What this node does
    #[arg(long, env = "SORTIE_ROLE", default_value = "all")]
    pub(super) role: Role,
    /// How long a worker that has gone silent keeps its jobs
    #[arg(long, env = "SORTIE_LEASE_SECONDS", value_name = "N", default_value = "10")]
    pub(super) lease_seconds: NonZeroU16,
    /// How long a shutdown may take
    #[arg(long, env = "SORTIE_GRACE_SECONDS", value_name = "N", default_value_t = 8)]
    pub(super) grace_seconds: u16,
    /// Delete ended jobs and unused instances after so many days [default: never]
    #[arg(long = "retention-days", env = "SORTIE_RETENTION_DAYS")]
    #[arg(value_name = "DAYS", value_parser = days)]
    pub(super) retention: Option<Duration>,
    /// How to write the log, which goes to standard error
    #[arg(long, env = "SORTIE_LOG_FORMAT", value_name = "FORMAT", default_value = "text")]
    pub(super) log_format: LogFormat,
    /// What to log: a level, or a filter such as `sortie=debug`
    #[arg(long, env = "SORTIE_LOG", value_name = "FILTER", default_value = "error,sortie=info")]
    pub(super) log: String,
    #[command(flatten)]
    access: AccessArguments,
    #[command(flatten)]
    pub(super) limits: Limits,
    #[command(flatten)]
    pub(super) tiles: MapTiles,
}

#[derive(clap::Args)]
pub(in crate::cli) struct Database {
    /// `sqlite://FILE` or `postgres://USER:PASSWORD@HOST/NAME`
    #[arg(long = "database", env = "SORTIE_DATABASE", hide_env_values = true)]
    #[arg(value_name = "URL", default_value = "sqlite://sortie.db")]
    pub address: String,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Access")]
struct AccessArguments {
    /// The keys that may call, as `sortie key` prints them, with commas between
    #[arg(long, env = "SORTIE_API_KEYS", hide_env_values = true)]
    #[arg(value_name = "NAME:HASH", value_delimiter = ',')]
    api_keys: Vec<String>,
    /// Listen beyond this machine although there are no keys
    #[arg(long, env = "SORTIE_ALLOW_UNAUTHENTICATED")]
    #[arg(value_parser = clap::builder::BoolishValueParser::new())]
    allow_unauthenticated: bool,
    /// The web origins that may call from a browser (CORS)
    #[arg(long, env = "SORTIE_ALLOW_ORIGINS", value_name = "ORIGIN")]
    #[arg(value_delimiter = ',', value_parser = origin)]
    allow_origins: Vec<HeaderValue>,
    /// The domain names under which a server without keys answers
    #[arg(long, env = "SORTIE_ALLOW_HOSTS", value_name = "NAME", value_delimiter = ',')]
    allow_hosts: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(super) enum Role {
    /// Answer requests and solve
    All,
    /// Only answer requests
    Api,
    /// Only solve, and serve /healthz, /readyz and /metrics
    Worker,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum LogFormat {
    Text,
    Json,
}

impl Arguments {
    pub(super) fn access(&self) -> Result<Access, Failure> {
        let Self { bind, role, access: given, .. } = self;
        // Read here because clap would repeat a bad value, which could be a secret.
        // A variable that is set but empty, as Compose makes them, means no keys.
        let keys = given.api_keys.iter().filter(|key| !key.trim().is_empty());
        let keys: Vec<_> =
            keys.map(|key| key.parse()).collect::<Result<_, _>>().map_err(Failure::usage)?;
        let is_exposed = *role != Role::Worker && !bind.ip().to_canonical().is_loopback();
        if is_exposed && keys.is_empty() && !given.allow_unauthenticated {
            return Err(Failure::usage(format!(
                "other machines could reach {bind}, and no API key is set up; make one with \
                 `sortie key NAME` and pass it in --api-keys, or pass --allow-unauthenticated"
            )));
        }
        Ok(Access { keys, origins: given.allow_origins.clone(), hosts: given.allow_hosts.clone() })
    }
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let found = text.to_socket_addrs().ok().and_then(|all| all.min_by_key(SocketAddr::is_ipv6));
    found.ok_or("expected an address and a port, such as 127.0.0.1:8080")
}

fn days(text: &str) -> Result<Duration, &'static str> {
    let days = text.parse().ok().filter(|days: &f64| *days > 0.0 && *days <= 1e6);
    Ok(Duration::from_secs_f64(days.ok_or("expected a number of days above 0")? * 86_400.0))
}

fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    let text = text.trim().trim_end_matches('/').to_ascii_lowercase();
    let is_origin = text.parse().is_ok_and(|uri: Uri| uri.scheme().is_some() && uri.path() == "/");
    let value = HeaderValue::try_from(text).ok().filter(|_| is_origin);
    value.ok_or("expected an origin, such as https://app.example.com")
}
