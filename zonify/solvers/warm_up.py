"""Small solves whose only purpose is to have the kernels compiled."""

import numpy as np
import shapely

from zonify.city.demo import SITE
from zonify.city.load import load_city
from zonify.city.model import City
from zonify.cover.method import choose_polygons
from zonify.fleet.mend import divide
from zonify.fleet.sized import SizedSearch
from zonify.plan.borders import kerb_owners
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.routes.router import plan_routes
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings
from zonify.solvers.helpers import compiling_ahead
from zonify.solvers.wiring import solve
from zonify.support.progress import Monitor

# Corners of the demo town, in its metres. Only the second needs the kernels that split large
# blocks, as a whole city does.
FEW_BLOCKS = shapely.box(1090, 590, 1310, 810)
SOME_BLOCKS = shapely.box(1000, 3400, 2000, 4400)


def compile_everything() -> None:
    """Import and compile both methods and the router, in the order in which visitors need them."""
    with compiling_ahead(drafts_first=True):
        city, by_size = _corner(SOME_BLOCKS), CoverSettings(min_km=0.3, max_km=0.4)
        choose_polygons(city, by_size, Monitor())
        plan_routes(_in_one_zone(city))  # While the helpers are still at work.
        solve(city, by_size)
        solve(city, FleetSettings(trucks=2))


def compile_cuts() -> None:
    city = _corner(FEW_BLOCKS)
    divide(city, ~city.blocks.void, 2, city.blocks.area_m2, slack=0.5, seed=0)


def compile_annealing() -> None:
    city = _corner(FEW_BLOCKS)
    one_zone = np.zeros(city.blocks.count, np.int64)
    SizedSearch(city, CoverSettings(), Monitor()).tidy(one_zone)


def _corner(area: shapely.Geometry) -> City:
    return load_city("demo", boundary=SITE.to_degrees(area))


def _in_one_zone(city: City) -> Plan:
    problem, settings = Problem(city), FleetSettings(trucks=1)
    labels = np.zeros(city.blocks.count, np.int64)
    return Plan(problem, settings, labels, kerb_owners(problem, settings, labels), labels, ("",))
