"""The level of each street line, and where lines on different levels meet."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Ints, components
from zonify.readers import street_values
from zonify.readers.headers import words_of
from zonify.readers.street_columns import USUAL, StreetReading, meaning_by_row
from zonify.readers.table import Table
from zonify.settings.streets import StreetColumns
from zonify.text.messages import Message
from zonify.text.names import folded

# A header with one of the first words may have a twin with the second, for the line's last point.
END_WORDS = {"f": "t", "from": "to", "fr": "to", "start": "end"}
CROSSING_HEADERS = {
    1: {"bridge", "puente", "ponte", "pont", "brucke"},
    -1: {"tunnel", "tunel", "galleria"},
}
# With no levels in the file, motorways and their ramps still pass over whatever they cross.
LEVEL_BY_KIND = {"motorway": 200, "motorway_link": 100}


class Levels(NamedTuple):
    """By row."""

    first: Ints  # At the line's first point.
    last: Ints
    doorless: Flags  # Off the ground from end to end.
    notes: list[Message]


def levels_of(
    table: Table, reading: StreetReading, given: StreetColumns, kinds: list[str]
) -> Levels:
    column, notes = reading.columns["level"], []
    first = last = np.array(meaning_by_row(table, reading, "level"), np.int64)
    if twin_header := _twin_header(column.header, reading.headers):
        texts = table.texts(twin_header)
        meanings = street_values.level_meanings(set(texts), is_named=True) | column.meanings
        last = np.array([meanings.get(text, USUAL["level"]) for text in texts], np.int64)
        notes.append(
            Message("Levels at the lines' far ends are from “{column}”.", column=twin_header)
        )
    if column.header and not (first == 0).any():  # The ground may be called 1.
        ground = Counter(first.tolist()).most_common(1)[0][0]
        first, last = first - ground, last - ground

    has_levels = bool(column.header)
    for level, words in CROSSING_HEADERS.items() if given.level != "" else ():
        for header in (header for header in reading.headers if folded(header) in words):
            marked = np.array([street_values.is_set(text) for text in table.texts(header)], bool)
            first, last = (np.where(marked & (ends == 0), level, ends) for ends in (first, last))
            notes.append(
                Message(
                    "Off the ground by the column “{column}”: {count} line.",
                    "Off the ground by the column “{column}”: {count} lines.",
                    column=header,
                    count=int(marked.sum()),
                )
            )
            has_levels = True
    doorless = (first != 0) & (last != 0)
    if not column.header:
        apart = np.array([LEVEL_BY_KIND.get(kind, 0) for kind in kinds], np.int64)
        first, last = first + apart, last + apart
    if not has_levels:
        notes.append(
            Message(
                "There is no column of levels: lines that cross are taken to meet, unless "
                "one is a motorway or its ramp."
            )
        )
    return Levels(first, last, doorless, notes)


def junctions_by_level(point: Ints, level: Ints) -> Ints:
    """A junction number for each end of a piece, given its point on the map and its level.

    Two ends or more on one level make a junction of their own: a street that runs through. A lone
    end joins the nearest other level at its point, as where a bridge comes down.
    """
    groups, group, size = np.unique(
        np.column_stack([point, level]), axis=0, return_inverse=True, return_counts=True
    )
    at, height = groups.T
    # Groups are sorted by point and level, so the nearest level is in the row before or after.
    step = np.where(at[1:] == at[:-1], np.diff(height), np.inf)
    below, above = np.append(np.inf, step), np.append(step, np.inf)
    lone = np.flatnonzero((size == 1) & np.isfinite(np.minimum(below, above)))
    nearest = np.where(below[lone] <= above[lone], lone - 1, lone + 1)
    return components(len(groups), lone, nearest)[group.ravel()]


def _twin_header(header: str, headers: list[str]) -> str | None:
    wanted = [END_WORDS.get(word, word) for word in words_of(header)]
    return next((other for other in headers if other != header and words_of(other) == wanted), None)
