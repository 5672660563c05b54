"""Store what each schedule was taken to mean, so that no later zonify reads it otherwise."""

from collections.abc import Iterable

from zonify.project.archive import Document
from zonify.schedule.model import Schedule

SETS = ("days", "weeks")


def schedule_entries(schedules: Iterable[Schedule]) -> list[Document]:
    return [vars(each) | {name: sorted(vars(each)[name]) for name in SETS} for each in schedules]


def schedules_from(entries: Iterable[Document]) -> tuple[Schedule, ...]:
    fields: list[Document] = [
        entry | {name: frozenset(entry[name]) for name in SETS} for entry in entries
    ]
    return tuple(Schedule(**each) for each in fields)
