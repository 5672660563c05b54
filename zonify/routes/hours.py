"""How long the work takes."""

import numpy as np

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.numeric.arrays import Floats
from zonify.routes.network.roads import roads_for
from zonify.routes.tuning import TUNING
from zonify.settings.routes import RouteSettings


def loading_hours_per_unit(city: City, work: RouteSettings) -> float:
    return (
        work.minutes_per_tonne / 1000 if city.waste.unit == "kg" else work.minutes_per_item
    ) / 60


def collecting_kmh(work: RouteSettings) -> float:
    """Between stops a truck drives as it does empty. Their time is in the loading."""
    return work.driving_kmh if work.visit == "stops" else work.collecting_kmh


def estimated_hours(city: City, work: RouteSettings) -> Floats:
    """The hours that each kerb adds to its zone."""
    blocks, streets, roads = city.blocks, city.streets, roads_for(city, work)
    street = np.repeat(blocks.street, 2)
    dead_end = (streets.degree[streets.ends] == 1).any(axis=1)[street]
    detour = np.where(dead_end, TUNING.dead_end_detour, TUNING.usual_detour)
    km = blocks.kerb_m / KERB_M_PER_STREET_KM
    if work.visit == "stops" and city.waste.stops:
        has_stop = np.bincount(city.waste.stops.kerb, minlength=len(km)) > 0
        km, detour = 2 * km * has_stop, np.full(len(km), TUNING.stops_detour)
    else:
        twice = (roads.one_side[street] | (work.collect != "both-sides")) & ~streets.oneway[street]
        km, detour = km * (1 + twice), np.where(twice, TUNING.one_side_detour, detour)
    turning = TUNING.turns_per_km * (work.turn_seconds + work.cross_turn_seconds) / 2 / 3600
    driving = km * (1 / collecting_kmh(work) + detour / work.driving_kmh + turning)
    loading = city.waste.load * loading_hours_per_unit(city, work)
    return (driving + loading) * ~roads.not_served[street]
