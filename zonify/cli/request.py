"""From flags to what is asked for: the truck and its way of working, and the method."""

from argparse import Namespace
from typing import Any

import numpy as np

from zonify.actions.fleet import mark_narrow_areas, read_fleet
from zonify.actions.operation import change_calendar, change_operation, describe_way, start_from
from zonify.actions.rebalancing import Rebalancing
from zonify.actions.waste import unused_assumptions
from zonify.cli.combinations import method_flags
from zonify.cli.flags import flags_given, given, present, value_of
from zonify.cli.inputs import STORED, flags_start_with
from zonify.errors import InputError
from zonify.export.calendar.zones import calendar_for
from zonify.findings.model import Finding
from zonify.findings.settings import NO_EFFECT
from zonify.plan.idle import DECLARED, idle_findings
from zonify.plan.mixed_fleet import describe_trucks
from zonify.plan.model import Plan
from zonify.project.model import Project
from zonify.project.streams import lead_of, usual_week
from zonify.schedule.reading import read_rounds
from zonify.settings.calendar import CalendarSettings
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.operation import TRUCK_FIELDS, Operation
from zonify.settings.reading import AreasReading
from zonify.settings.routes import RouteSettings
from zonify.settings.setting import changed_from_default
from zonify.settings.waste import Assumptions
from zonify.settings.ways_of_working import WAYS_OF_WORKING
from zonify.solvers.sweep import changes_for
from zonify.text.messages import Message
from zonify.today.districts import weeks_in

LIMITS = ("capacity", "trips", "shift_hours")
NO_LIMITS: dict[str, Any] = {
    "capacity": None,
    "fleet": (),
    "has_shift_limit": False,
    "shift_hours": RouteSettings.shift_hours,
    **dict.fromkeys(TRUCK_FIELDS),
}


def operation_values(options: Namespace) -> dict[str, Any]:
    """What the flags give, as `change_operation` takes it. The values are checked."""
    values = given(options, RouteSettings)
    if "more_tips" in values:
        values["tip"], *values["more_tips"] = values["more_tips"]
    values |= {
        name: value for name, value in given(options, FleetSettings).items() if name in LIMITS
    }
    Operation().changed("kg", **values)
    return values


def with_operation(project: Project, options: Namespace) -> Project:
    """A flag takes the place of the project's own value. Corrections are added to its own."""
    values = operation_values(options)
    if options.forget_limits:
        project = change_operation(project, **NO_LIMITS)
    if options.fleet == STORED and not project.operation.fleet:
        raise InputError("The project has no fleet; give --fleet a file.")
    if options.fleet not in (None, STORED):
        project = read_fleet(project, options.fleet)
    if options.narrow_areas is not None:
        project = mark_narrow_areas(project, options.narrow_areas or None)
    if options.forget_hours:
        project = change_operation(project, measured_hours=None)
    if options.way_of_working:  # The other flags come before it, to be known, and after, to hold.
        known = {name: values[name] for name in ("visit", "drive_on") if name in values}
        project = start_from(change_operation(project, **known), options.way_of_working)
    if "corrections" in values:
        values["corrections"] = [
            *project.operation.way_of_working.corrections,
            *values["corrections"],
        ]
    # For zones by size, a shift length only flags the routes that are longer.
    if "shift_hours" in values and not (is_by_size(options) or present(options, "--keep-plan")):
        values["has_shift_limit"] = True
    return change_operation(project, **values)


def with_calendar(project: Project, options: Namespace) -> Project:
    """Exceptions are added to the project's own. A first day alone starts a new year."""
    values = given(options, CalendarSettings)
    if "exceptions" in values:
        values["exceptions"] = [*project.calendar.exceptions, *values["exceptions"]]
    return change_calendar(project, **({"until": None} if "since" in values else {}) | values)


def check_before_solving(project: Project, start: Plan | None, options: Namespace) -> None:
    """Refuse now the files that the plan could not give."""
    if options.keep_plan and project.plan is None:
        raise InputError("--keep-plan needs a project that has a plan in this stream.")
    if options.address_list and project.city.addresses is None:
        raise InputError(
            "{flag} does nothing without {other}; give that too.",
            flag="--address-list",
            other="--addresses",
        )
    zones = project.plan if options.keep_plan else start or (options.today and project.today)
    schedules = read_rounds(options.week or ()) or (zones.schedules if zones else ())
    if options.within_week:  # Its rounds are checked with the plan's other settings.
        return
    if not any(schedules) and not options.keep_plan and lead_of(project):
        schedules = read_rounds(usual_week(project))
    if options.truck_sheets and not any(schedules):
        raise InputError("--truck-sheets needs days; give --week, or today's zones with theirs.")
    if options.calendar:
        others = (each.plan or each.today for each in project.streams if each is not project)
        calendar_for(
            [*schedules, *(s for each in others if each for s in each.schedules)], project.calendar
        )


