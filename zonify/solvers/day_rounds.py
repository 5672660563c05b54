"""Share a week's rounds among the areas that they suit, and then among those areas' zones."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, sums
from zonify.plan.model import Plan
from zonify.schedule.model import Schedule
from zonify.solvers.day_areas import DayAreas, pieces_of

# What a zone's round costs, each outweighing all that come after it.
OTHER_WEEKDAY, EXTRA_TRUCK, OTHER_ROUND, BUSIER_ROUND, OUT_OF_LINE = 1e9, 1e6, 1e3, 1.0, 1e-3


def zones_by_area(city: City, areas: DayAreas, trucks: int) -> Ints:
    """Each piece gets one. The others go to the heaviest, while a truck is free on a day that
    suits it."""
    blocks = city.blocks
    piece = pieces_of(city)
    count, kerb_m = piece.max() + 1, blocks.total(blocks.kerb_m)
    area = np.zeros(count, np.int64)
    area[piece[piece >= 0]] = areas.labels[piece >= 0]
    load = sums(piece, blocks.total(city.waste.load) if city.waste.total else kerb_m, count)
    housed = sums(piece, kerb_m > 0, count)
    zones = np.minimum(housed, 1).astype(np.int64)

    def with_a_truck() -> int:
        slots = np.repeat(areas.suits[np.repeat(area, zones)], trucks, axis=1)
        return int((maximum_bipartite_matching(csr_array(slots), "column") >= 0).sum())

    is_open, served = zones < housed, with_a_truck()
    while is_open.any():
        heaviest = np.where(is_open, load / zones.clip(1), -1).argmax()
        zones[heaviest] += 1
        if with_a_truck() > served:
            served += 1
            is_open &= zones < housed
        else:
            zones[heaviest] -= 1
            is_open[area == area[heaviest]] = False
    return sums(area, zones, len(areas.suits)).astype(np.int64)


def rounds_of_zones(
    plan: Plan, areas: DayAreas, before: Sequence[Schedule], trucks: int
) -> tuple[Schedule, ...]:
    """A zone keeps the round that it had `before`, unless that takes more than so many trucks.
    The other zones fill the rounds evenly, each round at one end of their area."""
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    blocks, rounds = plan.city.blocks, areas.rounds
    held_m = np.zeros((plan.count, len(areas.suits)))
    np.add.at(held_m, (plan.labels, areas.labels), blocks.total(blocks.kerb_m))
    area = held_m.argmax(axis=1)
    suits = areas.suits[area]
    is_other = np.array([[bool(own) and own != each for each in rounds] for own in before])
    place_of_round = (np.cumsum(suits, axis=1) - 0.5) / suits.sum(axis=1, keepdims=True)
    cost = OTHER_WEEKDAY * ~suits + OTHER_ROUND * is_other
    cost += OUT_OF_LINE * (_places_in_line(plan, area)[:, None] - place_of_round) ** 2
    nth = np.arange(int(suits.sum(axis=0).max()))
    by_slot = cost[:, :, None] + BUSIER_ROUND * nth + EXTRA_TRUCK * np.maximum(nth - trucks + 1, 0)
    _, slot = linear_sum_assignment(by_slot.reshape(plan.count, -1))
    return tuple(rounds[each] for each in slot // len(nth))


def _places_in_line(plan: Plan, area: Ints) -> Floats:
    """For each zone, from 0 to 1: where it lies along the length of its area."""
    blocks, places = plan.city.blocks, np.zeros(plan.count)
    kerb_m = blocks.total(blocks.kerb_m)
    totals = [sums(plan.labels, axis * kerb_m, plan.count) for axis in blocks.places.T]
    centres = np.column_stack(totals) / sums(plan.labels, kerb_m, plan.count).clip(1)[:, None]
    for each in np.unique(area):
        own = centres[area == each]
        _, _, (axis, *_) = np.linalg.svd(own - own.mean(axis=0))
        rank = np.argsort(np.argsort(own @ axis * np.sign(axis.sum() or 1), kind="stable"))
        places[area == each] = (rank + 0.5) / len(own)
    return places
