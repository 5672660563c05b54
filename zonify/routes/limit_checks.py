"""Name the limits and barriers that routes drive past, where the map cannot tell if they may."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from zonify.city.model import City
from zonify.findings.model import Finding
from zonify.findings.routes import ONLY_FOR_ACCESS, TRUCK_MAY_NOT_FIT, UNSURE_STREETS
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of
from zonify.routes.network.roads import Roads, roads_for
from zonify.routes.pins import pins_on_streets
from zonify.routes.route import Route
from zonify.text.messages import Message, first_few

# In the order of `Limits`.
LIMIT_WORDS = (
    Message("{street} ({limit} m high)"),
    Message("{street} ({limit} t)"),
    Message("{street} ({limit} m wide)"),
    Message("{street} ({limit} m long)"),
    Message("{street} ({limit} t on an axle)"),
)


def limit_findings(routes: Sequence[Route]) -> Iterator[Finding]:
    city = routes[0].city
    roads = roads_for(city, routes[0].route_settings)
    driven = np.unique(np.concatenate([route.arcs for route in routes]))

    def where(streets: Ints) -> dict[str, Any]:
        zones = [route.zone for route in routes if np.isin(street_of(route.arcs), streets).any()]
        return {"zones": zones, **pins_on_streets(city, streets)}

    if tight := tight_streets(city, roads, driven):
        streets = np.unique(street_of(driven[roads.doubtful[driven].any(axis=1)]))
        yield TRUCK_MAY_NOT_FIT(streets=first_few(tight), **where(streets))
    if unsure := unsure_streets(city, roads, driven):
        streets = np.unique(street_of(driven[roads.unsure[street_of(driven)]]))
        yield UNSURE_STREETS(streets=first_few(unsure), **where(streets))
    through = [_driven_through(route, roads) for route in routes]
    if len(streets := np.unique(np.concatenate(through))):
        yield ONLY_FOR_ACCESS(
            names=first_few(routes[0].names_of(streets)),
            zones=[route.zone for route, own in zip(routes, through, strict=True) if len(own)],
            **pins_on_streets(city, streets),
        )


def tight_streets(city: City, roads: Roads, arcs: Ints) -> list[Message]:
    found = (
        LIMIT_WORDS[measure].with_values(
            street=_name(city, street_of(arcs[index])),
            limit=round(float(city.streets.limits[arcs[index], measure]), 2),
        )
        for index, measure in np.argwhere(roads.doubtful[arcs]).tolist()
    )
    return list(dict.fromkeys(found))


def unsure_streets(city: City, roads: Roads, arcs: Ints) -> list[Message]:
    driven = set(street_of(arcs[roads.unsure[street_of(arcs)]]).tolist())
    found = (
        Message("{street} ({what})", street=_name(city, street), what=_in_words(tag))
        for street, tag in city.streets.cautions
        if street in driven
    )
    return list(dict.fromkeys(found))


def _in_words(tag: str) -> Message:
    key, _, value = tag.partition("=")
    if value in ("below_default", "height_restrictor") and key.startswith(("maxheight", "barrier")):
        return Message("a low clearance, of unknown height")
    if key == "barrier":
        return Message("a barrier") if value == "yes" else Message("a barrier: {kind}", kind=value)
    if value == "reversible":
        return Message("a reversible one-way")
    if key.startswith("oneway"):
        return Message("one-way at times: {rule}", rule=value)
    if key.endswith(":conditional"):
        return Message("closed or limited at times: {rule}", rule=value)
    return Message("a limit that may apply: {rule}", rule=tag)


def _driven_through(route: Route, roads: Roads) -> Ints:
    """The streets only for access that are on the way to none of those that the route collects."""
    street = street_of(route.arcs)
    is_limited = roads.for_access[street]
    run = np.cumsum(~is_limited)
    has_business = np.isin(street, street[route.collects]) & is_limited
    return np.unique(street[is_limited & ~np.isin(run, run[has_business])])


def _name(city: City, street: int) -> str:
    return city.names[city.streets.name[street]] or Message("an unnamed street")
