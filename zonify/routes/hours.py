"""How long the work takes."""

import numpy as np

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.numeric.arrays import Floats
from zonify.routes.tuning import TUNING
from zonify.settings import RouteSettings


def loading_hours_per_unit(city: City, work: RouteSettings) -> float:
    return (
        work.minutes_per_tonne / 1000 if city.waste.unit == "kg" else work.minutes_per_item
    ) / 60


def estimated_hours(city: City, work: RouteSettings) -> Floats:
    """The hours that each kerb adds to its zone."""
    blocks = city.blocks
    dead_end = (city.streets.degree[city.streets.ends] == 1).any(axis=1)[blocks.street]
    detour = np.repeat(np.where(dead_end, TUNING.dead_end_detour, TUNING.usual_detour), 2)
    driving = (
        blocks.kerb_m / KERB_M_PER_STREET_KM * (1 / work.collecting_kmh + detour / work.driving_kmh)
    )
    return driving + city.waste.load * loading_hours_per_unit(city, work)
