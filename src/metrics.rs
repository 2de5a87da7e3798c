//! What a node counts and times, for Prometheus.

use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

type Labels = Vec<(&'static str, String)>;

pub(crate) struct Metrics {
    registry: Registry,
    pub queued: Gauge,
    pub running: Gauge,
    pub queue_wait: Histogram,
    pub solve_time: Histogram,
    outcomes: Family<Labels, Counter>,
    requests: Family<Labels, Histogram>,
}

/// From half a millisecond to a little over two hours.
fn durations() -> Histogram {
    Histogram::new(exponential_buckets(0.0005, 4.0, 13))
}

impl Metrics {
    pub fn new() -> Self {
        let (queued, running) = (Gauge::default(), Gauge::default());
        let (queue_wait, solve_time) = (durations(), durations());
        let outcomes = Family::default();
        let requests = Family::new_with_constructor(durations as fn() -> Histogram);

        let mut registry = Registry::with_prefix("sortie");
        registry.register("jobs_queued", "Jobs that wait, on all nodes", queued.clone());
        registry.register("jobs_running", "Jobs being solved, on all nodes", running.clone());
        registry.register("queue_wait_seconds", "From submission to start", queue_wait.clone());
        registry.register("solve_seconds", "Time that ended jobs used", solve_time.clone());
        registry.register("jobs_ended", "Jobs that ended here, by status", outcomes.clone());
        registry.register("http_request_seconds", "Until the reply's headers", requests.clone());
        Self { registry, queued, running, queue_wait, solve_time, outcomes, requests }
    }

    pub fn count_outcome(&self, status: &str) {
        self.outcomes.get_or_create(&vec![("status", status.to_owned())]).inc();
    }

    /// The route is a pattern, never a path, so that clients cannot make up new series.
    pub fn time_request(&self, method: &str, route: &str, status: u16, spent: Duration) {
        let labels = vec![
            ("method", method.to_owned()),
            ("route", route.to_owned()),
            ("status", status.to_string()),
        ];
        self.requests.get_or_create(&labels).observe(spent.as_secs_f64());
    }

    /// In the OpenMetrics text format.
    pub fn to_text(&self) -> Result<String, std::fmt::Error> {
        let mut text = String::new();
        prometheus_client::encoding::text::encode(&mut text, &self.registry)?;
        Ok(text)
    }
}
