//! Independent runs, spread over the processor's cores.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::Outcome;
use crate::platform::side_by_side;
use crate::run::{RunError, Simulation};
use crate::scenario::problem::Problem;

/// Is told the share of the work that is done, often and from any thread; `false` cancels.
pub type GoOn<'a> = &'a (dyn Fn(f32) -> bool + Sync);

/// Progress is counted in so many parts of the whole.
const PARTS: f64 = 1e9;

/// Runs every problem to its end, starting them in order, and hands each outcome to `finished` with
/// the problem's index. The first failure stops them all.
pub async fn run_all(
    problems: &[Problem],
    go_on: GoOn<'_>,
    finished: impl Fn(usize, Outcome) + Sync,
) -> Result<(), RunError> {
    let all_work: f64 = problems.iter().map(work).sum();
    let (next, done, has_failed) = (
        AtomicUsize::new(0),
        AtomicU64::new(0),
        AtomicBool::new(false),
    );
    let is_cancelled =
        || has_failed.load(Relaxed) || !go_on((done.load(Relaxed) as f64 / PARTS) as f32);
    let run = async |problem: &Problem| {
        let mut simulation = Simulation::start(problem).await?;
        let mut counted = 0;
        while !simulation.is_finished() {
            simulation.step_unless(&is_cancelled).await?;
            let share = work(problem) / all_work * simulation.time() / problem.end_time;
            let parts = (PARTS * share) as u64;
            done.fetch_add(parts - std::mem::replace(&mut counted, parts), Relaxed);
        }
        Ok::<_, RunError>(Outcome::of(&simulation))
    };
    let worker = async |_| loop {
        let index = next.fetch_add(1, Relaxed);
        match run(problems.get(index)?).await {
            Ok(outcome) => finished(index, outcome),
            Err(error) => {
                has_failed.store(true, Relaxed);
                return Some(error);
            }
        }
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let failures = side_by_side(0..cores.min(problems.len()), worker).await;
    // A real failure cancels the others, and is the one to report.
    failures
        .into_iter()
        .flatten()
        .min_by_key(RunError::is_cancelled)
        .map_or(Ok(()), Err)
}

/// Cells times steps; automatic steps are about as many as the cells.
fn work(problem: &Problem) -> f64 {
    let method = problem.first_phase().method;
    let cells = method.particles as f64;
    cells
        * method
            .tau
            .map_or(cells, |tau| (problem.end_time / tau).ceil())
}
