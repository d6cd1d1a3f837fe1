//! `shockscope [SCENARIO]`.

use std::path::Path;

use super::arguments::Overrides;
use super::failure::Failure;
use super::{input, run, terminal};

/// Opens the window; where there can be none, says why and runs instead.
pub fn open(name: &Path, overrides: &Overrides) -> Result<(), Failure> {
    let input = input::load(name, overrides)?;
    let reason = "this build has no window";
    terminal::tell(
        "note",
        format!("{reason}; doing what \"shockscope run\" does"),
    );
    run::summarise(&input)
}
