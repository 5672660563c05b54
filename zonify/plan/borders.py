"""Decide which truck serves each kerb of a border street."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, eye_array, hstack, vstack

from zonify.city.empty_parts import unjoined
from zonify.city.model import City
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.half_edges import edge_of
from zonify.numeric.mip import Program, minimise
from zonify.plan.problem import Problem
from zonify.schedule.model import Schedule
from zonify.settings.fleet import Settings, tolerance_of
from zonify.week.loads import frequencies_of, growth_at


class BorderTuning(NamedTuple):
    """Every value by which the sharing of legs is tuned. Loads are in shares of the mean."""

    # Costs, each far above the next.
    locked_change_cost: float = 1e5  # For taking a leg from a locked zone, or giving it one.
    over_capacity_cost: float = 1e4
    off_balance_cost: float = 1e2
    change_cost: float = 0.01  # For any other leg that an edit makes change hands.
    # With no target for the loads, a zone may be this far from what its own kerbs give it.
    free_slack: float = 0.03
    # Aim just inside the tolerance and the capacity, as SCIP rounds.
    tolerance_share: float = 0.999
    capacity_margin: float = 1e-5
    no_capacity: float = 1e6
    nodes: int = 150
    cutting_passes: int = 3


TUNING = BorderTuning()
# The columns of a leg's two zones.
FIRST, SECOND = 0, 1


class Legs(NamedTuple):
    """A leg is all of one named street between two zones."""

    kerbs: Ints  # The kerbs that lie on a leg,
    of_kerb: Ints  # and the leg of each.
    zones: Ints  # By leg, the lower label first.


def kerb_owners(
    problem: Problem,
    settings: Settings,
    labels: Ints,
    previous: Ints | None = None,
    locked: frozenset[int] = frozenset(),
    schedules: Sequence[Schedule] = (),
    limits: Floats | None = None,
) -> Ints:
    """The zone of each kerb. Legs stay with their `previous` owners where the loads allow.

    `limits` are by zone, for a mixed fleet. Until they are known, its zones need not be equal.
    """
    sides = problem.city.blocks.sides(unjoined(problem.city, labels))
    return with_shared_borders(
        problem, settings, sides, labels.max() + 1, previous, locked, schedules, limits
    )


def with_shared_borders(
    problem: Problem,
    settings: Settings,
    sides: Ints,
    zones: int,
    previous: Ints | None = None,
    locked: frozenset[int] = frozenset(),
    schedules: Sequence[Schedule] = (),
    limits: Floats | None = None,
) -> Ints:
    """`sides` is the zone that each kerb lies in."""
    city, blocks, owners = problem.city, problem.city.blocks, sides.copy()
    if settings.border_streets == "each-kerb":
        return owners
    legs = _legs(city, owners)
    if not len(legs.kerbs):
        return owners
    load = city.waste.load if city.waste.total else blocks.kerb_m
    # Start with every leg given to its second zone; the model moves some to their first.
    leg_loads = np.zeros(legs.zones.shape)
    for column in (FIRST, SECOND):
        owners[legs.kerbs] = legs.zones[legs.of_kerb, column]
        lifted = (
            load * growth_at(city.waste, frequencies_of(schedules, owners)) if schedules else load
        )
        leg_loads[:, column] = sums(legs.of_kerb, lifted[legs.kerbs], len(legs.zones))
    to_first = _choose(
        np.full(zones, problem.load_limit) if limits is None else limits,
        None if problem.fleet and limits is None else tolerance_of(settings, "load"),
        zone_loads=sums(owners, lifted, zones),
        leg_loads=leg_loads,
        leg_zones=legs.zones,
        move_cost=_move_costs(legs, previous, locked),
    )
    owners[legs.kerbs] = np.where(to_first, *legs.zones.T)[legs.of_kerb]
    return owners if previous is None else _with_locks_kept(owners, previous, legs, locked)


def _with_locks_kept(owners: Ints, previous: Ints, legs: Legs, locked: frozenset[int]) -> Ints:
    """An edit can join a leg that a locked zone had to one that it had not."""
    had, has = (np.isin(each[legs.kerbs], list(locked)) for each in (previous, owners))
    other = legs.zones.sum(axis=1)[legs.of_kerb] - owners[legs.kerbs]
    owners[legs.kerbs] = np.where(
        had, previous[legs.kerbs], np.where(has, other, owners[legs.kerbs])
    )
    return owners


def _legs(city: City, side: Ints) -> Legs:
    """A street on the border of a district is on no leg: each district keeps its own kerb."""
    blocks = city.blocks
    kerbs = np.flatnonzero((blocks.kerb_m > 0) & (side >= 0))
    street, district = blocks.street[edge_of(kerbs)], city.district_labels[blocks.block[kerbs]]
    is_within = ~np.isin(street, _shared_streets(street, district, blocks.kerb_m[kerbs])[0])
    kerbs, street = kerbs[is_within], street[is_within]
    shared, claimants = _shared_streets(street, side[kerbs], blocks.kerb_m[kerbs])
    legs, leg_of_street = np.unique(
        np.column_stack([claimants, city.streets.name[shared]]), axis=0, return_inverse=True
    )
    on_leg = np.isin(street, shared)
    of_kerb = leg_of_street.ravel()[np.searchsorted(shared, street[on_leg])]
    return Legs(kerbs[on_leg], of_kerb, legs[:, [FIRST, SECOND]])


def _shared_streets(street: Ints, zone: Ints, kerb_m: Floats) -> tuple[Ints, Ints]:
    """The streets with kerbs in several zones, and for each the two zones that have the most."""
    claims, claim = np.unique(np.column_stack([street, zone]), axis=0, return_inverse=True)
    claimed_street, claiming_zone = claims.T
    longest_first = np.lexsort((-np.bincount(claim.ravel(), kerb_m), claimed_street))
    streets, first, count = np.unique(claimed_street, return_index=True, return_counts=True)
    ranked, first = claiming_zone[longest_first], first[count > 1]
    return streets[count > 1], np.sort(np.column_stack([ranked[first], ranked[first + 1]]), axis=1)


def _move_costs(legs: Legs, previous: Ints | None, locked: frozenset[int]) -> Floats:
    """What giving each leg to its first zone costs: under zero if that zone had it before."""
    if previous is None:
        return np.zeros(len(legs.zones))

    def was_owned_by(column: int) -> Floats:
        owned = previous[legs.kerbs] == legs.zones[legs.of_kerb, column]
        return np.sign(sums(legs.of_kerb, owned, len(legs.zones)))

    is_locked = np.isin(legs.zones, list(locked)).any(axis=1)
    cost = np.where(is_locked, TUNING.locked_change_cost, TUNING.change_cost)
    return (was_owned_by(SECOND) - was_owned_by(FIRST)) * cost


def _choose(
    limits: Floats,
    tolerance: float | None,
    zone_loads: Floats,
    leg_loads: Floats,
    leg_zones: Ints,
    move_cost: Floats,
) -> Flags:
    """Which legs go to their first zone, to pass the capacity least, and then the tolerance.

    A leg has a load in each of its zones, as they may be collected on different days.
    Variables: one for each leg, then each zone's miss of its band, then its excess over capacity.
    """
    zones, legs, mean = len(zone_loads), len(leg_zones), zone_loads.mean()
    gain_and_loss = (leg_loads / mean * [1, -1]).ravel()
    moved = csr_array(
        (gain_and_loss, (leg_zones.ravel(), np.repeat(np.arange(legs), 2))), (zones, legs)
    )
    none, each = csr_array((zones, zones)), eye_array(zones)
    share = zone_loads / mean
    limit = np.minimum(limits / mean, TUNING.no_capacity)
    target, slack = share + moved @ np.full(legs, 0.5), np.full(zones, TUNING.free_slack)
    if tolerance is not None:
        target = limit / limit.mean() if np.ptp(limit) else np.ones(zones)
        slack = target * TUNING.tolerance_share * tolerance / 100
    unbounded = np.full(zones, np.inf)
    not_heavy, not_light, within_capacity = (
        hstack(parts) for parts in ([moved, -each, none], [moved, each, none], [moved, none, -each])
    )
    miss_costs = np.repeat([TUNING.off_balance_cost, TUNING.over_capacity_cost], zones)
    program = Program(
        cost=np.concatenate([move_cost, miss_costs]),
        matrix=vstack([not_heavy, not_light, within_capacity]),
        low=np.concatenate([-unbounded, target - slack - share, -unbounded]),
        high=np.concatenate(
            [target + slack - share, unbounded, limit - TUNING.capacity_margin - share]
        ),
        ceiling=np.append(np.ones(legs), np.full(len(miss_costs), np.inf)),
        whole=np.arange(legs + len(miss_costs)) < legs,
    )
    effort = {"limits/nodes": TUNING.nodes, "separating/maxroundsroot": TUNING.cutting_passes}
    values = minimise(program, effort).values
    return move_cost < 0 if values is None else values[:legs] > 0.5
