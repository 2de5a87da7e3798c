//! Accepts connections. `axum::serve` would do, but it lets a slow client stay for ever.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio_io_timeout::TimeoutStream;

use super::{App, Service, router};

/// How long a refused client may go on sending. Closing at once would reset the connection, and
/// a client that writes its whole body before it reads would never see why.
const LINGER: Duration = Duration::from_secs(5);

/// Serves until the shutdown, and returns when the requests that were under way are answered.
pub(crate) async fn serve(listener: TcpListener, service: Service, serves_jobs: bool) {
    let app = Arc::new(service);
    let router = router(&app, serves_jobs);
    let capacity = app.limits.max_connections.get();
    let places = Arc::new(Semaphore::new(capacity as usize));
    loop {
        tokio::select! {
            Some((stream, place)) = accept(&listener, &places) => {
                let connection = converse(stream, router.clone(), app.clone());
                tokio::spawn(async move {
                    connection.await;
                    drop(place);
                });
            }
            () = app.shutdown.begun() => break,
        }
    }
    drop(listener);
    _ = places.acquire_many(capacity).await;
}

async fn accept(
    listener: &TcpListener,
    places: &Arc<Semaphore>,
) -> Option<(TcpStream, OwnedSemaphorePermit)> {
    let place = places.clone().acquire_owned().await.ok()?;
    loop {
        match listener.accept().await {
            Ok((stream, _)) => return Some((stream, place)),
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

async fn converse(mut stream: TcpStream, router: Router, app: App) {
    _ = stream.set_nodelay(true);
    let patience = app.limits.client_timeout();
    {
        let mut guarded = pin!(TimeoutStream::new(&mut stream));
        guarded.as_mut().set_write_timeout_pinned(Some(patience));
        let mut connection = pin!(
            http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(patience)
                .serve_connection(TokioIo::new(guarded), TowerToHyperService::new(router))
        );
        tokio::select! {
            result = connection.as_mut() => if result.is_err() { return },
            () = app.shutdown.begun() => {
                connection.as_mut().graceful_shutdown();
                _ = connection.await;
                return;
            }
        }
    }
    let mut sink = tokio::io::sink();
    _ = tokio::time::timeout(LINGER, tokio::io::copy(&mut stream, &mut sink)).await;
}
