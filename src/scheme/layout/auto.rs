//! The automatic layout: a knot on every jump, equal widths between them, and finer cells where
//! gas will rush into a vacuum.

use super::survey::{Body, Jump, Survey};
use super::{Setting, apportion};
use crate::physics::ends::End;
use crate::physics::gas::{Equation, Gas, State};
use crate::scheme::boundary::{OUTWARD, piston_velocity};

/// Cells are graded toward a jump that pulls apart at this share of the speed that opens a vacuum.
const NEARLY_VACUUM: f64 = 0.8;

/// A smooth part of a body.
struct Stretch {
    body: usize,
    span: [f64; 2],
    is_graded: [bool; 2],
}

/// How fast gas can follow a piston: `c/θ`, which is infinite at γ = 1.
fn escape_speed(gas: Gas, state: State) -> f64 {
    gas.sound_speed(state.density) / gas.theta()
}

/// How fast two states part, over the speed that would open a vacuum between them.
fn parting(setting: &Setting, [left, right]: [State; 2]) -> f64 {
    match setting.equation {
        Equation::Euler => {
            (right.velocity - left.velocity)
                / (escape_speed(setting.gas, left) + escape_speed(setting.gas, right))
        }
        Equation::Diffusion => 0.0,
    }
}

/// [`parting`] at an end of the domain, against the gas's mirror image or the other end.
pub fn parting_at_end(setting: &Setting, bodies: &[Body], side: usize) -> f64 {
    let edges = [bodies[0].edges[0], bodies[bodies.len() - 1].edges[1]];
    match &setting.ends[side] {
        End::Piston(path) => {
            let speed = OUTWARD[side] * (piston_velocity(path, 0.0) - edges[side].velocity);
            parting(
                setting,
                [-speed, speed].map(|velocity| State {
                    velocity,
                    ..edges[side]
                }),
            )
        }
        End::Periodic => parting(setting, [edges[1], edges[0]]),
        End::Vacuum | End::Open => 0.0,
    }
}

pub fn opens_vacuum(parting: f64) -> bool {
    parting >= 1.0
}

/// The bodies, split wherever a vacuum is about to open.
pub fn torn_bodies(setting: &Setting, survey: &Survey) -> Vec<Body> {
    let mut tears = survey
        .jumps
        .iter()
        .filter(|jump| opens_vacuum(parting(setting, jump.sides)))
        .peekable();
    let mut bodies = Vec::new();
    for mut rest in survey.bodies.iter().copied() {
        while let Some(tear) = tears.next_if(|tear| tear.at < rest.span[1]) {
            bodies.push(Body {
                span: [rest.span[0], tear.at],
                edges: [rest.edges[0], tear.sides[0]],
            });
            (rest.span[0], rest.edges[0]) = (tear.at, tear.sides[1]);
        }
        bodies.push(rest);
    }
    bodies
}

/// The knots of each body, `cells` cells in all. `is_free` tells which outer edges face a vacuum.
pub fn knots(
    setting: &Setting,
    survey: &Survey,
    bodies: &[Body],
    is_free: [bool; 2],
    cells: usize,
) -> Vec<Vec<f64>> {
    let stretches = stretches(
        setting,
        bodies,
        is_free,
        &honoured_jumps(survey, cells - bodies.len()),
    );
    let length: f64 = bodies.iter().map(|body| body.span[1] - body.span[0]).sum();
    let weights = stretches.iter().map(
        |&Stretch {
             span: [from, to], ..
         }| {
            let mass_share = 0.0;
            (1.0 - mass_share) * (to - from) / length
                + mass_share * survey.mass_between(from, to) / survey.mass
        },
    );
    let counts = apportion(&weights.collect::<Vec<_>>(), cells);
    let mut knots: Vec<Vec<f64>> = bodies.iter().map(|body| vec![body.span[0]]).collect();
    for (stretch, count) in stretches.iter().zip(counts) {
        knots[stretch.body].extend(
            (1..count)
                .map(|knot| stretch.place(knot, count))
                .chain([stretch.span[1]]),
        );
    }
    knots
}

/// The jumps that get a knot: all of them if there are `room` knots to spare, else the strong ones.
fn honoured_jumps(survey: &Survey, room: usize) -> Vec<Jump> {
    if survey.jumps.len() <= room {
        return survey.jumps.clone();
    }
    let velocities = survey
        .jumps
        .iter()
        .flat_map(|jump| jump.sides)
        .map(|state| state.velocity);
    let spread = velocities.clone().fold(f64::MIN, f64::max) - velocities.fold(f64::MAX, f64::min);
    let is_strong = |&&Jump {
                         sides: [left, right],
                         ..
                     }: &&Jump| {
        (left.density - right.density).abs() > 0.1 * survey.peak_density
            || (left.velocity - right.velocity).abs() > 0.1 * spread
    };
    let strong: Vec<Jump> = survey.jumps.iter().filter(is_strong).copied().collect();
    if 2 * strong.len() <= room {
        strong
    } else {
        Vec::new()
    }
}

fn stretches(
    setting: &Setting,
    bodies: &[Body],
    is_free: [bool; 2],
    jumps: &[Jump],
) -> Vec<Stretch> {
    let is_euler = setting.equation == Equation::Euler || 0.0 > 0.0;
    let outer = [0, 1].map(|side| {
        is_euler && is_free[side] || parting_at_end(setting, bodies, side) > NEARLY_VACUUM
    });
    let mut jumps = jumps.iter().peekable();
    let mut stretches = Vec::new();
    for (
        body,
        &Body {
            span: [mut from, to],
            ..
        },
    ) in bodies.iter().enumerate()
    {
        let mut grades_left = if body == 0 { outer[0] } else { is_euler };
        while let Some(jump) = jumps.next_if(|jump| jump.at < to) {
            if jump.at > from {
                let is_graded = parting(setting, jump.sides) > NEARLY_VACUUM;
                stretches.push(Stretch {
                    body,
                    span: [from, jump.at],
                    is_graded: [grades_left, is_graded],
                });
                (from, grades_left) = (jump.at, is_graded);
            }
        }
        let grades_right = if body + 1 == bodies.len() {
            outer[1]
        } else {
            is_euler
        };
        stretches.push(Stretch {
            body,
            span: [from, to],
            is_graded: [grades_left, grades_right],
        });
    }
    stretches
}

impl Stretch {
    /// Where one of its knots goes. Toward a graded end, widths fall in proportion to their number.
    fn place(&self, knot: usize, cells: usize) -> f64 {
        let ([from, to], y) = (self.span, knot as f64 / cells as f64);
        let graded = match self.is_graded {
            [false, false] => y,
            [true, false] => y * y,
            [false, true] => y * (2.0 - y),
            [true, true] => y * y * (3.0 - 2.0 * y),
        };
        // Far from the origin the finest cells must still be many roundings wide.
        let even_share =
            (100.0 * f64::EPSILON * from.abs().max(to.abs()) * cells as f64 / (to - from)).min(1.0);
        let even_share = even_share.max(0.0);
        from + (to - from) * (graded + even_share * (y - graded))
    }
}
