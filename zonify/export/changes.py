"""What a plan changes: each street or stop that goes to another truck, or to other days."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
import shapely

from zonify.city.model import City
from zonify.city.spans import TOUCHING_M, runs_of
from zonify.errors import InputError
from zonify.export.records import Layer, rounded
from zonify.numeric import lines
from zonify.numeric.arrays import Ints, Ragged, heading_of
from zonify.numeric.half_edges import street_of
from zonify.outline.cross_streets import RIGHT_AT_CORNER_M, CrossStreets, names_at_junctions
from zonify.plan.changes import Changes
from zonify.plan.model import Plan
from zonify.routes.coverage import coverage_of
from zonify.routes.network.turns import turns_of
from zonify.routes.pickups import Pickups, kerb_pickups
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message, translate
from zonify.week.loads import frequencies_of, growth_at

FIELDS = (
    "street",
    "between",
    "side",
    "stop",
    "from_zone",
    "to_zone",
    "from_day",
    "to_day",
    "day_changes",
    "load",
)
COMPASS = ("east", "north", "west", "south")


class _Change(NamedTuple):
    """A stop, or a stretch of one street that goes from one zone to another."""

    items: Ints  # Positions among the holdings.
    street: int
    # In metres from the street's start.
    from_m: float
    to_m: float
    side: str


def changes_layer(plan: Plan, route_settings: RouteSettings, language: str) -> Layer:
    """What no route collects has no truck and no day to change to, and is not listed."""
    city, changes, baseline = plan.city, plan.changes, plan.baseline
    if changes is None or baseline is None:
        raise InputError("This plan was not made from other zones, so it has no changes to list.")
    held, stops = changes.holdings, city.waste.stops if city.waste.total else None
    coverage = coverage_of(plan, route_settings)
    is_collected = coverage.is_collected[held.kerb]
    if stops:
        is_collected[coverage.missed_stops] = False
    chosen = np.flatnonzero((changes.moves | changes.changes_days) & is_collected)
    found = _stretches(city, changes, chosen, each_alone=bool(stops))
    frequencies = frequencies_of(plan.zone_schedules, plan.owners)
    lifted, rows, shapes = held.load * growth_at(city.waste, frequencies)[held.kerb], [], []
    names_at = names_at_junctions(city)
    cross_streets = cache(lambda name: CrossStreets(city, names_at, name, RIGHT_AT_CORNER_M))
    for items, street, from_m, to_m, side in found:
        item, name = items[0], int(city.streets.name[street])
        old, new = int(held.zone[item]), int(changes.now[item])
        line = lines.between(city.streets.lines.row(street), from_m, to_m)
        is_part = not stops and to_m - from_m < city.streets.length[street] - TOUCHING_M
        if not is_part:
            ends = _cross_streets(plan, street)
        elif name:
            ends = [cross_streets(name).at(point) for point in line[[0, -1]]]
        else:
            ends = [Message("a part of {metres} m", metres=round(to_m - from_m))]
        row: dict[str, Any] = {
            "street": city.names[name],
            "between": " / ".join(translate(end, language) for end in ends),
            "side": side,
            "stop": stops.ids[item] if stops else "",
            "from_zone": baseline.names[old] or str(old + 1),
            "to_zone": plan.names[new] or str(new + 1),
            "from_day": baseline.days[old],
            "to_day": plan.zone_schedules[new].text,
            "day_changes": int(changes.changes_days[item]),
            "load": round(float(lifted[items].sum()), 3),
        }
        rows.append(row)
        shapes.append(shapely.Point(stops.xy[item]) if stops else shapely.LineString(line))
    in_degrees = city.projection.to_degrees(np.array(shapes, object))
    return Layer("changes", rounded(in_degrees), rows, city.credit)


def _stretches(city: City, changes: Changes, chosen: Ints, each_alone: bool) -> list[_Change]:
    """The two sides of a street are one row if they change alike, and between the same places."""
    kerbs = kerb_pickups(city, changes.holdings.kerb[chosen])
    street, sides = kerbs.street, _sides(city, kerbs)
    zones = changes.holdings.zone[chosen], changes.now[chosen]
    keys = np.column_stack([*zones, city.streets.name[street], street, chosen * each_alone])
    move = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    run = runs_of(2 * move + kerbs.on_right, kerbs.from_m, kerbs.to_m)
    members = Ragged.grouped(np.arange(len(run)), run, run.max(initial=-1) + 1)
    found: dict[tuple[int, int, int], _Change] = {}
    for own in map(members.row, range(len(members.sizes))):
        from_m, to_m, first = float(kerbs.from_m[own].min()), float(kerbs.to_m[own].max()), own[0]
        key = move[first], round(from_m), round(to_m)
        change = _Change(chosen[own], int(street[first]), from_m, to_m, COMPASS[sides[first]])
        if key in found:
            change = change._replace(items=np.append(found[key].items, change.items), side="both")
        found[key] = change
    return list(found.values())


def _sides(city: City, kerbs: Pickups) -> Ints:
    """The side of its street that each kerb is on, as a position in COMPASS."""
    start, end = city.streets.junction_points[city.streets.ends[kerbs.street].T]
    quarters = heading_of(end - start) / (np.pi / 2) + np.where(kerbs.on_right, -1, 1)
    return np.round(quarters).astype(np.int64) % len(COMPASS)


def _cross_streets(plan: Plan, street: int) -> list[str]:
    city, leaving = plan.city, turns_of(plan.city).leaving
    own = city.streets.name[street]
    at_ends = (city.streets.name[street_of(leaving.row(end))] for end in city.streets.ends[street])
    found = (next((name for name in names if name and name != own), 0) for names in at_ends)
    return [city.names[name] for name in found if name]
