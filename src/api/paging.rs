//! Lists run from the newest to the oldest. A cursor is the last id of the page before, so
//! rows that come and go meanwhile never shift a page.

use super::extract::as_id;
use super::{ApiError, Result};
use crate::store::Page;

const DEFAULT_LIMIT: u32 = 50;
const MAX_LIMIT: u32 = 1000;

/// Asks for one row more than the client does, to learn whether another page follows.
pub(super) fn page(limit: Option<u32>, cursor: Option<&str>) -> Result<Page> {
    let invalid = |detail: &str| ApiError::bad_request("invalid_query", detail);
    let limit = limit.unwrap_or(DEFAULT_LIMIT);
    if !(1..=MAX_LIMIT).contains(&limit) {
        return Err(invalid(&format!("limit: must be from 1 to {MAX_LIMIT}")));
    }
    let before = cursor
        .map(|cursor| as_id(cursor).ok_or_else(|| invalid("cursor: is not a `next_cursor`")))
        .transpose()?;
    Ok(Page { before, size: limit + 1 })
}

/// Takes the extra row off again, and returns the next cursor if there was one.
pub(super) fn trim<T>(rows: &mut Vec<T>, page: &Page, id: fn(&T) -> &String) -> Option<String> {
    if rows.len() < page.size as usize {
        return None;
    }
    rows.pop();
    rows.last().map(id).cloned()
}
