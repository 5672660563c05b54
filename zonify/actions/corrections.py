"""Correct the street at a place that was clicked."""

from dataclasses import replace

import numpy as np

from zonify.actions.operation import change_operation
from zonify.actions.runs import open_plan
from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric import lines
from zonify.project.model import Project
from zonify.routes.basis import label_at
from zonify.routes.network.roads import (
    NO_STREET,
    corrected_streets,
    roads_for,
    sharing_a_place,
    streets_at,
)
from zonify.settings.corrections import Correction
from zonify.settings.routes import RouteSettings

OPPOSITES = {"close": "open", "open": "close", "reverse": "two-way", "two-way": "reverse"}
DECIMALS = 6


def correct_street(project: Project, what: str, lat: float, lon: float) -> Project:
    """A second click on a street takes the correction back."""
    plan, route_settings = open_plan(project), project.route_settings
    city = plan.city
    rows = [Correction(*row) for row in route_settings.corrections]
    if what == "start":
        if (zone := label_at(plan, (lat, lon))) < 0:
            raise InputError("That is outside the zones; click inside the one that starts there.")
        rows = [row for row in rows if row.action != what or label_at(plan, row[1:]) != zone]
        rows.append(Correction(what, round(lat, DECIMALS), round(lon, DECIMALS)))
        return change_operation(project, corrections=rows)
    street = int(streets_at(city, [(lat, lon)])[0])
    if street == NO_STREET:
        raise InputError("There is no street there; zoom in, and click on its line.")
    earlier = [
        row
        for row, at in zip(rows, corrected_streets(city, route_settings), strict=True)
        if at == street and row.action in (what, OPPOSITES.get(what))
    ]
    rows = [row for row in rows if row not in earlier]
    is_undone = any(row.action == what or what == "open" for row in earlier)
    if not is_undone:
        _check_it_matters(city, replace(route_settings, corrections=rows), what, street)
        # The middle of a street is nearer to it than to any other.
        middle = lines.points_at(
            city.streets.lines, np.array([street]), city.streets.length[[street]] / 2
        )
        lon, lat = city.projection.degrees(middle)[0].round(DECIMALS).tolist()
        rows.append(Correction(what, lat, lon))
    return change_operation(project, corrections=rows)


def _check_it_matters(city: City, route_settings: RouteSettings, what: str, street: int) -> None:
    streets = city.streets
    if what in ("reverse", "two-way") and not streets.oneway[street]:
        raise InputError("That street is two-way already; click a one-way street.")
    is_limited = roads_for(city, route_settings).is_limited[street]
    at_barrier = any(len(sharing_a_place(streets, end)) > 1 for end in streets.ends[street])
    if what == "open" and not (is_limited or at_barrier):
        raise InputError("That street is open already; click one that is closed or has a barrier.")
