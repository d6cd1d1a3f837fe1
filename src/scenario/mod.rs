//! The scenario file: its types, formulas, validation and presets.

mod boundary;
mod compare;
pub mod conflicts;
mod edited;
mod formula;
pub mod invalid;
pub mod json;
mod keys;
pub mod lesson;
pub mod limits;
mod number;
pub mod parameters;
mod piece;
pub mod potential;
pub mod presets;
pub mod problem;
pub mod reference;
mod resolve;
pub mod setting;
pub mod table;
mod text;
mod version;
pub mod view;

#[cfg(test)]
pub mod tests;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::boundary::{Boundary, EndKind};
pub use self::compare::Differences;
pub use self::formula::{Formula, Scope, could_be_thousands};
pub use self::invalid::Invalid;
use self::lesson::Lesson;
pub use self::number::{Column, Number};
pub use self::parameters::Parameters;
pub use self::piece::{Piece, Profile};
use self::potential::Potential;
use self::reference::Reference;
pub use self::version::{NEWEST, Version};
use self::view::View;
use crate::physics::geometry::Geometry;
use crate::physics::medium::Equation;
use crate::scheme::method::{Layout, Minimiser, Scheme};

/// A Shockscope scenario: a gas, its initial data, and how to compute and show what follows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(
    deny_unknown_fields,
    expecting = "a scenario: an object with \"gamma\", \"initial\" and \"end_time\""
)]
pub struct Scenario {
    /// Where an editor finds the schema of this file.
    #[serde(rename = "$schema", default, skip_serializing_if = "is_default")]
    pub schema: String,
    /// The version of the file format.
    #[serde(default, skip_serializing)]
    #[schemars(!skip_serializing)]
    pub version: Version<NEWEST>,
    /// The title; the file's name if there is none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// What to look for.
    #[serde(default, skip_serializing_if = "is_default")]
    pub description: String,
    /// Named numbers, which may stand in any formula and get a slider each.
    #[serde(default, skip_serializing_if = "Parameters::is_empty")]
    pub parameters: Parameters,
    #[serde(default)]
    pub equation: Equation,
    /// γ in the pressure κρ^γ, from 1 to 20.
    pub gamma: Number,
    /// κ in the pressure κρ^γ, above 0; or "paper": (γ−1)²/(4γ) for Euler with γ > 1, else 1.
    #[serde(default = "one")]
    pub kappa: Number,
    #[serde(default, skip_serializing_if = "is_default")]
    pub geometry: Geometry,
    /// Φ: the force on a unit of mass is −Φ′. For shallow water, g times the height of the bed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub potential: Option<Potential>,
    /// Pieces that do not overlap, in any order, with vacuum between them.
    #[serde(deserialize_with = "text::pieces")]
    #[schemars(length(min = 1, max = limits::PIECES.most))]
    pub initial: Vec<Piece>,
    /// What stands at the outer ends of the pieces.
    #[serde(default)]
    pub boundary: Boundary,
    #[serde(default)]
    pub scheme: Scheme,
    /// α, from 1/2 to 1, for first-order Euler steps.
    #[serde(default = "two_thirds")]
    pub alpha: Number,
    /// The viscosity ν at shocks, 0 or more; 0 is the paper's scheme.
    #[serde(default = "one")]
    pub viscosity: Number,
    #[serde(default)]
    pub minimiser: Minimiser,
    #[serde(default)]
    pub layout: Layout,
    /// How many times finer than the gas's length over N an adaptive cell may get, from 1 to 1024.
    #[serde(default = "sixteen", skip_serializing_if = "is_sixteen")]
    pub sharpness: Number,
    /// N, from 2 to 2,000,000: particles for vps1, else cells.
    #[serde(default = "thousand")]
    pub particles: Number,
    /// The time step τ, above 0; or "auto".
    #[serde(default = "Number::auto")]
    pub tau: Number,
    /// When the run ends, above 0.
    pub end_time: Number,
    /// New settings from given times on.
    #[serde(default, skip_serializing_if = "is_default")]
    #[serde(deserialize_with = "text::changes")]
    #[schemars(length(max = limits::CHANGES.most))]
    pub changes: Vec<Change>,
    /// What the errors are measured against.
    #[serde(default)]
    pub reference: Reference,
    /// The pinned runs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = limits::COMPARED.most))]
    pub compare: Vec<Differences>,
    /// What the window and the figures show.
    #[serde(default, skip_serializing_if = "View::is_default")]
    pub view: View,
    /// Captions at given times.
    #[serde(default, skip_serializing_if = "Lesson::is_empty")]
    pub lesson: Lesson,
}

impl Scenario {
    /// The value of one of its numbers, which may name its parameters.
    pub fn value_of(&self, number: &Number) -> Result<f64, String> {
        number.value_in(&self.parameters.scope())
    }
}

/// New settings from a time on. The gas carries on as it is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(
    deny_unknown_fields,
    expecting = "a change such as {\"at\": 0.8, \"gamma\": 3}"
)]
pub struct Change {
    /// The time, 0 or later.
    pub at: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gamma: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kappa: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub particles: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tau: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scheme: Option<Scheme>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub viscosity: Option<Number>,
}

fn one() -> Number {
    1.0.into()
}

fn two_thirds() -> Number {
    Number::typed("2/3")
}

fn sixteen() -> Number {
    16.0.into()
}

fn is_sixteen(number: &Number) -> bool {
    *number == sixteen()
}

fn thousand() -> Number {
    1000.0.into()
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
