//! The parameters of a method: what each may be, and what a job has set.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub name: &'static str,
    /// What its paper calls it, or nothing.
    pub symbol: &'static str,
    pub about: &'static str,
    pub domain: Domain,
    /// Absent where it depends on the problem, as `about` then explains.
    pub default: Option<f64>,
}

/// Every value is held as a number: a choice as its position.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Domain {
    Integer { min: u64, max: u64 },
    Number { min: f64, max: f64 },
    Choice(&'static [&'static str]),
}

type Text = &'static str;

impl Parameter {
    pub const fn integer(name: Text, symbol: Text, about: Text, min: u64, max: u64) -> Self {
        Self { name, symbol, about, domain: Domain::Integer { min, max }, default: None }
    }

    pub const fn number(name: Text, symbol: Text, about: Text, min: f64, max: f64) -> Self {
        Self { name, symbol, about, domain: Domain::Number { min, max }, default: None }
    }

    /// The first option is the default.
    pub const fn choice(name: Text, symbol: Text, about: Text, options: &'static [Text]) -> Self {
        Self { name, symbol, about, domain: Domain::Choice(options), default: Some(0.0) }
    }

    pub const fn default(self, value: f64) -> Self {
        Self { default: Some(value), ..self }
    }
}

/// The values that a job gave, each within its parameter's domain.
#[derive(Clone, Debug, Default)]
pub(crate) struct Params(Vec<(&'static str, f64)>);

impl Params {
    pub fn set(&mut self, parameter: &Parameter, value: f64) {
        self.0.push((parameter.name, value));
    }

    /// The value that was given, or else the fixed default.
    pub fn get(&self, parameter: &Parameter) -> Option<f64> {
        let given = self.0.iter().find(|(name, _)| *name == parameter.name);
        given.map(|&(_, value)| value).or(parameter.default)
    }

    pub fn number(&self, parameter: &Parameter) -> f64 {
        debug_assert!(parameter.default.is_some(), "{} has no default", parameter.name);
        self.number_or(parameter, 0.0)
    }

    pub fn number_or(&self, parameter: &Parameter, default: f64) -> f64 {
        self.get(parameter).unwrap_or(default)
    }

    pub fn integer(&self, parameter: &Parameter) -> usize {
        self.number(parameter) as usize
    }

    pub fn integer_or(&self, parameter: &Parameter, default: usize) -> usize {
        self.get(parameter).map_or(default, |value| value as usize)
    }

    pub fn choice(&self, parameter: &Parameter) -> &'static str {
        match parameter.domain {
            Domain::Choice(options) => options[self.integer(parameter)],
            _ => "",
        }
    }
}
