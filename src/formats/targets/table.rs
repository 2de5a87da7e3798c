//! Rows under headings, from a sheet or from a map's features, as tasks or agents.

use std::collections::HashMap;
use std::fmt::Display;

use serde_json::{Value, json};

use super::cell::{Context, field};
use super::columns::{Column, Heading, Kind, PLACE, heading};
use super::numbers::Marks;
use crate::formats::FormatError;
use crate::formats::text::quoted;

const MOST_COLUMNS: usize = 1000;
/// A heading is repeated in the metadata of every row.
const LONGEST_HEADING: usize = 300;
/// What spreadsheets write before a row of sums.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "summe", "ergebnis"];

pub(super) struct Table {
    /// What the file calls a row and a column.
    pub terms: [&'static str; 2],
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
    pub marks: Marks,
}

pub(super) struct Row {
    pub number: usize,
    /// The cells that are not blank, each with the position of its heading.
    pub cells: Vec<(usize, Value)>,
}

impl Table {
    pub fn name(&self, row: &Row) -> String {
        format!("{} {}", self.terms[0], row.number)
    }

    pub fn error(&self, row: &Row, cause: impl Display) -> FormatError {
        FormatError::new(format!("{}: {cause}", self.name(row)))
    }

    /// Passes over a last row of sums. One that has a place could as well be a target.
    pub fn drop_total(&mut self, notes: &mut Vec<String>) -> Result<(), FormatError> {
        let Some(row) = self.rows.last() else { return Ok(()) };
        let label = row.cells.first().map(|(_, cell)| text_of(cell)).unwrap_or_default();
        if !TOTALS.contains(&label.to_lowercase().trim_end_matches(':')) {
            return Ok(());
        }
        if row
            .cells
            .iter()
            .skip(1)
            .any(|(position, _)| heading(&self.headings[*position], &[PLACE]).is_some())
        {
            let cause = format!(
                "{} could be a sum or a name; delete the row, or rename it",
                quoted(&label)
            );
            return Err(self.error(row, cause));
        }
        notes.push(format!("row {} is passed over as a total", row.number));
        self.rows.pop();
        Ok(())
    }

    /// One object for each row. Those with no id get `prefix` and their position.
    pub fn objects(
        &self,
        known: &[&'static [Column]],
        on_globe: bool,
        prefix: char,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Value>, FormatError> {
        check_headings(&self.headings)?;
        let columns = self.columns(known, on_globe)?;
        let unknown = self.headings.iter().zip(&columns).filter(|(_, column)| column.is_none());
        let unknown: Vec<_> = unknown.map(|(heading, _)| quoted(heading)).collect();
        if !unknown.is_empty() {
            notes.push(format!(
                "kept as metadata, with no effect on the plan: {}",
                unknown.join(", ")
            ));
        }
        let mut row_of_id = HashMap::new();
        let object = |(row, position): (&Row, usize)| {
            let mut object =
                self.object(row, &columns, json!({"id": format!("{prefix}{position}")}))?;
            let id = object["id"].take();
            if let Some(first) = row_of_id.insert(id.clone(), row.number) {
                let id = quoted(id.as_str().unwrap_or_default());
                return Err(
                    self.error(row, format!("the id {id} is in {} {first} too", self.terms[0]))
                );
            }
            object["id"] = id;
            Ok(object)
        };
        self.rows.iter().zip(1..).map(object).collect()
    }

    fn object(
        &self,
        row: &Row,
        columns: &[Option<(&Column, Context)>],
        mut object: Value,
    ) -> Result<Value, FormatError> {
        let [row_term, column_term] = self.terms;
        for (position, cell) in &row.cells {
            let heading = &self.headings[*position];
            let Some((column, context)) = columns[*position] else {
                object["metadata"][heading] = cell.clone();
                continue;
            };
            let value = context.read(column.kind, &text_of(cell)).map_err(|cause| {
                let (number, heading) = (row.number, quoted(heading));
                FormatError::new(format!("{row_term} {number}, {column_term} {heading}: {cause}"))
            })?;
            if let Some(slot) = field(&mut object, column.field) {
                *slot = value;
            }
        }
        Ok(object)
    }

    /// What each heading means. Of several that could hold the id, the likeliest does.
    fn columns(
        &self,
        known: &[&'static [Column]],
        on_globe: bool,
    ) -> Result<Vec<Option<(&'static Column, Context)>>, FormatError> {
        let applies = |found: &Heading| !on_globe || found.column.kind != Kind::Coordinate;
        let found: Vec<_> =
            self.headings.iter().map(|text| heading(text, known).filter(applies)).collect();
        let mut columns = Vec::new();
        for (position, own) in found.iter().enumerate() {
            let Some(own) = own else {
                columns.push(None);
                continue;
            };
            let name =
                |position: usize| format!("{} {}", self.terms[1], quoted(&self.headings[position]));
            let rivals = found.iter().enumerate().filter(|&(other, _)| other != position);
            let mut rivals = rivals.filter_map(|(other, rival)| {
                Some((
                    other,
                    rival.as_ref().filter(|rival| rival.column.field == own.column.field)?.rank,
                ))
            });
            let is_id = own.column.field == "id";
            if is_id && rivals.clone().any(|(_, rank)| rank < own.rank) {
                columns.push(None);
                continue;
            }
            if let Some((other, _)) = rivals.find(|&(_, rank)| !is_id || rank == own.rank) {
                let (own, other) = (name(position), name(other));
                return Err(FormatError::new(format!(
                    "{own} and {other} mean the same; rename one"
                )));
            }
            let scale = own.unit.map_or(Ok(1.0), |unit| own.column.kind.scale(unit));
            let scale =
                scale.map_err(|cause| FormatError::new(format!("{}: {cause}", name(position))))?;
            columns.push(Some((own.column, Context { marks: self.marks, scale, on_globe })));
        }
        Ok(columns)
    }
}

pub(super) fn check_headings(headings: &[String]) -> Result<(), FormatError> {
    if headings.len() > MOST_COLUMNS {
        return Err(FormatError::new(format!("there are more than {MOST_COLUMNS} columns")));
    }
    match headings.iter().find(|heading| heading.len() > LONGEST_HEADING) {
        Some(long) => Err(FormatError::new(format!("the heading {} is too long", quoted(long)))),
        None => Ok(()),
    }
}

pub(super) fn text_of(cell: &Value) -> String {
    match cell {
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(text_of)).join("; "),
        other => other.to_string(),
    }
}
