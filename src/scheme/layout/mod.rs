//! Initial data in, particles out.
//!
//! Each body of gas is laid out by itself. An empty stretch between two bodies, or between a body
//! and a wall, becomes one cell of almost no mass, which the schemes treat like any other.

mod auto;
mod features;
mod named;
mod survey;

use self::survey::{Body, Survey};
use super::boundary::Surroundings;
use super::method::{Layout, Method, Scheme};
use super::particles::{Level, Particles};
use crate::physics::ends::{End, Ends};
use crate::physics::gas::{Equation, Gas, State};
use crate::physics::initial::{Curve, InitialData};

/// The share of its lighter neighbour's mass that an empty stretch is given.
const GAP_SHARE: f64 = 1e-4;

/// Why data that looked right cannot be laid out.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum LayoutError {
    #[error(
        "initial: the density is negative or not a number near x = {near:e}; it must be 0 or more"
    )]
    Density { near: f64 },
    #[error("initial: the velocity is not a finite number at x = {at:e}")]
    Velocity { at: f64 },
    #[error(
        "initial: the total mass is zero or beyond the range of numbers; give some gas a density above 0"
    )]
    NoMass,
    #[error(
        "particles: two knots fall on the same number near x = {near:e}; use fewer particles, another layout, or data nearer to x = 0"
    )]
    Crowded { near: f64 },
}

/// What a layout may take into account beside the data.
pub struct Setting<'a> {
    pub equation: Equation,
    pub gas: Gas,
    pub ends: &'a Ends,
}

/// The particles at time 0, and what surrounds them.
pub fn lay_out(
    data: &InitialData,
    setting: &Setting,
    method: &Method,
) -> Result<(Particles, Surroundings), LayoutError> {
    let survey = Survey::of(data)?;
    let domain = data.span();
    let outer = [&survey.bodies[0], &survey.bodies[survey.bodies.len() - 1]];
    let beyond = [0, 1].map(|side| {
        if outer[side].span[side] == domain[side] {
            outer[side].edges[side]
        } else {
            State::default()
        }
    });
    let surroundings = Surroundings {
        ends: setting.ends.clone(),
        beyond,
    };

    let mut particles = if method.scheme == Scheme::Vps1 {
        let places = named::points(&survey, method.layout, method.particles);
        let level = level(&places, sample_velocities(&survey, &places, None))?;
        Particles::points(
            survey.mass / method.particles as f64,
            level,
            setting.ends,
            domain,
        )
    } else {
        cells(data, &survey, setting, method)?
    };
    if setting.equation == Equation::Diffusion {
        particles.set_darcy_velocity(setting.gas, &surroundings);
    }
    surroundings.impose(&mut particles);
    Ok((particles, surroundings))
}

fn cells(
    data: &InitialData,
    survey: &Survey,
    setting: &Setting,
    method: &Method,
) -> Result<Particles, LayoutError> {
    let is_auto = method.layout == Layout::Auto;
    let plans =
        [is_auto.then(|| Plan::new(data, setting, auto::torn_bodies(setting, survey), true))];
    let plans =
        plans
            .into_iter()
            .flatten()
            .chain([Plan::new(data, setting, survey.bodies.clone(), false)]);
    let mut plans = plans.filter(|plan| plan.bodies.len() + plan.gaps() <= method.particles);
    let plan = plans
        .next()
        .unwrap_or_else(|| Plan::as_one_body(data, setting, survey));
    let count = method.particles - plan.gaps();

    let (plan, knots) = if let Some(knots) = given_cells(data, survey, method) {
        (Plan::as_one_body(data, setting, survey), vec![knots])
    } else if is_auto && !plan.is_merged {
        let knots = auto::knots(setting, survey, &plan.bodies, plan.is_free, count);
        (plan, knots)
    } else {
        let layout = if plan.is_merged {
            Layout::EqualMass
        } else {
            method.layout
        };
        let size = |&Body {
                        span: [from, to], ..
                    }: &Body| {
            if named::goes_by_width(layout) {
                to - from
            } else {
                survey.mass_between(from, to)
            }
        };
        let counts = apportion(&plan.bodies.iter().map(size).collect::<Vec<_>>(), count);
        let knots = plan
            .bodies
            .iter()
            .zip(counts)
            .map(|(body, count)| named::knots(survey, layout, body.span, count));
        let knots = knots.collect();
        (plan, knots)
    };
    let mut row = Row::join(survey, &plan, knots, is_auto);
    if method.layout == Layout::Tails {
        row.trim_heat_tails(data, &plan);
    }
    if let (End::Periodic, [first, .., last]) = (&setting.ends[0], row.velocity.as_mut_slice()) {
        let masses = is_auto.then(|| [row.mass[row.mass.len() - 1], row.mass[0]]);
        *first = if plan.end_gaps[1] {
            *first
        } else {
            mean_velocity([*last, *first], masses)
        };
        *last = *first;
    }
    Ok(Particles::cells(row.mass, level(&row.knots, row.velocity)?))
}

