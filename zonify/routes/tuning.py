"""Every value by which the router is tuned. The user's assumptions are in RouteSettings."""

from typing import NamedTuple


class RouteTuning(NamedTuple):
    margin_m: float = 500.0  # A route may use the roads this near to its zone's streets.
    road_per_straight_metre: float = 1.3  # To a depot or a tip off the map's roads.
    carry_m: float = 40.0  # A stop on a street out of reach is served from one this near.
    # A street's stops are one task, unless they fill more than this share of the truck.
    most_load_share: float = 0.25

    # Where the road goes on past a zone's last kerb. On a trunk road, only a side turning will do.
    turning_reach_m: float = 250.0  # A truck goes so far to find a fit place to turn round,
    main_road_turning_reach_m: float = 1_000.0
    junction_pull_m: float = 80.0  # and so much farther for a junction, or for a point of the map.
    turning_round_s: float = 90.0  # It steers the search, as crews are hurt in reversing.
    apart_m: float = 500.0  # A zone's stretches of one street may be served apart from this gap.

    # Empty driving for each metre served, before there is a route. Dead ends are driven twice.
    usual_detour: float = 0.3
    dead_end_detour: float = 1.0
    one_side_detour: float = 0.1
    stops_detour: float = 1.0  # For each metre of street that has a stop.
    turns_per_km: float = 4.0

    # What makes a route easier to follow. These seconds steer the search, and are not in the hours.
    new_street_s: float = 2.0  # Going on into a street of another name.
    pause_s: float = 3.0  # Each spell of driving empty.
    neighbourhood_s: float = 120.0  # Each entry into one, divided by the number of its entrances.
    outward_s: float = 0.5  # Collecting on the way out of a dead end, and not on the way in.
    side_street_haul: float = 0.4  # The share added to a side street on the way to a facility.
    # One that a usual truck may not fit, if no size was given; or one with a caution.
    tight_street_s: float = 600.0
    through_access_s: float = 600.0  # One that is only for access, where the zone has no waste.
    # What a task that lies far from its trip's middle costs, in the unit of the temperatures.
    compactness: float = 0.3
    compactness_slack: float = 3.0

    # The search's budget. A move takes longer in a longer route, so the largest get no more tries.
    tries_per_task: int = 5_200
    most_tasks_paid_for: int = 1_500
    stops_budget: float = 3.0  # There are few tasks, and far more orders that look good.
    one_trip_budget: float = 0.29
    trips_budget: float = 1.15
    trip_searches: int = 3
    spare_trips: int = 1  # Tried beyond the fewest, before the tour is simply cut where it is full.
    epochs: int = 24
    rematched_epochs: tuple[int, ...] = (8, 14, 19, 22)
    roll_share: float = 0.38
    # The unit of temperatures and prices is the usual time to reach one of the nearest tasks.
    usual_choices: int = 8
    first_temperature: float = 0.6
    one_trip_temperature: float = 0.1
    trips_temperature: float = 2.5
    last_temperature: float = 0.02
    overload_prices: tuple[float, float] = (0.15, 30.0)  # Of a mean task's load, first and last.
    least_gain_s: float = 1e-3
    tries_per_allowance: int = 8

    # How moves are chosen.
    near_ways: int = 8
    tip_share: float = 0.02
    shift_share: float = 0.15
    longest_shift: int = 6
    far_join_share: float = 0.7
    trip_swap_share: float = 0.2

    # For the report, which needs only a route's kilometres and hours.
    rough_budget: float = 0.1
    rough_epochs: int = 8
    rough_rematched_epochs: tuple[int, ...] = (3, 6)
    rough_margin_m: float = 250.0

    remembered_tours: int = 600


TUNING = RouteTuning()
