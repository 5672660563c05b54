"""Find what the routes leave out, and where they could not do as they were asked."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from zonify.errors import InputError
from zonify.findings.model import Finding, texts_of
from zonify.findings.routes import (
    CARRIED_STOPS,
    COLLECTS_AGAINST_TRAFFIC,
    DEPOT_CUT_OFF,
    EXTRA_TRIPS,
    FACILITY_OFF_THE_MAP,
    KERBS_ON_OTHER_SIDE,
    LONG_DETOURS,
    NO_TIP,
    NO_WASTE_TO_COLLECT,
    NOT_SERVED,
    OF_ANOTHER_PLAN,
    OVER_SHIFT,
    ROUNDABOUTS_DISAGREE,
    SEVERAL_PASSES,
    STOPS_ON_OTHER_SIDE,
    STOPS_OVER_CAPACITY,
    TRUCK_TOO_LARGE,
    UNREACHABLE_STOPS,
    UNREACHABLE_STREETS,
)
from zonify.findings.settings import IDLE_CORRECTIONS, NO_DEAD_END
from zonify.numeric.arrays import Ints, components
from zonify.numeric.half_edges import edge_of
from zonify.plan.checks import ROUNDING, unlikely_hours
from zonify.plan.idle import idle_findings
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.routes.basis import basis_of, label_at
from zonify.routes.limit_checks import limit_findings
from zonify.routes.network.located import NO_STREET, streets_at
from zonify.routes.network.roads import corrected_streets, roads_for
from zonify.routes.network.traffic_side import roundabouts_keep_left, traffic_side
from zonify.routes.pickups import stops_in
from zonify.routes.pins import MOST_PLACES, own_edges, pins_at, pins_on
from zonify.routes.route import Route
from zonify.routes.tuning import TUNING
from zonify.settings.corrections import Correction
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message, first_few

NOTICEABLE_OFF_MAP_KM = 2.0
NOTICEABLE_GAP_M = 60.0  # Past the nearest junction, for a depot to count as cut off.
BARRING = ("close", "reverse")
LISTED = 5


def over_shift(routes: Sequence[Route]) -> Iterator[Finding]:
    if late := [route for route in routes if route.hours > route.route_settings.shift_hours]:
        longest = round(max(route.hours for route in late), 2)
        shift = late[0].route_settings.shift_hours
        yield OVER_SHIFT(zones=_zones(late), shift=shift, count=shift, hours=longest)


def route_warnings(plan: Plan, routes: Sequence[Route]) -> list[Message]:
    """Say what the routes leave out, and where they could not do as they were asked.

    Args:
        plan: The plan that the routes were found for.
        routes: From one call of `plan_routes`.

    Returns:
        Sentences, on such things as streets out of reach, a stop that is too heavy, or the shift.

    Raises:
        InputError: The routes are of another city.
    """
    if not routes:
        return []
    if routes[0].city.key != plan.city.key:
        raise InputError(
            "These routes are of another city; give the plan that they were found for."
        )
    if misfits := misfit_findings(plan, routes):
        return list(texts_of(misfits))
    route_settings = routes[0].route_settings
    is_larger = (route_settings.trip_capacity or 0) > (plan.problem.capacity or math.inf)
    idle = idle_findings(
        plan.problem, {"trip_capacity": route_settings.trip_capacity} if is_larger else {}
    )
    return list(
        texts_of([*route_findings(plan, routes), *correction_findings(plan, route_settings), *idle])
    )


def misfit_findings(plan: Plan, routes: Sequence[Route]) -> list[Finding]:
    """A project drops the routes that an edit outdates, but a program can still pass them."""
    misfits = [
        route
        for route in routes
        if route.zone > plan.count
        or route.basis != basis_of(plan, route.zone - 1, route.route_settings)
    ]
    return [OF_ANOTHER_PLAN(zones=_zones(misfits))] if misfits else []


def route_findings(plan: Plan, routes: Sequence[Route]) -> list[Finding]:
    if not routes:
        return []
    is_whole, by_truck = len(routes) == plan.count, defaultdict(list)
    for route in routes:
        by_truck[route.capacity, route.route_settings].append(route)
    return [
        *over_shift(routes),
        *(unlikely_hours(plan.city, np.array([r.hours for r in routes])) if is_whole else ()),
        *_left_out(plan, routes),
        *_detours(routes),
        *(finding for own in by_truck.values() for finding in _about_trips(plan, own)),
        *(finding for own in by_truck.values() for finding in limit_findings(own)),
        *_cut_off(routes),
        *_about_settings(plan, routes),
    ]


def correction_findings(plan: Plan, route_settings: RouteSettings) -> Iterator[Finding]:
    """They need no routes."""
    if not route_settings.corrections:
        return
    rows = [row for row in roads_for(plan.city, route_settings).idle if row.action != "start"]
    starts = (Correction(*row) for row in route_settings.corrections if row[0] == "start")
    rows += [row for row in starts if label_at(plan, (row.lat, row.lon)) < 0]
    streets = streets_at(plan.city, [(row.lat, row.lon) for row in rows])
    no_dead_ends = [
        row
        for row, at in zip(rows, streets, strict=True)
        if row.action == "from-mouth" and at != NO_STREET
    ]
    others = [row for row in rows if row not in no_dead_ends]
    for kind, own in ((IDLE_CORRECTIONS, others), (NO_DEAD_END, no_dead_ends)):
        if own:
            yield kind(
                place=(own[0].lat, own[0].lon),
                other_places=[(row.lat, row.lon) for row in own[1:MOST_PLACES]],
                corrections=first_few([f"{what}={lat},{lon}" for what, lat, lon in own]),
            )


def _left_out(plan: Plan, routes: Sequence[Route]) -> Iterator[Finding]:
    """What the routes do not collect, or not as was asked. A driver needs to know this too."""
    lost = [np.setdiff1d(route.remarks.missed, route.remarks.too_small) for route in routes]
    closed_off = _closed_off(routes[0], np.concatenate(lost))
    if values := _of_streets(plan, routes, [np.setdiff1d(own, closed_off) for own in lost]):
        # They may lie behind a closed street of a zone that has no route just now.
        either = Message("Check your corrections, and their one-way rules and links in the map.")
        is_corrected = any(row[0] in BARRING for row in routes[0].route_settings.corrections)
        yield UNREACHABLE_STREETS(remedy=either if is_corrected else None, **values)
    if values := _of_streets(plan, routes, [np.intersect1d(own, closed_off) for own in lost]):
        remedy = Message(
            "You closed or reversed a street there; take that back to have them collected."
        )
        yield UNREACHABLE_STREETS(remedy=remedy, **values)
    if values := _of_streets(plan, routes, [route.remarks.too_small for route in routes]):
        yield TRUCK_TOO_LARGE(**values)
    if values := _of_streets(plan, routes, [route.remarks.not_served for route in routes]):
        yield NOT_SERVED(**values)
    if values := _of_streets(plan, routes, [route.remarks.no_waste for route in routes]):
        yield NO_WASTE_TO_COLLECT(**values)
    if values := _of_stops(routes, [route.remarks.missed_stops for route in routes]):
        yield UNREACHABLE_STOPS(**values)
    if values := _of_stops(routes, [route.remarks.carried_stops for route in routes]):
        yield CARRIED_STOPS(**values)
    if values := _of_stops(routes, [route.remarks.wrong_side_stops for route in routes]):
        yield STOPS_ON_OTHER_SIDE(**values)
    elif values := _of_streets(
        plan, routes, [route.remarks.wrong_side for route in routes], are_passed=True
    ):
        yield KERBS_ON_OTHER_SIDE(**values)


def _closed_off(route: Route, lost: Ints) -> Ints:
    """The lost streets that hang together with one that the operator closed or reversed."""
    streets, corrections = route.city.streets, route.route_settings.corrections
    is_barring = np.array([action in BARRING for action, *_ in corrections], bool)
    barred = corrected_streets(route.city, route.route_settings)[is_barring]
    barred = barred[barred != NO_STREET]
    group = components(len(streets.degree), *streets.ends[np.append(lost, barred)].T)
    return lost[np.isin(group[streets.ends[lost, 0]], group[streets.ends[barred, 0]])]


def _zones(routes: Sequence[Route]) -> list[int]:
    return [route.zone for route in routes]


def _detours(routes: Sequence[Route]) -> Iterator[Finding]:
    if not (far := [route for route in routes if len(route.remarks.detour_kerbs)]):
        return
    city, kerbs = far[0].city, np.concatenate([route.remarks.detour_kerbs for route in far])
    yield LONG_DETOURS(
        km=round(sum(route.detour_m for route in far) / 1000, 1),
        load=amount_of(city.waste.load[kerbs].sum(), city.waste.unit),
        names=first_few(far[0].names_of(city.blocks.street[edge_of(kerbs)]), LISTED),
        zones=_zones(far),
        **pins_on(city, np.unique(edge_of(kerbs))),
    )


def _of_streets(
    plan: Plan, routes: Sequence[Route], streets: list[Ints], are_passed: bool = False
) -> dict[str, Any]:
    """`streets` is by route. Only each zone's own part of them counts."""
    every = np.unique(np.concatenate(streets))
    if not len(every):
        return {}
    city = routes[0].city
    pairs = zip(routes, streets, strict=True)
    edges = np.unique(
        np.concatenate([own_edges(plan, route, own, are_passed) for route, own in pairs])
    )
    edges = edges if len(edges) else city.blocks.served_edges(every)
    return {
        "km": round(float(city.blocks.street_m[edges].sum()) / 1000, 2),
        **pins_on(city, edges),
        "zones": _zones([route for route, own in zip(routes, streets, strict=True) if len(own)]),
        "names": first_few(routes[0].names_of(every), LISTED),
    }


