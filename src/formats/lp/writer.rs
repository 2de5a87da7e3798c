//! The syntax of an LP file.

use std::fmt::{self, Arguments, Display};
use std::io::{self, Write};

/// Some solvers read no more than 255 characters of a line.
const TERMS_PER_LINE: usize = 4;
const LONGEST_ID: usize = 20;

#[derive(Clone, Copy)]
pub(super) enum Variable {
    /// x: the leg between two nodes is travelled.
    Leg(usize, usize),
    /// x: the same, by a certain vehicle.
    LegBy(usize, usize, usize),
    /// y: a node is visited by a vehicle.
    Visit(usize, usize),
    /// u: the position of a node on its tour.
    Position(usize),
}

/// A coefficient and its variable.
pub(super) type Term = (f64, Variable);

pub(super) fn times(
    factor: f64,
    variables: impl IntoIterator<Item = Variable>,
) -> impl Iterator<Item = Term> {
    variables.into_iter().map(move |variable| (factor, variable))
}

pub(super) struct Writer<'a>(&'a mut dyn Write);

impl<'a> Writer<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self(out)
    }

    pub fn section(&mut self, name: &str) -> io::Result<()> {
        writeln!(self.0, "{name}")
    }

    pub fn comment(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0, "\\ {text}")
    }

    /// Says what a number stands for. The id is escaped, so that it cannot end the comment.
    pub fn legend(&mut self, what: Arguments, id: &str) -> io::Result<()> {
        let mut characters = id.chars();
        let shown = String::from_iter(characters.by_ref().take(LONGEST_ID));
        let rest = if characters.next().is_some() { "..." } else { "" };
        self.comment(&format!("{what} {shown:?}{rest}"))
    }

    pub fn objective(
        &mut self,
        name: &str,
        terms: impl IntoIterator<Item = Term>,
    ) -> io::Result<()> {
        self.sum(format_args!("{name}"), terms)?;
        writeln!(self.0)
    }

    pub fn row(
        &mut self,
        name: Arguments,
        terms: impl IntoIterator<Item = Term>,
        relation: &str,
        limit: f64,
    ) -> io::Result<()> {
        self.sum(name, terms)?;
        writeln!(self.0, " {relation} {}", Number(limit))
    }

    pub fn bounds(
        &mut self,
        variables: impl IntoIterator<Item = Variable>,
        least: usize,
        most: usize,
    ) -> io::Result<()> {
        self.section("Bounds")?;
        variables
            .into_iter()
            .try_for_each(|variable| writeln!(self.0, " {least} <= {variable} <= {most}"))
    }

    pub fn binaries(&mut self, variables: impl IntoIterator<Item = Variable>) -> io::Result<()> {
        self.section("Binaries")?;
        variables.into_iter().try_for_each(|variable| writeln!(self.0, " {variable}"))
    }

    fn sum(&mut self, name: Arguments, terms: impl IntoIterator<Item = Term>) -> io::Result<()> {
        write!(self.0, " {name}:")?;
        let mut count = 0;
        for (factor, variable) in terms.into_iter().filter(|(factor, _)| *factor != 0.0) {
            let indent = if count > 0 && count % TERMS_PER_LINE == 0 { "\n  " } else { "" };
            write!(self.0, "{indent} {}", if factor < 0.0 { '-' } else { '+' })?;
            if factor.abs() != 1.0 {
                write!(self.0, " {}", Number(factor.abs()))?;
            }
            write!(self.0, " {variable}")?;
            count += 1;
        }
        // A sum cannot be empty.
        if count == 0 { write!(self.0, " 0 nothing") } else { Ok(()) }
    }
}

impl Display for Variable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Leg(from, to) => write!(out, "x_{from}_{to}"),
            Self::LegBy(from, to, vehicle) => write!(out, "x_{from}_{to}_{vehicle}"),
            Self::Visit(node, vehicle) => write!(out, "y_{node}_{vehicle}"),
            Self::Position(node) => write!(out, "u_{node}"),
        }
    }
}

/// Exact, and short whatever its size.
struct Number(f64);

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let is_plain = self.0 == 0.0 || (1e-4..1e15).contains(&self.0.abs());
        if is_plain { write!(out, "{}", self.0) } else { write!(out, "{:e}", self.0) }
    }
}
