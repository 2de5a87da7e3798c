//! `sortie serve`: puts a node together, runs it, and stops it in good order.

mod arguments;
mod process;

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::{TcpListener, TcpSocket};
use tokio::task::JoinSet;

pub(super) use arguments::{Arguments, Database};

use super::Failure;
use super::runtime::block_on;
use crate::api::{self, Access, Service};
use crate::metrics::Metrics;
use crate::solvers::all_cores;
use crate::store::Store;
use crate::worker::{self, Handover, Shutdown, Worker, WorkerSettings};
use arguments::Role;

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let access = arguments.access()?;
    process::start_log(arguments)?;
    process::prepare_resources();
    block_on(run_node(arguments, access))
}

async fn run_node(arguments: &Arguments, access: Access) -> Result<(), Failure> {
    let Arguments { bind, role, limits, retention, .. } = *arguments;
    let listener = listen(bind)
        .map_err(|error| Failure::system(format!("cannot listen on {bind}: {error}")))?;
    let address = listener.local_addr().map_err(Failure::system)?;
    let store = Store::open(&arguments.database.address).await.map_err(Failure::system)?;
    let stop_signal = process::stop_signal().map_err(Failure::system)?;
    let (metrics, shutdown) = (Arc::new(Metrics::new()), Shutdown::new());

    let mut parts = JoinSet::new();
    let handover = if role == Role::Api {
        Handover::default()
    } else {
        let threads = arguments.workers.map_or_else(all_cores, |count| count.get().into());
        let lease = Duration::from_secs(arguments.lease_seconds.get().into());
        let settings = WorkerSettings { threads, lease, max_job_time: limits.max_job_time() };
        let worker = Worker::new(store.clone(), settings, metrics.clone(), shutdown.clone());
        let (handover, work) = worker.map_err(Failure::system)?.start();
        parts.spawn(work);
        handover
    };
    parts.spawn(worker::keep_up(store.clone(), retention, shutdown.clone()));
    let tiles = arguments.tiles.clone();
    let service =
        Service::new(store.clone(), handover, access, limits, tiles, metrics, shutdown.clone());
    parts.spawn(api::serve(listener, service, role != Role::Worker));
    tracing::info!(?role, "listening on http://{address}");

    // No part ends by itself. A node that went on without one would only look healthy.
    let outcome = tokio::select! {
        () = stop_signal => Ok(()),
        _ = parts.join_next() => Err(Failure::system("a part of the server hit a bug")),
    };
    tracing::info!("shutting down");
    shutdown.begin();
    let grace = Duration::from_secs(arguments.grace_seconds.into());
    let orderly = tokio::time::timeout(grace, async {
        while parts.join_next().await.is_some() {}
        store.close().await;
    });
    if orderly.await.is_err() {
        tracing::warn!("the grace period is over; unfinished jobs will go on from their last save");
    }
    outcome
}

/// With a longer backlog than the default, for clients that connect in bursts.
fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(4096)
}
