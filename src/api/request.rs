//! A JSON request that holds a problem or names a stored one.

use super::extract::as_id;
use super::upload::Upload;
use super::{Result, Service};
use crate::wire;

pub(super) struct JsonRequest {
    pub text: String,
    instance_id: Option<String>,
    /// Keeps the text counted against the memory for bodies.
    _upload: Upload,
}

pub(super) struct StoredProblem {
    pub id: String,
    pub json: String,
}

impl JsonRequest {
    /// Reads the whole body, so call it off the async threads.
    pub fn new(mut upload: Upload) -> Result<Self> {
        let text = upload.json()?.into_owned();
        upload.bytes = Vec::new();
        Ok(Self { instance_id: wire::instance_id(text.as_bytes()), text, _upload: upload })
    }

    /// An id that names nothing is left for the reader, which lists it among the other faults.
    pub async fn stored_problem(
        &self,
        app: &Service,
        owner: &str,
    ) -> Result<Option<StoredProblem>> {
        let Some(id) = self.instance_id.as_deref().and_then(as_id) else { return Ok(None) };
        let json = app.store.instance(owner, &id).await?.and_then(|instance| instance.problem);
        Ok(json.map(|json| StoredProblem { id, json }))
    }
}