/// The data's own edges, if it is a table of exactly the cells that are asked for.
fn given_cells(data: &InitialData, survey: &Survey, method: &Method) -> Option<Vec<f64>> {
    let segments = &data.segments;
    let is_table = method.layout == Layout::Auto
        && segments.len() == method.particles
        && segments.windows(2).all(|pair| pair[0].to == pair[1].from)
        && segments.iter().all(|segment| {
            segment
                .density
                .constant()
                .is_some_and(|density| density > 1e-30 * survey.peak_density)
        });
    is_table.then(|| {
        segments
            .iter()
            .map(|segment| segment.from)
            .chain([data.span()[1]])
            .collect()
    })
}

/// The bodies, and the empty cells that go with them.
struct Plan {
    bodies: Vec<Body>,
    /// Where the outermost knots go if there are gaps at the ends. A ring's gap is on the right.
    limits: [f64; 2],
    end_gaps: [bool; 2],
    /// Which of the two outer edges face empty space.
    is_free: [bool; 2],
    /// Whether there were too few cells to keep the bodies apart.
    is_merged: bool,
}

impl Plan {
    /// With `tears`, an end from which the gas is about to part gets a gap too.
    fn new(data: &InitialData, setting: &Setting, bodies: Vec<Body>, tears: bool) -> Self {
        let mut limits = data.span();
        let outer = [bodies[0].span[0], bodies[bodies.len() - 1].span[1]];
        let is_apart = [0, 1].map(|side| {
            outer[side] != limits[side]
                || tears
                    && auto::jump_at_end(setting, &bodies, side)
                        .is_some_and(|jump| auto::opens_vacuum(setting, jump))
        });
        let mut end_gaps =
            [0, 1].map(|side| is_apart[side] && matches!(setting.ends[side], End::Piston(_)));
        let mut is_free =
            [0, 1].map(|side| is_apart[side] || matches!(setting.ends[side], End::Vacuum));
        if let End::Periodic = setting.ends[0] {
            let has_gap = is_apart.contains(&true);
            limits[1] += outer[0] - limits[0];
            (end_gaps, is_free) = ([false, has_gap], [has_gap; 2]);
        }
        Self {
            bodies,
            limits,
            end_gaps,
            is_free,
            is_merged: false,
        }
    }

    fn as_one_body(data: &InitialData, setting: &Setting, survey: &Survey) -> Self {
        let (first, last) = (survey.bodies[0], survey.bodies[survey.bodies.len() - 1]);
        let (limits, outer) = (data.span(), [first.span[0], last.span[1]]);
        let span = [0, 1].map(|side| {
            if matches!(setting.ends[side], End::Vacuum | End::Open) {
                outer[side]
            } else {
                limits[side]
            }
        });
        let bodies = vec![Body {
            span,
            edges: [first.edges[0], last.edges[1]],
        }];
        Self {
            bodies,
            limits,
            end_gaps: [false; 2],
            is_free: [false; 2],
            is_merged: true,
        }
    }

    fn gaps(&self) -> usize {
        self.bodies.len() - 1 + self.end_gaps.iter().filter(|&&is_gap| is_gap).count()
    }
}

/// All the cells in a row.
#[derive(Default)]
struct Row {
    knots: Vec<f64>,
    velocity: Vec<f64>,
    mass: Vec<f64>,
}

impl Row {
    /// Joins the bodies' knots with gaps. With `keeps_momentum`, a knot on a jump takes the
    /// velocity that keeps the momentum of its two cells, and else the plain mean.
    fn join(survey: &Survey, plan: &Plan, knots: Vec<Vec<f64>>, keeps_momentum: bool) -> Self {
        let (mut row, mut gaps) = (Self::default(), Vec::new());
        if plan.end_gaps[0] {
            row.knots.push(plan.limits[0]);
            row.velocity.push(0.0);
        }
        for (i, (body, knots)) in plan.bodies.iter().zip(knots).enumerate() {
            if !row.knots.is_empty() {
                gaps.push(row.mass.len());
                row.mass.push(0.0);
            }
            // The edge cells also take the trace of gas that was left out as empty.
            let last = knots.len() - 1;
            let reach = [
                i.checked_sub(1).map_or(f64::MIN, |before| {
                    plan.bodies[before].span[1].midpoint(knots[0])
                }),
                plan.bodies
                    .get(i + 1)
                    .map_or(f64::MAX, |after| after.span[0].midpoint(knots[last])),
            ];
            let edge = |knot: usize| {
                if knot == 0 {
                    reach[0]
                } else if knot == last {
                    reach[1]
                } else {
                    knots[knot]
                }
            };
            let least = |cell: usize| 1e-30 * survey.peak_density * (knots[cell + 1] - knots[cell]);
            let first_cell = row.mass.len();
            row.mass.extend((0..last).map(|cell| {
                survey
                    .mass_between(edge(cell), edge(cell + 1))
                    .max(least(cell))
            }));
            let mut velocity = sample_velocities(
                survey,
                &knots,
                keeps_momentum.then(|| &row.mass[first_cell..]),
            );
            [velocity[0], velocity[last]] = body.edges.map(|edge| edge.velocity);
            row.velocity.extend(velocity);
            row.knots.extend(knots);
        }
        if plan.end_gaps[1] {
            gaps.push(row.mass.len());
            row.mass.push(0.0);
            row.knots.push(plan.limits[1]);
            row.velocity.push(0.0);
        }
        for gap in gaps {
            row.fill_gap(gap);
        }
        row
    }

