//! The best known values, from `--best`.

use std::ffi::OsStr;
use std::path::Path;

use crate::cli::Failure;
use crate::cli::input::{bytes_of, refused};
use crate::formats;
use crate::plan::TOLERANCE;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Best {
    pub value: f64,
    /// A run that comes this near has reached it.
    pub rounding: f64,
}

impl Best {
    pub fn exactly(value: f64) -> Self {
        Self { value, rounding: TOLERANCE }
    }

    /// A value with decimals is taken to be rounded to the last of them.
    fn parse(text: &str) -> Option<Self> {
        let value = text.parse().ok().filter(|value: &f64| value.is_finite())?;
        let decimals =
            text.split_once('.').filter(|_| value.fract() != 0.0 && !text.contains(['e', 'E']));
        let rounding = decimals.map_or(0.0, |(_, digits)| 0.5 * 0.1_f64.powf(digits.len() as f64));
        Some(Self { value, rounding: rounding + TOLERANCE })
    }
}

pub(super) enum BestValues<'a> {
    One(Best),
    Table { path: &'a Path, rows: Vec<Row> },
}

pub(super) struct Row {
    line: u64,
    name: String,
    file: String,
    best: String,
}

impl<'a> BestValues<'a> {
    pub fn read(path: &'a Path, problems: usize) -> Result<Self, Failure> {
        match path.to_str().and_then(Best::parse) {
            Some(best) if problems == 1 => Ok(Self::One(best)),
            Some(_) => Err(Failure::usage("for several problems, --best takes a CSV file")),
            None => {
                let bytes = bytes_of(path)?;
                let text = formats::decode(&bytes).map_err(|error| refused(path, error))?;
                let rows = rows(&text).map_err(|cause| refused(path, cause))?;
                Ok(Self::Table { path, rows })
            }
        }
    }

    /// From the rows that name the file, with or without its extension.
    pub fn of(&self, file: &Path) -> Result<Best, Failure> {
        let (path, rows) = match self {
            Self::One(best) => return Ok(*best),
            Self::Table { path, rows } => (path, rows),
        };
        let is_called = |name: Option<&OsStr>| {
            name.is_some() && [file.file_name(), file.file_stem()].contains(&name)
        };
        let names_file = |row: &&Row| {
            [&row.name, &row.file].iter().any(|cell| is_called(Path::new(cell).file_name()))
        };
        let mut matching = rows.iter().filter(names_file);
        let row = matching
            .next()
            .ok_or_else(|| refused(path, format!("no row names {}", file.display())))?;
        if let Some(other) = matching.find(|other| other.best != row.best) {
            let cause = format!(
                "lines {} and {} give different values for {}",
                row.line,
                other.line,
                file.display()
            );
            return Err(refused(path, cause));
        }
        let cause =
            || format!("line {}: {:?} is not a number such as 7542 or 222.73", row.line, row.best);
        Best::parse(&row.best).ok_or_else(|| refused(path, cause()))
    }
}

fn rows(text: &str) -> Result<Vec<Row>, Box<dyn std::error::Error>> {
    let header = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let delimiter = header.bytes().find(|byte| b",;\t".contains(byte)).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let header = reader.headers()?;
    let columns = ["name", "file", "best"]
        .map(|name| header.iter().position(|cell| cell.eq_ignore_ascii_case(name)));
    if matches!(columns, [None, None, _] | [_, _, None]) {
        return Err("its first line must name the columns `best` and `name` or `file`".into());
    }
    let row = |record: csv::Result<csv::StringRecord>| {
        let record = record?;
        let [name, file, best] =
            columns.map(|column| column.map_or("", |column| &record[column]).to_owned());
        Ok(Row { line: record.position().map_or(0, csv::Position::line), name, file, best })
    };
    reader.records().map(row).collect()
}
