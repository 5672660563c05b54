"""The hours that today's crews really work, and how their timesheets are read."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from zonify.findings.model import Finding, texts_of
from zonify.settings.log import DATE_ORDERS
from zonify.settings.reading import column, encoding_name, row_filter
from zonify.settings.setting import setting
from zonify.text.messages import Message

DURATION_UNITS = {"hours": Message("hours"), "minutes": Message("minutes")}


@dataclass(frozen=True, kw_only=True)
class TimesheetColumns:
    """How to read timesheets, for `load_hours`. Any left as None is guessed, and "" is none.

    Attributes:
        date: The column of dates.
        route: The column that has the zones' names.
        start: The column of the times at which work started, or at which a load was weighed.
        end: The column of the times at which it ended.
        duration: A column of durations, in place of those two.
        unit: "hours" or "minutes", for durations that are plain numbers.
        day_starts: For a weighbridge's log, when the crews start, such as "06:30".
        dates: "dmy" or "mdy", where the dates do not show which comes first.
        encoding: The code page of a CSV file, such as "cp1250".
        only: The values to keep in some columns, such as {"material": ["refuse"]}.
    """

    date: str | None = column(Message("Date"))
    route: str | None = column(Message("Route"))
    start: str | None = column(Message("Start time"))
    end: str | None = column(Message("End time"))
    duration: str | None = column(Message("Duration"))
    unit: str | None = setting(None, Message("Unit of the durations"), choices=DURATION_UNITS)
    day_starts: str | None = setting(
        None,
        Message("The crews start at"),
        Message("For a weighbridge's log, which does not show when a day began."),
        form="HH:MM",
    )
    dates: str | None = setting(None, Message("Order of the dates"), choices=DATE_ORDERS)
    encoding: str | None = encoding_name()
    only: Mapping[str, str | Sequence[str]] = row_filter()


@dataclass(frozen=True, eq=False, repr=False)
class MeasuredHours:
    """The mean day of each of today's zones, from `load_hours`.

    Attributes:
        source: A sentence on where the hours came from.
        error_pct: For 90% of the routes, the earlier records predicted the later ones within this
            percentage. It is None if there was only one figure for each.
        warnings: Sentences on what the user should check.
    """

    # By zone. The shapes are in WGS 84, so that the hours outlast a change of the service area.
    names: tuple[str, ...]
    shapes: tuple[Any, ...]
    collections_a_week: tuple[float, ...]  # 0 where that is not known.
    hours: tuple[float, ...]  # 0 for a zone that has no record.
    days: tuple[int, ...]  # How many each mean stands for.

    spread: float  # Of one day's hours about their zone's mean, as a share of it.
    error_pct: float | None
    source: Message
    findings: tuple[Finding, ...] = ()

    def __repr__(self) -> str:
        return f"<Hours of {self.timed} of {len(self.names)} zones>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MeasuredHours) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    @property
    def timed(self) -> int:
        return sum(map(bool, self.hours))

    @property
    def warnings(self) -> tuple[Message, ...]:
        return texts_of(self.findings)

    @cached_property
    def key(self) -> str:
        facts = self.names, self.collections_a_week, self.hours, self.days, self.spread
        digest = hashlib.sha256(repr((facts, str(self.source))).encode())
        for shape in self.shapes:
            digest.update(shape.wkb)
        return digest.hexdigest()[:24]
