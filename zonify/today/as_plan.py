"""The zones in use today, as a plan."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Protocol

import numpy as np
import shapely

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.errors import InputError
from zonify.numeric.arrays import Shapes, renumbered
from zonify.plan.changes import Baseline, holdings_of
from zonify.plan.model import Plan
from zonify.settings import ANY_TOLERANCE, FleetSettings
from zonify.text.messages import Message, first_few
from zonify.today.fitting import block_labels, without_crumbs
from zonify.waste.claims import Claims, kerb_claims
from zonify.week.trucks import with_trucks

CRUMB_SHARE = 0.15  # A smaller piece of a zone comes of the fitting, and was not meant.
SLIT_M = 25.0  # Zones with a gap of twice this between them are taken to touch.
LEAST_SAID_KM = 0.05
LARGE_GAP_SHARE = 0.05


class ZonesInUse(Protocol):
    @property
    def shapes(self) -> Shapes: ...
    @property
    def names(self) -> tuple[str, ...]: ...
    @property
    def days(self) -> tuple[str, ...]: ...


def plan_from_zones(city: City, zones: ZonesInUse) -> Plan:
    """Make a plan of zones that were drawn elsewhere, with their names and days.

    Each block goes to the zone that has most of it, and what is in none to a neighbour.

    Args:
        city: The one that the zones were read for, with any waste.
        zones: From `score_zones`.

    Returns:
        A plan to edit, route, print or `rebalance`. Its `warnings` say what had to shift.

    Raises:
        InputError: No zone holds a street of the service area.
    """
    blocks, claims = city.blocks, kerb_claims(city, zones.shapes)
    days = zones.days or ("",) * len(zones.names)
    baseline = Baseline(zones.names, days, zones.shapes, claims.owners, is_drawn=True)
    labels = block_labels(city, zones.shapes, claims.owners, holdings_of(city, baseline))
    if labels.max() < 0 or (labels := without_crumbs(blocks, labels, CRUMB_SHARE)).max() < 0:
        raise InputError("None of today's zones holds a street of the service area.")
    kept = np.unique(labels[labels >= 0]).tolist()
    labels = blocks.spread(renumbered(labels))
    plan = Plan(
        city=city,
        settings=FleetSettings(trucks=len(kept), tolerance=ANY_TOLERANCE),
        labels=labels,
        owners=blocks.sides(labels),
        first_labels=labels,
        names=tuple(zones.names[zone] for zone in kept),
        days=tuple(days[zone] for zone in kept) if any(days) else (),
        baseline=baseline,
        solver={"seconds": 0.0},
    )
    lost = [name or str(n + 1) for n, name in enumerate(zones.names) if n not in kept]
    trucks = with_trucks(plan.days, plan.loads)
    return replace(plan, trucks=trucks, notes=tuple(_notes(plan, claims, lost)))


def area_of_zones(city: City, zones: ZonesInUse) -> shapely.Geometry:
    """In WGS 84, for a service area."""
    whole = shapely.union_all(
        shapely.buffer(zones.shapes, SLIT_M, join_style="mitre", mitre_limit=2)
    )
    return city.projection.to_degrees(whole.buffer(-SLIT_M, join_style="mitre", mitre_limit=2))


def _notes(plan: Plan, claims: Claims, lost: list[str]) -> Iterator[Message]:
    assert plan.changes
    if shifted := round(plan.changes.percent(plan.changes.moves), 1):
        yield Message(
            "To fit today's zones to whole blocks, {percent}% of the waste changed zone.",
            percent=shifted,
        )
    gap_km, overlap_km = (m / KERB_M_PER_STREET_KM for m in (claims.gap_m, claims.overlap_m))
    if gap_km > LARGE_GAP_SHARE * plan.city.street_km:
        yield Message(
            "{km} km of streets, {percent}% of all, are in none of today's zones, and went to the "
            "nearest. If they are not yours to serve, make the zones the service area.",
            km=round(gap_km, 1),
            percent=round(100 * gap_km / plan.city.street_km),
        )
    elif gap_km >= LEAST_SAID_KM:
        yield Message(
            "{km} km of streets are in none of today's zones, and went to the nearest.",
            km=round(gap_km, 1),
        )
    if overlap_km >= LEAST_SAID_KM:
        yield Message(
            "{km} km of streets are in two of today's zones, and went to the smaller.",
            km=round(overlap_km, 1),
        )
    if lost:
        yield Message(
            "Left out, with no block of their own in the service area: zone {names}.",
            names=first_few(lost),
        )
