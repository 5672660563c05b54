"""Give each of several streets of one name its own place in the page, and its village."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from zonify.addresses.namesakes import OTHER_VILLAGE_M, Pieces
from zonify.city.model import City
from zonify.numeric.arrays import components, sums
from zonify.text.messages import Message


class ToldApart(NamedTuple):
    city: City  # A name is in its `names` once for each street that has it.
    villages: dict[int, str]  # By position in those, for the namesakes.


def told_apart(city: City) -> ToldApart:
    """A namesake outside the service area stays "the rest of the street" of the first."""
    pieces, streets, blocks = Pieces(city), city.streets, city.blocks
    is_served = sums(pieces.of_edge, blocks.street_m, pieces.count) > 0
    by_name = defaultdict(list)
    for piece, name in enumerate(pieces.names):
        by_name[name].append(piece)
    names, villages, name_of = list(city.names), {}, streets.name.copy()
    for name, own in by_name.items():
        groups = _by_village(pieces, own) if len(own) > 1 else []
        served = [group for group in groups if is_served[group].any()] if len(groups) > 1 else []
        for group in served:
            position = city.names.index(name) if group is served[0] else len(names)
            names += [name] * (group is not served[0])
            name_of[np.isin(pieces.of_street, group)] = position
            villages[position] = pieces.villages[group[0]] or _near(pieces, group)
    if len(names) == len(city.names):
        return ToldApart(city, villages)
    is_named_by_street = (blocks.street >= 0) & (blocks.name == streets.name[blocks.street])
    blocks = replace(blocks, name=np.where(is_named_by_street, name_of[blocks.street], blocks.name))
    streets = replace(streets, name=name_of)
    return ToldApart(replace(city, names=tuple(names), streets=streets, blocks=blocks), villages)


def villages_of_streets(city: City) -> dict[int, str]:
    """By position in its `names`. It is empty unless the map has several."""
    if len(city.numbering.villages.names) < 2:
        return {}
    pieces = Pieces(city)
    named = np.flatnonzero(pieces.of_street >= 0)
    pairs = zip(city.streets.name[named].tolist(), pieces.of_street[named].tolist(), strict=True)
    return {name: pieces.villages[piece] for name, piece in pairs}


def _by_village(pieces: Pieces, own: list[int]) -> list[list[int]]:
    """If the map names no villages, pieces that are far apart are in different ones."""
    keys: list[object] = [pieces.villages[piece] for piece in own]
    if not any(keys):
        middles = pieces.middles[own]
        keys = components(len(own), *np.nonzero(cdist(middles, middles) < OTHER_VILLAGE_M)).tolist()
    return [
        [piece for piece, its in zip(own, keys, strict=True) if its == key]
        for key in dict.fromkeys(keys)
    ]


def _near(pieces: Pieces, group: list[int]) -> str:
    streets, middle = pieces.city.streets, pieces.middles[group[0]]
    apart_m = np.hypot(*(streets.junction_points[streets.ends].mean(axis=1) - middle).T)
    is_other = (streets.name > 0) & (
        streets.name != pieces.city.names.index(pieces.names[group[0]])
    )
    if not is_other.any():
        return ""
    nearest = streets.name[np.where(is_other, apart_m, np.inf).argmin()]
    return Message("near {street}", street=pieces.city.names[nearest])
