"""Small helpers that the tests of routes share."""

from itertools import pairwise

import numpy as np

from tests.towns import BLOCK_M, SITE
from zonify import FleetSettings, RouteSettings, plan_routes, solve
from zonify.numeric.half_edges import edge_of
from zonify.routes.checks import route_warnings

FREE_TURNS = RouteSettings(turn_seconds=0, cross_turn_seconds=0, u_turn_seconds=0)


def steps_of(rules, city, streets):
    ends = (rules.nodes_at(city.projection.degrees(city.streets.lines.row(s))) for s in streets)
    return {frozenset(nodes[i : i + 2]) for nodes in ends for i in range(len(nodes) - 1)}


def served(rules, plan, route):
    blocks = plan.city.blocks
    streets = blocks.street[
        edge_of(np.flatnonzero((plan.owners == route.zone - 1) & (blocks.kerb_m > 0)))
    ]
    return steps_of(rules, plan.city, set(streets) - set(route.remarks.missed))


def one_route(town, work=None, **options):
    plan = solve(town.city(**options), FleetSettings(trucks=1))
    return plan, plan_routes(plan, work)[0]


def route_in(city, **work):
    """The route of a city in one zone, and its warnings as one text."""
    plan = solve(city, FleetSettings(trucks=1))
    routes = plan_routes(plan, RouteSettings(**work))
    return routes[0], " ".join(route_warnings(plan, routes))


def places(route):
    """In blocks, as the towns are drawn."""
    xy = SITE.metres(np.array(route.geometry.coords)) / BLOCK_M
    return [tuple(point) for point in (xy.round(2) + 0).tolist()]


def moves(route):
    return list(pairwise(places(route)))


def turn_counts(route):
    """Left turns, and right turns."""
    ahead = np.diff(places(route), axis=0)
    bend = ahead[:-1, 0] * ahead[1:, 1] - ahead[:-1, 1] * ahead[1:, 0]
    return int((bend > 0.1).sum()), int((bend < -0.1).sum())
