//! The File menu's exports: each makes its own run, which can be cancelled.

use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{FileError, Format, Recording};
use crate::analysis::{Estimator, Outcome};
use crate::figure::Comparison;
use crate::history::reaches;
use crate::picture::Raster;
use crate::platform::block_on;
use crate::run::{Cause, RunError, Simulation};
use crate::scenario::problem::Problem;
use crate::scenario::{Invalid, Scenario};

/// The run's share of an animation's progress; drawing has the rest.
const RUNNING: f32 = 0.2;

/// Is told the share of the work that is done, and answers whether to go on.
type Progress<'a> = &'a dyn Fn(f32) -> bool;

/// What to write.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Export {
    pub format: Format,
    /// A state or a still figure is of the first step at or after this time.
    pub time: f64,
    /// A figure's width and height in pixels.
    pub size: [u32; 2],
    /// How long the run takes in an animation.
    pub seconds: u32,
    /// If there is one, a state is written as the domain on this many equal cells.
    pub grid: Option<usize>,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    Invalid(#[from] Invalid),
    #[error(transparent)]
    Run(#[from] RunError),
    #[error("the figure could not be drawn: {0}")]
    Drawing(io::Error),
    #[error(transparent)]
    File(#[from] FileError),
}

impl ExportError {
    pub fn is_cancelled(&self) -> bool {
        match self {
            Self::Run(error) => error.is_cancelled(),
            Self::File(FileError::Write { cause, .. }) => {
                cause.kind() == io::ErrorKind::Interrupted
            }
            _ => false,
        }
    }
}

/// Runs the scenario and writes the file, or leaves what was there.
pub fn export(
    path: &Path,
    scenario: &Scenario,
    comparison: &Comparison<Problem>,
    what: &Export,
    progress: Progress,
) -> Result<(), ExportError> {
    let Export {
        format,
        time,
        size,
        seconds,
        grid,
    } = *what;
    let running = if format.is_animation() { RUNNING } else { 1.0 };
    format.check_writable(path)?;
    let problem = resolved(scenario)?;
    let (mut recording, step) = record(scenario, &problem, comparison, format, time, &|done| {
        progress(running * done)
    })?;
    recording.seconds = seconds;
    recording.grid = grid;
    Ok(recording.write(path, format, &step, size, |done| {
        progress(running + (1.0 - running) * done)
    })?)
}

/// The pixels of the PNG that [`export`] would write.
pub fn export_pixels(
    scenario: &Scenario,
    comparison: &Comparison<Problem>,
    time: f64,
    size: [u32; 2],
    progress: Progress,
) -> Result<Raster, ExportError> {
    let problem = resolved(scenario)?;
    let (recording, step) = record(scenario, &problem, comparison, Format::Png, time, progress)?;
    recording
        .still(&step, size)
        .into_pixels()
        .map_err(ExportError::Drawing)
}

fn resolved(scenario: &Scenario) -> Result<Problem, Invalid> {
    scenario.resolve().map_err(|mut faults| faults.remove(0))
}

/// The run, as far as `format` needs it, and its first step that reaches `time`.
///
/// A run that fails after that step is kept as far as it got, as it is in the window.
fn record<'a>(
    scenario: &'a Scenario,
    problem: &'a Problem,
    comparison: &Comparison<Problem>,
    format: Format,
    time: f64,
    progress: Progress,
) -> Result<(Recording<'a>, Outcome), RunError> {
    let mut recording = Recording::new(scenario, problem, &[format]);
    if format.is_figure() {
        let judged_at = if format.is_animation() {
            problem.end_time
        } else {
            time
        };
        recording.comparison = comparison.solve(judged_at, &|| !progress(0.0))?;
    }
    let mut simulation = Simulation::new(problem)?;
    recording.note(&simulation);
    let end = if format == Format::State {
        time
    } else {
        problem.end_time
    };
    let mut run_to = |goal: f64, simulation: &mut Simulation| {
        while !reaches(simulation.time(), goal) && !simulation.is_finished() {
            let done = (simulation.time() / end) as f32;
            block_on(simulation.step_unless(&|| !progress(done)))?;
            recording.note(simulation);
        }
        Ok::<_, RunError>(())
    };
    run_to(time, &mut simulation)?;
    let step = Outcome::of(&simulation);
    match run_to(end, &mut simulation) {
        Err(error) if error.is_cancelled() => return Err(error),
        _ => {}
    }
    if format.is_figure() {
        let last = format.is_animation().then(|| simulation.snapshot());
        let go_on = |_| progress((simulation.time() / end) as f32);
        let estimate = Estimator::new(problem).at(last.as_ref().unwrap_or(&step.snapshot), &go_on);
        recording.warnings = estimate
            .ok_or(RunError {
                time: simulation.time(),
                cause: Cause::Cancelled,
            })?
            .warnings;
    }
    Ok((recording, step))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// The piston reaches the wall at t = 1.
    const CRUSHED: &str = r#"{"gamma": 2, "initial": [{"from": 0, "to": 1, "density": 1}], "particles": 20,
        "boundary": {"left": {"piston": 1}, "right": "wall"}, "tau": 0.01, "end_time": 2}"#;
    const FORMATS: [Format; 6] = [
        Format::State,
        Format::History,
        Format::Svg,
        Format::Pdf,
        Format::Png,
        Format::Gif,
    ];

    /// What is in the file after an export over an old one.
    fn exported(
        format: Format,
        time: f64,
        progress: Progress,
    ) -> (Result<(), ExportError>, Vec<u8>) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("result");
        fs::write(&path, "old").unwrap();
        let what = Export {
            format,
            time,
            size: [320, 200],
            seconds: 2,
            grid: None,
        };
        let result = export(
            &path,
            &Scenario::from_json(CRUSHED).unwrap(),
            &Comparison::default(),
            &what,
            progress,
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        (result, fs::read(path).unwrap())
    }

    #[test]
    fn a_state_is_of_the_first_step_that_reaches_its_time() {
        for (time, piston) in [(0.0, 0.0), (0.295, 0.3), (0.3, 0.3)] {
            let text = String::from_utf8(exported(Format::State, time, &|_| true).1).unwrap();
            let x_left = text.lines().nth(1).unwrap().split(',').nth(4).unwrap();
            assert!(
                (x_left.parse::<f64>().unwrap() - piston).abs() < 1e-12,
                "{time}: {x_left}"
            );
        }
    }

    #[test]
    fn a_run_that_fails_is_exported_as_far_as_it_got() {
        for format in FORMATS {
            let (result, bytes) = exported(format, 0.5, &|_| true);
            assert!(result.is_ok() && bytes.len() > 1000, "{format:?}");
            let (result, bytes) = exported(format, 1.5, &|_| true);
            assert!(result.unwrap_err().to_string().contains("piston") && bytes == b"old");
        }
    }

    #[test]
    fn cancelling_leaves_the_old_file() {
        let while_running = FORMATS.map(|format| (format, 0.02));
        for (format, limit) in while_running.into_iter().chain([(Format::Gif, 0.25)]) {
            let (result, bytes) = exported(format, 0.5, &|done| done < limit);
            assert!(
                result.unwrap_err().is_cancelled() && bytes == b"old",
                "{format:?}"
            );
        }
    }

    #[test]
    fn the_clipboard_gets_the_pixels_of_the_png() {
        let (_, file) = exported(Format::Png, 0.5, &|_| true);
        let mut reader = png::Decoder::new(io::Cursor::new(file))
            .read_info()
            .unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut bytes).unwrap();
        let copied = export_pixels(
            &Scenario::from_json(CRUSHED).unwrap(),
            &Comparison::default(),
            0.5,
            [320, 200],
            &|_| true,
        );
        assert!(copied.unwrap().pixels.as_flattened() == bytes);
    }
}
