"""Which column of a log has the routes, and which column of the zones' file has the same names."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from zonify.city.existing import ExistingZones
from zonify.errors import InputError
from zonify.readers.headers import HEADERS, words_of
from zonify.readers.table import Table
from zonify.text.messages import first_few
from zonify.text.names import folded, word_set

ROUTE_WORDS = {*HEADERS["zone"], *word_set("rt rte round beat run itinerario")}
NAME_WORDS = word_set("name nombre nome nom")  # A driver has one too.
COUNT_WORDS = word_set(
    "loads trips tickets lifts stops count cnt qty quantity total viajes cant cantidad cargas "
    "viagens voyages viaggi fahrten anzahl"
)
# A shorter number could be anything, so it needs a header that says it is a route.
SHORTEST_CODE = 3
MOST_ROUTES = 20_000
EXAMPLES = 3


class Match(NamedTuple):
    route: str  # The log's column.
    name: str | None  # The column to name the zones by, or None for the names that they have.
    zones: int  # Those that were matched.
    is_good: bool  # Half of the zones were, or half of the routes.
    rows: int
    routes: frozenset[str]


def zones_of_routes(routes: Iterable[str], names: tuple[str, ...]) -> dict[str, int]:
    """Names match whatever their case, punctuation and leading zeros. Failing that, "Route 12"
    matches "12". A spelling that two zones share matches neither."""
    found: dict[str, int] = {}
    distinct = set(routes)
    for spelled in (str.casefold, _plain, _without_route_words):
        spellings = [spelled(name) for name in names]
        counts = Counter(spellings)
        zone_of = {text: zone for zone, text in enumerate(spellings) if text and counts[text] == 1}
        for route in distinct - set(found):
            if (zone := zone_of.get(spelled(route))) is not None:
                found[route] = zone
    return found


def best_match(table: Table, route: str | None, zones: ExistingZones) -> Match:
    """`route` is the column that the user chose, if any."""
    cells = {
        header: Counter(table.texts(header)) for header in ([route] if route else table.columns)
    }
    headers = [route] if route else [h for h in cells if _may_be_routes(h, cells[h])]
    matches = [
        match
        for name, names in _namings(zones, trusts_numbers=bool(route)).items()
        for header in headers
        if (match := _match(header, cells[header], name, names)).zones
        and (name is None or match.is_good)
    ]
    if not matches:
        raise _no_match(table, route, zones)
    best = max(matches, key=lambda m: (m.is_good, _heading(m.route), m.zones, m.rows, not m.name))
    rivals = [match for match in matches if match.route == best.route and match.is_good]
    # Each stream may have a column of routes. Only the user knows which one is being planned.
    if own := [m for m in rivals if m.name is None and m.rows > best.rows / 2]:
        return own[0]
    if any(match.name and not match.routes <= best.routes for match in rivals):
        raise InputError(
            "The routes in “{column}” match several columns of today's zones ({choices}); "
            "choose the one that names the zones.",
            option="name",
            column=best.route,
            choices=[match.name for match in rivals if match.name],
        )
    return best


def _match(header: str, cells: Counter[str], name: str | None, names: tuple[str, ...]) -> Match:
    found = zones_of_routes(cells, names)
    zones = len(set(found.values()))
    is_good = zones >= min(len(names), len(cells)) / 2
    return Match(
        header, name, zones, is_good, sum(cells[route] for route in found), frozenset(found)
    )


def _namings(zones: ExistingZones, trusts_numbers: bool) -> dict[str | None, tuple[str, ...]]:
    """The names that the zones have, and those that other columns of their file would give."""
    if zones.table is None:
        return {None: zones.keys}
    table, reading = zones.table.table, zones.table.reading
    if not zones.table.is_name_guessed:
        return {None: zones.keys} if any(zones.names) or trusts_numbers else {}
    columns = {
        header: texts
        for header in table.columns
        if _may_be_names(header, texts := table.texts(header)) and not table.is_measure(header)
    }
    namings: dict[str | None, tuple[str, ...]] = {}
    for header, texts in columns.items():
        names = tuple({text.casefold(): text for text in texts if text}.values())
        if header not in (reading.name, reading.day) and len(names) > 1:
            namings[header] = names
    return ({None: zones.keys} if reading.name in columns or trusts_numbers else {}) | namings


def _may_be_names(header: str, texts: list[str]) -> bool:
    are_row_numbers = any(texts == [str(n + first) for n in range(len(texts))] for first in (0, 1))
    return not _is_count(header, texts) and (not are_row_numbers or _is_headed_as_zones(header))


def _is_headed_as_zones(header: str) -> bool:
    return bool(_heading(header)) or not {*HEADERS["district"]}.isdisjoint(words_of(header))


def _may_be_routes(header: str, cells: Counter[str]) -> bool:
    texts = [text for text in cells if text]
    if len(texts) > MOST_ROUTES or _is_count(header, texts):
        return False
    if _is_headed_as_zones(header) or not all(map(_is_number, texts)):
        return True
    return min(map(len, texts), default=0) >= SHORTEST_CODE and len(texts) < cells.total()


def _is_count(header: str, texts: list[str]) -> bool:
    return bool(COUNT_WORDS & set(words_of(header))) and all(map(_is_number, filter(None, texts)))


def _is_number(text: str) -> bool:
    return not any(map(str.isalpha, text))


def _heading(header: str) -> int:
    """2 for a column that is headed as a route, 1 as a name, and 0 for any other."""
    words = set(words_of(header))
    return 2 if words & ROUTE_WORDS - NAME_WORDS else int(bool(words & NAME_WORDS))


def _no_match(table: Table, route: str | None, zones: ExistingZones) -> InputError:
    header = route or max(table.columns, key=_heading)
    if not _namings(zones, trusts_numbers=bool(route)).get(None):
        return InputError(
            "Today's zones have only row numbers, and no column of their file matches “{name}”. "
            "Name them as the log does, or choose the log's column that has those numbers.",
            option="route",
            name=table.name,
            likely=header,
        )
    return InputError(
        "No column of “{name}” has the names of today's zones, such as {examples}; “{column}” has "
        "{values}. Name the zones as the log does, or choose its column of routes.",
        option="route",
        name=table.name,
        examples=[f"“{name}”" for name in zones.keys[:EXAMPLES]],
        column=header,
        values=first_few([f"“{t}”" for t in dict.fromkeys(table.texts(header))], EXAMPLES),
        likely=header,
    )


@lru_cache(maxsize=MOST_ROUTES)
def _plain(name: str) -> str:
    whole = re.sub(r"^(\d+)[.,]0$", r"\1", name)  # A spreadsheet may write 12 as 12.0.
    return " ".join(part.lstrip("0") or "0" for part in re.findall(r"\d+|[^\W\d]+", folded(whole)))


def _without_route_words(name: str) -> str:
    return " ".join(part for part in _plain(name).split() if part not in ROUTE_WORDS)
