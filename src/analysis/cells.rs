//! All of a snapshot's mass as cells, VPS1's half particles at the ends included.

use crate::scheme::snapshot::Snapshot;

/// Mass spread evenly over a span, with a linear velocity.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub span: [f64; 2],
    pub mass: f64,
    /// Infinite for a point mass.
    pub density: f64,
    pub velocity: [f64; 2],
}

/// From left to right. The outer half of an end particle fills the way to a wall, as it does in the
/// scheme; with no wall it is a point mass.
pub fn cells(snapshot: &Snapshot) -> impl Iterator<Item = Cell> {
    let Snapshot {
        position, velocity, ..
    } = snapshot;
    let outer = |side: usize, knot: usize| {
        let (mass, x) = (snapshot.end_mass[side], position[knot]);
        let wall = snapshot.walls[side].unwrap_or(x);
        (mass > 0.0).then(|| Cell {
            span: [x.min(wall), x.max(wall)],
            mass,
            density: mass / (x - wall).abs(),
            velocity: [velocity[knot]; 2],
        })
    };
    let inner = (0..snapshot.cells()).map(|cell| Cell {
        span: [position[cell], position[cell + 1]],
        mass: snapshot.mass[cell],
        density: snapshot.density(cell),
        velocity: [velocity[cell], velocity[cell + 1]],
    });
    outer(0, 0)
        .into_iter()
        .chain(inner)
        .chain(outer(1, snapshot.cells()))
}

/// Where the cells begin and end.
pub fn span(snapshot: &Snapshot) -> [f64; 2] {
    let knots = [0, snapshot.cells()];
    [0, 1].map(|side| snapshot.walls[side].unwrap_or(snapshot.position[knots[side]]))
}
