//! The schedule of a stage: all the gas at once, or a tile at a time.
//!
//! Within a stage a knot feels another less and less with each cell between them. So a tile can be
//! solved by itself, together with a halo of cells that is then thrown away. Its arrays stay in the
//! processor's cache, it takes only the iterations that it needs, and a tile that no wave has
//! reached takes none. Neighbouring tiles must agree at their seam, or the stage is done again
//! with wider halos, and in the end as one piece.

mod quiescent;

use std::ops::Range;

use self::quiescent::{QuiescentTiles, ROUNDING, is_quiescent};
use super::Failure;
use super::level::Level;
use super::method::{Minimiser, Schedule};
use super::patch::Patch;
use super::stage::{Results, Stage};

/// The cells in a tile, unless its halos ask for more.
const TILE: usize = 464;
/// Influence falls at least 3.7-fold with each cell when sound crosses less than one in a stage,
/// and else e-fold over the distance that it crosses. This many of either bring it to rounding.
const HALO: f64 = 24.0;
/// Tiles are at least this many halos long, which bounds the work that is thrown away.
const HALOS_PER_TILE: usize = 8;
/// Two tiles agree if they put their common knot within this share of the decay length.
const SEAM_TOLERANCE: f64 = 1e-9;

/// A tile's cells, and how many cells of halo it has on each side.
#[derive(Clone, Debug, PartialEq)]
struct Tile {
    cells: Range<usize>,
    halos: [usize; 2],
}

#[derive(Debug, Default)]
pub struct Tiling {
    quiescent: QuiescentTiles,
    /// A copy of the cells on both sides of a ring's cut.
    wrapped: Vec<f64>,
}

impl Tiling {
    /// Has `solve` fill in the cells and knots of `next`. Returns the most iterations that it took.
    pub async fn cover(
        &mut self,
        stage: &Stage<'_>,
        gas: &Patch<'_>,
        next: &mut Level,
        mut solve: impl AsyncFnMut(&Patch, Results) -> Result<u32, Failure>,
    ) -> Result<u32, Failure> {
        let (n, method) = (gas.cells(), stage.method);
        // The trust region's radius is a norm over all the knots.
        let may_tile = method.schedule == Schedule::Tiled && method.minimiser == Minimiser::Newton;
        if may_tile && n > 3 * TILE / 2 {
            for halo_factor in [1.0, 4.0] {
                match self
                    .cover_by_tiles(stage, gas, halo_factor, next, &mut solve)
                    .await
                {
                    Err(Failure::NoConvergence) => self.reset(),
                    outcome => return outcome,
                }
            }
        }
        solve(gas, Results::new(next, 0..n, 0)).await
    }

    /// Forgets which tiles are quiescent, as it must once anything else has written to the arrays.
    pub fn reset(&mut self) {
        self.quiescent.forget();
    }

    async fn cover_by_tiles(
        &mut self,
        stage: &Stage<'_>,
        gas: &Patch<'_>,
        halo_factor: f64,
        next: &mut Level,
        solve: &mut impl AsyncFnMut(&Patch, Results) -> Result<u32, Failure>,
    ) -> Result<u32, Failure> {
        let n = gas.cells();
        let halo_at = |knot: usize| halo(stage, gas, knot % n, halo_factor);
        let (mut start, mut before, mut most_iterations) = (0, halo_at(0), 1);
        self.quiescent.begin_stage();
        while start < n {
            let length = TILE.max(HALOS_PER_TILE * before);
            let end = if start + length + length / 2 < n {
                start + length
            } else {
                n
            };
            let after = halo_at(end);
            if end - start == n || gas.is_periodic() && before + after + end - start >= n {
                return Err(Failure::NoConvergence);
            }
            let seam = next.mean_velocity[start];
            let tile = Tile {
                cells: start..end,
                halos: [before, after],
            };
            most_iterations =
                most_iterations.max(self.advance_tile(stage, gas, tile, next, solve).await?);
            if start > 0 && !agree(stage, gas, start, [seam, next.mean_velocity[start]]) {
                return Err(Failure::NoConvergence);
            }
            (start, before) = (end, after);
        }
        if gas.is_periodic() {
            if !agree(
                stage,
                gas,
                0,
                [next.mean_velocity[n], next.mean_velocity[0]],
            ) {
                return Err(Failure::NoConvergence);
            }
            (next.velocity[n], next.mean_velocity[n]) = (next.velocity[0], next.mean_velocity[0]);
        }
        Ok(most_iterations)
    }

    async fn advance_tile(
        &mut self,
        stage: &Stage<'_>,
        gas: &Patch<'_>,
        tile: Tile,
        next: &mut Level,
        solve: &mut impl AsyncFnMut(&Patch, Results) -> Result<u32, Failure>,
    ) -> Result<u32, Failure> {
        let (n, Range { start, end }, [before, after]) =
            (gas.cells(), tile.cells.clone(), tile.halos);
        let (patch, skipped) = if gas.is_periodic() && (before > start || end + after >= n) {
            let (first, count) = ((start + n - before) % n, before + end - start + after);
            (gas.wrapped(first, count, &mut self.wrapped), before)
        } else {
            let cells = start.saturating_sub(before)..(end + after).min(n);
            (gas.part(cells.clone()), start - cells.start)
        };
        let mut results = Results::new(next, start..end, skipped);
        let is_up_to_date = self.quiescent.is_up_to_date(&tile);
        let is_quiescent = is_up_to_date || is_quiescent(stage, &patch);
        self.quiescent.note(tile, is_quiescent);
        if is_up_to_date {
            // Only the knot at the seam has been written over, by the tile before.
            let velocity = gas.motions.velocity[start];
            (results.velocity[0], results.mean_velocity[0]) = (velocity, velocity);
            debug_assert!(
                results.are_unchanged(&patch),
                "an array has missed its turn"
            );
        } else if is_quiescent {
            results.keep_unchanged(stage, &patch);
        } else {
            return solve(&patch, results).await;
        }
        Ok(0)
    }
}

/// The distance at which one knot feels another at `cell`: the way of sound in a stage, or a cell.
fn decay_length(stage: &Stage, gas: &Patch, cell: usize) -> f64 {
    (gas.sound_speed(stage.medium, cell) / stage.rule.weight.sqrt()).max(gas.width[cell])
}

/// The cells of halo that a seam at `cell` needs.
fn halo(stage: &Stage, gas: &Patch, cell: usize, factor: f64) -> usize {
    let last = gas.cells() - 1;
    let wanted_at = |cell: usize| {
        let cells = factor * HALO * decay_length(stage, gas, cell) / gas.width[cell];
        cells.min(gas.cells() as f64) as usize
    };
    match wanted_at(cell) {
        narrow if narrow < TILE / HALOS_PER_TILE => narrow,
        // The gas may be stiffer at the far end of a wide halo.
        wide => wide
            .max(wanted_at(cell.saturating_sub(wide)))
            .max(wanted_at(last.min(cell + wide))),
    }
}

/// Whether two mean velocities take a knot to the same place.
fn agree(stage: &Stage, gas: &Patch, knot: usize, [one, other]: [f64; 2]) -> bool {
    let allowed = SEAM_TOLERANCE * decay_length(stage, gas, knot) / stage.rule.duration;
    (one - other).abs() <= allowed + ROUNDING * one.abs()
}
