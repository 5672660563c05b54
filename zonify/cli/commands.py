"""zonify solve, sweep and score."""

import json
import os
import sys
import time
from argparse import Namespace
from pathlib import Path
from threading import Event
from typing import Any, NamedTuple

from zonify.city.model import City
from zonify.cli.inputs import flags_start_with, project_in, settings_from, work_from
from zonify.cli.operation import check_flags, operation_from, rates_from, with_count_of
from zonify.cli.terminal import progress_bar, say, stop_on_interrupt
from zonify.errors import InputError
from zonify.export import formats, tables
from zonify.plan.model import Plan
from zonify.plan.week_words import describe_rounds
from zonify.plan.words import IGNORES_THE_WASTE
from zonify.routes.notices import route_warnings
from zonify.routes.pickups import stops_in
from zonify.routes.route import Route
from zonify.routes.router import plan_routes
from zonify.settings import CoverSettings, FleetSettings, RouteSettings
from zonify.solvers.least_change import rebalance, trade_off
from zonify.solvers.sweep import sweep, variants_of
from zonify.solvers.wiring import solve
from zonify.support.atomic import write_files
from zonify.support.progress import ProgressCallback
from zonify.text.messages import Message, translate
from zonify.today.measured import score_zones
from zonify.waste.stops import describe_stops

OUTPUTS = {
    "before_merge": formats.ZONE_FORMATS,
    "after_merge": formats.ZONE_FORMATS,
    "streets": formats.STREET_FORMATS,
    "routes": formats.ROUTE_FORMATS,
    "report": (".pdf",),
    "truck_sheets": (".zip",),
    "directions": (".csv",),
    "changes": formats.CHANGE_FORMATS,
    "trade_off": (".csv",),
    "waste_left_out": (".csv",),
}


class Outcome(NamedTuple):
    city: City
    figures: dict[str, Any]
    warnings: list[Message]
    files: dict[str, bytes]
    text: str
    notes: tuple[Message, ...] = ()


def run(options: Namespace) -> None:
    """Files are written together at the end, so that a failure leaves none."""
    started, language = time.monotonic(), options.language
    _check_outputs(options)
    check_flags(options)
    command = {"solve": _solve, "sweep": _sweep, "score": _score}[options.command]
    city, figures, warnings, files, text, own_notes = command(options)
    if options.waste_left_out:
        files[options.waste_left_out] = tables.left_out_csv(city.waste, language)
    write_files({Path(name): data for name, data in files.items()})
    notes, warnings = (
        [*city.notes, city.waste.source, *own_notes],
        [*city.warnings, *city.waste.notes, *warnings],
    )
    for note in (Message("City: {name}", name=city.name), *notes):
        say(note, language)
    for warning in warnings:
        say(Message("Warning: {text}", text=warning), language)
    report = figures | {
        "seconds": round(time.monotonic() - started, 2),
        "street_km": round(city.street_km, 2),
        "load_total": round(city.waste.total, 3),
        "load_unit": city.waste.unit,
        "rows_left_out": len(city.waste.left_out),
        "notes": [translate(note, language) for note in notes],
        "warnings": [translate(warning, language) for warning in warnings],
    }
    sys.stdout.write(json.dumps(report) + "\n" if options.json else text)


