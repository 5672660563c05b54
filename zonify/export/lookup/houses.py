"""The house numbers in the page. Of the user's list it has nothing but streets and numbers."""

from collections import defaultdict
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from zonify.addresses.from_map import addresses_of_map
from zonify.addresses.house_numbers import counts_from_corners, house_number
from zonify.city.addresses import Addresses, Doubt, How
from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.nearest import nearest_of_own


class PublishedHouses(NamedTuple):
    streets: list[str]
    keys: list[list[str]]  # All that each answers to: 12-14 is also 12 and 14.
    kerbs: Ints
    xy: Floats
    is_off_street: list[bool]


def published_houses(city: City) -> PublishedHouses:
    """The addresses in use, and after them the map's own. A doubtful row is left out, and the page
    then goes by its neighbours."""
    sources: list[Addresses] = [city.addresses] if city.addresses else []
    if city.addresses and city.addresses.file and city.numbering.has_numbers:
        with suppress(InputError):  # None of them is in the service area.
            sources.append(addresses_of_map(city))
    streets, keys, kerbs, xy, is_off_street = [], [], [], [], []
    for addresses in sources:
        is_sure = np.isin(addresses.doubts, (Doubt.NONE, Doubt.OFF_STREET))
        for row in np.flatnonzero(addresses.has_own_door & is_sure).tolist():
            street = addresses.street.at(row)
            number = house_number(addresses.number.at(row), counts_from_corners(street))
            if street and number:
                streets.append(street)
                keys.append([number.key, *map(str, number.joined)])
                kerbs.append(addresses.kerb[row])
                xy.append(addresses.xy[row])
                is_off_street.append(addresses.doubts[row] == Doubt.OFF_STREET)
    return PublishedHouses(
        streets, keys, np.array(kerbs, np.int64), np.reshape(xy, (-1, 2)), is_off_street
    )


def houses_by_street(city: City, houses: PublishedHouses) -> dict[int | str, dict[str, int]]:
    """Each number's house, by the position of its street in `names`; or by the name, for a street
    that is not served. Of namesakes, a house is on the nearest."""
    blocks, first = city.blocks, {name: at for at, name in reversed(list(enumerate(city.names)))}
    edges = np.flatnonzero((blocks.street_m > 0) & (blocks.name > 0))
    group = np.array([first[name] for name in city.names])[blocks.name[edges]]
    own = np.array([first.get(name, -1) for name in houses.streets], np.int64)
    line, _ = nearest_of_own(blocks.lines.take(edges), group, houses.xy, own)
    found: dict[int | str, dict[str, int]] = defaultdict(dict)
    for house, at in enumerate(line.tolist()):
        numbers = found[int(blocks.name[edges[at]]) if at >= 0 else houses.streets[house]]
        for key in houses.keys[house]:
            numbers.setdefault(key, house)
    return found


def numbers_outside(city: City) -> dict[str, list[str]]:
    """By street: the numbers of the user's list that are known to be outside the service area."""
    found: dict[str, list[str]] = defaultdict(list)
    if addresses := city.addresses:
        is_sure = (addresses.how == How.OUTSIDE) & (addresses.doubts == Doubt.NONE)
        for row in np.flatnonzero(is_sure).tolist():
            street = addresses.street.at(row)
            if number := house_number(addresses.number.at(row), counts_from_corners(street)):
                found[street].append(number.key)
    return found
