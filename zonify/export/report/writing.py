"""From a plan to its report."""

from dataclasses import replace
from pathlib import Path
from threading import Event

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.errors import InputError
from zonify.export.formats import FilePath, file_findings, format_of, warn_of
from zonify.export.imprint import imprint_of
from zonify.export.report.all_streams import with_other_streams
from zonify.export.report.comparison import Comparison, compare
from zonify.export.report.model import Report
from zonify.export.report.pages import report_pdf
from zonify.findings.model import PROBLEM, Finding
from zonify.numeric.compiled import watching_compiler
from zonify.plan.model import Plan
from zonify.project.findings import findings_of
from zonify.project.model import Project, Run
from zonify.settings.checks import checked_language
from zonify.settings.rates import Rates
from zonify.settings.routes import RouteSettings
from zonify.support.atomic import write_files
from zonify.support.progress import Monitor, ProgressCallback
from zonify.today.measured import MeasuredZones, as_existing


def write_report(
    plan: Plan | Project,
    path: FilePath,
    *,
    today: MeasuredZones | Plan | None = None,
    rates: Rates | None = None,
    settings: RouteSettings | None = None,
    language: str = "en",
    progress: ProgressCallback | None = None,
) -> None:
    """Write the report for the council (docs/handing-over.md). Zones with no route get one.

    Args:
        plan: The proposal. Or a project, which brings its routes, today's zones, rates, letterhead
            and streams; the other arguments then take the place of its own.
        path: Ending in .pdf.
        today: From `score_zones`, or a plan of the same city. By default, the zones that the plan
            was made from by `plan_from_zones`. With none, nothing is compared.
        rates: For money and CO2. By default both are left out.
        settings: How the trucks work. By default, as the plan was solved.
        language: "en" or "es".
        progress: Called with each `Progress`, perhaps from another thread.

    Warns:
        UserWarning: No font on this computer can print a name.

    Raises:
        InputError: The extension or the language is not known, a zone cannot be routed, or the
            file cannot be written.
    """
    format_of(path, (".pdf",))
    if isinstance(plan, Project):
        project, own_today = plan, plan.earlier_zones
    else:
        project = Project(plan.city, (Run((plan,)),))
        own_today = project.drawn_baseline
    city = project.printed_plan.city
    if isinstance(today, Plan) and today.city.key != city.key:
        raise InputError("Today's plan is of another city; give one of the proposal's city.")
    project = replace(project, rates=rates or project.rates)
    if settings:
        operation = project.operation.with_route_settings(settings, city.waste.unit)
        project = replace(project, operation=operation)
    existing = as_existing(today) if today else own_today
    write_files({Path(path): _report(project, existing, language, Monitor(progress)).pdf})
    warn_of(file_findings(project, ".pdf"), language)


def report_of(
    project: Project,
    language: str,
    today: ExistingZones | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Report:
    """The zones that the plan was made from come first, so that their figures agree."""
    today = today or project.earlier_zones
    return _report(project, today, language, Monitor(progress, stop))


def _report(
    project: Project, today: ExistingZones | None, language: str, monitor: Monitor
) -> Report:
    checked_language(language)
    own_share, streams = 1 / len(project.streams), None
    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        with monitor.within(0, own_share):
            comparison = compare(project, today, monitor, is_rough=True)
        if comparison and project.other_streams:
            with monitor.within(own_share, 1):
                streams = with_other_streams(project, comparison, monitor)
    if comparison is None or (project.other_streams and streams is None):
        raise InputError("The report was stopped before every route was found; make it again.")
    pdf = report_pdf(comparison, language, imprint_of(project), streams)
    late = frozenset((np.flatnonzero(comparison.proposal.overtime) + 1).tolist())
    return Report(pdf, _news(project, comparison), late)


def _news(project: Project, comparison: Comparison) -> list[Finding]:
    known = {finding.code for finding in findings_of(project)}
    return [
        each for each in comparison.findings if each.level == PROBLEM and each.code not in known
    ]
