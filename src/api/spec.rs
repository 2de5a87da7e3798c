//! The OpenAPI document: what the handlers declare, and what they all have in common.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use axum::http::header;
use axum::response::IntoResponse;
use serde_json::{Value, json};
use utoipa::OpenApi;
use utoipa::openapi::path::{Operation, ParameterBuilder, ParameterIn};
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{
    Content, ObjectBuilder, Ref, RefOr, Required, ResponseBuilder, Schema, Type,
};

use super::error::{PROBLEM_JSON, ProblemDetails};
use super::{ApiError, Result, operator_routes, product_routes};

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Sortie",
        description = "Plans tours, fleets, cooperative missions and quadratic assignments.\n\n\
            Replies may gain fields, and lists of names (statuses, reasons, stop types, error \
            codes) may gain members: ignore what you do not know. Requests are strict: an \
            unknown field is a fault. Every error is `application/problem+json` with a stable \
            `code`. Bodies may be sent and received with gzip.",
    ),
    tags(
        (name = "Jobs", description = "Solve problems, and follow the search."),
        (name = "Instances", description = "Store a problem once, from JSON or from a file."),
        (name = "Plans", description = "Judge a plan, and see which methods there are."),
        (name = "Operations", description = "For whoever runs the service. These need no key."),
    ),
    components(schemas(ProblemDetails))
)]
struct Outline;

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Database,
    Product,
    WithId,
    WithBody,
    Replan,
    WithBodyOrFormat,
}

/// Each error's status, name, meaning, and the operations that can give it.
const ERRORS: [(u16, &str, &str, Scope); 12] = [
    (400, "BadRequest", "The query, a header or the JSON cannot be read.", Scope::Product),
    (401, "Unauthorized", "The server wants an API key.", Scope::Product),
    (403, "Forbidden", "The request's origin or host is not allowed.", Scope::Product),
    (404, "NotFound", "There is no such thing for this key.", Scope::WithId),
    (408, "TooSlow", "The body arrived too slowly.", Scope::WithBody),
    (409, "NoPlan", "The job has no solution to start from.", Scope::Replan),
    (413, "TooLarge", "The body is over the limit.", Scope::WithBody),
    (415, "UnsupportedEncoding", "The body is compressed, but not by gzip.", Scope::WithBody),
    (422, "Refused", "The request has faults, or asks for too much.", Scope::WithBodyOrFormat),
    (429, "TooManyRequests", "A limit is reached. See `Retry-After`.", Scope::Product),
    (500, "InternalError", "The server hit a bug.", Scope::Product),
    (503, "Unavailable", "The database is unavailable. See `Retry-After`.", Scope::Database),
];

pub(super) async fn get_spec() -> Result<impl IntoResponse> {
    static YAML: LazyLock<Option<String>> = LazyLock::new(|| document().to_yaml().ok());
    let yaml = YAML.as_deref().ok_or_else(ApiError::internal)?;
    Ok(([(header::CONTENT_TYPE, "application/yaml")], yaml))
}

fn document() -> utoipa::openapi::OpenApi {
    let routes = product_routes().merge(operator_routes());
    let mut document = Outline::openapi().merge_from(routes.into_openapi());
    for (path, item) in &mut document.paths.paths {
        for operation in [&mut item.get, &mut item.post, &mut item.delete].into_iter().flatten() {
            complete(operation, path);
        }
    }
    let components = document.components.get_or_insert_default();
    for union in ["ProblemInput", "Solution"] {
        move_kinds_into_members(&mut components.schemas, union);
    }
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    components.add_security_scheme("api_key", bearer);
    for (_, name, meaning, _) in ERRORS {
        let body = Content::new(Some(Ref::from_schema_name("ProblemDetails")));
        let response = ResponseBuilder::new().description(meaning).content(PROBLEM_JSON, body);
        components.responses.insert(name.to_owned(), response.into());
    }
    document
}

/// A tagged enum is derived as a choice of "this member, and its `kind`". Client generators lose
/// such a schema, and with it every route that uses it. They do take members that hold their own.
fn move_kinds_into_members(schemas: &mut BTreeMap<String, RefOr<Schema>>, union: &str) {
    let Some(RefOr::T(Schema::OneOf(mut choice))) = schemas.get(union).cloned() else { return };
    for item in &mut choice.items {
        if let RefOr::T(Schema::AllOf(parts)) = item
            && let [RefOr::Ref(member), RefOr::T(Schema::Object(tag))] = &parts.items[..]
            && let Some((_, name)) = member.ref_location.rsplit_once('/')
            && let Some(RefOr::T(Schema::Object(object))) = schemas.get_mut(name)
        {
            object.required.extend(tag.required.clone());
            object.properties.extend(tag.properties.clone());
            *item = member.clone().into();
        }
    }
    schemas.insert(union.to_owned(), Schema::OneOf(choice).into());
}

fn complete(operation: &mut Operation, path: &str) {
    let (is_product, has_id) = (path.starts_with("/v1/"), path.contains("{id}"));
    let has_body = operation.request_body.is_some();
    for (status, name, _, scope) in ERRORS {
        let applies = match scope {
            Scope::Database => is_product || path == "/readyz",
            Scope::Product => is_product,
            Scope::Replan => path.ends_with("/replan"),
            Scope::WithId => has_id,
            Scope::WithBody => has_body,
            Scope::WithBodyOrFormat => has_body || path.ends_with("/solution"),
        };
        if applies {
            let response = Ref::from_response_name(name).into();
            operation.responses.responses.insert(status.to_string(), response);
        }
    }
    if has_id {
        let id = ParameterBuilder::new().name("id").parameter_in(ParameterIn::Path);
        let text = ObjectBuilder::new().schema_type(Type::String);
        let id = id.required(Required::True).schema(Some(text)).build();
        operation.parameters.get_or_insert_default().insert(0, id.into());
    }
    if is_product {
        // The empty requirement says that a server may have no keys.
        let key = SecurityRequirement::new("api_key", Vec::<String>::new());
        operation.security = Some(vec![SecurityRequirement::default(), key]);
    }
}

pub(super) fn example_problem() -> Value {
    json!({
        "kind": "routing",
        "agents": [{"id": "van", "start": {"x": 0, "y": 0}}],
        "tasks": [
            {"id": "farm", "at": {"x": 30, "y": 40}},
            {"id": "mill", "at": {"x": 0, "y": 40}},
            {"id": "dock", "at": {"x": 30, "y": 0}},
        ],
    })
}
