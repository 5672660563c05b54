"""The streams that a file for residents or the council speaks of."""

from collections.abc import Iterator
from typing import NamedTuple

from zonify.city.existing import ExistingZones
from zonify.findings.model import PROBLEM, Finding
from zonify.findings.streams import PROBLEMS_IN_STREAM, STREAM_AS_TODAY, STREAM_WITHOUT_ZONES
from zonify.plan.model import Plan
from zonify.project.findings import findings_of, of_earlier_waste, of_plan
from zonify.project.model import Project
from zonify.project.streams import zones_in_force
from zonify.schedule.model import Schedule
from zonify.settings.routes import RouteSettings


class ShownStream(NamedTuple):
    name: str  # "" if it is the only one, and has none.
    plan: Plan
    route_settings: RouteSettings
    earlier: ExistingZones | None = None  # The zones that the plan takes the place of.

    @property
    def title(self) -> str:
        return self.name[:1].upper() + self.name[1:]


def shown_streams(project: Project) -> list[ShownStream]:
    """In their order."""
    return [
        ShownStream(
            each.stream, plan, each.route_settings, each.earlier_zones if each.plan else None
        )
        for each in project.streams
        if (plan := zones_in_force(each))
    ]


def schedules_of(streams: list[ShownStream]) -> list[Schedule]:
    return [schedule for each in streams for schedule in each.plan.schedules]


def other_streams_findings(project: Project) -> Iterator[Finding]:
    """The list of findings is about the open stream, and these files hold the others too."""
    for each in project.streams:
        if each is project:
            continue
        if each.plan is None:
            yield (STREAM_AS_TODAY if each.today else STREAM_WITHOUT_ZONES)(stream=each.stream)
            continue
        found = findings_of(each, of_earlier_waste, of_plan)
        if problems := [finding for finding in found if finding.level == PROBLEM]:
            yield PROBLEMS_IN_STREAM(
                stream=each.stream, count=len(problems), first=problems[0].text
            )
