"""Store what each schedule was taken to mean, so that no later zonify reads it otherwise."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from zonify.numeric.arrays import Floats
from zonify.project.archive import Document
from zonify.schedule.model import Schedule, any_clash
from zonify.schedule.notation import notation
from zonify.schedule.reading import is_round, read_rounds, read_schedules
from zonify.schedule.released import released_round
from zonify.week.trucks import with_trucks, without_clashes

SETS = ("days", "weeks", "in_month")


def schedule_entries(schedules: Iterable[Schedule]) -> list[Document]:
    return [vars(each) | {name: sorted(vars(each)[name]) for name in SETS} for each in schedules]


def schedules_from(entries: Iterable[Document]) -> tuple[Schedule, ...]:
    fields: list[Document] = [
        entry | {name: frozenset(entry[name]) for name in SETS} for entry in entries
    ]
    return tuple(Schedule(**each) for each in fields)


def week_of_format_2(texts: Sequence[str]) -> tuple[str, ...]:
    """Rounds that would now be refused are written so that they mean what they were planned as."""
    if all(map(is_round, texts)) and not any_clash(read_rounds(texts)):
        return tuple(texts)
    planned = (released_round(text) for text in texts)
    return tuple(
        notation(each) if each else text for each, text in zip(planned, texts, strict=True)
    )


def schedules_of_format_2(days: Sequence[str], week: Sequence[str]) -> list[Schedule]:
    """Only their texts were stored. Those of a week that was planned are read as its rounds."""
    rounds = dict(zip(week, read_rounds(week_of_format_2(week)), strict=True))
    read = read_schedules(days)
    return [replace(rounds.get(each.text, each), text=each.text) for each in read]


def trucks_of_format_2(
    schedules: Sequence[Schedule], loads: Floats, stored: Sequence[int]
) -> tuple[int, ...]:
    """They were dealt by the days as those were read then, and stay only if they still fit."""
    still_fit = bool(schedules and stored) and without_clashes(schedules, stored) == list(stored)
    # Alternate weeks were once read as the same week, and so got twice the trucks.
    is_weekly = all(each.cycle == 1 and not each.in_month for each in schedules)
    return with_trucks(schedules, loads, stored if still_fit and is_weekly else ())
