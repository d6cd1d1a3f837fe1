//! Which column holds what.

use super::line::{Delimiter, Line, filled_width};
use super::numbers::looks_numeric;
use crate::scenario::Invalid;
use crate::scenario::invalid::{nearest, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    X,
    Density,
    Velocity,
    XLeft,
    XRight,
    ULeft,
    URight,
}

impl Role {
    pub const ALL: [Self; 7] = [
        Self::X,
        Self::Density,
        Self::Velocity,
        Self::XLeft,
        Self::XRight,
        Self::ULeft,
        Self::URight,
    ];

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::X => &["x", "position", "pos", "distance", "location", "coordinate"],
            Self::Density => &["density", "rho", "ρ", "ϱ", "dens", "h", "depth", "height"],
            Self::Velocity => &["velocity", "u", "v", "vel", "vx", "ux", "speed"],
            Self::XLeft => &["x_left", "from"],
            Self::XRight => &["x_right", "to"],
            Self::ULeft => &["u_left"],
            Self::URight => &["u_right"],
        }
    }

    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    fn called(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|role| role.names().contains(&name))
    }

    /// The role of a longer name, such as `density_kg_m3` or `x_velocity`.
    fn mentioned_in(name: &str) -> Option<Self> {
        let words = || name.split('_');
        let is_something_else = Self::called(name).is_some()
            || MOMENTUM.contains(&name)
            || words().any(|word| OTHER_QUANTITIES.contains(&word));
        // A single letter further on is more likely a unit, as in km/h.
        let telling = || words().take(1).chain(words().filter(|word| word.len() > 1));
        let roles = [Self::Velocity, Self::Density, Self::X].into_iter();
        roles
            .filter(|_| !is_something_else)
            .find(|role| telling().any(|word| role.names().contains(&word)))
    }
}

/// Words that make a line a sentence about the columns, and not their names.
const LINKING_WORDS: [&str; 9] = [
    "against", "along", "and", "as", "at", "of", "over", "versus", "vs",
];

/// What a table might hold in place of the velocity.
const MOMENTUM: [&str; 6] = ["momentum", "hu", "rhou", "rho_u", "ρu", "discharge"];

/// Words that turn a name into another, as in "sound speed".
const OTHER_QUANTITIES: [&str; 5] = ["energy", "error", "exact", "momentum", "sound"];

pub struct Columns {
    pub delimiter: Delimiter,
    pub width: usize,
    /// How many columns on the left are empty, in a table with no names.
    pub margin: usize,
    /// The columns that are read, counted from 0.
    pub used: Vec<(Role, usize)>,
}

impl Columns {
    pub fn has(&self, role: Role) -> bool {
        self.used.iter().any(|used| used.0 == role)
    }

    /// With no names, the order is x, density, velocity.
    pub fn unnamed(first_row: Line, delimiter: Delimiter) -> Result<Self, Invalid> {
        let fields = delimiter.fields(first_row.text);
        let width = filled_width(&fields);
        let margin = fields.iter().take_while(|field| field.is_empty()).count();
        if width - margin > 3 {
            return Err(first_row.fault(format!(
                "has {} columns and no names; add a line such as x,density,velocity above it",
                width - margin
            )));
        }
        let used = Role::ALL.into_iter().zip(margin..width).collect();
        Ok(Self {
            delimiter,
            width,
            margin,
            used,
        })
    }

    pub fn named(header: Line, delimiter: Delimiter) -> Result<Self, Invalid> {
        let names = names(header.text, delimiter);
        let mut columns = Self {
            delimiter,
            width: filled_width(&names),
            margin: 0,
            used: Vec::new(),
        };
        for role in Role::ALL {
            match candidates(&names, role)[..] {
                [] => {}
                [column] => columns.used.push((role, column)),
                [one, other, ..] => {
                    let (one, other) = (quoted(&names[one]), quoted(&names[other]));
                    let role = role.name();
                    let cause = format!("both {one} and {other} could be the {role}; rename one");
                    return Err(header.fault(cause));
                }
            }
        }
        columns.keep_what_is_needed();
        let is_at_rest = !columns.has(Role::Velocity) && !columns.has(Role::ULeft);
        let may_be_motion = |name: &&String| {
            MOMENTUM.contains(&name.as_str())
                || (name.len() > 4 && nearest(name, &["velocity"]).is_some())
        };
        match names.iter().find(may_be_motion).filter(|_| is_at_rest) {
            Some(name) => Err(header.fault(format!(
                "{} is not read, so the gas would be at rest; give a column called velocity",
                quoted(name)
            ))),
            None => Ok(columns),
        }
    }

    /// Values at both edges of a cell say more than one at its middle; at one edge, nothing.
    fn keep_what_is_needed(&mut self) {
        let has_cells = self.has(Role::XLeft) && self.has(Role::XRight);
        let has_edge_velocities = has_cells && self.has(Role::ULeft) && self.has(Role::URight);
        self.used.retain(|(role, _)| match role {
            Role::Density => true,
            Role::X => !has_cells,
            Role::XLeft | Role::XRight => has_cells,
            Role::Velocity => !has_edge_velocities,
            Role::ULeft | Role::URight => has_edge_velocities,
        });
    }
}

/// The delimiter of a line that names a place and a density.
pub fn header_delimiter(text: &str) -> Option<Delimiter> {
    Delimiter::ALL.into_iter().find(|&delimiter| {
        let names = names(text, delimiter);
        let has = |role| !candidates(&names, role).is_empty();
        has(Role::Density)
            && (has(Role::X) || (has(Role::XLeft) && has(Role::XRight)))
            && !is_sentence(&names)
    })
}

fn is_sentence(names: &[String]) -> bool {
    names
        .iter()
        .any(|name| LINKING_WORDS.contains(&name.as_str()))
}

/// Refuses a line above unnamed columns that may be a header with odd names, or a spoiled row.
pub fn check_is_title(line: Line, delimiter: Delimiter, width: usize) -> Result<(), Invalid> {
    let (fields, names) = (delimiter.fields(line.text), names(line.text, delimiter));
    let cause = if fields.first().is_some_and(|first| looks_numeric(first)) && fields.len() > 1 {
        "is neither a row of numbers nor a header"
    } else if filled_width(&names) == width && !is_sentence(&names) {
        "does not name the columns as x, density (or rho, ρ, h) and velocity (or u)"
    } else {
        return Ok(());
    };
    let text = quoted(line.text);
    Err(line.fault(format!("{text} {cause}; if it is a title, put # before it")))
}

/// The names in a header, in lower case, with `_` between words and no units in brackets.
fn names(text: &str, delimiter: Delimiter) -> Vec<String> {
    let mut fields = delimiter.fields(text);
    if delimiter == Delimiter::Spaces {
        fields.retain(|field| !field.starts_with(['(', '[']) && !field.ends_with(':'));
    }
    let plain = |field: &str| {
        let name = field.split(['(', '[']).next().unwrap_or_default();
        let name: String = name.chars().take(64).flat_map(char::to_lowercase).collect();
        let words = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        words.collect::<Vec<_>>().join("_")
    };
    fields.into_iter().map(plain).collect()
}

/// The columns with a name for `role`; failing that, those that mention one.
fn candidates(names: &[String], role: Role) -> Vec<usize> {
    let find = |role_of: fn(&str) -> Option<Role>| -> Vec<usize> {
        let fits = |column: &usize| role_of(&names[*column]) == Some(role);
        (0..names.len()).filter(fits).collect()
    };
    let exact = find(Role::called);
    if exact.is_empty() {
        find(Role::mentioned_in)
    } else {
        exact
    }
}
