"""Decide which truck serves each kerb of a border street."""

import numpy as np
from scipy.sparse import csr_array, eye_array, hstack, vstack

from zonify.city.model import City
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.half_edges import edge_of
from zonify.numeric.mip import Program, minimise
from zonify.settings import FleetSettings, Settings

OVER_CAPACITY_COST, OFF_BALANCE_COST, CHANGE_COST, LOCKED_COST = 1e4, 1e2, 0.01, 1e5
SEARCH = {"limits/nodes": 150, "separating/maxroundsroot": 3}


def kerb_owners(
    city: City,
    settings: Settings,
    labels: Ints,
    previous: Ints | None = None,
    locked: frozenset[int] = frozenset(),
) -> Ints:
    """The zone of each kerb. Legs stay with their `previous` owners where the loads allow."""
    blocks = city.blocks
    owners = blocks.sides(labels)
    if settings.border_streets == "each-kerb":
        return owners
    kerbs, leg, pair = _legs(city, owners, labels.max() + 1)
    if not len(kerbs):
        return owners
    load = city.waste.load if city.waste.total else blocks.kerb_m
    # Start with every leg given to its second zone; x moves a leg to its first.
    owners[kerbs] = pair[leg, 1]
    wish = np.zeros(len(pair))
    if previous is not None:
        was = [sums(leg, previous[kerbs] == pair[leg, i], len(pair)) > 0 for i in (0, 1)]
        firm = np.isin(pair, list(locked)).any(axis=1)
        wish = (was[1] * 1.0 - was[0]) * np.where(firm, LOCKED_COST, CHANGE_COST)
    base = sums(owners, load, labels.max() + 1)
    to_first = _choose(settings, base, sums(leg, load[kerbs], len(pair)), pair, wish)
    owners[kerbs] = np.where(to_first, pair[:, 0], pair[:, 1])[leg]
    return owners


def _legs(city: City, side: Ints, zones: int) -> tuple[Ints, Ints, Ints]:
    """A leg is all of one named street between two zones. Returns the kerbs on legs, their legs,
    and each leg's two zones."""
    blocks = city.blocks
    kerbs = np.flatnonzero(blocks.kerb_m > 0)
    street = blocks.street[edge_of(kerbs)]
    keys, claim = np.unique(street * zones + side[kerbs], return_inverse=True)
    ranked = keys[np.lexsort((-np.bincount(claim, blocks.kerb_m[kerbs]), keys // zones))]
    shared, first, claims = np.unique(ranked // zones, return_index=True, return_counts=True)
    shared, first = shared[claims > 1], first[claims > 1]
    pair = np.sort(np.column_stack([ranked[first], ranked[first + 1]]) % zones, axis=1)
    legs, leg = np.unique(
        np.column_stack([pair, city.streets.name[shared]]), axis=0, return_inverse=True
    )
    on_leg = np.isin(street, shared)
    return kerbs[on_leg], leg[np.searchsorted(shared, street[on_leg])], legs[:, :2]


def _choose(settings: Settings, base: Floats, weight: Floats, pair: Ints, wish: Floats) -> Flags:
    """Pass the capacity least, and then the tolerance. Loads are in shares of the mean."""
    zones, legs, mean = len(base), len(pair), base.mean()
    entries = (
        np.outer(weight / mean, [1, -1]).ravel(),
        (pair.ravel(), np.repeat(np.arange(legs), 2)),
    )
    moved, none, each = (
        csr_array(entries, (zones, legs)),
        csr_array((zones, zones)),
        eye_array(zones),
    )
    share = base / mean
    # Without a target for the loads, each zone should keep what its own kerbs would give it.
    target, slack, limit = share + moved @ np.full(legs, 0.5), 0.03, np.inf
    if isinstance(settings, FleetSettings):
        limit = settings.load_limit / mean
        if settings.trucks and settings.balance == "load":
            target, slack = np.ones(zones), 0.999 * settings.tolerance / 100
    unbounded = np.full(zones, np.inf)
    program = Program(
        cost=np.concatenate([wish, np.repeat([OFF_BALANCE_COST, OVER_CAPACITY_COST], zones)]),
        matrix=vstack(
            [hstack(r) for r in ([moved, -each, none], [moved, each, none], [moved, none, -each])]
        ),
        low=np.concatenate([-unbounded, target - slack - share, -unbounded]),
        high=np.concatenate(
            [target + slack - share, unbounded, np.minimum(limit, 1e6) - 1e-5 - share]
        ),
        ceiling=np.append(np.ones(legs), np.full(2 * zones, np.inf)),
        whole=np.arange(legs + 2 * zones) < legs,
    )
    values = minimise(program, SEARCH).values
    return wish < 0 if values is None else values[:legs] > 0.5
