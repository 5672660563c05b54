"""Restore the balance with the least change that keeps what was painted by hand."""

import math
from dataclasses import replace
from threading import Event

import numpy as np

from zonify.city.pieces import loose_blocks
from zonify.errors import InputError
from zonify.findings.search import FIX_CHANGED_DAYS
from zonify.numeric.arrays import Flags, sums
from zonify.plan.edit import relabelled
from zonify.plan.model import Plan
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings
from zonify.solvers.least_change import LeastChange
from zonify.support.progress import ProgressCallback
from zonify.text.messages import Message

LEAST_KEPT_SHARE = 0.4  # Of each zone's kerb.
LEAST_SECONDS = 0.01
CANNOT_STAY = Message(
    "The blocks that you moved cannot stay in their zone, as they do not touch it or lie "
    "in another district; paint the blocks in between, or undo the move."
)


def balanced_around(
    plan: Plan,
    unpainted: Plan,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Plan:
    """The zones keep their numbers, names and days, and changes are counted as they were."""
    painted: Flags = (plan.labels != unpainted.labels) & ~plan.city.blocks.void
    if (loose_blocks(plan.city, plan.labels) | _in_another_district(plan, painted))[painted].any():
        raise InputError(CANNOT_STAY)
    # With no baseline, the change is counted from the painted plan, and not from today's zones.
    start = replace(plan, baseline=None)
    settings = _settings(plan, unpainted)
    found = LeastChange(
        start, plan.problem.with_settings(settings), settings, None, progress, stop, painted
    ).plan()
    if found.count != plan.count or (found.labels != plan.labels)[painted].any():
        raise InputError(CANNOT_STAY)
    kerb_m = plan.city.blocks.total(plan.city.blocks.kerb_m)
    kept_m, had_m = (
        sums(plan.labels, m, plan.count) for m in (kerb_m * (found.labels == plan.labels), kerb_m)
    )
    if (kept_m < LEAST_KEPT_SHARE * had_m).any():  # The blocks would keep only their zone's number.
        raise InputError(
            "The balance cannot be restored without redrawing whole zones; move fewer blocks, or "
            "lock this zone and solve the rest again."
        )
    edited = relabelled(replace(plan, planned_types=found.planned_types), found.labels)
    if percent := found.figures.get("day_changed_pct"):
        found = found.with_findings(FIX_CHANGED_DAYS(percent=percent))
    return replace(
        edited,
        owners=found.owners,
        solver={**found.solver, "seconds": _seconds_of_both(plan, found)},
        kerb_hours=found.kerb_hours,
        day_hours=found.day_hours,
        hours_are_estimates=False,
        recorded=(*edited.recorded, *found.recorded),
    )


def _seconds_of_both(plan: Plan, found: Plan) -> float:
    """They always grow, as that is how a search is told from an edit among a run's versions."""
    return round(plan.solver.get("seconds", 0) + max(found.solver["seconds"], LEAST_SECONDS), 2)


def _in_another_district(plan: Plan, painted: Flags) -> Flags:
    """By block: whether it is in no district that the unpainted blocks of its zone are in."""
    if (districts := plan.city.districts) is None:
        return np.zeros_like(painted)
    pairs = plan.labels * (districts.labels.max() + 2) + districts.labels
    return ~np.isin(pairs, pairs[~painted & ~plan.city.blocks.void])


def _settings(plan: Plan, unpainted: Plan) -> FleetSettings:
    """Zones that were asked only to fit a truck become only as equal as they were."""
    own = plan.settings
    assert isinstance(own, FleetSettings)
    tolerance = own.tolerance
    if not (own.trucks or own.fleet):
        as_it_was = math.ceil(unpainted.figures["load_dev_max_pct"])
        tolerance = min(max(as_it_was, FleetSettings.tolerance), ANY_TOLERANCE)
    one_day = replace(
        own, trucks=plan.count, week=(), zones=None, tolerance=tolerance, district_weeks=()
    )
    return plan.problem.completed(one_day)
