"""What is really collected. The residents' page, the sheets and the list of changes follow this."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Ints
from zonify.numeric.half_edges import edge_of
from zonify.plan.model import Plan
from zonify.routes.left_out import marked_kerbs
from zonify.routes.pickups import NO_STOP, Pickups
from zonify.routes.service import Service
from zonify.routes.truck_types import settings_by_zone
from zonify.settings.routes import RouteSettings


class Coverage(NamedTuple):
    # By half-edge.
    is_collected: Flags
    is_from_mouth: Flags
    is_out_of_reach: Flags
    missed_stops: Ints  # If the routes visit stops: those that none does.


def coverage_of(plan: Plan, route_settings: RouteSettings) -> Coverage:
    """Where only stops are visited, people bring their waste to them. A street then lacks a
    collection only if it is marked so, or if it has stops and none of them is reached."""
    by_zone, blocks = settings_by_zone(plan, route_settings), plan.city.blocks
    services = {each: Service(plan, each) for each in set(by_zone)}
    shares = [services[each].share_of(label) for label, each in enumerate(by_zone)]
    roads = services[by_zone[0]].roads  # What the operator marked is the same for every truck.
    reached, lost, skipped, empty = (
        reduce(Pickups.joined, (getattr(share, fate) for share in shares))
        for fate in ("reached", "lost", "skipped", "empty")
    )
    kerbs = np.arange(len(blocks.block))
    street, is_owned = blocks.street[edge_of(kerbs)], (plan.owners >= 0) & (blocks.kerb_m > 0)
    is_lost = np.isin(kerbs, lost.kerb)
    if route_settings.visit == "stops":
        is_lost = np.isin(street, np.setdiff1d(lost.street, street[reached.kerb])) & is_owned
    is_left_out = marked_kerbs(plan.city, roads) | np.isin(kerbs, empty.kerb)
    is_collected = is_owned & ~is_lost & ~is_left_out
    missed = lost.joined(skipped).stop
    return Coverage(
        is_collected=is_collected,
        is_from_mouth=is_collected & roads.is_from_mouth[street],
        is_out_of_reach=is_lost & ~is_left_out,
        missed_stops=missed[missed != NO_STOP],
    )
