"""From a plan to its report."""

from dataclasses import replace
from pathlib import Path
from threading import Event

from zonify.city.existing import ExistingZones
from zonify.errors import InputError
from zonify.export.formats import FilePath, format_of
from zonify.export.report.all_streams import with_other_streams
from zonify.export.report.comparison import compare
from zonify.export.report.pages import report_pdf
from zonify.numeric.compiled import watching_compiler
from zonify.plan.model import Plan
from zonify.project.model import Project, Run
from zonify.settings.checks import checked_language
from zonify.settings.rates import Rates
from zonify.settings.routes import RouteSettings
from zonify.support.atomic import write_files
from zonify.support.progress import Monitor, ProgressCallback
from zonify.today.measured import MeasuredZones, as_existing


def write_report(
    plan: Plan,
    path: FilePath,
    *,
    today: MeasuredZones | Plan | None = None,
    rates: Rates | None = None,
    settings: RouteSettings | None = None,
    language: str = "en",
    progress: ProgressCallback | None = None,
) -> None:
    """Write the report for the council (docs/handing-over.md). It routes every zone of both sides.

    Args:
        plan: The proposal.
        path: Ending in .pdf.
        today: From `score_zones`, or a plan of the same city. By default, the zones that the plan
            was made from by `plan_from_zones`. With none, nothing is compared.
        rates: For money and CO2. By default both are left out.
        settings: How the trucks work. By default, as the plan was solved.
        language: "en" or "es".
        progress: Called with each `Progress`, perhaps from another thread.

    Raises:
        InputError: The extension or the language is not known, a zone cannot be routed, or the
            file cannot be written.
    """
    format_of(path, (".pdf",))
    if isinstance(today, Plan) and today.city.key != plan.city.key:
        raise InputError("Today's plan is of another city; give one of the proposal's city.")
    project = Project(plan.city, (Run((plan,)),), rates=rates or Rates())
    if settings:
        project = replace(
            project, operation=project.operation.with_route_settings(settings, plan.city.waste.unit)
        )
    existing = as_existing(today) if today else project.drawn_baseline
    write_files({Path(path): _report(project, existing, language, Monitor(progress))})


def report_bytes(
    project: Project,
    language: str,
    today: ExistingZones | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> bytes:
    """The zones that the plan was made from come first, so that their figures agree."""
    today = today or project.earlier_zones
    return _report(project, today, language, Monitor(progress, stop))


def _report(
    project: Project, today: ExistingZones | None, language: str, monitor: Monitor
) -> bytes:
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
    return report_pdf(comparison, language, streams)
