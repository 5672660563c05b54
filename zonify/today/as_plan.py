"""The zones in use today, as a plan."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.existing import ExistingZones
from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.today import (
    FITTED_TO_BLOCKS,
    FITTING_CHANGES_DAYS,
    GAPS,
    LARGE_GAPS,
    OVERLAPS,
    ZONES_WITHOUT_BLOCK,
)
from zonify.numeric.arrays import Ints, renumbered
from zonify.plan.changes import changes_from, holdings_of
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings
from zonify.text.messages import first_few
from zonify.today.fitting import block_labels, without_crumbs
from zonify.today.measured import MeasuredZones, as_existing
from zonify.waste.claims import Claims, claims_of
from zonify.week.loads import with_period_of
from zonify.week.own_trucks import with_own_trucks

CRUMB_SHARE = 0.15  # A smaller piece of a zone comes of the fitting, and was not meant.
SLIT_M = 25.0  # Zones with a gap of twice this between them are taken to touch.
LEAST_SAID_KM = 0.05
LEAST_SAID_DAYS_PCT = 0.5  # Less comes of how exactly the borders were drawn.
LARGE_GAP_SHARE = 0.05


class Fitted(NamedTuple):
    labels: Ints  # By block.
    kept: list[int]  # By label: its position among the drawn zones.


def plan_from_zones(city: City, zones: ExistingZones | MeasuredZones) -> Plan:
    """Make a plan of zones that were drawn elsewhere, with their names, days and trucks.

    Each block goes to the zone that has most of it, and what is in none to a neighbour.

    Args:
        city: The one that the zones were read for, with any waste.
        zones: From `score_zones`.

    Returns:
        A plan to edit, route, print or `rebalance`. Its `warnings` say what had to shift.

    Raises:
        InputError: No zone holds a street of the service area.
    """
    zones = _by_their_shapes(as_existing(zones))
    blocks, claims = city.blocks, claims_of(city, zones)
    labels, kept = fitted_zones(city, zones)
    schedules = tuple(zones.schedules[zone] for zone in kept)
    plan = Plan(
        problem=Problem(with_period_of(city, zones)),
        settings=FleetSettings(trucks=len(kept), tolerance=ANY_TOLERANCE),
        labels=labels,
        owners=blocks.sides(labels),
        first_labels=labels,
        names=tuple(zones.names[zone] for zone in kept),
        schedules=schedules if any(schedules) else (),
        planned_types=tuple(zones.truck_types[zone] for zone in kept) if zones.truck_types else (),
        baseline=zones,
        solver={"seconds": 0.0},
    )
    lost = [key for zone, key in enumerate(zones.keys) if zone not in kept]
    own_trucks = [zones.trucks[zone] for zone in kept] if zones.trucks else []
    trucks, names = with_own_trucks(plan.schedules, plan.loads, own_trucks)
    recorded = tuple(_findings(plan, claims, lost))
    return replace(plan, trucks=trucks, truck_names=names, recorded=recorded)


def fitted_zones(city: City, zones: ExistingZones) -> Fitted:
    def fit() -> Fitted:
        drawn = _by_their_shapes(zones)
        labels = block_labels(
            city, drawn.shapes, claims_of(city, drawn).owners, holdings_of(city, drawn)
        )
        if (
            labels.max() < 0
            or (labels := without_crumbs(city.blocks, labels, CRUMB_SHARE)).max() < 0
        ):
            raise InputError("None of today's zones holds a street of the service area.")
        return Fitted(
            city.blocks.spread(renumbered(labels)), np.unique(labels[labels >= 0]).tolist()
        )

    return zones.derived("fitted", (city.key, city.waste.key), fit)


def _by_their_shapes(zones: ExistingZones) -> ExistingZones:
    """Even zones that were a plan are fitted as if they were drawn."""
    return zones if zones.is_drawn else replace(zones, owners=None)


def with_fitting_remeasured(plan: Plan) -> Plan:
    """For today's zones as they were fitted. The share that this moved depends on the waste."""
    others = (
        each for each in plan.recorded if not each.is_of(FITTED_TO_BLOCKS, FITTING_CHANGES_DAYS)
    )
    return replace(plan, recorded=(*_shifted(plan), *others))


def area_of_zones(city: City, zones: ExistingZones) -> shapely.Geometry:
    """In WGS 84, for a service area."""
    whole = shapely.union_all(
        shapely.buffer(zones.shapes, SLIT_M, join_style="mitre", mitre_limit=2)
    )
    area = city.projection.to_degrees(whole.buffer(-SLIT_M, join_style="mitre", mitre_limit=2))
    # Rounding can make it touch itself, which is not for the user to check.
    return (
        shapely.make_valid(area, method="structure", keep_collapsed=False)
        if not area.is_valid
        else area
    )


def _findings(plan: Plan, claims: Claims, lost: list[str]) -> Iterator[Finding]:
    yield from _shifted(plan)
    gap_km, overlap_km = (m / KERB_M_PER_STREET_KM for m in (claims.gap_m, claims.overlap_m))
    if gap_km > LARGE_GAP_SHARE * plan.city.street_km:
        yield LARGE_GAPS(km=round(gap_km, 1), percent=round(100 * gap_km / plan.city.street_km))
    elif gap_km >= LEAST_SAID_KM:
        yield GAPS(km=round(gap_km, 1))
    if overlap_km >= LEAST_SAID_KM:
        yield OVERLAPS(km=round(overlap_km, 1))
    if lost:
        yield ZONES_WITHOUT_BLOCK(names=first_few(lost))


def _shifted(plan: Plan) -> Iterator[Finding]:
    assert plan.baseline
    sides = plan.city.blocks.sides(plan.labels)
    changes = changes_from(plan.baseline, plan.city, sides, plan.zone_schedules)
    if percent := round(changes.percent(changes.moves), 1):
        yield FITTED_TO_BLOCKS(percent=percent)
    if (percent := round(changes.percent(changes.changes_days), 1)) >= LEAST_SAID_DAYS_PCT:
        yield FITTING_CHANGES_DAYS(percent=percent)
