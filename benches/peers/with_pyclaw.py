"""PyClaw on shallow water with g = 1, which is the gas with γ = 2 and κ = 1/2."""

import time

import numpy as np
from clawpack import pyclaw, riemann
from scipy import optimize

from barenblatt import Array
from measure import Timing, read_scenario

# The quickest Riemann solver that gets through each problem. Roe's gives NaN on the last two.
SOLVERS = {
    "stoker": riemann.shallow_roe_with_efix_1D,
    "collide": riemann.shallow_roe_with_efix_1D,
    "ritter": riemann.sw_aug_1D,
    "vacuum": riemann.shallow_hlle_1D,
}
ENDS = {"wall": pyclaw.BC.wall, "open": pyclaw.BC.extrap}
# The error is integrated by the midpoint rule on this many parts of each cell.
PARTS = 256

State = tuple[float, float]


def push(ahead: float, behind: float) -> float:
    """The velocity with which a piston brings still water from one depth to another."""
    if behind <= ahead:
        return float(2 * (np.sqrt(behind) - np.sqrt(ahead)))
    return float((behind - ahead) * np.sqrt(0.5 / behind + 0.5 / ahead))


def depth_in_left_wave(speeds: Array, ahead: State, middle: float) -> Array:
    depth, velocity = ahead
    if middle > depth:
        shock = velocity - middle * push(depth, middle) / (middle - depth)
        return np.where(speeds < shock, depth, middle)
    sound_speed: Array = np.maximum(velocity + 2 * np.sqrt(depth) - speeds, 0) / 3
    return np.clip(sound_speed**2, middle, depth)


def exact_depth(speeds: Array, left: State, right: State) -> Array:
    """The depth along the rays x/t = speeds."""

    def mismatch(middle: float) -> float:
        return push(left[0], middle) + push(right[0], middle) - (left[1] - right[1])

    is_dry = right[0] == 0 or mismatch(0) >= 0
    middle = 0.0 if is_dry else optimize.brentq(mismatch, 0, 100, xtol=1e-15)
    return np.where(
        speeds < left[1] - push(left[0], middle),
        depth_in_left_wave(speeds, left, middle),
        depth_in_left_wave(-speeds, (right[0], -right[1]), middle),
    )


def run(name: str, cells: int) -> Timing:
    """The classic second-order solver, with Fortran kernels, the MC limiter and its own CFL."""
    scenario = read_scenario(name)
    left, right = ((piece["density"], piece["velocity"]) for piece in scenario["initial"])
    radius, end_time = scenario["initial"][1]["to"], scenario["end_time"]

    solver = pyclaw.ClawSolver1D(SOLVERS[name])
    solver.kernel_language, solver.limiters = "Fortran", pyclaw.limiters.tvd.MC
    solver.fwave = SOLVERS[name] is riemann.sw_aug_1D
    solver.max_steps = 10**7
    solver.all_bcs = ENDS[scenario["boundary"]]
    solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.extrap

    axis = pyclaw.Dimension(-radius, radius, cells)
    domain = pyclaw.Domain(axis)
    state = pyclaw.State(domain, 2, int(solver.fwave))
    state.problem_data.update(grav=1.0, dry_tolerance=1e-8, sea_level=0.0)
    if solver.fwave:
        state.aux[:] = 0  # a flat bed
    for (depth, velocity), is_here in ((left, axis.centers < 0), (right, axis.centers > 0)):
        state.q[0, is_here], state.q[1, is_here] = depth, depth * velocity
    solution = pyclaw.Solution(state, domain)
    solver.setup(solution)
    solver.dt = 0.1 * axis.delta

    started = time.perf_counter()
    solver.evolve_to_time(solution, end_time)
    seconds = time.perf_counter() - started

    part = axis.delta / PARTS
    places = part * (np.arange(cells * PARTS, dtype=np.float64) + 0.5) - radius
    misses = np.repeat(solution.q[0], PARTS) - exact_depth(places / end_time, left, right)
    return Timing(cells, solver.status["numsteps"], seconds, float(part * np.abs(misses).sum()))
