//! Lines and numbers that remember where in their file they stood.

use std::fmt::Display;

use super::FormatError;

#[derive(Clone, Copy)]
pub(super) struct Text<'a>(&'a str);

/// A line that is not blank, or a part of one, with no space around it.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Text<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text)
    }

    /// Leaves out blank lines and `#` comments.
    pub fn lines(self) -> impl Iterator<Item = Line<'a>> + Clone {
        let numbered = self.0.lines().zip(1..);
        numbered
            .map(|(text, number)| Line { number, text: text.trim_matches(is_separator) })
            .filter(|line| !line.text.is_empty() && !line.text.starts_with('#'))
    }

    /// The lines before the optional `EOF`.
    pub fn content(self) -> impl Iterator<Item = Line<'a>> + Clone {
        self.lines().take_while(|line| !line.is("EOF"))
    }

    /// The error for a file that stops before something that it must have.
    pub fn ends_early(self, lacking: impl Display) -> FormatError {
        let last = self.lines().last().map_or(1, |line| line.number);
        FormatError::at(last, format!("the file ends {lacking}; was it cut short?"))
    }
}

impl<'a> Line<'a> {
    pub fn error(self, cause: impl Display) -> FormatError {
        FormatError::at(self.number, cause)
    }

    pub fn is(self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    pub fn words(self) -> impl Iterator<Item = Line<'a>> + Clone {
        let words = self.text.split(is_separator).filter(|word| !word.is_empty());
        words.map(move |text| Line { text, ..self })
    }

    pub fn begins_with_number(self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit() || "+-−.".contains(first))
    }

    pub fn number(self) -> Result<f64, FormatError> {
        let parsed = self.text.parse().or_else(|_| self.text.replace('−', "-").parse::<f64>());
        parsed.ok().filter(|number| number.is_finite()).ok_or_else(|| {
            let hint = if self.text.contains(',') {
                ": write a point for decimals, and no commas"
            } else {
                ""
            };
            self.error(format!("{} is not a number{hint}", quoted(self.text)))
        })
    }

    /// A number that cannot be negative. `what` names it for the user.
    pub fn amount(self, what: &str) -> Result<f64, FormatError> {
        let amount = self.number()?;
        if amount < 0.0 {
            return Err(self.error(format!("{what} cannot be negative, but is {amount}")));
        }
        Ok(amount)
    }

    pub fn count(self, what: &str) -> Result<usize, FormatError> {
        let count = self.amount(what)?;
        if count.fract() != 0.0 {
            return Err(self.error(format!("{what} must be a whole number, but is {count}")));
        }
        Ok(count as usize)
    }

    /// Checks a row's own number, since a gap means that a row was lost.
    pub fn check_turn(self, what: &str, expected: usize) -> Result<(), FormatError> {
        match self.count(what)? {
            found if found == expected => Ok(()),
            found => Err(self.error(format!("expected {what} {expected}, but found {found}"))),
        }
    }

    /// Exactly one word for each of these columns.
    pub fn columns<const N: usize>(self, names: [&str; N]) -> Result<[Self; N], FormatError> {
        let words = self.row(&names)?;
        Ok(std::array::from_fn(|column| words[column]))
    }

    /// As [`Line::columns`], where their number is not known beforehand.
    pub fn row(self, names: &[&str]) -> Result<Vec<Self>, FormatError> {
        let words: Vec<_> = self.words().take(names.len() + 1).collect();
        if words.len() != names.len() {
            return Err(self.error(format!(
                "expected {} values ({}), but found {} in {}",
                names.len(),
                names.join(", "),
                self.words().count(),
                quoted(self.text)
            )));
        }
        Ok(words)
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || character == ';'
}

/// The user's text for a message: short, and with no control characters.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown =
        text.chars().take(LONGEST).map(|found| if found.is_control() { ' ' } else { found });
    let rest = if text.chars().nth(LONGEST).is_some() { "..." } else { "" };
    format!("\"{}{rest}\"", String::from_iter(shown))
}
