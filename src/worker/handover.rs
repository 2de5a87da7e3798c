//! Passes a job that a node has just read to that node's own worker, so that reading it again
//! does not use up its seconds. This is only a short cut: the job is on disk all the same.

use tokio::sync::mpsc;

use crate::store::Claim;
use crate::wire::JobRequest;

type Parcel = (String, Box<JobRequest>);

/// The end that takes jobs in. The default leads to no worker.
#[derive(Clone, Default)]
pub(crate) struct Handover(Option<mpsc::Sender<Parcel>>);

/// The worker's end. It holds one job at most, and only until the worker's next look at the queue.
pub(super) struct Inbox(mpsc::Receiver<Parcel>);

pub(super) fn channel() -> (Handover, Inbox) {
    let (sender, receiver) = mpsc::channel(1);
    (Handover(Some(sender)), Inbox(receiver))
}

impl Handover {
    pub fn offer(&self, job_id: &str, job: Box<JobRequest>) {
        match self.0.as_ref().and_then(|sender| sender.try_reserve().ok()) {
            Some(place) => place.send((job_id.to_owned(), job)),
            None => discard(job),
        }
    }
}

impl Inbox {
    /// Empties the inbox, and gives its job if this claim is the first attempt at it.
    pub fn take(&mut self, claim: Option<&Claim>) -> Option<Box<JobRequest>> {
        let (id, job) = self.0.try_recv().ok()?;
        if claim.is_some_and(|claim| claim.lease.job_id == id && claim.lease.epoch == 1) {
            return Some(job);
        }
        discard(job);
        None
    }
}

/// Freeing a large problem takes too long for a thread that answers requests.
fn discard(job: Box<JobRequest>) {
    tokio::task::spawn_blocking(move || drop(job));
}
