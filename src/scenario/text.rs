//! A scenario to and from text.

use std::borrow::Cow;
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::invalid::choose;
use super::{Change, Invalid, Number, Piece, Scenario, json, limits};

/// The keys that [`Scenario::set`] takes.
#[rustfmt::skip]
pub const KEYS: [&str; 20] = [
    "version", "name", "description", "equation", "gamma", "kappa", "initial", "boundary", "scheme",
    "alpha", "viscosity", "minimiser", "layout", "particles", "tau", "end_time", "changes",
    "reference", "view", "lesson",
];

/// A faulty file up to this many bytes is searched for a newer version, which would explain it.
const SEARCHED_FOR_VERSION: usize = 16 << 20;

impl Scenario {
    /// Reads a scenario as people write them: see [`json`]. [`Scenario::resolve`] judges the values.
    pub fn from_json(text: &str) -> Result<Self, Invalid> {
        json::read(text).map_err(|fault| {
            let version = (text.len() <= SEARCHED_FOR_VERSION)
                .then(|| json::top_level_number(text, "version"));
            match version.flatten().map(Version::new) {
                Some(Err(cause)) => Invalid::new("version", cause),
                _ => fault,
            }
        })
    }

    /// The text of its file, which reads back as the same scenario.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// Replaces a top-level key. The value is JSON, or bare text such as `5/3` or `wall`.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Invalid> {
        let key = choose("key", key, &KEYS).map_err(|cause| Invalid::new("", cause))?;
        let given = Given { key, value };
        match key {
            "version" => self.version = given.read()?,
            "name" => self.name = given.text(),
            "description" => self.description = given.text(),
            "equation" => self.equation = given.read()?,
            "gamma" => self.gamma = given.number()?,
            "kappa" => self.kappa = given.number()?,
            "initial" => self.initial = given.read()?,
            "boundary" => self.boundary = given.read()?,
            "scheme" => self.scheme = given.read()?,
            "alpha" => self.alpha = given.number()?,
            "viscosity" => self.viscosity = given.number()?,
            "minimiser" => self.minimiser = given.read()?,
            "layout" => self.layout = given.read()?,
            "particles" => self.particles = given.number()?,
            "tau" => self.tau = given.number()?,
            "end_time" => self.end_time = given.number()?,
            "changes" => self.changes = given.read()?,
            "reference" => self.reference = given.read()?,
            "view" => self.view = given.read::<Option<_>>()?.unwrap_or_default(),
            _ => self.lesson = given.read::<Option<_>>()?.unwrap_or_default(),
        }
        Ok(())
    }
}

/// A value from the command line.
struct Given<'a> {
    key: &'a str,
    value: &'a str,
}

impl Given<'_> {
    fn is_json(&self) -> bool {
        let value = self.value.trim();
        value.starts_with(['{', '[', '"', '\'']) || value == "null"
    }

    fn read<T: DeserializeOwned>(&self) -> Result<T, Invalid> {
        if self.is_json() {
            json::read_value_of(self.key, self.value)
        } else {
            json::read_value_of(self.key, &json::write(&self.value))
        }
    }

    fn number(&self) -> Result<Number, Invalid> {
        if self.is_json() {
            self.read()
        } else {
            Ok(Number::typed(self.value))
        }
    }

    fn text(&self) -> String {
        self.read().unwrap_or_else(|_| self.value.to_owned())
    }
}

/// The version of a file's format. There has been only one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Version;

impl Version {
    fn new(number: f64) -> Result<Self, String> {
        match number {
            1.0 => Ok(Self),
            1.0.. => Err(format!(
                "written by a newer Shockscope (version {}, and this one reads 1); please update",
                Number::from(number)
            )),
            _ => Err(format!("must be 1, not {}", Number::from(number))),
        }
    }
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u8(1)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(f64::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl JsonSchema for Version {
    fn schema_name() -> Cow<'static, str> {
        "Version".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "const": 1 })
    }
}

pub fn pieces<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Piece>, D::Error> {
    let mut points = 0;
    deserializer.deserialize_seq(LimitedList(Box::new(move |count, piece: &Piece| {
        points += piece.points();
        limits::PIECES.check(count)?;
        limits::POINTS.check(points)
    })))
}

pub fn changes<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Change>, D::Error> {
    deserializer.deserialize_seq(LimitedList(Box::new(|count, _: &Change| {
        limits::CHANGES.check(count)
    })))
}

/// Sees each item of a list with the count so far, and may refuse it.
type Admit<T> = Box<dyn FnMut(usize, &T) -> Result<(), String>>;

/// Reads a list, but stops at a limit before memory is spent on the rest.
struct LimitedList<T>(Admit<T>);

impl<'de, T: Deserialize<'de>> de::Visitor<'de> for LimitedList<T> {
    type Value = Vec<T>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list in square brackets")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut items: A) -> Result<Vec<T>, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            self.0(list.len() + 1, &item).map_err(de::Error::custom)?;
            list.push(item);
        }
        Ok(list)
    }
}