def _of_stops(routes: Sequence[Route], stops: list[Ints]) -> dict[str, Any]:
    every = np.concatenate(stops)
    if not len(every):
        return {}
    city = routes[0].city
    return {
        "count": len(every),
        **pins_at(city, stops_in(city).xy[every]),
        "zones": _zones([route for route, own in zip(routes, stops, strict=True) if len(own)]),
        "ids": first_few(routes[0].ids_of(every), LISTED),
    }


def _about_trips(plan: Plan, routes: Sequence[Route]) -> Iterator[Finding]:
    capacity, route_settings, waste = (
        routes[0].capacity,
        routes[0].route_settings,
        routes[0].city.waste,
    )
    if stops := waste.stops:
        heavy = np.flatnonzero(stops.load > capacity * (1 + ROUNDING))
        own = [heavy[plan.owners[stops.kerb[heavy]] == route.zone - 1] for route in routes]
        if values := _of_stops(routes, own):
            yield STOPS_OVER_CAPACITY(capacity=amount_of(capacity, waste.unit), **values)
    if values := _of_streets(
        plan, routes, [route.remarks.in_parts for route in routes], are_passed=True
    ):
        yield SEVERAL_PASSES(**values)
    planned = plan.problem.operation.trips if plan.problem.capacity or plan.typed else None
    if extra := [route for route in routes if planned and len(route.trips) > planned]:
        yield EXTRA_TRIPS(
            zones=_zones(extra), most=max(len(route.trips) for route in extra), trips=planned
        )
    if not route_settings.has_facilities and (several := [r for r in routes if len(r.trips) > 1]):
        yield NO_TIP(zones=_zones(several))


