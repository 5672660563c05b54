"""Say how the columns of a street file were read, and what the user should check."""

from collections.abc import Iterator

from zonify.readers.street_columns import ROLES, USUAL, StreetColumns, StreetReading, speaks_of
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
    "name": Message("No column of street names was found, so outlines have none; choose one."),
    "direction": Message(
        "No column of directions was found, so every street is taken as two-way, and routes may "
        "run against one-ways; choose the column if there is one."
    ),
    "kind": Message(
        "No column of road classes was found, so every line is served as a street, even a motorway "
        "or a path; choose the column if there is one."
    ),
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


def column_warnings(reading: StreetReading, given: StreetColumns) -> Iterator[Message]:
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
            yield Message(
                "Not understood in “{column}”: {values}. That line is taken as {meaning}; say "
                "what the values mean if that is wrong.",
                "Not understood in “{column}”: {values}. Those {count} lines are taken as "
                "{meaning}; say what the values mean if that is wrong.",
                column=column.header,
                values=first_few([value_label(value) for value in unknown], MOST_LISTED),
                count=sum(column.counts[value] for value in unknown),
                meaning=meaning_label(role, USUAL[role]),
            )
        if role == "direction" and given.direction is None and not speaks_of(column.header, role):
            yield Message(
                "“{column}” was taken for the direction by its values alone; check the one-ways.",
                column=column.header,
            )
