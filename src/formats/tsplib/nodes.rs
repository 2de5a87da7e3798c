//! Sections with one row for each node.

use super::document::{Document, Section};
use crate::formats::FormatError;
use crate::formats::text::Line;

/// How many nodes there are, and how the file numbers them.
pub(super) struct Nodes {
    pub count: usize,
    /// The first section that lists the nodes decides between 0 and 1.
    first: Option<usize>,
}

impl Nodes {
    pub fn stated_in(document: &mut Document) -> Result<Self, FormatError> {
        let stated = document.setting("DIMENSION").ok_or_else(|| document.lacks("DIMENSION"))?;
        match stated.count("DIMENSION")? {
            0 => Err(stated.error("DIMENSION must be at least 1")),
            count => Ok(Self { count, first: None }),
        }
    }

    /// What the file calls the node at this position.
    pub fn number(&self, position: usize) -> usize {
        position + self.first.unwrap_or(1)
    }

    pub fn position(&self, word: Line) -> Result<usize, FormatError> {
        let number = word.count("a node's number")?;
        let position = number.checked_sub(self.number(0)).filter(|&found| found < self.count);
        position.ok_or_else(|| {
            word.error(format!("there is no node {number}, as DIMENSION is {}", self.count))
        })
    }

    /// Reads each node's row, whatever their order. The first column is the node's number.
    pub fn table<T>(
        &mut self,
        section: &Section,
        columns: &[&str],
        read: impl Fn(&[Line]) -> Result<T, FormatError>,
    ) -> Result<Vec<T>, FormatError> {
        if section.rows.len() < self.count {
            return Err(section.is_short(section.rows.len(), self.count, "nodes"));
        }
        let is_node_zero = |row: &Line| row.words().next().is_some_and(|word| word.is("0"));
        self.first.get_or_insert_with(|| usize::from(!section.rows.iter().any(is_node_zero)));
        let mut table: Vec<Option<T>> = (0..self.count).map(|_| None).collect();
        for row in &section.rows {
            let words = row.row(columns)?;
            let position = self.position(words[0])?;
            if table[position].replace(read(&words[1..])?).is_some() {
                let number = self.number(position);
                return Err(row.error(format!("node {number} is in {} twice", section.name)));
            }
        }
        Ok(table.into_iter().flatten().collect())
    }

    /// Reads two or three coordinates for each node.
    pub fn points(&mut self, section: &Section, axes: usize) -> Result<Vec<[f64; 3]>, FormatError> {
        self.table(section, &["node", "x", "y", "z"][..=axes], |words| {
            let mut point = [0.0; 3];
            for (coordinate, word) in point.iter_mut().zip(words) {
                *coordinate = word.number()?;
            }
            Ok(point)
        })
    }
}
