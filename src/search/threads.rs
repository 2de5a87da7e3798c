//! Runs one round of a search on several threads.

/// Applies `work` to every worker at once and returns when all are done.
///
/// Give each worker a fixed amount of work and exchange results between rounds: the run then
/// repeats exactly. The threads are scoped rather than rayon's, because a pool thread that waits
/// in a join may steal another job's whole run and miss its own deadline.
pub(crate) fn in_parallel<W: Send>(workers: &mut [W], work: impl Fn(&mut W) + Sync) {
    let Some((first, others)) = workers.split_first_mut() else {
        return;
    };
    if others.is_empty() {
        return work(first);
    }
    std::thread::scope(|scope| {
        for worker in others {
            scope.spawn(|| work(worker));
        }
        work(first);
    });
}
