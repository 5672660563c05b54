"""A project's streams side by side: the zones of each, and whether their weekdays agree."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.streams import FEW_OTHER_WEEKDAYS, NO_DAYS_TO_KEEP, OTHER_WEEKDAYS
from zonify.plan.model import Plan
from zonify.project.model import Project
from zonify.text.messages import Message
from zonify.text.names import folded
from zonify.today.as_drawn import worked_as_drawn
from zonify.waste.claims import claims_of
from zonify.waste.kerbs import NOWHERE
from zonify.week.same_days import DaysByKerb, same_day_percent
from zonify.week.usual_week import week_of

FIRST_STREAM = Message("refuse")  # What a project's only stream is called once it gets a second.
FEW_PERCENT = 1.0


class SameDays(NamedTuple):
    """The percentage of the streets where two streams' weekdays agree, if it is known."""

    stream: str
    lead: str
    planned: float | None
    today: float | None


def find_stream(project: Project, name: str) -> Project | None:
    return next((each for each in project.streams if folded(each.stream) == folded(name)), None)


def stream_named(project: Project, name: str) -> Project:
    if found := find_stream(project, name):
        return found
    raise InputError(
        "The project has no stream “{name}”; choose one of: {choices}.",
        name=name,
        choices=[each.stream or FIRST_STREAM for each in project.streams],
    )


def zones_in_force(stream: Project) -> Plan | None:
    """Its open plan, or else today's zones, on just the streets that they were drawn round."""
    city, today = stream.city, stream.today
    if stream.plan or today is None:
        return stream.plan and stream.printed_plan

    def as_drawn() -> Plan:
        plan = worked_as_drawn(stream.problem, today, "each-kerb")
        is_drawn = claims_of(city, today).owners != NOWHERE
        return replace(plan, owners=np.where(is_drawn, plan.owners, NOWHERE), recorded=())

    basis = (city.key, city.name, city.credit, city.waste, city.addresses, stream.operation)
    return today.derived("in_force", basis, as_drawn)


def lead_of(project: Project) -> Plan | None:
    """The zones whose weekdays the open stream is to keep to."""
    if not project.same_day_as:
        return None
    lead = zones_in_force(stream_named(project, project.same_day_as))
    if lead is None or not any(schedule.days for schedule in lead.schedules):
        raise InputError(
            "“{name}” has no days to keep to; plan its week first, or give today's zones with "
            "their days.",
            name=project.same_day_as,
        )
    return lead


def usual_week(project: Project) -> list[str]:
    """For a stream that keeps to another's days: the rounds that it has, or else that one's."""
    zones = project.plan if project.plan and project.plan.schedules else project.today
    own = zones.schedules if zones else ()
    lead = zones_in_force(stream_named(project, project.same_day_as))
    dated = (
        [each for each in schedules if each.days]
        for schedules in (own, lead.schedules if lead else ())
    )
    return week_of(next(filter(None, dated), []))


def same_days_of(project: Project) -> list[SameDays]:
    """Each stream beside the one that it keeps to, or else beside the first."""
    first = project.streams[0]
    pairs = [
        (each, stream_named(project, each.same_day_as) if each.same_day_as else first)
        for each in project.streams
    ]
    tied = {(each.stream, lead.stream) for each, lead in pairs if each.same_day_as}
    return [
        _same_days(each, lead)
        for each, lead in pairs
        if each.same_day_as or (each is not first and (first.stream, each.stream) not in tied)
    ]


def same_day_findings(project: Project) -> Iterator[Finding]:
    for each in project.streams:
        if not (each.same_day_as and each.plan):
            continue
        names: dict[str, Any] = {"stream": each.stream, "lead": each.same_day_as}
        percent = _same_days(each, stream_named(project, each.same_day_as)).planned
        if percent is None:
            yield NO_DAYS_TO_KEEP(**names)
        elif percent < 100:
            kind = FEW_OTHER_WEEKDAYS if 100 - percent < FEW_PERCENT else OTHER_WEEKDAYS
            yield kind(percent=round(100 - percent, 2), **names)


def describe_same_days(found: SameDays) -> Iterator[Message]:
    names = {"stream": found.stream, "lead": found.lead}
    if found.today is not None:
        yield Message(
            "Today, {stream} and {lead} come on one weekday on {percent}% of the streets.",
            percent=found.today,
            **names,
        )
    if found.planned is not None:
        yield Message(
            "As planned, {stream} and {lead} come on one weekday on {percent}% of the streets.",
            percent=found.planned,
            **names,
        )


def _same_days(stream: Project, lead: Project) -> SameDays:
    def percent(days: list[DaysByKerb | None]) -> float | None:
        one, other = days
        return same_day_percent(one, other, stream.city.blocks.kerb_m) if one and other else None

    both = (stream, lead)
    todays = [_todays_days(each) for each in both]
    planned = [
        DaysByKerb(each.plan.owners, each.plan.zone_schedules) if each.plan else today
        for each, today in zip(both, todays, strict=True)
    ]
    has_a_plan = any(each.plan for each in both)
    return SameDays(
        stream.stream, lead.stream, percent(planned) if has_a_plan else None, percent(todays)
    )


def _todays_days(stream: Project) -> DaysByKerb | None:
    zones = stream.earlier_zones
    return DaysByKerb(claims_of(stream.city, zones).owners, zones.schedules) if zones else None
