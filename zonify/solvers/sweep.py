"""Solve once for each value of one setting."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from threading import Event
from typing import Any, NamedTuple

from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.setting import settings_of
from zonify.support.limits import limit
from zonify.support.progress import Monitor, Progress, ProgressCallback
from zonify.text.messages import Message

PARAMETERS = {
    "range": Message("Distance range (km)"),
    "quadrant": Message("Quadrant size (km)"),
    "overlap": settings_of(CoverSettings)["max_overlap"].label,
    "alpha": settings_of(CoverSettings)["alpha"].label,
    "trucks": settings_of(FleetSettings)["trucks"].label,
}
FIGURES = (
    "zones",
    "legs_mean",
    "legs_max",
    "convexity_min",
    "corners_mean",
    "corners_max",
    "load_dev_max_pct",
    "seconds",
)
COVER_FIGURES = ("candidates", "selected", "lower_bound", "objective")


class Trial(NamedTuple):
    """A value, with its plan or else why there is none."""

    value: str
    plan: Plan | None
    refusal: Message | None = None


def sweep(
    problem: Problem,
    parameter: str,
    values: Sequence[Any],
    settings: Settings | None = None,
    *,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: Callable[[list[Trial]], None] | None = None,
    lead: Plan | None = None,
) -> list[Trial]:
    """Vary range ("0.9-1.1"), quadrant ("1.7" or "2x1"), overlap, alpha or trucks."""
    from zonify.solvers.wiring import solve_problem

    variants = variants_of(parameter, values, settings)
    monitor, trials = Monitor(progress, stop), []
    for done, (value, variant) in enumerate(zip(values, variants, strict=True)):

        def report(step: Progress, done: int = done) -> None:
            stage = Message(
                "Value {run} of {runs}: {stage}", run=done + 1, runs=len(values), stage=step.stage
            )
            monitor.report(stage, (done + step.fraction) / len(values), step.best, step.bound)

        if monitor.stop_requested:
            break
        try:
            asked = problem.with_settings(variant)
            plan = solve_problem(asked, asked.completed(variant), report, stop, lead=lead)
            trials.append(Trial(str(value), plan))
        except InputError as error:
            trials.append(Trial(str(value), None, error.message))
        if on_draft:
            on_draft(trials.copy())
    return trials


def variants_of(parameter: str, values: Sequence[Any], settings: Settings | None) -> list[Settings]:
    """Check every value before any is solved."""
    if parameter not in PARAMETERS:
        raise InputError(
            "“{value}” cannot be swept; choose one of: {choices}.",
            value=parameter,
            choices=list(PARAMETERS),
        )
    if not 0 < len(values) <= limit("SWEEP_RUNS"):
        raise InputError("Give from 1 to {limit} values to try.", limit=limit("SWEEP_RUNS"))
    shared = (settings or CoverSettings()).shared
    base: Any = settings if isinstance(settings, CoverSettings) else CoverSettings(**shared)
    if parameter == "trucks":
        fleet = settings if isinstance(settings, FleetSettings) else None
        base = replace(fleet, zones=None) if fleet else FleetSettings(trucks=1, **shared)
    return [replace(base, **changes_for(parameter, value)) for value in values]


def changes_for(parameter: str, value: Any) -> dict[str, float]:
    fields, separator, example = {
        "range": (("min_km", "max_km"), "-", "0.9-1.1"),
        "quadrant": (("quadrant_width_km", "quadrant_height_km"), "x", "1.7"),
        "overlap": (("max_overlap",), " ", "5"),
        "alpha": (("alpha",), " ", "0.001"),
        "trucks": (("trucks",), " ", "24"),
    }[parameter]
    parts = value if isinstance(value, tuple) else str(value).replace(",", ".").split(separator)
    if parameter == "quadrant" and len(parts) == 1:
        parts = [*parts, *parts]
    try:
        return {field: float(part) for field, part in zip(fields, parts, strict=True)}
    except ValueError:
        raise InputError(
            "“{value}” is not a value for {label}; write it like {example}.",
            value=str(value),
            label=PARAMETERS[parameter],
            example=example,
        ) from None
