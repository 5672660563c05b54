"""What a plan changes: each street or stop that goes to another truck, or to other days."""

from typing import Any

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.export.records import Layer, rounded
from zonify.numeric.arrays import Ints, Ragged, heading_of
from zonify.numeric.half_edges import edge_of, street_of
from zonify.plan.model import Plan
from zonify.routes.network.turns import turns_of
from zonify.routes.pickups import kerb_pickups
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


def changes_layer(plan: Plan) -> Layer:
    city, changes, baseline = plan.city, plan.changes, plan.baseline
    if changes is None or baseline is None:
        raise InputError("This plan was not made from other zones, so it has no changes to list.")
    held, stops = changes.holdings, city.waste.stops if city.waste.total else None
    chosen = np.flatnonzero(changes.moves | changes.changes_days)
    street = city.blocks.street[edge_of(held.kerb[chosen])]
    sides = _sides(plan, held.kerb[chosen])
    # A street's kerb may be several edges, and its two kerbs may go the same way.
    keys = np.column_stack(
        [
            held.zone[chosen],
            changes.now[chosen],
            city.streets.name[street],
            street,
            chosen * bool(stops),
        ]
    )
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    members = Ragged.grouped(np.arange(len(chosen)), group.ravel(), len(first))
    frequencies = frequencies_of(plan.zone_schedules, plan.owners)
    lifted, rows = held.load * growth_at(city.waste, frequencies)[held.kerb], []
    for number, index in enumerate(first.tolist()):
        item, own = chosen[index], members.row(number)
        old, new = int(held.zone[item]), int(changes.now[item])
        row: dict[str, Any] = {
            "street": city.names[city.streets.name[street[index]]],
            "between": " / ".join(_cross_streets(plan, int(street[index]))),
            "side": COMPASS[sides[index]] if len(set(sides[own])) == 1 else "both",
            "stop": stops.ids[item] if stops else "",
            "from_zone": baseline.names[old] or str(old + 1),
            "to_zone": plan.names[new] or str(new + 1),
            "from_day": baseline.days[old],
            "to_day": plan.zone_schedules[new].text,
            "day_changes": int(changes.changes_days[item]),
            "load": round(float(lifted[chosen[own]].sum()), 3),
        }
        rows.append(row)
    shapes = (
        shapely.points(stops.xy[chosen[first]]) if stops else city.streets.shapes[street[first]]
    )
    return Layer("changes", rounded(city.projection.to_degrees(shapes)), rows, city.credit)


def _sides(plan: Plan, kerbs: Ints) -> Ints:
    """The side of its street that each kerb is on, as a position in COMPASS."""
    streets, pickups = plan.city.streets, kerb_pickups(plan.city, kerbs)
    start, end = streets.junction_points[streets.ends[pickups.street].T]
    quarters = heading_of(end - start) / (np.pi / 2) + np.where(pickups.on_right, -1, 1)
    return np.round(quarters).astype(np.int64) % len(COMPASS)


def _cross_streets(plan: Plan, street: int) -> list[str]:
    city, leaving = plan.city, turns_of(plan.city).leaving
    own = city.streets.name[street]
    at_ends = (city.streets.name[street_of(leaving.row(end))] for end in city.streets.ends[street])
    found = (next((name for name in names if name and name != own), 0) for names in at_ends)
    return [city.names[name] for name in found if name]
