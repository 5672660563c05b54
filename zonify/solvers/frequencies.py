"""Areas in which every street is collected as often, so that a search can add up their loads."""

import math
from collections import Counter
from dataclasses import replace
from itertools import permutations

import numpy as np

from zonify.city.model import City, Districts
from zonify.city.pieces import pieces_and_parts
from zonify.fleet.demand import Demand
from zonify.fleet.mesh import mesh_of
from zonify.fleet.method import fleet_zones
from zonify.fleet.restart import whole_zones
from zonify.fleet.search import connected_regions
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints, sums
from zonify.outline.legs import leg_counts, rings_of
from zonify.plan.model import Plan
from zonify.settings.fleet import FleetSettings
from zonify.support.progress import Monitor
from zonify.week.loads import follows_days, frequencies_of, weekly_weights, with_usual

MOST_PARTS = 60  # That the city is cut into, to be shared among the frequencies.
DIRECTIONS = 8
MOST_ORDERS = 6
PARTS_OF_A_COLLECTION = 840  # Every cycle of up to eight weeks divides it.


def within_areas(city: City, areas: Ints | Floats) -> City:
    """The city with a district for each area, or for each part of one in a district of its own."""
    pairs = np.column_stack([areas, city.district_labels])
    labels = np.unique(pairs, axis=0, return_inverse=True)[1].ravel()
    return replace(city, districts=Districts((), np.empty(0, object), labels, ()))


def present_frequencies(plan: Plan) -> Floats:
    """By block. A loose piece among zones of another frequency is no area, and joins them."""
    city, kerb_m = plan.city, plan.city.blocks.total(plan.city.blocks.kerb_m)
    frequencies = with_usual(frequencies_of(plan.zone_schedules, plan.labels), kerb_m)
    distinct, areas = np.unique(frequencies, return_inverse=True)
    if len(distinct) == 1:
        return frequencies
    is_locked = np.isin(np.arange(plan.count), list(plan.locked))
    is_main_piece = whole_zones(city, plan.labels, kerb_m, is_locked) >= 0
    kept, everything = np.full(len(areas), -1), np.ones(len(areas), bool)
    for region in connected_regions(
        mesh_of(city), everything, within_areas(city, areas).district_labels
    ):
        if is_main_piece[region].any():
            kept[region] = areas[region]
    return distinct[city.blocks.spread(city.blocks.spread(kept, city.district_labels))]


def frequencies_for_week(
    city: City, settings: FleetSettings, monitor: Monitor, present: Floats | None = None
) -> Floats:
    """By block. A round that goes out twice as often takes twice as much of the week's waste.

    The `present` ones stay if they divide it so, and else as many as can. All are 0 if it matters
    to no load.
    """
    rounds = Counter(each.collections_per_week for each in settings.rounds)
    distinct, blocks = np.array(list(rounds)), city.blocks
    if not follows_days(city.waste):
        return np.zeros(blocks.count)
    if len(distinct) == 1:
        return np.full(blocks.count, distinct[0])
    shares = [round(PARTS_OF_A_COLLECTION * each * count) for each, count in rounds.items()]
    sizes = np.array(shares) // math.gcd(*shares)
    weekly = blocks.total(city.waste.load * weekly_weights(city.waste))
    # By block and frequency: the waste that would keep its own.
    kept = weekly[:, None] * (distinct == (0 if present is None else present[:, None]))
    wanted = weekly.sum() * sizes / sizes.sum()
    leeway = TUNING.district_leeway * settings.tolerance / 100
    if present is not None and np.allclose(kept.sum(axis=0), wanted, rtol=leeway):
        return np.where(np.isin(present, distinct), present, distinct[sizes.argmax()])
    demand = Demand(
        amounts=np.column_stack([weekly, np.zeros(blocks.count)]),
        limits=np.full(2, np.inf),
        free=np.ones(blocks.count, bool),
        budget_share=TUNING.round_budget_share,
    )
    asked = FleetSettings(
        trucks=min(int(sizes.sum()), MOST_PARTS),
        tolerance=TUNING.round_leeway * settings.tolerance,
        **settings.shared,
    )
    parts = blocks.spread(fleet_zones(replace(city, districts=None), asked, demand, monitor))
    return distinct[_simplest_sharing(city, parts, sizes / sizes.sum(), kept)]


def _simplest_sharing(city: City, parts: Ints, shares: Floats, kept: Floats) -> Ints:
    """Hand the parts out in the order in which a line that sweeps the city meets them."""
    count, real = parts.max() + 1, ~city.blocks.void
    centres = np.column_stack(
        [
            sums(parts, axis * real, count) / sums(parts, real, count)
            for axis in city.blocks.places.T
        ]
    )
    tried = []
    for angle in np.linspace(0, 2 * np.pi, DIRECTIONS, endpoint=False):
        rank = np.argsort(np.argsort(centres @ [np.cos(angle), np.sin(angle)]))
        for order, _ in zip(permutations(range(len(shares))), range(MOST_ORDERS), strict=False):
            ends = count * np.cumsum(shares[list(order)])
            tried.append(np.array(order)[np.searchsorted(ends, rank + 0.5)])

    def faults(area_of_part: Ints) -> tuple[int, float, int]:
        areas = np.unique(area_of_part, return_inverse=True)[1][parts]
        pieces, detached = pieces_and_parts(city, areas)
        legs = leg_counts(rings_of(city, areas), len(shares))
        stays = kept[np.arange(len(parts)), area_of_part[parts]].sum()
        return int((pieces - detached).sum()), -float(stays), int(legs.sum())

    return min(np.unique(tried, axis=0), key=faults)[parts]
