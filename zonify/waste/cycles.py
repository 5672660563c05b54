"""Tell the weeks in which a route does not go out from those that its log leaves out."""

from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Flags, Floats, Ints, Ragged
from zonify.schedule.model import WEEK, Schedule
from zonify.waste.weekly import Days, week_of

LONGEST_CYCLE = 8
IN_STEP_SHARE = 0.8  # Of a route's weeks. The rest are holidays, and streets that were missed.
KEPT_WEEK_SHARE = 0.2  # The log was kept in a week with this share of its busiest week's routes.
FEWEST_WEEKS = 3  # To show a cycle by themselves. Two will do if most routes have the same one.
ONCE_A_WEEK = 1.5  # Fewer days than this, in the weeks in which it goes out.
TOO_OFTEN = 1.5  # Times the weeks of its schedule, which the log then overrules.


class Cycles(NamedTuple):
    """By zone."""

    share: Floats  # Of all weeks, those in which it is due.
    seen_share: Floats  # Those in which it has rows, which takes in any extra trips.
    is_inferred: Flags  # Only the log says that it is not due every week.
    is_in_doubt: Flags  # It skips the same weeks as the whole log, which were taken for gaps.


def scheduled_cycles(schedules: tuple[Schedule, ...]) -> Cycles:
    share = np.array([len(each.weeks) / each.cycle for each in schedules])
    return Cycles(share, share.copy(), *np.zeros((2, len(share)), bool))


def cycles_of(days: Days, schedules: tuple[Schedule, ...]) -> Cycles:
    zones, cycles = len(schedules), scheduled_cycles(schedules)
    zone, week = np.unique(np.column_stack([days.zone, week_of(days.day)]), axis=0).T
    weeks = Ragged.grouped(week, zone, zones)
    logged, routes = np.unique(week, return_counts=True)
    kept = logged[routes >= KEPT_WEEK_SHARE * routes.max()]
    is_once = np.bincount(days.zone, minlength=zones) < ONCE_A_WEEK * weeks.sizes
    are_most_once = is_once[weeks.sizes > 0].mean() > 0.5
    steps = np.array([_step(weeks.row(each)) for each in range(zones)])
    for each in np.flatnonzero(weeks.sizes).tolist():
        own, schedule, step = weeks.row(each), schedules[each], int(steps[each])
        if schedule.cycle > 1 and not _is_too_often(own, cycles.share[each]):
            if len(schedule.weeks) == 1:
                cycles.seen_share[each] = _seen_share(own, schedule.cycle)
            continue
        is_usual = (steps[weeks.sizes > 1] == step).sum() > max(1, (weeks.sizes > 1).sum() / 2)
        if step > 1 and _others_go_out_between(own, kept):
            skips = is_usual or len(own) >= FEWEST_WEEKS * (1 if is_once[each] else 2)
        else:
            # No other route shows that the log was kept then, so the zone's days decide.
            is_steady = step > 1 and is_once[each] and are_most_once and len(own) >= FEWEST_WEEKS
            skips = is_steady and not schedule.days
            cycles.is_in_doubt[each] = is_steady and len(schedule.days) == 1
        cycles.is_inferred[each] = skips
        cycles.share[each] = 1 / step if skips else 1
        cycles.seen_share[each] = _seen_share(own, step) if skips else 1
    return cycles


def without_idle_weeks(days: Days, schedules: tuple[Schedule, ...]) -> Days:
    """A sheet may have a zero in the weeks when a zone is not due. That is no missing weight."""
    is_weekly = np.array([each.cycle == 1 for each in schedules])
    pairs = np.column_stack([days.zone, week_of(days.day)])
    pair = np.unique(pairs, axis=0, return_inverse=True)[1].ravel()
    return days.take(is_weekly[days.zone] | (np.bincount(pair, ~np.isnan(days.kg)) > 0)[pair])


def covered_share(days: Days, schedules: tuple[Schedule, ...]) -> Floats:
    """The share of each zone's days that a log of under a week covers."""
    span = np.arange(days.day.min(), days.day.max() + 1)[:WEEK]
    weekdays = set(((span - 1) % WEEK).tolist())
    return np.array([len(each.days & weekdays) / (len(each.days) or 1) or 1 for each in schedules])


def _step(weeks: Ints) -> int:
    """The longest cycle that most of the weeks keep to, and most of whose turns they fill."""
    for step in range(LONGEST_CYCLE, 1, -1) if len(weeks) > 1 else ():
        on_time = weeks[weeks % step == np.bincount(weeks % step).argmax()]
        if len(on_time) >= IN_STEP_SHARE * len(weeks) and (np.diff(on_time) == step).mean() > 0.5:
            return step
    return 1


def _seen_share(weeks: Ints, step: int) -> float:
    """A whole turn with no row is a gap in the log."""
    turns = np.unique((weeks - np.bincount(weeks % step).argmax()) // step)
    return len(weeks) / (len(turns) * step)


def _is_too_often(weeks: Ints, share: float) -> bool:
    return len(weeks) >= FEWEST_WEEKS and len(weeks) - 1 > TOO_OFTEN * share * int(np.ptp(weeks))


def _others_go_out_between(weeks: Ints, kept: Ints) -> bool:
    """A log that never has two weeks running may be a sample, and so shows no such thing."""
    skipped = np.setdiff1d(np.arange(weeks.min(), weeks.max()), weeks)
    return bool(np.isin(skipped, kept).any() and (np.diff(kept) == 1).any())
