"""What the open plan's days mean for its service and its loads, as far as the project can tell."""

from collections.abc import Iterator

import numpy as np

from zonify.findings.frequency import (
    NO_DAYS_FOR_MIXED_LOADS,
    OTHER_COLLECTIONS_GIVEN,
    OTHER_FREQUENCY,
    PERIOD_NOT_KNOWN,
)
from zonify.findings.model import Finding
from zonify.plan.model import Plan
from zonify.project.model import Project
from zonify.week.loads import given_collections, weekly_weights
from zonify.week.trucks import collections_per_week

LEAST_SAID_PCT = 0.5
UNLIKE_TIMES = 1.25  # Dated emptyings of weekly bins differ by less.


def frequency_findings(project: Project, plan: Plan) -> Iterator[Finding]:
    waste = plan.city.waste
    # Changes from a drawn baseline are the plan's own to tell.
    is_from_today = plan.baseline is not None and plan.baseline.is_drawn
    if project.today and not is_from_today and (cut := plan.service_cut_from(project.today)):
        yield cut.finding
    if not plan.schedules:
        weights = weekly_weights(waste)
        if weights.max() > UNLIKE_TIMES * weights.min():
            yield NO_DAYS_FOR_MIXED_LOADS()
    elif collections := given_collections(waste):
        own = collections_per_week(plan.schedules)
        if len(others := np.flatnonzero((own > 0) & ~np.isclose(own, collections))):
            yield OTHER_COLLECTIONS_GIVEN(zones=others + 1, collections=collections)
    elif stale := list(_stale_loads(project, plan)):
        yield from stale
    elif waste.unit == "kg" and waste.gap_days is None and _has_one_frequency(plan):
        yield PERIOD_NOT_KNOWN()


def _stale_loads(project: Project, plan: Plan) -> Iterator[Finding]:
    """The days that a load stands for became known, or changed, after the plan was made."""
    if not plan.city.waste.is_same_as(project.city.waste):
        return
    true = plan.with_city(plan.with_its_period(project.problem).city).loads
    off_pct = 100 * np.abs(true - plan.loads) / np.where(plan.loads, plan.loads, 1)
    if len(stale := np.flatnonzero(off_pct >= LEAST_SAID_PCT)):
        yield OTHER_FREQUENCY(zones=stale + 1, percent=round(off_pct.max()))


def _has_one_frequency(plan: Plan) -> bool:
    return len({each.collections_per_week for each in plan.schedules if each.days}) == 1
