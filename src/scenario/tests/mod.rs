mod mangled;
mod presets;
mod reading;
mod resolving;

pub use mangled::mangled;

use super::Scenario;

const EVERY_KEY: &str = include_str!("../../../tests/saved/scenario-1.json");
const LEAST: &str =
    r#"{"gamma": 2, "initial": [{"from": 0, "to": 1, "density": 1}], "end_time": 1}"#;

/// The least scenario, with some keys set.
fn with(settings: &[(&str, &str)]) -> Scenario {
    let mut scenario = Scenario::from_json(LEAST).unwrap();
    for (key, value) in settings {
        scenario.set(key, value).unwrap();
    }
    scenario
}
