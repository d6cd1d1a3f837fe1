//! Lessons: captions that appear, and can pause the run, at given times.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Number;

/// The captions, in any order. Each stays until the next one appears.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct Lesson {
    pub captions: Vec<Caption>,
}

/// What the audience reads from a time on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Caption {
    /// When it appears: 0 or later.
    pub at: Number,
    /// The words. An empty text takes the last caption away.
    pub text: String,
    /// Whether playback stops here.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pause: bool,
}

impl Lesson {
    pub fn is_empty(&self) -> bool {
        self.captions.is_empty()
    }

    /// The captions with their times, in order of time and then of the list.
    pub fn timeline(&self) -> Vec<(f64, &Caption)> {
        let mut timeline: Vec<_> = self
            .captions
            .iter()
            .filter_map(|caption| Some((caption.at.value().ok()?, caption)))
            .collect();
        timeline.sort_by(|a, b| a.0.total_cmp(&b.0));
        timeline
    }

    /// The first time after `time` at which playback stops.
    pub fn next_pause(&self, time: f64) -> Option<f64> {
        self.timeline()
            .into_iter()
            .find(|(at, caption)| caption.pause && *at > time)
            .map(|(at, _)| at)
    }
}
