"""The files that a command writes."""

import os
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from zonify.cli.flags import given
from zonify.errors import InputError
from zonify.export import formats, tables
from zonify.findings.model import Finding
from zonify.project.model import Project
from zonify.settings.sheets import SheetSettings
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
    "waste_left_out": (".csv",),
}


def check_outputs(options: Namespace) -> None:
    """Refuse now what would otherwise fail after a long solve."""
    inputs = (
        getattr(options, name, None)
        for name in ("city", "boundary", "waste", "zones", "today", "weighings", "within")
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
            taken.add(str(path))


def output_names(options: Namespace, option: str) -> list[str]:
    names = getattr(options, option, None) or []
    return [names] if isinstance(names, str) else names


def files_of(project: Project, options: Namespace) -> dict[str, bytes]:
    """Those of the project's open plan."""
    plan, routes, language = project.printed_plan, project.current_routes, options.language
    sheets = sheets_asked(options)
    writers: dict[str, Callable[[str], bytes]] = {
        "output": lambda suffix: formats.project_file(project, suffix, language, sheets),
        "routes": lambda suffix: formats.route_bytes(routes, suffix, language),
        "directions": lambda suffix: formats.route_bytes(routes, suffix, language),
        "truck_sheets": lambda _: formats.sheets_of(project, language, sheets).zip_by_truck(),
        "changes": lambda suffix: formats.change_bytes(
            plan, suffix, language, project.route_settings
        ),
        "trade_off": lambda _: tables.trade_off_csv(project.run.trade_off if project.run else ()),
        "before_merge": lambda suffix: formats.plan_bytes(plan.before, suffix, language),
        "after_merge": lambda suffix: formats.plan_bytes(plan.merged, suffix, language),
        "streets": lambda suffix: formats.street_bytes(plan, suffix),
    }
    return {
        name: write(suffix_of(name))
        for option, write in writers.items()
        for name in output_names(options, option)
    }


def sheets_asked(options: Namespace) -> SheetSettings:
    return SheetSettings(**given(options, SheetSettings))


def has_sheets(options: Namespace) -> bool:
    return ".pdf" in map(suffix_of, output_names(options, "output"))


def notes_of_files(project: Project, options: Namespace) -> list[Message]:
    if not (has_sheets(options) or options.truck_sheets):
        return []
    sheets = formats.sheets_of(project, options.language, sheets_asked(options))
    pages = sum(
        each.page_count() for each in ([sheets] if has_sheets(options) else sheets.by_truck())
    )
    return [Message("The sheets have {count} page.", "The sheets have {count} pages.", count=pages)]


def findings_of_files(project: Project, options: Namespace) -> list[Finding]:
    suffixes = [
        *map(suffix_of, options.output),
        *[".pdf"] * bool(options.truck_sheets or options.report),
    ]
    return [
        finding
        for suffix in suffixes
        for finding in formats.format_findings(project.printed_plan, suffix, project.route_settings)
    ]


def suffix_of(name: str) -> str:
    return Path(name).suffix.lower()
