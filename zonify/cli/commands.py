"""zonify solve, sweep and score."""

import json
import sys
import time
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from zonify.actions.city import name_city
from zonify.actions.corrections import drop_detours
from zonify.actions.operation import change_letterhead, change_rates
from zonify.actions.rebalancing import rebalance
from zonify.actions.runs import find_routes, name_run, open_run
from zonify.actions.solving import choose_settings, solve, try_fleet_sizes, try_values
from zonify.actions.today import read_today
from zonify.cli.combinations import check_flags
from zonify.cli.figures import (
    address_figures,
    finding_entry,
    fleet_figures,
    notes_on_hours,
    route_figures,
    summary,
    week_figures,
)
from zonify.cli.flags import given, present
from zonify.cli.inputs import Inputs, flags_start_with, inputs_from
from zonify.cli.outputs import (
    check_outputs,
    files_of,
    findings_of_files,
    notes_of_files,
    sheets_asked,
    suffix_of,
)
from zonify.cli.request import (
    announced,
    check_before_solving,
    idle_flags,
    is_by_size,
    method_values,
    operation_values,
    rebalancing_asked,
    settings_asked,
    with_calendar,
    with_operation,
)
from zonify.cli.schedules import day_value_entries
from zonify.cli.streams import notes_on_streams, stream_figures
from zonify.cli.terminal import progress_bar, say, stop_on_interrupt
from zonify.cli.weighings import say_routes, weighing_figures
from zonify.errors import InputError
from zonify.export import tables
from zonify.export.fleet_sizes import size_rows, with_fleet_sizes
from zonify.export.report.model import Report
from zonify.findings.model import Finding, ranked, texts_of
from zonify.findings.search import NO_PLAN_FOR_VALUE
from zonify.plan.edit import LONGEST_NAME
from zonify.plan.week_words import describe_fleet, describe_rounds
from zonify.plan.words import IGNORES_THE_WASTE
from zonify.project.findings import (
    INPUT_TOPICS,
    findings_of,
    of_addresses,
    of_city,
    of_streams,
    of_today,
    of_waste,
)
from zonify.project.letterhead import Letterhead, checked_text
from zonify.project.model import Project
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.pickups import stops_in
from zonify.settings.breakdown import Breakdown
from zonify.settings.calendar import CalendarSettings
from zonify.settings.change import ChangeSettings
from zonify.settings.cover import CoverSettings
from zonify.settings.rates import Rates
from zonify.settings.reading import AreasReading, ZonesReading
from zonify.solvers.sweep import variants_of
from zonify.support.atomic import write_files
from zonify.text.messages import Message, translate
from zonify.today.measured import measured
from zonify.waste.stops import describe_stops

NO_DETOURS = Message("No route makes a long detour for little waste, so nothing was dropped.")
SCORED = ("area_km2", "street_km", "load", "corners", "legs", "convexity")


class Outcome(NamedTuple):
    project: Project
    figures: dict[str, Any]
    findings: Sequence[Finding]
    notes: Sequence[Message]
    files: dict[str, bytes]
    text: str


def run(options: Namespace) -> None:
    """Files are written together at the end, so that a failure leaves none."""
    started, language = time.monotonic(), options.language
    check_outputs(options)
    check_flags(options)
    outcome = {"solve": _solve, "sweep": _sweep, "score": _score}[options.command](options)
    city, files, findings = outcome.project.city, outcome.files, ranked(outcome.findings)
    if options.waste_left_out:
        files[options.waste_left_out] = tables.left_out_csv(city.waste, language)
    write_files({Path(name): data for name, data in files.items()})
    notes = [*city.notes, city.waste.source, *outcome.notes]
    for note in (Message("City: {name}", name=city.name), *notes):
        say(note, language)
    for finding in findings:
        say(Message("Warning: {text}", text=finding.text), language)
    report = outcome.figures | {
        "seconds": round(time.monotonic() - started, 2),
        "street_km": round(city.street_km, 2),
        "load_total": round(_load_total(outcome.project, options), 3),
        "load_unit": city.waste.unit,
        **weighing_figures(city, language),
        **address_figures(city),
        "rows_left_out": len(city.waste.left_out),
        "notes": [translate(note, language) for note in notes],
        "warnings": [translate(finding.text, language) for finding in findings],
        "findings": [finding_entry(finding, language) for finding in findings],
    }
    sys.stdout.write(json.dumps(report) + "\n" if options.json else outcome.text)


