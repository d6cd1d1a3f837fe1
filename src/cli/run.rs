//! `shockscope run`.

use std::time::Instant;

use super::arguments::RunFlags;
use super::error::CommandError;
use super::input::{self, Input};
use super::summary::{Effort, Summary};
use super::terminal::{self, ProgressLine};
use crate::analysis::{Estimate, Estimator, Outcome};
use crate::figure::{self, Comparison};
use crate::files::{Format, Recording, shown};
use crate::history::reaches;
use crate::run::{RunError, Simulation};

pub fn command(
    RunFlags {
        common,
        out,
        history,
        grid,
        no_estimate,
        seconds,
    }: &RunFlags,
) -> Result<(), CommandError> {
    let input = input::load(&common.scenario, &common.overrides)?;
    let mut outputs = input::outputs("--out", out, &Format::NAMED)?;
    outputs.extend(input::outputs(
        "--history",
        history.as_slice(),
        &[Format::History],
    )?);
    if let Some(path) = history.as_ref().filter(|path| out.contains(path)) {
        return Err(CommandError::bad_input(format!(
            "--out and --history both name {}; give each its own file",
            shown(path)
        )));
    }
    let formats: Vec<Format> = outputs.iter().map(|&(_, format)| format).collect();
    let mut recording = Recording::new(&input.scenario, &input.problem, &formats);
    recording.grid = *grid;
    if grid.is_some() && !formats.contains(&Format::State) {
        terminal::tell("note", "--grid does nothing without --out FILE.csv");
    }
    let mut times = input.scenario.view.times.iter();
    if let Some(late) = times.find(|&&time| !reaches(input.problem.end_time, time)) {
        terminal::tell(
            "note",
            format!("view.times: {late} is after the end time, and is not drawn"),
        );
    }
    let (end, effort) = solve(&input, &mut recording)?;
    let estimate = estimate_error(&input, &end, !no_estimate);
    recording.warnings.clone_from(&estimate.warnings);
    recording.seconds = *seconds;
    if formats.iter().any(|format| format.is_figure()) {
        let comparison = Comparison::of(&input.scenario).solve(end.snapshot.time, &|| false);
        recording.comparison =
            comparison.map_err(|error| CommandError::of_run(&input.source, &error))?;
        for warning in &recording.comparison.warnings {
            terminal::tell("warning", warning);
        }
    }
    for (path, format) in outputs {
        let progress = ProgressLine::new(&format!("writing {}", shown(path)));
        let usual = if format == Format::Gif {
            figure::ANIMATION_SIZE
        } else {
            figure::DEFAULT_SIZE
        };
        let size = common.size.unwrap_or(usual);
        recording.write(path, format, &end, size, |share| progress.show(share))?;
    }
    let summary = Summary::new(&input, &end, effort, recording.solution(), estimate);
    if common.json {
        terminal::print_json(&summary)
    } else {
        terminal::print(summary)
    }
}

/// What `run` does with no flags.
pub fn summarise(input: &Input) -> Result<(), CommandError> {
    let mut recording = Recording::new(&input.scenario, &input.problem, &[]);
    let (end, effort) = solve(input, &mut recording)?;
    let estimate = estimate_error(input, &end, true);
    terminal::print(Summary::new(
        input,
        &end,
        effort,
        recording.solution(),
        estimate,
    ))
}

/// Estimates the error, and tells the user of any warnings.
fn estimate_error(input: &Input, end: &Outcome, has_second_run: bool) -> Estimate {
    let mut estimator = Estimator::new(&input.problem);
    let estimate = if has_second_run {
        let progress = ProgressLine::new("estimating the error");
        estimator
            .at(&end.snapshot, &|share| progress.show(share))
            .unwrap_or_default()
    } else {
        estimator.without_second_run(&end.snapshot)
    };
    for warning in &estimate.warnings {
        terminal::tell("warning", warning);
    }
    estimate
}

fn solve(
    Input {
        source, problem, ..
    }: &Input,
    recording: &mut Recording,
) -> Result<(Outcome, Effort), CommandError> {
    let stopped = |error: RunError| CommandError::of_run(source, &error);
    let progress = ProgressLine::new("solving");
    let started = Instant::now();
    let mut simulation = Simulation::new(problem).map_err(stopped)?;
    let (mut time, mut advice) = (started.elapsed(), simulation.advice());
    recording.note(&simulation);
    while !simulation.is_finished() {
        let started = Instant::now();
        simulation.step().map_err(stopped)?;
        time += started.elapsed();
        recording.note(&simulation);
        advice = advice.or_else(|| simulation.advice());
        progress.show((simulation.time() / problem.end_time) as f32);
    }
    drop(progress);
    if let Some(advice) = advice {
        terminal::tell("note", advice);
    }
    Ok((
        Outcome::of(&simulation),
        Effort {
            iterations: simulation.iterations(),
            time,
        },
    ))
}
