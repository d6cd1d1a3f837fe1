//! Serde's complaints, in plain words and with their place.

use std::fmt;

use serde::de::{self, Expected, Unexpected};

use crate::scenario::invalid::quoted;

#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Fault {
    /// Such as `.initial[1].density`, built up as the fault travels outward.
    pub path: String,
    pub cause: String,
}

impl Fault {
    pub fn within(mut self, step: impl fmt::Display) -> Self {
        self.path = format!("{step}{}", self.path);
        self
    }
}

impl<T: Into<String>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self {
            path: String::new(),
            cause: cause.into(),
        }
    }
}

pub fn missing(key: &str) -> String {
    format!("\"{key}\" is missing, and is required")
}

impl de::Error for Fault {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        cause.to_string().into()
    }

    fn missing_field(key: &'static str) -> Self {
        missing(key).into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Bool(value) => value.to_string(),
            Unexpected::Unsigned(value) => value.to_string(),
            Unexpected::Signed(value) => value.to_string(),
            Unexpected::Float(value) => format!("{value:?}"),
            Unexpected::Str(text) => quoted(text),
            Unexpected::Unit => "null".into(),
            Unexpected::Seq => "a list".into(),
            Unexpected::Map => "an object".into(),
            other => other.to_string(),
        };
        let expected = expected.to_string();
        let expected = match expected.as_str() {
            "f32" | "f64" => "a number",
            "u8" | "u16" | "u32" | "u64" | "usize" => "a whole number, 0 or more",
            "a boolean" => "true or false",
            "a string" => "text in quotes",
            "a sequence" => "a list in square brackets",
            other if other.starts_with("struct ") => "an object in curly brackets",
            other => other,
        };
        format!("expected {expected}, not {found}").into()
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }
}
