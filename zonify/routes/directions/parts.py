"""Divide a route into pieces that can each be followed from a picture of it."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from zonify.numeric.half_edges import street_of, twin
from zonify.routes.directions.steps import Step
from zonify.routes.route import Route

MOST_STEPS = 12
MOST_STEPS_OF_A_DRIVE = 24
# Steps crowd each other if they start within this share of their map's width.
CROWDING_SHARE, MOST_CROWDED = 0.1, 4
MOST_CROSSINGS = 3
LONG_DRIVE_KM = 2.0  # It would shrink the streets that are collected to a dot on the map.


class Part(NamedTuple):
    """Steps that share one map. It drives no street twice the same way, but for roundabouts."""

    number: int
    steps: tuple[Step, ...]

    @property
    def positions(self) -> slice:
        return slice(self.steps[0].positions.start, self.steps[-1].positions.stop)


def parts_of(route: Route) -> list[Part]:
    groups: list[list[Step]] = []
    far = _on_long_drives(route.steps)
    for step in route.steps:
        if groups and _fits(route, groups[-1], step, far):
            groups[-1].append(step)
        else:
            groups.append([step])
    return [Part(number, tuple(steps)) for number, steps in enumerate(groups, 1)]


def crossings(route: Route, positions: slice) -> int:
    """How often a piece of route meets itself, other than in going back the way that it came."""
    head = route.city.streets.ends.ravel()[twin(route.arcs[positions])].tolist()
    arcs = route.arcs[positions].tolist()
    met, driven, count = {int(route.city.streets.ends.ravel()[arcs[0]])}, set(), 0
    for arc, junction in zip(arcs, head, strict=True):
        count += junction in met and twin(arc) not in driven
        met.add(junction)
        driven.add(arc)
    return count


def _fits(route: Route, steps: list[Step], step: Step, far: set[int]) -> bool:
    positions = slice(steps[0].positions.start, step.positions.stop)
    if not step.is_driven or step.positions.start == positions.start:
        return True  # A step at a facility has no line to draw.
    # Going round a roundabout again leaves no doubt of the way.
    arcs = route.arcs[positions][~route.city.streets.roundabout[street_of(route.arcs[positions])]]
    last_driven = next(s for s in reversed(steps) if s.is_driven)
    is_readable = len(steps) < MOST_STEPS and _crowded(route, [*steps, step]) <= MOST_CROWDED
    return (
        (len(steps) < MOST_STEPS_OF_A_DRIVE if step.number in far else is_readable)
        and step.trip == steps[-1].trip
        and (step.number in far) == (last_driven.number in far)
        and len(np.unique(arcs)) == len(arcs)
        and crossings(route, positions) <= MOST_CROSSINGS
    )


def _crowded(route: Route, steps: list[Step]) -> int:
    streets, driven = route.city.streets, [step.positions for step in steps if step.is_driven]
    arcs = route.arcs[driven[0].start : driven[-1].stop]
    width_m = np.ptp(streets.junction_points[streets.ends[street_of(arcs)].ravel()], axis=0).max()
    starts = streets.junction_points[
        streets.ends.ravel()[route.arcs[[run.start for run in driven]]]
    ]
    gaps = np.linalg.norm(starts[:, None] - starts, axis=2)
    # Steps from the very same junction leave it in different directions.
    return int(np.tril((gaps > 0) & (gaps < CROWDING_SHARE * width_m)).any(axis=1).sum())


def _on_long_drives(steps: tuple[Step, ...]) -> set[int]:
    far: set[int] = set()
    for collects, run in groupby(steps, lambda step: step.action == "collect"):
        drive = list(run)
        if not collects and sum(s.km for s in drive if s.action == "drive") > LONG_DRIVE_KM:
            far |= {step.number for step in drive}
    return far
