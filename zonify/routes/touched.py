"""Which routes a change to the operator's corrections has no bearing on."""

from collections.abc import Sequence

import numpy as np
import shapely

from zonify.numeric.half_edges import edge_of, street_of
from zonify.plan.model import Plan
from zonify.routes.network.located import NO_STREET, streets_at
from zonify.routes.route import Route
from zonify.routes.tuning import TUNING
from zonify.settings.corrections import Correction

# These leave the rest of the network as it was, or with fewer ways through it.
RESTRICTING = ("close", "not-served", "skip-kerb", "one-side")


def is_untouched(plan: Plan, route: Route, corrections: Sequence[tuple[str, float, float]]) -> bool:
    """Whether a route of this plan is as right with these corrections as with its own."""
    old, new = (
        {Correction(*row) for row in rows if row[0] != "start"}
        for rows in (route.route_settings.corrections, corrections)
    )
    changed, city = sorted(old ^ new), plan.city
    own_kerbs = np.flatnonzero((plan.owners == route.zone - 1) & (city.blocks.kerb_m > 0))
    used = np.append(street_of(route.arcs), city.blocks.street[edge_of(own_kerbs)])
    has_shortfall = route.remarks.has_shortfall
    streets = streets_at(city, [(row.lat, row.lon) for row in changed])
    for row, street in zip(changed, streets.tolist(), strict=True):
        if street == NO_STREET:
            continue
        if street in used:
            return False
        # A way that opens may shorten a route nearby, or let any reach what it had missed.
        may_open_a_way = row in old or row.action not in RESTRICTING
        shapes = city.streets.shapes
        if may_open_a_way and (
            has_shortfall or shapely.dwithin(shapes[used], shapes[street], TUNING.margin_m).any()
        ):
            return False
    return bool(changed)  # The same corrections in another order may disagree otherwise.
