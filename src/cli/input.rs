//! From the command line's words to a valid scenario, and to files that can be written.

use std::path::{Path, PathBuf};

use super::arguments::Overrides;
use super::failure::Failure;
use crate::files::{self, Format, shown};
use crate::scenario::invalid::{nearest, quoted};
use crate::scenario::presets::{self, Preset};
use crate::scenario::problem::Problem;
use crate::scenario::{Invalid, Scenario};

/// The most faults that are listed at once.
const MOST_FAULTS: usize = 20;

pub struct Input {
    /// What messages call it: the path, or the preset's name.
    pub source: String,
    pub scenario: Scenario,
    pub problem: Problem,
}

/// The preset that `name` stands for, unless it is a file, which comes first.
pub fn preset_called(name: &Path) -> Option<&'static Preset> {
    let is_file = name.exists() && !name.is_dir();
    presets::find(name.to_str()?).filter(|_| !is_file)
}

pub fn load(name: &Path, overrides: &Overrides) -> Result<Input, Failure> {
    let source = shown(name);
    let mut scenario = match preset_called(name) {
        Some(preset) => preset.scenario.clone(),
        None if name.try_exists().is_ok_and(|exists| !exists) => {
            let advice = preset_advice(&source, &["run", "presets", "converge", "verify"]);
            return Err(Failure::bad_input(format!(
                "{source}: no such file or preset; {advice}"
            )));
        }
        None => files::open_without_tables(name)?,
    };
    let mut keys_set = Vec::new();
    for setting in &overrides.set {
        let (key, value) = setting.split_once('=').ok_or_else(|| {
            Failure::bad_input(format!(
                "--set {}: write KEY=VALUE, as in gamma=1.4",
                quoted(setting)
            ))
        })?;
        (scenario.set(key, value))
            .map_err(|fault| Failure::bad_input(format!("{source}: --set {fault}")))?;
        keys_set.push(key.trim().to_lowercase());
    }
    let describe = |fault: &Invalid| {
        let key = fault.place.split(['.', '[']).next().unwrap_or_default();
        let flag = if keys_set.iter().any(|set| set == key) {
            "--set "
        } else {
            ""
        };
        format!("{source}: {flag}{fault}")
    };
    files::embed_tables(&mut scenario, name)
        .map_err(|fault| Failure::bad_input(describe(&fault)))?;
    let problem = scenario.resolve().map_err(|faults| {
        let mut messages: Vec<_> = faults.iter().take(MOST_FAULTS).map(describe).collect();
        if faults.len() > MOST_FAULTS {
            messages.push(format!("{source}: and {} more", faults.len() - MOST_FAULTS));
        }
        Failure::bad_inputs(messages)
    })?;
    Ok(Input {
        source,
        scenario,
        problem,
    })
}

/// What to try in place of a name that is no preset, and none of `others`.
pub fn preset_advice(name: &str, others: &[&str]) -> String {
    let presets = presets::all().iter().map(|preset| preset.name);
    let names: Vec<&str> = presets.chain(others.iter().copied()).collect();
    match nearest(name, &names).filter(|&known| known != name) {
        Some(known) => format!("did you mean \"{known}\"?"),
        None => "\"shockscope presets\" lists the presets".into(),
    }
}

/// Each file with its format. What would fail is found now, and not after a long run.
pub fn outputs<'a>(
    paths: &'a [PathBuf],
    allowed: &[Format],
) -> Result<Vec<(&'a Path, Format)>, Failure> {
    let with_format = |path: &'a PathBuf| match Format::of(path) {
        Some(format) if allowed.contains(&format) => Ok((path.as_path(), format)),
        _ => {
            let extensions: Vec<_> = allowed.iter().map(|format| format.extension()).collect();
            let (path, extensions) = (shown(path), extensions.join(", ."));
            Err(Failure::bad_input(format!(
                "--out {path}: the extension must be one of .{extensions}"
            )))
        }
    };
    let outputs = paths.iter().map(with_format).collect::<Result<_, _>>()?;
    paths
        .iter()
        .try_for_each(|path| files::check_writable(path))?;
    Ok(outputs)
}
