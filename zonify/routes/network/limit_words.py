"""The words for a limit or a barrier that a truck may not get past."""

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of
from zonify.readers.access import VEHICLES
from zonify.routes.network.roads import Roads
from zonify.text.messages import Message

# In the order of `Limits`.
LIMIT_WORDS = (
    Message("{street} ({limit} m high)"),
    Message("{street} ({limit} t)"),
    Message("{street} ({limit} m wide)"),
    Message("{street} ({limit} m long)"),
    Message("{street} ({limit} t on an axle)"),
)


def doubts_on(city: City, roads: Roads, arcs: Ints) -> list[Message]:
    return tight_streets(city, roads, arcs) + unsure_streets(city, roads, arcs)


def tight_streets(city: City, roads: Roads, arcs: Ints) -> list[Message]:
    found = (
        LIMIT_WORDS[measure].with_values(
            street=_name(city, street_of(arcs[index])),
            limit=round(float(city.streets.limits[arcs[index], measure]), 2),
        )
        for index, measure in np.argwhere(roads.doubtful[arcs]).tolist()
    )
    return list(dict.fromkeys(found))


def unsure_streets(city: City, roads: Roads, arcs: Ints) -> list[Message]:
    driven = set(street_of(arcs[roads.unsure[street_of(arcs)]]).tolist())
    found = (
        Message("{street} ({what})", street=_name(city, street), what=_in_words(tag))
        for street, tag in city.streets.cautions
        if street in driven
    )
    return list(dict.fromkeys(found))


def _in_words(tag: str) -> Message:
    key, _, value = tag.partition("=")
    if value in ("below_default", "height_restrictor") and key.startswith(("maxheight", "barrier")):
        return Message("a low clearance, of unknown height")
    if key == "barrier":
        return Message("a barrier") if value == "yes" else Message("a barrier: {kind}", kind=value)
    if key in (*VEHICLES, "access"):
        return Message("a ban at one point: {rule}", rule=tag)
    if value == "reversible":
        return Message("a reversible one-way")
    if key.startswith("oneway"):
        return Message("one-way at times: {rule}", rule=value)
    if key.endswith(":conditional"):
        return Message("closed or limited at times: {rule}", rule=value)
    return Message("a limit that may apply: {rule}", rule=tag)


def _name(city: City, street: int) -> str:
    return city.names[city.streets.name[street]] or Message("an unnamed street")
