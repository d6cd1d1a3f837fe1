"""The Barenblatt profile of unit mass for γ = 5/3, by its mass between edges."""

import numpy as np
from numpy.typing import NDArray
from scipy import special

Array = NDArray[np.float64]

GAMMA = 5 / 3


def masses(edges: Array, age: float) -> Array:
    """The density is proportional to (1 − (x/radius)²)^power, so its integral is a beta law."""
    power = 1 / (GAMMA - 1)
    curvature = (GAMMA - 1) / (2 * GAMMA * (GAMMA + 1))
    radius = (age / (curvature**power * special.beta(0.5, power + 1)) ** (GAMMA - 1)) ** (
        1 / (GAMMA + 1)
    )
    share = np.clip(0.5 + 0.5 * edges / radius, 0, 1)
    mass_before: Array = special.betainc(power + 1, power + 1, share)
    return np.diff(mass_before)


def error(edges: Array, mass: Array) -> float:
    """The L¹ error of the cell averages at age 2, with any exact mass outside the cells."""
    exact = masses(edges, 2)
    return float(np.abs(mass - exact).sum() + abs(1 - exact.sum()))
