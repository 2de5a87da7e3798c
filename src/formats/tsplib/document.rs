//! The syntax that TSPLIB and VRPLIB share: `KEY : value` lines and sections of numbers.

use std::collections::HashMap;

use crate::formats::FormatError;
use crate::formats::text::{Line, Text, quoted};

/// Settings that say nothing about the problem itself.
const REMARKS: [&str; 7] = [
    "COMMENT",
    "DISPLAY_DATA_TYPE",
    "NODE_COORD_TYPE",
    "BEST_KNOWN",
    "BEST_KNOWN_SOLUTION",
    "OPTIMAL_VALUE",
    "OPTIMUM",
];

/// A reader takes out what it honours, so whatever is left at the end can be refused.
pub(super) struct Document<'a> {
    pub text: Text<'a>,
    entries: HashMap<String, Entry<'a>>,
}

struct Entry<'a> {
    /// What follows the keyword on its line.
    value: Line<'a>,
    rows: Vec<Line<'a>>,
}

pub(super) struct Section<'a> {
    pub name: &'static str,
    pub heading: Line<'a>,
    pub rows: Vec<Line<'a>>,
}

/// A line's first word in capitals, and what follows it and its colon.
pub(super) fn keyword(line: Line<'_>) -> (String, Line<'_>) {
    let is_gap = |character: char| character.is_whitespace() || ":=".contains(character);
    let (key, rest) = line.text.split_once(is_gap).unwrap_or((line.text, ""));
    (key.to_ascii_uppercase(), Line { text: rest.trim_start_matches(is_gap), ..line })
}

impl<'a> Document<'a> {
    pub fn parse(text: Text<'a>) -> Result<Self, FormatError> {
        let mut entries = HashMap::new();
        let mut lines = text.content().peekable();
        while let Some(line) = lines.next() {
            if line.begins_with_number() {
                return Err(
                    line.error("these numbers are in no section, such as NODE_COORD_SECTION")
                );
            }
            let (key, value) = keyword(line);
            let mut rows = Vec::new();
            if key.ends_with("_SECTION") {
                rows.extend(Some(value).filter(|value| !value.text.is_empty()));
                rows.extend(std::iter::from_fn(|| lines.next_if(|row| row.begins_with_number())));
            }
            if REMARKS.contains(&key.as_str()) {
                continue;
            }
            if let Some(first) = entries.insert(key.clone(), Entry { value, rows }) {
                let first = first.value.number;
                return Err(line.error(format!("{} is on line {first} already", quoted(&key))));
            }
        }
        if let Some(stray) =
            text.lines().skip_while(|line| !line.is("EOF")).find(|line| !line.is("EOF"))
        {
            return Err(stray.error("the file goes on after EOF"));
        }
        Ok(Self { text, entries })
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.contains_key(key)
    }

    pub fn setting(&mut self, key: &str) -> Option<Line<'a>> {
        self.entries.remove(key).map(|entry| entry.value)
    }

    /// A setting's first word, since some files add a remark to it.
    pub fn word(&mut self, key: &str) -> Option<Line<'a>> {
        self.setting(key).map(|value| value.words().next().unwrap_or(value))
    }

    pub fn amount(&mut self, key: &str) -> Result<Option<f64>, FormatError> {
        self.setting(key).map(|value| value.amount(key)).transpose()
    }

    pub fn section(&mut self, name: &'static str) -> Option<Section<'a>> {
        let Entry { value, rows } = self.entries.remove(name)?;
        Some(Section { name, heading: value, rows })
    }

    pub fn lacks(&self, key: &str) -> FormatError {
        self.text.ends_early(format!("with no {key}"))
    }

    /// A rule that is dropped would give a plan that breaks it.
    pub fn refuse_the_rest(self) -> Result<(), FormatError> {
        match self.entries.iter().min_by_key(|(_, entry)| entry.value.number) {
            Some((key, entry)) => Err(entry.value.error(format!(
                "Sortie cannot honour {} in this file; take it out to solve without it",
                quoted(key)
            ))),
            None => Ok(()),
        }
    }
}

impl Section<'_> {
    /// The error for a section that holds less than DIMENSION calls for.
    pub fn is_short(&self, found: usize, needed: usize, of_what: &str) -> FormatError {
        self.rows.last().unwrap_or(&self.heading).error(format!(
            "{} ends after {found} of its {needed} {of_what}; was the file cut short?",
            self.name
        ))
    }
}
