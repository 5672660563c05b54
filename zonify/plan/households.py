"""The zone of each address, and the households that a plan moves."""

from typing import NamedTuple

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.half_edges import edge_of
from zonify.plan.changes import Changes, other_days
from zonify.schedule.model import Schedule
from zonify.waste.claims import claims_of, zones_at
from zonify.waste.kerbs import NOWHERE

DRAWN_OFF_M = 20.0  # A door so near to a drawn zone is in it.


class AddressChanges(NamedTuple):
    """By address."""

    earlier: Ints
    changes_days: Flags


def zones_of_addresses(city: City, owners: Ints) -> Ints:
    """An address of which only the street is known has a zone if all that street has the same."""
    assert city.addresses
    zone = np.append(owners, NOWHERE)[city.addresses.kerb]
    return np.where(_may_be_elsewhere(city, owners), NOWHERE, zone)


def earlier_zones_of_addresses(city: City, zones: ExistingZones) -> Ints:
    """Drawn zones cross blocks, so an address belongs to the shape that its door is in."""
    addresses, owners = city.addresses, claims_of(city, zones).owners
    assert addresses
    by_kerb = zones_of_addresses(city, owners)
    if not zones.is_drawn:
        return by_kerb
    at_doors = zones.derived(
        "at_doors", addresses, lambda: zones_at(zones.shapes, addresses.xy, DRAWN_OFF_M)[0]
    )
    return np.where(addresses.has_own_door, at_doors, by_kerb)


def address_changes(
    city: City, zones: ExistingZones, now: Ints, schedules: tuple[Schedule, ...]
) -> AddressChanges:
    """`now` is each address's zone."""
    earlier = earlier_zones_of_addresses(city, zones)
    differ = other_days(zones.schedules, schedules)[earlier, now]
    return AddressChanges(earlier, differ & (earlier != NOWHERE) & (now != NOWHERE))


def households_by_zone(city: City, owners: Ints, count: int) -> Floats | None:
    if city.addresses is None:
        return None
    return sums(zones_of_addresses(city, owners), city.addresses.homes, count)


def household_figures(
    city: City,
    owners: Ints,
    schedules: tuple[Schedule, ...],
    baseline: ExistingZones | None,
    changes: Changes | None,
    is_collected: Flags | None = None,
) -> dict[str, float]:
    """With `is_collected`, which is by kerb, a door where no route collects has no days."""
    if (addresses := city.addresses) is None:
        return {}
    now = zones_of_addresses(city, owners)
    counted = {"households": now != NOWHERE}
    if baseline and changes:
        earlier, changes_days = address_changes(city, baseline, now, schedules)
        moves = changes.matched_zone[earlier] != now
        counted["households_moved"] = moves & (earlier != NOWHERE) & (now != NOWHERE)
        if any(schedules) and any(baseline.schedules):
            counted["households_day_changed"] = changes_days
    if is_collected is not None:
        counted = _with_uncollected(counted, is_collected[addresses.kerb])
    return {name: round(float(addresses.homes[rows].sum())) for name, rows in counted.items()}


def households_by_kerb(
    city: City,
    owners: Ints,
    schedules: tuple[Schedule, ...],
    baseline: ExistingZones | None,
    changes: Changes | None,
    is_collected: Flags,
) -> dict[str, float]:
    """The same figures with no addresses, from waste that was given in households."""
    if (homes := (city.waste.unweighed or city.waste).homes) is None:
        return {}
    counted = {"households": owners != NOWHERE}
    if baseline and changes:
        earlier = claims_of(city, baseline).owners
        has_both = (earlier != NOWHERE) & (owners != NOWHERE)
        counted["households_moved"] = has_both & (changes.matched_zone[earlier] != owners)
        if any(schedules) and any(baseline.schedules):
            differ = other_days(baseline.schedules, schedules)[earlier, owners]
            counted["households_day_changed"] = has_both & differ
    counted = _with_uncollected(counted, is_collected)
    return {name: round(float(homes[kerbs].sum())) for name, kerbs in counted.items()}


def _with_uncollected(counted: dict[str, Flags], is_collected: Flags) -> dict[str, Flags]:
    counted = counted | {"households_not_collected": counted["households"] & ~is_collected}
    if "households_day_changed" in counted:
        counted["households_day_changed"] = counted["households_day_changed"] & is_collected
    return counted


def _may_be_elsewhere(city: City, owners: Ints) -> Flags:
    addresses, blocks = city.addresses, city.blocks
    assert addresses
    kerbs = np.flatnonzero(blocks.kerb_m > 0)
    pairs = np.unique(np.column_stack([blocks.name[edge_of(kerbs)], owners[kerbs]]), axis=0)
    is_shared = np.bincount(pairs[:, 0], minlength=len(city.names)) > 1
    return ~addresses.has_own_door & is_shared[blocks.name[edge_of(addresses.kerb)]]
