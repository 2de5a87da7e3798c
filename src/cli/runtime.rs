//! The async runtime of the commands that use a database.

use super::Failure;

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
