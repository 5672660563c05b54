"""What a zone's route depends on, so that a saved one is used only while it is still right."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from zonify.numeric.arrays import Floats
from zonify.plan.model import Plan
from zonify.routes.loading import household_bins
from zonify.routes.pace import pace_of
from zonify.routes.route import Route
from zonify.routes.touched import is_untouched
from zonify.routes.truck_types import settings_by_zone
from zonify.settings.routes import RouteSettings

USUAL = RouteSettings()


def capacity_of(plan: Plan, route_settings: RouteSettings, label: int = 0) -> float:
    """Of one trip. A smaller truck may have been given since the plan was made."""
    if typed := plan.typed:
        return plan.problem.fleet[typed.types[label]].capacity or math.inf
    return min(plan.problem.capacity or math.inf, route_settings.trip_capacity or math.inf)


def paced_hours(plan: Plan, route_settings: RouteSettings) -> list[float | None]:
    """By zone. They are None unless the city has measured hours."""
    pace = pace_of(plan.collected_city, route_settings)
    return pace.hours_of(plan.owners, plan.count).tolist() if pace else [None] * plan.count


def start_in(plan: Plan, label: int, route_settings: RouteSettings) -> Floats | None:
    """The last start that the operator chose in this zone."""
    for action, lat, lon in reversed(route_settings.corrections):
        if action == "start" and label_at(plan, (lat, lon)) == label:
            return plan.city.projection.point((lat, lon))
    return None


def label_at(plan: Plan, place: tuple[float, float]) -> int:
    block = plan.city.blocks.at(plan.city.projection.point(place)[None])[0]
    return int(plan.labels[block]) if block >= 0 else -1


def basis_of(plan: Plan, label: int, route_settings: RouteSettings) -> str:
    city, kerbs = plan.collected_city, np.flatnonzero(plan.owners == label)
    # The shift only decides what is flagged, and a start elsewhere is another zone's.
    on_streets = [row for row in route_settings.corrections if row[0] != "start"]
    counted = vars(replace(route_settings, shift_hours=USUAL.shift_hours, corrections=on_streets))
    counted["measured_hours"] = None  # They change its hours, and not its way.
    # Defaults are left out, so that a setting added later does not outdate saved routes.
    changed = {name: value for name, value in counted.items() if value != getattr(USUAL, name)}
    if "driving_kmh" in changed:  # It implies this.
        del changed["one_speed"]
    digest = hashlib.sha256(
        json.dumps([changed, capacity_of(plan, route_settings, label)], sort_keys=True).encode()
    )
    arrays = [kerbs, city.waste.load[kerbs], start_in(plan, label, route_settings)]
    has_homes = city.waste.unit == "kg"  # Bins that are the load itself are in the digest already.
    if has_homes and (bins := household_bins(city, route_settings)) is not None:
        arrays.append(bins[kerbs])
    if route_settings.visit == "stops" and (stops := city.waste.stops):
        own = np.flatnonzero(plan.owners[stops.kerb] == label)
        arrays += [own, stops.xy[own], stops.load[own]]
    for array in arrays:
        digest.update(b"" if array is None else array.tobytes())
    return f"{city.waste.unit} {digest.hexdigest()[:24]}"


def still_right(
    routes: Iterable[Route], plan: Plan, route_settings: RouteSettings
) -> tuple[Route, ...]:
    """Those that fit a zone of the plan as it is now, under that zone's present number."""
    known = {route.basis: route for route in routes}
    # A route that was found with other corrections is known by those.
    earlier = dict.fromkeys(route.route_settings.corrections for route in known.values())
    found, hours = [], paced_hours(plan, route_settings) if known else []
    for label, own_settings in enumerate(settings_by_zone(plan, route_settings) if known else ()):
        basis = basis_of(plan, label, own_settings)
        route = known.get(basis) or _untouched(known, earlier, plan, label, own_settings)
        if route is None:
            continue
        is_same = (route.zone, route.city, route.route_settings, route.paced_hours) == (
            label + 1,
            plan.collected_city,
            own_settings,
            hours[label],
        )
        if not is_same:
            route = replace(
                route,
                zone=label + 1,
                city=plan.collected_city,
                route_settings=own_settings,
                basis=basis,
                paced_hours=hours[label],
            )
        found.append(route)
    return tuple(found)


def _untouched(
    known: Mapping[str, Route],
    earlier: Iterable[Sequence[tuple[str, float, float]]],
    plan: Plan,
    label: int,
    route_settings: RouteSettings,
) -> Route | None:
    starts = [row for row in route_settings.corrections if row[0] == "start"]
    for corrections in earlier:
        on_streets = [row for row in corrections if row[0] != "start"]
        then = replace(route_settings, corrections=[*on_streets, *starts])
        route = known.get(basis_of(plan, label, then))
        if route and is_untouched(plan, replace(route, zone=label + 1), route_settings.corrections):
            return route
    return None
