//! Who may call. With keys, whoever has one. Without, any program that reaches the port, but not
//! a web page from elsewhere that happens to be open in a browser there.

use std::net::IpAddr;
use std::time::Duration;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;
use tower_http::cors::{AllowHeaders, CorsLayer};

use super::keys::{ApiKey, identify};
use super::observe::REQUEST_ID;
use super::{ApiError, App, Result};

/// Owns whatever is stored while no keys are set up. A key of this name takes it over.
const DEFAULT_OWNER: &str = "default";

pub(crate) struct Access {
    pub keys: Vec<ApiKey>,
    /// The web origins that may call from a browser.
    pub origins: Vec<HeaderValue>,
    /// The domain names under which a server without keys answers.
    pub hosts: Vec<String>,
}

/// The name of the request's key.
#[derive(Clone)]
pub(super) struct Owner(pub String);

pub(super) async fn admit(
    State(app): State<App>,
    mut request: Request,
    next: Next,
) -> Result<Response> {
    let owner = app.access.owner(request.headers())?.to_owned();
    app.check_rate(&owner)?;
    request.extensions_mut().insert(Owner(owner));
    Ok(next.run(request).await)
}

impl Access {
    pub(super) fn cors(&self) -> Option<CorsLayer> {
        (!self.origins.is_empty()).then(|| {
            CorsLayer::new()
                .allow_origin(self.origins.clone())
                .allow_methods([Method::GET, Method::POST, Method::DELETE])
                .allow_headers(AllowHeaders::mirror_request())
                .expose_headers([header::LOCATION, header::RETRY_AFTER, REQUEST_ID])
                .max_age(Duration::from_secs(600))
        })
    }

    fn owner(&self, headers: &HeaderMap) -> Result<&str> {
        if self.keys.is_empty() {
            return self.refuse_other_sites(headers).map(|()| DEFAULT_OWNER);
        }
        let bearer = text(headers, "authorization")
            .and_then(|value| value.split_once(' '))
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
        let secret = bearer.map(|(_, secret)| secret).or(text(headers, "x-api-key"));
        secret.and_then(|secret| identify(&self.keys, secret.trim().as_bytes())).ok_or_else(|| {
            let detail = "send a valid API key as `Authorization: Bearer KEY`";
            ApiError::new(StatusCode::UNAUTHORIZED, "unauthorized", detail)
        })
    }

    fn refuse_other_sites(&self, headers: &HeaderMap) -> Result<()> {
        let forbidden = |code, detail| Err(ApiError::new(StatusCode::FORBIDDEN, code, detail));
        let host = text(headers, "host");
        // A page can have its own domain resolve to this machine, and then counts as our origin.
        if host.is_some_and(|host| !self.answers_to(host)) {
            let detail = "a server without API keys answers only to domains in --allow-hosts";
            return forbidden("forbidden_host", detail);
        }
        let is_foreign = headers.get(header::ORIGIN).is_some_and(|origin| {
            let address = origin.to_str().ok().and_then(|origin| origin.split_once("://"));
            let is_ours = address.is_some_and(|(_, address)| Some(address) == host);
            !is_ours && !self.origins.contains(origin)
        });
        if is_foreign {
            return forbidden("forbidden_origin", "this web origin is not in --allow-origins");
        }
        Ok(())
    }

    /// Addresses, and names that public DNS cannot give out, are always safe.
    fn answers_to(&self, host: &str) -> bool {
        let Ok(authority) = host.parse::<Authority>() else { return false };
        let name = authority.host().trim_matches(['[', ']']).to_ascii_lowercase();
        name.parse::<IpAddr>().is_ok()
            || !name.contains('.')
            || [".localhost", ".internal"].iter().any(|ending| name.ends_with(ending))
            || self.hosts.iter().any(|allowed| allowed.eq_ignore_ascii_case(&name))
    }
}

fn text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name).map(|value| value.to_str().unwrap_or_default())
}
