//! Numbers as people write them: with decimal commas, grouped thousands and units.

use crate::formats::options::Decimal;
use crate::formats::text::quoted;

/// How to take a mark before exactly three digits, as in 1,234.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    pub decimal: Option<Decimal>,
    /// Whether the other mark can be trusted to group thousands.
    pub other_groups: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Time,
    Speed,
    Length,
    Angle,
    /// Whatever unit it has is the user's own.
    Plain,
}

impl Marks {
    /// For values that were typed for a program, not saved from a sheet.
    pub const POINT: Self = Self { decimal: Some(Decimal::Point), other_groups: false };

    pub fn number(self, text: &str) -> Result<f64, String> {
        let digits = bare(text);
        let decimal = match (shown_decimal(&digits), last_mark(&digits)) {
            (Some(decimal), _) => decimal,
            (None, None) => Decimal::Point,
            (None, Some(mark)) => self
                .decimal
                .filter(|&decimal| decimal == mark || self.other_groups)
                .ok_or_else(|| ambiguity(text, &digits))?,
        };
        let (whole, fraction) = digits.split_once(decimal.mark()).unwrap_or((&digits, ""));
        let mut groups = whole.split(['.', ',', ' ']);
        let leading = groups.next().unwrap_or_default();
        let plain = match fraction {
            "" => whole.replace(['.', ',', ' '], ""),
            _ => format!("{}.{fraction}", whole.replace(['.', ',', ' '], "")),
        };
        let is_grouped_well =
            leading == whole || (leading.len() <= 4 && groups.all(|it| it.len() == 3));
        let number =
            plain.parse().ok().filter(|number: &f64| number.is_finite() && is_grouped_well);
        number.ok_or_else(|| format!("{} is not a number", quoted(text)))
    }

    /// In seconds, metres or metres a second. A unit in the text comes before the column's `scale`.
    pub fn measure(self, text: &str, quantity: Quantity, scale: f64) -> Result<f64, String> {
        let number = text.trim_end_matches(|last: char| !last.is_ascii_digit());
        match text[number.len()..].trim() {
            unit if unit.is_empty() || number.is_empty() => Ok(self.number(text)? * scale),
            unit if quantity == Quantity::Plain => {
                Err(format!("write the number without {}", quoted(unit)))
            }
            unit => Ok(self.number(number)? * quantity.scale(unit)?),
        }
    }
}

impl Decimal {
    fn mark(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// With the typographer's minus, and the spaces and apostrophes between thousands, made plain.
fn bare(text: &str) -> String {
    let is_gap = |character: char| character.is_whitespace() || "'’".contains(character);
    text.trim().trim_start_matches('\'').replace('−', "-").replace(is_gap, " ")
}

pub(super) fn last_mark(text: &str) -> Option<Decimal> {
    let mark = text.chars().rfind(|character| ".,".contains(*character))?;
    Some(if mark == '.' { Decimal::Point } else { Decimal::Comma })
}

/// The decimal mark that a number shows beyond doubt.
pub(super) fn shown_decimal(text: &str) -> Option<Decimal> {
    let last = last_mark(text)?;
    let (before, after) = text.rsplit_once(last.mark())?;
    if before.contains(last.mark()) {
        return Some(if last == Decimal::Point { Decimal::Comma } else { Decimal::Point });
    }
    let leading = before.trim_start_matches(['+', '-', '−']).parse::<u16>();
    let could_group = leading.is_ok_and(|leading| (1..1000).contains(&leading))
        && after.bytes().take_while(u8::is_ascii_digit).count() == 3
        && !after.contains(['e', 'E']);
    (!could_group).then_some(last)
}

fn ambiguity(text: &str, digits: &str) -> String {
    format!(
        "{} could be {} or {}; set the option `decimal` to `point` or `comma`",
        quoted(text),
        digits.replace(['.', ','], ""),
        digits.replace(',', ".")
    )
}

impl Quantity {
    fn units(self) -> &'static [(&'static [&'static str], f64)] {
        match self {
            Self::Time => &[
                (&["s", "sec", "secs", "second", "seconds"], 1.0),
                (&["min", "mins", "minute", "minutes"], 60.0),
                (&["h", "hr", "hrs", "hour", "hours"], 3600.0),
            ],
            Self::Speed => &[
                (&["m/s", "ms", "mps"], 1.0),
                (&["km/h", "kmh", "kph"], 1000.0 / 3600.0),
                (&["kn", "kt", "kts", "knots"], 1852.0 / 3600.0),
                (&["mph"], 1609.344 / 3600.0),
            ],
            Self::Length => &[
                (&["m", "metres", "meters"], 1.0),
                (&["km"], 1000.0),
                (&["ft", "feet"], 0.3048),
                (&["nm"], 1852.0),
                (&["mi", "miles"], 1609.344),
            ],
            Self::Angle => &[(
                &["deg", "°", "degrees", "decimal degrees", "dd", "dms", "wgs84", "wgs 84"],
                1.0,
            )],
            Self::Plain => &[],
        }
    }

    pub fn scale(self, unit: &str) -> Result<f64, String> {
        let lower = unit.to_lowercase();
        match self.units().iter().find(|(names, _)| names.contains(&lower.as_str())) {
            Some(&(_, scale)) => Ok(scale),
            None if self == Self::Plain => Ok(1.0),
            None => {
                let known: Vec<_> = self.units().iter().map(|(names, _)| names[0]).collect();
                Err(format!("the unit {} is none of {}", quoted(unit), known.join(", ")))
            }
        }
    }
}

/// Seconds in `h:mm:ss`, or in `h:mm` where that is a time of day, which may have AM or PM.
pub(super) fn clock(text: &str, is_time_of_day: bool) -> Result<f64, String> {
    let lower = text.to_lowercase();
    let half = lower.strip_suffix("am").map(|rest| (rest, 0.0));
    let half =
        half.or(lower.strip_suffix("pm").map(|rest| (rest, 12.0))).filter(|_| is_time_of_day);
    let part = |part: &str| {
        part.trim().replace(',', ".").parse().ok().filter(|it: &f64| (0.0..1e6).contains(it))
    };
    let parts: Option<Vec<f64>> =
        half.map_or(&*lower, |(rest, _)| rest).split(':').map(part).collect();
    let (hours, minutes, seconds) = match parts.as_deref() {
        Some(&[hours, minutes, seconds]) if minutes.max(seconds) < 60.0 => {
            (hours, minutes, seconds)
        }
        Some(&[hours, minutes]) if is_time_of_day && minutes < 60.0 => (hours, minutes, 0.0),
        Some([_, _]) if !is_time_of_day => {
            return Err(format!(
                "{} could be hours and minutes or minutes and seconds; write h:mm:ss",
                quoted(text)
            ));
        }
        _ => return Err(format!("{} is neither a number of seconds nor h:mm:ss", quoted(text))),
    };
    let hours = half.map_or(hours, |(_, noon)| hours % 12.0 + noon);
    Ok(3600.0 * hours + 60.0 * minutes + seconds)
}