def _load_total(project: Project, options: Namespace) -> float:
    """A plan's loads follow its days."""
    plan = project.plan if options.command == "solve" else None
    return (plan.collected_city if plan else project.city).waste.total


def _prepared(options: Namespace) -> Inputs:
    """The values are checked first, as reading a city can take a while."""
    operation_values(options)
    method_values(options)
    with progress_bar(options.language) as progress:
        project, start, notes = inputs_from(options, progress)
    project = with_operation(project, options)
    if present(options, "--weighings", "--today-weight"):
        say_routes(project.city, options.language)
    if options.visit == "stops" or project.problem.route_settings.visit == "stops":
        notes.append(describe_stops(stops_in(project.city)))
    return Inputs(project, start, [*notes, *announced(project, start, options)])


def _solve(options: Namespace) -> Outcome:
    language, rates = options.language, given(options, Rates)
    Rates(**rates)
    sheets_asked(options)
    breakdown = Breakdown(**given(options, Breakdown, "breakdown-"))
    ChangeSettings(**given(options, ChangeSettings))
    CalendarSettings(**given(options, CalendarSettings))
    Letterhead(**given(options, Letterhead))
    checked_text(LONGEST_NAME, Message("The plan's name, as it is printed"), options.plan_name)
    if options.after_merge and not is_by_size(options):
        raise InputError("Only zones by size are merged; leave out --after-merge.")
    project, start, notes = _prepared(options)
    project = name_city(change_rates(project, **rates), options.city_name or "")
    project = change_letterhead(with_calendar(project, options), **given(options, Letterhead))
    check_before_solving(project, start, options)
    with progress_bar(language) as progress, stop_on_interrupt() as stop:
        if options.today:
            request = rebalancing_asked(options, project, start)
            project = rebalance(project, request, start, progress, stop)
        elif not options.keep_plan:
            project = solve(project, settings_asked(options, project), progress, stop)
    if options.plan_name is not None:
        project = name_run(project, options.plan_name)
    plan = project.printed_plan
    if (
        options.max_moved != 0 and not options.keep_plan
    ):  # Zones that were only opened chose no method.
        project = choose_settings(project, plan.settings)
    if (
        options.routes
        or options.directions
        or options.drop_detours
        or options.sheets in ("list", "book")
    ):
        with progress_bar(language) as progress:
            project = find_routes(project, progress=progress)
            if options.drop_detours:
                notes += [] if any(r.detour_m for r in project.current_routes) else [NO_DETOURS]
                project = drop_detours(project, progress)
    report = _report(project, options) if options.report else None
    late_zones = report.late_zones if report else None
    files = files_of(project, options, late_zones) | (
        {options.report: report.pdf} if report else {}
    )
    notes += [*notes_on_streams(project), *notes_of_files(project, options, late_zones)]
    figures: dict[str, Any] = plan.figures | {"zones_before": plan.count_before}
    figures |= stream_figures(project)
    if plan.days:
        figures["week"] = week_figures(plan, language)
    if options.today and plan.baseline and any(plan.baseline.days):
        figures["day_values"] = day_value_entries(plan.baseline, language)
    if project.current_routes:
        figures["routes"] = [route_figures(route) for route in project.current_routes]
    if project.current_routes or options.report or plan.hours is not None:
        side = traffic_side(plan.city, project.route_settings)
        figures["drive_on"] = side.name
        notes.append(side.sentence)
        notes += notes_on_hours(project)
    notes += [IGNORES_THE_WASTE] * isinstance(plan.settings, CoverSettings)
    notes += describe_rounds(plan) if plan.week or plan.district_weeks else []
    if plan.typed:
        figures["fleet"] = fleet_figures(plan)
        notes.append(describe_fleet(plan))
    # A project keeps the way of working for later, and these files follow what is collected.
    is_kept = any(suffix_of(name) in (".zonify", ".html") for name in options.output)
    is_kept |= bool(options.changes or options.address_list or options.breakdown)
    uses_routes = (
        bool(project.current_routes or options.report or is_kept) or plan.hours is not None
    )
    findings = [
        *findings_of(project),
        *findings_of_files(project, options),
        *(report.news if report else ()),
        *idle_flags(project, options, uses_routes),
    ]
    if options.breakdown:
        from zonify.solvers.breakdown import shared_zone  # It loads the search.

        shared = shared_zone(plan, breakdown, project.route_settings)
        notes, findings = [*notes, shared.sentence], findings + shared.findings
    return Outcome(project, figures, findings, notes, files, summary(figures, language))


