"""How fast a truck drives when it is not collecting. These are assumptions, junctions included."""

import numpy as np

from zonify.city.model import Streets
from zonify.numeric.arrays import Floats
from zonify.settings.routes import SIDE_STREET_KMH, RouteSettings
from zonify.support.road_kinds import ROAD_KINDS

MAIN_ROAD_KMH = {
    "motorway": 70.0,
    "motorway_link": 40.0,
    "trunk": 50.0,
    "trunk_link": 35.0,
    "primary": 35.0,
    "secondary": 30.0,
    "tertiary": 28.0,
}
# With a limit on the map, a truck keeps up this share of it on a main road.
SHARE_OF_LIMIT = 0.7
FASTEST_KMH = 80.0
# An "unclassified" road with a limit over this is a country road, and no side street.
FASTEST_SIDE_STREET_LIMIT_KMH = 50.0


def driving_speeds(streets: Streets, route_settings: RouteSettings) -> Floats:
    """By street, in km/h."""
    if route_settings.one_speed:
        return np.full(len(streets.kind), route_settings.driving_kmh)
    usual = np.array([MAIN_ROAD_KMH.get(kind, SIDE_STREET_KMH) for kind in ROAD_KINDS])[
        streets.kind
    ]
    limit = streets.max_speed_kmh
    is_main = streets.of_kind(*MAIN_ROAD_KMH)
    is_main |= streets.of_kind("unclassified") & (limit > FASTEST_SIDE_STREET_LIMIT_KMH)
    # A low limit slows a main road no more than it does a side street.
    by_limit = np.clip(SHARE_OF_LIMIT * limit, np.minimum(limit, SIDE_STREET_KMH), FASTEST_KMH)
    return np.where(is_main & np.isfinite(limit), by_limit, np.minimum(usual, limit))


def off_map_kmh(route_settings: RouteSettings) -> float:
    """To a depot or a tip that lies off the map's roads."""
    return route_settings.driving_kmh if route_settings.one_speed else MAIN_ROAD_KMH["primary"]
