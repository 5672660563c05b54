"""Cuts in the service of plans made otherwise: divide an area, or redraw poor zones."""

import numpy as np

from zonify.city.model import Blocks, City
from zonify.fleet.goal import MEASURES, TINY, Band, Goal, make_goal
from zonify.fleet.mesh import half_edges_in, mesh_of
from zonify.fleet.scratch import BALANCE_COST, SHAPE_COST
from zonify.fleet.search import Schedule, Search
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.settings.fleet import Settings
from zonify.settings.search import EFFORTS
from zonify.support.progress import Monitor

NO_LIMITS = np.full(MEASURES, np.inf)


def divide(city: City, area: Flags, zones: int, amount: Floats, slack: float, seed: int) -> Ints:
    """Cut an area into zones of about equal amount; other blocks get -1."""
    blocks = city.blocks
    amounts = np.column_stack([amount * area, np.zeros(blocks.count)])
    bands = (Band(1 - slack, 1 + slack), Band())
    kerb_m = blocks.total(blocks.kerb_m)[area].sum()
    goal = make_goal(amounts, zones, bands, NO_LIMITS, kerb_m, blocks.area_m2[area].sum())
    attempts = TUNING.divide_drafts if zones < TUNING.many_divided_zones else 1
    return Search(mesh_of(city), goal, seed).draft(area, zones, attempts).labels


def redraw(
    city: City,
    labels: Ints,
    unsettled: Flags,
    smallest_m2: float,
    settings: Settings,
    monitor: Monitor,
) -> Ints:
    """Redraw the unsettled zones and any that are misshapen or oversized, with their neighbours.

    Sizes stay free within wide bounds: this mends outlines, and does not balance.
    """
    mesh = mesh_of(city)
    search = Search(mesh, _loose_goal(city.blocks, len(unsettled), smallest_m2), settings.seed)
    start = search.score(labels)
    focus = (
        unsettled
        | (start.costs[:, SHAPE_COST] > TUNING.poor_shape_cost)
        | (start.costs[:, BALANCE_COST] > TUNING.poor_balance_cost)
    )
    movable = city.blocks.with_neighbours(labels, focus)
    budget = TUNING.redraw_budget_per_half_edge * half_edges_in(mesh, focus[labels])
    schedule = Schedule(
        budget=int(budget * EFFORTS[settings.effort]),
        first_temperature=TUNING.redraw_first_temperature,
        last_temperature=TUNING.redraw_last_temperature,
        first_weight=TUNING.redraw_first_weight,
    )
    return search.improve(start, schedule, lambda *_: monitor.should_stop(), focus, movable).labels


def _loose_goal(blocks: Blocks, zones: int, smallest_m2: float) -> Goal:
    kerb_m = blocks.total(blocks.kerb_m)
    # Land counts only up to the smallest zone, or farmland would set the scale.
    land_m2 = np.minimum(blocks.area_m2, smallest_m2) * (smallest_m2 > 0)
    bands = (
        Band(TUNING.redraw_least_kerb, TUNING.redraw_most_kerb),
        Band(low=smallest_m2 / max(land_m2.sum() / zones, TINY)),
    )
    amounts = np.column_stack([kerb_m, land_m2])
    return make_goal(amounts, zones, bands, NO_LIMITS, kerb_m.sum(), blocks.area_m2.sum())
