"""The places at which a finding about routes is pinned on the map."""

from typing import Any

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, components

MOST_PLACES = 30  # More pins would hide the map.


def pins_at(city: City, points: Floats) -> dict[str, Any]:
    first, *others = (city.projection.latlon(xy) for xy in points[:MOST_PLACES])
    return {"place": first, "other_places": others}


def pins_on(city: City, streets: Ints) -> dict[str, Any]:
    """Streets that hang together are one place."""
    ends = city.streets.ends[streets]
    group = components(len(city.streets.degree), *ends.T)[ends[:, 0]]
    firsts = streets[np.sort(np.unique(group, return_index=True)[1])]
    middles = shapely.line_interpolate_point(city.streets.shapes[firsts], 0.5, normalized=True)
    return pins_at(city, shapely.get_coordinates(middles))
