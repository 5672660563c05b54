"""Every value by which the router is tuned. The user's assumptions are in RouteSettings."""

from typing import NamedTuple


class RouteTuning(NamedTuple):
    margin_m: float = 250.0  # A route may use the roads this near to its zone's streets.
    road_per_straight_metre: float = 1.3  # To a depot or a tip off the map's roads.

    # Empty driving for each metre served, before there is a route. Dead ends are driven twice.
    usual_detour: float = 0.3
    dead_end_detour: float = 1.0

    # SCIP is asked again, with rows that forbid separate circuits, only in a small zone, and
    # until the route is within `good_enough` times the bound.
    small_zone_streets: int = 120
    small_zone_attempts: int = 12
    good_enough: float = 1.025
    small_zone_gap: float = 0.004
    small_zone_nodes: int = 300
    large_zone_gap: float = 0.03
    large_zone_cut_rounds: int = 6

    trees_at_once: int = 256  # Bounds the memory that shortest paths take.
    remembered_tours: int = 600


TUNING = RouteTuning()
