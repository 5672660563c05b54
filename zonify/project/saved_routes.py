"""Store a run's routes. Each kind of array is one member of the file, with a row for each route."""

import math
from typing import Any

from zonify.city.model import City
from zonify.numeric.arrays import Ragged
from zonify.project.saved_settings import KnownHours, route_settings_entry, route_settings_from
from zonify.routes.course import Course, Remarks
from zonify.routes.route import Route

FIGURES = (
    "zone",
    "basis",
    "depot_off_map_m",
    "tour_m",
    "tour_hours",
    "bound_m",
    "detour_m",
    "is_from_format_2",
)


def routes_entry(routes: tuple[Route, ...]) -> dict[str, Any] | None:
    if not routes:
        return None
    distinct_settings = list(dict.fromkeys(route.route_settings for route in routes))
    return {
        "works": list(map(route_settings_entry, distinct_settings)),
        "each": [
            {name: getattr(route, name) for name in FIGURES}
            | {
                "paced_hours": route.paced_hours,
                "work": distinct_settings.index(route.route_settings),
                "capacity": route.capacity if route.capacity < math.inf else None,
            }
            for route in routes
        ],
        "courses": _columns([route.course for route in routes]),
        "remarks": _columns([route.remarks for route in routes]),
    }


def routes_from(entry: dict[str, Any] | None, city: City, known: KnownHours) -> tuple[Route, ...]:
    if entry is None:
        return ()
    distinct_settings = [route_settings_from(each, known) for each in entry["works"]]
    return tuple(
        Route(
            city=city,
            route_settings=distinct_settings[each["work"]],
            capacity=each["capacity"] or math.inf,
            paced_hours=each.get("paced_hours"),
            course=Course(**{name: rows.row(index) for name, rows in entry["courses"].items()}),
            remarks=Remarks(**{name: rows.row(index) for name, rows in entry["remarks"].items()}),
            **{name: each[name] for name in FIGURES},
        )
        for index, each in enumerate(entry["each"])
    )


def _columns(records: list[Any]) -> dict[str, Ragged]:
    return {
        name: Ragged.of([getattr(record, name) for record in records])
        for name in records[0]._fields
    }