    /// Moves a little mass from its neighbours into a gap, and their room too if it has none.
    fn fill_gap(&mut self, gap: usize) {
        let neighbours = [
            gap.checked_sub(1),
            (gap + 1 < self.mass.len()).then_some(gap + 1),
        ];
        let lighter = neighbours
            .iter()
            .flatten()
            .map(|&cell| self.mass[cell])
            .fold(f64::MAX, f64::min);
        let is_closed = self.knots[gap] >= self.knots[gap + 1];
        for (side, cell) in neighbours.into_iter().enumerate() {
            let Some(cell) = cell else { continue };
            let taken = 0.5 * GAP_SHARE * lighter;
            if is_closed {
                let (knot, far) = (self.knots[gap + side], self.knots[cell + side]);
                let moved = knot + (far - knot) * taken / self.mass[cell];
                self.knots[gap + side] = if side == 0 {
                    moved.min(knot.next_down())
                } else {
                    moved.max(knot.next_up())
                };
            }
            self.mass[cell] -= taken;
            self.mass[gap] += taken;
        }
    }

    /// The paper ends the heat kernel's outer cells at twice the width of the next.
    fn trim_heat_tails(&mut self, data: &InitialData, plan: &Plan) {
        let is_profile = matches!(data.segments.as_slice(), [only] if matches!(only.density, Curve::SelfSimilar(_)));
        if let (true, [first, second, third, _, ..]) =
            (is_profile && plan.is_free[0], self.knots.as_mut_slice())
        {
            *first = first.max(3.0 * *second - 2.0 * *third);
        }
        if let (true, [.., _, third, second, last]) =
            (is_profile && plan.is_free[1], self.knots.as_mut_slice())
        {
            *last = last.min(3.0 * *second - 2.0 * *third);
        }
    }
}

/// The velocity at each knot; on a jump, the mean of the two, weighted by the cells' `mass` if given.
fn sample_velocities(survey: &Survey, knots: &[f64], mass: Option<&[f64]>) -> Vec<f64> {
    let sample = |(i, &x): (usize, &f64)| {
        let is_inner = i > 0 && i + 1 < knots.len();
        let reach = if is_inner {
            1e-7 * (x - knots[i - 1]).min(knots[i + 1] - x)
        } else {
            0.0
        };
        match survey.jump_near(x, reach).filter(|_| is_inner) {
            Some(jump) => mean_velocity(
                jump.sides.map(|side| side.velocity),
                mass.map(|mass| [mass[i - 1], mass[i]]),
            ),
            None => survey.velocity_at(x),
        }
    };
    knots.iter().enumerate().map(sample).collect()
}

fn mean_velocity([left, right]: [f64; 2], masses: Option<[f64; 2]>) -> f64 {
    left + (right - left) * masses.map_or(0.5, |[left, right]| right / (left + right))
}

fn level(knots: &[f64], velocity: Vec<f64>) -> Result<Level, LayoutError> {
    if let Some(knot) = velocity.iter().position(|velocity| !velocity.is_finite()) {
        return Err(LayoutError::Velocity { at: knots[knot] });
    }
    let width: Vec<f64> = knots.windows(2).map(|pair| pair[1] - pair[0]).collect();
    if let Some(cell) = width
        .iter()
        .position(|width| !(width.is_normal() && *width > 0.0))
    {
        return Err(LayoutError::Crowded { near: knots[cell] });
    }
    Ok(Level {
        time: 0.0,
        ends: [knots[0], knots[knots.len() - 1]],
        width,
        velocity,
        mean_velocity: Vec::new(),
    })
}

/// Shares out `total` in proportion to `weights`: at least one each, and the largest remainders first.
pub(super) fn apportion(weights: &[f64], total: usize) -> Vec<usize> {
    let per_weight = total as f64 / weights.iter().sum::<f64>();
    let wanted: Vec<f64> = weights
        .iter()
        .map(|weight| (weight * per_weight - 1.0).max(0.0))
        .collect();
    let spare = total - weights.len();
    let scale = spare as f64 / wanted.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let mut counts: Vec<usize> = wanted
        .iter()
        .map(|wanted| 1 + (wanted * scale) as usize)
        .collect();
    // Remainders are compared coarsely, so that rounding cannot decide between two that are equal.
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by_key(|&i| std::cmp::Reverse((1e6 * (wanted[i] * scale).fract()).round() as u32));
    let missing = total - counts.iter().sum::<usize>();
    order
        .iter()
        .cycle()
        .take(missing)
        .for_each(|&i| counts[i] += 1);
    counts
}
