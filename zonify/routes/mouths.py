"""Move the waste of a dead end to its mouth: to the end of a street that the truck drives."""

import numpy as np

from zonify.city.model import Streets
from zonify.numeric.arrays import Flags, Ints, Ragged
from zonify.numeric.half_edges import is_backward, street_of
from zonify.routes.network.dead_ends import NO_MOUTH
from zonify.routes.network.roads import Roads
from zonify.routes.pickups import Pickups


def at_the_mouths(
    streets: Streets, roads: Roads, pickups: Pickups, zone: Ints, is_usable: Flags
) -> Pickups:
    """`zone` is by pickup, and `is_usable` by street. With no such street at its mouth, a pickup
    stays where it is, out of reach."""
    mouth = roads.mouths.junction[pickups.street]
    inside = np.flatnonzero(mouth != NO_MOUTH)
    if not len(inside):
        return pickups
    arcs = np.flatnonzero(np.repeat(is_usable, 2))
    leaving = Ragged.grouped(arcs, roads.ends.ravel()[arcs], len(streets.degree))
    own_side = dict(
        zip(zip(zone.tolist(), pickups.street.tolist(), strict=True), pickups.on_right, strict=True)
    )
    moved = pickups.take(np.arange(len(zone)))
    for index, owner in zip(inside.tolist(), zone[inside].tolist(), strict=True):
        if not (options := leaving.row(mouth[index]).tolist()):
            continue
        # A street of its own zone is driven anyway, and a short one costs least.
        arc = min(
            options,
            key=lambda arc: (
                (owner, street_of(arc)) not in own_side,
                streets.length[street_of(arc)],
            ),
        )
        moved.fetched_from[index], moved.street[index] = pickups.street[index], street_of(arc)
        moved.from_m[index] = moved.to_m[index] = streets.length[street_of(arc)] * is_backward(arc)
        moved.on_right[index] = own_side.get((owner, street_of(arc)), True)
    return moved
