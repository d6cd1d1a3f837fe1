//! Initial data in, particles out.
//!
//! Each body of gas is laid out by itself. An empty stretch between two bodies, or between a body
//! and a wall, becomes a cell of almost no mass, which the schemes treat like any other.

mod auto;
mod features;
mod mass;
mod mesh;
mod misfit;
mod monitor;
mod named;
mod sampled;
mod topology;

use std::cmp::Reverse;

use self::mesh::InitialMesh;
pub use self::misfit::Misfit;
use self::sampled::SampledData;
use self::topology::Topology;
use super::boundary::Surroundings;
use super::level::Level;
use super::method::{Layout, Method};
use super::particles::{Particles, Shape};
use crate::physics::ends::{End, Ends};
use crate::physics::initial::InitialData;
use crate::physics::medium::Medium;
use crate::physics::side::Side;
use crate::physics::state::State;
use crate::platform::yield_now;

/// Why data that looked right cannot be laid out.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum LayoutError {
    #[error(
        "initial: the density is negative or not a number near x = {near:.5e}; it must be 0 or more"
    )]
    Density { near: f64 },
    #[error("initial: the velocity is not a finite number at x = {at:.5e}")]
    Velocity { at: f64 },
    #[error(
        "initial: p/ρ^γ is beyond the range of numbers near x = {near:.5e}; choose other units"
    )]
    Entropy { near: f64 },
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
pub struct Conditions<'a> {
    pub medium: &'a Medium,
    pub ends: &'a Ends,
}

/// The particles at time 0, and what surrounds them.
pub async fn lay_out(
    data: &InitialData,
    conditions: &Conditions<'_>,
    method: &Method,
) -> Result<(Particles, Surroundings), LayoutError> {
    let sampled = SampledData::of(data, conditions.medium)?;
    let domain = data.span();
    let outer = [
        &sampled.bodies[0],
        &sampled.bodies[sampled.bodies.len() - 1],
    ];
    let beyond = Side::BOTH.map(|side| {
        let edge = outer[side].edges[side].or_vacuum(sampled.empty_below);
        if outer[side].span[side] == domain[side] {
            edge
        } else {
            State::default()
        }
    });
    let surroundings = Surroundings::new(conditions.ends, domain, beyond);

    let mut particles = if method.scheme.shape() == Shape::Points {
        let places = named::points(&sampled, method.layout, method.particles);
        let level = level(&places, mesh::sample_velocities(&sampled, &places, None))?;
        Particles::points(
            sampled.mass.total / method.particles as f64,
            level,
            conditions.ends,
            domain,
        )
    } else {
        cells(data, &sampled, conditions, method).await?
    };
    yield_now().await;
    particles.start(conditions.medium, &surroundings);
    Ok((particles, surroundings))
}

async fn cells(
    data: &InitialData,
    sampled: &SampledData<'_>,
    conditions: &Conditions<'_>,
    method: &Method,
) -> Result<Particles, LayoutError> {
    let (topology, knots) = match given_cells(data, sampled, method) {
        Some(knots) => (
            Topology::as_one_body(data, conditions, sampled),
            vec![knots],
        ),
        None => {
            let topology = Topology::for_method(data, conditions, sampled, method);
            let count = method.particles - topology.gap_cells();
            let knots = match method.layout {
                _ if topology.is_merged => {
                    named::knots(sampled, Layout::EqualMass, &topology.bodies, count)
                }
                layout if layout.is_automatic() => auto::knots(
                    conditions,
                    sampled,
                    &topology.bodies,
                    topology.is_free,
                    count,
                ),
                layout => named::knots(sampled, layout, &topology.bodies, count),
            };
            (topology, knots)
        }
    };
    yield_now().await;
    let mut mesh = InitialMesh::join(sampled, &topology, knots, method.layout.is_automatic());
    if method.layout == Layout::Tails {
        mesh.trim_heat_tails(data, &topology);
    }
    if let End::Periodic = conditions.ends[0] {
        mesh.close_ring(&topology);
    }
    yield_now().await;
    let mut level = level(&mesh.knots, std::mem::take(&mut mesh.velocity))?;
    if conditions.medium.has_entropy() {
        level.kappa = mesh.kappa(sampled);
    }
    match level.kappa.iter().position(|kappa| !kappa.is_normal()) {
        Some(cell) => Err(LayoutError::Entropy {
            near: mesh.knots[cell],
        }),
        None => Ok(Particles {
            jumps: mesh.jumps(sampled),
            ..Particles::cells(mesh.mass, level)
        }),
    }
}

/// The data's own edges, if it is a table of exactly the cells that are asked for.
fn given_cells(data: &InitialData, sampled: &SampledData, method: &Method) -> Option<Vec<f64>> {
    let segments = &data.segments;
    let is_table = method.layout.is_automatic()
        && segments.len() == method.particles
        && segments.windows(2).all(|pair| pair[0].to == pair[1].from)
        && segments.iter().all(|segment| {
            segment
                .density
                .constant()
                .is_some_and(|density| density > mesh::LEAST_DENSITY * sampled.peak_density)
        });
    is_table.then(|| {
        segments
            .iter()
            .map(|segment| segment.from)
            .chain([data.span()[1]])
            .collect()
    })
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
        ..Level::default()
    })
}

/// Shares out `total` in proportion to the first of each pair of `weights`: at least one each, and
/// the largest remainders first. The second breaks ties, so that left and right are treated alike.
pub(super) fn apportion(weights: &[[f64; 2]], total: usize) -> Vec<usize> {
    let per_weight = total as f64 / weights.iter().map(|weight| weight[0]).sum::<f64>();
    let wanted: Vec<f64> = weights
        .iter()
        .map(|weight| (weight[0] * per_weight - 1.0).max(0.0))
        .collect();
    let spare = total - weights.len();
    let scale = spare as f64 / wanted.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let mut counts: Vec<usize> = wanted
        .iter()
        .map(|wanted| 1 + (wanted * scale) as usize)
        .collect();
    // They are compared coarsely, so that rounding cannot decide between two that are equal.
    let coarse = |value: f64| (1e6 * value).round() as i64;
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by_cached_key(|&i| {
        Reverse([(wanted[i] * scale).fract(), weights[i][1].ln()].map(coarse))
    });
    let missing = total - counts.iter().sum::<usize>();
    order
        .iter()
        .cycle()
        .take(missing)
        .for_each(|&i| counts[i] += 1);
    counts
}
