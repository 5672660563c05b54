"""What the planner must know of the residents' page."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from zonify.export.calendar.zones import findings_of_dates
from zonify.export.streams import ShownStream, schedules_of
from zonify.findings.calendar import CALENDAR_ENDED, NO_START_DATE
from zonify.findings.files import NO_DAY_PROMISED, ZONES_WITHOUT_DAYS
from zonify.findings.model import Finding
from zonify.findings.streams import IN_STREAM
from zonify.numeric.half_edges import edge_of
from zonify.plan.changes import changes_from
from zonify.plan.model import Plan
from zonify.routes.coverage import coverage_of
from zonify.routes.pins import pins_on
from zonify.schedule.model import NO_SCHEDULE
from zonify.settings.calendar import CalendarSettings
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message, first_few
from zonify.week.dates import Calendar, Span, span_of


def page_calendar(
    streams: list[ShownStream], settings: CalendarSettings, language: str
) -> Calendar:
    """It starts today at the latest, so that a next date is never missed."""
    today = date.today()
    if settings.until:
        last = date.fromisoformat(settings.until)
    else:
        last = max(span_of(settings).last, span_of(CalendarSettings()).last)
    first = min(today, last, date.fromisoformat(settings.since or today.isoformat()))
    earlier = [each for stream in streams if stream.earlier for each in stream.earlier.schedules]
    return Calendar(settings, [*schedules_of(streams), *earlier], Span(first, last), language)


def lookup_findings(streams: list[ShownStream], settings: CalendarSettings) -> Iterator[Finding]:
    for stream in streams:
        for finding in findings_of_plan(stream.plan, stream.route_settings):
            yield IN_STREAM(stream=stream.name, text=finding.text) if len(streams) > 1 else finding
    if not any(each.days for each in schedules_of(streams)):
        return
    calendar = page_calendar(streams, settings, "en")
    yield from findings_of_dates(streams, calendar)
    if calendar.span.last < date.today():
        yield CALENDAR_ENDED(date=settings.until)
    if not settings.plan_from and any(map(_changes_days, streams)):
        yield NO_START_DATE()


def _changes_days(stream: ShownStream) -> bool:
    plan, zones = stream.plan, stream.earlier
    changes = zones and changes_from(zones, plan.city, plan.owners, plan.zone_schedules)
    return bool(changes and changes.changes_days.any())


def findings_of_plan(plan: Plan, route_settings: RouteSettings) -> Iterator[Finding]:
    if not all(plan.zone_schedules):
        yield ZONES_WITHOUT_DAYS(count=plan.zone_schedules.count(NO_SCHEDULE))
    city, lost = plan.city, np.flatnonzero(coverage_of(plan, route_settings).is_out_of_reach)
    if len(edges := np.unique(edge_of(lost))):
        names = (
            city.names[name] or Message("an unnamed street") for name in city.blocks.name[edges]
        )
        yield NO_DAY_PROMISED(
            km=round(float(city.blocks.street_m[edges].sum()) / 1000, 2),
            names=first_few(list(dict.fromkeys(names))),
            zones=np.unique(plan.owners[lost]) + 1,
            **pins_on(city, edges),
        )
