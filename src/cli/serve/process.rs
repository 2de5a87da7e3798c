//! What concerns the whole process: its resources, its signals and its log.

use std::io::{self, IsTerminal};

use tracing_subscriber::EnvFilter;

use super::arguments::{Arguments, LogFormat};
use crate::cli::Failure;

/// Call this before there is a second thread.
pub(super) fn prepare_resources() {
    // Each connection is an open file, and the usual soft limit is only 1024.
    _ = rlimit::increase_nofile_limit(1 << 16);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    return_large_blocks();
}

/// By default glibc keeps freed blocks of up to 32 MB for the thread that had them, and a large
/// solution passes through many threads. This cuts the peak for 100,000 tasks by two fifths.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
fn return_large_blocks() {
    // SAFETY: `mallopt` takes two plain integers, and no other thread is allocating yet.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 4 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 8 << 20);
    }
}

#[cfg(unix)]
pub(super) fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
pub(super) fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}

pub(super) fn start_log(arguments: &Arguments) -> Result<(), Failure> {
    let filter = EnvFilter::try_new(&arguments.log)
        .map_err(|error| Failure::usage(format!("--log: {error}")))?;
    let log = tracing_subscriber::fmt()
        .with_env_filter(filter)
        .with_writer(io::stderr)
        .with_ansi(io::stderr().is_terminal())
        // Complaining on standard error that it cannot be written to would panic.
        .log_internal_errors(false)
        .with_target(false);
    match arguments.log_format {
        LogFormat::Text => log.init(),
        LogFormat::Json => log.json().flatten_event(true).with_span_list(false).init(),
    }
    std::panic::set_hook(Box::new(|panic| tracing::error!(panic = panic.to_string(), "a bug")));
    Ok(())
}