def is_by_size(options: Namespace) -> bool:
    by_size, by_fleet = method_flags(options)
    if varied := value_of(options, "--vary"):
        return varied != "trucks"
    return bool(by_size) or not (
        by_fleet
        or present(options, "--today", "--shift-hours")
        or value_of(options, "--same-day-as")
    )


def method_values(options: Namespace) -> dict[str, Any]:
    """What the flags give of the method's settings, but for the capacity. It is checked."""
    if is_by_size(options):
        values = given(options, CoverSettings)
        values |= changes_for("quadrant", options.quadrant_km) if options.quadrant_km else {}
        CoverSettings(**values)
        return values
    values = {
        name: value for name, value in given(options, FleetSettings).items() if name != "capacity"
    }
    FleetSettings(**{"trucks": 1, **values})
    return values


def border_rule(project: Project, start: Plan | None, options: Namespace) -> dict[str, Any]:
    """It is how the crews work, so the project's holds unless the flag names another."""
    plan = start or project.plan
    own = (plan.settings if plan else project.settings).border_streets
    return {"border_streets": options.border_streets or own}


def settings_asked(options: Namespace, project: Project) -> Settings:
    problem, values = project.problem, method_values(options) | border_rule(project, None, options)
    if is_by_size(options):
        return CoverSettings(**values)
    if value_of(options, "--vary"):
        values["trucks"] = 1  # Each run has its own.
    if options.within_week:
        with flags_start_with("within-"):
            reading = AreasReading(**given(options, AreasReading, "within-"))
            weeks = weeks_in(project.city, options.within, reading, options.within_week)
        values["district_weeks"] = weeks
    return FleetSettings(**values | problem.limits)


def rebalancing_asked(options: Namespace, project: Project, start: Plan | None) -> Rebalancing:
    """A limit alone asks for no equal zones."""
    return Rebalancing(
        method=method_values(options) | border_rule(project, start, options),
        only_limits=bool(present(options, "--capacity", "--shift-hours"))
        and options.tolerance is None,
        max_moved=options.max_moved,
        change_frequency=bool(options.change_frequency),
        with_steps=bool(options.trade_off),
    )


def announced(project: Project, start: Plan | None, options: Namespace) -> list[Message]:
    """What holds because a project brought it."""
    problem, flagged = project.problem, operation_values(options)
    if way := options.way_of_working:
        flagged |= WAYS_OF_WORKING[way].values
    limits = {name: value for name, value in problem.limits.items() if value}
    fleet = limits.pop("fleet", ())
    held = changed_from_default(problem.route_settings) | limits
    held |= {} if options.border_streets else border_rule(project, start, options)
    facts = [
        Message(
            "{label}: {value}",
            label=DECLARED[name].title(project.city.waste.unit),
            value=DECLARED[name].shown(value),
        )
        for name, value in held.items()
        if name not in (*flagged, "corrections") and value != DECLARED[name].default
    ]
    notes = [
        Message(
            "From the project: {facts}.", facts=[Message("“{name}”", name=fact) for fact in facts]
        )
    ] * bool(facts)
    if fleet and not options.fleet:
        trucks = describe_trucks(problem, np.array([each.count for each in fleet]))
        notes.append(Message("From the project: {facts}.", facts=trucks))
    notes += [describe_way(project, way)] if way else []
    if saved := len(problem.route_settings.corrections) - len(flagged.get("corrections", ())):
        notes.append(Message("Corrections from the project: {count}.", count=saved))
    return notes


def idle_flags(project: Project, options: Namespace, uses_routes: bool) -> list[Finding]:
    """Flags that were given and could not act."""
    found = unused_assumptions(project, given(options, Assumptions))
    if options.match is not None and options.place is None:
        found.append(NO_EFFECT(setting="--match", reason=Message("No --place was given.")))
    if project.plan is None or options.command == "score":
        return found
    found += idle_findings(project.plan.problem, operation_values(options))
    if value_of(options, "--collections-a-week") and project.plan.days:
        found.append(
            NO_EFFECT(
                setting="--collections-a-week", reason=Message("The zones have days of their own.")
            )
        )
    if not uses_routes:
        reason = Message("No routes were found; ask for --routes, --directions or --report.")
        found += [
            NO_EFFECT(setting=flag, reason=reason)
            for flag in flags_given(options, RouteSettings) + present(options, "--way-of-working")
        ]
    return found
