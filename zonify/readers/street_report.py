"""Say how the columns of a street file were read, and what the user should check."""

from collections.abc import Iterator

from zonify.findings.city import (
    DIRECTION_GUESSED,
    NO_DIRECTIONS,
    NO_ROAD_CLASSES,
    NO_STREET_NAMES,
    VALUES_NOT_UNDERSTOOD,
)
from zonify.findings.model import Finding
from zonify.readers.street_columns import USUAL, StreetReading, speaks_of
from zonify.settings.streets import ROLES, StreetColumns
from zonify.support.road_kinds import LINK_KIND, SERVED_KINDS, THROUGH_KINDS
from zonify.text.messages import Message, first_few

DIRECTION_LABELS = {
    "both": Message("two-way"),
    "forward": Message("one-way as drawn"),
    "backward": Message("one-way against the line"),
    "closed": Message("closed to trucks"),
    "north": Message("one-way to the north"),
    "east": Message("one-way to the east"),
    "south": Message("one-way to the south"),
    "west": Message("one-way to the west"),
}
MISSING = {
    "name": NO_STREET_NAMES(),
    "direction": NO_DIRECTIONS(),
    "kind": NO_ROAD_CLASSES(),
}
MOST_LISTED = 12


def meaning_label(role: str, meaning: str) -> str:
    if role == "direction":
        return DIRECTION_LABELS[meaning]
    if role == "level":
        return Message("level {level}", level=meaning)
    if meaning in SERVED_KINDS:
        return Message("{kind} (served)", kind=meaning)
    if meaning in (*THROUGH_KINDS, LINK_KIND):
        return Message("{kind} (driven only)", kind=meaning)
    if meaning == "none":
        return Message("no road")
    return Message("{kind} (not driven)", kind=meaning)


def value_label(value: str) -> str:
    return f"“{value}”" if value else Message("empty")


def column_notes(reading: StreetReading) -> Iterator[Message]:
    for role, column in reading.columns.items():
        if column.header and role in USUAL:
            meanings = [
                Message(
                    "{value} is {meaning}",
                    value=value_label(value),
                    meaning=meaning_label(role, column.meanings.get(value, USUAL[role])),
                )
                for value in column.counts
            ]
            yield Message(
                "{role} is from the column “{column}”: {meanings}.",
                role=ROLES[role],
                column=column.header,
                meanings=first_few(meanings, MOST_LISTED),
            )
        elif column.header:
            yield Message("Street names come from the column “{column}”.", column=column.header)


def column_findings(reading: StreetReading, given: StreetColumns) -> Iterator[Finding]:
    for role, column in reading.columns.items():
        if not column.header:
            if role in MISSING and getattr(given, role) is None:
                yield MISSING[role]
            continue
        # Many files mark only what is unusual. An empty cell is a gap only if the usual is marked.
        marks_the_usual = role == "kind" or (
            role == "direction" and "both" in column.meanings.values()
        )
        unknown = [
            value
            for value in column.counts
            if value not in column.meanings and (value or marks_the_usual)
        ]
        if unknown:
            yield VALUES_NOT_UNDERSTOOD(
                column=column.header,
                values=first_few([value_label(value) for value in unknown], MOST_LISTED),
                count=sum(column.counts[value] for value in unknown),
                meaning=meaning_label(role, USUAL[role]),
            )
        if role == "direction" and given.direction is None and not speaks_of(column.header, role):
            yield DIRECTION_GUESSED(column=column.header)
