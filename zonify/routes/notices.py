"""What the user must be told about a set of routes."""

from collections.abc import Iterator, Sequence

import numpy as np

from zonify.errors import InputError
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of
from zonify.plan.checks import ROUNDING, numbers
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.routes.basis import label_at
from zonify.routes.network.roads import limits_of, roads_for
from zonify.routes.network.turns import turns_of
from zonify.routes.route import Route
from zonify.settings import FleetSettings
from zonify.text.messages import Message, first_few

NOTICEABLE_OFF_MAP_KM = 2.0
LISTED = 5


def shift_warnings(routes: Sequence[Route], shift_hours: float) -> list[Message]:
    late = [route for route in routes if route.hours > shift_hours]
    if not late:
        return []
    return [
        Message(
            "Over the shift of {shift} hours: zone {zones}, with up to {hours} hours. "
            "Add a truck, or solve again with a shift length.",
            shift=shift_hours,
            zones=_zones(late),
            hours=round(max(route.hours for route in late), 2),
        )
    ]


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
    return [
        *shift_warnings(routes, routes[0].work.shift_hours),
        *left_out(routes),
        *_about_trips(plan, routes),
        *_about_limits(routes),
        *_about_settings(plan, routes),
    ]


def left_out(routes: Sequence[Route]) -> Iterator[Message]:
    """What the routes do not collect, or not as was asked. A driver needs to know this too."""
    lost = [np.setdiff1d(route.remarks.missed, route.remarks.too_small) for route in routes]
    if values := _of_streets(routes, lost):
        yield Message(
            "No legal route reaches {km} km of streets in zone {zones} ({names}); "
            "check their one-way rules and links in the map.",
            **values,
        )
    if values := _of_streets(routes, [route.remarks.too_small for route in routes]):
        yield Message(
            "The truck is too high, heavy or wide to reach {km} km of streets in zone {zones} "
            "({names}); send a smaller one, or open those that it may use.",
            **values,
        )
    if values := _of_streets(routes, [route.remarks.not_served for route in routes]):
        yield Message(
            "Marked as not served: {km} km of streets in zone {zones} ({names}). The routes leave "
            "out their waste, though the zones' loads count it.",
            **values,
        )
    if values := _of_stops(routes, [route.remarks.missed_stops for route in routes]):
        yield Message("Stops that no route reaches, in zone {zones}: {count} ({ids}).", **values)
    if values := _of_stops(routes, [route.remarks.carried_stops for route in routes]):
        yield Message(
            "Stops that are served from a street nearby, as the truck cannot reach their own, in "
            "zone {zones}: {count} ({ids}).",
            **values,
        )
    if values := _of_stops(routes, [route.remarks.wrong_side_stops for route in routes]):
        yield Message(
            "Stops that can be passed only on the truck's other side, in zone {zones}: {count} "
            "({ids}).",
            **values,
        )
    elif values := _of_streets(routes, [route.remarks.wrong_side for route in routes]):
        yield Message(
            "On {km} km of one-way streets in zone {zones} ({names}), a kerb can be passed only on "
            "the truck's other side. Its waste must be brought across.",
            **values,
        )


def _zones(routes: Sequence[Route]) -> object:
    return numbers(np.array([route.zone - 1 for route in routes]))


def _of_streets(routes: Sequence[Route], streets: list[Ints]) -> dict[str, object]:
    """`streets` is by route."""
    every = np.unique(np.concatenate(streets))
    if not len(every):
        return {}
    return {
        "km": round(float(routes[0].city.streets.length[every].sum()) / 1000, 2),
        "zones": _zones([route for route, own in zip(routes, streets, strict=True) if len(own)]),
        "names": first_few(routes[0].names_of(every), LISTED),
    }


def _of_stops(routes: Sequence[Route], stops: list[Ints]) -> dict[str, object]:
    every = np.concatenate(stops)
    if not len(every):
        return {}
    return {
        "count": len(every),
        "zones": _zones([route for route, own in zip(routes, stops, strict=True) if len(own)]),
        "ids": first_few(routes[0].ids_of(every), LISTED),
    }