def _report(project: Project, options: Namespace) -> Report:
    from zonify.export.report.writing import report_of  # Its fonts are slow to load.

    today = None if options.keep_plan else project.printed_plan.baseline
    with progress_bar(options.language) as progress:
        return report_of(project, options.language, today, progress)


def _sweep(options: Namespace) -> Outcome:
    language = options.language
    variants_of(
        options.vary,
        options.values,
        None if not is_by_size(options) else CoverSettings(**method_values(options)),
    )
    project, _, notes = _prepared(options)
    settings = settings_asked(options, project)
    with progress_bar(language) as progress, stop_on_interrupt() as stop:
        if options.fleet_sizes:
            project = change_rates(project, **given(options, Rates))
            project = try_fleet_sizes(project, options.values, settings, progress, stop)
            project = with_fleet_sizes(project, progress, stop)
        else:
            project = try_values(project, options.vary, options.values, settings, progress, stop)
    assert project.sweep
    plans = {
        value: project.runs[run].plan for value, run in project.sweep.rows if isinstance(run, int)
    }
    found = {
        value: (*plans[value].findings, *findings_of(open_run(project, run), of_streams))
        for value, run in project.sweep.rows
        if isinstance(run, int)
    }
    headers = dict.fromkeys(name for plan in plans.values() for name in plan.figures)
    rows, refused = [], []
    for value, run in project.sweep.rows:
        plan = plans.get(value)
        refused += [] if plan else [NO_PLAN_FOR_VALUE(value=value, reason=run)]
        warnings = " ".join(
            translate(text, language) for text in (texts_of(found[value]) if plan else [run])
        )
        own_figures = {name: plan and plan.figures.get(name) for name in headers}
        rows.append({options.vary: value, **own_figures, "warnings": warnings})
    table = tables.csv_file(rows)
    own = {
        value: [finding_entry(each, language) for each in findings]
        for value, findings in found.items()
    }
    runs = [row | {"findings": own.get(str(row[options.vary]), [])} for row in rows]
    files = {options.output: table} if options.output else {}
    figures: dict[str, Any] = {"runs": runs}
    if options.fleet_sizes:
        figures["fleet_sizes"] = size_rows(project)
        files[options.fleet_sizes] = tables.csv_file(figures["fleet_sizes"])
    uses_routes = bool(options.fleet_sizes) or any(p.hours is not None for p in plans.values())
    findings = [
        *findings_of(project, *INPUT_TOPICS),
        *refused,
        *idle_flags(project, options, uses_routes),
    ]
    return Outcome(
        project,
        figures,
        findings,
        notes,
        files,
        "" if options.output else table.decode("utf-8-sig"),
    )


def _score(options: Namespace) -> Outcome:
    with progress_bar(options.language) as progress:
        project = inputs_from(options, progress).project
    with flags_start_with("zones-"):
        project = read_today(
            project, options.zones, ZonesReading(**given(options, AreasReading, "zones-"), day="")
        )
    assert project.today and project.today.table
    scored, column = measured(project.city, project.today), project.today.table.reading.name
    rows = [
        {
            "zone": zone.number,
            "name": zone.name,
            **{name: round(getattr(zone, name), 3) for name in SCORED},
        }
        for zone in scored.zones
    ]
    return Outcome(
        project,
        scored.figures,
        [
            *findings_of(project, of_city, of_addresses, of_waste, of_today),
            *idle_flags(project, options, uses_routes=False),
        ],
        [Message("Zones are named by the column “{column}”.", column=column)] * bool(column),
        {options.output: tables.csv_file(rows)} if options.output else {},
        summary(scored.figures, options.language),
    )
