"""How long the work takes."""

import numpy as np

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.numeric.arrays import Floats
from zonify.routes.left_out import empty_kerbs, marked_kerbs
from zonify.routes.loading import loading_hours_per_unit
from zonify.routes.network.roads import roads_for
from zonify.routes.network.speeds import driving_speeds
from zonify.routes.tuning import TUNING
from zonify.settings.routes import RouteSettings

WALKING_KMH = 4.0  # Of a crew that fetches the waste of a dead end.


def speeds_of(city: City, route_settings: RouteSettings) -> tuple[Floats, Floats]:
    """By street, in km/h: while collecting, and otherwise."""
    driving = driving_speeds(city.streets, route_settings)
    if route_settings.visit == "stops":
        # The stops' own time is in the loading. Between them, no road is faster than a side street.
        return np.minimum(driving, route_settings.driving_kmh), driving
    return np.full(len(driving), route_settings.collecting_kmh), driving


def estimated_hours(city: City, route_settings: RouteSettings) -> Floats:
    """The hours that each kerb adds to its zone."""
    blocks, streets, roads = city.blocks, city.streets, roads_for(city, route_settings)
    street = np.repeat(blocks.street, 2)
    dead_end = (streets.degree[streets.ends] == 1).any(axis=1)[street]
    detour = np.where(dead_end, TUNING.dead_end_detour, TUNING.usual_detour)
    km = blocks.kerb_m / KERB_M_PER_STREET_KM
    if route_settings.visit == "stops" and city.waste.stops:
        has_stop = np.bincount(city.waste.stops.kerb, minlength=len(km)) > 0
        km, detour = 2 * km * has_stop, np.full(len(km), TUNING.stops_detour)
    else:
        twice = (
            roads.one_side[street] | (route_settings.collect != "both-sides")
        ) & ~streets.oneway[street]
        km, detour = km * (1 + twice), np.where(twice, TUNING.one_side_detour, detour)
    turning = (
        TUNING.turns_per_km
        * (route_settings.turn_seconds + route_settings.cross_turn_seconds)
        / 2
        / 3600
    )
    collecting, otherwise = (speeds[street] for speeds in speeds_of(city, route_settings))
    driving = km * (1 / collecting + detour / otherwise + turning)
    loading = city.waste.load * loading_hours_per_unit(city, route_settings)
    one_zone = np.zeros(len(km), np.int64)
    is_left_out = marked_kerbs(city, roads) | empty_kerbs(city, roads, route_settings, one_zone)
    # The crew walks there and back, for both kerbs at once.
    on_foot = 2 * blocks.kerb_m / KERB_M_PER_STREET_KM / WALKING_KMH
    return (np.where(roads.is_from_mouth[street], on_foot, driving) + loading) * ~is_left_out
