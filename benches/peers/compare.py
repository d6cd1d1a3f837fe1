"""Prints how Shockscope stands against its peers and its targets, and plots error against time."""

import argparse
import logging
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

import with_pyclaw
import with_pypde
from measure import Timing, best_of
from with_shockscope import Shockscope

Solver = Callable[[int], Timing]

# How many times faster we mean to be.
TARGETS = {"stoker": 2, "collide": 1, "ritter": 20, "vacuum": 10, "barenblatt": 300}
# Runs of 20 steps, each with its step at 20,000 cells.
SHORT_RUNS = {"smooth": 5e-5, "stoker": 2e-4, "barenblatt": 1e-3}


class Race(NamedTuple):
    """Ever finer runs of each side. Our last is the first to match the peer's last."""

    name: str
    peer: str
    theirs: list[Timing]
    ours: list[Timing]


def race(name: str, peer: str, theirs: Solver, ours: Solver, cells: int) -> Race:
    peer_runs = [theirs(cells // 4), theirs(cells // 2), best_of(2, partial(theirs, cells))]
    our_runs = [best_of(3, partial(ours, 400))]
    while our_runs[-1].error > peer_runs[-1].error:
        last = our_runs[-1]
        # The order is at most two, so this falls short of the goal until it is within 4 %.
        growth = min(max((last.error / peer_runs[-1].error) ** 0.5, 1.04), 2)
        our_runs.append(best_of(3, partial(ours, 2 * round(last.cells * growth / 2))))
    return Race(name, peer, peer_runs, our_runs)


def describe(timing: Timing) -> str:
    return f"{timing.cells:6} cells {timing.error:9.2e} {1e3 * timing.seconds:8.1f} ms"


def report_races(ours: Shockscope) -> list[Race]:
    print("Time to the peer's L¹ error: the peer, then Shockscope")
    entries: list[tuple[str, str, Solver, Solver, int]] = [
        (name, "PyClaw", partial(with_pyclaw.run, name), partial(ours.run, name), 5000)
        for name in with_pyclaw.SOLVERS
    ]
    entries.append(("barenblatt", "py-pde", with_pypde.run, ours.run_barenblatt, 4000))
    races = []
    for entry in entries:
        result = race(*entry)
        theirs, mine = result.theirs[-1], result.ours[-1]
        verdict = (
            f"{theirs.seconds / mine.seconds:6.1f} times faster (target {TARGETS[result.name]})"
        )
        print(f"  {result.name:10} {describe(theirs)}  {describe(mine)}  {verdict}", flush=True)
        races.append(result)
    return races


def report_cell_step(ours: Shockscope, races: list[Race]) -> None:
    theirs = min(
        race.theirs[-1].nanoseconds_per_cell_step for race in races if race.peer == "PyClaw"
    )
    mine = best_of(5, partial(ours.run, "smooth", 5000)).nanoseconds_per_cell_step
    print("A cell and step at γ = 1.37, beside PyClaw's cheapest (target 0.5)")
    print(f"  {mine:.1f} ns / {theirs:.1f} ns = {mine / theirs:.2f}")


def report_scaling(ours: Shockscope) -> None:
    print(
        "Ten times the cells in 20 steps, from 20,000 and from 200,000 (target 12 times the time)"
    )
    for name, tau in SHORT_RUNS.items():
        for label, shrink in (("τ in proportion", 10), ("the same τ", 1)):
            taus = [tau / shrink**level for level in range(3)]
            runs = [
                partial(ours.run, name, 20_000 * 10**level, tau=tau, end_time=20 * tau)
                for level, tau in enumerate(taus)
            ]
            small, medium, large = (best_of(3, run).seconds for run in runs)
            print(f"  {name:10} {label:15} {medium / small:5.1f} {large / medium:5.1f}", flush=True)


def report_memory(ours: Shockscope) -> None:
    print("Bytes a cell at 2,000,000 cells (target 250)")
    for name, tau in (("stoker", 1e-6), ("stoker", 0.1), ("barenblatt", 0.1)):
        size = ours.peak_bytes(name, 2_000_000, tau=tau, end_time=3 * tau) / 2e6
        print(f"  {name:10} τ = {tau:<6} {size:5.0f}", flush=True)


def plot(races: list[Race], path: Path) -> None:
    figure = Figure(figsize=(2.7 * len(races), 3.1), layout="constrained")
    for index, result in enumerate(races, 1):
        axes = figure.add_subplot(1, len(races), index, title=result.name, xlabel="seconds")
        for label, runs, style in (
            ("Shockscope", result.ours, "o-"),
            (result.peer, result.theirs, "s--"),
        ):
            axes.loglog(
                [run.seconds for run in runs],
                [run.error for run in runs],
                style,
                label=label,
                markersize=4,
            )
        axes.legend(
            loc="upper center", bbox_to_anchor=(0.5, -0.22), ncols=2, frameon=False, fontsize=8
        )
    figure.supylabel("L¹ error")
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="a release build of shockscope")
    parser.add_argument("plot", type=Path, help="the picture to write")
    arguments = parser.parse_args()
    # PyClaw turns on the log of every package.
    logging.disable(logging.INFO)
    ours = Shockscope(arguments.binary.resolve())
    races = report_races(ours)
    report_cell_step(ours, races)
    report_scaling(ours)
    report_memory(ours)
    plot(races, arguments.plot)
    print(f"Error against time: {arguments.plot.resolve()}")


if __name__ == "__main__":
    main()
