"""Give each street of the map the zone that a list of street names gives it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from zonify.city.model import City
from zonify.findings.model import Finding
from zonify.findings.today import (
    STREETS_IN_PART,
    STREETS_IN_SEVERAL_ZONES,
    STREETS_NEARLY_MATCHED,
    STREETS_NOT_FOUND,
    STREETS_NOT_LISTED,
    STREETS_NOT_SERVED,
)
from zonify.numeric import lines
from zonify.numeric.arrays import Ints
from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.text.messages import Message, first_few
from zonify.text.names import natural_order, word_set
from zonify.text.street_names import StreetNames

MOST_NAMED = 100  # Of rows to mend; a longer list comes of another cause.
MOST_UNLISTED_NAMED = 12
# Where the name ends in "Oak St 1-15", "Oak St (odd)" or "Eichenweg ab Nr. 10".
STRETCH = re.compile(
    r"\s*[(\[,:]|\s+[-–](?=\s)|\s+(?=[#\d])"
    r"|\s+(?=(?:nos?|nr|hausnr|n[º°]|ab|bis|del?|du|dal)\W*(?:(?:nr|no|n[º°])\W*)?\d)"
    r"|\s+(?=(?:from|between|to|von|zwischen|entre|desde|hasta|(?:north|south|east|west) of) \w)"
    r"|\s+(?=(?:odds?|evens?|(?:un)?gerade|(?:im)?pares|(?:im)?pairs?)\b)",
    re.I,
)
LEADING_NUMBERS = re.compile(r"\d+\w?(\s*(-|–|to|&|/)\s*\d+\w?)?,?\s+(block (of )?)?", re.I)
STRETCH_HEADERS = word_set(
    "from to range house numbers side parity section desde hasta altura tramo numeros von bis "
    "hausnummer hausnummern hausnr abschnitt"
)


class Match(NamedTuple):
    names: frozenset[str]
    is_near: bool = False
    is_part: bool = False  # The row names some of its house numbers, or a stretch of it.
    is_unserved: bool = False


class MapStreets:
    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = StreetNames(names)

    @staticmethod
    def of(city: City) -> "MapStreets":
        """Streets that are not served count too, lest one be taken for another that is."""
        return _map_streets(tuple(city.names[name] for name in np.unique(city.streets.name)))

    def find(self, text: str) -> Match:
        shorter = [text[: cut.start()] for cut in STRETCH.finditer(text)][::-1]
        if numbers := LEADING_NUMBERS.match(text):
            shorter.append(text[numbers.end() :])
        for search in (self.names.same, self.names.near):
            for each in (text, *shorter):
                if names := search(each):
                    return Match(frozenset(names), search == self.names.near, each != text)
        return Match(frozenset())


_map_streets = lru_cache(maxsize=1)(MapStreets)


def zones_of_edges(
    city: City, table: Table, header: str, row: Ints, zone: Ints
) -> tuple[Ints, list[Finding]]:
    """-1 for an edge that is in none. `zone` is that of each of the rows in `row`."""
    blocks, streets, texts = city.blocks, MapStreets.of(city), table.texts(header)
    edges_of: dict[str, list[int]] = defaultdict(list)
    for edge in np.flatnonzero(blocks.street_m > 0).tolist():
        edges_of[city.names[blocks.name[edge]]].append(edge)
    matches = _matches(streets, [texts[index] for index in row], set(edges_of))
    zones_of: dict[str, set[int]] = defaultdict(set)
    for index, number in zip(row.tolist(), zone.tolist(), strict=True):
        for name in matches[texts[index]].names:
            zones_of[name].add(number)
    found = np.full(len(blocks.ends), -1)
    shared = {name: zones for name, zones in zones_of.items() if len(zones) > 1}
    for name in zones_of.keys() - shared.keys():
        found[edges_of[name]] = min(zones_of[name])
    _share_out(city, found, [(edges_of[name], sorted(zones)) for name, zones in shared.items()])

    ranged = [table.texts(h) for h in table.columns if STRETCH_HEADERS.intersection(words_of(h))]
    in_part = {texts[n] for n in row if matches[texts[n]].is_part or any(c[n] for c in ranged)}
    in_part = {text for text in in_part if matches[text].names - shared.keys()}
    findings = list(_findings(streets, matches, set(shared), in_part))
    if unlisted := edges_of.keys() - zones_of.keys() - {""}:
        km = sum(blocks.street_m[edges_of[name]].sum() for name in unlisted) / 1000
        names = _few(unlisted, MOST_UNLISTED_NAMED)
        findings.append(STREETS_NOT_LISTED(count=len(unlisted), km=round(km, 1), names=names))
    return found, findings


def _matches(streets: MapStreets, texts: list[str], served: set[str]) -> dict[str, Match]:
    """A street that one row names exactly is no near match for another."""
    found = {text: streets.find(text) for text in dict.fromkeys(texts)}
    exact = {name for match in found.values() if not match.is_near for name in match.names}
    for text, match in found.items():
        names = match.names - exact if match.is_near else match.names
        is_unserved = bool(names) and not match.is_near and names.isdisjoint(served)
        found[text] = match._replace(names=names & served, is_unserved=is_unserved)
    return found


def _share_out(city: City, found: Ints, shared: list[tuple[list[int], list[int]]]) -> None:
    """The map has no house numbers, so each edge goes to the nearest of its street's zones."""
    every = np.arange(len(found))
    middles = lines.points_at(city.blocks.lines, every, city.blocks.length / 2)
    trees = {n: KDTree(middles[found == n]) for n in np.unique(found[found >= 0]).tolist()}
    for edges, zones in shared:
        if rivals := [number for number in zones if number in trees]:
            gaps = [trees[number].query(middles[edges])[0] for number in rivals]
            found[edges] = np.array(rivals)[np.argmin(gaps, axis=0)]


def _findings(
    streets: MapStreets, matches: dict[str, Match], shared: set[str], in_part: set[str]
) -> Iterator[Finding]:
    def with_suggestion(text: str) -> str:
        like = streets.names.like(text)
        return Message("{written} (perhaps {name})", written=text, name=like) if like else text

    left_out = [text for text, match in matches.items() if not match.names]
    if lost := [text for text in left_out if not matches[text].is_unserved]:
        names = [*map(with_suggestion, lost[:MOST_NAMED]), *lost[MOST_NAMED:]]
        yield STREETS_NOT_FOUND(count=len(lost), names=first_few(names, MOST_NAMED))
    if unserved := [text for text in left_out if matches[text].is_unserved]:
        yield STREETS_NOT_SERVED(count=len(unserved), names=first_few(unserved))
    if near := [
        f"{text} → {' / '.join(sorted(match.names))}"
        for text, match in matches.items()
        if match.is_near and match.names
    ]:
        yield STREETS_NEARLY_MATCHED(count=len(near), names=first_few(near, MOST_NAMED))
    if shared:
        yield STREETS_IN_SEVERAL_ZONES(count=len(shared), names=_few(shared))
    if in_part:
        yield STREETS_IN_PART(count=len(in_part), names=_few(in_part))


def _few(names: set[str], most: int = MOST_NAMED) -> list[str]:
    return first_few(sorted(names, key=lambda name: (natural_order(name), name)), most)