def _cut_off(routes: Sequence[Route]) -> Iterator[Finding]:
    """A route starts at the nearest junction that it can reach, which may not be the nearest."""
    city, route_settings = routes[0].city, routes[0].route_settings
    if (place := route_settings.depot or next(iter(route_settings.tips), None)) is None:
        return
    nearest_m = np.hypot(*(city.streets.junction_points - city.projection.point(place)).T).min()
    most_m = (nearest_m + NOTICEABLE_GAP_M) * TUNING.road_per_straight_metre
    if far := [route for route in routes if route.depot_off_map_m > most_m]:
        yield DEPOT_CUT_OFF(zones=_zones(far), place=place)


def _about_settings(plan: Plan, routes: Sequence[Route]) -> Iterator[Finding]:
    city, route_settings = plan.city, routes[0].route_settings
    if (off_map := max(route.off_map_km for route in routes)) > NOTICEABLE_OFF_MAP_KM:
        yield FACILITY_OFF_THE_MAP(km=round(off_map, 1))
    side = traffic_side(city, route_settings)
    keeps_left = side.is_left
    if route_settings.drive_on == "auto" and roundabouts_keep_left(city.streets) == (
        not keeps_left
    ):
        yield ROUNDABOUTS_DISAGREE(side=side.sentence)
    if route_settings.collect == ("right-side" if keeps_left else "left-side"):
        yield COLLECTS_AGAINST_TRAFFIC()