def _about_trips(plan: Plan, routes: Sequence[Route]) -> Iterator[Message]:
    capacity, work, waste = routes[0].capacity, routes[0].work, plan.city.waste
    if stops := waste.stops:
        heavy = np.flatnonzero(stops.load > capacity * (1 + ROUNDING))
        own = [heavy[plan.owners[stops.kerb[heavy]] == route.zone - 1] for route in routes]
        if values := _of_stops(routes, own):
            yield Message(
                "Stops that are each more than the truck's {capacity}, in zone {zones}: {count} "
                "({ids}). Check their amounts, or send a larger truck.",
                capacity=amount_of(capacity, waste.unit),
                **values,
            )
    if values := _of_streets(routes, [route.remarks.in_parts for route in routes]):
        yield Message(
            "In zone {zones}, {km} km of streets ({names}) have more waste between two corners "
            "than the truck holds, and are collected in several passes.",
            **values,
        )
    settings = plan.settings
    planned = settings.trips if isinstance(settings, FleetSettings) and settings.capacity else None
    if extra := [route for route in routes if planned and len(route.trips) > planned]:
        yield Message(
            "Zone {zones}: up to {most} trips, where {trips} were planned, so that none is over "
            "the capacity. Solve again with a little less capacity, or with more trips.",
            zones=_zones(extra),
            most=max(len(route.trips) for route in extra),
            trips=planned,
        )
    if not (work.depot or work.tips) and (several := [r for r in routes if len(r.trips) > 1]):
        yield Message(
            "The truck fills up on the way in zone {zones}, but no tip is set, so the trips to "
            "empty it are not in the kilometres or the hours.",
            zones=_zones(several),
        )


def _about_limits(routes: Sequence[Route]) -> Iterator[Message]:
    city, streets = routes[0].city, routes[0].city.streets
    driven = np.unique(street_of(np.concatenate([route.arcs for route in routes])))
    limits, doubtful = limits_of(streets), roads_for(city, routes[0].work).doubtful
    found: dict[Message, None] = {}
    for index, measure in np.argwhere(doubtful[driven]).tolist():
        street, name = driven[index], city.names[streets.name[driven[index]]]
        values = {
            "street": name or Message("an unnamed street"),
            "limit": round(limits[street, measure], 2),
        }
        said = (
            Message("{street} ({limit} m high)", **values),
            Message("{street} ({limit} t)", **values),
            Message("{street} ({limit} m wide)", **values),
        )
        found[said[measure]] = None
    if found:
        yield Message(
            "The routes need streets that a usual truck may not fit: {streets}. Give your truck's "
            "height, weight and width to keep it out of those that it does not.",
            streets=first_few(list(found)),
        )


def _about_settings(plan: Plan, routes: Sequence[Route]) -> Iterator[Message]:
    city, work = plan.city, routes[0].work
    if (off_map := max(route.off_map_km for route in routes)) > NOTICEABLE_OFF_MAP_KM:
        yield Message(
            "The depot or the tip lies off the map's roads; up to {km} km of each route are "
            "estimated from the straight distance, and not drawn.",
            km=round(off_map, 1),
        )
    idle = [row for row in roads_for(city, work).idle if row.action != "start"]
    astray = [row for row in work.corrections if row[0] == "start" and label_at(plan, row[1:]) < 0]
    if idle or astray:
        yield Message(
            "Some corrections change nothing, as there is no such street or zone at their place: "
            "{corrections}.",
            corrections=first_few([f"{what}={lat},{lon}" for what, lat, lon in idle + astray]),
        )
    keeps_left = turns_of(city).keeps_left(work)
    if work.collect == ("right-side" if keeps_left else "left-side"):
        yield Message(
            "The truck collects on the side of the oncoming traffic. Check the way of collecting, "
            "and the side that traffic keeps to."
        )
