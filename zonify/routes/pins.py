"""Where on the map a finding about routes is."""

from typing import Any

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, Shapes, components
from zonify.numeric.half_edges import edge_of
from zonify.plan.model import Plan
from zonify.routes.route import Route

MOST_PLACES = 30  # More pins would hide the map.


def own_edges(plan: Plan, route: Route, streets: Ints, are_passed: bool = False) -> Ints:
    """Where its zone has a kerb on those streets. Unless they `are_passed`, one that it leaves."""
    blocks = plan.city.blocks
    is_own = (plan.owners == route.zone - 1) & (blocks.kerb_m > 0)
    is_own[route.course.kerbs] &= are_passed
    edges = np.unique(edge_of(np.flatnonzero(is_own)))
    return edges[np.isin(blocks.street[edges], streets)]


def pins_at(city: City, points: Floats) -> dict[str, Any]:
    places = [city.projection.latlon(xy) for xy in points[:MOST_PLACES]]
    return {"place": next(iter(places), None), "other_places": places[1:]}


def pins_on(city: City, edges: Ints) -> dict[str, Any]:
    return _pins(city, city.blocks.ends[edges], city.blocks.shapes_of_edges(edges))


def pins_on_streets(city: City, streets: Ints) -> dict[str, Any]:
    return _pins(city, city.streets.ends[streets], city.streets.shapes[streets])


def _pins(city: City, ends: Ints, shapes: Shapes) -> dict[str, Any]:
    """Lines that hang together are one place."""
    group = components(ends.max(initial=0) + 1, *ends.T)[ends[:, 0]]
    firsts = shapes[np.sort(np.unique(group, return_index=True)[1])]
    middles = shapely.line_interpolate_point(firsts, 0.5, normalized=True)
    return pins_at(city, shapely.get_coordinates(middles))
