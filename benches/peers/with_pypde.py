"""py-pde on the Barenblatt profile, with its quickest setting here: compiled explicit steps."""

import math
import time

import numpy as np
import pde

import barenblatt
from barenblatt import GAMMA
from measure import Timing

HALF_WIDTH = 6.0


def run(cells: int) -> Timing:
    """Steps at nine tenths of the stability limit. Compiling is not timed."""
    grid = pde.CartesianGrid([(-HALF_WIDTH, HALF_WIDTH)], cells)
    edges = np.linspace(-HALF_WIDTH, HALF_WIDTH, cells + 1)
    width = 2 * HALF_WIDTH / cells
    field = pde.ScalarField(grid, barenblatt.masses(edges, 1) / width)
    diffusivity = GAMMA * field.data.max() ** (GAMMA - 1)
    steps = math.ceil(2 * diffusivity / (0.9 * width**2))

    pde.config["backend.numba.multithreading"] = "never"
    equation = pde.PDE({"r": f"laplace(Abs(r)**{GAMMA!r})"}, bc={"derivative": 0})
    advance = pde.EulerSolver(equation, backend="numba", adaptive=False).make_stepper(
        field, 1 / steps
    )
    advance(field.copy(), 1.0, 1 + 1 / steps)
    started = time.perf_counter()
    advance(field, 1.0, 2.0)
    seconds = time.perf_counter() - started
    return Timing(cells, steps, seconds, barenblatt.error(edges, width * field.data))
