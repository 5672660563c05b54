"""Guess the column that names today's zones."""

import re

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.today import NAMES_OF_ONE_STREAM
from zonify.readers.headers import HEADERS, matching_headers, words_of
from zonify.readers.layers import AREAS, POINTS
from zonify.readers.table import Table
from zonify.settings.reading import ZonesReading
from zonify.text.names import folded, word_set
from zonify.today.streams import is_refuse, names_a_day, stream_words

ROUTE_WORDS = ["rt", "rte", "round", "beat"]
SHORTEST_ENDING = 4  # As in TRASHROUTE or Abfuhrbezirk.
SHORTEST_STEM = 3
# What a day column's header has beside its stream.
ABOUT_DAYS = re.compile(r"(days?|dow|dias?|jours?|tage?|sched\w*|collect\w*|pick ?up)\b|^day")
# Beside the day, these tell one round from another.
ROUND_WORDS = word_set("week semana semaine settimana woche shift turno")
MOST_ROUNDS = 8
CELLS_TO_INSPECT = 30


def name_column(table: Table, dimension: int, reading: ZonesReading) -> tuple[str, list[Finding]]:
    """Of the columns that may name a zone, the one that tells most rows apart."""
    headers = [header for header in table.columns if any(table.texts(header))]
    if dimension != AREAS:  # There, a plain "name" is the street's or the stop's.
        streets = [*matching_headers(headers, "street"), reading.street]
        streets += [table.find(role) or "" for role in ("x", "y") if dimension == POINTS]
        headers = [header for header in headers if header not in streets]
    day = next((h for h in table.columns if reading.day and folded(h) == folded(reading.day)), "")

    def zones_by(header: str) -> int:
        texts = table.texts(header)
        return len(set(texts) - {""}) + texts.count("")

    def holding(words: list[str]) -> list[str]:
        """Those that hold one of the words, and no measure such as Shape_Area."""
        found = dict.fromkeys(h for word in words for h in headers if _holds(h, word))
        return [header for header in found if not table.is_measure(header)]

    zones, districts = holding(HEADERS["zone"] + ROUTE_WORDS), holding(HEADERS["district"])
    if day and (own := _of_its_stream(day, zones) or _of_its_stream(day, districts)):
        return max(own, key=zones_by), []
    if day and stream_words(day):  # Another stream's routes would join zones that are apart.
        headers = [h for h in headers if not stream_words(h) or _of_its_stream(day, [h])]
        zones, districts = ([h for h in each if h in headers] for each in (zones, districts))
    if zones:
        best = max(zones, key=zones_by)
        rivals = [h for h in zones if stream_words(h)]
        if best not in rivals or len(_of_its_stream(best, rivals)) == len(rivals) - 1:
            return best, []
        best = max(rivals, key=lambda header: (is_refuse(header), zones_by(header)))
        rivals.remove(best)
        return best, [NAMES_OF_ONE_STREAM(column=best, choices=rivals)]
    # Several polygons are mostly collected on one day, so only streets are grouped by theirs.
    if dimension == AREAS:
        unique = [h for h in districts + headers if zones_by(h) == len(table.rows)]
        return next((h for h in unique if h in districts or "id" in words_of(h)), ""), []
    days = [day] if day else holding(HEADERS["day"]) or [h for h in headers if _has_days(table, h)]
    if table.shapes is None:  # In a list, a district is a zone if it has only one day.
        districts = [h for h in districts if all(_decides(table, h, each) for each in days)]
    for found in (districts, days) if table.shapes is None else (days, districts):
        if found:
            return max(found, key=zones_by), []
    if len(varied := [h for h in headers if zones_by(h) > 1] or headers) == 1:
        return varied[0], []
    raise InputError(
        "“{name}” holds streets or stops; say which column has their zone: {choices}.",
        option="name",
        name=table.name,
        choices=list(table.columns),
    )


def zone_names(table: Table, column: str, dimension: int) -> list[str]:
    """By row. Streets of one day are in different zones if their weeks or shifts differ."""
    texts = table.texts(column) if column else [""] * len(table.rows)
    if dimension == AREAS or not column or not _has_days(table, column):
        return texts
    headers = [h for h in table.columns if h != column and ROUND_WORDS.intersection(words_of(h))]
    more = [
        cells
        for header in headers
        if 1 < len(set(cells := table.texts(header))) <= MOST_ROUNDS
        and not _decides(table, column, header)
    ]
    return [row[0] and " ".join(filter(None, row)) for row in zip(texts, *more, strict=True)]


def _holds(header: str, word: str) -> bool:
    words = words_of(header)
    if word in (folded(header), *words):
        return True
    before = [each.removesuffix(word) for each in words if each.endswith(word)]
    is_long = len(word) >= SHORTEST_ENDING and word not in ("name", "nome", "area", "rota")
    return any(stream_words(start) or (is_long and len(start) >= SHORTEST_STEM) for start in before)


def _of_its_stream(day: str, headers: list[str]) -> list[str]:
    """Such as refuse_rt for refuse_day, or REC_ROUTE for RECYCLEDAY."""
    rest = ABOUT_DAYS.sub(" ", " ".join(words_of(day)))
    stems = [word[:SHORTEST_ENDING] for word in stream_words(rest) or rest.split()]

    def is_its(header: str) -> bool:
        starts = [word[:SHORTEST_ENDING] for word in words_of(header)]
        pairs = (sorted((start, stem), key=len) for start in starts for stem in stems)
        return (is_refuse(day) and is_refuse(header)) or any(
            short == long or (len(short) >= SHORTEST_STEM and long.startswith(short))
            for short, long in pairs
        )

    return [header for header in headers if header != day and is_its(header)]


def _has_days(table: Table, header: str) -> bool:
    cells = [text for text in dict.fromkeys(table.texts(header)) if text][:CELLS_TO_INSPECT]
    return 2 * sum(map(names_a_day, cells)) > len(cells)


def _decides(table: Table, header: str, other: str) -> bool:
    """Whether rows that are alike in the one column are alike in the other."""
    texts = table.texts(header)
    return len(set(zip(texts, table.texts(other), strict=True))) == len(set(texts))
