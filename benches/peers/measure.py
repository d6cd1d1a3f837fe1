"""What every contestant reports, and the problems that they all solve."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

SCENARIOS = Path(__file__).resolve().parent.parent / "scenarios"


class Timing(NamedTuple):
    """One run: its size, its time without measuring errors, and its L¹ error."""

    cells: int
    steps: int
    seconds: float
    error: float

    @property
    def nanoseconds_per_cell_step(self) -> float:
        return 1e9 * self.seconds / (self.cells * self.steps)


def best_of(count: int, run: Callable[[], Timing]) -> Timing:
    """The quickest of several runs, which is the one that the machine disturbed least."""
    return min((run() for _ in range(count)), key=lambda timing: timing.seconds)


def scenario_path(name: str) -> Path:
    return SCENARIOS / f"{name}.json"


def read_scenario(name: str) -> dict[str, Any]:
    scenario: dict[str, Any] = json.loads(scenario_path(name).read_text(encoding="utf-8"))
    return scenario
