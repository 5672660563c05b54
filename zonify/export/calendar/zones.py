"""Each zone's dates, with those of every stream that has the same zones."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from zonify.errors import InputError
from zonify.export.streams import ShownStream, schedules_of
from zonify.findings.calendar import CALENDAR_BEFORE_PLAN, TRUCKS_DOUBLED, ZONES_WITHOUT_DATES
from zonify.findings.model import Finding
from zonify.plan.figures import Zone
from zonify.plan.week_words import brief_title
from zonify.plan.words import with_stream
from zonify.schedule.model import Schedule
from zonify.settings.calendar import HOLIDAY_RULES, CalendarSettings
from zonify.text.messages import Message, first_few
from zonify.week.dates import Calendar, Collection, span_of


class Bin(NamedTuple):
    stream: ShownStream
    zone: Zone
    collections: list[Collection]


def calendar_for(
    schedules: Sequence[Schedule], settings: CalendarSettings, language: str = "en"
) -> Calendar:
    """It refuses what would leave a zone's dates out, or guess them."""
    calendar = Calendar(settings, schedules, span_of(settings), language)
    if not any(each.days for each in schedules):
        raise InputError("A calendar needs days; plan a week, or give today's zones with theirs.")
    if calendar.undated:
        raise InputError(
            "“{days}” is not every week, so its dates depend on when the cycle starts; give the "
            "Monday of week 1.",
            option="cycle-start",
            days=calendar.undated[0].text,
        )
    return calendar


def bins_by_zone(streams: list[ShownStream], calendar: Calendar) -> list[list[Bin]]:
    """For each zone that has days: its bins. Streams with zones of their own are listed apart."""
    groups: list[list[ShownStream]] = []
    for stream in streams:
        alike = next((own for own in groups if _have_same_zones(own[0], stream)), None)
        if alike is None:
            groups.append([stream])
        else:
            alike.append(stream)
    every = (
        [
            Bin(stream, zone, calendar.collections(zone.schedule, stream.plan.schedules))
            for stream, zone in zip(group, zones, strict=True)
            if zone.schedule.days
        ]
        for group in groups
        for zones in zip(*(stream.plan.zones for stream in group), strict=True)
    )
    return list(filter(None, every))


def calendar_findings(streams: list[ShownStream], settings: CalendarSettings) -> Iterator[Finding]:
    calendar = Calendar(settings, schedules_of(streams), span_of(settings))
    yield from findings_of_dates(streams, calendar)
    if settings.plan_from and calendar.span.first < date.fromisoformat(settings.plan_from):
        yield CALENDAR_BEFORE_PLAN(date=settings.plan_from)
    if undated := [
        f"{stream.name} {brief_title(zone)}".strip()
        for stream in streams
        for zone in stream.plan.zones
        if not zone.schedule.days
    ]:
        yield ZONES_WITHOUT_DATES(names=first_few(undated))


def findings_of_dates(streams: list[ShownStream], calendar: Calendar) -> Iterator[Finding]:
    yield from calendar.findings()
    for stream in streams:
        if days := calendar.doubled_days(stream.plan.schedules, stream.plan.trucks):
            dates = first_few([day.isoformat() for day in days])
            yield TRUCKS_DOUBLED(dates=with_stream(Message("{value}", value=dates), stream.name))


def describe_calendar(calendar: Calendar) -> Iterator[Message]:
    first, last = (day.isoformat() for day in calendar.span)
    yield Message("The calendar runs from {first} to {last}.", first=first, last=last)
    by_rule: dict[str, list[str]] = {}
    for day, holiday in calendar.holidays.items():
        by_rule.setdefault(holiday.rule, []).append(f"{day} {holiday.name}".strip())
    for rule, days in by_rule.items():
        words = HOLIDAY_RULES.get(rule) or Message("Moved to {date}", date=rule)
        yield Message("{rule}: {holidays}.", rule=words, holidays=days)


def _have_same_zones(one: ShownStream, other: ShownStream) -> bool:
    is_served = one.plan.city.blocks.kerb_m > 0
    return one.plan.names == other.plan.names and np.array_equal(
        one.plan.owners[is_served], other.plan.owners[is_served]
    )
