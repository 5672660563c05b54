"""The buttons that apply a finding's remedy."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from zonify.actions.corrections import drop_detours
from zonify.actions.rebalancing import fix_around_edit, meet_the_request, unpainted_plan
from zonify.actions.runs import find_routes
from zonify.actions.solving import remeasure
from zonify.findings import frequency, routes, settings, streams, today, waste, weighings, zones
from zonify.findings.model import Finding
from zonify.project.findings import findings_of
from zonify.project.model import Project
from zonify.settings.cover import CoverSettings
from zonify.text.messages import Message
from zonify.ui.links import go_to
from zonify.ui.panels import limit_fields, own_area
from zonify.ui.panels import weighings as weighing_panel
from zonify.ui.widgets import t
from zonify.ui.workspace import Workspace
from zonify.ui.zones.solving import solve_again_with

OFF_BALANCE = (zones.OUTSIDE_TOLERANCE, zones.OVER_CAPACITY, zones.UNEVEN_HOURS)
UNROUTED = (routes.ROUTES_OUT_OF_DATE, routes.ROUTES_LACKING, settings.SHIFT_NOT_CHECKED)


def remedies(workspace: Workspace, finding: Finding) -> Iterator[tuple[Message, Callable[[], Any]]]:
    project = workspace.opened
    plan = project.plan

    def say_if_it_stays(_: object) -> None:
        if any(each.code == finding.code for each in findings_of(workspace.opened)):
            failed = Message("That was not enough: this finding is still in the list.")
            workspace.report(notice=failed)

    def run(action: Callable[..., Project], *arguments: Any) -> Callable[[], None]:
        def start() -> None:
            workspace.check_room_for_runs(action is meet_the_request)
            workspace.run(action, *arguments, on_done=say_if_it_stays, wait=0.7)

        return start

    def keep_to_the_shift() -> None:
        limit_fields.use_limits(workspace, {"has_shift_limit": True})
        run(meet_the_request, True)()

    def open_in_their_area() -> None:
        workspace.form["today.tab"] = "zones"
        own_area.serve_only_theirs(workspace, then_press=t("Open them as a plan"))
        go_to("today")

    if finding.is_of(waste.EARLIER_WASTE, frequency.OTHER_FREQUENCY):
        yield Message("Measure these zones with the new waste"), run(remeasure)
    elif finding.is_of(
        weighings.WEIGHINGS_NOT_IN_USE,
        weighings.WEIGHED_BY_OTHER_ZONES,
        frequency.WEIGHED_BY_USUAL_FREQUENCY,
    ):
        if kept := project.weighings:
            yield Message("Weigh again"), partial(weighing_panel.use, workspace, kept.log)
            yield Message("Do without weighings"), partial(weighing_panel.drop, workspace)
    elif finding.is_of(*OFF_BALANCE) and (unpainted := unpainted_plan(project)):
        yield Message("Fix the rest around my edit"), run(fix_around_edit, unpainted)
    elif finding.is_of(*OFF_BALANCE, zones.CROSSES_DISTRICT) or (
        finding.is_of(streams.OTHER_WEEKDAYS) and finding.values["stream"] == project.stream
    ):
        yield Message("Rebalance with the least change"), run(meet_the_request)
    elif finding.is_of(frequency.FREQUENCY_KEPT):
        yield (
            Message("Let a street's collections a week change"),
            run(meet_the_request, False, True),
        )
    elif finding.is_of(routes.OVER_SHIFT):
        yield Message("Keep within the shift, with more trucks if need be"), keep_to_the_shift
    elif finding.is_of(*UNROUTED):
        yield Message("Find the missing routes"), run(find_routes)
    elif finding.is_of(routes.EARLIER_ROUTES):
        yield Message("Find these routes again"), run(find_routes, finding.zones)
    elif finding.is_of(routes.LONG_DETOURS):
        yield Message("Stop serving those stretches"), run(drop_detours)
    elif finding.is_of(today.LARGE_GAPS) and project.today:
        yield Message("Use the zones' own area"), open_in_their_area
    elif finding.is_of(zones.ZONE_TOO_WIDE, zones.ZONE_TOO_NARROW):
        assert plan and isinstance(plan.settings, CoverSettings)
        if plan.settings.merge_rule == "smallest":
            again = partial(solve_again_with, workspace, merge_rule="simplest")
            yield Message("Merge by the simplest outline"), again
        elif not plan.settings.tidy:
            yield Message("Solve with tidying"), partial(solve_again_with, workspace, tidy=True)
