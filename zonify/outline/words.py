"""A zone's outline as a driver would say it."""

from collections import Counter

import numpy as np

from zonify.city.model import City
from zonify.city.words import CITY_EDGE, RAILWAY, RIVER, edge_words
from zonify.numeric import lines
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of, twin
from zonify.outline.legs import Leg, Ring, is_landmark, parts_of
from zonify.outline.spellings import as_streets, without_qualifiers
from zonify.outline.whereabouts import Whereabouts
from zonify.text.messages import Message

BARRIERS = {RIVER: Message("the river"), RAILWAY: Message("the railway")}
NAMES_FOR_THE_EDGE = 2  # A stretch of the city's edge along more streets is not spelt out.


def describe_outlines(
    city: City, labels: Ints, rings: list[Ring], owners: Ints | None
) -> tuple[Message, ...]:
    """With `owners`, each border street also says whose truck serves it."""
    speaker = _Speaker(city, city.blocks.sides(labels), owners)
    said: list[list[list[str]]] = [[] for _ in range(labels.max() + 1)]
    for ring in _islands_last(city, rings):
        is_apart = said[ring.zone] and _is_all_edge(ring)
        said[ring.zone].append([speaker.say_area(ring)] if is_apart else speaker.say_ring(ring))
    return tuple(_sentence(zone) for zone in said)


def _is_all_edge(ring: Ring) -> bool:
    return all(leg.word == CITY_EDGE for leg in ring.legs)


def _islands_last(city: City, rings: list[Ring]) -> list[Ring]:
    """A detached area that a zone has whole is said after the pieces that have streets to name."""
    blocks = city.blocks
    places = [
        (ring.zone, int(blocks.part[blocks.block[ring.legs[0].steps]].max())) for ring in rings
    ]
    bordered = {place for place, ring in zip(places, rings, strict=True) if not _is_all_edge(ring)}
    order = sorted(range(len(rings)), key=lambda position: places[position] not in bordered)
    return [rings[position] for position in order]


class _Speaker:
    def __init__(self, city: City, side: Ints, owners: Ints | None) -> None:
        blocks, self.city, self.whereabouts = city.blocks, city, Whereabouts(city, side)
        # By half-edge.
        self.truck = np.zeros_like(side) if owners is None else _trucks(city, side, owners)
        self.words = np.repeat(as_streets(city, edge_words(city)), 2)
        self.metres = np.repeat(blocks.length, 2)
        self.northing = np.repeat(lines.first_points(blocks.lines)[:, 1].reshape(-1, 2).mean(1), 2)

    def say_ring(self, ring: Ring) -> list[str]:
        northings = [
            self.northing[leg.steps] @ self.metres[leg.steps] / leg.metres for leg in ring.legs
        ]
        first = int(np.argmax(northings))
        legs = ring.legs[first:] + ring.legs[:first]
        return [words for leg in legs for words in self._say(leg, ring)]

    def say_area(self, ring: Ring) -> Message:
        """For a further piece with no neighbour, which only one of its streets can tell apart."""
        blocks = self.city.blocks
        inside = np.isin(blocks.part, blocks.part[blocks.block[ring.legs[0].steps]])
        metres = np.bincount(np.repeat(blocks.name, 2), blocks.kerb_m * inside[blocks.block])
        if not metres[1:].any():
            return Message("a separate area")
        return Message(
            "a separate area around {street}", street=self.city.names[metres[1:].argmax() + 1]
        )

    def _say(self, leg: Leg, ring: Ring) -> list[str]:
        """A street is said again where another truck takes it over."""
        if leg.word == CITY_EDGE:
            return [self._edge(leg, ring)]
        is_named = is_landmark(leg.word)
        street = self._name(leg, leg.word) if is_named else self.whereabouts.of(leg, ring.zone)
        trucks = parts_of(leg, self.truck, self.metres, ring.jog_m) or [self.truck[leg.steps].max()]
        return [_with_truck(street, truck, ring.zone + 1) for truck in trucks]

    def _edge(self, leg: Leg, ring: Ring) -> Message:
        parts = parts_of(leg, self.words, self.metres, ring.jog_m)
        if len(parts) != NAMES_FOR_THE_EDGE or not all(map(is_landmark, parts)):
            return Message("the city's edge")
        one, other = (self._name(leg, word) for word in parts)
        return Message("the city's edge along {one} and {other}", one=one, other=other)

    def _name(self, leg: Leg, word: int) -> str:
        """Of several spellings the commonest is said, less what sets it apart."""
        if word in BARRIERS:
            return BARRIERS[word]
        halves = np.array(leg.steps)[self.words[leg.steps] == word]
        spellings = Counter(self.city.blocks.name[edge_of(halves)].tolist())
        name = self.city.names[max(spellings, key=spellings.__getitem__)]
        return name if len(spellings) == 1 else without_qualifiers(name)


def _trucks(city: City, side: Ints, owners: Ints) -> Ints:
    """The number of the zone that serves both kerbs of a border street, and 0 for other edges."""
    other, has_kerb = twin(np.arange(len(side))), city.blocks.kerb_m > 0
    # On a divided avenue each zone has a carriageway of its own.
    return (owners + 1) * (
        has_kerb & has_kerb[other] & (side[other] >= 0) & (owners == owners[other])
    )


def _with_truck(street: str, truck: int, own: int) -> str:
    if not truck:
        return street
    if truck == own:
        return Message("{street} (both sides)", street=street)
    return Message("{street} (left to zone {zone})", street=street, zone=str(truck))


def _sentence(rings: list[list[str]]) -> Message:
    said = Message("{streets}", streets=rings[0] if rings else [])
    for ring in rings[1:]:
        said = Message("{outline}; and also {streets}", outline=said, streets=ring)
    return said
