"""Correct the street at a place that was clicked."""

from dataclasses import replace
from threading import Event

import numpy as np

from zonify.actions.operation import change_operation
from zonify.actions.runs import find_routes, open_plan
from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric.half_edges import edge_of
from zonify.project.model import Project
from zonify.routes.basis import label_at
from zonify.routes.network.located import (
    DECIMALS,
    NO_STREET,
    places_of_kerbs,
    places_of_streets,
    streets_at,
)
from zonify.routes.network.roads import (
    corrected_streets,
    roads_for,
    sharing_a_place,
)
from zonify.settings.corrections import Correction
from zonify.settings.routes import RouteSettings
from zonify.support.progress import ProgressCallback

OPPOSITES = {"close": "open", "open": "close", "reverse": "two-way", "two-way": "reverse"}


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
        rows.append(Correction(what, *places_of_streets(city, np.array([street]))[0]))
        _check_it_matters(city, replace(route_settings, corrections=rows), street)
    return change_operation(project, corrections=rows)


def drop_detours(
    project: Project, progress: ProgressCallback | None = None, stop: Event | None = None
) -> Project:
    """Stop serving the stretches for which a route makes a long detour, and route those again."""
    city, routes = open_plan(project).city, project.current_routes
    blocks, kerbs = (
        city.blocks,
        np.unique([k for route in routes for k in route.remarks.detour_kerbs]),
    )
    if not len(kerbs):
        return project
    others = np.setdiff1d(np.flatnonzero(blocks.kerb_m > 0), kerbs)
    street = blocks.street[edge_of(kerbs)]
    is_shared = np.isin(street, blocks.street[edge_of(others)])
    added = [
        *(
            Correction("not-served", *at)
            for at in places_of_streets(city, np.unique(street[~is_shared]))
        ),
        *(Correction("skip-kerb", *at) for at in places_of_kerbs(city, kerbs[is_shared])),
    ]
    dropped = change_operation(project, corrections=[*project.route_settings.corrections, *added])
    outdated = {route.zone for route in routes} - {route.zone for route in dropped.current_routes}
    return find_routes(dropped, sorted(outdated), progress, stop)


def _check_it_matters(city: City, route_settings: RouteSettings, street: int) -> None:
    """That is, the last of the corrections."""
    streets, (*earlier, (what, _, _)) = city.streets, route_settings.corrections
    if what == "from-mouth" and not roads_for(city, route_settings).is_from_mouth[street]:
        raise InputError(
            "A truck need not turn round in that street; click a dead end that has no loop."
        )
    if what in ("reverse", "two-way") and not streets.oneway[street]:
        raise InputError("That street is two-way already; click a one-way street.")
    is_limited = roads_for(city, replace(route_settings, corrections=earlier)).is_limited[street]
    at_barrier = any(len(sharing_a_place(streets, end)) > 1 for end in streets.ends[street])
    if what == "open" and not (is_limited or at_barrier):
        raise InputError("That street is open already; click one that is closed or has a barrier.")
