"""Cuts in the service of plans made otherwise: divide an area, or redraw poor zones."""

import numpy as np

from zonify.city.model import City
from zonify.fleet.anneal import LOAD, SHAPE
from zonify.fleet.goal import make_goal
from zonify.fleet.mesh import mesh_of
from zonify.fleet.search import FINAL_WEIGHT, Schedule, Search
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.progress import Monitor

WORK_PER_HALF_EDGE = 900
POOR_SHAPE_COST, POOR_LOAD_COST = 20.0, 12.0
NO_LIMITS = np.full(2, np.inf)


def divide(city: City, area: Flags, zones: int, amount: Floats, slack: float, seed: int) -> Ints:
    """Cut an area into zones of about equal amount; other blocks get -1."""
    blocks = city.blocks
    amounts = np.column_stack([amount * area, np.zeros(blocks.count)])
    bands = np.array([[1 - slack, 1 + slack], [0, 1e9]])
    kerb_m = blocks.total(blocks.kerb_m)[area].sum()
    goal = make_goal(amounts, zones, bands, NO_LIMITS, kerb_m, blocks.area_m2[area].sum())
    return (
        Search(mesh_of(city), goal, seed).draft(area, zones, attempts=4 if zones < 50 else 1).labels
    )


def redraw(
    city: City, labels: Ints, unsettled: Flags, smallest_m2: float, seed: int, monitor: Monitor
) -> Ints:
    """Redraw the unsettled zones and any that are misshapen or oversized, with their neighbours.

    Sizes stay free within wide bounds: this mends outlines, and does not balance.
    """
    blocks, mesh, zones = city.blocks, mesh_of(city), len(unsettled)
    kerb_m = blocks.total(blocks.kerb_m)
    mean_m2 = blocks.area_m2.sum() / zones
    # Land counts only up to the smallest zone, or farmland would set the scale.
    amounts = np.column_stack([kerb_m, np.minimum(blocks.area_m2, smallest_m2) * (smallest_m2 > 0)])
    floor = smallest_m2 / max(amounts[:, 1].sum() / zones, 1e-9)
    bands = np.array([[0.45, 1.7], [floor, 1e9]])
    search = Search(
        mesh, make_goal(amounts, zones, bands, NO_LIMITS, kerb_m.sum(), mean_m2 * zones), seed
    )
    start = search.score(labels)
    focus = (
        unsettled
        | (start.costs[:, SHAPE] > POOR_SHAPE_COST)
        | (start.costs[:, LOAD] > POOR_LOAD_COST)
    )
    movable = blocks.with_neighbours(labels, focus)
    work = WORK_PER_HALF_EDGE * int(focus[labels][mesh.block].sum())
    schedule = Schedule(work, (1.0, 0.2), (3.0, FINAL_WEIGHT))
    return search.improve(start, schedule, lambda *_: monitor.should_stop(), focus, movable).labels
