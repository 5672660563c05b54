"""The word by which a driver knows each edge: its street's name, or what else it runs along."""

import numpy as np

from zonify.city.model import Along, City
from zonify.numeric.arrays import Ints

# A word above 0 is a position in City.names. These have no name.
UNNAMED_STREET, OPEN_LAND, RIVER, RAILWAY, CITY_EDGE = -1, -2, -3, -4, -5
UNSAID = -6  # A roundabout with no name does not interrupt the street that runs through it.
NAMELESS = {
    Along.STREET: UNNAMED_STREET,
    Along.RIVER: RIVER,
    Along.RAILWAY: RAILWAY,
    Along.OPEN_LAND: OPEN_LAND,
    Along.BOUNDARY: CITY_EDGE,
}


def edge_words(city: City) -> Ints:
    blocks = city.blocks
    nameless = np.array([NAMELESS[along] for along in Along])[blocks.along]
    nameless[(blocks.street >= 0) & city.streets.roundabout[blocks.street]] = UNSAID
    # A railway's name or number is on no sign, and its tracks often have different ones.
    return np.where((blocks.name > 0) & (blocks.along != Along.RAILWAY), blocks.name, nameless)
