//! Remembers the tiles that no wave has reached, so that they need be neither read nor written.

use std::mem::swap;
use std::ops::Range;

/// The stepper's arrays take turns. After so many stages each has had a tile's unchanged values.
const SETTLED: u32 = 6;

/// A tile's cells, and how many cells of halo it has on each side.
#[derive(Clone, Debug, PartialEq)]
pub struct Tile {
    pub cells: Range<usize>,
    pub halos: [usize; 2],
}

/// Each tile in order, with the stages in a row that have left it undisturbed.
#[derive(Debug, Default)]
pub struct Rests {
    last: Vec<(Tile, u32)>,
    present: Vec<(Tile, u32)>,
}

impl Rests {
    pub fn begin_stage(&mut self) {
        swap(&mut self.last, &mut self.present);
        self.present.clear();
    }

    /// After a failure, which may have written anywhere.
    pub fn forget(&mut self) {
        self.present.clear();
    }

    /// Whether the next tile has long been undisturbed, and so have the two that hold its halos.
    pub fn is_settled(&self, tile: &Tile) -> bool {
        let index = self.present.len();
        let Some([left, own, right]) = self.last.get(index.wrapping_sub(1)..=index + 1) else {
            return false;
        };
        own.0 == *tile
            && tile.halos[0] < left.0.cells.len()
            && tile.halos[1] < right.0.cells.len()
            && left.1.min(own.1).min(right.1) >= SETTLED
    }

    /// Notes how the next tile has fared.
    pub fn note(&mut self, tile: Tile, is_undisturbed: bool) {
        let before = self.last.get(self.present.len());
        let stages = before.map_or(0, |(same, stages)| if *same == tile { *stages } else { 0 });
        let stages = if is_undisturbed { stages + 1 } else { 0 };
        self.present.push((tile, stages.min(SETTLED)));
    }
}
