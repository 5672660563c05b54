"""From a plan to its report."""

from collections.abc import Sequence
from pathlib import Path
from threading import Event

from zonify.errors import InputError
from zonify.export.formats import FilePath, format_of
from zonify.export.report.comparison import compare
from zonify.export.report.pages import report_pdf
from zonify.numeric.compiled import watching_compiler
from zonify.plan.model import Plan
from zonify.routes.route import Route
from zonify.settings import RouteSettings, checked_language, work_of
from zonify.settings.rates import Rates
from zonify.support.atomic import write_files
from zonify.support.progress import Monitor, ProgressCallback
from zonify.today.as_plan import ZonesInUse


def write_report(
    plan: Plan,
    path: FilePath,
    *,
    today: ZonesInUse | None = None,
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
    work = settings or work_of(plan.settings)
    data = report_bytes(plan, today, work, rates or Rates(), (), language, progress)
    write_files({Path(path): data})


def report_bytes(
    plan: Plan,
    today: ZonesInUse | None,
    work: RouteSettings,
    rates: Rates,
    routes: Sequence[Route],
    language: str,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> bytes:
    """`routes` are any that were found before."""
    checked_language(language)
    if isinstance(today, Plan):
        if today.city.key != plan.city.key:
            raise InputError("Today's plan is of another city; give one of the proposal's city.")
        today = today.baseline if today.is_as_drawn else today.as_baseline()
    if today is None and plan.baseline and plan.baseline.is_drawn:
        today = plan.baseline
    monitor = Monitor(progress, stop)
    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        comparison = compare(plan, today, work, rates, routes, monitor)
    if comparison is None:
        raise InputError("The report was stopped before every route was found; make it again.")
    return report_pdf(comparison, language)
