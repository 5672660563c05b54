"""What a map in a browser needs to draw a city with no network: Leaflet, and the streets."""

import html
from importlib import resources
from typing import Any

import numpy as np
import shapely

from zonify.city.model import Along, City
from zonify.numeric import lines
from zonify.numeric.arrays import Shapes
from zonify.readers.extract import OPENSTREETMAP
from zonify.support.road_kinds import AVENUE_KINDS

COPYRIGHT = "https://www.openstreetmap.org/copyright"
CREDIT = f'© <a href="{COPYRIGHT}" target="_blank">OpenStreetMap</a> contributors'
LINE_KINDS = {Along.RIVER: 2, Along.RAILWAY: 3, Along.OPEN_LAND: 4}  # As in static/streets.js.
STEPS_IN_A_DEGREE = 1e5
SIMPLIFIED_M = 2.0
LEAFLET = resources.files("xstatic.pkg.leaflet") / "data"
STATIC = resources.files("zonify.export") / "static"


def credit_html(city: City) -> str:
    """The owner's name is the user's text."""
    return html.escape(city.credit).replace(OPENSTREETMAP, CREDIT)


def packed_lines(city: City, shapes: Shapes) -> dict[str, Any]:
    """Each point as a small whole step from the last, which keeps the text short."""
    simple = lines.from_shapes(shapely.simplify(shapes, SIMPLIFIED_M, preserve_topology=False))
    points = np.round(city.projection.degrees(simple.items) * STEPS_IN_A_DEGREE).astype(np.int64)
    return {
        "steps": np.diff(points, axis=0, prepend=[[0, 0]]).ravel().tolist(),
        "sizes": simple.sizes.tolist(),
    }


def street_data(city: City, surroundings_m: float) -> dict[str, Any]:
    """For static/streets.js."""
    streets, blocks = city.streets, city.blocks
    shapely.prepare(city.area)
    window = shapely.box(*city.area.bounds).buffer(surroundings_m)
    near = shapely.intersects(window, streets.shapes)
    other = np.isin(blocks.along, list(LINE_KINDS))
    shapes = np.concatenate([streets.shapes[near], blocks.edge_shapes[other]])
    return packed_lines(city, shapes) | {
        "kinds": streets.of_kind(*AVENUE_KINDS)[near].astype(int).tolist()
        + [LINE_KINDS[along] for along in blocks.along[other]],
        "named": [*streets.name[near].tolist(), *blocks.name[other].tolist()],
        "names": city.names,
        "inside": shapely.intersects(city.area, shapes).astype(int).tolist(),
    }