def _solve(options: Namespace) -> Outcome:
    project, language = project_in(options), options.language
    work = work_from(options, project)
    settings, rates = settings_from(options, work), rates_from(options, project)
    if options.after_merge and not isinstance(settings, CoverSettings):
        raise InputError("Only zones by size are merged; leave out --after-merge.")
    routes: tuple[Route, ...] = ()
    with progress_bar(language) as progress:
        city, today, notes, input_warnings = operation_from(options, project, progress)
    if options.truck_sheets and not (options.week or (today and today.days)):
        raise InputError("--truck-sheets needs days; give --week, or today's zones with theirs.")
    notes += [IGNORES_THE_WASTE] * isinstance(settings, CoverSettings)
    if work.visit == "stops":
        notes.append(describe_stops(stops_in(city)))
    if project and (saved := project.work.corrections):
        notes.append(Message("Corrections from the project: {count}.", count=len(saved)))
    with progress_bar(language) as progress, stop_on_interrupt() as stop:
        if today and isinstance(settings, FleetSettings):
            plans = _changed(
                today, with_count_of(today, settings, options), options, progress, stop
            )
        else:
            plans = (solve(city, settings, progress=progress, stop=stop),)
    plan = plans[-1].of_city_named(options.city_name) if options.city_name else plans[-1]
    plans = (*plans[:-1], plan)
    if options.routes or options.directions:
        with progress_bar(language) as progress:
            routes = plan_routes(plan, work, progress=progress)
    files = _files(options, plans, routes, work)
    if options.report:
        from zonify.export.report.writing import report_bytes  # Its fonts are slow to load.

        in_use = today or (project.today if project else None)
        with progress_bar(language) as progress:
            files[options.report] = report_bytes(
                plan, in_use, work, rates, routes, language, progress
            )
    figures: dict[str, Any] = plan.figures | {"zones_before": plan.count_before}
    if plan.days:
        figures["week"] = _week_figures(plan, language)
    if plan.week:
        notes += describe_rounds(plan)
    if routes:
        figures["routes"] = [_route_figures(route) for route in routes]
    suffixes = [
        *map(_suffix, options.output),
        *[".pdf"] * bool(options.truck_sheets or options.report),
    ]
    lacking = (warning for suffix in suffixes for warning in formats.format_warnings(plan, suffix))
    warnings = list(
        dict.fromkeys([*input_warnings, *plan.warnings, *route_warnings(plan, routes), *lacking])
    )
    return Outcome(city, figures, warnings, files, _summary(figures, language), tuple(notes))


def _files(
    options: Namespace, plans: tuple[Plan, ...], routes: tuple[Route, ...], work: RouteSettings
) -> dict[str, bytes]:
    plan, language = plans[-1], options.language
    files = {
        name: formats.plan_bytes(plan, _suffix(name), language, routes, work)
        for name in options.output
    }
    files |= {name: formats.route_bytes(routes, _suffix(name), language) for name in options.routes}
    if name := options.directions:
        files[name] = formats.route_bytes(routes, ".csv", language)
    if name := options.truck_sheets:
        files[name] = formats.truck_sheet_bytes(plan, language, routes)
    if name := options.changes:
        files[name] = formats.change_bytes(plan, _suffix(name))
    if name := options.trade_off:
        files[name] = tables.trade_off_csv(plans)
    if name := options.before_merge:
        files[name] = formats.plan_bytes(plan.before, _suffix(name), language)
    if name := options.after_merge:
        files[name] = formats.plan_bytes(plan.merged, _suffix(name), language)
    if name := options.streets:
        files[name] = formats.street_bytes(plan, _suffix(name))
    return files


def _changed(
    today: Plan,
    settings: FleetSettings,
    options: Namespace,
    progress: ProgressCallback,
    stop: Event,
) -> tuple[Plan, ...]:
    if options.trade_off:
        return trade_off(today, settings, max_moved=options.max_moved, progress=progress, stop=stop)
    return (rebalance(today, settings, max_moved=options.max_moved, progress=progress, stop=stop),)


def _week_figures(plan: Plan, language: str) -> list[dict[str, Any]]:
    return [
        {"day": each.day, "zones": each.zones, "outline": translate(outline, language)}
        for each, outline in zip(plan.rounds, plan.round_outlines, strict=True)
    ]


def _route_figures(route: Route) -> dict[str, Any]:
    measures = ("collecting_km", "empty_km", "hours", "tour_km", "lower_bound_km")
    return {
        "zone": route.zone,
        **{name: round(getattr(route, name), 3) for name in measures},
        "unreachable": route.unreachable,
        "wrong_side": route.wrong_side,
        "trips": [round(load, 3) for load in route.trips],
        "steps": len(route.steps),
        "stops": len(route.stop_ids),
    }


