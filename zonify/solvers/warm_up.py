"""Small solves whose only purpose is to have the kernels compiled."""

import numpy as np
import shapely

from zonify.city.demo import SITE
from zonify.city.load import load_city
from zonify.city.model import City
from zonify.fleet.mend import divide
from zonify.fleet.sized import SizedSearch
from zonify.routes.router import plan_routes
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings
from zonify.solvers.helpers import compiling_ahead
from zonify.solvers.wiring import solve
from zonify.support.processes import give_way
from zonify.support.progress import Monitor

# Corners of the demo town, in its metres. The first has no block that needs the chord kernels.
FEW_BLOCKS = shapely.box(1090, 590, 1310, 810)
SOME_BLOCKS = shapely.box(1000, 500, 1700, 1200)


def compile_everything() -> None:
    """Import and compile both methods and the router, before anyone waits for them."""
    with compiling_ahead():
        city = _corner(SOME_BLOCKS)
        solve(city, CoverSettings(min_km=0.3, max_km=0.4))
        plan_routes(solve(city, FleetSettings(trucks=2)))


def compile_cuts() -> None:
    city = _corner(FEW_BLOCKS)
    divide(city, ~city.blocks.void, 2, city.blocks.area_m2, slack=0.5, seed=0)


def compile_annealing() -> None:
    give_way()  # It cannot finish before the cuts do, as it calls them.
    city = _corner(FEW_BLOCKS)
    one_zone = np.zeros(city.blocks.count, np.int64)
    SizedSearch(city, CoverSettings(), Monitor()).tidy(one_zone)


def _corner(area: shapely.Geometry) -> City:
    return load_city("demo", boundary=SITE.to_degrees(area))
