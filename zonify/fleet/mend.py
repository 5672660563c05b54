"""Divide an area with cuts, for plans that are made otherwise."""

import numpy as np

from zonify.city.model import City
from zonify.fleet.goal import MEASURES, Band, make_goal
from zonify.fleet.mesh import mesh_of
from zonify.fleet.search import Search
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints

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
