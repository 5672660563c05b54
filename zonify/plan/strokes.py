"""The blocks that a stroke on the map means."""

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints

LASSOED_SHARE = 0.5  # Of a block's area.
FEWEST_CORNERS = 3


def brushed(city: City, xy: Floats) -> Ints:
    """Every block that the line touches."""
    line = shapely.LineString(xy) if len(xy) > 1 else shapely.Point(xy[0])
    return np.flatnonzero(shapely.intersects(line, city.blocks.shapes) & ~city.blocks.void)


def lassoed(city: City, xy: Floats) -> Ints:
    """Every block that lies mostly inside the loop. A loop may cross itself."""
    if len(xy) < FEWEST_CORNERS:
        return brushed(city, xy[:1])
    loop = shapely.make_valid(shapely.Polygon(xy), method="structure")
    near = np.flatnonzero(shapely.intersects(loop, city.blocks.shapes) & ~city.blocks.void)
    shapes = shapely.make_valid(city.blocks.shapes[near], method="structure")
    inside_m2 = shapely.area(shapely.intersection(shapes, loop))
    return near[inside_m2 >= LASSOED_SHARE * shapely.area(shapes)]
