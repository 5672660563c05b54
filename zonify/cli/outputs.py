"""The files that a command writes."""

import os
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from zonify.cli.flags import given
from zonify.errors import InputError
from zonify.export import for_residents, formats, tables
from zonify.export.calendar.zones import calendar_for, describe_calendar
from zonify.export.imprint import imprint_of
from zonify.export.streams import other_streams_findings, schedules_of, shown_streams
from zonify.findings.model import Finding
from zonify.plan.model import Plan
from zonify.project.model import Project
from zonify.settings.breakdown import Breakdown
from zonify.settings.sheets import SheetSettings
from zonify.support.atomic import check_not_in_use
from zonify.text.messages import Message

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
    "fleet_sizes": (".csv",),
    "breakdown": (".pdf", ".csv"),
    "address_list": formats.ADDRESS_FORMATS,
    "calendar": formats.CALENDAR_FORMATS,
    "waste_left_out": (".csv",),
}
LateZones = frozenset[int] | None  # Over the shift, if a report was made.


def check_outputs(options: Namespace) -> None:
    """Refuse now what would otherwise fail after a long solve."""
    inputs = (
        getattr(options, name, None)
        for name in (
            "city",
            "boundary",
            "waste",
            "zones",
            "today",
            "weighings",
            "timesheets",
            "fleet",
            "narrow_areas",
            "within",
            "addresses",
            "crest",
        )
    )
    taken = {os.path.realpath(name) for name in inputs if name}
    main = formats.PLAN_FORMATS if options.command == "solve" else (".csv",)
    for option, known in {"output": main, **OUTPUTS}.items():
        for name in output_names(options, option):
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
            check_not_in_use(Path(name))
            taken.add(str(path))


def output_names(options: Namespace, option: str) -> list[str]:
    names = getattr(options, option, None) or []
    return [names] if isinstance(names, str) else names


def files_of(project: Project, options: Namespace, late_zones: LateZones) -> dict[str, bytes]:
    """Those of the project's open plan."""
    plan, routes, language = project.printed_plan, project.current_routes, options.language
    sheets, told = sheets_asked(options), _as_told(project, options)

    def stage_file(stage: Plan, suffix: str) -> bytes:
        return formats.plan_bytes(stage, suffix, language, imprint=imprint_of(project))

    def main_file(suffix: str) -> bytes:
        if suffix == ".pdf":
            return formats.sheets_of(told, language, sheets, late_zones).pdf()
        return formats.project_file(project if suffix == ".zonify" else told, suffix, language)

    writers: dict[str, Callable[[str], bytes]] = {
        "output": main_file,
        "address_list": lambda suffix: for_residents.address_file(told, suffix, language),
        "calendar": lambda suffix: for_residents.calendar_file(project, suffix, language),
        "routes": lambda suffix: formats.route_bytes(routes, suffix, language),
        "directions": lambda suffix: formats.route_bytes(routes, suffix, language),
        "truck_sheets": lambda _: formats.sheets_of(
            project, language, sheets, late_zones
        ).zip_by_truck(),
        "changes": lambda suffix: formats.change_bytes(
            plan, suffix, language, project.route_settings
        ),
        "breakdown": lambda suffix: _breakdown_file(project, options, suffix),
        "trade_off": lambda _: tables.trade_off_csv(project.run.trade_off if project.run else ()),
        "before_merge": lambda suffix: stage_file(plan.before, suffix),
        "after_merge": lambda suffix: stage_file(plan.merged, suffix),
        "streets": lambda suffix: formats.street_bytes(plan, suffix),
    }
    return {
        name: write(suffix_of(name))
        for option, write in writers.items()
        for name in output_names(options, option)
    }


def _breakdown_file(project: Project, options: Namespace, suffix: str) -> bytes:
    from zonify.export.breakdown import breakdown_bytes  # Its fonts are slow to load.

    asked = Breakdown(**given(options, Breakdown, "breakdown-"))
    plan, route_settings = project.printed_plan, project.route_settings
    return breakdown_bytes(
        plan, asked, route_settings, suffix, options.language, imprint_of(project)
    )


def _as_told(project: Project, options: Namespace) -> Project:
    """Residents know the zones of --today, even if those are a project's plan. Zones that were
    only opened from a project change nothing, and its own today stays."""
    baseline = project.printed_plan.baseline
    is_changed = options.today and baseline and options.max_moved != 0
    return replace(project, today=baseline) if is_changed else project


def sheets_asked(options: Namespace) -> SheetSettings:
    return SheetSettings(**given(options, SheetSettings))


def has_sheets(options: Namespace) -> bool:
    return ".pdf" in map(suffix_of, output_names(options, "output"))


def has_letterhead(options: Namespace) -> bool:
    """Whether any file shows it or keeps it."""
    names = [name for option in ("output", *OUTPUTS) for name in output_names(options, option)]
    is_shown = {".pdf", ".html", ".zonify"} & set(map(suffix_of, names))
    return bool(is_shown or output_names(options, "truck_sheets"))


def notes_of_files(project: Project, options: Namespace, late_zones: LateZones) -> list[Message]:
    notes = _notes_of_sheets(project, options, late_zones)
    if options.calendar:
        schedules = schedules_of(shown_streams(project))
        notes += describe_calendar(calendar_for(schedules, project.calendar, options.language))
    return notes


def _notes_of_sheets(project: Project, options: Namespace, late_zones: LateZones) -> list[Message]:
    if not (has_sheets(options) or options.truck_sheets):
        return []
    sheets = formats.sheets_of(project, options.language, sheets_asked(options), late_zones)
    pages = sum(
        each.page_count() for each in ([sheets] if has_sheets(options) else sheets.by_truck())
    )
    return [Message("The sheets have {count} page.", "The sheets have {count} pages.", count=pages)]


def findings_of_files(project: Project, options: Namespace) -> list[Finding]:
    suffixes = [
        *map(suffix_of, options.output),
        *[".pdf"] * bool(options.truck_sheets or options.report),
        *map(suffix_of, output_names(options, "calendar") + output_names(options, "breakdown")),
    ]
    told = _as_told(project, options)
    return [
        *(finding for suffix in suffixes for finding in formats.file_findings(told, suffix)),
        *(for_residents.calendar_file_findings(project) if options.calendar else ()),
        *(other_streams_findings(project) if options.report or options.address_list else ()),
    ]


def suffix_of(name: str) -> str:
    return Path(name).suffix.lower()
