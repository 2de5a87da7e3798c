//! From the text of one cell to the JSON of one field.

use serde_json::{Value, json};

use super::columns::Kind;
use super::numbers::{Marks, Quantity, clock};
use super::places::place;
use crate::formats::text::quoted;

/// What a cell's text alone does not say.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub marks: Marks,
    /// What the unit in the column's heading comes to.
    pub scale: f64,
    pub on_globe: bool,
}

impl Context {
    /// For an option's value.
    pub fn typed(on_globe: bool) -> Self {
        Self { marks: Marks::POINT, scale: 1.0, on_globe }
    }

    pub fn read(self, kind: Kind, text: &str) -> Result<Value, String> {
        Ok(match kind {
            Kind::Text => json!(text),
            Kind::Texts => items(text, &[',', ';', '|']).collect(),
            Kind::Degrees(axis) => json!(axis.degrees_towards(text, self.scale)?),
            Kind::Moment | Kind::Amount(Quantity::Time) if text.contains(':') => {
                json!(clock(text, kind == Kind::Moment)?)
            }
            Kind::Coordinate | Kind::Moment => {
                json!(self.marks.measure(text, kind.quantity(), self.scale)?)
            }
            Kind::Amount(quantity) => json!(self.amount(text, quantity)?),
            Kind::Load => json!([self.amount(text, Quantity::Plain)?]),
            Kind::Count => match self.amount(text, Quantity::Plain)? {
                count if count.fract() == 0.0 => json!(count as u64),
                _ => return Err(format!("{} is not a whole number", quoted(text))),
            },
            Kind::End => match text.to_lowercase().as_str() {
                rule @ ("start" | "open" | "any_depot") => json!(rule),
                _ => place(text, self.on_globe)
                    .map_err(|cause| format!("{cause}, nor start, open or any_depot"))?,
            },
            Kind::Places => items(text, &[';'])
                .map(|text| place(text, self.on_globe))
                .collect::<Result<_, _>>()?,
        })
    }

    fn amount(self, text: &str, quantity: Quantity) -> Result<f64, String> {
        let amount = self.marks.measure(text, quantity, self.scale)?;
        if amount < 0.0 {
            return Err(format!("{} is negative", quoted(text)));
        }
        Ok(amount)
    }
}

fn items<'a>(text: &'a str, gaps: &'a [char]) -> impl Iterator<Item = &'a str> {
    text.split(gaps).map(str::trim).filter(|item| !item.is_empty())
}

/// The value at a path such as `window/earliest`, which is made if it is not there.
pub(super) fn field<'a>(object: &'a mut Value, path: &str) -> Option<&'a mut Value> {
    path.split('/').try_fold(object, |parent, key| {
        (parent.is_object() || parent.is_null()).then(|| &mut parent[key])
    })
}

/// Sets a field unless it has a value already.
pub(super) fn fill(object: &mut Value, path: &str, value: &Value) {
    if let Some(slot @ Value::Null) = field(object, path) {
        *slot = value.clone();
    }
}
