"""Today's zones as they were drawn, for comparing with a plan."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.plan.borders import with_shared_borders
from zonify.plan.changes import holdings_of
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.today.as_plan import fitted_zones, plan_from_zones
from zonify.today.measured import measured
from zonify.waste.claims import claims_of

# A zone with no block of its own is of this area if it has so much of its land in it,
LEAST_SHARE_INSIDE = 0.5
# or so much of the usual zone's streets.
LEAST_SHARE_OF_USUAL = 0.25


def in_service_area(city: City, zones: ExistingZones) -> ExistingZones:
    """Without the zones that lie outside it, whose trucks no plan of this area could save."""

    def inside() -> ExistingZones:
        land = shapely.area(shapely.intersection(zones.shapes, city.area))
        street_km = np.array([zone.street_km for zone in measured(city, zones).zones])
        fitted = fitted_zones(city, zones).kept
        is_inside = (street_km > 0) & (land >= LEAST_SHARE_INSIDE * shapely.area(zones.shapes))
        is_inside |= street_km > LEAST_SHARE_OF_USUAL * np.median(street_km[fitted])
        kept = np.union1d(np.flatnonzero(is_inside), fitted).tolist()
        return zones if len(kept) == len(zones.names) else zones.only(kept, zones.source)

    return (
        zones.derived("in_service_area", (city.key, city.waste.key), inside)
        if zones.is_drawn
        else zones
    )


def worked_as_drawn(problem: Problem, zones: ExistingZones, border_streets: str) -> Plan:
    """A plan to route, in which each kerb has the zone that was drawn round it. What no zone was
    drawn round goes to the nearest, so that both sides of a comparison serve the same streets."""
    city, fitted = problem.city, plan_from_zones(problem.city, zones)
    problem = fitted.with_its_period(problem)
    label_of = np.full(len(zones.names) + 1, -1)  # The last is for a kerb in no zone.
    label_of[fitted_zones(city, zones).kept] = np.arange(fitted.count)
    drawn, held = label_of[claims_of(city, zones).owners], holdings_of(city, zones)
    heaviest_last = np.argsort(held.load, kind="stable")
    drawn[held.kerb[heaviest_last]] = label_of[held.zone[heaviest_last]]
    sides = np.where(drawn >= 0, drawn, fitted.owners)
    rule: dict[str, Any] = {"border_streets": border_streets}
    settings = replace(fitted.settings, **rule)
    owners = with_shared_borders(problem, settings, sides, fitted.count, schedules=fitted.schedules)
    return replace(fitted, problem=problem, settings=settings, owners=owners)
