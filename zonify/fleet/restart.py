"""Make zones that exist fit for the search: each in one piece, and as many as are wanted."""

import numpy as np
from scipy.sparse import csr_array

from zonify.city.model import City
from zonify.fleet.demand import Anchor
from zonify.fleet.mend import divide
from zonify.fleet.mesh import mesh_of
from zonify.fleet.search import connected_regions
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Array, Flags, Floats, Ints, renumbered, sums


def whole_zones(city: City, labels: Ints, amount: Floats, locked: Flags) -> Ints:
    """Each zone keeps its heaviest piece within one district. Other blocks get -1."""
    group = labels * (city.district_labels.max() + 1) + city.district_labels
    pieces = connected_regions(mesh_of(city), labels >= 0, group)
    kept, seen = np.where(locked[labels], labels, -1), set()
    for piece in sorted(pieces, key=lambda piece: -amount[piece].sum()):
        if (zone := int(labels[piece[0]])) not in seen:
            seen.add(zone)
            kept[piece] = zone
    return kept


def restarted(
    city: City, labels: Ints, amount: Floats, locked: Flags, regions: list[Ints], shares: Ints
) -> Ints:
    """Each region, of blocks that are not locked, gets its share of zones."""
    count, region_of = len(locked), np.full(len(labels), -1)
    labels = whole_zones(city, labels, amount, locked)
    for number, region in enumerate(regions):
        region_of[region] = number
        if labels[region].max() < 0:
            labels[region], count = count, count + 1
    labels = city.blocks.spread(city.blocks.spread(labels, region_of), city.district_labels)
    labels = city.blocks.spread(labels)
    for region, share in zip(regions, shares.tolist(), strict=True):
        while len(zones := np.unique(labels[region])) > share:
            labels[labels == zones[_pressure(city, labels, amount)[zones].argmin()]] = -1
            labels = city.blocks.spread(labels, region_of)
        while len(zones := np.unique(labels[region])) < share:
            zones = zones[sums(labels, mesh_of(city).housed, count)[zones] > 1]
            zone = int(zones[_pressure(city, labels, amount)[zones].argmax()])
            halves = divide(city, labels == zone, 2, amount, TUNING.added_zone_slack, seed=0)
            labels[halves == sums(halves, amount, 2).argmin()] = count
            count += 1
    return renumbered(labels)


def unchanged(before: Ints, after: Ints) -> Ints:
    """The zones of `after` that have just the blocks of one zone of `before`."""
    old, new = np.unique(np.column_stack([before, after]), axis=0).T
    return new[(np.bincount(old)[old] == 1) & (np.bincount(new)[new] == 1)]


def matched_zones(anchor: Anchor, labels: Ints) -> tuple[Ints, Ints]:
    """For each zone, the anchor's zone that it carries on, or -1 if it is new; and the one that it
    has its days from. Zones are paired so that the most stays."""
    from scipy.optimize import linear_sum_assignment  # It is slow to import.

    count = labels.max() + 1
    members = csr_array((np.ones(len(labels)), (labels, np.arange(len(labels)))))
    moved = members @ anchor.moved
    stays = moved[:, -1:] - moved[:, :-1]
    zone, old = linear_sum_assignment(stays, maximize=True)
    matched_zone = np.full(count, -1)
    matched_zone[zone] = np.where(stays[zone, old] > 0, old, -1)
    return matched_zone, np.where(matched_zone >= 0, matched_zone, stays.argmax(axis=1))


def reassignment_penalty_for(anchor: Anchor, labels: Ints) -> Array:
    """By block and zone, in mean zones' loads."""
    matched_zone, days_from = matched_zones(anchor, labels)
    shares = (
        anchor.moved[:, matched_zone] + TUNING.other_days_share * anchor.other_days[:, days_from]
    )
    return np.ascontiguousarray(len(matched_zone) * shares, np.float32)


def _pressure(city: City, labels: Ints, amount: Floats) -> Floats:
    """Each zone's load, with that of its neighbours: a truck goes where a whole area needs it."""
    loads, (zone, other) = sums(labels, amount, labels.max() + 1), city.blocks.neighbours(labels).T
    around = (sums(zone, loads[other], len(loads)) + loads) / (
        np.bincount(zone, minlength=len(loads)) + 1
    )
    return loads + TUNING.neighbour_weight * around
