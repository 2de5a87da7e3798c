//! Finds the table in a sheet that was saved as text.

use std::io::Read;

use serde_json::Value;

use super::columns::{Column, Kind, heading};
use super::numbers::{Marks, last_mark, shown_decimal};
use super::table::{Row, Table, check_headings};
use crate::formats::FormatError;
use crate::formats::options::Decimal;
use crate::formats::text::quoted;

/// How many rows of titles and remarks may stand above the header.
const MOST_TITLES: usize = 30;
/// How far into a file the header is sought.
const OPENING_BYTES: usize = 1 << 16;

/// Read after the file, so that an unclosed quote shows by swallowing it. No text holds a NUL.
const LAST_ROW: &str = "\0";

/// The row with the most headings that we know, and the delimiter under which it has them.
pub(super) struct Header {
    delimiter: u8,
    row: usize,
    pub cells: Vec<String>,
    pub fields: Vec<&'static str>,
}

impl Header {
    pub fn find(text: &str, known: &[&'static [Column]]) -> Option<Self> {
        let text = &text[..text.floor_char_boundary(OPENING_BYTES)];
        let candidates = b",;\t|".iter().flat_map(|&delimiter| {
            rows(text, delimiter).take(MOST_TITLES).map(move |(row, cells)| {
                let fields =
                    cells.iter().filter_map(|cell| Some(heading(cell, known)?.column.field));
                let mut fields: Vec<_> = fields.collect();
                fields.sort_unstable();
                fields.dedup();
                Self { delimiter, row, cells, fields }
            })
        });
        let best = candidates.min_by_key(|header| std::cmp::Reverse(header.fields.len()));
        best.filter(|header| !header.fields.is_empty())
    }

    pub fn error(&self, cause: &str) -> FormatError {
        FormatError::new(format!("row {}, the header, {cause}", self.row))
    }

    pub fn table(
        &self,
        text: &str,
        known: &[&'static [Column]],
        decimal: Option<Decimal>,
    ) -> Result<Table, FormatError> {
        check_headings(&self.cells)?;
        let mut below: Vec<_> =
            rows(text, self.delimiter).filter(|(row, _)| *row > self.row).collect();
        match below.pop() {
            Some((_, cells)) if cells == [LAST_ROW] => {}
            last => {
                let row = last.map_or(self.row, |(row, _)| row);
                return Err(FormatError::new(format!(
                    "row {row}: a quotation mark is never closed"
                )));
            }
        }
        // Sheets that were joined repeat their header.
        below
            .retain(|(_, cells)| *cells != self.cells && cells.iter().any(|cell| !cell.is_empty()));

        let (mut headings, mut positions) = (Vec::new(), Vec::new());
        for (column, name) in self.cells.iter().enumerate() {
            let is_used = || {
                below.iter().any(|(_, cells)| cells.get(column).is_some_and(|it| !it.is_empty()))
            };
            positions.push(headings.len());
            if name.is_empty() && !is_used() {
                continue;
            }
            let needs_number =
                name.is_empty() || (headings.contains(name) && heading(name, known).is_none());
            headings.push(if needs_number {
                format!("{name} (column {})", column + 1).trim().to_owned()
            } else {
                name.clone()
            });
        }
        let rows = below.into_iter().map(|(number, cells)| row(number, cells, &positions));
        let mut table = Table {
            terms: ["row", "column"],
            headings,
            rows: rows.collect::<Result<_, _>>()?,
            marks: Marks::POINT,
        };
        check_hemispheres(&table, known)?;
        table.marks = match decimal {
            Some(_) => Marks { decimal, other_groups: true },
            None => self.marks_shown_in(&table, known),
        };
        Ok(table)
    }

    /// A sheet has one decimal mark, which any number that leaves no doubt gives away.
    fn marks_shown_in(&self, table: &Table, known: &[&'static [Column]]) -> Marks {
        let kind = |text: &String| heading(text, known).map(|heading| heading.column.kind);
        let kinds: Vec<_> = table.headings.iter().map(kind).collect();
        let cells = table.rows.iter().flat_map(|row| &row.cells);
        let mut shown = cells.filter_map(|(position, cell)| match kinds[*position]? {
            Kind::Degrees(_) => last_mark(cell.as_str()?),
            Kind::Coordinate | Kind::Amount(_) | Kind::Moment | Kind::Load => {
                shown_decimal(cell.as_str()?)
            }
            _ => None,
        });
        let customary = match self.delimiter {
            b',' => Some(Decimal::Point),
            b';' => Some(Decimal::Comma),
            _ => None,
        };
        match shown.next() {
            Some(first) if shown.any(|mark| mark != first) => {
                Marks { decimal: None, other_groups: false }
            }
            Some(first) => {
                Marks { decimal: Some(first), other_groups: customary.is_none_or(|it| it == first) }
            }
            None => {
                Marks { decimal: customary.filter(|&it| it == Decimal::Point), other_groups: false }
            }
        }
    }
}

/// Kept as metadata, a column of E and W beside the longitudes would put places on the wrong side
/// of the globe.
fn check_hemispheres(table: &Table, known: &[&'static [Column]]) -> Result<(), FormatError> {
    for (position, pair) in table.headings.windows(2).enumerate() {
        let kinds = [0, 1].map(|side| heading(&pair[side], known).map(|it| it.column.kind));
        let [Some(Kind::Degrees(axis)), None] = kinds else { continue };
        let cells = table.rows.iter().flat_map(|row| &row.cells);
        let beside = cells.filter(|(column, _)| *column == position + 1);
        let signs: Option<Vec<_>> = beside.map(|(_, cell)| axis.sign(cell.as_str()?)).collect();
        if signs.is_some_and(|signs| signs.contains(&-1.0)) {
            let [degrees, letters] = [quoted(&pair[0]), quoted(&pair[1])];
            return Err(FormatError::new(format!(
                "column {letters} could hold the hemispheres of column {degrees}; write each \
                 letter in its coordinate's cell, or move the column elsewhere"
            )));
        }
    }
    Ok(())
}

fn row(number: usize, cells: Vec<String>, positions: &[usize]) -> Result<Row, FormatError> {
    let filled = cells.into_iter().enumerate().filter(|(_, cell)| !cell.is_empty());
    let cells = filled.map(|(column, cell)| match positions.get(column) {
        Some(&position) => Ok((position, Value::String(cell))),
        None => Err(FormatError::new(format!(
            "row {number}, column {}: {} is beyond the header's last column; \
             a value with a comma in it needs quotation marks",
            column + 1,
            quoted(&cell)
        ))),
    });
    Ok(Row { number, cells: cells.collect::<Result<_, _>>()? })
}

/// Each row's cells, with the number that a spreadsheet would show beside it.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, Vec<String>)> {
    let bytes = text.as_bytes().chain(&b"\n"[..]).chain(LAST_ROW.as_bytes());
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(bytes);
    let mut breaks_in_cells = 0;
    reader.into_records().map_while(Result::ok).filter_map(move |record| {
        // The reader's position is from before the blank lines that it skipped.
        let position = record.position()?;
        let skipped = text
            .as_bytes()
            .iter()
            .skip(position.byte() as usize)
            .take_while(|it| b"\r\n".contains(it));
        let line = position.line() as usize + skipped.filter(|&&byte| byte == b'\n').count();
        let number = line - breaks_in_cells;
        breaks_in_cells += record.as_slice().matches('\n').count();
        Some((number, record.iter().map(|cell| cell.trim().replace("\r\n", "\n")).collect()))
    })
}
