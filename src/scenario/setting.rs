//! The settings that can change in mid-flight, and where in a scenario each one is kept.

use super::{Change, Number, Scenario};
use crate::scheme::method::Scheme;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Setting {
    Gamma,
    Kappa,
    Particles,
    Tau,
    Alpha,
    Viscosity,
}

/// The field for a setting, which has the same name in a scenario and in a change.
macro_rules! field {
    ($setting:expr, $($owner:tt)+) => {
        match $setting {
            Setting::Gamma => $($owner)+.gamma,
            Setting::Kappa => $($owner)+.kappa,
            Setting::Particles => $($owner)+.particles,
            Setting::Tau => $($owner)+.tau,
            Setting::Alpha => $($owner)+.alpha,
            Setting::Viscosity => $($owner)+.viscosity,
        }
    };
}

impl Setting {
    pub const ALL: [Self; 6] = [
        Self::Gamma,
        Self::Kappa,
        Self::Particles,
        Self::Tau,
        Self::Alpha,
        Self::Viscosity,
    ];

    /// Its symbol, its key in a file, and its name for a screen reader.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Gamma => ["γ", "gamma", "Gamma"],
            Self::Kappa => ["κ", "kappa", "Kappa"],
            Self::Particles => ["N", "particles", "Particles"],
            Self::Tau => ["τ", "tau", "Time step"],
            Self::Alpha => ["α", "alpha", "Alpha"],
            Self::Viscosity => ["ν", "viscosity", "Viscosity"],
        }
    }

    pub fn symbol(self) -> &'static str {
        self.names()[0]
    }

    pub fn key(self) -> &'static str {
        self.names()[1]
    }

    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|setting| setting.key().eq_ignore_ascii_case(key.trim()))
    }

    pub fn name(self) -> &'static str {
        self.names()[2]
    }

    pub fn in_change(self, change: &Change) -> Option<&Number> {
        field!(self, &change).as_ref()
    }

    /// Its value from the start, or after the changes up to `time`, with its place in the scenario.
    pub fn in_force(self, scenario: &Scenario, time: Option<f64>) -> (&Number, String) {
        let key = self.key();
        match latest(scenario, time, |change| self.in_change(change)) {
            Some((index, value)) => (value, format!("changes[{index}].{key}")),
            None => (field!(self, &scenario), key.to_owned()),
        }
    }

    /// When the change that gave it its value at `time` was made, if one did.
    pub fn changed_at(self, scenario: &Scenario, time: f64) -> Option<f64> {
        let (index, _) = latest(scenario, Some(time), |change| self.in_change(change))?;
        scenario.value_of(&scenario.changes[index].at).ok()
    }

    /// Sets it from the start, or from `time` on.
    pub fn set(self, scenario: &mut Scenario, time: Option<f64>, value: Number) {
        match time {
            Some(time) => *field!(self, &mut change_at(scenario, time)) = Some(value),
            None => *field!(self, &mut scenario) = value,
        }
    }
}

pub fn scheme_in_force(scenario: &Scenario, time: Option<f64>) -> Scheme {
    latest(scenario, time, |change| change.scheme).map_or(scenario.scheme, |(_, scheme)| scheme)
}

pub fn set_scheme(scenario: &mut Scenario, time: Option<f64>, scheme: Scheme) {
    match time {
        Some(time) => change_at(scenario, time).scheme = Some(scheme),
        None => scenario.scheme = scheme,
    }
}

/// What a change does, such as `γ = 3, VPS1`.
pub fn describe(change: &Change) -> String {
    let numbers = Setting::ALL.into_iter().filter_map(|setting| {
        Some(format!(
            "{} = {}",
            setting.symbol(),
            setting.in_change(change)?
        ))
    });
    let scheme = change.scheme.map(|scheme| scheme.label().to_owned());
    numbers.chain(scheme).collect::<Vec<_>>().join(", ")
}

/// The last change up to `time` that has a `value`, with its index.
fn latest<'a, T>(
    scenario: &'a Scenario,
    time: Option<f64>,
    value: impl Fn(&'a Change) -> Option<T>,
) -> Option<(usize, T)> {
    let (time, scope) = (time?, scenario.parameters.scope());
    let changes = scenario.changes.iter().enumerate();
    let timed = changes.filter_map(|(index, change)| {
        let value = value(change)?;
        let at = change.at.value_in(&scope).ok().filter(|&at| at <= time)?;
        Some((at, index, value))
    });
    let (_, index, value) = timed.max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some((index, value))
}

/// The last change at `time`, which is added in its place if there is none.
fn change_at(scenario: &mut Scenario, time: f64) -> &mut Change {
    let (scope, changes) = (scenario.parameters.scope(), &mut scenario.changes);
    let index = changes
        .iter()
        .rposition(|change| change.at.value_in(&scope) == Ok(time));
    let index = index.unwrap_or_else(|| {
        let is_later = |change: &Change| change.at.value_in(&scope).is_ok_and(|at| at > time);
        let index = changes.iter().position(is_later).unwrap_or(changes.len());
        changes.insert(
            index,
            Change {
                at: time.into(),
                ..Change::default()
            },
        );
        index
    });
    &mut changes[index]
}
