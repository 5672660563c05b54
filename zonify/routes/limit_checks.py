"""Name the limits and barriers that routes drive past, where the map cannot tell if they may."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from zonify.findings.model import Finding
from zonify.findings.routes import ONLY_FOR_ACCESS, TRUCK_MAY_NOT_FIT, UNSURE_STREETS
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of
from zonify.routes.network.limit_words import tight_streets, unsure_streets
from zonify.routes.network.roads import Roads, roads_for
from zonify.routes.pins import pins_on_streets
from zonify.routes.route import Route
from zonify.text.messages import first_few

MOST_NAMED = 30  # The directions name every one.


def limit_findings(routes: Sequence[Route]) -> Iterator[Finding]:
    city = routes[0].city
    roads = roads_for(city, routes[0].route_settings)
    driven = np.unique(np.concatenate([route.arcs for route in routes]))

    def where(streets: Ints) -> dict[str, Any]:
        zones = [route.zone for route in routes if np.isin(street_of(route.arcs), streets).any()]
        return {"zones": zones, **pins_on_streets(city, streets)}

    if tight := tight_streets(city, roads, driven):
        streets = np.unique(street_of(driven[roads.doubtful[driven].any(axis=1)]))
        yield TRUCK_MAY_NOT_FIT(streets=first_few(tight, MOST_NAMED), **where(streets))
    if unsure := unsure_streets(city, roads, driven):
        streets = np.unique(street_of(driven[roads.unsure[street_of(driven)]]))
        yield UNSURE_STREETS(streets=first_few(unsure, MOST_NAMED), **where(streets))
    through = [_driven_through(route, roads) for route in routes]
    if len(streets := np.unique(np.concatenate(through))):
        yield ONLY_FOR_ACCESS(
            names=first_few(routes[0].names_of(streets)),
            zones=[route.zone for route, own in zip(routes, through, strict=True) if len(own)],
            **pins_on_streets(city, streets),
        )


def _driven_through(route: Route, roads: Roads) -> Ints:
    """The streets only for access that are on the way to none of those that the route collects."""
    street = street_of(route.arcs)
    is_limited = roads.for_access[street]
    run = np.cumsum(~is_limited)
    has_business = np.isin(street, street[route.collects]) & is_limited
    return np.unique(street[is_limited & ~np.isin(run, run[has_business])])