def _sweep(options: Namespace) -> Outcome:
    project = project_in(options)
    settings = settings_from(options, work_from(options, project))
    variants_of(options.vary, options.values, settings)
    with progress_bar(options.language) as progress:
        city, _, _, input_warnings = operation_from(options, project, progress)
    with progress_bar(options.language) as progress, stop_on_interrupt() as stop:
        trials = sweep(city, options.vary, options.values, settings, progress=progress, stop=stop)
    headers = dict.fromkeys(name for trial in trials if trial.plan for name in trial.plan.figures)
    rows = [
        {
            options.vary: value,
            **{name: plan and plan.figures.get(name) for name in headers},
            "warnings": " ".join(
                translate(w, options.language) for w in (plan.warnings if plan else [problem])
            ),
        }
        for value, plan, problem in trials
    ]
    table = tables.csv_file(rows)
    files = {options.output: table} if options.output else {}
    problems = [*input_warnings, *(trial.problem for trial in trials if trial.problem)]
    return Outcome(
        city, {"runs": rows}, problems, files, "" if files else table.decode("utf-8-sig")
    )


def _score(options: Namespace) -> Outcome:
    with progress_bar(options.language) as progress:
        city = operation_from(options, project_in(options), progress).city
    with flags_start_with("zones-"):
        survey = score_zones(
            city, options.zones, crs=options.zones_crs, name_column=options.zones_name
        )
    rows = [
        {
            "zone": zone.number,
            "name": zone.name,
            **{
                name: round(getattr(zone, name), 3)
                for name in ("area_km2", "street_km", "load", "corners", "legs", "convexity")
            },
        }
        for zone in survey.zones
    ]
    files = {options.output: tables.csv_file(rows)} if options.output else {}
    naming = Message("Zones are named by the column “{column}”.", column=survey.name_column)
    return Outcome(
        city,
        survey.figures,
        list(survey.warnings),
        files,
        _summary(survey.figures, options.language),
        (naming,) if survey.name_column else (),
    )


def _summary(figures: dict[str, Any], language: str) -> str:
    sentences = [
        Message(
            "{count} zone with {legs_mean} legs and {corners_mean} corners on average; "
            "loads within {load_dev_max_pct}% of the mean; {covered_pct}% of kerbs served, "
            "{overlap_pct}% twice.",
            "{count} zones with {legs_mean} legs and {corners_mean} corners on average; "
            "loads within {load_dev_max_pct}% of the mean; {covered_pct}% of kerbs served, "
            "{overlap_pct}% twice.",
            count=figures["zones"],
            **figures,
        )
    ]
    if "rounds" in figures:
        sentences.append(Message("Trucks: {trucks}. Rounds: {rounds}.", **figures))
    if "moved_pct" in figures:
        sentences.append(Message("{moved_pct}% of the waste changes zone.", **figures))
    if "day_changed_pct" in figures:
        sentences.append(Message("{day_changed_pct}% changes its days.", **figures))
    return " ".join(translate(sentence, language) for sentence in sentences) + "\n"


def _suffix(name: str) -> str:
    return Path(name).suffix.lower()


def _check_outputs(options: Namespace) -> None:
    """Refuse now what would otherwise fail after a long solve."""
    inputs = (
        getattr(options, name, None)
        for name in ("city", "boundary", "waste", "zones", "today", "weighings", "within")
    )
    taken = {os.path.realpath(name) for name in inputs if name}
    main = formats.PLAN_FORMATS if options.command == "solve" else (".csv",)
    for option, known in {"output": main, **OUTPUTS}.items():
        names = getattr(options, option, None) or []
        for name in [names] if isinstance(names, str) else names:
            formats.format_of(name, known)
            path = Path(os.path.realpath(name))
            if str(path) in taken:
                raise InputError(
                    "“{name}” would be overwritten; give each file its own name.", name=name
                )
            if not os.access(path.parent, os.W_OK) or not path.parent.is_dir() or path.is_dir():
                raise InputError(
                    "“{name}” cannot be written; check that its folder exists and is writable.",
                    name=name,
                )
            taken.add(str(path))
